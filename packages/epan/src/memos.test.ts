import fc from "fast-check";
import { expect, test } from "vitest";
import { defineNumbersMemo, MemoStore } from "./memos.ts";

test("packed numbers come back as they were, whatever their size", () => {
  const memo = defineNumbersMemo("a", "b", "c");
  const number = fc.oneof(
    fc.constantFrom(0, -1, 2 ** 31, 2 ** 32, Number.NaN),
    fc.integer(),
    fc.double().filter((value) => value !== 0),
  );
  const records = fc.array(fc.record({ a: number, b: number, c: number }, { noNullPrototype: true }));
  const property = fc.property(records, (all) => {
    const store = new MemoStore(true);
    for (const [index, record] of all.entries()) {
      store.begin(index + 1);
      store.add(memo, record);
    }
    expect(all.map((_, index) => store.take(index + 1, memo, []))).toEqual(all);
  });
  fc.assert(property, { seed: 1 });
});
