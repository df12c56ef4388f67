import sorted from "sorted-btree";

/** Bundlers hand over a CommonJS module's default export, and Node the object that holds it. */
const BTree = (sorted.default ?? sorted) as typeof sorted.default;

/** A number, a string, or a list of numbers that is ordered by its first difference. */
export type TreeKey = number | string | readonly number[];

function compareKeys(a: TreeKey, b: TreeKey): number {
  if (typeof a !== "object" || typeof b !== "object") return a < b ? -1 : a > b ? 1 : 0;
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** A map in the order of its keys, which also finds the nearest key. */
export class OrderedTree<Key extends TreeKey, Value> implements Iterable<[Key, Value]> {
  private readonly tree: InstanceType<typeof BTree<Key, Value>>;

  constructor({ ignoreCase = false } = {}) {
    const folded = (key: TreeKey) => (typeof key === "string" ? key.toLowerCase() : key);
    this.tree = new BTree<Key, Value>(
      undefined,
      ignoreCase ? (a, b) => compareKeys(folded(a), folded(b)) : compareKeys,
    );
  }

  get size(): number {
    return this.tree.size;
  }

  get(key: Key): Value | undefined {
    return this.tree.get(key);
  }

  has(key: Key): boolean {
    return this.tree.has(key);
  }

  set(key: Key, value: Value): this {
    this.tree.set((typeof key === "object" ? [...key] : key) as Key, value);
    return this;
  }

  delete(key: Key): boolean {
    return this.tree.delete(key);
  }

  clear(): void {
    this.tree.clear();
  }

  /** The entry with the greatest key that is at most `key`. */
  atOrBefore(key: Key): [Key, Value] | undefined {
    return this.tree.getPairOrNextLower(key);
  }

  /** The entry with the least key that is at least `key`. */
  atOrAfter(key: Key): [Key, Value] | undefined {
    return this.tree.getPairOrNextHigher(key);
  }

  [Symbol.iterator](): Iterator<[Key, Value]> {
    return this.tree.entries();
  }
}
