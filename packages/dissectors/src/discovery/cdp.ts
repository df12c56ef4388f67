// The Cisco Discovery Protocol.
import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { hex, nameOfValue } from "@thresher/ftypes";
import {
  addChecksum,
  bool,
  bytes,
  type Cursor,
  checksumStatus,
  defineFields,
  ether,
  expert,
  type Field,
  flag,
  ipv4,
  ipv6,
  States,
  string,
  stringz,
  uint8,
  uint16,
  uint24,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { internetChecksum } from "../toolkit/checksum.ts";
import {
  addLayout,
  bitmask,
  headline,
  type Layout,
  type LayoutStep,
  nested,
  remainder,
  sized,
} from "../toolkit/layout.ts";
import { addTlvList, type TlvKinds, type TlvList } from "../toolkit/tlv-items.ts";
import { ipv4Text, ipv6Text, labelText } from "../toolkit/value-text.ts";

const HEADER_BYTES = 4;
const CLUSTER_MANAGEMENT = 0x0112;
const SNAP_IPV6 = Uint8Array.of(0xaa, 0xaa, 3, 0, 0, 0, 0x86, 0xdd);
const NLPID_IP = 0xcc;

const fields = defineFields("cdp", {
  version: uint8("Version"),
  ttl: uint8("TTL", { unit: [" second", " seconds"] }),
  checksum: uint16("Checksum", { base: "hex" }),
  type: uint16("Type", {
    name: "tlv.type",
    base: "hex",
    names: {
      1: "Device ID",
      2: "Addresses",
      3: "Port ID",
      4: "Capabilities",
      5: "Software version",
      6: "Platform",
      7: "IP Prefix/Gateway (used for ODR)",
      8: "Protocol Hello",
      9: "VTP Management Domain",
      10: "Native VLAN",
      11: "Duplex",
      14: "VoIP VLAN Reply",
      15: "VoIP VLAN Query",
      16: "Power consumption",
      17: "MTU",
      18: "Trust Bitmap",
      19: "Untrusted Port CoS",
      20: "System Name",
      21: "System Object ID",
      22: "Management Address",
      23: "Location",
      24: "External Port-ID",
      25: "Power Requested",
      26: "Power Available",
      27: "Port Unidirectional",
      29: "EnergyWise",
      31: "Spare PoE",
      4096: "BSSID",
      4097: "Serial number",
      4098: "SSID",
      4099: "Radio1 channel",
      4102: "SNMP UDP port",
      4103: "Web TCP port",
      4104: "Source MAC address",
      4105: "Radio2 channel",
      4106: "Radio1 Operating mode",
      4107: "Radio2 Operating mode",
      4108: "Radio1 Radio mode",
      4109: "Radio2 Radio mode",
    },
  }),
  length: uint16("Length", { name: "tlv.len" }),
  data: bytes("Data"),
  deviceid: string("Device ID"),
  portid: string("Sent through Interface"),
  number_of_addresses: uint32("Number of addresses"),
  protocol_type: uint8("Protocol type", { base: "hex", names: { 1: "NLPID", 2: "802.2" } }),
  protocol_length: uint8("Protocol length"),
  protocol: bytes("Protocol"),
  address_length: uint16("Address length"),
  address: bytes("Address"),
  ipv4Address: ipv4("IP Address", { name: "nrgyz.ip_address" }),
  ipv6Address: ipv6("IPv6 Address", { name: "nrgyz.ipv6_address" }),
  capabilities: uint32("Capabilities", { base: "hex" }),
  software_version: stringz("Software version"),
  platform: string("Platform"),
  ip_prefix: ipv4("IP Prefix"),
  odr_default_gateway: ipv4("ODR Default gateway"),
  oui: uint24("OUI", { base: "oui" }),
  protocol_id: uint16("Protocol ID", { base: "hex", names: { 274: "Cluster Management" } }),

  vtp_management_domain: string("VTP Management Domain"),
  native_vlan: uint16("Native VLAN"),
  duplex: bool("Duplex", { states: ["Full", "Half"] }),
  voice_vlan: uint16("Voice VLAN"),
  power_consumption: uint16("Power Consumption", { unit: "mW" }),
  mtu: uint32("MTU"),
  trust_bitmap: uint8("Trust Bitmap", { base: "hex" }),
  untrusted_port_cos: uint8("Untrusted port CoS", { base: "hex" }),
  system_name: string("System Name"),
  system_object_identifier: bytes("System Object Identifier"),
  location_unknown: uint8("UNKNOWN", { name: "location.unknown", base: "hex" }),
  location: string("Location"),
  request_id: uint16("Request-ID"),
  management_id: uint16("Management-ID"),
  power_requested: uint32("Power Requested", { unit: "mW" }),
  power_available: uint32("Power Available", { unit: "mW" }),
  spare_poe_tlv: uint8("Spare Pair PoE", { base: "hex" }),
  bad: expert("error", "checksum", "Bad checksum", "bad_checksum"),
  status: checksumStatus("Checksum Status", "checksum.status"),
});
const capabilities = defineFields("cdp.capabilities", {
  router: flag("Router", 0x1, { bits: 32, states: States.yes }),
  trans_bridge: flag("Transparent Bridge", 0x2, { bits: 32, states: States.yes }),
  src_bridge: flag("Source Route Bridge", 0x4, { bits: 32, states: States.yes }),
  switch: flag("Switch", 0x8, { bits: 32, states: States.yes }),
  host: flag("Host", 0x10, { bits: 32, states: States.yes }),
  igmp_capable: flag("IGMP capable", 0x20, { bits: 32, states: States.yes }),
  repeater: flag("Repeater", 0x40, { bits: 32, states: States.yes }),
  voip_phone: flag("VoIP Phone", 0x80, { bits: 32, states: States.yes }),
  remote: flag("Remotely Managed Device", 0x100, { bits: 32, states: States.yes }),
  cvta: flag("CVTA/STP Dispute Resolution/Cisco VT Camera", 0x200, { bits: 32, states: States.yes }),
  mac_relay: flag("Two Port Mac Relay", 0x400, { bits: 32, states: States.yes }),
});
const sparePair = defineFields("cdp.spare_poe_tlv", {
  poe: flag("PSE Four-Wire PoE", 0x1, { states: States.supported }),
  spare_pair_arch: flag("PD Spare Pair Architecture", 0x2, { states: ["Shared", "Independent"] }),
  req_spare_pair_poe: flag("PD Request Spare Pair PoE", 0x4, { states: ["On", "Off"] }),
  pse_spare_pair_poe: flag("PSE Spare Pair PoE", 0x8, { states: ["On", "Off"] }),
});
const c = defineFields("cdp.cluster", {
  master_ip: ipv4("Cluster Master IP"),
  ip: ipv4("IP?"),
  version: uint8("Version?", { base: "hex" }),
  sub_version: uint8("Sub Version?", { base: "hex" }),
  status: uint8("Status?", { base: "hex" }),
  unknown: uint8("UNKNOWN", { base: "hex" }),
  commander_mac: ether("Cluster Commander MAC"),
  switch_mac: ether("Switch's MAC"),
  management_vlan: uint16("Management VLAN"),
});
const CLUSTER = [
  c.master_ip,
  c.ip,
  c.version,
  c.sub_version,
  c.status,
  c.unknown,
  c.commander_mac,
  c.switch_mac,
  c.unknown,
  c.management_vlan,
];

const summarized = (title: string, field: Field): Layout<Packet> => [
  headline(field),
  ({ tvb }, packet) => packet.info.append(() => `${title}: ${labelText(tvb)}  `),
];

const ENTRIES: TlvKinds<Packet> = {
  1: ["Device ID", summarized("Device ID", fields.deviceid)],
  2: ["Addresses", addAddresses],
  3: ["Port ID", summarized("Port ID", fields.portid)],
  4: ["Capabilities", bitmask(fields.capabilities, capabilities, { summary: "none" })],
  5: ["Software Version", addLines],
  6: ["Platform", headline(fields.platform)],
  7: ["IP Prefixes", addPrefixes],
  8: ["Protocol Hello", addHello],
  9: ["VTP Management Domain", headline(fields.vtp_management_domain)],
  10: ["Native VLAN", headline(fields.native_vlan)],
  11: ["Duplex", headline(fields.duplex)],
  14: ["VoIP VLAN Reply", addVoiceVlan],
  15: ["VoIP VLAN Query", addVoiceVlan],
  16: ["Power Consumption", powers(fields.power_consumption)],
  17: ["MTU", headline(fields.mtu)],
  18: ["Trust Bitmap", headline(fields.trust_bitmap)],
  19: ["Untrusted port CoS", headline(fields.untrusted_port_cos)],
  20: ["System Name", headline(fields.system_name)],
  21: ["System Object Identifier", fields.system_object_identifier],
  22: ["Management Addresses", addAddresses],
  23: ["Location", [fields.location_unknown, headline(fields.location)]],
  25: ["Power Request", [fields.request_id, fields.management_id, powers(fields.power_requested)]],
  26: ["Power Available", [fields.request_id, fields.management_id, powers(fields.power_available)]],
  31: ["Spare Pair PoE", bitmask(fields.spare_poe_tlv, sparePair, { summary: "none" })],
};

const ENTRY_HEADER = [fields.type, fields.length];
const ENTRY_LIST: TlvList<Packet> = {
  format: { typeBytes: 2, lengthBytes: 2, countsHeader: true },
  header: ENTRY_HEADER,
  kinds: ENTRIES,
  unknown: (type, length) => [
    () => `Type: ${nameOfValue(fields.type, type) ?? `Unknown (${hex(type, 4)})`}, length: ${HEADER_BYTES + length}`,
    remainder(fields.data),
  ],
  onShort: (rest, length) =>
    nested(`TLV with invalid length ${length} (< 4)`, HEADER_BYTES, ENTRY_HEADER)(rest, undefined),
};

export const cdp: Protocol = defineProtocol({
  name: "cdp",
  title: "Cisco Discovery Protocol",
  fields: [fields, capabilities, sparePair, c],
  on: { "llc.cisco_pid": 0x2000, "chdlc.protocol": 0x2000, "gre.proto": 0x2000, "ppp.protocol": 0x207 },
  dissect(tvb, packet, parent) {
    packet.setProtocol("CDP");
    const tree = parent.addProtocol(cdp, tvb);
    tree.cursor(tvb).addEach(fields.version, fields.ttl);
    addChecksum(tree, fields, tvb, 2, tvb.has(0, tvb.reportedLength) ? ciscoChecksum(tvb) : undefined);
    addTlvList(tree.cursor(tvb, HEADER_BYTES), ENTRY_LIST, packet);
    return tvb.capturedLength;
  },
});

/** Cisco adds a last odd byte as a signed number, where RFC 1071 makes it the high half of a word. */
function ciscoChecksum(tvb: Tvb): number {
  const length = tvb.reportedLength;
  const last = length & 1 ? tvb.int8(length - 1) : 0;
  return internetChecksum(tvb, length & ~1, 2, last < 0 ? 0xffff + last : last);
}

function addAddresses(cursor: Cursor): void {
  const { tvb } = cursor;
  for (let left = cursor.read(fields.number_of_addresses); left > 0 && cursor.remaining > 0; left--) {
    const entry = cursor.tree.addText(tvb, cursor.offset, cursor.remaining, "Address").cursor(tvb, cursor.offset);
    const size = entry.addEach(fields.protocol_type).read(fields.protocol_length);
    const isIpv4 = size === 1 && tvb.uint8(entry.offset) === NLPID_IP;
    const isIpv6 = size === SNAP_IPV6.length && tvb.equals(entry.offset, SNAP_IPV6);
    const protocol = entry.add(fields.protocol, size);
    if (isIpv4 || isIpv6) protocol.setValueText(isIpv4 ? "IP" : "IPv6");
    const length = entry.read(fields.address_length);
    const at = entry.offset;
    const field =
      isIpv4 && length === 4 ? fields.ipv4Address : isIpv6 && length === 16 ? fields.ipv6Address : fields.address;
    const address = entry.add(field, length);
    entry.tree.setText(() =>
      field === fields.address
        ? address.label
        : isIpv4
          ? `IP address: ${ipv4Text(tvb, at)}`
          : `IPv6 address: ${ipv6Text(tvb, at)}`,
    );
    cursor.offset = entry.offset;
  }
}

function addLines(cursor: Cursor): void {
  const { tvb } = cursor;
  while (cursor.remaining > 0) {
    const { length, next } = tvb.lineEnd(cursor.offset) ?? { length: cursor.remaining, next: tvb.reportedLength };
    cursor.addValue(fields.software_version, next - cursor.offset, tvb.string(cursor.offset, length));
  }
}

function addPrefixes(cursor: Cursor): void {
  const { tree, tvb, remaining } = cursor;
  if (remaining === 4) {
    cursor.add(fields.odr_default_gateway);
    tree.setText(() => `ODR Default gateway: ${ipv4Text(tvb, 0)}`);
    return;
  }
  tree.appendText(`: ${Math.floor(remaining / 5)}`);
  for (let at = 0; at + 5 <= remaining; at += 5) {
    // tshark's value has the address's bytes in reverse.
    tree
      .addValue(fields.ip_prefix, tvb, at, 5, tvb.uint32le(at))
      .setValueText(() => `${ipv4Text(tvb, at)}/${tvb.uint8(at + 4)}`);
  }
}

function addHello(cursor: Cursor): void {
  const protocol = cursor.addEach(fields.oui).read(fields.protocol_id);
  cursor.tree.appendText(() => `: ${nameOfValue(fields.protocol_id, protocol) ?? `Unknown (${hex(protocol, 4)})`}`);
  addLayout(cursor, protocol === CLUSTER_MANAGEMENT ? CLUSTER : remainder(fields.data), undefined);
}

function addVoiceVlan(cursor: Cursor): void {
  if (cursor.remaining < 3) return void cursor.add(fields.data, cursor.remaining);
  addLayout(cursor, sized(fields.data, 1), undefined);
  cursor.tree.appendText(`: VLAN ${cursor.read(fields.voice_vlan)}`);
}

function powers(field: Field<"uint16" | "uint32">): LayoutStep {
  return (cursor) => {
    for (let lead = ":"; cursor.remaining >= field.width; lead = ",")
      cursor.tree.appendText(`${lead} ${cursor.read(field)} mW`);
  };
}
