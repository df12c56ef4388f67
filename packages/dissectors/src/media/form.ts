import { defineProtocol, type Protocol } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import { defineFields, stringz } from "@thresher/proto-tree";
import { decodeString, type Tvb } from "@thresher/tvbuff";
import { bodyGroup, type MediaContext, noteType, typeSuffix } from "./context.ts";

const PERCENT = 0x25;
const AMPERSAND = 0x26;
const PLUS = 0x2b;
const EQUALS = 0x3d;

const fields = defineFields("urlencoded-form", {
  key: stringz("Key"),
  value: stringz("Value"),
});
const anyField = bodyGroup(fields);

/** The form encoding of the WHATWG URL standard, section 5. */
export const urlencodedForm: Protocol = defineProtocol({
  name: "urlencoded-form",
  title: "HTML Form URL Encoded",
  shortName: "URL Encoded Form Data",
  fields,
  on: { media_type: "application/x-www-form-urlencoded" },
  dissect(tvb, packet, parent, context: MediaContext | undefined) {
    noteType(packet, context);
    const tree = parent.addProtocol(urlencodedForm, tvb).appendText(() => typeSuffix(context));
    if (tree.wants(anyField)) for (let offset = 0; offset < tvb.capturedLength; ) offset = addPair(tree, tvb, offset);
    return tvb.capturedLength;
  },
});

/** Returns the offset of the next pair. A bad escape ends the form. */
function addPair(parent: Item, tvb: Tvb, offset: number): number {
  const endAt = (byte: number, from: number) => {
    const found = from < tvb.capturedLength ? tvb.indexOf(byte, from) : -1;
    return found < 0 ? Math.max(from, tvb.capturedLength) : found;
  };
  const tree = parent.addText(tvb, offset, 0, "Form item");
  const keyEnd = endAt(EQUALS, offset);
  const key = decode(tvb, offset, keyEnd);
  if (key === undefined) return tvb.capturedLength;
  tree.appendText(() => `: "${escapeText(key)}"`).addValue(fields.key, tvb, offset, keyEnd - offset, key);
  const end = endAt(AMPERSAND, keyEnd + 1);
  const value = decode(tvb, keyEnd + 1, end);
  if (value === undefined) return tvb.capturedLength;
  tree.appendText(() => ` = "${escapeText(value)}"`).addValue(fields.value, tvb, keyEnd + 1, end - keyEnd - 1, value);
  tree.setLength(end + 1 - offset);
  return end + 1;
}

function decode(tvb: Tvb, start: number, end: number): string | undefined {
  const bytes = new Uint8Array(end - start);
  let length = 0;
  for (let at = start; at < end; at++) {
    let byte = tvb.uint8(at);
    if (byte === PLUS) byte = 0x20;
    else if (byte === PERCENT) {
      const digits = at + 2 < end ? tvb.string(at + 1, 2) : "";
      if (!/^[\da-f]{2}$/i.test(digits)) return undefined;
      byte = Number.parseInt(digits, 16);
      at += 2;
    }
    bytes[length++] = byte;
  }
  return decodeString(bytes.subarray(0, length), "utf-8").split("\0", 1)[0];
}
