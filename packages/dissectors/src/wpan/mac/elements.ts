// Information elements. IEEE 802.15.4-2020, clause 7.4.
import type { Cursor, Field } from "@thresher/proto-tree";
import { addLayout, type Layout, type LayoutStep, remainder } from "../../toolkit/layout.ts";
import { wpanFields as f } from "./fields.ts";

/** The header elements and the payload elements differ only in these. */
interface ElementList {
  readonly list: Field;
  readonly word: Field;
  readonly parts: readonly [type: Field, id: Field, length: Field];
  readonly unknown: readonly [item: Field, content: Field];
  readonly elements: Readonly<Record<number, readonly [item: Field, layout?: Layout] | undefined>>;
  /** From this ID on an element ends the list. */
  readonly firstTerminator: number;
}

/** The header element after which payload elements follow. */
export const PAYLOAD_ELEMENTS_FOLLOW = 0x7e;

const timeCorrection: LayoutStep = (cursor) => {
  const word = cursor.tvb.uint16le(cursor.offset);
  cursor
    .addBitmask(f.header_ie_time_correction_time_sync_info, [f.header_ie_time_correction_value, f.nack], {
      summary: "none",
    })
    .appendText(
      `, Time Correction: ${(word << 20) >> 20}µs, Nack: ${word & 0x8000 ? "Negative Acknowledgement" : "Acknowledgement"}`,
    );
};

export const HEADER_ELEMENTS: ElementList = {
  list: f.header_ie,
  word: f.header_ie_tlv,
  parts: [f.header_ie_type, f.header_ie_id, f.header_ie_length],
  unknown: [f.header_ie_unsupported, f.ie_unknown_content],
  elements: { 0x1e: [f.header_ie_time_correction, timeCorrection], 0x7e: [f.header_ie_ht1], 0x7f: [f.header_ie_ht2] },
  firstTerminator: PAYLOAD_ELEMENTS_FOLLOW,
};

export const PAYLOAD_ELEMENTS: ElementList = {
  list: f.payload_ie,
  word: f.payload_ie_tlv,
  parts: [f.payload_ie_type, f.payload_ie_id, f.payload_ie_length],
  unknown: [f.payload_ie_unknown, f.ie_unknown_content],
  elements: { 0x0f: [f.payload_ie_termination] },
  firstTerminator: 0x0f,
};

/** Adds elements up to a terminator or the end, and returns the ID of the last. */
export function addElements(
  cursor: Cursor,
  { list, word, parts, unknown, elements, firstTerminator }: ElementList,
): number {
  const { tvb } = cursor;
  const [, idField, lengthField] = parts;
  const tree = cursor.tree.add(list, tvb, cursor.offset);
  let id = 0;
  while (id < firstTerminator && cursor.remaining >= 2) {
    const header = tvb.uint16le(cursor.offset);
    id = (header & Number(idField.mask)) >> idField.shift;
    const whole = tvb.subset(cursor.offset, 2 + (header & Number(lengthField.mask)));
    const [field, layout = []] = elements[id] ?? [unknown[0], remainder(unknown[1])];
    const element = tree.add(field, whole, 0).cursor(whole);
    tree.appendText(`, ${field.title}`);
    element.addBitmask(word, parts, { summary: "values" });
    addLayout(element, layout, undefined);
    cursor.skip(whole.reportedLength);
  }
  tree.setEnd(tvb, cursor.offset);
  return id;
}
