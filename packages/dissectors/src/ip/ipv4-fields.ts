import {
  bool,
  bytes,
  defineFields,
  expert,
  flag,
  framenum,
  ipv4,
  States,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import { DSCP_NAMES, ECN_NAMES, IP_PROTOCOL_NAMES } from "./names.ts";
import type { AddressFields } from "./payload.ts";

export const fields = defineFields("ip", {
  version: uint8("Version"),
  hdr_len: uint8("Header Length"),
  len: uint16("Total Length"),
  id: uint16("Identification", { base: "hex-dec" }),
  ttl: uint8("Time to Live"),
  proto: uint8("Protocol", { names: IP_PROTOCOL_NAMES }),
  src: ipv4("Source Address"),
  dst: ipv4("Destination Address"),
  addr: ipv4("Source or Destination Address"),
  src_host: string("Source Host"),
  dst_host: string("Destination Host"),
  host: string("Source or Destination Host"),
  bogus_ip_version: expert("error", "protocol", "Bogus IP version"),
  bogus_header_length: expert("error", "protocol", "Bogus IP header length"),
  bogus_ip_length: expert("error", "protocol", "Bogus IP length"),
  ttl_too_small: expert("note", "sequence", "Time To Live", "ttl.too_small"),
  ttl_lncb: expert("note", "sequence", "Time To Live", "ttl.lncb"),
});

/** The fields that nothing else in the header depends on. */
export const detailFields = defineFields("ip", {
  dsfield: uint8("Differentiated Services Field", { base: "hex" }),
  dsfield_dscp: uint8("Differentiated Services Codepoint", { name: "dsfield.dscp", mask: 0xfc, names: DSCP_NAMES }),
  dsfield_ecn: uint8("Explicit Congestion Notification", { name: "dsfield.ecn", mask: 0x3, names: ECN_NAMES }),
  flags: uint8("Flags", { base: "hex", mask: 0xe0 }),
  flags_rb: flag("Reserved bit", 0x80, { name: "flags.rb", states: States.set }),
  flags_df: flag("Don't fragment", 0x40, { name: "flags.df", states: States.set }),
  flags_mf: flag("More fragments", 0x20, { name: "flags.mf", states: States.set }),
  frag_offset: uint16("Fragment Offset", { mask: 0x1fff }),
  checksum: uint16("Header Checksum", { base: "hex" }),
  checksum_status: uint8("Header checksum status", {
    name: "checksum.status",
    base: "none",
    names: { 0: "Bad", 1: "Good", 2: "Unverified", 3: "Not present", 4: "Illegal" },
  }),
  checksum_calculated: uint16("Calculated Checksum", { base: "hex" }),
  checksum_bad_expert: expert("error", "checksum", "Bad checksum", "checksum_bad.expert"),
});

export const fragmentFields = defineFields("ip", {
  one: framenum("IPv4 Fragment", { name: "fragment" }),
  overlap: bool("Fragment overlap", { name: "fragment.overlap" }),
  conflict: bool("Conflicting data in fragment overlap", { name: "fragment.overlap.conflict" }),
  count: uint32("Fragment count", { name: "fragment.count" }),
  length: uint32("Reassembled IPv4 length", { name: "reassembled.length" }),
  data: bytes("Reassembled IPv4 data", { name: "reassembled.data" }),
  reassembledIn: framenum("Reassembled IPv4 in frame", { name: "reassembled_in" }),
  all: bytes("IPv4 Fragments", { name: "fragments" }),
});

export const SOURCE: AddressFields = {
  address: fields.src,
  either: fields.addr,
  host: fields.src_host,
  eitherHost: fields.host,
};
export const DESTINATION: AddressFields = { ...SOURCE, address: fields.dst, host: fields.dst_host };
