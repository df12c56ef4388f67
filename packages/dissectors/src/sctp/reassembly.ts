// A user message is a run of consecutive TSNs, from a first segment to a last: RFC 9260 section 6.9.
import { MAX_REASSEMBLED_BYTES } from "@thresher/conversation";
import { defineMemo, type Packet } from "@thresher/epan";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import { chunkKey, type Sender } from "./association.ts";

const SEGMENT_OVERHEAD_BYTES = 200;

export interface Segment {
  readonly frame: number;
  readonly bytes: Uint8Array;
  readonly isFirst: boolean;
  readonly isLast: boolean;
  /** Once the message is whole: all its segments, and the one that completed it. */
  message?: { readonly segments: readonly Segment[]; readonly completedBy: Segment };
}

const pendingState = defineState(() => ({ segments: new Map<number, Segment>(), heldBytes: 0 }), 200);
const segmentMemo = defineMemo<Segment>();

export function addSegment(
  packet: Packet,
  sender: Sender,
  tsn: number,
  data: Tvb,
  isFirst: boolean,
  isLast: boolean,
): Segment | undefined {
  if (packet.visited) return packet.recall(segmentMemo);
  const segment: Segment = packet.remember(segmentMemo, { frame: packet.number, bytes: data.copy(), isFirst, isLast });
  const { flow } = packet;
  const pending = flow?.state(pendingState);
  if (flow === undefined || pending === undefined) return segment;
  const account = ({ bytes }: Segment, sign: number): void => {
    pending.heldBytes += sign * (bytes.length + SEGMENT_OVERHEAD_BYTES);
    flow.charge(sign * (bytes.length + SEGMENT_OVERHEAD_BYTES));
  };
  if (pending.heldBytes > MAX_REASSEMBLED_BYTES) {
    for (const held of pending.segments.values()) account(held, -1);
    pending.segments.clear();
  }
  pending.segments.set(chunkKey(sender, tsn), segment);
  account(segment, 1);

  const at = (distance: number): Segment | undefined => pending.segments.get(chunkKey(sender, tsn + distance));
  // Both ends are sought in step, so that the nearer gap ends the search, whatever the order of arrival.
  let [first, last] = [0, 0];
  for (let [start, end] = [at(0), at(0)]; !(start?.isFirst && end?.isLast); [start, end] = [at(first), at(last)]) {
    if (start === undefined || end === undefined) return segment;
    if (!start.isFirst) first--;
    if (!end.isLast) last++;
  }
  const segments: Segment[] = [];
  const message = { segments, completedBy: segment };
  for (let distance = first; distance <= last; distance++) {
    const part = at(distance) as Segment;
    part.message = message;
    segments.push(part);
    pending.segments.delete(chunkKey(sender, tsn + distance));
    account(part, -1);
  }
  return segment;
}
