import { defineMemo, type Packet } from "@thresher/epan";
import { Address, hex } from "@thresher/ftypes";
import type { Cursor, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addFragmentList, type FragmentListFields } from "../../toolkit/fragments.ts";
import { adapterOf, type Link } from "../adapter.ts";
import { continuePieces, joinedPieces, startPieces } from "../pieces.ts";
import { toneExtension, unknownData } from "./advertising.ts";
import type { AirContext, Connection, Sender } from "./connection.ts";
import { addControlPdu } from "./control.ts";
import { leFields as f } from "./fields.ts";

const Content = { continuation: 1, start: 2, control: 3 } as const;
const L2CAP_HEADER_BYTES = 4;
const FRAGMENTS: FragmentListFields = {
  all: f.l2cap_fragments,
  one: f.l2cap_fragment,
  count: f.l2cap_fragment_count,
  length: f.l2cap_reassembled_length,
};
const tone = toneExtension(
  f.data_header_cte_info,
  f.data_header_cte_info_time,
  f.data_header_cte_info_rfu,
  f.data_header_cte_info_type,
);

/** What the earlier packets of a connection say about one packet. */
interface Progress {
  readonly link: Link;
  readonly connection: Connection | undefined;
  isRepeat?: boolean;
  isAcknowledgement?: boolean;
  l2capIndex?: number;
  /** It continues an L2CAP packet whose start was not captured. */
  isStray?: boolean;
  parametersFrame?: number;
}
const memo = defineMemo<Progress>();

function advance(link: Link, sender: Sender, first: number, payload: Tvb): Progress {
  const connection = link.onAir;
  const progress: Progress = { link, connection };
  if (connection === undefined) return progress;
  const lane = connection.lanes[sender ?? 2];
  if (sender !== undefined) {
    const sequence = (first >> 3) & 1;
    progress.isRepeat = lane.sequence === sequence;
    progress.isAcknowledgement = connection.lanes[1 - sender].sequence !== ((first >> 2) & 1);
    lane.sequence = sequence;
  }
  const length = payload.reportedLength;
  const starts = (first & 3) === Content.start;
  if (length === 0 || !(starts || (first & 3) === Content.continuation)) return progress;
  progress.isStray = !starts && lane.missing <= 0 && !progress.isRepeat;
  if (starts || progress.isStray) lane.l2capIndex = connection.l2capCount++;
  if (starts) lane.missing = payload.has(0, 2) ? payload.uint16le(0) + L2CAP_HEADER_BYTES - length : 0;
  else if (!progress.isRepeat) lane.missing -= length;
  progress.l2capIndex = lane.l2capIndex;
  return progress;
}

function nameEnds(packet: Packet, connection: Connection, accessAddress: number, sender: Sender): void {
  const ends = [new Address("ether", connection.central), new Address("ether", connection.peripheral)];
  if (sender !== undefined) packet.setLinkAddresses(ends[sender], ends[1 - sender]);
  const [central, peripheral] = sender === undefined ? ["Unknown", "Unknown"] : ["Master", "Slave"];
  const [from, to] = (sender === 1 ? [peripheral, central] : [central, peripheral]).map((role) =>
    Address.text(`${role}_${hex(accessAddress, 8)}`),
  );
  packet.setNetworkAddresses(from, to);
}

function addHeader(cursor: Cursor, { isRepeat, isAcknowledgement }: Progress, hasTone: boolean): void {
  const { tree, tvb, offset } = cursor;
  const header = cursor.add(f.data_header, hasTone ? 3 : 2);
  header.add(f.data_header_llid, tvb, offset);
  const expected = header.add(f.data_header_next_expected_sequence_number, tvb, offset);
  const sequence = header.add(f.data_header_sequence_number, tvb, offset);
  if (isRepeat !== undefined) {
    expected.appendText(isAcknowledgement ? " [ACK]" : " [Request retransmit]");
    if (!isAcknowledgement) expected.addExpert(f.nack);
    sequence.appendText(isRepeat ? " [Retransmit]" : " [OK]");
    if (isRepeat) sequence.addExpert(f.retransmit);
  }
  const rest = header
    .cursor(tvb, offset)
    .addFlags([f.data_header_more_data, f.data_header_cte_info_present, f.data_header_rfu], 1);
  tree.addHidden(f.length, tvb, offset + 1, 1, rest.read(f.data_header_length));
  if (hasTone) tone(rest, undefined);
}

/** The L2CAP packet that this PDU holds or completes. */
function joinL2cap(
  tree: Item,
  payload: Tvb,
  packet: Packet,
  progress: Progress,
  starts: boolean,
  key: string,
): Tvb | undefined {
  const total = starts ? payload.uint16le(0) + L2CAP_HEADER_BYTES : 0;
  if (starts && total <= payload.reportedLength) return payload;
  const isNew = !progress.isRepeat && !progress.isStray;
  const message = !isNew
    ? undefined
    : starts
      ? startPieces(packet, key, payload, total)
      : continuePieces(packet, key, payload);
  const whole = joinedPieces(packet, message, "Reassembled L2CAP");
  if (message && whole) {
    addFragmentList(tree, FRAGMENTS, whole, message.fragments, packet);
    return whole;
  }
  packet.info.set(starts ? "L2CAP Fragment Start" : "L2CAP Fragment");
  if (message?.completedIn) tree.addGenerated(f.l2cap_reassembled_in, payload, message.completedIn);
  const item = tree.add(f.l2cap_data, payload, 0);
  if (progress.isStray) item.addExpert(f.missing_fragment_start);
  return undefined;
}

/** Adds a PDU of a connection, from its header at the cursor. Returns where the CRC starts. */
export function addDataPdu(cursor: Cursor, packet: Packet, parent: Item, { sender }: AirContext): number {
  const { tree, tvb, offset } = cursor;
  const accessAddress = tvb.uint32le(0);
  const [first, length] = [tvb.uint8(offset), tvb.uint8(offset + 1)];
  const hasTone = (first & 0x20) !== 0;
  const payload = tvb.subset(offset + (hasTone ? 3 : 2), length);
  const progress =
    (packet.visited && packet.recall(memo)) ||
    packet.remember(memo, advance(adapterOf(packet).link(accessAddress), sender, first, payload));
  const { link, connection } = progress;
  if (connection) {
    nameEnds(packet, connection, accessAddress, sender);
    tree.addGenerated(f.master_bd_addr, tvb, connection.central);
    tree.addGenerated(f.slave_bd_addr, tvb, connection.peripheral);
  }
  addHeader(cursor, progress, hasTone);

  const content = first & 3;
  if (content === Content.control)
    addControlPdu(cursor, payload, packet, connection, progress.isRepeat ? undefined : sender);
  else if (content === 0) unknownData(tree.cursor(payload), undefined);
  else if (length === 0) packet.info.set("Empty PDU");
  else {
    const direction = sender === undefined ? undefined : sender === 0 ? "sent" : "received";
    const pdu = joinL2cap(tree, payload, packet, progress, content === Content.start, `le/${link.id}/${sender}`);
    if (pdu) packet.call("btl2cap", pdu, parent, { link, direction });
  }
  if (!packet.visited) progress.parametersFrame = connection?.parametersFrame;
  if (progress.l2capIndex !== undefined) tree.addGenerated(f.l2cap_index, tvb, progress.l2capIndex);
  if (progress.parametersFrame) tree.addGenerated(f.connection_parameters_in, tvb, progress.parametersFrame);
  return cursor.offset + length;
}
