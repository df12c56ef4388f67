/** A map of bounded size. When it is full, the key that was set longest ago makes room. */
export class RecentMap<Key, Value> extends Map<Key, Value> {
  private readonly capacity: number;

  constructor(capacity: number) {
    super();
    this.capacity = capacity;
  }

  override set(key: Key, value: Value): this {
    if (!this.delete(key) && this.size >= this.capacity) this.delete(this.keys().next().value as Key);
    return super.set(key, value);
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
