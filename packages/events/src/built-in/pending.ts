import { MAX_PENDING, MAX_PIECES } from "../limits.ts";
import type { Event } from "../types.ts";

/** Events that wait, by a key, for what completes them. `close` makes their parent, if any of them is still free. */
export class Pending {
  private readonly groups = new Map<string, Event[]>();
  private readonly close: (children: Event[], isComplete: boolean) => void;

  constructor(close: (children: Event[], isComplete: boolean) => void) {
    this.close = close;
  }

  get(key: string): Event[] {
    return free(this.groups.get(key) ?? []);
  }

  add(key: string, events: readonly Event[]): void {
    const group = this.groups.get(key) ?? [];
    for (const event of events) group.push(event);
    this.groups.set(key, group);
    if (group.length > MAX_PIECES) this.end(key, false);
    // Half go at once, since finding a map's oldest key is slow after many deletions.
    if (this.groups.size > MAX_PENDING)
      for (const oldest of [...this.groups.keys()].slice(0, MAX_PENDING / 2)) this.end(oldest, false);
  }

  end(key: string, isComplete: boolean): void {
    const children = this.get(key);
    this.groups.delete(key);
    if (children.length > 0) this.close(children, isComplete);
  }

  /** Forgets those that have found a parent meanwhile. */
  prune(key: string): void {
    const waiting = this.get(key);
    if (waiting.length > 0) this.groups.set(key, waiting);
    else this.groups.delete(key);
  }

  endAll(): void {
    for (const key of [...this.groups.keys()]) this.end(key, false);
  }

  clear(): void {
    this.groups.clear();
  }
}

/** Those without a parent. One frame can end a message and begin the next, and then belongs to the first. */
export function free(events: readonly Event[]): Event[] {
  return [...new Set(events)].filter((event) => event.parent === undefined);
}

/** The same text for both directions of a conversation. */
export function endpointsOf(frame: Event): string {
  const ends = (["sender", "receiver"] as const).map(
    (side) => `${frame.query(`${side}.address`)} ${frame.query(`${side}.port`)}`,
  );
  return ends.sort().join(" ");
}
