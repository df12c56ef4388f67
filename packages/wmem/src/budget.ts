/** State that outlives its frame and can be given up when memory runs short. */
export abstract class BudgetEntry {
  /** Neighbours in the order of use. Only a `Budget` writes them. */
  older: BudgetEntry | undefined = undefined;
  newer: BudgetEntry | undefined = undefined;
  chargedBytes = 0;

  /** Whether evicting this entry now could change what later frames show. */
  get open(): boolean {
    return true;
  }

  /** Drops the entry from whatever holds it. The budget has already released it. */
  abstract evict(): void;

  /** As `evict`, but keeps what it takes to dissect earlier frames again. Says whether later frames could miss the rest. */
  retire(): boolean {
    this.evict();
    return this.open;
  }
}

/** One limit on all kept state. The entries themselves form the least-recently-used list, so using one allocates nothing. */
export class Budget {
  readonly limitBytes: number;
  /** Bytes charged at present. It may pass the limit until the next `trim`. */
  used = 0;
  /** How many entries were still open when they were evicted. */
  evictedOpen = 0;
  private oldest: BudgetEntry | undefined = undefined;
  private newest: BudgetEntry | undefined = undefined;

  constructor(limitBytes: number) {
    if (!(limitBytes > 0))
      throw new RangeError(`A memory budget must be a positive number of bytes, not ${limitBytes}`);
    this.limitBytes = limitBytes;
  }

  /** Adds to an entry's charge, or takes from it, and counts as a use. */
  charge(entry: BudgetEntry, deltaBytes: number): void {
    const delta = Math.max(deltaBytes, -entry.chargedBytes);
    entry.chargedBytes += delta;
    this.used += delta;
    this.touch(entry);
  }

  /** Makes an entry the last to be evicted. */
  touch(entry: BudgetEntry): void {
    if (entry === this.newest) return;
    this.unlink(entry);
    entry.older = this.newest;
    if (this.newest === undefined) this.oldest = entry;
    else this.newest.newer = entry;
    this.newest = entry;
  }

  /** Forgets an entry and refunds its charge, without calling `evict`. */
  release(entry: BudgetEntry): void {
    this.unlink(entry);
    this.used -= entry.chargedBytes;
    entry.chargedBytes = 0;
  }

  /** Evicts until the limit holds. Call it between frames, so that no dissector loses state that it is using. */
  trim(retires = false): void {
    while (this.used > this.limitBytes && this.oldest !== undefined) {
      const entry = this.oldest;
      this.release(entry);
      if (retires ? entry.retire() : entry.open) this.evictedOpen++;
      if (!retires) entry.evict();
      // Giving bytes up charges the entry anew.
      this.release(entry);
    }
  }

  /** Evicts everything, and counts none of it as lost. */
  clear(): void {
    for (let entry = this.oldest; entry !== undefined; entry = this.oldest) {
      this.release(entry);
      entry.evict();
    }
  }

  private unlink(entry: BudgetEntry): void {
    const { older, newer } = entry;
    if (older !== undefined) older.newer = newer;
    else if (this.oldest === entry) this.oldest = newer;
    if (newer !== undefined) newer.older = older;
    else if (this.newest === entry) this.newest = older;
    entry.older = undefined;
    entry.newer = undefined;
  }
}
