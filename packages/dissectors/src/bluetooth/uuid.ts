import { formatGuid, formatHex } from "@thresher/ftypes";
import type { Tvb } from "@thresher/tvbuff";
import { UUID_NAMES } from "./uuid-names.ts";

/** The last twelve bytes of every UUID that the Bluetooth SIG assigns. */
const BASE = "00001000800000805f9b34fb";

export interface Uuid {
  /** Highest byte first. */
  readonly bytes: Uint8Array;
  /** The 16 bits that an assigned UUID is known by. */
  readonly short: number;
  readonly isAssigned: boolean;
}

/** A UUID of 2 or 16 bytes. */
export function uuidAt(tvb: Tvb, offset: number, length: number): Uuid {
  const bytes = tvb.copy(offset, length).reverse();
  if (length === 2) return { bytes, short: tvb.uint16le(offset), isAssigned: true };
  const isAssigned = bytes[0] === 0 && bytes[1] === 0 && formatHex(bytes.subarray(4)) === BASE;
  return { bytes, short: isAssigned ? (bytes[2] << 8) | bytes[3] : 0, isAssigned };
}

/** `180f`, or `6e400001-b5a3-f393-e0a9-e50e24dcca9e`. */
export function uuidText({ bytes }: Uuid): string {
  return bytes.length === 2 ? formatHex(bytes) : formatGuid(bytes);
}

export function uuidName(uuid: Uuid | undefined, unknown = "Unknown"): string {
  return (uuid?.isAssigned && UUID_NAMES[uuid.short]) || unknown;
}
