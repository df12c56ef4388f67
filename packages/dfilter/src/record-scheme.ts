import type { FieldFormat, Value } from "@thresher/ftypes";
import { bytesOf } from "./check/keys.ts";
import type { Scheme } from "./scheme.ts";

/** By name: each field's type, and how to get its value, or its several values, from a record. */
export type RecordFields<R> = Readonly<
  Record<string, FieldFormat & { get(record: R): Value | readonly Value[] | undefined }>
>;

/** A scheme over a program's own records. Each of a field's values counts as one layer. */
export function recordScheme<R>(fields: RecordFields<R>): Scheme<R> {
  return {
    field: (name) => (Object.hasOwn(fields, name) ? [{ ...fields[name], name }] : undefined),
    fieldNames: () => Object.keys(fields),
    reader: (name) => (record) => {
      const found = fields[name].get(record);
      const values: readonly Value[] = Array.isArray(found) ? found : found === undefined ? [] : [found as Value];
      return values.map((value, index) => ({
        value,
        layer: index + 1,
        get raw() {
          return bytesOf(value);
        },
      }));
    },
  };
}
