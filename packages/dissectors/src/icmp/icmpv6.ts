import { defineProtocol, defineTap, type Packet, type Protocol, type Tap } from "@thresher/epan";
import { formatIPv6, hex, nameOfValue } from "@thresher/ftypes";
import {
  addChecksum,
  bytes,
  type Cursor,
  defineFields,
  double,
  expert,
  fieldGroup,
  flag,
  framenum,
  ipv4,
  ipv6,
  none,
  States,
  string,
  uint8,
  uint16,
  uint32,
  uint64,
} from "@thresher/proto-tree";
import { internetChecksum, pseudoHeaderSum } from "../toolkit/checksum.ts";
import { addDomainName } from "../toolkit/domain-name.ts";
import { notImplemented } from "../toolkit/text.ts";
import { type EchoEvent, matchEcho } from "./echo.ts";
import { ICMPV6_CODE_NAMES, ICMPV6_TYPE_NAMES } from "./icmp-names.ts";
import { addNdOptions, ndOptionFields } from "./icmpv6-options.ts";
import { addRplMessage, rplFields } from "./rpl.ts";

const PROTOCOL = 58;

const f = defineFields("icmpv6", {
  type: uint8("Type", { names: ICMPV6_TYPE_NAMES }),
  code: uint8("Code"),
  checksum: uint16("Checksum", { base: "hex" }),
  checksum_status: uint8("Checksum Status", {
    name: "checksum.status",
    base: "none",
    names: { 0: "Bad", 1: "Good", 2: "Unverified", 3: "Not present", 4: "Illegal" },
  }),
  checksum_bad_expert: expert("warning", "checksum", "Bad checksum", "checksum_bad.expert"),
  reserved: bytes("Reserved"),
  length: uint8("Length of original datagram"),
  mtu: uint32("MTU"),
  pointer: uint32("Pointer"),
  undecoded_type: expert("note", "undecoded", "Undecoded type", "undecoded.type"),
  echo_identifier: uint16("Identifier", { name: "echo.identifier", base: "hex" }),
  echo_sequence_number: uint16("Sequence", { name: "echo.sequence_number" }),
  resp_in: framenum("Response In"),
  resp_to: framenum("Response To"),
  resptime: double("Response Time"),
  no_resp: none("No response seen"),
  resp_not_found: expert("warning", "sequence", "Response not found"),
  nd_ra_cur_hop_limit: uint8("Cur hop limit", { name: "nd.ra.cur_hop_limit" }),
  nd_ra_flag: uint8("Flags", { name: "nd.ra.flag", base: "hex" }),
  nd_ra_flag_m: flag("Managed address configuration", 0x80, { name: "nd.ra.flag.m", states: States.set }),
  nd_ra_flag_o: flag("Other configuration", 0x40, { name: "nd.ra.flag.o", states: States.set }),
  nd_ra_flag_h: flag("Home Agent", 0x20, { name: "nd.ra.flag.h", states: States.set }),
  nd_ra_flag_prf: uint8("Prf (Default Router Preference)", {
    name: "nd.ra.flag.prf",
    mask: 0x18,
    names: { 0: "Medium", 1: "High", 2: "Reserved", 3: "Low" },
  }),
  nd_ra_flag_p: flag("Proxy", 0x4, { name: "nd.ra.flag.p", states: States.set }),
  nd_ra_flag_rsv: uint8("Reserved", { name: "nd.ra.flag.rsv", mask: 0x3 }),
  nd_ra_router_lifetime: uint16("Router lifetime (s)", { name: "nd.ra.router_lifetime" }),
  nd_ra_reachable_time: uint32("Reachable time (ms)", { name: "nd.ra.reachable_time" }),
  nd_ra_retrans_timer: uint32("Retrans timer (ms)", { name: "nd.ra.retrans_timer" }),
  nd_ns_target_address: ipv6("Target Address", { name: "nd.ns.target_address" }),
  nd_na_flag: uint32("Flags", { name: "nd.na.flag", base: "hex" }),
  nd_na_flag_r: flag("Router", 0x80000000, { name: "nd.na.flag.r", states: States.set }),
  nd_na_flag_s: flag("Solicited", 0x40000000, { name: "nd.na.flag.s", states: States.set }),
  nd_na_flag_o: flag("Override", 0x20000000, { name: "nd.na.flag.o", states: States.set }),
  nd_na_flag_rsv: uint32("Reserved", { name: "nd.na.flag.rsv", mask: 0x1fffffff }),
  nd_na_target_address: ipv6("Target Address", { name: "nd.na.target_address" }),
  nd_rd_target_address: ipv6("Target Address", { name: "nd.rd.target_address" }),
  rd_na_destination_address: ipv6("Destination Address", { name: "rd.na.destination_address" }),
  mld_maximum_response_delay: uint16("Maximum Response Delay [ms]", { name: "mld.maximum_response_delay" }),
  mld_maximum_response_code: uint16("Maximum Response Code", { name: "mld.maximum_response_code" }),
  mld_multicast_address: ipv6("Multicast Address", { name: "mld.multicast_address" }),
  mld_flag: uint8("Flags", { name: "mld.flag", base: "hex" }),
  mld_flag_s: flag("Suppress Router-Side Processing", 0x8, { name: "mld.flag.s" }),
  mld_flag_qrv: uint8("QRV (Querier's Robustness Variable)", { name: "mld.flag.qrv", mask: 0x7 }),
  mld_flag_reserved: uint8("Reserved", { name: "mld.flag.reserved", mask: 0xf0 }),
  mld_qqi: uint8("QQIC (Querier's Query Interval Code)", { name: "mld.qqi" }),
  mld_nb_sources: uint16("Number of Sources", { name: "mld.nb_sources" }),
  mld_source_address: ipv6("Source Address", { name: "mld.source_address" }),
  mldr_nb_mcast_records: uint16("Number of Multicast Address Records", { name: "mldr.nb_mcast_records" }),
  mldr_mar: none("Multicast Address Record", { name: "mldr.mar" }),
  mldr_mar_record_type: uint8("Record Type", {
    name: "mldr.mar.record_type",
    names: {
      1: "Include",
      2: "Exclude",
      3: "Changed to include",
      4: "Changed to exclude",
      5: "Allow new sources",
      6: "Block old sources",
    },
  }),
  mldr_mar_aux_data_len: uint8("Aux Data Len", { name: "mldr.mar.aux_data_len" }),
  mldr_mar_nb_sources: uint16("Number of Sources", { name: "mldr.mar.nb_sources" }),
  mldr_mar_multicast_address: ipv6("Multicast Address", { name: "mldr.mar.multicast_address" }),
  mldr_mar_source_address: ipv6("Source Address", { name: "mldr.mar.source_address" }),
  mldr_mar_auxiliary_data: bytes("Auxiliary Data", { name: "mldr.mar.auxiliary_data" }),
  mcast_ra_query_interval: uint16("Query Interval", { name: "mcast_ra.query_interval" }),
  mcast_ra_robustness_variable: uint16("Robustness Variable", { name: "mcast_ra.robustness_variable" }),
  ni_qtype: uint16("Qtype", {
    name: "ni.qtype",
    names: {
      0: "NOOP",
      1: "Supported query types (Obsolete)",
      2: "Node Name",
      3: "Node addresses",
      4: "IPv4 node addresses",
    },
  }),
  ni_flag: uint16("Flags", { name: "ni.flag", base: "hex" }),
  ni_flag_g: flag("Global-scope addresses", 0x20, { name: "ni.flag.g", bits: 16, states: States.set }),
  ni_flag_s: flag("Site-local addresses", 0x10, { name: "ni.flag.s", bits: 16, states: States.set }),
  ni_flag_l: flag("Link-local addresses", 0x8, { name: "ni.flag.l", bits: 16, states: States.set }),
  ni_flag_c: flag("Compression", 0x4, { name: "ni.flag.c", bits: 16, states: States.set }),
  ni_flag_a: flag("Unicast Addresses", 0x2, {
    name: "ni.flag.a",
    bits: 16,
    states: ["All unicast address", "Unicast addresses on the queried interface"],
  }),
  ni_flag_t: flag("Truncated", 0x1, { name: "ni.flag.t", bits: 16, states: States.set }),
  ni_flag_rsv: uint16("Reserved", { name: "ni.flag.rsv", base: "hex", mask: 0xffc0 }),
  ni_nonce: uint64("Nonce", { name: "ni.nonce", base: "hex" }),
  ni_query_subject_ipv6: ipv6("IPv6 subject address", { name: "ni.query.subject_ipv6" }),
  ni_query_subject_fqdn: string("FQDN subject", { name: "ni.query.subject_fqdn" }),
  ni_query_subject_ipv4: ipv4("IPv4 subject address", { name: "ni.query.subject_ipv4" }),
  ni_reply_node_ttl: uint32("TTL", { name: "ni.reply.node_ttl" }),
  ni_reply_node_name: string("Name Node", { name: "ni.reply.node_name" }),
  ni_reply_node_address: ipv6("IPv6 Node address", { name: "ni.reply.node_address" }),
  ni_reply_ipv4_address: ipv4("IPv4 Node address", { name: "ni.reply.ipv4_address" }),
  mip6_identifier: uint16("Identifier", { name: "mip6.identifier", base: "dec-hex" }),
  mip6_home_agent_address: ipv6("Home Agent Address", { name: "mip6.home_agent_address" }),
});
const checksumFields = { checksum: f.checksum, status: f.checksum_status, bad: f.checksum_bad_expert };
const anyChecksumField = fieldGroup(checksumFields);

