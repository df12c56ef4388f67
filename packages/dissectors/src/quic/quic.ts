import { defineMemo, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { publishSecrets } from "../tls/state.ts";
import { publishPayload } from "../transport/ports.ts";
import { connectionsState, type Route } from "./connections.ts";
import { cryptoFragmentFields, headerFields as f, frameFields, streamFragmentFields } from "./fields.ts";
import { FIXED_BIT, LONG_FORM, type LongHeader, MAX_ID_LENGTH, measurePacket, readLongHeader } from "./header.ts";
import { addLongPacket, addShortPacket } from "./packets.ts";
import { quicPayloadTap } from "./streams.ts";
import { draftOf } from "./versions.ts";

/** tshark takes no older draft for QUIC. Before draft 22 the header had another form, and is misread. */
const OLDEST_DRAFT = 11;
const MIN_LONG_LENGTH = 13;
/** The first byte, a packet number, one frame and a tag. */
const MIN_SHORT_LENGTH = 19;

/** QUIC versions 1 and 2, RFC 9000 and RFC 9369, and the drafts from 22 on. */
export const quic: Protocol = defineProtocol({
  name: "quic",
  title: "QUIC IETF",
  layer: "application",
  fields: [f, frameFields, cryptoFragmentFields, streamFragmentFields],
  tables: { "quic.proto": { title: "QUIC application, by ALPN", keys: "string" } },
  taps: [quicPayloadTap],
  on: { "udp.port": [] },
  dissect: dissectQuic,
  heuristics: [{ name: "quic", on: "udp", dissect: dissectIfQuic }],
});

const routeMemo = defineMemo<Route | undefined>();

function isLongHeader(tvb: Tvb): boolean {
  if (tvb.capturedLength < MIN_LONG_LENGTH || draftOf(tvb.uint32(1)) < OLDEST_DRAFT) return false;
  const sourceLengthAt = 6 + tvb.uint8(5);
  return tvb.uint8(5) <= MAX_ID_LENGTH && tvb.has(sourceLengthAt, 1) && tvb.uint8(sourceLengthAt) <= MAX_ID_LENGTH;
}

/** A short header on a new flow is QUIC only if it has the id of a connection, which has then moved. */
function dissectIfQuic(tvb: Tvb, packet: Packet, parent: Item): number {
  const isQuic =
    tvb.capturedLength > 0 && tvb.uint8(0) & LONG_FORM
      ? isLongHeader(tvb)
      : tvb.capturedLength >= MIN_SHORT_LENGTH &&
        tvb.uint8(0) & FIXED_BIT &&
        packet.session.state(connectionsState).findShort(packet, tvb);
  if (!isQuic) return 0;
  packet.claimFlow("quic");
  return dissectQuic(tvb, packet, parent);
}

function routeOf(tvb: Tvb, packet: Packet, header: LongHeader | undefined): Route | undefined {
  if (packet.visited) return packet.recall(routeMemo);
  const connections = packet.session.state(connectionsState);
  const route = header ? connections.enterLong(packet, header) : connections.findShort(packet, tvb);
  route?.connection.charge(0);
  return packet.remember(routeMemo, route);
}

/** The packets of one datagram have one destination id. Senders put anything after them as padding. */
function isCoalesced(tvb: Tvb, first: LongHeader): boolean {
  const { destinationId } = first;
  if ((tvb.uint8(0) & LONG_FORM) === 0)
    return tvb.equals(1, destinationId) && (destinationId.length > 0 || (tvb.uint8(0) & FIXED_BIT) !== 0);
  return tvb.has(0, MIN_LONG_LENGTH) && tvb.uint8(5) === destinationId.length && tvb.equals(6, destinationId);
}

function dissectQuic(datagram: Tvb, packet: Packet, root: Item): number {
  packet.protocolColumn.set("QUIC");
  let tree = root.addProtocol(quic, datagram);
  const headerOf = (tvb: Tvb) => (tvb.uint8(0) & LONG_FORM ? readLongHeader(tvb) : undefined);
  const first = headerOf(datagram);
  const route = routeOf(datagram, packet, first);
  // With no bytes, it only shows who spoke first.
  if (route && packet.isTapped(quicPayloadTap))
    publishPayload(packet, quicPayloadTap, { stream: route.connection.number, bytes: datagram.bytes(0, 0) });
  const about = tree.addText(datagram, 0, 0, "QUIC Connection information");
  if (route) about.addGenerated(f.connectionNumber, datagram, route.connection.number);
  else about.addExpert(f.unknownConnection);
  for (let offset = 0; offset < datagram.reportedLength; ) {
    const rest = datagram.from(offset);
    if (offset > 0) tree = root.addProtocol(quic, rest);
    if (offset > 0 && first && !isCoalesced(rest, first)) {
      tree.addExpert(f.coalesced_padding_data, "(Random) padding data appended to the datagram");
      break;
    }
    const header = offset === 0 ? first : headerOf(rest);
    const tvb = header ? rest.subset(0, measurePacket(rest, header)) : rest;
    tree.setLength(tvb.reportedLength).addGenerated(f.packet_length, tvb, tvb.reportedLength);
    const place = { tvb, packet, tree, root, route };
    if (header) addLongPacket(place, header);
    else addShortPacket(place);
    offset += tvb.reportedLength;
  }
  publishSecrets(packet, packet.visited ? undefined : route?.connection.tls.keys);
  return datagram.capturedLength;
}
