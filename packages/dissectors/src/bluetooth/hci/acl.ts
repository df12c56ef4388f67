import { booleanPreference, defineMemo, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { Address, escapeText, formatHex } from "@thresher/ftypes";
import {
  defineFields,
  ether,
  expert,
  fieldGroup,
  framenum,
  type Item,
  int32,
  none,
  stringz,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { type Adapter, adapterOf, type Direction, directionPrefix, type Link } from "../adapter.ts";
import { continuePieces, joinedPieces, startPieces } from "../pieces.ts";
import { type HciContext, HciPacket } from "./transports.ts";

const fields = defineFields(
  "bthci_acl",
  {
    chandle: uint16("Connection Handle", { base: "hex", mask: 0xfff }),
    pb_flag: uint16("PB Flag", {
      mask: 0x3000,
      names: {
        0: "First Non-automatically Flushable Packet",
        1: "Continuing Fragment",
        2: "First Automatically Flushable Packet",
      },
    }),
    bc_flag: uint16("BC Flag", {
      mask: 0xc000,
      names: { 0: "Point-To-Point", 1: "Active Broadcast", 2: "Piconet Broadcast" },
    }),
    length: uint16("Data Total Length"),
    data: none("Data"),
    continuation_to: framenum("This is a continuation to the PDU in frame"),
    reassembled_in: framenum("This PDU is reassembled in frame"),
    connect_in: framenum("Connect in frame"),
    disconnect_in: framenum("Disconnect in frame"),
    invalid_session: expert("error", "protocol", 'Frame is out of any "connection handle" session'),
    length_bad: expert("warning", "malformed", "Length too short", "length.bad"),
  },
  { littleEndian: true },
);
const linkFields = defineFields("bthci_acl", {
  src_bd_addr: ether("Source BD_ADDR", { name: "src.bd_addr" }),
  src_name: stringz("Source Device Name", { name: "src.name" }),
  src_role: uint32("Source Role", { name: "src.role", names: { 0: "Unknown", 1: "Master", 2: "Slave" } }),
  dst_bd_addr: ether("Destination BD_ADDR", { name: "dst.bd_addr" }),
  dst_name: stringz("Destination Device Name", { name: "dst.name" }),
  dst_role: uint32("Destination Role", { name: "dst.role", names: { 0: "Unknown", 1: "Master", 2: "Slave" } }),
  last_change_in_frame_role: framenum("Last Role Change in Frame", { name: "last_change_in_frame.role" }),
  mode: int32("Current Mode", {
    names: { 0: "Active Mode", 1: "Hold Mode", 2: "Sniff Mode", 3: "Park Mode", 4294967295: "Unknown" },
  }),
  last_change_in_frame_mode: framenum("Last Mode Change in Frame", { name: "last_change_in_frame.mode" }),
});
const wantedLink = fieldGroup(linkFields);
const HEADER = [fields.chandle, fields.pb_flag, fields.bc_flag];
const HEADER_BYTES = 4;
const CONTINUATION = 1;
const NO_ADDRESS = new Uint8Array(6);

const preferences = { hci_acl_reassembly: booleanPreference("Whether to join the fragments of an L2CAP packet", true) };

interface End {
  readonly address: Uint8Array | undefined;
  readonly name: string;
  readonly role: number;
}

/** A link as it stood at one frame. */
interface LinkView {
  readonly link: Link;
  readonly local: End;
  readonly remote: End;
  readonly roleFrame: number;
  readonly mode: number;
  readonly modeFrame: number;
}

const memo = defineMemo<LinkView>();

function viewOf(adapter: Adapter, handle: number): LinkView {
  const link = adapter.link(handle);
  const { name = "", role = 0, roleFrame = 0 } = (link.peer && adapter.devices.get(formatHex(link.peer))) ?? {};
  const local = { address: adapter.address, name: adapter.name, role: role && 3 - role };
  return {
    link,
    local,
    remote: { address: link.peer, name, role },
    roleFrame,
    mode: link.mode,
    modeFrame: link.modeFrame,
  };
}

/** Data on an asynchronous connection, which carries L2CAP. */
export const hciAcl: Protocol = defineProtocol({
  name: "bthci_acl",
  title: "Bluetooth HCI ACL Packet",
  shortName: "HCI_ACL",
  fields: [fields, linkFields],
  preferences,
  on: { "hci_h4.type": HciPacket.acl },
  dissect(tvb, packet, parent, context: HciContext | undefined) {
    const { adapter = adapterOf(packet), direction } = context ?? {};
    packet.setProtocol("HCI_ACL");
    packet.info.set(directionPrefix(direction));
    const tree = parent.addProtocol(hciAcl, tvb);
    tree.addFlags(HEADER, tvb, 0, 2);
    const word = tvb.uint16le(0);
    const view = (packet.visited && packet.recall(memo)) || packet.remember(memo, viewOf(adapter, word & 0xfff));
    const { link } = view;
    if (direction) setAddresses(packet, view, direction);

    const lengthItem = tree.add(fields.length, tvb, 2);
    let length = tvb.uint16le(2);
    if (length > tvb.reportedRemaining(HEADER_BYTES)) {
      lengthItem.addExpert(fields.length_bad);
      length = tvb.reportedRemaining(HEADER_BYTES);
    }
    const payload = tvb.subset(HEADER_BYTES, length);
    const pdu = reassemble(tree, tvb, packet, payload, `acl/${link.id}/${direction}`);
    const data = tree.add(fields.data, tvb, HEADER_BYTES);
    if (pdu !== payload) data.appendText(" Fragment");
    if (pdu) packet.call("btl2cap", pdu, parent, { link, direction });

    const isOver = link.disconnectFrame !== 0 && link.disconnectFrame < packet.number;
    if (link.connectFrame !== 0) {
      if (isOver) tree.addExpert(fields.invalid_session);
      else tree.addGenerated(fields.connect_in, tvb, link.connectFrame);
      if (!isOver && link.disconnectFrame !== 0) tree.addGenerated(fields.disconnect_in, tvb, link.disconnectFrame);
    }
    if (tree.wants(wantedLink)) addLink(tree, tvb, view, direction);
    return tvb.capturedLength;
  },
});

function setAddresses(packet: Packet, { local, remote }: LinkView, direction: Direction): void {
  const [from, to] = direction === "sent" ? [local, remote] : [remote, local];
  packet.setLinkAddresses(
    new Address("ether", from.address ?? NO_ADDRESS),
    new Address("ether", to.address ?? NO_ADDRESS),
  );
  if (!packet.wantsColumns) return;
  const text = (end: End) => {
    const address = end.address && new Address("ether", end.address).resolved(packet.names);
    return `${address ?? (end === local ? "localhost" : "remote")} (${escapeText(end.name)})`;
  };
  packet.sourceColumn.set(text(from));
  packet.destinationColumn.set(text(to));
}

/** The L2CAP packet that this frame holds or completes. */
function reassemble(tree: Item, tvb: Tvb, packet: Packet, payload: Tvb, key: string): Tvb | undefined {
  const continues = ((tvb.uint8(1) >> 4) & 3) === CONTINUATION;
  const total = continues || payload.reportedLength < 2 ? 0 : payload.uint16le(0) + 4;
  if (!continues && total <= payload.reportedLength) return payload;
  if (!packet.preference(preferences.hci_acl_reassembly)) return continues ? undefined : payload;
  const message = continues ? continuePieces(packet, key, payload) : startPieces(packet, key, payload, total);
  if (message === undefined) return undefined;
  if (continues) {
    tree.addGenerated(fields.continuation_to, tvb, message.fragments[0].frame);
    packet.info.append(() => ` [Continuation to #${message.fragments[0].frame}]`);
  }
  if (message.completedIn > packet.number) {
    tree.addGenerated(fields.reassembled_in, tvb, message.completedIn);
    packet.info.append(() => ` [Reassembled in #${message.completedIn}]`);
  }
  return joinedPieces(packet, message, "Reassembled BTHCI ACL");
}

function addLink(
  tree: Item,
  tvb: Tvb,
  { local, remote, roleFrame, mode, modeFrame }: LinkView,
  direction: Direction,
): void {
  const unknown = { address: undefined, name: "", role: 0 };
  const [from, to] =
    direction === undefined ? [unknown, unknown] : direction === "sent" ? [local, remote] : [remote, local];
  tree.addGenerated(linkFields.src_bd_addr, tvb, from.address ?? NO_ADDRESS);
  tree.addGenerated(linkFields.src_name, tvb, from.name);
  tree.addGenerated(linkFields.src_role, tvb, from.role);
  tree.addGenerated(linkFields.dst_bd_addr, tvb, to.address ?? NO_ADDRESS);
  tree.addGenerated(linkFields.dst_name, tvb, to.name);
  tree.addGenerated(linkFields.dst_role, tvb, to.role);
  if (roleFrame !== 0) tree.addGenerated(linkFields.last_change_in_frame_role, tvb, roleFrame);
  tree.addGenerated(linkFields.mode, tvb, mode);
  if (modeFrame !== 0) tree.addGenerated(linkFields.last_change_in_frame_mode, tvb, modeFrame);
}
