/** Names one piece of state, which any number of scopes and flows then hold apart. */
export interface StateKey<T> {
  readonly id: number;
  readonly create: () => T;
  /** What a fresh value costs a budget. */
  readonly bytes: number;
}

/** About a dozen fields on a 64-bit V8. */
const TYPICAL_STATE_BYTES = 128;

let nextStateId = 0;

/** Declares a piece of state. The key holds no value, so it can be a module's constant. */
export function defineState<T>(create: () => T, bytes = TYPICAL_STATE_BYTES): StateKey<T> {
  return { id: nextStateId++, create, bytes };
}

/** State with one lifetime, such as a packet's, a file's or an engine's. */
export class Scope {
  private readonly values: unknown[] = [];
  private readonly filledIds: number[] = [];
  private readonly callbacks: (() => void)[] = [];

  /** The key's value, made on first use. */
  get<T>(key: StateKey<T>): T {
    const value = this.values[key.id];
    return value === undefined ? this.set(key, key.create()) : (value as T);
  }

  /** The key's value, if it has one. */
  peek<T>(key: StateKey<T>): T | undefined {
    return this.values[key.id] as T | undefined;
  }

  set<T>(key: StateKey<T>, value: T): T {
    // Filling the gap keeps the array packed, and so its reads fast.
    while (this.values.length <= key.id) this.values.push(undefined);
    if (this.values[key.id] === undefined && value !== undefined) this.filledIds.push(key.id);
    this.values[key.id] = value;
    return value;
  }

  /** Runs a callback once, at the next reset, while the values still stand. The latest runs first. */
  onReset(callback: () => void): void {
    this.callbacks.push(callback);
  }

  /** Drops every value, in time proportional to how many there are. */
  reset(): void {
    while (this.callbacks.length > 0) this.callbacks.pop()?.();
    while (this.filledIds.length > 0) this.values[this.filledIds.pop() as number] = undefined;
  }
}
