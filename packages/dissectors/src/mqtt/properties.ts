import type { Cursor, Field } from "@thresher/proto-tree";
import { propertyFields as f } from "./fields.ts";

/** The properties that say how to read a published message. */
export interface Properties {
  alias?: number;
  contentType?: string;
}

/** Adds a text or bytes after their length. */
export const addCounted = (cursor: Cursor, lengthField: Field<"uint16" | "uint32">, field: Field<"string">): string =>
  cursor.read(field, cursor.read(lengthField, 2), "utf-8");

type Read = (cursor: Cursor, found: Properties) => void;

const number =
  (size: number): Read =>
  (cursor) =>
    cursor.add(f.prop_number, size);
const text: Read = (cursor) => addCounted(cursor, f.prop_string_len, f.prop_string);
const all = (ids: number[], read: Read) => Object.fromEntries(ids.map((id) => [id, read]));

/** MQTT 5.0 section 2.2.2.2. */
const READERS: Readonly<Record<number, Read>> = {
  ...all([0x01, 0x17, 0x19, 0x25, 0x28, 0x29, 0x2a], number(1)),
  ...all([0x13, 0x21, 0x22], number(2)),
  ...all([0x02, 0x11, 0x18, 0x27], number(4)),
  ...all([0x08, 0x09, 0x12, 0x15, 0x16, 0x1a, 0x1c, 0x1f], text),
  3(cursor, found) {
    const length = cursor.tvb.uint16(cursor.offset);
    found.contentType = cursor.tvb.string(cursor.offset + 2, length, "utf-8");
    cursor.addValue(f.contentType, 2 + length, found.contentType);
  },
  11(cursor) {
    const { value, size } = cursor.tvb.varint(cursor.offset);
    cursor.addValue(f.prop_number, size, Number(BigInt.asUintN(32, value)));
  },
  35(cursor, found) {
    found.alias = cursor.read(f.alias);
  },
  36: (cursor) => cursor.add(f.maxQos),
  38(cursor) {
    addCounted(cursor, f.prop_key_len, f.prop_key);
    addCounted(cursor, f.prop_value_len, f.prop_value);
  },
};

export function addProperties(cursor: Cursor, field: Field<"none"> = f.properties): Properties {
  const found: Properties = {};
  const { value, size } = cursor.tvb.varint(cursor.offset);
  const end = cursor.offset + size + Number(value);
  cursor.subtree(field, () => {
    cursor.addValue(f.property_len, size, value);
    while (cursor.offset < end) {
      const read = READERS[cursor.read(f.property_id)];
      if (read) read(cursor, found);
      else cursor.add(f.prop_unknown, end - cursor.offset);
    }
  });
  return found;
}
