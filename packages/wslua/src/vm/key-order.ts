import { type RawTable, Tag } from "./fengari.ts";

// Lua leaves the order of `pairs` open, but in Wireshark's Lua 5.2 it is the same on every run for keys that are
// numbers, and scripts print their tables of flags in it. So this works out where that Lua would put each key.

const bits = new DataView(new ArrayBuffer(8));

function hashOf(key: number): number {
  bits.setFloat64(0, key + 1);
  return Math.abs((bits.getInt32(0) + bits.getInt32(4)) | 0) % 2 ** 31;
}

/** An instruction holds a size as three bits of mantissa and five of exponent. */
const decodeSize = (code: number) => (code < 8 ? code : ((code & 7) + 8) << ((code >> 3) - 1));

/** A list part, and a scatter table whose free places are taken from the end. */
class Layout {
  private list: (number | undefined)[] = [];
  private nodes: (number | undefined)[] = [];
  private lastFree = 0;

  constructor(listSize: number, hashSize: number) {
    this.allocate(listSize, hashSize);
  }

  get keys(): number[] {
    return [...this.list, ...this.nodes].filter((key) => key !== undefined);
  }

  insert(key: number): void {
    const { nodes } = this;
    if (Number.isInteger(key) && key >= 1 && key <= this.list.length) {
      this.list[key - 1] = key;
      return;
    }
    const home = this.homeOf(key);
    const resident = nodes[home];
    if (nodes.length > 0 && resident === undefined) {
      nodes[home] = key;
      return;
    }
    while (this.lastFree > 0 && nodes[this.lastFree - 1] !== undefined) this.lastFree--;
    if (resident === undefined || this.lastFree === 0) this.grow(key);
    else if (this.homeOf(resident) === home) nodes[--this.lastFree] = key;
    // A key that is not at its own home gives way.
    else [nodes[--this.lastFree], nodes[home]] = [resident, key];
  }

  private homeOf(key: number): number {
    return hashOf(key) % ((this.nodes.length - 1) | 1);
  }

  private allocate(listSize: number, hashSize: number): void {
    this.list = new Array(listSize).fill(undefined);
    this.nodes = new Array(hashSize === 0 ? 0 : 2 ** Math.ceil(Math.log2(hashSize))).fill(undefined);
    this.lastFree = this.nodes.length;
  }

  /** The list part becomes the largest power of two that is more than half used. */
  private grow(key: number): void {
    const all = [...this.list, ...this.nodes.toReversed(), key].filter((each) => each !== undefined);
    const indexes = all.filter((each) => Number.isInteger(each) && each >= 1);
    let [listSize, listed] = [0, 0];
    for (let size = 1; size / 2 < indexes.length; size *= 2) {
      const count = indexes.filter((index) => index <= size).length;
      if (count > size / 2) [listSize, listed] = [size, count];
    }
    this.allocate(listSize, all.length - listed);
    for (const each of all) this.insert(each);
  }
}

interface Known {
  readonly listLength: number;
  readonly last: unknown;
  readonly keys: readonly number[];
}

const known = new WeakMap<RawTable, Known>();

/** A table's keys in Lua 5.2's order. Nothing if one is no number, or if the table is a plain list. */
export function numericKeyOrder(table: RawTable): readonly number[] | undefined {
  const { array, strong, made, l: last } = table;
  if (strong.size === 0 && !made?.C) return undefined;
  const held = known.get(table);
  if (held?.listLength === array.length && held.last === last) return held.keys;
  for (const { key } of strong.values()) if (key.type !== Tag.integer && key.type !== Tag.float) return undefined;
  const layout = new Layout(decodeSize(made?.B ?? 0), decodeSize(made?.C ?? 0));
  let listed = 0;
  for (const entry of strong.values()) {
    while (listed < entry.listed) layout.insert(++listed);
    layout.insert(entry.key.value as number);
  }
  while (listed < array.length) layout.insert(++listed);
  const { keys } = layout;
  known.set(table, { listLength: array.length, last, keys });
  return keys;
}
