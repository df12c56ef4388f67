import { choicePreference, type Packet } from "@thresher/epan";
import type { Cursor, Field } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { fields as f } from "./fields.ts";

/** Modicon's devices send the low word of a float first. */
function swappedFloat(tvb: Tvb, offset: number): number {
  return Buffer.concat([tvb.bytes(offset + 2, 2), tvb.bytes(offset, 2)]).readFloatBE();
}

const FORMATS = {
  UINT16: [f.regval_uint16, (tvb, offset) => tvb.uint16(offset), "UINT16"],
  INT16: [f.regval_int16, (tvb, offset) => tvb.int16(offset), "INT16"],
  UINT32: [f.regval_uint32, (tvb, offset) => tvb.uint32(offset), "UINT32"],
  INT32: [f.regval_int32, (tvb, offset) => tvb.int32(offset), "INT32"],
  "IEEE FLT": [f.regval_float, (tvb, offset) => tvb.float32(offset), "IEEE Float"],
  "MODICON FLT": [f.regval_float, swappedFloat, "Modicon Float"],
} satisfies Record<string, [Field, (tvb: Tvb, offset: number) => number, title: string]>;

export const registerFormat = choicePreference(
  "How registers are read",
  Object.keys(FORMATS) as (keyof typeof FORMATS)[],
  "UINT16",
);

export function addData(cursor: Cursor, length: number = cursor.remaining): void {
  if (length > 0 && cursor.remaining > 0) cursor.add(f.data, Math.min(length, cursor.remaining));
}

/** Adds `length` bytes of registers, numbered from `first`. */
export function addRegisters(cursor: Cursor, packet: Packet, first: number, length: number): void {
  const [field, read, title] = FORMATS[packet.preference(registerFormat)];
  const { tree, tvb } = cursor;
  const size = field.width;
  if ((size > 2 && length % size !== 0) || length > cursor.remaining) {
    addData(cursor, length);
    return;
  }
  for (let at = 0; at < length; at += size) {
    const [offset, number] = [cursor.offset + at, (first + at / 2) & 0xffff];
    const value = read(tvb, offset);
    const item = tree.addText(
      tvb,
      offset,
      size,
      () => `Register ${number} (${title}): ${field.type === "float" ? value.toFixed(6) : value}`,
    );
    item.addValue(size === 2 ? f.regnum16 : f.regnum32, tvb, offset, size, number);
    item.addValue<Field["type"]>(field, tvb, offset, size, value);
  }
}

/** Adds `count` coils or inputs, numbered from `first`. */
export function addBits({ tree, tvb, offset }: Cursor, first: number, count: number): void {
  for (let index = 0; index < count; index++) {
    const [at, number] = [offset + (index >> 3), (first + index) & 0xffff];
    const bit = (tvb.uint8(at) >> (index & 7)) & 1;
    const item = tree.addText(tvb, at, 1, () => `Bit ${number} : ${bit}`);
    item.addValue(f.bitnum, tvb, at, 1, number).markGenerated();
    item.addValue(f.bitval, tvb, at, 1, bit === 1);
  }
}
