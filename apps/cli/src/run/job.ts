import type { Pass } from "@thresher/epan";
import type { Printer } from "@thresher/print";
import type { Batch, Frame } from "@thresher/wtap";
import type { Host } from "../config/host.ts";
import type { Setup } from "../config/setup.ts";
import type { Survey } from "./first-pass.ts";
import type { Selector } from "./selector.ts";
import type { Statistics } from "./statistics.ts";

export interface JobParts {
  readonly host: Host;
  readonly setup: Setup;
  readonly pass: Pass;
  readonly selector: Selector;
  readonly printer: Printer | undefined;
  readonly statistics: Statistics | undefined;
  /** With two passes the first, which must have had its frames before the job gets any. */
  readonly survey: Survey | undefined;
  /** Frames to read. */
  readonly limit: number;
  /** Frames to pass the filter. */
  readonly selectedLimit: number;
  /** Frames after which all state is forgotten. */
  readonly resetAfter: number | undefined;
  readonly flushesEachFrame: boolean;
  readonly isQuiet: boolean;
  readonly savesNames: boolean;
}

/** Takes frames through dissection and the filter to the output. It knows neither their source nor the file they go to. */
export class Job {
  readonly parts: JobParts;
  framesRead = 0;
  private revisited = 0;

  constructor(parts: JobParts) {
    this.parts = parts;
  }

  begin(): void {
    this.parts.printer?.begin();
  }

  /** Calls `keep` with each frame that `-w` writes. Returns whether it wants more. */
  take(batch: Batch, keep?: (frame: Frame) => void): boolean {
    return this.walk(batch, (frame, number) => {
      if (this.process(frame, number)) keep?.(frame);
    });
  }

  /** Leaves all state as `take` would, and prints nothing: another thread or worker has these frames. */
  follow(batch: Batch): boolean {
    const { pass, selector } = this.parts;
    return this.walk(batch, (frame, number) => {
      if (selector.skim(frame, number)) pass.markDisplayed();
    });
  }

  /** Prints what follows the frames, also when they ended in an error. */
  end(): void {
    const { host, pass, printer, isQuiet } = this.parts;
    printer?.end();
    this.parts.statistics?.print();
    this.parts.setup.events?.finish();
    this.parts.setup.plugins?.finish();
    const { evictedOpen } = pass.session.budget;
    if (evictedOpen > 0 && !isQuiet)
      host.warn(`The memory budget dropped ${evictedOpen} open flows or reassemblies. --memory raises it.`);
  }

  /** `visit` is given the frame's number in a second pass. */
  private walk(batch: Batch, visit: (frame: Frame, number: number | undefined) => void): boolean {
    const { pass, survey, resetAfter, selectedLimit } = this.parts;
    const { session } = pass;
    const limit = survey?.kept.length ?? this.parts.limit;
    const wantsMore = () => this.framesRead < limit && session.displayedCount < selectedLimit;
    if (survey === undefined) session.learn(batch);
    for (const frame of batch.frames) {
      if (!wantsMore()) break;
      if (resetAfter !== undefined && session.frameCount >= resetAfter) session.reset();
      if (survey === undefined || survey.kept[this.framesRead]) visit(frame, survey && ++this.revisited);
      this.framesRead++;
    }
    return wantsMore();
  }

  /** Returns whether the frame is one to write. */
  private process(frame: Frame, number: number | undefined): boolean {
    const { host, pass, selector, printer, survey } = this.parts;
    const packet = selector.select(frame, number);
    if (packet === undefined) return survey?.dependedOn.has(this.revisited) === true;
    printer?.print(packet);
    pass.markDisplayed();
    if (this.parts.flushesEachFrame) host.stdout.flush();
    return true;
  }
}
