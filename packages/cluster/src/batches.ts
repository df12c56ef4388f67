import type { Batch } from "@thresher/wtap";

/** What a frame costs in a message, beyond its bytes. */
export const FRAME_OVERHEAD_BYTES = 24;

/** Cuts a batch into ones of at most so many frames and, unless one frame is larger, bytes. */
export function* cutBatch(batch: Batch, maxFrames: number, maxBytes: number): Generator<Batch> {
  const { frames } = batch;
  let ahead: Omit<Batch, "frames"> = batch;
  let start = 0;
  do {
    let end = start;
    for (let bytes = 0; end < frames.length && end - start < maxFrames; end++) {
      bytes += frames[end].capturedLength + FRAME_OVERHEAD_BYTES;
      if (bytes > maxBytes && end > start) break;
    }
    yield { ...ahead, frames: frames.slice(start, end) };
    ahead = { names: [], secrets: [] };
    start = end;
  } while (start < frames.length);
}
