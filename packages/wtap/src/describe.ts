import { CaptureFileError } from "./errors.ts";
import { isBefore } from "./merge.ts";
import type { CaptureInfo, FrameSource } from "./source.ts";

interface Moment {
  readonly seconds: number;
  readonly nanoseconds: number;
}

export interface CaptureSummary extends CaptureInfo {
  frameCount: number;
  /** The frames' bytes on the wire, and in the capture. */
  bytes: number;
  capturedBytes: number;
  earliest: Moment | undefined;
  latest: Moment | undefined;
  /** No frame is earlier than one before it. */
  inOrder: boolean;
  encapsulations: number[];
  /** Why the capture could not be read to its end. The figures cover what came before. */
  error: CaptureFileError | undefined;
}

/** Reads a capture to its end, without dissecting it. */
export async function describeCapture(source: FrameSource): Promise<CaptureSummary> {
  const totals = { frameCount: 0, bytes: 0, capturedBytes: 0, inOrder: true };
  const encapsulations = new Set<number>();
  let earliest: Moment | undefined;
  let latest: Moment | undefined;
  let error: CaptureFileError | undefined;
  try {
    for await (const { frames } of source.batches()) {
      for (const frame of frames) {
        totals.frameCount++;
        totals.bytes += frame.length;
        totals.capturedBytes += frame.capturedLength;
        encapsulations.add(frame.encapsulation);
        if (frame.details?.untimed) continue;
        const moment = { seconds: frame.seconds, nanoseconds: frame.nanoseconds };
        if (earliest === undefined || isBefore(moment, earliest)) earliest = moment;
        if (latest !== undefined && isBefore(moment, latest)) totals.inOrder = false;
        else latest = moment;
      }
    }
  } catch (thrown) {
    if (!(thrown instanceof CaptureFileError)) throw thrown;
    error = thrown;
  }
  return { ...source.info, ...totals, earliest, latest, encapsulations: [...encapsulations], error };
}
