import { linkTypeOfEncapsulation } from "./encapsulation.ts";
import type { CaptureInterface, Frame } from "./frame.ts";
import { type Batch, BatchBuilder, emptyInfo, type FrameSource } from "./source.ts";

interface Input {
  readonly source: FrameSource;
  readonly batches: AsyncIterator<Batch>;
  frames: readonly Frame[];
  next: number;
  /** Stands in for the interface of a format that describes none. */
  implied?: CaptureInterface;
}

/** Interleaves captures by time. Frames of equal time keep the order of `sources`. */
export function mergeCaptures(sources: readonly FrameSource[]): FrameSource {
  const merged = new BatchBuilder(emptyInfo("pcapng"));
  const { info } = merged;
  const close = async (): Promise<void> => void (await Promise.all(sources.map((source) => source.close())));

  async function refill(input: Input): Promise<boolean> {
    while (input.next === input.frames.length) {
      const { done, value } = await input.batches.next();
      if (done) return false;
      for (const name of value.names) merged.ahead().names.push(name);
      for (const secrets of value.secrets) merged.ahead().secrets.push(secrets);
      input.frames = value.frames;
      input.next = 0;
    }
    return true;
  }

  function withInterface(input: Input, frame: Frame): Frame {
    const linkType = frame.interface ? undefined : linkTypeOfEncapsulation(frame.encapsulation);
    if (linkType === undefined) return frame;
    if (input.implied?.encapsulation !== frame.encapsulation) {
      const { snapLength, timePrecision } = input.source.info;
      input.implied = { id: 0, encapsulation: frame.encapsulation, linkType, snapLength, timePrecision };
    }
    return { ...frame, interface: input.implied };
  }

  async function* batches(): AsyncGenerator<Batch> {
    try {
      const inputs: Input[] = [];
      for (const source of sources) {
        const input = { source, batches: source.batches()[Symbol.asyncIterator](), frames: [], next: 0 };
        if (await refill(input)) inputs.push(input);
        info.comments.push(...source.info.comments);
        info.encapsulation ??= source.info.encapsulation;
        info.timePrecision = Math.max(info.timePrecision, source.info.timePrecision);
      }
      while (inputs.length > 0) {
        const input = inputs.reduce((a, b) => (isBefore(b.frames[b.next], a.frames[a.next]) ? b : a));
        merged.frames.push(withInterface(input, input.frames[input.next++]));
        if (input.next < input.frames.length) continue;
        yield* merged.take();
        if (!(await refill(input))) inputs.splice(inputs.indexOf(input), 1);
      }
      yield* merged.take();
    } finally {
      await close();
    }
  }

  return { info, batches, close };
}

export function isBefore(
  a: Pick<Frame, "seconds" | "nanoseconds">,
  b: Pick<Frame, "seconds" | "nanoseconds">,
): boolean {
  return a.seconds < b.seconds || (a.seconds === b.seconds && a.nanoseconds < b.nanoseconds);
}
