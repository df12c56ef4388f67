import type { Packet } from "@thresher/epan";
import type { Time } from "@thresher/ftypes";
import { type Field, type Item, Phrase } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import type { StateKey } from "@thresher/wmem";

/** Time within one flow, as a single number of nanoseconds since its first frame. That is exact for 104 days. */
export class FlowClock {
  /** The index that `tcp.stream` or `udp.stream` shows, or -1 before the flow's first frame. */
  stream = -1;
  now = 0;
  sincePrevious = 0;
  private startSeconds = 0;
  private startNanoseconds = 0;

  /** Moves to the packet's time. The first packet takes the next index from `counter`. */
  advance(packet: Packet, counter: StateKey<{ count: number }>): void {
    if (this.stream < 0) {
      this.stream = packet.session.state(counter).count++;
      this.startSeconds = packet.frame.seconds;
      this.startNanoseconds = packet.frame.nanoseconds;
    }
    const now = this.timeOf(packet);
    this.sincePrevious = now - this.now;
    this.now = now;
  }

  timeOf({ frame }: Packet): number {
    return (frame.seconds - this.startSeconds) * 1e9 + (frame.nanoseconds - this.startNanoseconds);
  }
}

const TIMESTAMPS = new Phrase("Timestamps");

export function durationOf(nanoseconds: number): Time {
  return { seconds: Math.trunc(nanoseconds / 1e9) + 0, nanoseconds: (nanoseconds % 1e9) + 0 };
}

export interface FlowTimeFields {
  readonly time_relative: Field<"relativeTime">;
  readonly time_delta: Field<"relativeTime">;
}

export function addFlowTimes(
  parent: Item,
  fields: FlowTimeFields,
  tvb: Tvb,
  sinceFirst: number,
  sincePrevious: number,
): void {
  if (!parent.wants(fields.time_relative) && !parent.wants(fields.time_delta)) return;
  const tree = parent.addText(tvb, 0, 0, TIMESTAMPS).markGenerated();
  tree.addGenerated(fields.time_relative, tvb, durationOf(sinceFirst));
  tree.addGenerated(fields.time_delta, tvb, durationOf(sincePrevious));
}
