import type { Filter } from "@thresher/dfilter";
import type { Packet, Pass } from "@thresher/epan";
import type { Frame } from "@thresher/wtap";

/** The choice of strategy is made anew after this many frames. */
const WINDOW = 256;
/** Up to this many matches in a window, dissecting those twice costs less than dissecting all in full. */
const MAX_MATCHES = WINDOW / 4;

export interface Screening {
  readonly pass: Pass;
  readonly filter: Filter<Packet>;
}

/** Dissects frames, and picks those that pass the display filter. */
export class Selector {
  private readonly pass: Pass;
  private readonly filter: Filter<Packet> | undefined;
  private readonly screening: Screening | undefined;
  private readonly skimming: Screening | undefined;
  private isScreening: boolean;
  private frames = 0;
  private matches = 0;

  /** `screening` is the same filter on a pass that builds nothing else. While few frames match, it goes first. */
  constructor(pass: Pass, filter: Filter<Packet> | undefined, screening?: Screening, skimming?: Screening) {
    this.skimming = skimming;
    this.pass = pass;
    this.filter = filter;
    this.screening = screening;
    this.isScreening = screening !== undefined;
  }

  /** Dissects a frame that will not be printed, on the pass for that, and says whether it passes the filter. */
  skim(frame: Frame, number?: number): boolean {
    const { skimming } = this;
    if (skimming === undefined) return this.select(frame, number) !== undefined;
    return skimming.filter.matches(skimming.pass.dissect(frame, number));
  }

  /** The dissected frame, if it is to be displayed. A number revisits that frame. */
  select(frame: Frame, number?: number): Packet | undefined {
    const { pass, filter, screening } = this;
    let packet: Packet | undefined;
    if (this.isScreening && screening !== undefined) {
      if (screening.filter.matches(screening.pass.dissect(frame))) packet = pass.replay();
    } else {
      packet = pass.dissect(frame, number);
      if (filter !== undefined && !filter.matches(packet)) packet = undefined;
    }
    if (packet !== undefined) this.matches++;
    if (++this.frames === WINDOW) {
      this.isScreening = screening !== undefined && this.matches <= MAX_MATCHES;
      this.frames = this.matches = 0;
    }
    return packet;
  }
}
