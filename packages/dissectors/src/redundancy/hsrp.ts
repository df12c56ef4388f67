// Cisco's Hot Standby Router Protocol: RFC 2281, and the second version with its TLVs.
import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { escapeText, nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  ether,
  expert,
  type Field,
  type Item,
  ipv4,
  ipv6,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addLayout, type Layout, sized } from "../toolkit/layout.ts";
import { forEachTlv } from "../toolkit/tlv.ts";

const IPV6_PORT = 2029;
const ALL_ROUTERS = 0xe0000002;
const V2_GROUP = 0xe0000066;
const ADVERTISE = 3;
const V1_BYTES = 20;
const INTERFACE_TLV = 2;
const MD5_TLV = 4;
const MD5_TLV_BYTES = 30;

const byDefault =
  <T extends number | string>(usual: T) =>
  (value: T): string =>
    `${value === usual ? "" : "Non-"}Default (${escapeText(`${value}`)})`;

const v1 = defineFields("hsrp", {
  version: uint8("Version"),
  opcode: uint8("Op Code", { names: { 0: "Hello", 1: "Coup", 2: "Resign", 3: "Advertise" } }),
  state: uint8("State", { names: { 0: "Initial", 1: "Learn", 2: "Listen", 4: "Speak", 8: "Standby", 16: "Active" } }),
  hellotime: uint8("Hellotime", { format: byDefault<number>(3) }),
  holdtime: uint8("Holdtime", { format: byDefault<number>(10) }),
  priority: uint8("Priority"),
  group: uint8("Group"),
  reserved: uint8("Reserved"),
  auth_data: string("Authentication Data", { format: byDefault<string>("cisco") }),
  virt_ip: ipv4("Virtual IP Address"),
  md5_ip_address: ipv4("Sender's IP Address"),
  adv_tlvtype: uint16("Adv type", { name: "adv.tlvtype", names: { 1: "HSRP interface state", 2: "IP redundancy" } }),
  adv_tlvlength: uint16("Adv length", { name: "adv.tlvlength" }),
  adv_state: uint8("Adv state", { name: "adv.state", names: { 1: "Dormant", 2: "Passive", 3: "Active" } }),
  adv_reserved1: uint8("Adv reserved1", { name: "adv.reserved1" }),
  adv_activegrp: uint16("Adv active groups", { name: "adv.activegrp" }),
  adv_passivegrp: uint16("Adv passive groups", { name: "adv.passivegrp" }),
  adv_reserved2: uint32("Adv reserved2", { name: "adv.reserved2" }),
  unknown_tlv: expert("warning", "undecoded", "Unknown TLV sequence (HSRPv1)"),
});

const v2 = defineFields("hsrp2", {
  group_state_tlv: uint8("Group State TLV"),
  interface_state_tlv: uint8("Interface State TLV"),
  text_auth_tlv: uint8("Text Authentication TLV"),
  md5_auth_tlv: uint8("MD5 Authentication TLV"),
  version: uint8("Version"),
  opcode: uint8("Op Code", { names: { 0: "Hello", 1: "Coup", 2: "Resign" } }),
  state: uint8("State", { names: { 1: "Init", 2: "Learn", 3: "Listen", 4: "Speak", 5: "Standby", 6: "Active" } }),
  ipversion: uint8("IP Ver.", { names: { 4: "IPv4", 6: "IPv6" } }),
  group: uint16("Group"),
  identifier: ether("Identifier"),
  priority: uint32("Priority"),
  hellotime: uint32("Hellotime", { format: byDefault<number>(3000) }),
  holdtime: uint32("Holdtime", { format: byDefault<number>(10_000) }),
  virt_ip: ipv4("Virtual IP Address"),
  virt_ip_v6: ipv6("Virtual IPv6 Address"),
  active_groups: uint16("Active Groups"),
  passive_groups: uint16("Passive Groups"),
  auth_data: string("Authentication Data", { format: byDefault<string>("cisco") }),
  md5_algorithm: uint8("MD5 Algorithm", { names: { 1: "MD5" } }),
  md5_padding: uint8("Padding", { base: "hex" }),
  md5_flags: uint16("MD5 Flags"),
  md5_key_id: uint32("MD5 Key ID"),
  md5_auth_data: bytes("MD5 Authentication Data"),
});

function summarize(packet: Packet, opcode: Field, operation: number, states: Field, state: number): void {
  packet.info.set(
    () => `${nameOfValue(opcode, operation) ?? "Unknown"} (state ${nameOfValue(states, state) ?? "Unknown"})`,
  );
}

