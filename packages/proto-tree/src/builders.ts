import type { FieldType } from "@thresher/ftypes";
import { type ExpertGroup, Field, type FieldOptions, type Severity } from "./field.ts";

type Builder<T extends FieldType> = (title: string, options?: FieldOptions<T>) => Field<T>;

// The common types have a builder each. `new Field(type, title, options)` makes any other.
function builder<T extends FieldType>(type: T): Builder<T> {
  return (title, options) => new Field(type, title, options);
}

export const none: Builder<"none"> = builder("none");
/** A part of a protocol that outputs treat as a protocol of its own, such as a TCP option. */
export const subprotocol: Builder<"protocol"> = builder("protocol");
export const char: Builder<"char"> = builder("char");
export const uint8: Builder<"uint8"> = builder("uint8");
export const uint16: Builder<"uint16"> = builder("uint16");
export const uint24: Builder<"uint24"> = builder("uint24");
export const uint32: Builder<"uint32"> = builder("uint32");
export const uint40: Builder<"uint40"> = builder("uint40");
export const uint48: Builder<"uint48"> = builder("uint48");
export const uint56: Builder<"uint56"> = builder("uint56");
export const uint64: Builder<"uint64"> = builder("uint64");
export const int8: Builder<"int8"> = builder("int8");
export const int16: Builder<"int16"> = builder("int16");
export const int24: Builder<"int24"> = builder("int24");
export const int32: Builder<"int32"> = builder("int32");
export const int64: Builder<"int64"> = builder("int64");
export const float: Builder<"float"> = builder("float");
export const double: Builder<"double"> = builder("double");
export const absoluteTime: Builder<"absoluteTime"> = builder("absoluteTime");
export const relativeTime: Builder<"relativeTime"> = builder("relativeTime");
export const string: Builder<"string"> = builder("string");
export const stringz: Builder<"stringz"> = builder("stringz");
export const stringzPad: Builder<"stringzPad"> = builder("stringzPad");
export const uintString: Builder<"uintString"> = builder("uintString");
export const bytes: Builder<"bytes"> = builder("bytes");
export const uintBytes: Builder<"uintBytes"> = builder("uintBytes");
export const ether: Builder<"ether"> = builder("ether");
export const ipv4: Builder<"ipv4"> = builder("ipv4");
export const ipv6: Builder<"ipv6"> = builder("ipv6");
export const framenum: Builder<"framenum"> = builder("framenum");
export const guid: Builder<"guid"> = builder("guid");
export const oid: Builder<"oid"> = builder("oid");
export const eui64: Builder<"eui64"> = builder("eui64");
export const bool: Builder<"boolean"> = builder("boolean");

/** One bit of a word. Give `bits` where the word is wider than the mask shows. */
export function flag(title: string, mask: number | bigint, options?: FieldOptions<"boolean">): Field<"boolean"> {
  return new Field("boolean", title, { ...options, mask });
}

/** Something notable about a packet, for `Item.addExpert`. Filters see it as a field. */
export function expert(severity: Severity, group: ExpertGroup, summary: string, name?: string): Field<"none"> {
  return new Field("none", summary, { name, expert: { severity, group } });
}

/** The pairs of words that many booleans share, for the `states` option. */
export const States = {
  set: ["Set", "Not set"],
  yes: ["Yes", "No"],
  present: ["Present", "Not Present"],
  enabled: ["Enabled", "Disabled"],
  supported: ["Supported", "Not supported"],
} as const;
