/** A map of bounded size. When it is full, the keys that were set longest ago make room. */
export class RecentMap<Key, Value> extends Map<Key, Value> {
  private readonly capacity: number;

  constructor(capacity: number) {
    super();
    this.capacity = capacity;
  }

  override set(key: Key, value: Value): this {
    if (!this.delete(key) && this.size >= this.capacity) this.makeRoom();
    return super.set(key, value);
  }

  /** Finding the oldest key walks past all that were deleted before it, so a large map drops many at once. */
  private makeRoom(): void {
    let left = Math.max(1, this.capacity >> 6);
    for (const key of this.keys()) {
      this.delete(key);
      if (--left === 0) return;
    }
  }

  /** The key's value, made and stored if it had none. */
  obtain(key: Key, create: () => Value): Value {
    let value = this.get(key);
    if (value === undefined) {
      value = create();
      this.set(key, value);
    }
    return value;
  }
}
