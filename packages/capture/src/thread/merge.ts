import type { Frame } from "@thresher/wtap";

/** How long a frame waits for an older one from a quiet source. It exceeds the kernel's delay. */
export const MERGE_DELAY_MS = 40;

interface Run {
  readonly frames: readonly Frame[];
  readonly arrived: number;
  next: number;
}

interface Lane {
  readonly runs: Run[];
  held: number;
  ended: boolean;
}

function isEarlier(a: Frame, b: Frame): boolean {
  return a.seconds < b.seconds || (a.seconds === b.seconds && a.nanoseconds < b.nanoseconds);
}

/** Merges the frames of several sources by time. Those of one source keep their order. */
export class Merger {
  readonly #lanes: Lane[];

  constructor(sources: number) {
    this.#lanes = Array.from({ length: sources }, () => ({ runs: [], held: 0, ended: false }));
  }

  add(source: number, frames: readonly Frame[], now: number): void {
    if (frames.length === 0) return;
    this.#lanes[source].runs.push({ frames, arrived: now, next: 0 });
    this.#lanes[source].held += frames.length;
  }

  /** No frame need wait for this source any more. */
  end(source: number): void {
    this.#lanes[source].ended = true;
  }

  /** How many frames of a source are waiting. */
  held(source: number): number {
    return this.#lanes[source].held;
  }

  /** Emits, oldest first, each frame that nothing older can precede or that has waited long enough. */
  release(now: number, emit: (frame: Frame, source: number) => void): void {
    const lanes = this.#lanes;
    for (;;) {
      let oldest: Run | undefined;
      let source = 0;
      let awaited = false;
      let overdue = false;
      for (let index = 0; index < lanes.length; index++) {
        const { runs, ended } = lanes[index];
        if (runs.length === 0) {
          awaited ||= !ended;
          continue;
        }
        const run = runs[0];
        overdue ||= now - run.arrived >= MERGE_DELAY_MS;
        if (!oldest || isEarlier(run.frames[run.next], oldest.frames[oldest.next])) {
          oldest = run;
          source = index;
        }
      }
      if (!oldest || (awaited && !overdue)) return;
      const frame = oldest.frames[oldest.next++];
      lanes[source].held--;
      if (oldest.next === oldest.frames.length) lanes[source].runs.shift();
      emit(frame, source);
    }
  }
}
