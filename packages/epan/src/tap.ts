/** A channel on which a dissector publishes what it found, for statistics and scripts. */
export interface Tap<T> {
  readonly id: number;
  readonly name: string;
  /** Never set: it only carries the type. */
  readonly data?: T;
}

let nextId = 0;

export function defineTap<T>(name: string): Tap<T> {
  return { id: nextId++, name };
}
