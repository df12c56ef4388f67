import type { Span } from "../errors.ts";

/** Part of a slice or of a layer selection. Negative positions count from the end. */
export type Range =
  | { readonly kind: "length"; readonly from: number; readonly length: number }
  | { readonly kind: "through"; readonly from: number; readonly to: number }
  | { readonly kind: "rest"; readonly from: number };

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "&";
export type Relation = "==" | "!=" | "===" | "!==" | "<" | "<=" | ">" | ">=" | "contains" | "matches";
export type Quantifier = "any" | "all";
export type Connective = "and" | "xor" | "or";

/** A bare word: a field if the scheme has one of that name, else a literal whose type its context decides. */
export interface Word extends Span {
  readonly kind: "word";
  readonly text: string;
}

/** A name that can only be a field: it has a sigil or a layer. */
export interface FieldName extends Span {
  readonly kind: "field";
  readonly name: string;
  readonly raw: boolean;
  readonly reference: boolean;
  readonly layers: readonly Range[] | undefined;
}

export interface Call extends Span {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Expression[];
}

export interface Arithmetic extends Span {
  readonly kind: "arithmetic";
  readonly operator: ArithmeticOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export type Literal =
  | Word
  | (Span & { readonly kind: "string"; readonly bytes: Uint8Array })
  | (Span & { readonly kind: "character"; readonly code: number });

/** Something that has values. */
export type Expression =
  | Literal
  | FieldName
  | Call
  | Arithmetic
  | (Span & { readonly kind: "slice"; readonly operand: Expression; readonly ranges: readonly Range[] })
  | (Span & { readonly kind: "negate"; readonly operand: Expression });

export interface Comparison extends Span {
  readonly kind: "comparison";
  readonly quantifier: Quantifier | undefined;
  readonly relation: Relation;
  readonly left: Expression;
  readonly right: Expression;
}

export interface SetMember {
  readonly low: Expression;
  readonly high: Expression | undefined;
}

export interface Membership extends Span {
  readonly kind: "membership";
  readonly quantifier: Quantifier | undefined;
  readonly negated: boolean;
  readonly operand: Expression;
  readonly members: readonly SetMember[];
}

/** Something that is true or false. */
export type Condition =
  | Comparison
  | Membership
  | (Span & { readonly kind: "present"; readonly operand: Expression })
  | (Span & { readonly kind: "not"; readonly condition: Condition })
  | (Span & { readonly kind: Connective; readonly conditions: readonly Condition[] });
