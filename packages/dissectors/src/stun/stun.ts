import type { Flow } from "@thresher/conversation";
import { type Dissect, defineMemo, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { formatHex, hex, type Time, type ValueNames } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import { RecentMap } from "../toolkit/recent-map.ts";
import { padded } from "../toolkit/tlv.ts";
import { dissectPdus, type PduFraming } from "../transport/pdus.ts";
import { addAttributes } from "./attributes.ts";
import { stunFields as f } from "./fields.ts";

const HEADER_BYTES = 20;
const CHANNEL_HEADER_BYTES = 4;
/** Higher ones belong to the protocols that share its port. RFC 7983. */
const MAX_FIRST_BYTE = 3;
const COOKIE = 0x2112a442;
/** The edition that the labels follow: RFC 5389 and 8489. */
const NETWORK_VERSION = 3;
const CLASSES = ["Request", "Indication", "Success Response", "Error Response"];
const METHODS: ValueNames = {
  1: "Binding",
  2: "SharedSecret",
  3: "Allocate",
  4: "Refresh",
  6: "Send",
  7: "Data",
  8: "CreatePermission",
  9: "Channel-Bind",
  10: "Connect",
  11: "ConnectionBind",
  12: "ConnectionAttempt",
  0x80: "GooglePing",
};
/** Transactions that one flow remembers. */
const MAX_TRANSACTIONS_PER_FLOW = 1024;
const TRANSACTION_BYTES = 160;

interface Exchange {
  requestFrame: number;
  requestTime?: Time;
  responseFrame: number;
}
const exchanges = defineState(() => new RecentMap<string, Exchange>(MAX_TRANSACTIONS_PER_FLOW));
const memo = defineMemo<Exchange>();

function track(packet: Packet, flow: Flow, id: string, isRequest: boolean): Exchange {
  const known = flow.state(exchanges);
  if (!known.has(id) && known.size < MAX_TRANSACTIONS_PER_FLOW) flow.charge(TRANSACTION_BYTES);
  const exchange = known.obtain(id, () => ({ requestFrame: 0, responseFrame: 0 }));
  if (!isRequest) exchange.responseFrame ||= packet.number;
  else if (exchange.requestFrame === 0)
    Object.assign(exchange, { requestFrame: packet.number, requestTime: packet.time });
  return exchange;
}

function link(tree: Item, tvb: Tvb, packet: Packet, id: Uint8Array, isRequest: boolean): void {
  const { flow } = packet;
  if (flow === undefined) return;
  const exchange = packet.visited
    ? packet.recall(memo)
    : packet.remember(memo, track(packet, flow, formatHex(id), isRequest));
  if (exchange === undefined) return;
  const { requestFrame, requestTime, responseFrame } = exchange;
  const first = isRequest ? requestFrame : responseFrame;
  if (first !== packet.number) tree.addGenerated(f.reqduplicate, tvb, first);
  if (isRequest && responseFrame !== 0) tree.addGenerated(f.response_in, tvb, responseFrame);
  if (isRequest || requestTime === undefined) return;
  tree.addGenerated(f.response_to, tvb, requestFrame);
  tree.addGenerated(f.time, tvb, packet.since(requestTime.seconds, requestTime.nanoseconds));
}

/** Over TCP a message may follow its own length, as in RFC 4571. */
function framingAt(tvb: Tvb, offset: number, packet: Packet): number {
  return packet.transport === "tcp" &&
    tvb.has(offset, 10) &&
    tvb.uint32(offset + 6) === COOKIE &&
    tvb.uint32(offset + 4) !== COOKIE
    ? 2
    : 0;
}

const hasHeader = (tvb: Tvb, offset: number): boolean =>
  tvb.has(offset, HEADER_BYTES) && tvb.uint32(offset + 4) === COOKIE && tvb.uint8(offset) <= MAX_FIRST_BYTE;

function dissectChannelData(tvb: Tvb, packet: Packet, parent: Item): number {
  const length = tvb.uint16(2);
  const room = tvb.reportedRemaining(CHANNEL_HEADER_BYTES);
  if (room !== length && room !== padded(length, 4)) return 0;
  packet.setProtocol("STUN");
  packet.info.set("ChannelData TURN Message");
  parent
    .addProtocol(stun, tvb, 0, CHANNEL_HEADER_BYTES)
    .appendText(", TURN ChannelData Message")
    .cursor(tvb)
    .addEach(f.channel, f.length);
  const payload = tvb.subset(CHANNEL_HEADER_BYTES, length);
  if (packet.tryHeuristics("stun", payload, parent) === 0) packet.callData(payload, parent);
  return tvb.capturedLength;
}

const dissectMessage: Dissect<unknown> = (whole, packet, parent) => {
  if (!whole.has(0, CHANNEL_HEADER_BYTES)) return 0;
  const framing = framingAt(whole, 0, packet);
  if (whole.uint8(framing) >= 0x40) return dissectChannelData(whole, packet, parent);
  if (!hasHeader(whole, framing) || whole.reportedLength !== framing + HEADER_BYTES + whole.uint16(framing + 2))
    return 0;
  const tvb = whole.from(framing);
  const type = tvb.uint16(0);
  const kind = ((type >> 7) & 2) | ((type >> 4) & 1);
  const method = ((type >> 2) & 0xf80) | ((type >> 1) & 0x70) | (type & 0x0f);
  const methodName = METHODS[method] ?? "Unknown";
  packet.setProtocol("STUN");
  packet.info.set(() => `${methodName} ${CLASSES[kind]}`);

  const tree = parent.addProtocol(stun, whole);
  if (CLASSES[kind] !== "Indication") link(tree, whole, packet, tvb.bytes(8, 12), kind === 0);
  if (framing > 0) tree.add(f.tcp_frame_length, whole, 0);
  const typeItem = tree.add(f.type, tvb, 0).appendText(() => ` (${methodName} ${CLASSES[kind]})`);
  typeItem.add(f.type_class, tvb, 0).appendText(() => ` ${CLASSES[kind]} (${kind})`);
  typeItem.add(f.type_method, tvb, 0).appendText(() => ` ${methodName} (${hex(method, 3)})`);
  typeItem.add(f.type_method_assignment, tvb, 0);
  tree.add(f.length, tvb, 2);
  tree.add(f.cookie, tvb, 4, 4);
  tree.add(f.id, tvb, 8, 12);
  if (tvb.reportedLength > HEADER_BYTES) {
    tree.addGenerated(f.network_version, tvb, NETWORK_VERSION, HEADER_BYTES);
    addAttributes(tree.add(f.attributes, tvb, HEADER_BYTES), tvb, HEADER_BYTES, packet);
  }
  return whole.capturedLength;
};

const FRAMING: PduFraming = {
  headerLength: CHANNEL_HEADER_BYTES,
  measure(tvb, offset, packet) {
    if (framingAt(tvb, offset, packet) > 0) return 2 + tvb.uint16(offset);
    const length = tvb.uint16(offset + 2);
    return tvb.uint8(offset) >= 0x40 ? CHANNEL_HEADER_BYTES + padded(length, 4) : HEADER_BYTES + length;
  },
};

const overStream: Dissect = (tvb, packet, parent) =>
  dissectPdus(tvb, packet, parent, FRAMING, dissectMessage, undefined);

const guessOverDatagrams: Dissect = (tvb, packet, parent) => {
  const used = hasHeader(tvb, 0) ? dissectMessage(tvb, packet, parent, undefined) : 0;
  if (used !== 0) packet.claimFlow("stun");
  return used;
};

const guessOverStream: Dissect = (tvb, packet, parent, context) => {
  if (!hasHeader(tvb, framingAt(tvb, 0, packet))) return 0;
  packet.claimFlow("stun-tcp");
  return overStream(tvb, packet, parent, context);
};

/** Session Traversal Utilities for NAT, RFC 8489, with TURN, RFC 8656. */
export const stun: Protocol = defineProtocol({
  name: "stun",
  title: "Session Traversal Utilities for NAT",
  layer: "application",
  fields: f,
  on: { "udp.port": 3478 },
  dissect: dissectMessage,
  dissectors: { "stun-tcp": { on: { "tcp.port": 3478, "tls.alpn": "stun.turn" }, dissect: overStream } },
  heuristics: [
    { name: "stun_udp", on: "udp", dissect: guessOverDatagrams },
    { name: "stun_tcp", on: "tcp", dissect: guessOverStream },
  ],
});
