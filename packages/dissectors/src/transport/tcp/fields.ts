import { booleanPreference } from "@thresher/epan";
import {
  bool,
  bytes,
  defineFields,
  expert,
  flag,
  framenum,
  int32,
  none,
  relativeTime,
  States,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";

export const fields = defineFields("tcp", {
  srcport: uint16("Source Port", { base: "tcp-port" }),
  dstport: uint16("Destination Port", { base: "tcp-port" }),
  port: uint16("Source or Destination Port", { base: "tcp-port" }),
  payload: bytes("TCP payload"),
  segment_data: bytes("TCP segment data"),
  reset_cause: string("Reset cause"),
  pdu_size: uint32("PDU Size", { name: "pdu.size" }),
  time_relative: relativeTime("Time since first frame in this TCP stream"),
  time_delta: relativeTime("Time since previous frame in this TCP stream"),
  bogus_header_length: expert("error", "protocol", "Bogus TCP Header length"),
  short_segment: expert("warning", "malformed", "Short segment"),
});

export const numberFields = defineFields("tcp", {
  stream: uint32("Stream index"),
  completeness: uint8("Conversation completeness"),
  len: uint32("TCP Segment Len"),
  seq: uint32("Sequence Number"),
  seq_raw: uint32("Sequence Number (raw)"),
  nxtseq: uint32("Next Sequence Number"),
  ack: uint32("Acknowledgment Number"),
  ack_raw: uint32("Acknowledgment number (raw)"),
  hdr_len: uint8("Header Length"),
  window_size_value: uint16("Window"),
  window_size: uint32("Calculated window size"),
  window_size_scalefactor: int32("Window size scaling factor"),
  urgent_pointer: uint16("Urgent Pointer"),
  ack_nonzero: expert(
    "note",
    "protocol",
    "The acknowledgment number field is nonzero while the ACK flag is not set",
    "ack.nonzero",
  ),
  urgent_pointer_non_zero: expert(
    "note",
    "protocol",
    "The urgent pointer field is nonzero while the URG flag is not set",
    "urgent_pointer.non_zero",
  ),
});

export const checksumFields = defineFields("tcp", {
  checksum: uint16("Checksum", { base: "hex" }),
  status: uint8("Checksum Status", {
    name: "checksum.status",
    base: "none",
    names: { 0: "Bad", 1: "Good", 2: "Unverified", 3: "Not present", 4: "Illegal" },
  }),
  calculated: uint16("Calculated Checksum", { name: "checksum_calculated", base: "hex" }),
  bad: expert("error", "checksum", "Bad checksum", "checksum_bad.expert"),
});

export const flagFields = defineFields("tcp", {
  flags: uint16("Flags", { base: "hex", mask: 0xfff }),
  flags_res: flag("Reserved", 0xe00, { name: "flags.res", bits: 12, states: States.set }),
  flags_ae: flag("Accurate ECN", 0x100, { name: "flags.ae", bits: 12, states: States.set }),
  flags_cwr: flag("Congestion Window Reduced", 0x80, { name: "flags.cwr", bits: 12, states: States.set }),
  flags_ece: flag("ECN-Echo", 0x40, { name: "flags.ece", bits: 12, states: States.set }),
  flags_urg: flag("Urgent", 0x20, { name: "flags.urg", bits: 12, states: States.set }),
  flags_ack: flag("Acknowledgment", 0x10, { name: "flags.ack", bits: 12, states: States.set }),
  flags_push: flag("Push", 0x8, { name: "flags.push", bits: 12, states: States.set }),
  flags_reset: flag("Reset", 0x4, { name: "flags.reset", bits: 12, states: States.set }),
  flags_syn: flag("Syn", 0x2, { name: "flags.syn", bits: 12, states: States.set }),
  flags_fin: flag("Fin", 0x1, { name: "flags.fin", bits: 12, states: States.set }),
  flags_str: string("TCP Flags", { name: "flags.str" }),
  connection_syn: expert("chat", "sequence", "Connection establish request (SYN)", "connection.syn"),
  connection_synack: expert("chat", "sequence", "Connection establish acknowledge (SYN+ACK)", "connection.synack"),
  connection_fin: expert("chat", "sequence", "Connection finish (FIN)", "connection.fin"),
  connection_rst: expert("warning", "sequence", "Connection reset (RST)", "connection.rst"),
  connection_fin_active: expert(
    "note",
    "sequence",
    "This frame initiates the connection closing",
    "connection.fin_active",
  ),
  connection_fin_passive: expert(
    "note",
    "sequence",
    "This frame undergoes the connection closing",
    "connection.fin_passive",
  ),
});

export const segmentFields = defineFields("tcp", {
  all: none("Reassembled TCP Segments", { name: "segments" }),
  one: framenum("TCP Segment", { name: "segment" }),
  overlap: bool("Segment overlap", { name: "segment.overlap" }),
  conflict: bool("Conflicting data in segment overlap", { name: "segment.overlap.conflict" }),
  count: uint32("Segment count", { name: "segment.count" }),
  length: uint32("Reassembled TCP length", { name: "reassembled.length" }),
  data: bytes("Reassembled TCP Data", { name: "reassembled.data" }),
  reassembledIn: framenum("Reassembled PDU in frame", { name: "reassembled_in" }),
});

export const tcpPreferences = {
  check_checksum: booleanPreference("Whether to check the checksum", false),
  desegment_tcp_streams: booleanPreference("Whether a dissector may ask for messages that span segments", true),
  analyze_sequence_numbers: booleanPreference(
    "Whether to find retransmissions, lost segments and round-trip times",
    true,
  ),
  relative_sequence_numbers: booleanPreference("Whether sequence numbers count from the connection's start", true),
  track_bytes_in_flight: booleanPreference("Whether to count the bytes that are not yet acknowledged", true),
  calculate_timestamps: booleanPreference("Whether to show times within each connection", true),
  try_heuristic_first: booleanPreference("Whether heuristics go before the dissector of a port", false),
  no_subdissector_on_error: booleanPreference(
    "Whether retransmitted and out-of-order payloads are left undissected",
    true,
  ),
};
