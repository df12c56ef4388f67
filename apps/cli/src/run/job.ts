import type { Pass } from "@thresher/epan";
import type { Batch, Frame } from "@thresher/wtap";
import type { Host } from "../config/host.ts";
import type { Survey } from "./first-pass.ts";
import type { FramePrinter } from "./frame-printer.ts";
import type { Selector } from "./selector.ts";

export interface JobParts {
  readonly host: Host;
  readonly pass: Pass;
  readonly selector: Selector;
  readonly printer: FramePrinter | undefined;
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
}

/** Takes frames through dissection and the filter to the output. It knows neither their source nor the file they go to. */
export class Job {
  readonly parts: JobParts;
  framesRead = 0;
  private revisited = 0;
  private selected = 0;

  constructor(parts: JobParts) {
    this.parts = parts;
  }

  begin(): void {
    const { host, printer } = this.parts;
    if (printer) host.stdout.write(printer.begin());
  }

  /** Calls `keep` with each frame that `-w` writes. Returns whether it wants more. */
  take(batch: Batch, keep?: (frame: Frame) => void): boolean {
    const { pass, survey } = this.parts;
    const limit = survey?.kept.length ?? this.parts.limit;
    if (survey === undefined) pass.session.learn(batch);
    for (const frame of batch.frames) {
      if (this.framesRead >= limit) break;
      if ((survey === undefined || survey.kept[this.framesRead]) && this.process(frame)) keep?.(frame);
      this.framesRead++;
      if (this.selected >= this.parts.selectedLimit) return false;
    }
    return this.framesRead < limit;
  }

  /** Prints what follows the frames, also when they ended in an error. */
  end(): void {
    const { host, pass, printer, isQuiet } = this.parts;
    if (printer) host.stdout.write(printer.end());
    const { evictedOpen } = pass.session.budget;
    if (evictedOpen > 0 && !isQuiet)
      host.warn(`The memory budget dropped ${evictedOpen} open flows or reassemblies. --memory raises it.`);
  }

  /** Returns whether the frame is one to write. */
  private process(frame: Frame): boolean {
    const { host, pass, selector, printer, survey, resetAfter } = this.parts;
    if (resetAfter !== undefined && pass.session.frameCount >= resetAfter) pass.session.reset();
    const packet = selector.select(frame, survey && ++this.revisited);
    if (packet === undefined) return survey?.dependedOn.has(this.revisited) === true;
    if (printer !== undefined) host.stdout.write(printer.print(packet));
    pass.markDisplayed();
    this.selected++;
    if (this.parts.flushesEachFrame) host.stdout.flush();
    return true;
  }
}
