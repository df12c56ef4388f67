import type { FieldType, ValueNames } from "@thresher/ftypes";
import { Field, type FieldOptions, type FieldSet } from "@thresher/proto-tree";
import { THREE_GPP_AVPS } from "./avps-3gpp.ts";
import { IETF_AVPS } from "./avps-ietf.ts";
import { APPLICATION_NAMES } from "./names.ts";

export const THREE_GPP = 10415;

/** By the name of the data format, RFC 6733 section 4.2. */
const FIELD_TYPES = {
  OctetString: "bytes",
  Grouped: "bytes",
  Address: "bytes",
  UTF8String: "string",
  Time: "absoluteTime",
  Float32: "float",
  Integer32: "int32",
  Integer64: "int64",
  Unsigned32: "uint32",
  Unsigned64: "uint64",
  ApplicationId: "uint32",
} as const;
export type AvpType = keyof typeof FIELD_TYPES;

export interface AvpDefinition {
  readonly type: AvpType;
  readonly field: Field;
  readonly address?: {
    readonly family: Field<"uint16">;
    readonly ipv4: Field;
    readonly ipv6: Field;
    readonly other: Field;
  };
}

const TYPE_OPTIONS: Partial<Record<AvpType, FieldOptions>> = {
  UTF8String: { encoding: "utf-8" },
  Time: { base: "utc", encoding: "secs-ntp" },
  ApplicationId: { names: APPLICATION_NAMES },
};
const FAMILY_NAMES: ValueNames = { 1: "IPv4", 2: "IPv6", 8: "E.164" };

const fields: Record<string, Field> = {};

function parseNames(list: string): ValueNames {
  const names: Record<string, string> = {};
  for (const pair of list.split("|")) names[pair.slice(0, pair.indexOf("="))] = pair.slice(pair.indexOf("=") + 1);
  return names;
}

function define<T extends FieldType>(type: T, name: string, title: string, options?: FieldOptions<T>): Field<T> {
  const field = new Field(type, title, options);
  field.name = `diameter.${name}`;
  fields[field.id] = field;
  return field;
}

function load(table: string): ReadonlyMap<number, AvpDefinition> {
  const definitions = new Map<number, AvpDefinition>();
  for (const [, code, name, typeName, values] of table.matchAll(/^(\d+) (\S+) (\w+) ?(.*)$/gm)) {
    const type = typeName as AvpType;
    const field = define(
      FIELD_TYPES[type],
      name,
      name,
      values === "" ? TYPE_OPTIONS[type] : { names: parseNames(values) },
    );
    const address =
      type !== "Address"
        ? undefined
        : {
            family: define("uint16", `${name}.addr_family`, `${name} Address Family`, { names: FAMILY_NAMES }),
            ipv4: define("ipv4", `${name}.IPv4`, `${name} Address`),
            ipv6: define("ipv6", `${name}.IPv6`, `${name} Address`),
            other: define("bytes", `${name}.Bytes`, `${name} Address`),
          };
    definitions.set(Number(code), { type, field, address });
  }
  return definitions;
}

/** By vendor, and then by code. */
export const AVPS: ReadonlyMap<number, ReadonlyMap<number, AvpDefinition>> = new Map([
  [0, load(IETF_AVPS)],
  [THREE_GPP, load(THREE_GPP_AVPS)],
]);
export const avpFields: FieldSet = fields;
