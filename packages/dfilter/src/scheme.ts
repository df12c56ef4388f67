import type { FieldFormat, Value } from "@thresher/ftypes";

/** A field that filters may name. A protocol is a field of type "protocol" whose value is its bytes. */
export interface FilterField extends FieldFormat {
  readonly name: string;
}

/** One appearance of a field in a record. */
export interface Occurrence {
  readonly value: Value;
  /** 1 for the first instance of the field's protocol in the record. Read only by `field#layer`. */
  readonly layer: number;
  /** The bytes that the value was decoded from. Read only by `@field`. */
  readonly raw: Uint8Array;
}

/** The fields that exist, and how to read them from a record of type `R`. */
export interface Scheme<R> {
  /** Several definitions may share one name, with different value names or widths. */
  field(name: string): readonly FilterField[] | undefined;
  fieldNames(): Iterable<string>;
  /** Called once for each field of a filter, when it is compiled. The filter neither keeps nor changes the arrays. */
  reader(name: string): (record: R) => readonly Occurrence[];
}

/** The part of a scheme that says which fields exist. */
export type FieldCatalog = Pick<Scheme<never>, "field" | "fieldNames">;
