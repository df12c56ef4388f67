import type { Pass } from "@thresher/epan";
import type { Batch, CaptureWriter, Frame } from "@thresher/wtap";
import { stdout } from "../terminal.ts";
import type { Survey } from "./first-pass.ts";
import type { FramePrinter } from "./frame-printer.ts";
import type { Selector } from "./selector.ts";

export interface JobParts {
  readonly pass: Pass;
  readonly selector: Selector;
  readonly printer: FramePrinter | undefined;
  readonly writer: CaptureWriter | undefined;
  /** Frames to read. */
  readonly limit: number;
  /** Frames after which all state is forgotten. */
  readonly resetAfter: number | undefined;
  readonly flushesEachFrame: boolean;
  readonly survey: Survey | undefined;
}

/** Takes frames through dissection and the filter to the output. */
export class Job {
  framesRead = 0;
  private revisited = 0;
  private readonly parts: JobParts;

  constructor(parts: JobParts) {
    this.parts = parts;
  }

  /** Returns whether it wants more. */
  take(batch: Batch): boolean {
    const { pass, writer, survey, limit } = this.parts;
    if (survey === undefined) pass.session.learn(batch);
    writer?.writeNames(batch.names);
    for (const secrets of batch.secrets) writer?.writeSecrets(secrets);
    for (const frame of batch.frames) {
      if (survey === undefined || survey.kept[this.framesRead]) this.process(frame);
      if (++this.framesRead >= limit) return false;
    }
    return true;
  }

  private process(frame: Frame): void {
    const { pass, selector, printer, writer, survey, resetAfter } = this.parts;
    if (resetAfter !== undefined && pass.session.frameCount >= resetAfter) pass.session.reset();
    const packet = selector.select(frame, survey && ++this.revisited);
    if (packet === undefined) {
      if (survey?.dependedOn.has(this.revisited)) writer?.write(frame);
      return;
    }
    if (printer !== undefined) stdout.write(printer.print(packet));
    writer?.write(frame);
    pass.markDisplayed();
    if (this.parts.flushesEachFrame) stdout.flush();
  }
}
