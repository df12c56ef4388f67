import type { Cursor, Field } from "@thresher/proto-tree";
import { ReportedBoundsError, type Tvb } from "@thresher/tvbuff";

/** How a protocol lays out type, length and value. */
export interface TlvFormat {
  readonly typeBytes: number;
  readonly lengthBytes: number;
  /** The length counts the type and itself too. */
  readonly countsHeader?: boolean;
  /** The bytes that the length counts in. */
  readonly unit?: number;
  /** Each element is padded to a multiple of this. */
  readonly alignment?: number;
  readonly littleEndian?: boolean;
}

/** Takes one element: its type, its value, and the whole with its header. Returning `false` ends the walk. */
export type TlvVisitor = (type: number, value: Tvb, whole: Tvb) => unknown;

/**
 * Visits each element from `offset` to the end of `tvb`, and returns the offset at which it stopped. An element that
 * is shorter than its own header goes to `onShort` and ends the walk. Without `onShort` the packet is malformed.
 */
export function forEachTlv(
  tvb: Tvb,
  offset: number,
  format: TlvFormat,
  visit: TlvVisitor,
  onShort?: (type: number, length: number, rest: Tvb) => void,
): number {
  const { typeBytes, lengthBytes, countsHeader, unit = 1, alignment = 1, littleEndian } = format;
  const header = typeBytes + lengthBytes;
  let at = offset;
  while (at < tvb.reportedLength) {
    const type = tvb.uint(at, typeBytes, littleEndian);
    const length = tvb.uint(at + typeBytes, lengthBytes, littleEndian);
    const size = length * unit + (countsHeader ? 0 : header);
    if (size < header) {
      if (onShort === undefined) throw new ReportedBoundsError();
      onShort(type, length, tvb.from(at));
      break;
    }
    const whole = tvb.subset(at, size);
    at += padded(size, alignment);
    if (visit(type, whole.from(header), whole) === false) break;
  }
  return at;
}

/** `length` rounded up to a multiple of `alignment`. */
export const padded = (length: number, alignment: number): number => Math.ceil(length / alignment) * alignment;

/** Adds what is left at the cursor, if anything is. */
export function addRest(cursor: Cursor, field: Field): void {
  if (cursor.remaining > 0) cursor.add(field, cursor.remaining);
}
