import { defineProtocol, type Protocol } from "@thresher/epan";
import { hex, type ValueNames } from "@thresher/ftypes";
import { defineFields, uint8, uint16 } from "@thresher/proto-tree";
import { nameLinkEnds } from "./serial-link.ts";

const HEADER_BYTES = 4;
const ENCAPSULATIONS = [28, 40];

export const CISCO_ADDRESSES: ValueNames = { 15: "Unicast", 143: "Multicast" };

const fields = defineFields("chdlc", {
  address: uint8("Address", { base: "hex", names: CISCO_ADDRESSES }),
  control: uint8("Control", { base: "hex" }),
  protocol: uint16("Protocol", {
    base: "hex",
    names: {
      8192: "Cisco Discovery Protocol",
      2048: "IP",
      34525: "IPv6",
      32821: "SLARP",
      32824: "DEC LanBridge",
      16962: "Spanning Tree BPDU",
      32923: "Appletalk",
      33011: "AARP",
      33079: "Netware IPX/SPX",
      25944: "Transparent Ethernet bridging",
      65278: "OSI",
      34887: "MPLS unicast",
      34888: "MPLS multicast",
    },
  }),
});

/** Cisco's framing for serial links, as RFC 1547 describes it in section 4.3.1. */
export const ciscoHdlc: Protocol = defineProtocol({
  name: "chdlc",
  title: "Cisco HDLC",
  fields,
  tables: { "chdlc.protocol": { title: "Cisco HDLC protocol", keys: "uint16" } },
  on: { wtap_encap: ENCAPSULATIONS },
  dissect(tvb, packet, parent) {
    packet.setProtocol("CHDLC");
    try {
      const cursor = parent.addProtocol(ciscoHdlc, tvb, 0, HEADER_BYTES).cursor(tvb);
      const protocol = cursor.addEach(fields.address, fields.control).read(fields.protocol);
      const payload = tvb.from(HEADER_BYTES);
      if (packet.tryTable("chdlc.protocol", protocol, payload, parent) === 0) {
        packet.protocolColumn.set(hex(protocol, 4));
        packet.callData(payload, parent);
      }
      return tvb.capturedLength;
    } finally {
      nameLinkEnds(packet);
    }
  },
});
