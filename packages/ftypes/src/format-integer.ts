import { maskSpan } from "./bits.ts";
import { formatHex, hex } from "./hex.ts";
import { formatCharacter } from "./text.ts";
import { typeWidth } from "./type-info.ts";
import type { FieldFormat, NameResolver, Value } from "./types.ts";

/** Where tshark cuts an OUI with its vendor's name. */
const OUI_TEXT_LENGTH = 31;

type Integer = number | bigint;

/** The name that a field gives to a value: one of its names, ranges or boolean states. */
export function nameOfValue(format: FieldFormat, value: Value): string | undefined {
  if (format.type === "boolean") return format.states?.[value ? 0 : 1];
  if (typeof value !== "number" && typeof value !== "bigint") return undefined;
  const name = format.names?.[value as number];
  if (name !== undefined || format.ranges === undefined) return name;
  for (const range of format.ranges) if (value >= range[0] && value <= range[1]) return range[2];
  return undefined;
}

export function unitOf({ unit }: FieldFormat, value: Integer): string {
  if (unit === undefined) return "";
  return typeof unit === "string" ? unit : unit[Number(value) === 1 ? 0 : 1];
}

function fieldHex({ mask, type }: FieldFormat, value: Integer): string {
  return hex(value, mask ? (maskSpan(mask) + 3) >> 2 : (typeWidth(type) ?? 4) * 2);
}

/** The number in the first of the field's bases. */
function inMainBase(format: FieldFormat, value: Integer): string {
  if (format.type === "char") return formatCharacter(Number(value), format.base === "oct" ? 8 : 16);
  if (format.base === "hex" || format.base === "hex-dec") return fieldHex(format, value);
  if (format.base === "oct" && value > 0) return `0${value.toString(8)}`;
  return `${value}`;
}

function withoutName(format: FieldFormat, value: Integer, resolver: NameResolver | undefined): string {
  switch (format.base) {
    case undefined:
    case "dec":
      return inMainBase(format, value);
    case "dec-hex":
      return `${value} (${fieldHex(format, value)})`;
    case "hex-dec":
      return `${fieldHex(format, value)} (${value})`;
    case "tcp-port":
      return withPortName(resolver?.port("tcp", Number(value)), value);
    case "udp-port":
      return withPortName(resolver?.port("udp", Number(value)), value);
    case "sctp-port":
      return withPortName(resolver?.port("sctp", Number(value)), value);
    case "dccp-port":
      return withPortName(resolver?.port("dccp", Number(value)), value);
    case "oui": {
      const oui = Number(value);
      const digits = formatHex(Uint8Array.of(oui >> 16, oui >> 8, oui), ":");
      const vendor = resolver?.vendor(oui);
      return vendor === undefined ? digits : `${digits} (${vendor})`.slice(0, OUI_TEXT_LENGTH);
    }
    default:
      return inMainBase(format, value);
  }
}

function withPortName(name: string | undefined, port: Integer): string {
  return name === undefined ? `${port}` : `${name} (${port})`;
}

export function formatIntegerLabel(format: FieldFormat, value: Integer, resolver: NameResolver | undefined): string {
  if (format.names !== undefined || format.ranges !== undefined) {
    const name = nameOfValue(format, value) ?? (format.namesAreSpecial ? undefined : "Unknown");
    if (name !== undefined) return format.base === "none" ? name : `${name} (${inMainBase(format, value)})`;
  }
  return withoutName(format, value, resolver) + unitOf(format, value);
}

export function formatIntegerColumn(format: FieldFormat, value: Integer, resolver: NameResolver | undefined): string {
  return nameOfValue(format, value) ?? withoutName(format, value, resolver) + unitOf(format, value);
}
