// Builders of DER values.
import { parseOid } from "@thresher/ftypes";
import { ascii, join, type Part, u16 } from "./build.ts";

export function der(identifier: number, ...parts: Part[]) {
  const body = join(...parts);
  const { length } = body;
  return join([identifier], length < 0x80 ? [length] : length < 0x100 ? [0x81, length] : [0x82, ...u16(length)], body);
}

export const sequence = (...parts: Part[]) => der(0x30, ...parts);
export const oid = (dotted: string) => der(6, parseOid(dotted));
export const text = (identifier: number, value: string) => der(identifier, ascii(value));
export const integer = (contents: Part) => der(2, contents);
export const NULL = "0500";
