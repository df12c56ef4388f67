import { defineProtocol, defineTap, type Packet, type Protocol, type Tap } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { publishFollowed } from "../http/follow.ts";
import { claimStream } from "../tls/state.ts";
import { dissectPdus, type PduFraming } from "../transport/pdus.ts";
import { connectionOf, Flag } from "./connection.ts";
import { bodyFields, FRAME_NAMES, fields as f, headerFields, knownHeaders } from "./fields.ts";
import { FRAME_TYPES, UNKNOWN_FRAME } from "./frames.ts";
import { http2PayloadTap } from "./headers.ts";

const PREFACE = "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n";
const HEADER_LENGTH = 9;

/** The name of each frame's type. */
export const http2Tap: Tap<string> = defineTap("http2");

const FRAMING: PduFraming = {
  headerLength: HEADER_LENGTH,
  measure: (tvb, offset) =>
    tvb.equals(offset, PREFACE.slice(0, HEADER_LENGTH)) ? PREFACE.length : HEADER_LENGTH + tvb.uint24(offset),
};

/** HTTP/2, RFC 9113. */
export const http2: Protocol = defineProtocol({
  name: "http2",
  title: "HyperText Transfer Protocol 2",
  layer: "application",
  fields: [f, headerFields, knownHeaders, bodyFields],
  tables: { streaming_content_type: { title: "Media type of a body that is a stream of messages", keys: "string" } },
  taps: [http2Tap, http2PayloadTap],
  on: { "tcp.port": [], "tls.port": [], "tls.alpn": ["h2", "h2-14", "h2-15", "h2-16"], "http.upgrade": ["h2", "h2c"] },
  dissect: dissectHttp2,
  heuristics: [
    { name: "http2_tls", on: "tls", dissect: dissectIfPreface },
    { name: "http2_tcp", on: "tcp", enabled: false, dissect: dissectIfPreface },
  ],
});

function dissectIfPreface(tvb: Tvb, packet: Packet, parent: Item, carrier: unknown): number {
  if (!tvb.equals(0, PREFACE)) return 0;
  claimStream(packet, "http2", carrier);
  return dissectHttp2(tvb, packet, parent);
}

function dissectHttp2(tvb: Tvb, packet: Packet, parent: Item): number {
  packet.setProtocol("HTTP2");
  return dissectPdus(tvb, packet, parent, FRAMING, dissectFrame, undefined);
}

function dissectFrame(tvb: Tvb, packet: Packet, root: Item): number {
  const top = root.addProtocol(http2, tvb);
  const tree = top.add(f.stream, tvb, 0);
  if (tvb.equals(0, PREFACE)) {
    packet.info.appendSeparated(", ", "Magic");
    tree.appendText(": Magic").add(f.magic, tvb, 0);
    return tvb.capturedLength;
  }
  const cursor = tree.cursor(tvb);
  const [length, type, flags] = [cursor.read(f.length), cursor.read(f.type), tvb.uint8(4)];
  const streamId = tvb.uint32(5) & 0x7fffffff;
  const frameType = FRAME_TYPES[type] ?? UNKNOWN_FRAME;
  const name = FRAME_NAMES[type] ?? `Unknown type (${type})`;
  cursor.addBitmask(f.flags, frameType.flags);
  cursor.addFlags([f.r, f.streamid], 4);
  packet.info.appendSeparated(", ", () => `${name}[${streamId}]`);
  tree.appendText(() => `: ${name}, Stream ID: ${streamId}, Length ${length}`);
  packet.publish(http2Tap, name);
  // A header block is followed as what it decodes to.
  if (!frameType.flags.includes(f.endHeaders))
    publishFollowed(packet, tvb, tvb.capturedLength, http2PayloadTap, streamId);

  const connection = connectionOf(packet);
  frameType.read(cursor, { packet, flags, streamId, root, top, connection });
  if (flags & Flag.endStream && frameType.flags.includes(f.endStream)) connection.end(packet, streamId);
  packet.info.fence();
  return tvb.capturedLength;
}
