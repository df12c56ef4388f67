import { booleanPreference, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import type { Field, Item } from "@thresher/proto-tree";
import { bytes, defineFields, expert, string } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { tryDecompress } from "@thresher/tvbuff/decompress";
import { byteText, lineAt, printable } from "../toolkit/lines.ts";
import { type MediaContext, parameterOf, parseContentType } from "./context.ts";
import { isMediaWanted, tryMedia } from "./dispatch.ts";
import { compactValue, findFieldEnd } from "./header-field.ts";

const f = defineFields("mime_multipart", {
  type: string("Type"),
  part: string("Encapsulated multipart part"),
  first_boundary: string("First boundary"),
  boundary: string("Boundary"),
  last_boundary: string("Last boundary"),
  preamble: bytes("Preamble"),
  trailer: bytes("Trailer"),
  no_required_parameter: expert("error", "protocol", "The multipart dissector could not find a required parameter."),
});
const headerFields = defineFields("mime_multipart.header", {
  content_description: string("Content-Description", { name: "content-description" }),
  content_disposition: string("Content-Disposition", { name: "content-disposition" }),
  content_encoding: string("Content-Encoding", { name: "content-encoding" }),
  content_id: string("Content-Id", { name: "content-id" }),
  content_language: string("Content-Language", { name: "content-language" }),
  content_length: string("Content-Length", { name: "content-length" }),
  content_transfer_encoding: string("Content-Transfer-Encoding", { name: "content-transfer-encoding" }),
  content_type: string("Content-Type", { name: "content-type" }),
  originalcontent: string("OriginalContent"),
});
const HEADER_FIELDS = new Map<string, Field<"string">>(
  Object.values(headerFields).map((field) => [field.name.split(".")[2], field]),
);

const preferences = {
  display_unknown_body_as_text: booleanPreference("Whether to show parts without a type as text", false),
  remove_base64_encoding: booleanPreference("Whether to decode parts that are in base64", false),
  uncompress_data: booleanPreference("Whether to decompress parts", true),
};

/** Multipart bodies, RFC 2046 section 5.1. */
export const multipart: Protocol = defineProtocol({
  name: "mime_multipart",
  title: "MIME Multipart Media Encapsulation",
  shortName: "MIME multipart",
  fields: [f, headerFields],
  preferences,
  on: {
    media_type: ["", "mixed", "related", "alternative", "form-data", "report", "signed", "encrypted"].map(
      (name) => `multipart/${name}`,
    ),
  },
  dissect: dissectMultipart,
});

function dissectMultipart(tvb: Tvb, packet: Packet, parent: Item, context: MediaContext | undefined): number {
  const boundary = context?.type === undefined ? undefined : parameterOf(context, "boundary");
  if (context === undefined || !boundary) {
    parent.addExpertItem(f.no_required_parameter, tvb, 0, undefined);
    return packet.callData(tvb, parent);
  }
  const tree = parent.addProtocol(multipart, tvb);
  tree.appendText(() => `, Type: ${escapeText(context.type)}, Boundary: "${escapeText(boundary)}"`);
  tree.addGenerated(f.type, tvb, context.type);
  const text = byteText(tvb);
  const delimiter = `--${boundary}`;
  let at = findDelimiter(text, delimiter, 0);
  if (at < 0) return packet.callData(tvb, tree);
  if (at > 0) tree.add(f.preamble, tvb, 0, at);
  let { next } = lineAt(tvb, at);
  tree.add(f.first_boundary, tvb, at, next - at);
  while (!text.startsWith("--", at + delimiter.length) && next < text.length) {
    const part = tree.addValue(f.part, tvb, next, 0, "");
    at = findDelimiter(text, delimiter, next + 1);
    if (at < 0) return tvb.capturedLength;
    // The line end before a delimiter belongs to the delimiter.
    const end = Math.max(next, at - (text.startsWith("\r\n", at - 2) ? 2 : 1));
    dissectPart(tvb.subset(next, end - next), packet, part.setLength(end - next));
    next = lineAt(tvb, at).next;
    tree.add(text.startsWith("--", at + delimiter.length) ? f.last_boundary : f.boundary, tvb, end, next - end);
  }
  if (next < text.length) tree.add(f.trailer, tvb, next);
  return tvb.capturedLength;
}

/** The offset of the first line from `offset` on that starts with the delimiter, or -1. */
function findDelimiter(text: string, delimiter: string, offset: number): number {
  let at = text.indexOf(delimiter, offset);
  while (at > 0 && text[at - 1] !== "\n" && text[at - 1] !== "\r") at = text.indexOf(delimiter, at + 1);
  return at;
}

function dissectPart(tvb: Tvb, packet: Packet, tree: Item): void {
  const headers = new Map<string, string>();
  const bodyAt = addHeaders(tree, tvb, headers);
  const contentType = headers.get("content-type");
  const context = contentType === undefined ? undefined : parseContentType(contentType);
  if (context) tree.appendText(() => ` (${escapeText(context.type)})`);
  if (!isMediaWanted(tree, packet, context?.type)) return;
  const body = decode(tvb.from(bodyAt), packet, headers);
  if (context === undefined)
    packet.call(packet.preference(preferences.display_unknown_body_as_text) ? "data-text-lines" : "data", body, tree);
  else if (!tryMedia(body, packet, tree, context)) packet.call("media", body, tree, context);
}

/** Returns the offset of the body. */
function addHeaders(tree: Item, tvb: Tvb, headers: Map<string, string>): number {
  for (let offset = 0; ; ) {
    const end = findFieldEnd(tvb, offset);
    const colon = end === undefined ? -1 : tvb.indexOf(0x3a, offset, end.next - offset);
    if (end === undefined || colon <= offset) return offset;
    const length = end.next + (end.isLast ? 2 : 0) - offset;
    const name = tvb
      .string(offset, colon - offset)
      .trim()
      .toLowerCase();
    const field = HEADER_FIELDS.get(name);
    const label = () => printable(tvb, offset, length);
    if (field === undefined) tree.addText(tvb, offset, length, label);
    else {
      const value = compactValue(tvb.string(colon + 1, end.next - colon - 1));
      headers.set(name, value);
      tree.addValue(field, tvb, offset, length, value).setText(label);
    }
    offset += length;
    if (end.isLast) return offset;
  }
}

function decode(stored: Tvb, packet: Packet, headers: ReadonlyMap<string, string>): Tvb {
  let body = stored;
  if (
    packet.preference(preferences.remove_base64_encoding) &&
    /^base64/i.test(headers.get("content-transfer-encoding") ?? "")
  ) {
    const decoded = tryDecompress("base64", body.bytes());
    if (decoded?.length) body = packet.addSource(headers.get("content-type") ?? "Base64", decoded);
  }
  if (
    packet.preference(preferences.uncompress_data) &&
    /^(x-)?(gzip|deflate)/i.test(headers.get("content-encoding") ?? "")
  ) {
    const plain = tryDecompress("gzip", body.bytes());
    if (plain?.length) body = packet.addSource("gunzipped data", plain);
  }
  return body;
}
