import { formatBitPattern, formatValue, nameOfValue, type Value } from "@thresher/ftypes";
import type { Tvb } from "@thresher/tvbuff";
import type { Field } from "./field.ts";
import type { Item } from "./item.ts";

export interface BitmaskOptions {
  /**
   * What the word's label goes on to say of its parts: `set` names the flags that are set and the parts with named
   * values, and `values` adds plain numbers.
   */
  readonly summary?: "none" | "set" | "values";
  /** The word's bytes, where they are not the width of its type. */
  readonly length?: number;
  readonly encoding?: "big" | "little";
}

export function summarizeBitmask(parts: readonly Item[], summary: NonNullable<BitmaskOptions["summary"]>): string {
  if (summary === "none") return "";
  let text = "";
  for (const { field, value } of parts) {
    if (field.type === "boolean") {
      if (value) text += `, ${field.title}`;
    } else if (field.format) text += `, ${field.title}: ${field.format(value)}`;
    else if (field.names || field.ranges) text += `, ${field.title}: ${nameOfValue(field, value) ?? "Unknown"}`;
    else if (summary === "values") text += `, ${field.title}: ${formatValue(field, value)}`;
  }
  return text;
}

export function readBits(field: Field, tvb: Tvb, bitOffset: number, bitCount: number): Value {
  const signed = field.type.startsWith("int");
  if (field.type === "boolean") return tvb.bigBits(bitOffset, bitCount) !== 0n;
  if (field.width > 4) {
    const value = tvb.bigBits(bitOffset, bitCount);
    return signed ? BigInt.asIntN(bitCount, value) : value;
  }
  const value = tvb.bits(bitOffset, bitCount);
  return signed ? (value << (32 - bitCount)) >> (32 - bitCount) : value;
}

/** Draws a run of bits within the bytes that hold it: `..01 1...`. */
export function describeBits(tvb: Tvb, bitOffset: number, bitCount: number): string {
  const after = BigInt(-(bitOffset + bitCount) & 7);
  const mask = ((1n << BigInt(bitCount)) - 1n) << after;
  const pattern = formatBitPattern(
    tvb.bigBits(bitOffset, bitCount) << after,
    mask,
    (bitOffset & 7) + bitCount + Number(after),
  );
  // Unlike a mask's, these bytes stand two spaces apart.
  return pattern.replace(/(.{4} .{4}) /g, "$1  ");
}
