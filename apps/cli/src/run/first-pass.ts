import type { Filter } from "@thresher/dfilter";
import type { Packet, Pass } from "@thresher/epan";
import { type CaptureFile, CaptureFileError } from "@thresher/wtap";
import type { Progress } from "./progress.ts";

/** What the first of two passes leaves for the second. */
export interface Survey {
  /** For each frame that was read, whether the read filter kept it. */
  readonly kept: boolean[];
  /** The frames that hold part of a displayed frame's message. */
  readonly dependedOn: Set<number>;
  /** Why the file could not be read to its end. */
  error?: CaptureFileError;
}

export interface SurveyOptions {
  readonly readFilter: Filter<Packet>;
  /** Given only when frames are written, which is when dependencies matter. */
  readonly displayFilter: Filter<Packet> | undefined;
  readonly limit: number;
}

export async function survey(
  pass: Pass,
  capture: CaptureFile,
  options: SurveyOptions,
  progress: Progress,
): Promise<Survey> {
  const found: Survey = { kept: [], dependedOn: new Set() };
  try {
    for await (const batch of capture.batches()) {
      pass.session.learn(batch);
      for (const frame of batch.frames) {
        const packet = pass.dissect(frame);
        const isKept = options.readFilter.matches(packet);
        found.kept.push(isKept);
        if (!isKept) pass.discard();
        else if (packet.dependencies && options.displayFilter?.matches(packet))
          for (const number of packet.dependencies) found.dependedOn.add(number);
        if (pass.session.frameCount >= options.limit) return found;
      }
      progress.update(found.kept.length, capture);
    }
  } catch (error) {
    if (!(error instanceof CaptureFileError)) throw error;
    found.error = error;
  }
  return found;
}
