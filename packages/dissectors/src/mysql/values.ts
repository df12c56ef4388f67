import type { Cursor, Field } from "@thresher/proto-tree";
import { columnFields as c, columnBits, valueFields as v } from "./fields.ts";
import {
  addBits,
  addInteger,
  MariaDbCapability,
  NULL_MARK,
  peekInteger,
  type Session,
  type ValueType,
} from "./session.ts";

const UNSIGNED = 0x8000;
const UNSIGNED_COLUMN = 0x20;
const Type = { null: 6, timestamp: 7, date: 10, time: 11, datetime: 12 } as const;

const NUMBERS: Readonly<Record<number, readonly [signed: Field, unsigned: Field]>> = {
  1: [v.tiny, v.unsigned_tiny],
  2: [v.short, v.unsigned_short],
  3: [v.long, v.unsigned_long],
  4: [v.float, v.float],
  5: [v.double, v.double],
  8: [v.longlong, v.unsigned_longlong],
  9: [v.long, v.unsigned_long],
  13: [v.short, v.unsigned_short],
};

/** A date or a time states its length, and leaves out the last parts where they are zero. */
function addMoment(cursor: Cursor, lengthField: Field<"int8">, parts: readonly Field[]): void {
  const end = cursor.offset + 1 + (cursor.read(lengthField) & 0xff);
  for (const part of parts) if (cursor.offset + part.width <= end) cursor.add(part);
  cursor.offset = end;
}

/** A value of the binary protocol. */
export function addBinaryValue(cursor: Cursor, valueType: ValueType): void {
  const type = valueType & 0xff;
  if (type in NUMBERS) cursor.add(NUMBERS[type][valueType & UNSIGNED ? 1 : 0]);
  else if (type === Type.time)
    addMoment(cursor, v.timeLength, [v.sign, v.days, v.hour, v.minute, v.second, v.fraction]);
  else if (type === Type.timestamp || type === Type.date || type === Type.datetime)
    addMoment(cursor, v.dateLength, [v.year, v.month, v.day, v.hour, v.minute, v.second, v.fraction]);
  else if (type !== Type.null) {
    const { value, size } = peekInteger(cursor);
    cursor.addValue(v.string, size + Number(value), cursor.tvb.string(cursor.offset + size, Number(value)));
  }
}

/** A length-encoded text, under an item of its own. */
export function addText(cursor: Cursor, field: Field<"string">): void {
  cursor.subtree(field.title, () => {
    const isNull = cursor.tvb.uint8(cursor.offset) === NULL_MARK;
    const length = addInteger(cursor);
    if (isNull) cursor.addValue(field, 0, "NULL");
    else cursor.add(field, length);
  });
}

/** Adds a column's definition, and returns its type. */
export function addColumn(cursor: Cursor, { mariaDbCapabilities }: Session): ValueType {
  for (const field of [c.catalog, c.database, c.table, c.originalTable, c.name, c.originalName]) addText(cursor, field);
  if (mariaDbCapabilities & MariaDbCapability.extendedMetadata) {
    const { tree, tvb, offset } = cursor;
    const { value, size } = peekInteger(cursor);
    tree.add(c.metadata, tvb, offset, size + addInteger(cursor)).addValue(c.metadataLength, tvb, offset, size, value);
    cursor.skip(Number(value));
  }
  const type = cursor.skip(1).addEach(c.charset, c.length).read(c.type);
  const flags = addBits(cursor, c.flags, columnBits);
  if (cursor.addEach(c.decimals).skip(2).remaining > 0) addText(cursor, c.default);
  return type | (flags & UNSIGNED_COLUMN ? UNSIGNED : 0);
}

export const isNullAt = (bitmap: Uint8Array, index: number): boolean => ((bitmap[index >> 3] >> (index & 7)) & 1) === 1;

/** A row that a prepared statement gave. Its bitmap of nulls starts at the third bit. */
export function addBinaryRow(cursor: Cursor, columns: readonly ValueType[]): void {
  const nulls = cursor.read(c.nulls, (columns.length + 9) >> 3);
  for (const [index, type] of columns.entries()) {
    if (isNullAt(nulls, index + 2)) cursor.add(v.null, 0);
    else addBinaryValue(cursor, type);
  }
}
