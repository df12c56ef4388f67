import { type CaptureOptions, type LiveCapture, openLive } from "@thresher/capture";
import type { CapturedPacket } from "./captured-packet.ts";
import { packetsOf, type ReadOptions } from "./read.ts";
import type { FieldName } from "./values.ts";

type Sources = NonNullable<CaptureOptions["sources"]>;

export interface LiveOptions<Name extends FieldName = FieldName>
  extends ReadOptions<Name>,
    Omit<CaptureOptions, "sources" | "deliver"> {
  /** Called once frames are being captured. The capture has the counts of frames that were taken and lost. */
  readonly onStart?: (capture: Pick<LiveCapture, "counts" | "statistics" | "stop">) => void;
}

/**
 * Captures from one source or several, and yields the packets that pass the display filter. It ends at a stop
 * condition, when `signal` aborts, or when the loop is left. A failure throws a `CaptureError` after the last packet.
 */
export function capture<Name extends FieldName = FieldName>(
  sources: Sources | Sources[number],
  options: LiveOptions<Name> = {},
): AsyncGenerator<CapturedPacket<Name>> {
  return packetsOf(async () => {
    const live = await openLive({ ...options, sources: [sources].flat() });
    try {
      options.onStart?.(live);
    } catch (error) {
      await live.close();
      throw error;
    }
    return live;
  }, options);
}
