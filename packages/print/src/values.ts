import { type FieldFormat, formatRelativeTime, type Time, type Value } from "@thresher/ftypes";
import type { Output } from "./output.ts";

const [DOT, COLON, ZERO, X] = [0x2e, 0x3a, 0x30, 0x78];
const NANOSECONDS_PER_DIGIT = [1e9, 1e8, 1e7, 1e6, 1e5, 1e4, 1e3, 100, 10, 1];

/** Writes the commonest values as `formatValue` gives them, but makes no string. False for all others. */
export function tryWriteNumber(output: Output, { type, base }: FieldFormat, value: Value): boolean {
  if (typeof value === "boolean") output.writeInteger(value ? 1 : 0);
  else if (typeof value !== "number") return false;
  else if (type === "ipv4") writeIPv4(output, value);
  else if (isUnsigned(type) && base !== "hex" && base !== "hex-dec" && value >>> 0 === value)
    output.writeInteger(value);
  else return false;
  return true;
}

function isUnsigned(type: FieldFormat["type"]): boolean {
  return type === "uint32" || type === "uint16" || type === "uint8" || type === "framenum";
}

export function writeIPv4(output: Output, address: number): void {
  for (let shift = 24; shift > 0; shift -= 8) {
    output.writeInteger((address >>> shift) & 0xff);
    output.writeByte(DOT);
  }
  output.writeInteger(address & 0xff);
}

export function writeEther(output: Output, bytes: Uint8Array, offset = 0): void {
  for (let i = 0; i < 6; i++) {
    if (i > 0) output.writeByte(COLON);
    output.writeHexDigits(bytes[offset + i], 2);
  }
}

/** As `hex` gives an unsigned integer of 32 bits. */
export function writeHex(output: Output, value: number, digits: number): void {
  output.writeByte(ZERO);
  output.writeByte(X);
  output.writeHexDigits(value, Math.max(1, digits, (35 - Math.clz32(value)) >> 2));
}

/** As `formatRelativeTime` gives it. */
export function writeSeconds(output: Output, time: Time, digits: number): void {
  const { seconds, nanoseconds } = time;
  if (seconds >>> 0 === seconds && nanoseconds >= 0 && nanoseconds < 1e9 && digits > 0 && digits <= 9) {
    output.writeInteger(seconds);
    output.writeByte(DOT);
    output.writeDigits(nanoseconds / NANOSECONDS_PER_DIGIT[digits], digits);
  } else output.write(formatRelativeTime(time, digits));
}
