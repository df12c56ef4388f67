/** Bytes in the order of their stream, or a count of bytes that the capture lacks. */
export interface Stretch<Mark> {
  readonly mark: Mark;
  readonly bytes: Uint8Array;
  readonly missing?: number;
}

/** Segments that wait behind a gap. Past it, the gap counts as lost. */
export const MAX_WAITING_SEGMENTS = 16_384;

/** Puts one direction of a stream in order, and drops what is sent twice. Sequence numbers wrap at 32 bits. */
export class Sequencer<Mark> {
  private next: number | undefined = undefined;
  /** By sequence number. */
  private readonly waiting: (Stretch<Mark> & { sequence: number })[] = [];
  private readonly deliver: (stretch: Stretch<Mark>) => void;

  constructor(deliver: (stretch: Stretch<Mark>) => void) {
    this.deliver = deliver;
  }

  add(sequence: number, bytes: Uint8Array, mark: Mark): void {
    const { waiting } = this;
    this.next ??= sequence;
    if (bytes.length === 0) return;
    let at = waiting.length;
    while (at > 0 && ((waiting[at - 1].sequence - sequence) | 0) > 0) at--;
    const isEarly = ((sequence - this.next) | 0) > 0;
    waiting.splice(at, 0, { sequence, mark, bytes: isEarly ? new Uint8Array(bytes) : bytes });
    this.drain();
    if (waiting.length > MAX_WAITING_SEGMENTS) this.skipGap();
  }

  /** The other side has all bytes before `sequence`, so a gap before it will never be filled. */
  acknowledge(sequence: number): void {
    while (this.waiting.length > 0 && ((sequence - this.waiting[0].sequence) | 0) > 0) this.skipGap();
  }

  private skipGap(): void {
    const [{ sequence, mark }] = this.waiting;
    this.deliver({ mark, bytes: new Uint8Array(0), missing: (sequence - (this.next ?? 0)) | 0 });
    this.next = sequence;
    this.drain();
  }

  private drain(): void {
    const { waiting } = this;
    for (let next = this.next ?? 0; waiting.length > 0; this.next = next) {
      const { sequence, bytes, mark } = waiting[0];
      const known = (next - sequence) | 0;
      if (known < 0) return;
      waiting.shift();
      if (known >= bytes.length) continue;
      this.deliver({ mark, bytes: bytes.subarray(known) });
      next = (sequence + bytes.length) | 0;
    }
  }
}
