import fc from "fast-check";
import { expect, test } from "vitest";
import { Budget, BudgetEntry, BufferPool, defineState, OrderedTree, Scope, SeededMap } from "./index.ts";

test("the budget evicts the least recently used, and counts them", () => {
  const evicted = [];
  class Entry extends BudgetEntry {
    evict() {
      evicted.push(this);
    }
  }
  const [budget, a, b, c] = [new Budget(20), new Entry(), new Entry(), new Entry()];
  for (const entry of [a, b, c]) budget.charge(entry, 10);
  budget.touch(a);
  budget.trim();
  expect([evicted.length, evicted[0] === b, budget.used, budget.evictedOpen]).toEqual([1, true, 20, 1]);
});

test("a scope forgets at its reset, and clears the containers that ask", () => {
  const [scope, key, tree] = [new Scope(), defineState(() => []), new OrderedTree().set(1, "a")];
  scope.get(key).push(1);
  scope.onReset(() => tree.clear());
  scope.reset();
  expect([scope.get(key), tree.size]).toEqual([[], 0]);
});

test("a tree finds the nearest keys", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(50)), fc.nat(50), (keys, sought) => {
      const tree = new OrderedTree();
      for (const key of keys) tree.set(key, key);
      const sorted = keys.toSorted((a, b) => a - b);
      expect([tree.atOrBefore(sought)?.[0], tree.atOrAfter(sought)?.[0]]).toEqual([
        sorted.findLast((key) => key <= sought),
        sorted.find((key) => key >= sought),
      ]);
    }),
  );
  expect(new OrderedTree().set([1, 5], "a").set([2, 0], "b").atOrBefore([1, 9])).toEqual([[1, 5], "a"]);
  expect(new OrderedTree({ ignoreCase: true }).set("Host", 1).get("hOST")).toBe(1);
});

test("a seeded map acts as a Map by content, even when all hashes collide", () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.uint8Array({ maxLength: 2, max: 2 }), fc.boolean())),
      fc.boolean(),
      (steps, collides) => {
        const map = collides
          ? new SeededMap(
              () => 0,
              (a, b) => `${a}` === `${b}`,
            )
          : SeededMap.ofBytes();
        const model = new Map();
        for (const [index, [key, removes]] of steps.entries()) {
          if (removes) expect(map.delete(key)).toBe(model.delete(`${key}`));
          else expect(map.set(key, index).get(key.slice())).toBe(model.set(`${key}`, index).get(`${key}`));
        }
        expect([map.size, [...map].length]).toEqual([model.size, model.size]);
      },
    ),
  );
});

test("a pool reuses a buffer only after the frame that gave it back", () => {
  const pool = new BufferPool(true);
  const buffer = pool.take(3000);
  pool.give(buffer);
  expect(pool.take(3000)).not.toBe(buffer);
  pool.recycle();
  expect(pool.take(4000)).toBe(buffer);
});