export const icmpv6Tap: Tap<EchoEvent> = defineTap("icmpv6");

/** `cursor` stands after the checksum. */
type Message = (cursor: Cursor, packet: Packet) => void;

function error(addHead: (cursor: Cursor) => void): Message {
  return (cursor, packet) => {
    addHead(cursor);
    packet.callQuoted("ipv6", cursor.tvb.from(8), cursor.tree);
  };
}

/** RFC 4884 gives the first byte to the length of the quoted packet. */
const errorWithLength = error((cursor) => {
  if (cursor.tvb.uint8(4) !== 0) cursor.add(f.length);
  cursor.add(f.reserved, 8 - cursor.offset);
});

function withOptions(addHead: Message): Message {
  return (cursor, packet) => {
    addHead(cursor, packet);
    addNdOptions(cursor.tree, cursor.tvb, cursor.offset, packet);
  };
}

const reservedWord = (cursor: Cursor): Cursor => cursor.add(f.reserved, 4) && cursor;
const listenerV1: Message = (cursor) =>
  cursor.add(f.mld_maximum_response_delay) && cursor.add(f.reserved, 2) && cursor.add(f.mld_multicast_address);

const MESSAGES: Readonly<Record<number, Message>> = {
  1: errorWithLength,
  2: error((cursor) => cursor.add(f.mtu)),
  3: errorWithLength,
  4: error((cursor) => cursor.add(f.pointer)),
  128: addEcho,
  129: addEcho,
  130: (cursor, packet) => (cursor.tvb.reportedLength >= 28 ? addListenerQuery(cursor) : listenerV1(cursor, packet)),
  131: listenerV1,
  132: listenerV1,
  133: withOptions(reservedWord),
  134: withOptions((cursor) => {
    cursor.add(f.nd_ra_cur_hop_limit);
    cursor.addBitmask(f.nd_ra_flag, [
      f.nd_ra_flag_m,
      f.nd_ra_flag_o,
      f.nd_ra_flag_h,
      f.nd_ra_flag_prf,
      f.nd_ra_flag_p,
      f.nd_ra_flag_rsv,
    ]);
    cursor.addEach(f.nd_ra_router_lifetime, f.nd_ra_reachable_time, f.nd_ra_retrans_timer);
  }),
  135: withOptions((cursor, packet) =>
    packet.info.append(` for ${formatIPv6(reservedWord(cursor).read(f.nd_ns_target_address))}`),
  ),
  136: withOptions((cursor, packet) => {
    const roles = ["rtr", "sol", "ovr"].filter((_, bit) => cursor.tvb.uint8(4) & (0x80 >> bit));
    cursor.addBitmask(f.nd_na_flag, [f.nd_na_flag_r, f.nd_na_flag_s, f.nd_na_flag_o, f.nd_na_flag_rsv]);
    packet.info.append(` ${formatIPv6(cursor.read(f.nd_na_target_address))} (${roles.join(", ") || "none"})`);
  }),
  137: withOptions((cursor) => reservedWord(cursor).addEach(f.nd_rd_target_address, f.rd_na_destination_address)),
  139: addNodeInformation,
  140: addNodeInformation,
  141: withOptions(reservedWord),
  142: withOptions(reservedWord),
  143: addListenerReport,
  144: (cursor) => cursor.addEach(f.mip6_identifier).add(f.reserved, 2),
  145(cursor) {
    cursor.addEach(f.mip6_identifier).add(f.reserved, 2);
    while (cursor.remaining > 0) cursor.add(f.mip6_home_agent_address);
  },
  151: (cursor) => cursor.addEach(f.mcast_ra_query_interval, f.mcast_ra_robustness_variable),
  // Multicast router solicitations and terminations have no body.
  152: (cursor) => cursor,
  153: (cursor) => cursor,
  155: addRplMessage,
};

