export { Budget, BudgetEntry } from "./budget.ts";
export { BufferPool } from "./buffer-pool.ts";
export { hashBytes, hashWord, randomSeed } from "./hash.ts";
export { defineState, Scope, type StateKey } from "./scope.ts";
export { SeededMap } from "./seeded-map.ts";
export { OrderedTree, type TreeKey } from "./tree.ts";
