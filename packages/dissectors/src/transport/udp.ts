import {
  booleanPreference,
  defineMemo,
  defineProtocol,
  defineTap,
  type Packet,
  type Protocol,
  type Tap,
} from "@thresher/epan";
import {
  addChecksum,
  bytes,
  ChecksumStatus,
  defineFields,
  expert,
  type Item,
  relativeTime,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import { type Exchange, publishExchange } from "../toolkit/addresses.ts";
import { internetChecksum, pseudoHeaderSum } from "../toolkit/checksum.ts";
import { plural } from "../toolkit/text.ts";
import { addFlowTimes, FlowClock } from "./flow-clock.ts";
import {
  addPorts,
  canSkipPayload,
  dispatchByPort,
  type FlowPayload,
  type PortDispatch,
  publishPayload,
} from "./ports.ts";

const HEADER_BYTES = 8;
const PROTOCOL = 17;
/** Unix traceroute sends three probes a hop, to ports from here up. */
const TRACEROUTE_PORT = 33434;

const fields = defineFields("udp", {
  srcport: uint16("Source Port", { base: "udp-port" }),
  dstport: uint16("Destination Port", { base: "udp-port" }),
  port: uint16("Source or Destination Port", { base: "udp-port" }),
  stream: uint32("Stream index"),
  length: uint16("Length"),
  checksum: uint16("Checksum", { base: "hex" }),
  checksum_status: uint8("Checksum Status", {
    name: "checksum.status",
    base: "none",
    names: { 0: "Bad", 1: "Good", 2: "Unverified", 3: "Not present", 4: "Illegal" },
  }),
  checksum_calculated: uint16("Calculated Checksum", { base: "hex" }),
  time_relative: relativeTime("Time since first frame"),
  time_delta: relativeTime("Time since previous frame"),
  payload: bytes("Payload"),
  length_bad: expert("error", "malformed", "Bad length value", "length.bad"),
  checksum_zero: expert("error", "checksum", "Illegal checksum value (0)", "checksum.zero"),
  checksum_bad: expert("error", "checksum", "Bad checksum", "checksum.bad"),
  possible_traceroute: expert("chat", "sequence", "Possible traceroute"),
});

const preferences = {
  check_checksum: booleanPreference("Whether to check the checksum", false),
  try_heuristic_first: booleanPreference("Whether heuristics go before the dissector of a port", false),
  calculate_timestamps: booleanPreference("Whether to show times within each flow", true),
};

const DISPATCH: PortDispatch = {
  table: "udp.port",
  heuristics: "udp",
  triesHeuristicsFirst: preferences.try_heuristic_first,
};
const clockState = defineState(() => new FlowClock(), 80);
const streamCounter = defineState(() => ({ count: 0 }));
const deltaMemo = defineMemo<number>();

export const udpTap: Tap<Exchange> = defineTap("udp");
export const udpPayloadTap: Tap<FlowPayload> = defineTap("udp_follow");

/** User Datagram Protocol, RFC 768. */
export const udp: Protocol = defineProtocol({
  name: "udp",
  title: "User Datagram Protocol",
  layer: "packet",
  // Applications announce flows, as SDP does for RTP, and that changes which frames belong together.
  affectedByApplications: [fields.stream, fields.time_relative, fields.time_delta, udpTap, udpPayloadTap],
  fields,
  preferences,
  tables: { "udp.port": { title: "UDP port", keys: "uint16" } },
  taps: [udpTap, udpPayloadTap],
  on: { "ip.proto": PROTOCOL },
  dissect(tvb, packet, parent) {
    const destinationPort = tvb.uint16(2);
    packet.setProtocol("UDP");
    const tree = parent.addProtocol(udp, tvb, 0, HEADER_BYTES);
    const portItem = addPorts(tree, fields, "udp", tvb, packet);
    const probe = destinationPort - TRACEROUTE_PORT - 1;
    if (probe >= 0 && probe < 30) {
      portItem.addExpert(
        fields.possible_traceroute,
        `Possible traceroute: hop #${Math.floor(probe / 3) + 1}, attempt #${(probe % 3) + 1}`,
      );
    }
    const length = addLength(tree, tvb, packet);
    if (length < HEADER_BYTES) return tvb.capturedLength;
    packet.info.appendNumber(" Len=", length - HEADER_BYTES);
    addUdpChecksum(tree, tvb, packet, length);

    // A job that skips this payload reads nothing of its flow either, so it starts none.
    if (!packet.session.readsApplications) packet.findFlow("udp", tvb.uint16(0), destinationPort);
    const skipsPayload = canSkipPayload(DISPATCH, packet);
    const stream = skipsPayload ? -1 : joinFlow(tree, tvb, packet, length > HEADER_BYTES);
    if (length === HEADER_BYTES || (packet.quoted && tvb.capturedLength === HEADER_BYTES)) return HEADER_BYTES;

    const payload = tvb.subset(HEADER_BYTES, Math.min(length, tvb.reportedLength) - HEADER_BYTES);
    const item = tree.add(fields.payload, tvb, HEADER_BYTES);
    if (item.visible) item.setText(`UDP payload (${plural(payload.capturedLength, "byte")})`);
    if (packet.isTapped(udpPayloadTap)) publishPayload(packet, udpPayloadTap, { stream, bytes: payload.bytes() });
    if (!skipsPayload) dispatchByPort(DISPATCH, payload, packet, packet.tree.root, -1);
    return tvb.capturedLength;
  },
});

/** Returns the flow's stream index. As in tshark, an empty datagram has no times, and is nobody's previous frame. */
function joinFlow(tree: Item, tvb: Tvb, packet: Packet, hasPayload: boolean): number {
  const clock = packet.enterFlow("udp", tvb.uint16(0), tvb.uint16(2)).state(clockState);
  const isTimed = hasPayload && !packet.quoted;
  if (!packet.visited && (isTimed || clock.stream < 0)) clock.advance(packet, streamCounter);
  tree.addGenerated(fields.stream, tvb, clock.stream, HEADER_BYTES);
  if (packet.preference(preferences.calculate_timestamps) && isTimed) {
    const delta = packet.visited ? packet.recall(deltaMemo) : packet.remember(deltaMemo, clock.sincePrevious);
    addFlowTimes(tree, fields, tvb, clock.timeOf(packet), delta ?? 0);
  }
  publishExchange(packet, udpTap, clock.stream);
  return clock.stream;
}

function addLength(tree: Item, tvb: Tvb, packet: Packet): number {
  const item = tree.add(fields.length, tvb, 4);
  // RFC 2675: an IPv6 jumbogram has no room for its length here.
  const length = tvb.uint16(4) || (packet.source?.type === "ipv6" ? tvb.reportedLength : 0);
  if (length < HEADER_BYTES) {
    item.appendText(" (bogus, must be >= 8)").addExpert(fields.length_bad, `Bad length value ${length} < 8`);
    packet.info.append(` [BAD UDP LENGTH ${length} < 8]`);
  } else if (length > tvb.reportedLength && !packet.fragmented && !packet.quoted) {
    item.appendText(` (bogus, payload length ${tvb.reportedLength})`);
    item.addExpert(fields.length_bad, `Bad length value ${length} > IP payload length`);
    packet.info.append(` [BAD UDP LENGTH ${length} > IP PAYLOAD LENGTH]`);
  }
  return length;
}

function addUdpChecksum(tree: Item, tvb: Tvb, packet: Packet, length: number): void {
  const { checksum, checksum_status: status } = fields;
  if (tvb.uint16(6) === 0) {
    const isLegal = packet.source?.type !== "ipv6" || packet.quoted;
    const item = tree.add(checksum, tvb, 6).appendText(isLegal ? " [zero-value ignored]" : " [zero-value illegal]");
    if (!isLegal) {
      item.addExpert(fields.checksum_zero);
      packet.info.append(" [ILLEGAL CHECKSUM (0)]");
    }
    item.addValue(status, tvb, 6, 2, isLegal ? ChecksumStatus.notPresent : ChecksumStatus.illegal).markGenerated();
    return;
  }
  const checks = packet.preference(preferences.check_checksum) && !packet.fragmented && tvb.has(0, length);
  const expected = checks
    ? internetChecksum(tvb, length, 6, pseudoHeaderSum(packet, PROTOCOL, length)) || 0xffff
    : undefined;
  if (expected === undefined && !tree.wants(checksum) && !tree.wants(status)) return;
  const item = addChecksum(tree, { checksum, status, bad: fields.checksum_bad }, tvb, 6, expected);
  if (expected === undefined) return;
  if (expected !== tvb.uint16(6)) {
    item.appendText(' (maybe caused by "UDP checksum offload"?)');
    packet.info.append(" [UDP CHECKSUM INCORRECT]");
  }
  item.addValue(fields.checksum_calculated, tvb, 6, 2, expected).markGenerated();
}
