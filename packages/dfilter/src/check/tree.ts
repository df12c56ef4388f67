import type { FieldFormat, Value } from "@thresher/ftypes";
import type { Connective, Quantifier, Range, Relation } from "../syntax/tree.ts";
import type { Interval } from "./keys.ts";

interface Typed {
  readonly format: FieldFormat;
  /** How listings and messages show it. */
  readonly text: string;
}

export interface FieldTerm extends Typed {
  readonly kind: "field";
  readonly name: string;
  /** Every definition of the name. `format` is the first. */
  readonly formats: readonly FieldFormat[];
  readonly raw: boolean;
  readonly reference: boolean;
  readonly layers: readonly Range[] | undefined;
}

export interface Constant extends Typed, Interval {
  readonly kind: "constant";
  readonly value: Value;
}

/** An expression whose type is known. It has any number of values in a record. */
export type Term =
  | FieldTerm
  | Constant
  /** One result, or none, for each combination of the arguments' values. */
  | (Typed & { readonly kind: "each"; readonly args: readonly Term[]; apply(...values: Value[]): Value | undefined })
  /** One result, or none, from all the arguments' values. */
  | (Typed & { readonly kind: "all"; readonly args: readonly Term[]; reduce(values: Value[]): Value | undefined });

export type Member = { readonly low: Term; readonly high: Term };

/** A condition whose operands fit. */
export type Test =
  | { readonly kind: "exists" | "nonzero"; readonly term: Term }
  | {
      readonly kind: "compare";
      readonly quantifier: Quantifier;
      readonly relation: Exclude<Relation, "===" | "!==" | "matches">;
      readonly left: Term;
      readonly right: Term;
    }
  | {
      readonly kind: "matches";
      readonly quantifier: Quantifier;
      readonly term: Term;
      readonly text: string;
      test(subject: string): boolean;
    }
  | {
      readonly kind: "in";
      readonly quantifier: Quantifier;
      readonly negated: boolean;
      readonly term: Term;
      readonly members: readonly Member[];
    }
  | { readonly kind: "not"; readonly test: Test }
  | { readonly kind: Connective; readonly tests: readonly Test[] };
