import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { formatEther, hex } from "@thresher/ftypes";
import type { Cursor, Field, Item } from "@thresher/proto-tree";
import {
  bytes,
  defineFields,
  double,
  ether,
  expert,
  flag,
  States,
  stringzPad,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addressAt, withName } from "../toolkit/addresses.ts";
import { forEachTlv } from "../toolkit/tlv.ts";

const Type = { configuration: 0, rapid: 2, topologyChange: 0x80 } as const;
const MULTIPLE_VERSION = 3;
const CONFIGURATION_BYTES = 35;
const RAPID_BYTES = 36;
/** The part of a version 3 extension that comes before its instances. */
const COMMON_TREE_BYTES = 64;
const INSTANCE_BYTES = 16;
const PER_VLAN_PID = 0x010b;

const fields = defineFields("stp", {
  protocol: uint16("Protocol Identifier", { base: "hex", names: { 0: "Spanning Tree Protocol" } }),
  version: uint8("Protocol Version Identifier", {
    names: { 0: "Spanning Tree", 2: "Rapid Spanning Tree", 3: "Multiple Spanning Tree", 4: "Shortest Path Tree" },
  }),
  type: uint8("BPDU Type", {
    base: "hex",
    names: { 0: "Configuration", 2: "Rapid/Multiple Spanning Tree", 128: "Topology Change Notification" },
  }),
  flags: uint8("BPDU flags", { base: "hex" }),
  flags_tcack: flag("Topology Change Acknowledgment", 0x80, { name: "flags.tcack", states: States.yes }),
  flags_agreement: flag("Agreement", 0x40, { name: "flags.agreement", states: States.yes }),
  flags_forwarding: flag("Forwarding", 0x20, { name: "flags.forwarding", states: States.yes }),
  flags_learning: flag("Learning", 0x10, { name: "flags.learning", states: States.yes }),
  flags_port_role: uint8("Port Role", {
    name: "flags.port_role",
    mask: 0xc,
    names: { 1: "Alternate or Backup", 2: "Root", 3: "Designated" },
  }),
  flags_proposal: flag("Proposal", 0x2, { name: "flags.proposal", states: States.yes }),
  flags_tc: flag("Topology Change", 0x1, { name: "flags.tc", states: States.yes }),
  root_prio: uint16("Root Bridge Priority", { name: "root.prio" }),
  root_ext: uint16("Root Bridge System ID Extension", { name: "root.ext" }),
  root_hw: ether("Root Bridge System ID", { name: "root.hw" }),
  root_cost: uint32("Root Path Cost", { name: "root.cost" }),
  bridge_prio: uint16("Bridge Priority", { name: "bridge.prio" }),
  bridge_ext: uint16("Bridge System ID Extension", { name: "bridge.ext" }),
  bridge_hw: ether("Bridge System ID", { name: "bridge.hw" }),
  port: uint16("Port identifier", { base: "hex" }),
  msg_age: double("Message Age"),
  max_age: double("Max Age"),
  hello: double("Hello Time"),
  forward: double("Forward Delay"),
  version_1_length: uint8("Version 1 Length"),
  pvst_tlvtype: uint16("Type", { name: "pvst.tlvtype", base: "hex", names: { 0: "Originating VLAN" } }),
  pvst_tlvlen: uint16("Length", { name: "pvst.tlvlen" }),
  pvst_origvlan: uint16("Originating VLAN", { name: "pvst.origvlan" }),
  pvst_tlvval: bytes("Value", { name: "pvst.tlvval" }),
  pvst_tlvlen_invalid: expert(
    "error",
    "malformed",
    "Indicated length is not valid for this record type",
    "pvst.tlvlen.invalid",
  ),
  pvst_origvlan_missing: expert(
    "error",
    "malformed",
    "Originating (PVID) VLAN TLV is missing or corrupt",
    "pvst.origvlan.missing",
  ),
  pvst_tlv_unknown: expert("comment", "undecoded", "TLV type is unknown", "pvst.tlv.unknown"),
  type_unknown: expert("warning", "protocol", "Unknown BPDU type data", "type.unknown"),
});
const multiple = defineFields("mstp", {
  version_3_length: uint16("Version 3 Length"),
  config_format_selector: uint8("MST Config ID format selector"),
  config_name: stringzPad("MST Config name"),
  config_revision_level: uint16("MST Config revision"),
  config_digest: bytes("MST Config digest"),
  cist_internal_root_path_cost: uint32("CIST Internal Root Path Cost"),
  cist_bridge_prio: uint16("CIST Bridge Priority", { name: "cist_bridge.prio" }),
  cist_bridge_ext: uint16("CIST Bridge Identifier System ID Extension", { name: "cist_bridge.ext" }),
  cist_bridge_hw: ether("CIST Bridge Identifier System ID", { name: "cist_bridge.hw" }),
  cist_remaining_hops: uint8("CIST Remaining hops"),
  msti_flags: uint8("MSTI flags", { name: "msti.flags", base: "hex" }),
  msti_priority: uint8("Priority", { name: "msti.priority", base: "hex", mask: 0xf0 }),
  msti_msti_id: uint16("MSTID", { name: "msti.msti_id", mask: 0xfff }),
  msti_root_hw: ether("Regional Root", { name: "msti.root.hw" }),
  msti_root_cost: uint32("Internal root path cost", { name: "msti.root_cost" }),
  msti_bridge_priority: uint8("Bridge Identifier Priority", { name: "msti.bridge_priority" }),
  msti_port_priority: uint8("Port identifier priority", { name: "msti.port_priority" }),
  msti_remaining_hops: uint8("Remaining hops", { name: "msti.remaining_hops" }),
});

