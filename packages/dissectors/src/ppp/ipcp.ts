// The control protocols for IPv4 (RFC 1332, 1877, 2290 and 3544) and IPv6 (RFC 5072).
import type { Protocol } from "@thresher/epan";
import { bytes, defineFields, flag, ipv4, uint8, uint16 } from "@thresher/proto-tree";
import { remainder, selected } from "../toolkit/layout.ts";
import { defineControlProtocol, OptionSet } from "./control.ts";

const VAN_JACOBSON = 0x2d;
const IP_HEADER_COMPRESSION = 0x61;

const o = defineFields("ipcp.opt", {
  src_address: ipv4("Source IP Address"),
  dst_address: ipv4("Destination IP Address"),
  compress_proto: uint16("IP Compression Protocol", {
    base: "hex",
    names: {
      3: "Robust Header Compression (ROHC)",
      45: "VJ compression",
      55: "VJ compression (RFC1172-typo)",
      97: "IPHC compression",
    },
  }),
  max_slot_id: uint8("Max Slot ID"),
  comp_slot_id: flag("Comp Slot ID", 0x1, {
    states: ["The slot identifier may be compressed", "The slot identifier must not be compressed"],
  }),
  tcp_space: uint16("TCP Space"),
  non_tcp_space: uint16("Non TCP Space"),
  f_max_period: uint16("F Max Period"),
  f_max_time: uint16("F Max Time"),
  max_header: uint16("Max Header"),
  ip_address: ipv4("IP Address"),
  mobilenodehomeaddress: ipv4("Mobile Node's Home Address"),
  pri_dns_address: ipv4("Primary DNS Address"),
  pri_nbns_address: ipv4("Primary NBNS Address"),
  sec_dns_address: ipv4("Secondary DNS Address"),
  sec_nbns_address: ipv4("Secondary NBNS Address"),
});
const fields = defineFields("ipcp", {
  data: bytes("Data"),
});

const suboptions = new OptionSet("ipcp.opt.iphc", {
  1: { name: "rtp_compress", title: "RTP compression (RFC2508)", length: 2 },
  2: { name: "enhanced_rtp_compress", title: "Enhanced RTP compression (RFC3545)", length: 2 },
});

const compression = selected(
  o.compress_proto,
  {
    [VAN_JACOBSON]: [o.max_slot_id, o.comp_slot_id],
    [IP_HEADER_COMPRESSION]: [
      o.tcp_space,
      o.non_tcp_space,
      o.f_max_period,
      o.f_max_time,
      o.max_header,
      (cursor) => suboptions.addList(cursor, "Suboptions"),
    ],
  },
  remainder(fields.data),
);

export const ipcp: Protocol = defineControlProtocol({
  name: "ipcp",
  title: "PPP IP Control Protocol",
  number: 0x8021,
  fields: [fields, o, suboptions.fields],
  options: new OptionSet("ipcp.opt", {
    1: { name: "addrs", title: "IP Addresses (deprecated)", length: 10, layout: [o.src_address, o.dst_address] },
    2: { name: "compress", title: "IP Compression Protocol", length: 4, varies: true, layout: compression },
    3: { name: "addr", title: "IP Address", length: 6, layout: o.ip_address },
    4: { name: "mobileipv4", title: "Mobile Node's Home IP Address", length: 6, layout: o.mobilenodehomeaddress },
    129: { name: "pri_dns", title: "Primary DNS Server IP Address", length: 6, layout: o.pri_dns_address },
    130: { name: "pri_nbns", title: "Primary NBNS Server IP Address", length: 6, layout: o.pri_nbns_address },
    131: { name: "sec_dns", title: "Secondary DNS Server IP Address", length: 6, layout: o.sec_dns_address },
    132: { name: "sec_nbns", title: "Secondary NBNS Server IP Address", length: 6, layout: o.sec_nbns_address },
  }),
});

const v6 = defineFields("ipv6cp", {
  interface_identifier: bytes("Interface Identifier", { base: "colon" }),
});

export const ipv6cp: Protocol = defineControlProtocol({
  name: "ipv6cp",
  title: "PPP IPv6 Control Protocol",
  number: 0x8057,
  fields: [v6],
  options: new OptionSet("ipv6cp.opt", {
    1: { name: "interface_identifier", title: "Interface Identifier", length: 10, layout: v6.interface_identifier },
  }),
});