/** ICMP for IPv6, RFC 4443, with Neighbor Discovery (RFC 4861) and Multicast Listener Discovery (RFC 3810). */
export const icmpv6: Protocol = defineProtocol({
  name: "icmpv6",
  title: "Internet Control Message Protocol v6",
  layer: "packet",
  shortName: "ICMPv6",
  fields: [f, ndOptionFields, ...rplFields],
  taps: [icmpv6Tap],
  on: { "ip.proto": PROTOCOL },
  dissect(tvb, packet, parent) {
    packet.setProtocol("ICMPv6");
    const tree = parent.addProtocol(icmpv6, tvb);
    const type = tree.read(f.type, tvb, 0);
    packet.info.set(ICMPV6_TYPE_NAMES[type] ?? `Unknown (${type})`);
    const codeItem = tree.add(f.code, tvb, 1);
    if (ICMPV6_CODE_NAMES[type]) {
      const codeName = ` (${ICMPV6_CODE_NAMES[type][tvb.uint8(1)] ?? "Unknown"})`;
      codeItem.appendText(codeName);
      packet.info.append(codeName);
    }
    const length = tvb.reportedLength;
    const isCheckable = tree.wants(anyChecksumField) && !packet.fragmented && !packet.quoted && tvb.has(0, length);
    const expected = isCheckable
      ? internetChecksum(tvb, length, 2, pseudoHeaderSum(packet, PROTOCOL, length))
      : undefined;
    const checksumItem = addChecksum(tree, checksumFields, tvb, 2, expected);
    if (!isCheckable) checksumItem.appendText(packet.quoted ? " [in ICMP error packet]" : " [fragmented datagram]");
    if (MESSAGES[type]) MESSAGES[type](tree.cursor(tvb, 4), packet);
    else tree.addExpert(f.undecoded_type, notImplemented(`ICMPv6 Type (${type})`)).add(ndOptionFields.data, tvb, 4);
    return tvb.capturedLength;
  },
});

