import { defineMemo, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import type { Cursor, Item } from "@thresher/proto-tree";
import { addFragmentList, type FragmentFields } from "../../toolkit/fragments.ts";
import { adapterOf, directionPrefix, type LinkContext } from "../adapter.ts";
import { continuePieces, joinedPieces, startPieces } from "../pieces.ts";
import { type Channel, findChannel } from "./channel.ts";
import { l2capFields as f } from "./fields.ts";
import { addSignals, FIRST_DYNAMIC_PSM } from "./signaling.ts";

const HEADER_BYTES = 4;
const SIGNALING = 1;
const CONNECTIONLESS = 2;
const LE_SIGNALING = 5;
const FIRST_DYNAMIC = 0x40;
const Segment = { whole: 0, start: 1, end: 2, middle: 3 } as const;

const SDU_FRAGMENTS: FragmentFields = {
  all: f.le_sdu_fragments,
  one: f.le_sdu_fragment,
  overlap: f.le_sdu_fragment_overlap,
  conflict: f.le_sdu_fragment_overlap_conflicts,
  count: f.le_sdu_fragment_count,
  length: f.le_sdu_reassembled_length,
  reassembledIn: f.le_sdu_reassembled_in,
};
/** The channel's mode at this frame, or for a credit-based one whether the frame continues an SDU. */
const stateMemo = defineMemo<number>();

/** One packet on a connection-oriented channel. */
interface ChannelData {
  readonly packet: Packet;
  readonly parent: Item;
  readonly context: LinkContext;
  readonly channel: Channel | undefined;
  /** Names the channel and the direction, for reassembly. */
  readonly key: string;
}

/** Logical Link Control and Adaptation Protocol. Bluetooth Core Specification, volume 3, part A. */
export const btl2cap: Protocol = defineProtocol({
  name: "btl2cap",
  title: "Bluetooth L2CAP Protocol",
  shortName: "BT L2CAP",
  fields: f,
  tables: {
    "btl2cap.cid": { title: "BT L2CAP CID", keys: "uint16" },
    "btl2cap.psm": { title: "BT L2CAP PSM", keys: "uint16" },
  },
  dissect(tvb, packet, parent, given: LinkContext | undefined) {
    const context = given ?? { link: adapterOf(packet).link(0), direction: undefined };
    packet.setProtocol("L2CAP");
    packet.info.set(directionPrefix(context.direction));
    const tree = parent.addProtocol(btl2cap, tvb);
    const lengthItem = tree.add(f.length, tvb, 0);
    const length = Math.min(tvb.uint16le(0), tvb.reportedRemaining(HEADER_BYTES));
    if (length < tvb.uint16le(0)) lengthItem.addExpert(f.length_bad);
    const cid = tree.read(f.cid, tvb, 2);
    const cursor = tree.cursor(tvb.subset(0, HEADER_BYTES + length), HEADER_BYTES);

    if (cid === SIGNALING || cid === LE_SIGNALING) addSignals(cursor, packet, context);
    else if (cid === CONNECTIONLESS) {
      packet.info.append("Connectionless reception channel");
      const psm = cursor.read(f.psm);
      deliver("btl2cap.psm", psm, cursor, { packet, parent, context });
    } else if (cid < FIRST_DYNAMIC) deliver("btl2cap.cid", cid, cursor, { packet, parent, context });
    else {
      const channel = findChannel(packet, context.link, cid, context.direction);
      addChannelData(cursor, {
        packet,
        parent,
        context,
        channel,
        key: `sdu/${context.link.id}/${context.direction}/${cid}`,
      });
    }
    return tvb.capturedLength;
  },
});

function deliver(
  table: string,
  key: number,
  cursor: Cursor,
  { packet, parent, context }: Pick<ChannelData, "packet" | "parent" | "context">,
): void {
  if (!packet.tryTable(table, key, cursor.tvb.from(cursor.offset), parent, context))
    cursor.add(f.payload, cursor.remaining);
}

function deliverSdu(cursor: Cursor, data: ChannelData): void {
  if (data.channel) deliver("btl2cap.psm", data.channel.psm, cursor, data);
  else cursor.add(f.payload, cursor.remaining);
}

function addPsm({ tree, tvb, offset }: Cursor, { psm }: Channel): void {
  tree.addGenerated(psm < FIRST_DYNAMIC_PSM ? f.psm : f.dynamic_psm, tvb, psm, offset);
}

function addChannelData(cursor: Cursor, data: ChannelData): void {
  const { packet, channel } = data;
  const { tree, tvb } = cursor;
  if (channel) {
    tree.addGenerated(f.connect_in, tvb, channel.connectFrame);
    if (channel.disconnectFrame !== 0) tree.addGenerated(f.disconnect_in, tvb, channel.disconnectFrame);
  }
  if (channel?.isCreditBased) addCreditBasedFrame(cursor, data, channel);
  else if (channel && (packet.visited ? packet.recall(stateMemo) : packet.remember(stateMemo, channel.mode))) {
    addNumberedFrame(cursor, data, channel);
  } else {
    packet.info.append("Connection oriented channel");
    if (channel) addPsm(cursor, channel);
    deliverSdu(cursor, data);
  }
}

function addCreditBasedFrame(cursor: Cursor, data: ChannelData, channel: Channel): void {
  const { packet, key } = data;
  const { tree, tvb } = cursor;
  const side = data.context.direction === "sent" ? 0 : 1;
  const continues = packet.visited ? packet.recall(stateMemo) : packet.remember(stateMemo, channel.missing[side]);
  packet.info.append("Connection oriented channel, LE Information frame");
  addPsm(cursor, channel);
  const total = continues || cursor.read(f.le_sdu_length);
  if (!packet.visited) channel.missing[side] = Math.max(0, total - cursor.remaining);
  if (!continues && total <= cursor.remaining) {
    deliverSdu(cursor, data);
    return;
  }
  const piece = tvb.from(cursor.offset);
  const message = continues ? continuePieces(packet, key, piece) : startPieces(packet, key, piece, total);
  const sdu = joinedPieces(packet, message, "Reassembled SDU");
  if (message && sdu) {
    addFragmentList(tree, SDU_FRAGMENTS, sdu, message.fragments, packet);
    cursor.add(f.payload, cursor.remaining);
    packet.tryTable("btl2cap.psm", channel.psm, sdu, data.parent, data.context);
    return;
  }
  if (message?.completedIn) tree.addGenerated(f.le_sdu_reassembled_in, tvb, message.completedIn);
  packet.info.set("L2CAP LE Fragment");
  cursor.add(f.payload, cursor.remaining);
}

/** A frame of the retransmission, flow control and streaming modes. */
function addNumberedFrame(cursor: Cursor, data: ChannelData, channel: Channel): void {
  const { packet, key } = data;
  const { tree, tvb, offset } = cursor;
  const word = tvb.uint16le(offset);
  const control = cursor.add(f.control, 2);
  const acknowledgement = `reqseq:${(word >> 8) & 0x3f} r:${(word >> 7) & 1}`;
  if (word & 1) {
    const kind = (word >> 2) & 3;
    packet.info.append(["[S] Receiver Ready", "[S] Reject"][kind] ?? "[S] Unknown supervisory frame");
    control.setText(() => `Control: ${nameOfValue(f.control_supervisory, kind) ?? "unknown"} ${acknowledgement}`);
    control.addFlags(
      [f.control_reqseq, f.control_retransmissiondisable, f.control_supervisory, f.control_type],
      tvb,
      offset,
      2,
    );
    cursor.add(f.fcs);
    return;
  }
  const segment = word >> 14;
  packet.info.append(() => `[I] ${nameOfValue(f.control_sar, segment)} SDU`);
  control.setText(
    () => `Control: ${nameOfValue(f.control_sar, segment)} ${acknowledgement} txseq:${(word >> 1) & 0x3f}`,
  );
  control.addFlags(
    [f.control_sar, f.control_reqseq, f.control_retransmissiondisable, f.control_txseq, f.control_type],
    tvb,
    offset,
    2,
  );
  const total = segment === Segment.start ? cursor.read(f.sdulength) : 0;
  const piece = tvb.subset(cursor.offset, cursor.remaining - 2);
  let sdu = segment === Segment.whole ? piece : undefined;
  if (sdu === undefined) {
    const message =
      segment === Segment.start ? startPieces(packet, key, piece, total) : continuePieces(packet, key, piece);
    if (message && segment !== Segment.start) {
      tree.addGenerated(f.continuation_to, tvb, message.fragments[0].frame);
      packet.info.append(() => `[Continuation to #${message.fragments[0].frame}] `);
    }
    sdu = joinedPieces(packet, message, "Reassembled L2CAP");
  }
  if (sdu === piece) {
    addPsm(cursor, channel);
    deliverSdu(tree.cursor(piece), data);
  } else if (sdu) packet.tryTable("btl2cap.psm", channel.psm, sdu, data.parent, data.context);
  tree.add(f.fcs, tvb, tvb.reportedLength - 2);
}
