import type { Filter } from "@thresher/dfilter";
import type { Packet, Pass } from "@thresher/epan";
import type { Batch, CaptureWriter, Frame } from "@thresher/wtap";
import { stdout } from "../terminal.ts";
import type { Survey } from "./first-pass.ts";
import type { FramePrinter } from "./frame-printer.ts";

export interface JobParts {
  readonly pass: Pass;
  readonly filter: Filter<Packet> | undefined;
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
    const { pass, filter, printer, writer, survey, resetAfter } = this.parts;
    if (resetAfter !== undefined && pass.session.frameCount >= resetAfter) pass.session.reset();
    const packet = survey === undefined ? pass.dissect(frame) : pass.dissect(frame, ++this.revisited);
    if (filter !== undefined && !filter.matches(packet)) {
      if (survey?.dependedOn.has(packet.number)) writer?.write(frame);
      return;
    }
    if (printer !== undefined) stdout.write(printer.print(packet));
    writer?.write(frame);
    pass.markDisplayed();
    if (this.parts.flushesEachFrame) stdout.flush();
  }
}
