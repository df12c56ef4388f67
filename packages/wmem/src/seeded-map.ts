import { hashBytes, randomSeed } from "./hash.ts";

/** A map for keys that are equal by content. Its hash has a random seed, so no capture can be made to collide. */
export class SeededMap<Key, Value> implements Iterable<[Key, Value]> {
  private count = 0;
  private readonly buckets = new Map<number, [Key, Value][]>();
  private readonly seed = randomSeed();
  private readonly hash: (seed: number, key: Key) => number;
  private readonly equals: (a: Key, b: Key) => boolean;

  constructor(hash: (seed: number, key: Key) => number, equals: (a: Key, b: Key) => boolean) {
    this.hash = hash;
    this.equals = equals;
  }

  /** A map by byte strings. It keeps the keys that it is given, so copy one that is a view of a frame. */
  static ofBytes<Value>(): SeededMap<Uint8Array, Value> {
    return new SeededMap<Uint8Array, Value>(
      hashBytes,
      (a, b) => a.length === b.length && a.every((byte, i) => byte === b[i]),
    );
  }

  get size(): number {
    return this.count;
  }

  get(key: Key): Value | undefined {
    return this.entry(key)?.[1];
  }

  has(key: Key): boolean {
    return this.entry(key) !== undefined;
  }

  set(key: Key, value: Value): this {
    const entry = this.entry(key);
    if (entry) entry[1] = value;
    else {
      const hash = this.hash(this.seed, key);
      this.buckets.set(hash, [...(this.buckets.get(hash) ?? []), [key, value]]);
      this.count++;
    }
    return this;
  }

  delete(key: Key): boolean {
    const hash = this.hash(this.seed, key);
    const bucket = this.buckets.get(hash) ?? [];
    const rest = bucket.filter(([held]) => !this.equals(held, key));
    if (rest.length > 0) this.buckets.set(hash, rest);
    else this.buckets.delete(hash);
    this.count -= bucket.length - rest.length;
    return rest.length < bucket.length;
  }

  clear(): void {
    this.buckets.clear();
    this.count = 0;
  }

  *[Symbol.iterator](): Iterator<[Key, Value]> {
    for (const bucket of this.buckets.values()) for (const [key, value] of bucket) yield [key, value];
  }

  private entry(key: Key): [Key, Value] | undefined {
    return this.buckets.get(this.hash(this.seed, key))?.find(([held]) => this.equals(held, key));
  }
}
