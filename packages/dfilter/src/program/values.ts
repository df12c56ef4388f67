import type { Value } from "@thresher/ftypes";
import { keyOf } from "../check/keys.ts";
import type { FieldTerm, Term } from "../check/tree.ts";
import { MAX_COMBINATIONS } from "../limits.ts";
import type { Occurrence, Scheme } from "../scheme.ts";
import { rangeEnd, rangeStart } from "../syntax/ranges.ts";

/** Values are boxed as occurrences are, so that a plain field is tested where it lies, with no copy. */
export type Values = readonly { readonly value: Value }[];
export type Source<R> = (record: R) => Values;

const NONE: Values = [];

/** Turns terms into functions that read their values from a record. */
export class SourceBuilder<R> {
  readonly fields = new Set<string>();
  /** Each loads one field reference from the chosen record. */
  readonly references: ((record: R | undefined) => void)[] = [];
  private readonly scheme: Scheme<R>;

  constructor(scheme: Scheme<R>) {
    this.scheme = scheme;
  }

  source(term: Term): Source<R> {
    if (term.kind === "field") return term.reference ? this.reference(term) : this.field(term);
    if (term.kind === "constant") {
      const values = [term];
      return () => values;
    }
    const args = term.args.map((arg) => this.source(arg));
    if (term.kind === "all") {
      return (record) => {
        const value = term.reduce(args.flatMap((arg) => arg(record).map((box) => box.value)));
        return value === undefined ? NONE : [{ value }];
      };
    }
    return (record) =>
      combine(
        term.apply,
        args.map((arg) => arg(record)),
      );
  }

  private field({ name, layers, raw }: FieldTerm): Source<R> {
    this.fields.add(name);
    const read = this.scheme.reader(name);
    const chosen = (record: R): readonly Occurrence[] => {
      const all = read(record);
      const count = all.reduce((most, { layer }) => Math.max(most, layer), 0);
      // Layers count from 1, and negative ones from the innermost.
      const origin = (from: number) => (from < 0 ? 1 : 0);
      return all.filter(({ layer }) =>
        layers?.some(
          (range) =>
            layer >= rangeStart(range, count) + origin(range.from) &&
            layer < rangeEnd(range, range.kind === "rest" ? count + 1 : count) + origin(range.from),
        ),
      );
    };
    const occurrences = layers ? chosen : read;
    return raw ? (record) => occurrences(record).map((occurrence) => ({ value: occurrence.raw })) : occurrences;
  }

  private reference(term: FieldTerm): Source<R> {
    const read = this.field(term);
    let held = NONE;
    this.references.push((record) => {
      const found = record === undefined ? NONE : read(record);
      held = found.map(({ value }) => ({ value: value instanceof Uint8Array ? new Uint8Array(value) : value }));
    });
    return () => held;
  }
}

function combine(apply: (...values: Value[]) => Value | undefined, lists: readonly Values[]): Values {
  if (lists.every((list) => list.length === 1)) {
    const value = apply(...lists.map((list) => list[0].value));
    return value === undefined ? NONE : [{ value }];
  }
  // Equal values give equal results, so dropping them keeps a chain of operations from growing without bound.
  const distinct =
    lists.length === 1 ? lists : lists.map((list) => [...new Map(list.map((box) => [keyOf(box.value), box])).values()]);
  const total = distinct.reduce((product, list) => product * list.length, 1);
  const results: { value: Value }[] = [];
  for (let index = 0; index < Math.min(total, MAX_COMBINATIONS); index++) {
    let rest = index;
    const value = apply(
      ...distinct.map((list) => {
        const chosen = list[rest % list.length];
        rest = Math.floor(rest / list.length);
        return chosen.value;
      }),
    );
    if (value !== undefined) results.push({ value });
  }
  return results;
}