function addGroupState(cursor: Cursor, packet: Packet): void {
  const operation = cursor.addEach(v2.version).read(v2.opcode);
  summarize(packet, v2.opcode, operation, v2.state, cursor.read(v2.state));
  const ipVersion = cursor.read(v2.ipversion);
  cursor.addEach(
    v2.group,
    v2.identifier,
    v2.priority,
    v2.hellotime,
    v2.holdtime,
    ipVersion === 4 ? v2.virt_ip : v2.virt_ip_v6,
  );
}

function addInterfaceState(cursor: Cursor, packet: Packet): void {
  packet.info.set(`Interface State TLV (Act=${cursor.read(v2.active_groups)} Pass=${cursor.read(v2.passive_groups)})`);
}

const TLVS: Readonly<Record<number, readonly [head: Field<"uint8">, layout: Layout<Packet>] | undefined>> = {
  1: [v2.group_state_tlv, addGroupState],
  [INTERFACE_TLV]: [v2.interface_state_tlv, addInterfaceState],
  3: [v2.text_auth_tlv, v2.auth_data],
  [MD5_TLV]: [
    v2.md5_auth_tlv,
    [v2.md5_algorithm, v2.md5_padding, v2.md5_flags, v1.md5_ip_address, v2.md5_key_id, sized(v2.md5_auth_data, 16)],
  ],
};

export const hsrp: Protocol = defineProtocol({
  name: "hsrp",
  title: "Cisco Hot Standby Router Protocol",
  layer: "application",
  fields: [v1, v2],
  on: { "udp.port": [1985, IPV6_PORT] },
  dissect(tvb, packet, parent) {
    // Only the destination tells the versions apart.
    const { destination, destinationPort } = packet;
    const group = destination?.type === "ipv4" ? Buffer.from(destination.bytes()).readUInt32BE() : undefined;
    const isFirstVersion = group === ALL_ROUTERS;
    if (
      destinationPort !== packet.matchedKey ||
      !(isFirstVersion || group === V2_GROUP || destinationPort === IPV6_PORT)
    )
      return 0;
    packet.setProtocol(isFirstVersion ? "HSRP" : "HSRPv2");
    const tree = parent.addProtocol(hsrp, tvb);
    if (isFirstVersion) addFirstVersion(tree.cursor(tvb), packet);
    else addTlvs(tree, tvb, packet);
    return tvb.capturedLength;
  },
});

function addFirstVersion(cursor: Cursor, packet: Packet): void {
  const { tree, tvb } = cursor;
  const operation = cursor.addEach(v1.version).read(v1.opcode);
  if (operation < ADVERTISE) {
    summarize(packet, v1.opcode, operation, v1.state, cursor.read(v1.state));
    addLayout(
      cursor,
      [v1.hellotime, v1.holdtime, v1.priority, v1.group, v1.reserved, sized(v1.auth_data, 8), v1.virt_ip],
      packet,
    );
    if (cursor.remaining === MD5_TLV_BYTES && tvb.uint8(V1_BYTES) === MD5_TLV)
      addTlvs(tree, tvb.from(V1_BYTES), packet);
  } else if (operation === ADVERTISE) {
    summarize(
      packet,
      v1.opcode,
      operation,
      v1.adv_state,
      cursor.addEach(v1.adv_tlvtype, v1.adv_tlvlength).read(v1.adv_state),
    );
    cursor.addEach(v1.adv_reserved1, v1.adv_activegrp, v1.adv_passivegrp, v1.adv_reserved2);
  } else {
    packet.info.set("Unknown");
    packet.callData(tvb.from(cursor.offset), tree);
  }
}

function addTlvs(tree: Item, tvb: Tvb, packet: Packet): void {
  forEachTlv(tvb, 0, { typeBytes: 1, lengthBytes: 1 }, (type, value, whole) => {
    const [head, layout] = TLVS[type] ?? [];
    if (head === undefined || layout === undefined) {
      tree.addExpert(v1.unknown_tlv);
      return false;
    }
    // tshark measures two of the types in ways of their own.
    const item = tree.addValue(
      head,
      whole,
      0,
      type === INTERFACE_TLV || type === MD5_TLV ? 1 : whole.capturedLength,
      type,
    );
    const length = (type === INTERFACE_TLV ? whole : value).reportedLength;
    addLayout(item.setValueText(() => `Type=${type} Len=${length}`).cursor(value), layout, packet);
    return true;
  });
}
