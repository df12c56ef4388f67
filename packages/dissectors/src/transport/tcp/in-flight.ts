/** Unacknowledged segments that one direction tracks. */
export const MAX_IN_FLIGHT = 10_000;

/** Whether sequence number `a` comes after `b`, given that they wrap. */
export const isAfter = (a: number, b: number): boolean => ((a - b) | 0) > 0;

/** A segment that awaits its acknowledgement. */
export interface InFlight {
  sequence: number;
  readonly next: number;
  readonly frame: number;
  readonly time: number;
  newer: InFlight | undefined;
}

/** Segments in the order of sending. It keeps their extent, so that the usual case walks none of them. */
export class InFlightQueue {
  oldestInFlight: InFlight | undefined = undefined;
  inFlightCount = 0;
  private newestInFlight: InFlight | undefined = undefined;
  private lowest = 0;
  private highest = 0;
  /** Each segment starts at or after the end of the one before. */
  private isAscending = true;

  send(sequence: number, next: number, frame: number, time: number): void {
    if (this.inFlightCount < MAX_IN_FLIGHT) this.append({ sequence, next, frame, time, newer: undefined });
  }

  /** Drops what is acknowledged, and returns the first segment that ends exactly there. */
  acknowledge(acknowledgement: number): InFlight | undefined {
    let held = this.oldestInFlight;
    if (held === undefined || !isAfter(acknowledgement, this.lowest)) return undefined;
    let exact: InFlight | undefined;
    const { isAscending } = this;
    if (!isAscending) this.inFlightCount = 0;
    for (let newer = held.newer; held !== undefined; held = newer, newer = held?.newer) {
      if (held.next === acknowledgement) exact ??= held;
      if (!isAfter(held.next, acknowledgement)) {
        if (isAscending) this.inFlightCount--;
        continue;
      }
      if (isAfter(acknowledgement, held.sequence)) held.sequence = acknowledgement;
      if (isAscending) {
        this.oldestInFlight = held;
        this.lowest = held.sequence;
        break;
      }
      held.newer = undefined;
      this.append(held);
    }
    if (this.inFlightCount === 0) this.oldestInFlight = this.newestInFlight = undefined;
    return exact;
  }

  forgetInFlight(): void {
    this.oldestInFlight = this.newestInFlight = undefined;
    this.inFlightCount = 0;
  }

  /** The bytes from the first that is unacknowledged to the last. */
  spanInFlight(): number {
    return (this.highest - this.lowest) | 0;
  }

  private append(segment: InFlight): void {
    if (this.inFlightCount++ === 0 || this.newestInFlight === undefined) {
      this.oldestInFlight = segment;
      this.lowest = segment.sequence;
      this.highest = segment.next;
      this.isAscending = true;
    } else {
      this.newestInFlight.newer = segment;
      if (isAfter(this.highest, segment.sequence)) this.isAscending = false;
      if (isAfter(this.lowest, segment.sequence)) this.lowest = segment.sequence;
      if (isAfter(segment.next, this.highest)) this.highest = segment.next;
    }
    this.newestInFlight = segment;
  }
}
