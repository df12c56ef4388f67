import { defineTap, type Packet, type Tap } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import { fieldGroup, type Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { type Codec, tryDecompress } from "@thresher/tvbuff/decompress";
import { parseContentType } from "../media/context.ts";
import { hasDissector, isMediaWanted, tryMedia } from "../media/dispatch.ts";
import { findChunks, joinChunks } from "./chunks.ts";
import type { HttpExchange } from "./exchange.ts";
import { bodyFields, httpPreferences } from "./fields.ts";
import { httpPayloadTap, publishFollowed } from "./follow.ts";
import type { Headers } from "./head.ts";

/** A transferred file, for export. Its bytes may be a view of the frame. */
export interface HttpObject {
  readonly host: string | undefined;
  readonly uri: string | undefined;
  readonly mediaType: string | undefined;
  readonly bytes: Uint8Array;
}

export const httpObjectTap: Tap<HttpObject> = defineTap("http_eo");

const CODECS: Readonly<Record<string, Codec>> = {
  gzip: "gzip",
  "x-gzip": "gzip",
  deflate: "deflate",
  "x-deflate": "deflate",
  br: "brotli",
};
const anyBodyField = fieldGroup(bodyFields);

/** Returns whether another protocol took the body. */
export function dissectBody(
  stored: Tvb,
  packet: Packet,
  parent: Item,
  tree: Item,
  headers: Headers,
  exchange: HttpExchange | undefined,
): boolean {
  const contentType = headers.get("content-type");
  const context = contentType === undefined ? undefined : parseContentType(contentType);
  const type = context?.type;
  if (
    !tree.wants(anyBodyField) &&
    !packet.isTapped(httpObjectTap) &&
    !packet.isTapped(httpPayloadTap) &&
    !isMediaWanted(tree, packet, type, "http")
  )
    return false;
  let body = stored;
  if (headers.isChunked) {
    const chunked = findChunks(stored, 0);
    if (chunked.chunks.length === 0 || !packet.preference(httpPreferences.dechunk_body)) {
      packet.callData(stored, tree);
      return false;
    }
    const joined = joinChunks(tree, stored, 0, chunked);
    if (joined.length === 0) return false;
    body = packet.addSource("De-chunked entity body", joined);
  }
  const encoding = headers.get("content-encoding")?.toLowerCase() ?? "identity";
  const plain = encoding === "identity" ? body : decode(body, encoding, packet, tree);
  if (plain === undefined) return false;
  publishFollowed(packet, plain);
  if (packet.isTapped(httpObjectTap))
    packet.publish(httpObjectTap, { host: exchange?.host, uri: exchange?.uri, mediaType: type, bytes: plain.bytes() });
  if (tree.wants(bodyFields.file_data)) {
    const { capturedLength } = plain;
    const text = () => plain.string(0, capturedLength).split("\0", 1)[0];
    tree.addValue(bodyFields.file_data, plain, 0, capturedLength, text).setValueText(`${capturedLength} bytes`);
  }

  const typed = context ? tryMedia(plain, packet, parent, context) : 0;
  if (typed === 0 && context && hasDissector(packet, context)) tree.addExpert(bodyFields.subdissector_failed);
  const used = typed || packet.tryHeuristics("http", plain, parent, context);
  if (used === 0) packet.call(context ? "media" : "data", plain, context ? parent : tree, context);
  return used !== 0;
}

/** Undoes a content coding. Gives `undefined` for an unknown one, and for damaged bytes. */
export const decodeContent = (encoding: string, bytes: Uint8Array): Uint8Array | undefined =>
  Object.hasOwn(CODECS, encoding) ? tryDecompress(CODECS[encoding], bytes) : undefined;

function decode(body: Tvb, encoding: string, packet: Packet, parent: Item): Tvb | undefined {
  const tree = parent.addText(
    body,
    0,
    undefined,
    `Content-encoded entity body (${escapeText(encoding)}): ${body.capturedLength} bytes`,
  );
  const isEnabled = packet.preference(httpPreferences.decompress_body);
  const plain = isEnabled ? decodeContent(encoding, body.bytes()) : undefined;
  if (plain === undefined || plain.length === 0) {
    tree.addExpert(isEnabled ? bodyFields.decompression_failed : bodyFields.decompression_disabled);
    packet.callData(body, tree);
    return undefined;
  }
  tree.appendText(` -> ${plain.length} bytes`);
  return packet.addSource("Uncompressed entity body", plain);
}
