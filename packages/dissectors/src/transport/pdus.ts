import { type Dissect, ONE_MORE_SEGMENT, type Packet } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import { ReportedBoundsError, type Tvb } from "@thresher/tvbuff";
import { fields } from "./tcp/fields.ts";

/** How a protocol marks the ends of its messages. */
export interface PduFraming {
  /** The bytes that `measure` needs. */
  readonly headerLength: number;
  /** Leaves out `tcp.pdu.size`, as tshark does for a few protocols. */
  readonly omitsSize?: boolean;
  /** The whole length of the message at `offset`, or 0 if more bytes are needed to tell. */
  measure(tvb: Tvb, offset: number, packet: Packet): number;
}

/** Dissects each length-prefixed message in `tvb`. Over a stream, it asks for the rest of one that is incomplete. */
export function dissectPdus<Context>(
  tvb: Tvb,
  packet: Packet,
  parent: Item,
  framing: PduFraming,
  dissect: Dissect<Context>,
  context: Context,
): number {
  const { canDesegment } = packet;
  for (let offset = 0; offset < tvb.reportedLength; ) {
    tvb.ensure(offset, 1);
    const available = tvb.capturedLength - offset;
    const length = canDesegment && available < framing.headerLength ? 0 : framing.measure(tvb, offset, packet);
    if (canDesegment && (length === 0 || length > available)) {
      packet.requestMore(offset, length === 0 ? ONE_MORE_SEGMENT : length - available);
      break;
    }
    if (length < Math.max(1, framing.headerLength)) throw new ReportedBoundsError();
    const message = tvb.subset(offset, length);
    if (packet.transport === "tcp" && !framing.omitsSize) notePduSize(message, packet);
    packet.guard(dissect, message, parent, context);
    offset += length;
  }
  return tvb.capturedLength;
}

function notePduSize(message: Tvb, packet: Packet): void {
  const { root } = packet.tree;
  if (!root.wants(fields.pdu_size)) return;
  const tree = root.children.findLast((item) => item.field.name === "tcp") ?? root;
  tree.addValue(fields.pdu_size, message, 0, message.reportedLength, message.reportedLength).markGenerated();
}
