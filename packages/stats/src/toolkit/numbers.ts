import type { Packet } from "@thresher/epan";
import type { Time } from "@thresher/ftypes";

export const toSeconds = ({ seconds, nanoseconds }: Time): number => seconds + nanoseconds / 1e9;
export const toMilliseconds = ({ seconds, nanoseconds }: Time): number => seconds * 1e3 + nanoseconds / 1e6;
export const toNanoseconds = ({ seconds, nanoseconds }: Time): number => seconds * 1e9 + nanoseconds;

/** The seconds from the capture's first frame to this one. */
export const elapsed = (packet: Packet): number => toSeconds(packet.relativeTime);

/** The entries of both lists, with `join` applied to those that share a key. */
export function mergeBy<T>(
  a: readonly T[],
  b: readonly T[],
  keyOf: (entry: T) => string | number,
  join: (a: T, b: T) => T,
): T[] {
  const merged = new Map<string | number, T>();
  for (const entry of [...a, ...b]) {
    const held = merged.get(keyOf(entry));
    merged.set(keyOf(entry), held === undefined ? entry : join(held, entry));
  }
  return [...merged.values()];
}

export const byFirstFrame = (a: { firstFrame: number }, b: { firstFrame: number }): number =>
  a.firstFrame - b.firstFrame;

/** How often something was seen. */
export interface Count<Key extends string | number = string> {
  readonly key: Key;
  count: number;
  readonly firstFrame: number;
}

/** Counts by key, and remembers the order in which the keys came. */
export class Tally<Key extends string | number = string> {
  private readonly entries = new Map<Key, Count<Key>>();

  add(key: Key, packet: Packet): void {
    const entry = this.entries.get(key);
    if (entry) entry.count++;
    else this.entries.set(key, { key, count: 1, firstFrame: packet.number });
  }

  counts(): Count<Key>[] {
    return [...this.entries.values()].map((entry) => ({ ...entry }));
  }
}

export function mergeCounts<Key extends string | number>(
  a: readonly Count<Key>[],
  b: readonly Count<Key>[],
): Count<Key>[] {
  const join = (x: Count<Key>, y: Count<Key>) => ({
    key: x.key,
    count: x.count + y.count,
    firstFrame: Math.min(x.firstFrame, y.firstFrame),
  });
  return mergeBy(a, b, ({ key }) => key, join).sort(byFirstFrame);
}