function addEcho(cursor: Cursor, packet: Packet): void {
  const { tree, tvb } = cursor;
  const isRequest = tvb.uint8(0) === 128;
  const id = cursor.read(f.echo_identifier);
  const sequenceItem = cursor.add(f.echo_sequence_number);
  packet.info.append(() => ` id=${hex(id, 4)}, seq=${tvb.uint16(6)}, hop limit=${packet.hopLimit}`);
  const checksum = (tvb.uint16(2) + (isRequest ? 0 : 0x100)) % 0xffff;
  matchEcho(tree, f, icmpv6Tap, packet, checksum * 2 ** 32 + tvb.uint32(4), isRequest, sequenceItem);
  packet.callData(tvb.from(8), tree);
}

/** Codes with the top bit set are floating point: three bits of exponent, then the mantissa. */
function decodeInterval(code: number, mantissaBits: number): number {
  if (code < 1 << (mantissaBits + 3)) return code;
  return ((code & ((1 << mantissaBits) - 1)) | (1 << mantissaBits)) << (((code >> mantissaBits) & 7) + 3);
}

function addListenerQuery(cursor: Cursor): void {
  const { tvb } = cursor;
  cursor.addValue(f.mld_maximum_response_code, 2, decodeInterval(tvb.uint16(4), 12));
  cursor.add(f.reserved, 2);
  cursor.addEach(f.mld_multicast_address).addBitmask(f.mld_flag, [f.mld_flag_s, f.mld_flag_qrv, f.mld_flag_reserved]);
  cursor.addValue(f.mld_qqi, 1, decodeInterval(tvb.uint8(25), 4));
  for (let count = cursor.read(f.mld_nb_sources); count > 0; count--) cursor.add(f.mld_source_address);
}

