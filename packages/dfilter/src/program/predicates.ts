import type { Value } from "@thresher/ftypes";
import { bytesSearch, containsBytes } from "../bytes.ts";
import { byteString, bytesOf, type Interval, keyOf } from "../check/keys.ts";
import type { Test } from "../check/tree.ts";
import type { Quantifier } from "../syntax/tree.ts";
import { indexIntervals } from "./key-set.ts";
import type { Source, SourceBuilder } from "./values.ts";

/** A test with no logic in it. */
export type Leaf = Exclude<Test, { kind: "not" | "and" | "or" | "xor" }>;
export type Predicate<R> = (record: R) => boolean;
type Relation = Extract<Test, { kind: "compare" }>["relation"];

const NOT_ASCII = /[^\0-~]/;

export function compileLeaf<R>(test: Leaf, builder: SourceBuilder<R>): Predicate<R> {
  if (test.kind === "compare") return compileComparison(test, builder);
  const source = builder.source(test.term);
  if (test.kind === "in") return compileMembership(test, source, builder);
  if (test.kind === "matches") {
    const subject = (value: Value) =>
      typeof value === "string" && !NOT_ASCII.test(value) ? value : byteString(bytesOf(value));
    return quantified(test.quantifier, source, (value) => test.test(subject(value)));
  }
  if (test.kind === "exists") return (record) => source(record).length > 0;
  return quantified("any", source, (value) =>
    value instanceof Uint8Array ? value.some(Boolean) : Boolean(keyOf(value)),
  );
}

/** Either way a field that is absent fails. */
function quantified<R>(quantifier: Quantifier, source: Source<R>, holds: (value: Value) => boolean): Predicate<R> {
  const decisive = quantifier === "any";
  return (record) => {
    const values = source(record);
    for (let i = 0; i < values.length; i++) if (holds(values[i].value) === decisive) return decisive;
    return !decisive && values.length > 0;
  };
}

function ordering(relation: Exclude<Relation, "contains">, { low, high }: Interval): (value: Value) => boolean {
  if (relation === "<") return (value) => keyOf(value) < low;
  if (relation === "<=") return (value) => keyOf(value) <= high;
  if (relation === ">") return (value) => keyOf(value) > high;
  if (relation === ">=") return (value) => keyOf(value) >= low;
  const wanted = relation === "==";
  if (low === high) return (value) => (keyOf(value) === low) === wanted;
  return (value) => {
    const key = keyOf(value);
    return (key >= low && key <= high) === wanted;
  };
}

function containing(part: Value): (value: Value) => boolean {
  if (typeof part === "string") return (value) => part !== "" && typeof value === "string" && value.includes(part);
  return (value) => containsBytes(bytesOf(value), bytesOf(part));
}

function compileComparison<R>(
  { quantifier, relation, left, right }: Leaf & { kind: "compare" },
  builder: SourceBuilder<R>,
): Predicate<R> {
  const source = builder.source(left);
  if (right.kind === "constant") {
    if (relation !== "contains") return quantified(quantifier, source, ordering(relation, right));
    if (!(right.value instanceof Uint8Array)) return quantified(quantifier, source, containing(right.value));
    const search = bytesSearch(right.value);
    return quantified(quantifier, source, (value) => search(bytesOf(value)));
  }
  const others = builder.source(right);
  return (record) => {
    const values = source(record);
    const against = (other: Value) => {
      const holds =
        relation === "contains" ? containing(other) : ordering(relation, { low: keyOf(other), high: keyOf(other) });
      return quantified(quantifier, () => values, holds)(record);
    };
    return quantified(quantifier, others, against)(record);
  };
}

function compileMembership<R>(test: Leaf & { kind: "in" }, source: Source<R>, builder: SourceBuilder<R>): Predicate<R> {
  const { quantifier, negated, members } = test;
  const fixed: Interval[] = [];
  const varying: [low: Source<R>, high: Source<R> | undefined][] = [];
  for (const { low, high } of members) {
    if (low.kind === "constant" && high.kind === "constant") fixed.push({ low: low.low, high: high.high });
    else varying.push([builder.source(low), low === high ? undefined : builder.source(high)]);
  }
  const isFixedMember = indexIntervals(fixed);
  if (varying.length === 0) return quantified(quantifier, source, (value) => isFixedMember(keyOf(value)) !== negated);
  return (record) => {
    const isMember = (value: Value) => {
      const key = keyOf(value);
      const within = ([low, high]: (typeof varying)[number]) =>
        high
          ? low(record).some((box) => keyOf(box.value) <= key) && high(record).some((box) => keyOf(box.value) >= key)
          : low(record).some((box) => keyOf(box.value) === key);
      return isFixedMember(key) || varying.some(within);
    };
    return quantified(quantifier, source, (value) => isMember(value) !== negated)(record);
  };
}
