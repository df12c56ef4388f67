import { type CaptureInterface, type Frame, type FrameDetails, frameBytes } from "@thresher/wtap";

const NUMBERS_PER_FRAME = 6;
const NO_INTERFACE = -1;

/** Frames in a form that moves between threads without a copy. */
export interface PackedFrames {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly numbers: Float64Array<ArrayBuffer>;
  /** By the frame's index. */
  readonly details: Map<number, FrameDetails>;
}

/** The memory that a frame takes once it is packed. */
export function packedSize(frame: Frame): number {
  return frame.capturedLength + NUMBERS_PER_FRAME * Float64Array.BYTES_PER_ELEMENT;
}

export function pack(frames: readonly Frame[]): PackedFrames {
  const bytes = new Uint8Array(frames.reduce((sum, frame) => sum + frame.capturedLength, 0));
  const numbers = new Float64Array(frames.length * NUMBERS_PER_FRAME);
  const details = new Map<number, FrameDetails>();
  for (let index = 0, offset = 0, at = 0; index < frames.length; index++) {
    const frame = frames[index];
    bytes.set(frameBytes(frame), offset);
    offset += frame.capturedLength;
    numbers[at++] = frame.capturedLength;
    numbers[at++] = frame.length;
    numbers[at++] = frame.seconds;
    numbers[at++] = frame.nanoseconds;
    numbers[at++] = frame.encapsulation;
    numbers[at++] = frame.interface?.id ?? NO_INTERFACE;
    if (frame.details) details.set(index, detached(frame.details));
  }
  return { bytes, numbers, details };
}

/** A view would take its whole chunk along. */
function detached(details: FrameDetails): FrameDetails {
  return details.pseudoHeader ? { ...details, pseudoHeader: Uint8Array.from(details.pseudoHeader) } : details;
}

export function unpack({ bytes, numbers, details }: PackedFrames, interfaces: readonly CaptureInterface[]): Frame[] {
  const frames: Frame[] = [];
  for (let at = 0, offset = 0; at < numbers.length; at += NUMBERS_PER_FRAME) {
    // As small integers, these keep the shape that frames from files have.
    const capturedLength = numbers[at] | 0;
    frames.push({
      buffer: bytes,
      offset,
      capturedLength,
      length: numbers[at + 1] >>> 0,
      seconds: numbers[at + 2],
      nanoseconds: numbers[at + 3] >>> 0,
      encapsulation: numbers[at + 4] | 0,
      interface: interfaces[numbers[at + 5]],
      section: 0,
      details: details.get(frames.length),
    });
    offset += capturedLength;
  }
  return frames;
}