function addListenerReport(cursor: Cursor): void {
  cursor.add(f.reserved, 2);
  for (let records = cursor.read(f.mldr_nb_mcast_records); records > 0; records--) {
    cursor.subtree(f.mldr_mar, (item) => {
      const [type, auxiliaryWords, sources] = [
        f.mldr_mar_record_type,
        f.mldr_mar_aux_data_len,
        f.mldr_mar_nb_sources,
      ].map((field) => cursor.read(field));
      const group = cursor.read(f.mldr_mar_multicast_address);
      item.appendText(
        () => ` ${nameOfValue(f.mldr_mar_record_type, type) ?? `Unknown Record Type (${type})`}: ${formatIPv6(group)}`,
      );
      for (let i = 0; i < sources; i++) cursor.add(f.mldr_mar_source_address);
      if (auxiliaryWords > 0) cursor.add(f.mldr_mar_auxiliary_data, 4 * auxiliaryWords);
    });
  }
}

/** RFC 4620. */
function addNodeInformation(cursor: Cursor): void {
  const { tvb } = cursor;
  const kind = cursor.read(f.ni_qtype);
  cursor.addBitmask(f.ni_flag, [
    f.ni_flag_g,
    f.ni_flag_s,
    f.ni_flag_l,
    f.ni_flag_c,
    f.ni_flag_a,
    f.ni_flag_t,
    f.ni_flag_rsv,
  ]);
  cursor.add(f.ni_nonce);
  if (cursor.remaining === 0) return;
  if (tvb.uint8(0) === 139) {
    if (tvb.uint8(1) === 1) addDomainName(cursor, f.ni_query_subject_fqdn);
    else cursor.add(tvb.uint8(1) === 0 ? f.ni_query_subject_ipv6 : f.ni_query_subject_ipv4);
  } else if (kind === 2) {
    cursor.add(f.ni_reply_node_ttl);
    while (cursor.remaining > 0 && tvb.uint8(cursor.offset) !== 0) addDomainName(cursor, f.ni_reply_node_name);
  } else if (kind === 3 || kind === 4) {
    while (cursor.remaining > 0)
      cursor.addEach(f.ni_reply_node_ttl, kind === 3 ? f.ni_reply_node_address : f.ni_reply_ipv4_address);
  }
}
