import {
  bool,
  bytes,
  defineFields,
  expert,
  flag,
  framenum,
  int32,
  relativeTime,
  States,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import { CLASS_NAMES, OPCODE_NAMES, REPLY_CODE_NAMES, TYPE_DESCRIPTIONS } from "./names.ts";

export const dnsHeaderFields = defineFields("dns", {
  length: uint16("Length"),
  id: uint16("Transaction ID", { base: "hex" }),
  flags: uint16("Flags", { base: "hex" }),
  flags_response: flag("Response", 0x8000, {
    name: "flags.response",
    states: ["Message is a response", "Message is a query"],
  }),
  flags_opcode: uint16("Opcode", { name: "flags.opcode", mask: 0x7800, names: OPCODE_NAMES }),
  flags_authoritative: flag("Authoritative", 0x400, {
    name: "flags.authoritative",
    states: ["Server is an authority for domain", "Server is not an authority for domain"],
  }),
  flags_conflict: flag("Conflict", 0x400, {
    name: "flags.conflict",
    states: ["The sender received multiple responses", "None"],
  }),
  flags_truncated: flag("Truncated", 0x200, {
    name: "flags.truncated",
    states: ["Message is truncated", "Message is not truncated"],
  }),
  flags_recdesired: flag("Recursion desired", 0x100, {
    name: "flags.recdesired",
    states: ["Do query recursively", "Don't do query recursively"],
  }),
  flags_tentative: flag("Tentative", 0x100, { name: "flags.tentative", states: ["Tentative", "Not tentative"] }),
  flags_recavail: flag("Recursion available", 0x80, {
    name: "flags.recavail",
    bits: 16,
    states: ["Server can do recursive queries", "Server can't do recursive queries"],
  }),
  flags_z: flag("Z", 0x40, { name: "flags.z", bits: 16, states: ["reserved - incorrect!", "reserved (0)"] }),
  flags_authenticated: flag("Answer authenticated", 0x20, {
    name: "flags.authenticated",
    bits: 16,
    states: [
      "Answer/authority portion was authenticated by the server",
      "Answer/authority portion was not authenticated by the server",
    ],
  }),
  flags_checkdisable: flag("Non-authenticated data", 0x10, {
    name: "flags.checkdisable",
    bits: 16,
    states: ["Acceptable", "Unacceptable"],
  }),
  flags_rcode: uint16("Reply code", { name: "flags.rcode", mask: 0xf, names: REPLY_CODE_NAMES }),
  count_queries: uint16("Questions", { name: "count.queries" }),
  count_zones: uint16("Zones", { name: "count.zones" }),
  count_answers: uint16("Answer RRs", { name: "count.answers" }),
  count_prerequisites: uint16("Prerequisites", { name: "count.prerequisites" }),
  count_auth_rr: uint16("Authority RRs", { name: "count.auth_rr" }),
  count_updates: uint16("Updates", { name: "count.updates" }),
  count_add_rr: uint16("Additional RRs", { name: "count.add_rr" }),
  queryAuthenticated: flag("AD bit", 0x0020, { name: "flags.authenticated", bits: 16, states: States.set }),
});

export const questionFields = defineFields("dns", {
  qry_name: string("Name", { name: "qry.name" }),
  qry_name_len: uint16("Name Length", { name: "qry.name.len" }),
  count_labels: uint16("Label Count", { name: "count.labels" }),
  qry_type: uint16("Type", { name: "qry.type", names: TYPE_DESCRIPTIONS }),
  qry_class: uint16("Class", { name: "qry.class", base: "hex", names: CLASS_NAMES }),
  qry_qu: flag('"QU" question', 0x8000, { name: "qry.qu" }),
  multicastClass: uint16("Class", { name: "qry.class", base: "hex", mask: 0x7fff, names: CLASS_NAMES }),
});

export const recordFields = defineFields("dns", {
  resp_name: string("Name", { name: "resp.name" }),
  resp_type: uint16("Type", { name: "resp.type", names: TYPE_DESCRIPTIONS }),
  resp_class: uint16("Class", { name: "resp.class", base: "hex", names: CLASS_NAMES }),
  resp_cache_flush: flag("Cache flush", 0x8000, { name: "resp.cache_flush" }),
  resp_ttl: uint32("Time to live", { name: "resp.ttl" }),
  resp_len: uint16("Data length", { name: "resp.len" }),
  ttl_high_bit_set: expert(
    "warning",
    "protocol",
    "The uppermost bit of the TTL is set (RFC 2181, section 8)",
    "ttl.high_bit_set",
  ),
  srv_service: string("Service", { name: "srv.service" }),
  srv_proto: string("Protocol", { name: "srv.proto" }),
  srv_name: string("Name", { name: "srv.name" }),
  rr_udp_payload_size: uint16("UDP payload size", { name: "rr.udp_payload_size" }),
  resp_ext_rcode: uint8("Higher bits in extended RCODE", { name: "resp.ext_rcode", base: "hex" }),
  resp_edns0_version: uint8("EDNS0 version", { name: "resp.edns0_version" }),
  resp_z: uint16("Z", { name: "resp.z", base: "hex" }),
  resp_z_do: flag("DO bit", 0x8000, {
    name: "resp.z.do",
    states: ["Accepts DNSSEC security RRs", "Cannot handle DNSSEC security RRs"],
  }),
  resp_z_reserved: uint16("Reserved", { name: "resp.z.reserved", base: "hex", mask: 0x7fff }),
  data: bytes("Data"),
  undecoded_type: expert("note", "undecoded", "Undecoded option", "undecoded.type"),
  multicastClass: uint16("Class", { name: "resp.class", base: "hex", mask: 0x7fff, names: CLASS_NAMES }),
  multicastPayloadSize: uint16("UDP payload size", { name: "rr.udp_payload_size", base: "hex", mask: 0x7fff }),
});

/** What is added once all records are read. */
export const closingFields = defineFields("dns", {
  response_in: framenum("Response In"),
  response_to: framenum("Request In"),
  time: relativeTime("Time"),
  unsolicited: bool("Unsolicited"),
  retransmission: bool("Retransmission"),
  retransmit_request_in: framenum("Retransmitted request. Original request in"),
  retransmit_response_in: framenum("Retransmitted response. Original response in"),
  retransmit_request: expert("warning", "protocol", "DNS query retransmission"),
  retransmit_response: expert("warning", "protocol", "DNS response retransmission"),
  extraneous: expert("note", "undecoded", "Extraneous data"),
  extraneous_data: bytes("Extraneous Data Bytes", { name: "extraneous.data" }),
  extraneous_length: int32("Extraneous Data Length", { name: "extraneous.length" }),
});
