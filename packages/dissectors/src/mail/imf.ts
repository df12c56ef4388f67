import { defineProtocol, defineTap, type Packet, type Protocol, type Tap } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import { type Field, type Item, textField } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { tryDecompress } from "@thresher/tvbuff/decompress";
import { parseContentType } from "../media/context.ts";
import { isMediaWanted, tryMedia } from "../media/dispatch.ts";
import { findFieldEnd } from "../media/header-field.ts";
import { linesOf } from "../toolkit/lines.ts";
import { ADD_ADDRESSES, skipWhiteSpace } from "./addresses.ts";
import { ADDRESS_FORMS, fields, HEADER_FIELDS, headerFields } from "./imf-fields.ts";

const COLON = 0x3a;
const SEMICOLON = 0x3b;
const CRLF_LENGTH = 2;

/** A mail message, for export. Its bytes may be a view of the frame. */
export interface MailObject {
  readonly sender: string | undefined;
  readonly subject: string | undefined;
  readonly bytes: Uint8Array;
}

export const mailObjectTap: Tap<MailObject> = defineTap("imf_eo");

/** Mail messages, RFC 5322. */
export const imf: Protocol = defineProtocol({
  name: "imf",
  title: "Internet Message Format",
  fields: [fields, headerFields],
  taps: [mailObjectTap],
  on: { media_type: "message/rfc822" },
  dissect: dissectMessage,
});

const h = headerFields;
const KEPT_HEADERS = new Set<Field>([h.from, h.subject, h.content_type, h.content_transfer_encoding]);

function dissectMessage(tvb: Tvb, packet: Packet, parent: Item): number {
  packet.protocolColumn.append("/IMF");
  packet.info.clear();
  const tree = parent.addProtocol(imf, tvb);
  const values = new Map<Field, string>();
  const bodyAt = addHeaders(tree, tvb, packet, values) ?? 0;
  const contentType = values.get(h.content_type);
  // As in tshark, a type counts only with parameters, and a message whose head does not end is all body.
  if (!contentType?.includes(";")) addText(tree, tvb, packet, bodyAt);
  else dissectBody(tvb.from(bodyAt), packet, tree, contentType, values.get(h.content_transfer_encoding));
  if (packet.isTapped(mailObjectTap))
    packet.publish(mailObjectTap, { sender: values.get(h.from), subject: values.get(h.subject), bytes: tvb.bytes() });
  return tvb.capturedLength;
}

/** Returns the offset of the body, if the head ends. */
function addHeaders(tree: Item, tvb: Tvb, packet: Packet, values: Map<Field, string>): number | undefined {
  for (let offset = 0; ; ) {
    const colon = tvb.indexOf(COLON, offset);
    const end = colon < 0 ? undefined : findFieldEnd(tvb, colon + 1);
    if (end === undefined) return undefined;
    const { next } = end;
    const firstAt = skipWhiteSpace(tvb, colon + 1, next);
    const valueAt = firstAt === next ? colon + 1 : firstAt;
    const length = next - CRLF_LENGTH - valueAt;
    const name = tvb.string(offset, colon - offset).toLowerCase();
    const field = HEADER_FIELDS.get(name);
    if (field === undefined) {
      const item = tree.add(fields.extension, tvb, offset, next - CRLF_LENGTH - offset);
      item.appendText(" (Contact Wireshark developers if you want this supported.)");
      item.add(fields.extension_type, tvb, offset, colon - offset);
      item.add(fields.extension_value, tvb, valueAt, length);
    } else {
      addHeader(tree.add(field, tvb, valueAt, length), field, tvb, valueAt, next);
      if (KEPT_HEADERS.has(field)) values.set(field, tvb.string(valueAt, length, "utf-8"));
      if (field === h.from || field === h.subject) {
        packet.info.append(() => `${name}: ${escapeText(values.get(field) ?? "")}, `);
        packet.info.fence();
      }
    }
    if (end.isLast) return next + CRLF_LENGTH;
    offset = next;
  }
}

function addHeader(item: Item, field: Field, tvb: Tvb, offset: number, next: number): void {
  const form = ADDRESS_FORMS.get(field);
  if (form) ADD_ADDRESSES[form](item, tvb, offset, next);
  const mark = field === h.content_type ? tvb.indexOf(SEMICOLON, offset, next - offset) : -1;
  if (mark < 0) return;
  item.add(fields.content_type_type, tvb, offset, mark - offset);
  item.add(fields.content_type_parameters, tvb, mark + 1, next - CRLF_LENGTH - mark - 1);
}

function dissectBody(tvb: Tvb, packet: Packet, tree: Item, contentType: string, encoding = ""): void {
  const context = parseContentType(contentType);
  if (!isMediaWanted(tree, packet, context.type)) return;
  const decoded = /^base64/i.test(encoding) ? tryDecompress("base64", tvb.bytes()) : undefined;
  tryMedia(decoded ? packet.addSource("base64", decoded) : tvb, packet, tree, context);
}

function addText(parent: Item, tvb: Tvb, packet: Packet, start: number): void {
  const tree = parent.add(fields.message_text, tvb, start);
  if (!tree.wants(textField) && !packet.info.active) return;
  for (const { offset, next } of linesOf(tvb, start)) {
    const text = escapeText(tvb.string(offset, next - offset, "utf-8").replace(/[\t-\r]/g, " "));
    tree.addText(tvb, offset, next - offset, text);
    packet.info.appendSeparated(", ", text);
  }
}
