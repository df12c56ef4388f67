import {
  formatAx25,
  formatEther,
  formatGuid,
  formatIPv4,
  formatIPv6,
  formatSystemId,
  formatVines,
} from "./address-text.ts";
import { formatFloat } from "./float.ts";
import { formatHex, hex } from "./hex.ts";
import { formatOid, formatRelativeOid } from "./oid.ts";
import { formatCharacter } from "./text.ts";
import { formatAbsoluteTime, formatRelativeTime } from "./time-format.ts";
import { typeInfo } from "./type-info.ts";
import type { FieldFormat, Time, TimeBase, Value } from "./types.ts";

export interface ValueOptions {
  /** Byte strings have no separator, as in `-T fields`. */
  readonly bareBytes?: boolean;
}

function timeBase({ base }: FieldFormat): TimeBase {
  return base === "utc" || base === "doy-utc" || base === "ntp-utc" ? base : "local";
}

/** A value as `-T fields`, JSON and PDML's `show` give it. */
export function formatValue(format: FieldFormat, value: Value, options?: ValueOptions): string {
  if (typeof value === "string") return value;
  if (value === null) return "";
  const { type, base } = format;
  switch (type) {
    case "boolean":
      return value ? "1" : "0";
    case "ipv4":
      return formatIPv4(value as number);
    case "ether":
      return formatEther(value as Uint8Array);
    case "ipv6":
      return formatIPv6(value as Uint8Array);
    case "relativeTime":
      return formatRelativeTime(value as Time);
    case "absoluteTime":
      return formatAbsoluteTime(value as Time, timeBase(format));
  }
  if (typeof value === "object") return formatByteValue(format, value as Uint8Array, options?.bareBytes === true);
  switch (type) {
    case "none":
      return "";
    case "char":
      return formatCharacter(value as number, base === "oct" ? 8 : 16);
    case "float":
      return formatFloat(value as number, 6);
    case "double":
    case "ieee11073Sfloat":
    case "ieee11073Float":
      return formatFloat(value as number, 15);
    case "ipxnet":
      return hex(value as number, 8);
  }
  if (base !== "hex" && base !== "hex-dec") return `${value}`;
  // As in tshark, a 64-bit number that has names is decimal, whatever its base.
  if (typeof value === "bigint" && (format.names ?? format.ranges)) return `${value}`;
  const { width = 4, signed } = typeInfo(type);
  return signed ? `${value}` : hex(value as number | bigint, width * 2);
}

function formatByteValue({ type, base }: FieldFormat, bytes: Uint8Array, bare: boolean): string {
  switch (type) {
    case "none":
      return "";
    case "guid":
      return formatGuid(bytes);
    case "oid":
      return formatOid(bytes);
    case "relativeOid":
      return formatRelativeOid(bytes);
    case "systemId":
      return formatSystemId(bytes);
    case "ax25":
      return formatAx25(bytes);
    case "vines":
      return formatVines(bytes);
    case "eui64":
    case "fcwwn":
      return formatHex(bytes, ":");
    default:
      return formatHex(bytes, bare ? "" : base === "dot" ? "." : base === "dash" ? "-" : ":");
  }
}
