import { compareTimes } from "./time.ts";
import { typeInfo } from "./type-info.ts";
import type { FieldType, Time, Value } from "./types.ts";

/** Byte by byte; a prefix comes first. */
export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** Negative, zero or positive as `a` is below, equal to or above `b`; NaN where either is NaN. */
export function compareValues(type: FieldType, a: Value, b: Value): number {
  switch (typeInfo(type).kind) {
    case "none":
      return 0;
    case "time":
      return compareTimes(a as Time, b as Time);
    case "bytes":
    case "ipv6":
      return compareBytes(a as Uint8Array, b as Uint8Array);
    default: {
      // The relational operators order numbers, bigints, booleans and strings alike.
      const left = a as number;
      const right = b as number;
      if (left < right) return -1;
      if (left > right) return 1;
      return left >= right ? 0 : Number.NaN;
    }
  }
}
