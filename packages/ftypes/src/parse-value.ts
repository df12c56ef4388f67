import { parseAx25, parseGuid, parseIPv4, parseIPv6 } from "./address-text.ts";
import { parseBytes } from "./hex.ts";
import { parseOid, parseRelativeOid } from "./oid.ts";
import { parseCharacter } from "./text.ts";
import { parseAbsoluteTime, parseRelativeTime } from "./time-parse.ts";
import { typeInfo } from "./type-info.ts";
import type { FieldFormat, Value } from "./types.ts";

/** Reads a decimal, `0x`, `0b` or octal number with an optional sign, or a character constant. */
export function parseInteger(text: string): bigint | undefined {
  const character = parseCharacter(text);
  if (character !== undefined) return BigInt(character);
  const match = /^([+-]?)(?:(0x[0-9a-f]+|0b[01]+|[1-9]\d*|0)|0o?([0-7]+))$/i.exec(text);
  if (match === null) return undefined;
  const magnitude = BigInt(match[2] ?? `0o${match[3]}`);
  return match[1] === "-" ? -magnitude : magnitude;
}

function valueOfName({ names = {} }: FieldFormat, text: string): bigint | undefined {
  const entry = Object.entries(names).find(([, name]) => name === text);
  return entry === undefined ? undefined : BigInt(entry[0]);
}

function parseIntegerValue(format: FieldFormat, text: string): Value | undefined {
  const value = parseInteger(text) ?? valueOfName(format, text);
  if (value === undefined) return undefined;
  const { width = 4, signed } = typeInfo(format.type);
  if (value !== (signed ? BigInt.asIntN(width * 8, value) : BigInt.asUintN(width * 8, value))) return undefined;
  return width > 4 ? value : Number(value);
}

function parseBoolean({ states = ["true", "false"] }: FieldFormat, text: string): boolean | undefined {
  const word = text.toLowerCase();
  if (word === "true" || word === states[0].toLowerCase()) return true;
  if (word === "false" || word === states[1].toLowerCase()) return false;
  const number = parseInteger(text);
  return number === undefined ? undefined : number !== 0n;
}

function parseFloatValue(text: string): number | undefined {
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) return Number(text);
  if (/^[+-]?inf(inity)?$/i.test(text)) return text[0] === "-" ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
  if (/^nan$/i.test(text)) return Number.NaN;
  const integer = parseInteger(text);
  return integer === undefined ? undefined : Number(integer);
}

function parseByteValue({ type }: FieldFormat, text: string): Uint8Array | undefined {
  if (type === "oid") return parseOid(text);
  if (type === "relativeOid") return parseRelativeOid(text);
  if (type === "guid") return parseGuid(text);
  if (type === "ax25") return parseAx25(text);
  const character = parseCharacter(text);
  const bytes = character === undefined ? parseBytes(text) : character < 256 ? Uint8Array.of(character) : undefined;
  const { width } = typeInfo(type);
  return width === undefined || bytes?.length === width ? bytes : undefined;
}

/** Reads a filter literal, without its quotes, or a value's name. Gives `undefined` where the type cannot hold it. */
export function parseValue(format: FieldFormat, text: string): Value | undefined {
  switch (typeInfo(format.type).kind) {
    case "none":
      return undefined;
    case "boolean":
      return parseBoolean(format, text);
    case "integer":
      return parseIntegerValue(format, text);
    case "float": {
      const value = parseFloatValue(text);
      return format.type === "float" && value !== undefined ? Math.fround(value) : value;
    }
    case "time":
      return format.type === "absoluteTime" ? parseAbsoluteTime(text) : parseRelativeTime(text);
    case "string":
      return text;
    case "bytes":
      return parseByteValue(format, text);
    case "ipv4":
      return parseIPv4(text);
    case "ipv6":
      return parseIPv6(text);
  }
}
