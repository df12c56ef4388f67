import { type FieldType, formatValue, type ValueOf } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import type { FieldTypes } from "./field-types.ts";

const ADDRESS_TYPES = ["ipv4", "ipv6", "ether", "eui64", "guid", "oid"] as const;

/** Any name is allowed, and the built-in ones are offered. */
export type FieldName = keyof FieldTypes | (string & {});

type Plain<T extends FieldType> = T extends (typeof ADDRESS_TYPES)[number]
  ? string
  : T extends "none"
    ? true
    : ValueOf[T];

/** A field's value. Addresses are text, and a field that is only present or absent is `true`. */
export type FieldValue<Name> = Plain<Name extends keyof FieldTypes ? FieldTypes[Name] : FieldType>;

/** A value that keeps no view of its frame. */
export function plainValue({ field, value }: Item): Plain<FieldType> {
  if ((ADDRESS_TYPES as readonly string[]).includes(field.type)) return formatValue(field, value);
  return value instanceof Uint8Array ? new Uint8Array(value) : (value ?? true);
}
