import { type FieldFormat, type Time, typeInfo, type Value } from "@thresher/ftypes";
import { encodeText } from "../bytes.ts";

/** A value as a primitive that `===` and `<` order rightly. */
export type Key = number | bigint | string;

/** What a constant stands for: one value, or all from `low` to `high`, as a subnet does. */
export interface Interval {
  readonly low: Key;
  readonly high: Key;
}

/** Values compare only within one class. */
export type ValueClass = "none" | "number" | "time" | "duration" | "string" | "bytes" | "ipv4" | "ipv6";

export function classOf({ type }: FieldFormat): ValueClass {
  const { kind } = typeInfo(type);
  if (kind === "integer" || kind === "float" || kind === "boolean") return "number";
  return type === "relativeTime" ? "duration" : kind;
}

export function keyOf(value: Value): Key {
  if (typeof value === "number" || typeof value === "string") return value;
  if (typeof value === "bigint") return narrow(value);
  if (typeof value === "boolean" || value === null) return value ? 1 : 0;
  return value instanceof Uint8Array ? byteString(value) : toNanoseconds(value);
}

/** A number where that is exact. */
export function narrow(value: bigint): number | bigint {
  return value <= Number.MAX_SAFE_INTEGER && value >= Number.MIN_SAFE_INTEGER ? Number(value) : value;
}

export const toNanoseconds = (time: Time): bigint => BigInt(time.seconds) * 1_000_000_000n + BigInt(time.nanoseconds);

export function fromNanoseconds(nanoseconds: bigint): Time {
  return { seconds: Number(nanoseconds / 1_000_000_000n), nanoseconds: Number(nanoseconds % 1_000_000_000n) };
}

/** One character for each byte. */
export function byteString(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 4096) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.length > 4096 ? bytes.subarray(at, at + 4096) : bytes);
  }
  return text;
}

/** The bytes of a string, an address or a byte sequence. */
export function bytesOf(value: Value): Uint8Array {
  if (typeof value === "string") return encodeText(value);
  if (typeof value === "number") return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
  return value instanceof Uint8Array ? value : new Uint8Array(0);
}
