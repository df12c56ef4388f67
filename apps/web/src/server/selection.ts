import type { Filter } from "@thresher/dfilter";
import type { Packet, Pass } from "@thresher/epan";
import type { Choice } from "../api.ts";
import type { CaptureIndex } from "./capture-index.ts";
import { NumberList } from "./numbers.ts";
import { Turns } from "./turns.ts";

/** The frames that pass a filter and lie in a range of time. It grows as they are found. */
export class Selection {
  readonly choice: Choice;
  private readonly index: CaptureIndex;
  /** Absent where every frame is chosen. */
  private readonly matches: NumberList | undefined;
  private readonly cancelling = new AbortController();
  private lastScanned = 0;

  /** Throws a `FilterError`. */
  constructor(index: CaptureIndex, choice: Choice) {
    this.index = index;
    this.choice = choice;
    const pass = index.session.createPass();
    const filter = choice.filter.trim() ? pass.compileFilter(choice.filter, index.options.filterOptions) : undefined;
    const { reference = 0 } = choice;
    if (reference >= 1 && reference <= index.frameCount) filter?.chooseReference(index.revisit(pass, reference));
    this.matches = filter || choice.range ? new NumberList(Uint32Array) : undefined;
    // It fails only by being cancelled.
    if (this.matches) this.scan(this.matches, pass, filter).catch(() => {});
  }

  get count(): number {
    return this.matches?.length ?? this.index.frameCount;
  }

  get scanned(): number {
    return this.matches ? this.lastScanned : this.index.frameCount;
  }

  frameAt(row: number): number {
    return this.matches?.at(row) ?? row + 1;
  }

  /** The first row whose frame is this one or a later. */
  rowOf(frame: number): number {
    return this.matches?.search(frame) ?? Math.max(0, frame - 1);
  }

  has(frame: number): boolean {
    const row = this.rowOf(frame);
    return row < this.count && this.frameAt(row) === frame;
  }

  /** Calls `visit` with each frame's number, up to the last that a file has or a live capture has by now. */
  async forEach(signal: AbortSignal, visit: (frame: number) => unknown, report?: (share: number) => void) {
    const { index } = this;
    const turns = new Turns();
    const isFile = "size" in index.options.source && index.options.source.size !== undefined;
    const last = isFile ? Number.POSITIVE_INFINITY : index.frameCount;
    const isPending = () => this.scanned < Math.min(last, index.frameCount) || (isFile && index.isReading);
    for (let row = 0; row < this.count ? this.frameAt(row) <= last : isPending(); ) {
      const waiting = row < this.count ? visit(this.frameAt(row++)) : undefined;
      if (waiting instanceof Promise) await waiting;
      if (row < this.count && (row % 16 !== 0 || !turns.isOver)) continue;
      report?.((row < this.count ? this.frameAt(row) : this.scanned) / Math.max(1, index.frameCount));
      await turns.giveWay();
      signal.throwIfAborted();
      this.cancelling.signal.throwIfAborted();
    }
  }

  cancel(): void {
    this.cancelling.abort();
  }

  private async scan(matches: NumberList, pass: Pass, filter: Filter<Packet> | undefined): Promise<void> {
    const { index } = this;
    const { signal } = this.cancelling;
    const [from, to] = this.choice.range ?? [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
    const turns = new Turns();
    while (!signal.aborted && (index.isReading || this.lastScanned < index.frameCount)) {
      if (this.lastScanned === index.frameCount) await index.grown(signal);
      else if (turns.isOver) await turns.giveWay();
      else {
        for (const end = Math.min(index.frameCount, this.lastScanned + 64); this.lastScanned < end; ) {
          const time = index.times.at(this.lastScanned++);
          if (time < from || time > to) continue;
          if (filter === undefined || filter.matches(index.revisit(pass, this.lastScanned)))
            matches.push(this.lastScanned);
        }
      }
    }
  }
}