const FLAGS = [fields.flags_tcack, fields.flags_tc];
const RAPID_FLAGS = [
  fields.flags_tcack,
  fields.flags_agreement,
  fields.flags_forwarding,
  fields.flags_learning,
  fields.flags_port_role,
  fields.flags_proposal,
  fields.flags_tc,
];
const TIMERS = [fields.msg_age, fields.max_age, fields.hello, fields.forward];

/** IEEE 802.1D and 802.1Q: classic, rapid and multiple spanning trees, and Cisco's tree per VLAN. */
export const stp: Protocol = defineProtocol({
  name: "stp",
  title: "Spanning Tree Protocol",
  fields: [fields, multiple],
  on: {
    "llc.dsap": 0x42,
    "llc.cisco_pid": [0x0108, 0x0109, PER_VLAN_PID, 0x010c],
    ethertype: 0x8181,
    "chdlc.protocol": 0x4242,
  },
  dissect(tvb, packet, parent) {
    packet.setProtocol("STP");
    const type = tvb.uint8(3);
    const isKnown = type === Type.configuration || type === Type.rapid;
    packet.info.set(() =>
      isKnown
        ? summarize(tvb)
        : type === Type.topologyChange
          ? "Topology Change Notification"
          : `Unknown BPDU type (${type})`,
    );
    const isPerVlan = packet.matchedKey === PER_VLAN_PID;
    const length =
      type === Type.topologyChange
        ? 4
        : type === Type.configuration && !isPerVlan
          ? CONFIGURATION_BYTES
          : tvb.capturedLength;
    const tree = parent.addProtocol(stp, tvb, 0, length);
    const cursor = tree.cursor(tvb).addEach(fields.protocol, fields.version);
    const typeItem = cursor.add(fields.type);
    if (!isKnown) {
      if (type !== Type.topologyChange) typeItem.addExpert(fields.type_unknown);
      return tvb.capturedLength;
    }
    cursor.addBitmask(fields.flags, type === Type.rapid ? RAPID_FLAGS : FLAGS);
    addBridge(cursor, "Root", fields.root_prio, fields.root_ext, fields.root_hw, packet);
    cursor.add(fields.root_cost);
    addBridge(cursor, "Bridge", fields.bridge_prio, fields.bridge_ext, fields.bridge_hw, packet);
    cursor.add(fields.port);
    for (const timer of TIMERS) cursor.addValue(timer, 2, tvb.uint16(cursor.offset) / 256);
    if (type === Type.rapid) cursor.add(fields.version_1_length);
    if (isPerVlan) addVlanElements(tree, tvb);
    else if (
      type === Type.rapid &&
      tvb.uint8(2) >= MULTIPLE_VERSION &&
      tvb.uint8(35) === 0 &&
      cursor.remaining >= 2 + COMMON_TREE_BYTES
    )
      addMultipleTrees(cursor, packet);
    return tvb.capturedLength;
  },
});

