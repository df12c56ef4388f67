import { escapeText, formatHex, formatIPv4, formatIPv6, hex, type ValueNames } from "@thresher/ftypes";
import type { Tvb } from "@thresher/tvbuff";

/** A value's name, or `Unknown (7)`. */
export const nameOrDecimal = (names: ValueNames, value: number, unknown = "Unknown"): string =>
  names[value] ?? `${unknown} (${value})`;

/** A value's name, or `Unknown (0x07)`. */
export const nameOrHex = (names: ValueNames, value: number, digits: number, unknown = "Unknown"): string =>
  names[value] ?? `${unknown} (${hex(value, digits)})`;

/** `0x0A`: some summaries write their digits in capitals. */
export const upperHex = (value: number, digits: number): string =>
  `0x${value.toString(16).toUpperCase().padStart(digits, "0")}`;

/** Bytes as a label shows them: no more than 36. */
export const shortHex = (bytes: Uint8Array): string =>
  `${formatHex(bytes.subarray(0, 36))}${bytes.length > 36 ? "…" : ""}`;

export const ipv4Text = (tvb: Tvb, offset: number): string => formatIPv4(tvb.uint32(offset));

export const ipv6Text = (tvb: Tvb, offset: number): string => formatIPv6(tvb.bytes(offset, 16));

/** A packet's text up to its first NUL, fit for a label or a column. */
export function labelText(tvb: Tvb, offset = 0, length = tvb.reportedRemaining(offset)): string {
  const end = tvb.indexOf(0, offset, length);
  return escapeText(tvb.string(offset, end < 0 ? length : end - offset));
}
