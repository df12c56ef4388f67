import { defineProtocol, type Protocol } from "@thresher/epan";
import { defineFields, flag, uint8, uint16, uint24 } from "@thresher/proto-tree";

const HEADER_BYTES = 8;

const fields = defineFields("vxlan", {
  flags: uint16("Flags", { base: "hex" }),
  flag_g: flag("GBP Extension", 0x8000, { states: ["Defined", "Not defined"] }),
  flag_i: flag("VXLAN Network ID (VNI)", 0x800),
  flag_d: flag("Don't Learn", 0x40, { bits: 16 }),
  flag_a: flag("Policy Applied", 0x8, { bits: 16 }),
  flags_reserved: uint16("Reserved(R)", { base: "hex", mask: 0x77b7 }),
  gbp: uint16("Group Policy ID"),
  vni: uint24("VXLAN Network Identifier (VNI)"),
  reserved8: uint8("Reserved"),
});
const FLAGS = [fields.flag_g, fields.flag_i, fields.flag_d, fields.flag_a, fields.flags_reserved];

/** Virtual eXtensible Local Area Network, RFC 7348, with its group policy extension. */
export const vxlan: Protocol = defineProtocol({
  name: "vxlan",
  title: "Virtual eXtensible Local Area Network",
  fields,
  on: { "udp.port": 4789 },
  dissect(tvb, packet, parent) {
    packet.setProtocol("VxLAN");
    const cursor = parent.addProtocol(vxlan, tvb, 0, HEADER_BYTES).cursor(tvb);
    cursor.addBitmask(fields.flags, FLAGS);
    cursor.addEach(fields.gbp, fields.vni, fields.reserved8);
    packet.call("eth_withoutfcs", tvb.from(HEADER_BYTES), parent);
    return tvb.capturedLength;
  },
});

const g = defineFields("vxlan", {
  flags: uint8("Flags", { base: "hex" }),
  flags_reserved: uint8("Reserved(R)", { mask: 0xc2 }),
  ver: uint8("Version", { mask: 0x30 }),
  i_bit: uint8("Instance", { mask: 0x8 }),
  p_bit: uint8("Next Protocol Bit", { mask: 0x4 }),
  o_bit: uint8("OAM bit", { mask: 0x1 }),
  reserved_16: uint16("Reserved"),
  next_proto: uint8("Next Protocol", {
    names: { 1: "IPv4", 2: "IPv6", 3: "Ethernet", 4: "Network Service Header", 5: "MPLS" },
  }),
});
const GPE_FLAGS = [g.ver, g.i_bit, g.p_bit, g.o_bit, g.flags_reserved];

/** The Generic Protocol Extension, draft-ietf-nvo3-vxlan-gpe. tshark shows it as VXLAN. */
export const vxlanGpe: Protocol = defineProtocol({
  name: "vxlan_gpe",
  title: "Virtual eXtensible Local Area Network (GPE)",
  shortName: "VXLAN (GPE)",
  fields: g,
  tables: { "vxlan.next_proto": { title: "VXLAN Next Protocol", keys: "uint8" } },
  on: { "udp.port": 4790 },
  dissect(tvb, packet, parent) {
    packet.omitLayer();
    packet.setProtocol("VxLAN");
    const cursor = parent.addProtocol(vxlan, tvb, 0, HEADER_BYTES).cursor(tvb);
    cursor.addBitmask(g.flags, GPE_FLAGS);
    const next = cursor.addEach(g.reserved_16).read(g.next_proto);
    cursor.addEach(fields.vni, fields.reserved8);
    packet.callTable("vxlan.next_proto", next, tvb.from(HEADER_BYTES), parent);
    return tvb.capturedLength;
  },
});
