import type { Filter } from "@thresher/dfilter";
import type { Packet, Pass } from "@thresher/epan";
import type { Batch } from "@thresher/wtap";

export interface SurveyOptions {
  readonly readFilter: Filter<Packet>;
  /** Given only when frames are written, which is when dependencies matter. */
  readonly displayFilter: Filter<Packet> | undefined;
  readonly limit: number;
}

/** The first of two passes, and what it leaves for the second. */
export class Survey {
  /** For each frame that was read, whether the read filter kept it. */
  readonly kept: boolean[] = [];
  /** The frames that hold part of a displayed frame's message. */
  readonly dependedOn = new Set<number>();
  private readonly pass: Pass;
  private readonly options: SurveyOptions;

  constructor(pass: Pass, options: SurveyOptions) {
    this.pass = pass;
    this.options = options;
  }

  /** Returns whether it wants more. */
  take(batch: Batch): boolean {
    const { pass } = this;
    const { readFilter, displayFilter, limit } = this.options;
    if (pass.session.frameCount >= limit) return false;
    pass.session.learn(batch);
    for (const frame of batch.frames) {
      const packet = pass.dissect(frame);
      const isKept = readFilter.matches(packet);
      this.kept.push(isKept);
      if (!isKept) pass.discard();
      else if (packet.dependencies && displayFilter?.matches(packet))
        for (const number of packet.dependencies) this.dependedOn.add(number);
      if (pass.session.frameCount >= limit) return false;
    }
    return true;
  }
}
