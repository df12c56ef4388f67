import { defineProtocol, type Protocol } from "@thresher/epan";
import { hex, nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  defineFields,
  expert,
  flag,
  type Item,
  uint8,
  uint16,
  uint24,
  uint32,
  uint64,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { ETHERTYPE_NAMES } from "../link/names.ts";
import { addLayout, bitFields, type Layout } from "../toolkit/layout.ts";
import { BYTE_UNIT, plural } from "../toolkit/text.ts";

const HEADER_BYTES = 8;
const OAM = 0x80;
const CRITICAL = 0x80;

const fields = defineFields("geneve", {
  version: uint8("Version", { mask: 0 }),
  flags: uint8("Flags", { base: "hex" }),
  flags_oam: flag("Operations, Administration and Management Frame", 0x80, { name: "flags.oam" }),
  flags_critical: flag("Critical Options Present", 0x40, { name: "flags.critical" }),
  flags_reserved: flag("Reserved", 0x3f, { name: "flags.reserved" }),
  proto_type: uint16("Protocol Type", { base: "hex", names: ETHERTYPE_NAMES }),
  vni: uint24("Virtual Network Identifier (VNI)", { base: "hex-dec" }),
  reserved: uint8("Reserved", { base: "hex" }),
  options: bytes("Geneve Options"),
  option: bytes("Option"),
  unknownVersion: expert("warning", "protocol", "Unknown version", "version.unknown"),
});

const o = defineFields("geneve.option", {
  class: uint16("Class", {
    base: "hex",
    ranges: [
      [0x0, 0xff, "Standard"],
      [0x100, 0x100, "Linux"],
      [0x101, 0x101, "Open vSwitch"],
      [0x102, 0x102, "Open Virtual Networking (OVN)"],
      [0x103, 0x103, "In-band Network Telemetry (INT)"],
      [0x104, 0x104, "VMware"],
      [0x105, 0x105, "Amazon.com, Inc."],
      [0x106, 0x106, "Cisco Systems, Inc."],
      [0x107, 0x107, "Oracle Corporation"],
      [0x108, 0x110, "Amazon.com, Inc."],
      [0x111, 0x118, "IBM"],
      [0x119, 0x128, "Ericsson"],
      [0x129, 0x129, "Oxide Computer Company"],
      [0x130, 0x131, "Cisco Systems, Inc."],
      [0x132, 0x135, "Google LLC"],
      [0x136, 0x136, "InfoQuick Global Connection Tech Ltd."],
      [0x137, 0xfeff, "Unassigned"],
      [0xfff0, 0xffff, "Experimental"],
    ],
  }),
  type: uint8("Type", { base: "hex" }),
  type_critical: flag("Critical Option", 0x80, { name: "type.critical" }),
  flags: uint8("Flags", { base: "hex" }),
  flags_reserved: flag("Reserved", 0xe0, { name: "flags.reserved" }),
  length: uint8("Length", { unit: BYTE_UNIT }),
  gcp_vnid: uint32("GCP Virtual Network ID", { name: "gcp.vnid" }),
  gcp_reserved: flag("GCP Reserved bits", 0xe, { name: "gcp.reserved", bits: 32 }),
  gcp_direction: flag("GCP Traffic Direction", 0x1, { name: "gcp.direction", bits: 32, states: ["Egress", "Ingress"] }),
  gcp_endpoint: bytes("GCP Endpoint ID", { name: "gcp.endpoint" }),
  gcp_profile: uint64("GCP Profile ID", { name: "gcp.profile" }),
  unknown_data: bytes("Unknown Option Data", { name: "unknown.data" }),
  badLength: expert("warning", "protocol", "Invalid length for option", "length.invalid"),
});

/** By class and type. */
const OPTIONS: Readonly<Record<number, readonly [title: string, layout: Layout] | undefined>> = {
  78337: [
    "GCP Virtual Network ID",
    [
      ({ tree, tvb, offset }) => tree.addBits(o.gcp_vnid, tvb, offset * 8, 28),
      bitFields(4, [o.gcp_direction, o.gcp_reserved]),
    ],
  ],
  78338: ["GCP Endpoint ID", o.gcp_endpoint],
  78339: ["GCP Profile ID", o.gcp_profile],
};

/** Generic Network Virtualization Encapsulation, RFC 8926. */
export const geneve: Protocol = defineProtocol({
  name: "geneve",
  title: "Generic Network Virtualization Encapsulation",
  shortName: "Geneve",
  fields: [fields, o],
  on: { "udp.port": 6081 },
  dissect(tvb, packet, parent) {
    packet.setProtocol("Geneve");
    const tree = parent.addProtocol(geneve, tvb);
    const version = tvb.uint8(0) >> 6;
    const optionBytes = (tvb.uint8(0) & 0x3f) * 4;
    tree.addValue(fields.version, tvb, 0, 1, version);
    if (version !== 0) tree.addExpertItem(fields.unknownVersion, tvb, 0, 1, `Unknown version ${version}`);
    tree.addValue(o.length, tvb, 0, 1, optionBytes);
    tree.addBitmask(fields.flags, tvb, 1, [fields.flags_oam, fields.flags_critical, fields.flags_reserved]);
    const type = tree.read(fields.proto_type, tvb, 2);
    packet.info.set(() => `Encapsulated ${ETHERTYPE_NAMES[type] ?? `${hex(type, 4)} (unknown)`}`);
    const network = tree.read(fields.vni, tvb, 4);
    tree.appendText(() => `, VNI: ${hex(network, 6)}${tvb.uint8(1) & OAM ? ", OAM" : ""}`);
    const reserved = tree.add(fields.reserved, tvb, 7);
    if (tvb.uint8(7) === 0) reserved.hide();
    tree.setLength(HEADER_BYTES + optionBytes);
    if (optionBytes > 0) addOptions(tree, tvb.subset(HEADER_BYTES, optionBytes));
    packet.callTable("ethertype", type, tvb.from(HEADER_BYTES + optionBytes), parent);
    return tvb.capturedLength;
  },
});

function addOptions(parent: Item, tvb: Tvb): void {
  const list = parent
    .add(fields.options, tvb, 0, tvb.reportedLength)
    .setText(() => `Options: (${plural(tvb.reportedLength, "byte")})`);
  for (let at = 0; at < tvb.reportedLength; ) {
    const length = 4 + (tvb.uint8(at + 3) & 0x1f) * 4;
    if (length > tvb.reportedLength - at) {
      list.addExpertItem(
        o.badLength,
        tvb,
        at,
        undefined,
        () => `${describeOption(tvb.from(at))} (length of ${length} is past end of options)`,
      );
      return;
    }
    addOption(list, tvb.subset(at, length));
    at += length;
  }
}

const describeOption = (option: Tvb): string =>
  `${OPTIONS[option.uint24(0)]?.[0] ?? "Unknown"}, Class: ${nameOfValue(o.class, option.uint16(0)) ?? "Unknown"} (${hex(option.uint16(0), 4)}) Type: ${hex(option.uint8(2), 2)}`;

function addOption(list: Item, tvb: Tvb): void {
  const layout = OPTIONS[tvb.uint24(0)]?.[1] ?? o.unknown_data;
  const importance = tvb.uint8(2) & CRITICAL ? " (Critical)" : " (Non-critical)";
  const tree = list.add(fields.option, tvb, 0).setText(() => describeOption(tvb) + importance);
  tree.add(o.class, tvb, 0);
  tree.add(o.type, tvb, 2).appendText(importance);
  tree.add(o.type_critical, tvb, 2).hide();
  const flags = tvb.uint8(3) >> 5;
  const flagsItem = tree.addValue(o.flags, tvb, 3, 1, flags);
  flagsItem.add(o.flags_reserved, tvb, 3);
  if (flags === 0) flagsItem.hide();
  tree.addValue(o.length, tvb, 3, 1, tvb.reportedLength);
  addLayout(tree.cursor(tvb, 4), layout, undefined);
}
