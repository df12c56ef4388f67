// The chunks that carry and acknowledge user data: RFC 9260 sections 3.3.1 and 3.3.4.
import type { Packet } from "@thresher/epan";
import { formatRelativeTime, subtractTime } from "@thresher/ftypes";
import {
  type Cursor,
  defineFields,
  expert,
  type Field,
  flag,
  framenum,
  type Item,
  none,
  relativeTime,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { plural } from "../toolkit/text.ts";
import { relativeTsn, type Sender, type Transmission, transmit } from "./association.ts";
import { PAYLOAD_PROTOCOL_NAMES } from "./names.ts";
import { addSegment, type Segment } from "./reassembly.ts";

export const DATA_HEADER_BYTES = 16;
const LAST = 1;
const FIRST = 2;
const UNORDERED = 4;
const SEGMENT_NAMES = ["middle", "last", "first", "complete"];

export const dataFields = defineFields("sctp", {
  data_i_bit: flag("I-Bit", 0x8, { states: ["Send SACK immediately", "Possibly delay SACK"] }),
  data_u_bit: flag("U-Bit", 0x4, { states: ["Unordered delivery", "Ordered delivery"] }),
  data_b_bit: flag("B-Bit", 0x2, { states: ["First segment", "Subsequent segment"] }),
  data_e_bit: flag("E-Bit", 0x1, { states: ["Last segment", "Not the last segment"] }),
  data_tsn: uint32("Transmission sequence number (relative)"),
  data_tsn_raw: uint32("Transmission sequence number (absolute)"),
  data_sid: uint16("Stream identifier", { base: "hex" }),
  data_ssn: uint16("Stream sequence number"),
  data_payload_proto_id: uint32("Payload protocol identifier", { names: PAYLOAD_PROTOCOL_NAMES }),
  retransmission: framenum("This TSN is a retransmission of one in frame"),
  retransmission_time: relativeTime("Retransmitted after"),
  retransmitted: framenum("This TSN is retransmitted in frame"),
  retransmitted_count: uint32("TSN was retransmitted this many times"),
  fragments: none("Reassembled SCTP Fragments"),
  fragment: framenum("SCTP Fragment"),
  reassembled_in: framenum("Reassembled Message in frame"),
  sack_nounce_sum: uint8("Nounce sum", { mask: 0x1 }),
  sack_cumulative_tsn_ack: uint32("Cumulative TSN ACK (relative)"),
  sack_cumulative_tsn_ack_raw: uint32("Cumulative TSN ACK (absolute)"),
  sack_a_rwnd: uint32("Advertised receiver window credit (a_rwnd)"),
  sack_number_of_gap_blocks: uint16("Number of gap acknowledgement blocks"),
  sack_number_of_duplicated_tsns: uint16("Number of duplicated TSNs"),
  sack_gap_block_start: uint16("Start"),
  sack_gap_block_start_tsn: uint32("Start TSN"),
  sack_gap_block_end: uint16("End"),
  sack_gap_block_end_tsn: uint32("End TSN"),
  sack_number_of_tsns_gap_acked: uint32("Number of TSNs in gap acknowledgement blocks"),
  sack_duplicate_tsn: uint32("Duplicate TSN"),
  isRetransmitted: expert("note", "sequence", "Retransmitted TSN", "retransmission.expert"),
});
const f = dataFields;

export const DATA_FLAGS: readonly Field[] = [f.data_i_bit, f.data_u_bit, f.data_b_bit, f.data_e_bit];

/** What a chunk knows of the packet around it. */
export interface Carriage {
  readonly packet: Packet;
  /** Where payloads go: beside SCTP's own item. */
  readonly parent: Item;
  /** None for a chunk that an error quotes, or whose verification tag is zero. */
  readonly sender: Sender | undefined;
  readonly depth: number;
}

/** Returns whether the chunk's payload is new, and so was handed on or kept. */
export function addData(cursor: Cursor, { packet, parent, sender }: Carriage): boolean {
  const { tree, tvb } = cursor;
  const flags = tvb.uint8(1);
  const tsn = tvb.uint32(4);
  const first = sender && transmit(packet, sender, tsn);
  const relative = relativeTsn(sender, tsn);
  const tsnItem = sender ? tree.addValue(f.data_tsn, tvb, 4, 4, relative) : tree;
  const protocol = cursor.addEach(f.data_tsn_raw, f.data_sid, f.data_ssn).read(f.data_payload_proto_id);
  const payload = tvb.from(DATA_HEADER_BYTES);
  packet.info.append(() => `(TSN=${relative}) `);
  tree.appendText(
    () =>
      ` (${flags & UNORDERED ? "unordered" : "ordered"}, ${SEGMENT_NAMES[flags & 3]} segment, TSN: ${relative}, SID: ${tvb.uint16(8)}, SSN: ${tvb.uint16(10)}, PPID: ${protocol}, payload length: ${plural(payload.reportedLength, "byte")})`,
  );
  tree.setLength(DATA_HEADER_BYTES);
  if (first) addRepeats(tsnItem, tvb, packet, first);
  if (first && first.frame !== packet.number) {
    packet.info.append("(retransmission) ");
    return false;
  }

  const isWhole = (flags & 3) === (FIRST | LAST);
  const segment =
    isWhole || !sender
      ? undefined
      : addSegment(packet, sender, tsn, payload, (flags & FIRST) !== 0, (flags & LAST) !== 0);
  const message = isWhole ? payload : segment && addMessage(tree, payload, packet, segment);
  if (message === undefined) packet.info.append("(Message Fragment) ");
  else packet.guard(dispatch, message, parent, protocol);
  return true;
}

function dispatch(tvb: Tvb, packet: Packet, parent: Item, protocol: number): number {
  const { sourcePort, destinationPort } = packet;
  return (
    packet.tryTable("sctp.ppi", protocol, tvb, parent) ||
    packet.tryTable("sctp.port", Math.min(sourcePort, destinationPort), tvb, parent) ||
    packet.tryTable("sctp.port", Math.max(sourcePort, destinationPort), tvb, parent) ||
    packet.tryHeuristics("sctp", tvb, parent) ||
    packet.callData(tvb, parent)
  );
}

function addRepeats(tsnItem: Item, tvb: Tvb, packet: Packet, { frame, time, repeats }: Transmission): void {
  if (frame !== packet.number) {
    const item = tsnItem.addGenerated(f.retransmission, tvb, frame).addExpert(f.isRetransmitted);
    item.addGenerated(f.retransmission_time, tvb, packet.since(time.seconds, time.nanoseconds));
  } else if (repeats) {
    const list = tsnItem
      .addGenerated(f.retransmitted_count, tvb, repeats.length)
      .setText(`This TSN was retransmitted ${plural(repeats.length, "time")}`);
    for (const repeat of repeats) {
      list
        .addGenerated(f.retransmitted, tvb, repeat.frame)
        .setText(
          () =>
            `This TSN was retransmitted in frame ${repeat.frame} (${formatRelativeTime(subtractTime(repeat.time, time))} seconds after this frame)`,
        );
    }
  }
}

/** Returns the whole message, if this segment completes it. */
function addMessage(tree: Item, tvb: Tvb, packet: Packet, segment: Segment): Tvb | undefined {
  if (segment.message === undefined) return undefined;
  const { segments, completedBy } = segment.message;
  if (completedBy !== segment) {
    if (packet.session.revisits) tree.addValue(f.reassembled_in, tvb, 0, 0, completedBy.frame);
    return undefined;
  }
  const whole = packet.addSource("Reassembled SCTP Message", Buffer.concat(segments.map(({ bytes }) => bytes)));
  const list = tree
    .add(f.fragments, tvb, 0)
    .appendText(` (${whole.capturedLength} bytes, ${segments.length} fragments): `);
  // On its first pass tshark counts on from the message's end.
  let offset = packet.session.revisits && packet.visited ? 0 : whole.capturedLength;
  for (const { frame, bytes } of segments) {
    packet.dependsOn(frame);
    list
      .addValue(f.fragment, tvb, offset, bytes.length, frame)
      .setText(`Frame: ${frame}, payload: ${offset}-${offset + bytes.length - 1} (${bytes.length} bytes)`);
    offset += bytes.length;
  }
  return whole;
}

export function addAcknowledgement(cursor: Cursor, { packet, sender }: Carriage): void {
  const { tree, tvb } = cursor;
  const peer = sender?.peer && sender.peer.firstDataFrame <= packet.number ? sender.peer : undefined;
  const cumulative = relativeTsn(peer, tvb.uint32(4));
  if (sender?.peer) tree.addValue(f.sack_cumulative_tsn_ack, tvb, 4, 4, cumulative);
  const window = cursor.addEach(f.sack_cumulative_tsn_ack_raw).read(f.sack_a_rwnd);
  const gaps = cursor.read(f.sack_number_of_gap_blocks);
  const duplicates = cursor.read(f.sack_number_of_duplicated_tsns);
  let covered = 0;
  let highest = 0;
  for (let left = gaps; left > 0; left--) {
    const [start, end] = [tvb.uint16(cursor.offset), tvb.uint16(cursor.offset + 2)];
    const block = tree.addText(
      tvb,
      cursor.offset,
      4,
      () => `Gap Acknowledgement for TSN ${(cumulative + start) >>> 0} to ${(cumulative + end) >>> 0}`,
    );
    for (const [field, absolute, distance] of [
      [f.sack_gap_block_start, f.sack_gap_block_start_tsn, start],
      [f.sack_gap_block_end, f.sack_gap_block_end_tsn, end],
    ] as const) {
      block
        .add(field, tvb, cursor.offset)
        .addValue(absolute, tvb, cursor.offset, 2, (cumulative + distance) >>> 0)
        .markGenerated();
      cursor.skip(2);
    }
    covered += Math.max(0, end + 1 - start);
    highest = end;
  }
  if (covered > 0) tree.addGenerated(f.sack_number_of_tsns_gap_acked, tvb, covered);
  for (let left = duplicates; left > 0; left--) cursor.add(f.sack_duplicate_tsn);
  packet.info.append(() => `(Ack=${cumulative}${gaps > 0 ? `+${highest}` : ""}, Arwnd=${window}) `);
  tree.appendText(
    () => ` (Cumulative TSN: ${tvb.uint32(4)}, a_rwnd: ${window}, gaps: ${gaps}, duplicate TSNs: ${duplicates})`,
  );
}