function summarize(tvb: Tvb): string {
  const kind = tvb.uint8(3) === Type.configuration ? "Conf" : tvb.uint8(2) >= MULTIPLE_VERSION ? "MST" : "RST";
  const root = `${tvb.uint16(5) & 0xf000}/${tvb.uint16(5) & 0xfff}/${formatEther(tvb.bytes(7, 6))}`;
  return `${kind}. ${tvb.uint8(4) & 1 ? "TC + " : ""}Root = ${root}  Cost = ${tvb.uint32(13)}  Port = ${hex(tvb.uint16(25), 4)}`;
}

function addBridge(
  cursor: Cursor,
  title: string,
  priority: Field<"uint16">,
  extension: Field<"uint16">,
  address: Field,
  packet: Packet,
): void {
  const { tvb, offset } = cursor;
  const word = tvb.uint16(offset);
  const item = cursor.tree.addText(
    tvb,
    offset,
    8,
    () =>
      `${title} Identifier: ${word & 0xf000} / ${word & 0xfff} / ${withName(addressAt("ether", tvb, offset + 2, 6), packet)}`,
  );
  item.addValue(priority, tvb, offset, 1, word & 0xf000);
  item.addValue(extension, tvb, offset, 2, word & 0xfff);
  item.add(address, tvb, offset + 2);
  cursor.skip(8);
}

function addVlanElements(tree: Item, tvb: Tvb): void {
  let hasVlan = false;
  forEachTlv(tvb, RAPID_BYTES, { typeBytes: 2, lengthBytes: 2 }, (type, value, whole) => {
    const item = tree.addText(whole, 0, undefined, () =>
      type === 0 ? "Originating VLAN (PVID)" : `Unknown TLV type: ${hex(type, 4)}`,
    );
    item.add(fields.pvst_tlvtype, whole, 0);
    const lengthItem = item.add(fields.pvst_tlvlen, whole, 2);
    if (type !== 0) {
      item.add(fields.pvst_tlvval, value, 0);
      item.addExpert(fields.pvst_tlv_unknown);
    } else if (value.reportedLength === 2) {
      item.appendText(`: ${item.read(fields.pvst_origvlan, value, 0)}`);
      hasVlan = true;
    } else lengthItem.addExpert(fields.pvst_tlvlen_invalid);
  });
  if (!hasVlan) tree.addExpert(fields.pvst_origvlan_missing);
}

function addMultipleTrees(parent: Cursor, packet: Packet): void {
  const { tvb } = parent;
  const end = RAPID_BYTES + 2 + parent.read(multiple.version_3_length);
  const tree = parent.tree.addText(tvb, RAPID_BYTES, end - RAPID_BYTES, "MST Extension");
  const cursor = tree.cursor(tvb, parent.offset);
  cursor.add(multiple.config_format_selector);
  cursor.add(multiple.config_name, 32);
  cursor.add(multiple.config_revision_level);
  cursor.add(multiple.config_digest, 16);
  cursor.add(multiple.cist_internal_root_path_cost);
  addBridge(
    cursor,
    "CIST Bridge",
    multiple.cist_bridge_prio,
    multiple.cist_bridge_ext,
    multiple.cist_bridge_hw,
    packet,
  );
  cursor.add(multiple.cist_remaining_hops);
  for (let at = cursor.offset; at + INSTANCE_BYTES <= end; at += INSTANCE_BYTES)
    addInstance(tree, tvb.subset(at, INSTANCE_BYTES), packet);
}

function addInstance(tree: Item, tvb: Tvb, packet: Packet): void {
  const word = tvb.uint16(1);
  const root = addressAt("ether", tvb, 3, 6);
  const item = tree.addText(
    tvb,
    0,
    undefined,
    () => `MSTID ${word & 0xfff}, Regional Root Identifier ${word & 0xf000} / ${withName(root, packet)}`,
  );
  item.addBitmask(multiple.msti_flags, tvb, 0, RAPID_FLAGS);
  item.add(multiple.msti_priority, tvb, 1);
  const cursor = item.cursor(tvb, 1).addEach(multiple.msti_msti_id, multiple.msti_root_hw, multiple.msti_root_cost);
  cursor.addValue(multiple.msti_bridge_priority, 1, tvb.uint8(13) >> 4);
  cursor.addValue(multiple.msti_port_priority, 1, tvb.uint8(14) >> 4);
  cursor.add(multiple.msti_remaining_hops);
}
