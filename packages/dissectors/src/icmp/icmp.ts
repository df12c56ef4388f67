import { defineProtocol, defineTap, type Packet, type Protocol, type Tap } from "@thresher/epan";
import { formatDuration, hex, subtractTime, type Time } from "@thresher/ftypes";
import {
  absoluteTime,
  addChecksum,
  bytes,
  type Cursor,
  defineFields,
  double,
  expert,
  fieldGroup,
  flag,
  framenum,
  type Item,
  int32,
  ipv4,
  none,
  relativeTime,
  States,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { internetChecksum } from "../toolkit/checksum.ts";
import { type EchoEvent, matchEcho } from "./echo.ts";
import { addIcmpExtensions, extensionFields } from "./extensions.ts";
import { ICMP_CODE_NAMES, ICMP_TYPE_NAMES } from "./icmp-names.ts";

const HEADER_BYTES = 8;
const Type = {
  echoReply: 0,
  unreachable: 3,
  quench: 4,
  redirect: 5,
  echo: 8,
  advertisement: 9,
  timeExceeded: 11,
  problem: 12,
} as const;
const FRAGMENTATION_NEEDED = 4;
/** The bytes quoted before an extension by routers older than RFC 4884. */
const USUAL_QUOTE_BYTES = 128;
const SECONDS_PER_DAY = 86_400;

const fields = defineFields("icmp", {
  type: uint8("Type"),
  code: uint8("Code"),
  checksum: uint16("Checksum", { base: "hex" }),
  checksum_status: uint8("Checksum Status", {
    name: "checksum.status",
    base: "none",
    names: { 0: "Bad", 1: "Good", 2: "Unverified", 3: "Not present", 4: "Illegal" },
  }),
  checksum_bad: expert("warning", "checksum", "Bad checksum"),
  ident: uint16("Identifier (BE)", { base: "dec-hex" }),
  ident_le: uint16("Identifier (LE)", { base: "dec-hex", littleEndian: true }),
  seq: uint16("Sequence Number (BE)", { base: "dec-hex" }),
  seq_le: uint16("Sequence Number (LE)", { base: "dec-hex", littleEndian: true }),
  unused: bytes("Unused"),
  mtu: uint16("MTU of next hop"),
  redir_gw: ipv4("Gateway Address"),
  pointer: uint32("Pointer"),
  length: uint8("Length"),
  length_original_datagram: uint8("Length of original datagram", { name: "length.original_datagram" }),
  num_addrs: uint8("Number of addresses"),
  addr_entry_size: uint8("Address entry size"),
  lifetime: uint16("Lifetime"),
  router_address: ipv4("Router address"),
  pref_level: int32("Preference level"),
  originate_timestamp: uint32("Originate Timestamp"),
  receive_timestamp: uint32("Receive Timestamp"),
  transmit_timestamp: uint32("Transmit Timestamp"),
  address_mask: ipv4("Address Mask"),
  data_time: absoluteTime("Timestamp from icmp data"),
  data_time_relative: relativeTime("Timestamp from icmp data (relative)"),
  resp_in: framenum("Response frame"),
  resp_to: framenum("Request frame"),
  resptime: double("Response time"),
  no_resp: none("No response seen"),
  resp_not_found: expert("warning", "sequence", "Response not found"),
  ext_echo_seq: uint8("Sequence Number", { name: "ext.echo.seq", base: "dec-hex" }),
  ext_echo_req_res: uint8("Reserved", { name: "ext.echo.req.res", base: "hex", mask: 0xfe }),
  ext_echo_req_local: flag("Local bit", 0x1, { name: "ext.echo.req.local", states: States.set }),
  ext_echo_rsp_state: uint8("State", {
    name: "ext.echo.rsp.state",
    mask: 0xe0,
    names: { 0: "Reserved", 1: "Incomplete", 2: "Reachable", 3: "Stale", 4: "Delay", 5: "Probe", 6: "Failed" },
  }),
  ext_echo_rsp_res: uint8("Reserved", { name: "ext.echo.rsp.res", base: "hex", mask: 0x18 }),
  ext_echo_rsp_active: flag("Active bit", 0x4, { name: "ext.echo.rsp.active", states: States.set }),
  ext_echo_rsp_ipv4: flag("IPv4 bit", 0x2, { name: "ext.echo.rsp.ipv4", states: States.set }),
  ext_echo_rsp_ipv6: flag("IPv6 bit", 0x1, { name: "ext.echo.rsp.ipv6", states: States.set }),
});
const checksumFields = { checksum: fields.checksum, status: fields.checksum_status, bad: fields.checksum_bad };
const anyChecksumField = fieldGroup(checksumFields);

export const icmpTap: Tap<EchoEvent> = defineTap("icmp");

/** Internet Control Message Protocol, RFC 792. */
export const icmp: Protocol = defineProtocol({
  name: "icmp",
  title: "Internet Control Message Protocol",
  layer: "packet",
  fields: [fields, extensionFields],
  taps: [icmpTap],
  on: { "ip.proto": 1 },
  dissect(tvb, packet, parent) {
    packet.setProtocol("ICMP");
    const type = tvb.uint8(0);
    const code = tvb.uint8(1);
    const isMobile = type === Type.advertisement && (code === 0 || code === 16);
    const typeName = isMobile
      ? "Mobile IP Advertisement"
      : (ICMP_TYPE_NAMES[type] ?? "Unknown ICMP (obsolete or malformed?)");
    const codeName = ICMP_CODE_NAMES[type] && (ICMP_CODE_NAMES[type][code] ?? `Unknown code: ${code}`);
    packet.info.set(() => `${typeName.padEnd(20)}${codeName ? ` (${codeName})` : ""}`);
    const tree = parent.addProtocol(icmp, tvb);
    tree.add(fields.type, tvb, 0).appendText(` (${typeName})`);
    tree.add(fields.code, tvb, 1).appendText(codeName ? ` (${codeName})` : "");
    const isCheckable =
      tree.wants(anyChecksumField) && !packet.fragmented && !packet.quoted && tvb.has(0, tvb.reportedLength);
    const checksumItem = addChecksum(
      tree,
      checksumFields,
      tvb,
      2,
      isCheckable ? internetChecksum(tvb, tvb.reportedLength, 2) : undefined,
    );
    if (!isCheckable) checksumItem.appendText(packet.quoted ? " [in ICMP error packet]" : " [fragmented datagram]");

    if (type === Type.echo || type === Type.echoReply) addEcho(tree, tvb, packet, type === Type.echo);
    else if (type === Type.advertisement) addRouters(tree.cursor(tvb, 4));
    else if (type >= 13 && type <= 18) addQuery(tree, tvb, packet, type);
    else if (type === 42 || type === 43) addExtendedEcho(tree, tvb, type === 42);
    else if ([Type.unreachable, Type.quench, Type.redirect, Type.timeExceeded, Type.problem].includes(type as 3))
      addError(tree, tvb, packet, type, code);
    return tvb.capturedLength;
  },
});

function addIdentity(tree: Item, tvb: Tvb, packet: Packet): void {
  tree.addFlags([fields.ident, fields.ident_le], tvb, 4, 2).addFlags([fields.seq, fields.seq_le], tvb, 6, 2);
  packet.info.append(
    () => ` id=${hex(tvb.uint16(4), 4)}, seq=${tvb.uint16(6)}/${tvb.uint16le(6)}, ttl=${packet.hopLimit}`,
  );
}

function addEcho(tree: Item, tvb: Tvb, packet: Packet, isRequest: boolean): void {
  addIdentity(tree, tvb, packet);
  // A reply has its request's data, so its checksum differs by the type alone.
  const checksum = (tvb.uint16(2) + (isRequest ? Type.echo << 8 : 0)) % 0xffff;
  matchEcho(tree, fields, icmpTap, packet, checksum * 2 ** 32 + tvb.uint32(4), isRequest, tree);
  const sent = tvb.has(HEADER_BYTES, 8) ? sendingTime(tvb, packet) : undefined;
  if (sent) {
    tree.addValue(fields.data_time, tvb, HEADER_BYTES, 8, sent);
    tree.addValue(fields.data_time_relative, tvb, HEADER_BYTES, 8, subtractTime(packet.frame, sent)).markGenerated();
  }
  packet.callData(tvb.from(HEADER_BYTES + (sent ? 8 : 0)), tree);
}

/** Unix's ping starts its data with the time, in the host's byte order. It counts as one if it is within a day. */
function sendingTime(tvb: Tvb, { frame }: Packet): Time | undefined {
  for (const little of [false, true]) {
    const seconds = tvb.uint(8, 4, little);
    const microseconds = tvb.uint(12, 4, little);
    if (Math.abs(frame.seconds - seconds) < SECONDS_PER_DAY && microseconds < 1e6)
      return { seconds, nanoseconds: 1000 * microseconds };
  }
  return undefined;
}

function addQuery(tree: Item, tvb: Tvb, packet: Packet, type: number): void {
  addIdentity(tree, tvb, packet);
  if (type >= 17) tree.add(fields.address_mask, tvb, 8);
  if (type > 14) return;
  const now = ((packet.frame.seconds % SECONDS_PER_DAY) * 1e3 + packet.frame.nanoseconds / 1e6) | 0;
  for (const [index, field] of [
    fields.originate_timestamp,
    fields.receive_timestamp,
    fields.transmit_timestamp,
  ].entries()) {
    const at = 8 + 4 * index;
    // Some hosts send their own byte order, so the reading nearer to the frame's time wins.
    const plausible = [tvb.uint32(at), tvb.uint32le(at)].filter((value) => value < 1e3 * SECONDS_PER_DAY);
    const value = plausible.sort((a, b) => Math.abs(a - now) - Math.abs(b - now))[0] ?? tvb.uint32(at);
    tree.add(field, tvb, at).appendText(() => ` (${describeMilliseconds(value)} after midnight UTC)`);
  }
}

function describeMilliseconds(total: number): string {
  const seconds = Math.floor(total / 1e3);
  const fraction = total % 1e3;
  if (fraction === 0) return formatDuration(seconds);
  const minutes = seconds < 60 ? "" : `${formatDuration(seconds - (seconds % 60))}, `;
  return `${minutes}${seconds % 60}.${`${fraction}`.padStart(3, "0")} seconds`;
}

/** RFC 1256. */
function addRouters(cursor: Cursor): void {
  const count = cursor.read(fields.num_addrs);
  const words = cursor.read(fields.addr_entry_size);
  cursor.add(fields.lifetime).appendText(` (${formatDuration(cursor.tvb.uint16(6))})`);
  for (let i = 0; i < count && words === 2; i++) cursor.addEach(fields.router_address, fields.pref_level);
}

/** RFC 8335. */
function addExtendedEcho(tree: Item, tvb: Tvb, isRequest: boolean): void {
  const f = fields;
  tree.addFlags([f.ident, f.ident_le], tvb, 4, 2).add(f.ext_echo_seq, tvb, 6);
  const reply = [
    f.ext_echo_rsp_state,
    f.ext_echo_rsp_res,
    f.ext_echo_rsp_active,
    f.ext_echo_rsp_ipv4,
    f.ext_echo_rsp_ipv6,
  ];
  tree.addFlags(isRequest ? [f.ext_echo_req_res, f.ext_echo_req_local] : reply, tvb, 7, 1);
  if (isRequest && tvb.reportedLength > HEADER_BYTES) addIcmpExtensions(tree, tvb.from(HEADER_BYTES));
}

function addError(tree: Item, tvb: Tvb, packet: Packet, type: number, code: number): void {
  const quoteBytes = type === Type.redirect || type === Type.quench ? 0 : 4 * tvb.uint8(5);
  const hasMtu = type === Type.unreachable && code === FRAGMENTATION_NEEDED;
  if (type === Type.redirect) tree.add(fields.redir_gw, tvb, 4);
  else if (type === Type.problem) {
    tree.add(fields.pointer, tvb, 4, 1);
    if (quoteBytes === 0) tree.add(fields.unused, tvb, 5, 3);
  } else if (type !== Type.quench) tree.add(fields.unused, tvb, 4, quoteBytes > 0 ? 1 : hasMtu ? 2 : 4);
  if (quoteBytes > 0) {
    tree.add(fields.length, tvb, 5);
    tree.addValue(fields.length_original_datagram, tvb, 5, 1, quoteBytes).markGenerated();
    if (!hasMtu) tree.add(fields.unused, tvb, 6, 2);
  }
  if (hasMtu) tree.add(fields.mtu, tvb, 6);

  const rest = tvb.from(HEADER_BYTES);
  const isPadded = rest.reportedLength > USUAL_QUOTE_BYTES && rest.has(0, 4) && rest.uint16(2) <= USUAL_QUOTE_BYTES;
  const extensionAt = Math.min(rest.reportedLength, quoteBytes || (isPadded ? USUAL_QUOTE_BYTES : rest.reportedLength));
  packet.callQuoted("ip", rest.subset(0, extensionAt), tree);
  if (extensionAt < rest.reportedLength) addIcmpExtensions(tree, rest.from(extensionAt));
}
