import type { FieldFormat, Value } from "@thresher/ftypes";
import type { Output } from "./output.ts";

const DOT = 0x2e;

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

function writeIPv4(output: Output, address: number): void {
  for (let shift = 24; shift > 0; shift -= 8) {
    output.writeInteger((address >>> shift) & 0xff);
    output.writeByte(DOT);
  }
  output.writeInteger(address & 0xff);
}
