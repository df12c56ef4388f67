import { type Base, type FieldType, typeInfo } from "@thresher/ftypes";
import type { FieldOptions } from "@thresher/proto-tree";
import { type Arguments, toNumber, toText } from "../../binding/arguments.ts";
import { displayText } from "../../vm/text.ts";
import { LuaTable, type LuaValue } from "../../vm/values.ts";
import { Int64, UInt64 } from "../bytes/int64.ts";
import { BASES } from "../constants.ts";

// Checks how a script describes a field, and turns that into the engine's options.

/** Where a constructor takes each part. */
export interface Positions {
  readonly base?: number;
  readonly names?: number;
  readonly mask?: number;
}

type Displays = Readonly<Record<string, Base | undefined>>;

const UNSIGNED: Displays = { DEC: "dec", HEX: "hex", OCT: "oct", DEC_HEX: "dec-hex", HEX_DEC: "hex-dec" };
const BYTES: Displays = { NONE: undefined, DOT: "dot", DASH: "dash", COLON: "colon", SPACE: "space" };
const TIMES: Displays = { LOCAL: "local", UTC: "utc", DOY_UTC: "doy-utc" };

/** The first is the default. */
function displaysOf(type: FieldType): Displays {
  const { kind, signed } = typeInfo(type);
  if (type === "char") return { HEX: "hex", OCT: "oct", NONE: "none" };
  if (type === "bytes" || type === "uintBytes") return BYTES;
  if (type === "absoluteTime") return TIMES;
  if (kind !== "integer" || type === "framenum" || type === "ipxnet") return { NONE: undefined };
  return signed ? { DEC: "dec" } : UNSIGNED;
}

export function fieldName(args: Arguments, position: number): string {
  const name = args.string(position);
  if (name === "") args.refuse(position, "Empty field name abbreviation");
  return /^\w[\w-]*(?:\.[\w-]+)*$/.test(name) ? name : args.refuse(position, "Invalid char in abbrev");
}

/** Scripts of old name a base or a type by a string, such as "base.HEX". */
export function constantAt(args: Arguments, position: number, table: Readonly<Record<string, number>>): number {
  const value = args.at(position) ?? 0;
  if (typeof value !== "string" || toNumber(value) !== undefined) return args.integer(position, 0);
  const key = value.replace(/^(?:\w+\.|FT_|BASE_)/, "");
  return Object.hasOwn(table, key) ? table[key] : 0;
}

/** As in tshark 4.0, a number gives only its low 32 bits. A wider mask is a UInt64. */
function maskAt(args: Arguments, position: number): number | bigint {
  const value = args.at(position);
  return value instanceof UInt64 || value instanceof Int64
    ? BigInt.asUintN(64, value.value)
    : args.integer(position, 0) >>> 0;
}

function nameOf(args: Arguments, position: number, value: LuaValue): string {
  return displayText(
    toText(value) ?? args.refuse(position, "All values of a table used as value_string must be strings"),
  );
}

function valueNames(args: Arguments, position: number, table: LuaTable, type: FieldType): FieldOptions {
  const { signed, width = 4 } = typeInfo(type);
  const names: Record<number, string> = {};
  for (const [key, value] of table.entries()) {
    const number = toNumber(key) ?? args.refuse(position, "All keys of a table used as value_string must be integers");
    names[width > 4 ? Math.trunc(number) : signed ? number | 0 : number >>> 0] ??= nameOf(args, position, value);
  }
  return { names };
}

function rangeNames(args: Arguments, position: number, table: LuaTable): FieldOptions {
  const refuse = () => args.refuse(position, "All values of a table used as a range_string must be {min, max, string}");
  const ranges = table.list().map((row) => {
    const [low, high, name] = row instanceof LuaTable ? row.list() : [];
    return [toNumber(low) ?? refuse(), toNumber(high) ?? refuse(), nameOf(args, position, name)] as const;
  });
  return { ranges };
}

/** The two words of a boolean or a unit. */
function pair(args: Arguments, position: number, table: LuaTable, kind: string): (string | undefined)[] {
  if ([...table.entries()].some(([key]) => key !== 1 && key !== 2))
    args.refuse(position, `The ${kind} table can have maximum two strings with key value 1 and 2`);
  return [1, 2].map((key) => (table.get(key) === undefined ? undefined : nameOf(args, position, table.get(key))));
}

function booleanOptions(
  args: Arguments,
  at: Required<Positions>,
  table: LuaTable | undefined,
  mask: number | bigint,
): FieldOptions {
  const bits = constantAt(args, at.base, BASES);
  if (mask && !(bits >= 1 && bits <= 64))
    args.refuse(at.base, "Fieldbase (fielddisplay) must be between 1 and 64 if bitmask is non-zero.");
  if (!mask && bits !== 0) args.refuse(at.base, "Fieldbase (fielddisplay) must be base.NONE if bitmask is zero.");
  const [whenTrue = "True", whenFalse = "False"] = table ? pair(args, at.names, table, "true_false_string") : [];
  return { mask, bits: bits || undefined, states: table && [whenTrue, whenFalse] };
}

export function fieldOptions(args: Arguments, type: FieldType, positions: Positions): FieldOptions {
  const absent = args.count + 1;
  const at = { base: absent, names: absent, mask: absent, ...positions };
  const { kind } = typeInfo(type);
  const mask = maskAt(args, at.mask);
  const hasNames = type !== "framenum" && (kind === "integer" || kind === "boolean" || kind === "float");
  const given = hasNames ? args.at(at.names) : undefined;
  const table = given === undefined || given instanceof LuaTable ? given : args.refuse(at.names, "must be a table");
  if (type === "boolean") return booleanOptions(args, at, table, mask);
  if (mask && kind !== "integer") args.refuse(at.mask, "This type can not have a bitmask");

  const display = constantAt(args, at.base, BASES);
  const displays = displaysOf(type);
  const keys = Object.keys(displays);
  const key = (display & 0xff) === 0 ? keys[0] : keys.find((each) => BASES[each] === (display & 0xff));
  if (key === undefined) args.refuse(at.base, `Base must be ${keys.map((each) => `base.${each}`).join(" or ")}`);
  const options = { mask, base: displays[key] };
  const style = ["UNIT_STRING", "RANGE_STRING"].find((each) => display & BASES[each]);
  if (table === undefined)
    return style ? args.refuse(at.names, `Base contains base.${style} but no table was given`) : options;
  // tshark 4.0 takes a unit for a floating-point field, but shows none.
  if (kind === "float") return options;
  if (style === "UNIT_STRING") {
    const [singular = "", plural = singular] = pair(args, at.names, table, "unit_name");
    return { ...options, unit: [singular, plural] };
  }
  return { ...options, ...(style ? rangeNames(args, at.names, table) : valueNames(args, at.names, table, type)) };
}
