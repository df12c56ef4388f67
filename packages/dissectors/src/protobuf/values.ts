import { escapeText } from "@thresher/ftypes";
import {
  bool,
  defineFields,
  double,
  type Field,
  float,
  type Item,
  int32,
  int64,
  string,
  uint32,
  uint64,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import type { FieldType } from "./schema.ts";

export const valueFields = defineFields("protobuf.field.value", {
  double: double("Double"),
  float: float("Float"),
  int64: int64("Int64"),
  uint64: uint64("Uint64"),
  int32: int32("Int32"),
  uint32: uint32("Uint32"),
  bool: bool("Bool"),
  string: string("String"),
});
const v = valueFields;

export const Wire = { varint: 0, fixed64: 1, delimited: 2, fixed32: 5 } as const;

/** `raw` is the number on the wire, and `tvb` its bytes. */
type Decode = (raw: bigint, tvb: Tvb) => number | bigint | boolean;

const signed32: Decode = (raw) => Number(BigInt.asIntN(32, raw));
const unsigned32: Decode = (raw) => Number(BigInt.asUintN(32, raw));
const signed64: Decode = (raw) => BigInt.asIntN(64, raw);
const unzigzag = (raw: bigint) => (raw >> 1n) ^ -(raw & 1n);

export const SCALARS: Readonly<Record<string, readonly [wire: number, field: Field, decode: Decode]>> = {
  double: [Wire.fixed64, v.double, (_, tvb) => tvb.float64(0, true)],
  float: [Wire.fixed32, v.float, (_, tvb) => tvb.float32(0, true)],
  int64: [Wire.varint, v.int64, signed64],
  uint64: [Wire.varint, v.uint64, (raw) => raw],
  int32: [Wire.varint, v.int32, signed32],
  uint32: [Wire.varint, v.uint32, unsigned32],
  fixed64: [Wire.fixed64, v.uint64, (raw) => raw],
  fixed32: [Wire.fixed32, v.uint32, unsigned32],
  sfixed64: [Wire.fixed64, v.int64, signed64],
  sfixed32: [Wire.fixed32, v.int32, signed32],
  sint64: [Wire.varint, v.int64, unzigzag],
  sint32: [Wire.varint, v.int32, (raw, tvb) => signed32(unzigzag(BigInt.asUintN(32, raw)), tvb)],
  bool: [Wire.varint, v.bool, (raw) => raw !== 0n],
  enum: [Wire.varint, v.int32, signed32],
};

/** A number of a wire type that has no length. */
export function readNumber(tvb: Tvb, offset: number, wire: number): { value: bigint; size: number } {
  if (wire === Wire.varint) return tvb.varint(offset);
  const size = wire === Wire.fixed64 ? 8 : 4;
  return { value: tvb.bigUint(offset, size, true), size };
}

/** Adds a number as its type has it, and returns its text. */
export function addScalar(
  tree: Item,
  tvb: Tvb,
  raw: bigint,
  { kind, names }: Pick<FieldType, "kind" | "names">,
): string {
  const [, field, decode] = SCALARS[kind];
  const value = decode(raw, tvb);
  const item = tree.addValue(field, tvb, 0, tvb.capturedLength, value);
  const name = names?.[Number(value)];
  if (name === undefined) return kind === "double" || kind === "float" ? Number(value).toFixed(6) : `${value}`;
  item.appendText(` (${name})`);
  return `${name}(${value})`;
}

export const addString = (tree: Item, tvb: Tvb): string =>
  escapeText(tree.read(v.string, tvb, 0, tvb.reportedLength, "utf-8"));

/** A google.protobuf.Timestamp in local time, with as many of its fraction's digits as it needs. */
export function timestampText(seconds: number, nanoseconds: number): string | undefined {
  const minutes = -new Date(seconds * 1000).getTimezoneOffset();
  const local = new Date((seconds + 60 * minutes) * 1000);
  if (!(local.getUTCFullYear() >= 0 && local.getUTCFullYear() <= 9999 && nanoseconds >= 0 && nanoseconds < 1e9))
    return undefined;
  const fraction = nanoseconds === 0 ? "" : `.${`${nanoseconds}`.padStart(9, "0").replace(/(000)+$/, "")}`;
  const zone = `${Math.floor(Math.abs(minutes) / 60) * 100 + (Math.abs(minutes) % 60)}`.padStart(4, "0");
  return `${local.toISOString().slice(0, 19)}${fraction}${minutes < 0 ? "-" : "+"}${zone}`;
}
