// Builders of packets for the little-endian radio protocols.
import { join, type Part } from "./build.ts";

export const le16 = (value: number) => [value & 0xff, value >> 8];
export const le32 = (value: number) => [...le16(value & 0xffff), ...le16(value >>> 16)];
/** The parts, after a byte that holds their length. */
export const counted = (...parts: Part[]) => join([join(...parts).length], ...parts);
export const counted16 = (...parts: Part[]) => join(le16(join(...parts).length), ...parts);
export const padded = (length: number, ...parts: Part[]) => join(...parts, new Uint8Array(length)).slice(0, length);
