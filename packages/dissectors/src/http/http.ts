import { MAX_REASSEMBLED_BYTES } from "@thresher/conversation";
import {
  defineProtocol,
  defineTap,
  ONE_MORE_SEGMENT,
  type Packet,
  type Protocol,
  type Tap,
  UNTIL_END_OF_STREAM,
} from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { claimStream } from "../tls/state.ts";
import { isFromClient } from "../toolkit/dialogue.ts";
import { printable } from "../toolkit/lines.ts";
import { dissectBody, httpObjectTap } from "./body.ts";
import { findChunks } from "./chunks.ts";
import { addExchange, HttpConnection, type HttpExchange, httpConnectionState, joinExchange } from "./exchange.ts";
import { bodyFields, fields, httpFields, httpPreferences } from "./fields.ts";
import { httpPayloadTap, publishFollowed } from "./follow.ts";
import { findHeadEnd, Headers, parseStartLine, type StartLine } from "./head.ts";
import { addHeaders, addStartLine } from "./head-items.ts";

const TLS_PORT = 443;

/** What the `http` tap carries for each message. */
export interface HttpEvent {
  readonly method: string | undefined;
  readonly code: number | undefined;
  readonly host: string | undefined;
  readonly uri: string | undefined;
}

export const httpTap: Tap<HttpEvent> = defineTap("http");

/** HTTP/1, RFC 9112. */
export const http: Protocol = defineProtocol({
  name: "http",
  title: "Hypertext Transfer Protocol",
  layer: "application",
  fields: httpFields,
  preferences: httpPreferences,
  tables: {
    media_type: { title: "Internet media type", keys: "string" },
    "http.upgrade": { title: "HTTP Upgrade", keys: "string" },
  },
  taps: [httpTap, httpObjectTap, httpPayloadTap],
  on: {
    "tcp.port": [80, 631, 1900, 2710, 2869, 3128, 3132, 3689, 5985, 8080, 8088, 11371],
    "sctp.port": 80,
    "tls.port": TLS_PORT,
    "tls.alpn": "http/1.1",
  },
  dissect: dissectHttp,
  heuristics: [
    { name: "http_tcp", on: "tcp", dissect: dissectIfHttp },
    { name: "http_tls", on: "tls", dissect: dissectIfHttp },
  ],
});

/** The discovery protocol of UPnP: HTTP's messages, one to a datagram. */
export const ssdp: Protocol = defineProtocol({
  name: "ssdp",
  title: "Simple Service Discovery Protocol",
  layer: "application",
  on: { "udp.port": 1900 },
  dissect(tvb, packet, parent) {
    dissectMessage(tvb, packet, parent, packet.flow?.state(httpConnectionState) ?? new HttpConnection(), false, ssdp);
    return tvb.capturedLength;
  },
});

function dissectIfHttp(tvb: Tvb, packet: Packet, parent: Item, carrier: unknown): number {
  const first = tvb.capturedLength > 8 ? tvb.uint8(0) : 0;
  const line = first >= 0x41 && first <= 0x5a ? tvb.lineEnd(0) : undefined;
  if (line === undefined || !(tvb.equals(0, "HTTP/1.") || tvb.equals(line.length - 8, "HTTP/1."))) return 0;
  claimStream(packet, "http", carrier);
  return dissectHttp(tvb, packet, parent);
}

function dissectHttp(tvb: Tvb, packet: Packet, parent: Item): number {
  const connection = packet.flow?.state(httpConnectionState) ?? new HttpConnection();
  // A client that knows its server starts with HTTP/2 at once.
  if (connection.upgrade === undefined && tvb.equals(0, "PRI * HTTP/2.0\r\n") && !packet.visited) {
    connection.upgrade = { name: "h2c" };
    connection.handOverFrame = packet.number - 1;
  }
  if (packet.number > connection.handOverFrame) return dissectHandedOver(tvb, packet, parent, connection);
  for (let offset = 0; offset < tvb.reportedLength; ) {
    const used = dissectMessage(offset === 0 ? tvb : tvb.from(offset), packet, parent, connection, offset > 0);
    // Bytes that cannot start a message are the middle of one that began before the capture, and stay undissected.
    if (used === 0) break;
    if (packet.missingLength > 0) {
      packet.missingOffset = offset;
      break;
    }
    packet.info.fence();
    offset += used;
    if (packet.number === connection.handOverFrame && offset < tvb.capturedLength)
      return offset + dissectHandedOver(tvb.from(offset), packet, parent, connection);
  }
  return tvb.capturedLength;
}

function hasNoBody(start: StartLine, connection: HttpConnection, packet: Packet): boolean {
  if (start.kind !== "response") return false;
  const { code } = start;
  let request = connection.lastRequest;
  while (request !== undefined && (request.requestFrame === 0 || request.requestFrame > packet.number))
    request = request.previous;
  const method = request?.method;
  return code < 200 || code === 204 || code === 304 || method === "HEAD" || (method === "CONNECT" && code < 300);
}

/** How many more bytes the body needs. */
function missingFromBody(tvb: Tvb, bodyAt: number, headers: Headers): number {
  if (headers.isChunked) return findChunks(tvb, bodyAt).missing;
  const { contentLength } = headers;
  if (contentLength !== undefined)
    return contentLength > MAX_REASSEMBLED_BYTES ? 0 : Math.max(0, contentLength - tvb.reportedRemaining(bodyAt));
  const staysOpen = headers.get("connection")?.toLowerCase().includes("keep-alive");
  return staysOpen || headers.get("content-length") !== undefined ? 0 : UNTIL_END_OF_STREAM;
}

function dissectMessage(
  tvb: Tvb,
  packet: Packet,
  parent: Item,
  connection: HttpConnection,
  isLater: boolean,
  protocol: Protocol = http,
): number {
  const hasSeenHttp = packet.number > connection.firstFrame || (packet.number === connection.firstFrame && isLater);
  const waitsForHead = packet.canDesegment && packet.preference(httpPreferences.desegment_headers);
  const wait = (missing: number) => {
    packet.requestMore(0, missing);
    return tvb.capturedLength;
  };
  if (tvb.uint8(0) < 0x20 || tvb.uint8(0) > 0x7e)
    return hasSeenHttp ? dissectContinuation(tvb, packet, parent, protocol) : 0;
  const firstLine = tvb.lineEnd(0);
  if (firstLine === undefined && waitsForHead) return wait(ONE_MORE_SEGMENT);
  const { length, next } = firstLine ?? { length: tvb.capturedLength, next: tvb.capturedLength };
  const line = tvb.string(0, length);
  const start = parseStartLine(line);
  const isContinuation = start.kind === "continuation";
  if (isContinuation && !hasSeenHttp) {
    // tshark's statistics count it, though no item shows it.
    packet.publish(httpTap, { method: undefined, code: undefined, host: undefined, uri: undefined });
    return 0;
  }

  const headersAt = isContinuation ? 0 : next;
  const headEnd = findHeadEnd(tvb, headersAt);
  const headers = new Headers(tvb, headersAt, headEnd < 0 ? tvb.capturedLength : headEnd);
  if (isContinuation && headers.count === 0) return dissectContinuation(tvb, packet, parent, protocol);
  packet.protocolColumn.set(protocol.shortName);
  packet.info.set(isContinuation ? "Continuation" : () => `${printable(tvb, 0, length)} `);
  if (headEnd < 0 && waitsForHead && !isContinuation) return wait(ONE_MORE_SEGMENT);
  const bodyAt = headers.end + headers.blankLength;
  const isBodiless = hasNoBody(start, connection, packet);
  if (
    headers.blankLength > 0 &&
    !isBodiless &&
    !isContinuation &&
    packet.canDesegment &&
    packet.preference(httpPreferences.desegment_body)
  ) {
    const missing = missingFromBody(tvb, bodyAt, headers);
    if (missing > 0 && !(missing === UNTIL_END_OF_STREAM && start.kind === "request")) return wait(missing);
  }

  const tree = parent.addProtocol(protocol, tvb);
  if (packet.transport === "tcp" && packet.tree.layer === 1 && isOnTlsPort(packet)) tree.addExpert(fields.tls_port);
  if (!isContinuation) addStartLine(tree, tvb, line, next, start);
  addHeaders(tree, tvb, headers, start);

  const exchange = isContinuation ? undefined : joinExchange(packet, connection, start, line, headers);
  if (exchange) addExchange(tree, tvb, packet, exchange, connection.last?.number ?? 0, start.kind === "request");

  if (headEnd < 0 && tvb.capturedLength < tvb.reportedLength) tvb.ensure(tvb.capturedLength, 1);
  const bodyLength = isBodiless ? 0 : lengthOfBody(tvb, bodyAt, headers, start);
  const hasBody = bodyLength > 0 && bodyAt < tvb.capturedLength;
  publishFollowed(packet, tvb, bodyAt);
  const isClaimed = hasBody && dissectBody(tvb.subset(bodyAt, bodyLength), packet, parent, tree, headers, exchange);
  if (isClaimed) tree.setLength(bodyAt);
  if (start.kind === "response" && !packet.visited) noteHandOver(start.code, headers, connection, packet.number);
  publishMessage(packet, start, exchange);
  return Math.max(1, bodyAt + bodyLength);
}

function isOnTlsPort(packet: Packet): boolean {
  return (packet.sourcePort === TLS_PORT || packet.destinationPort === TLS_PORT) && !packet.hasLayer("tls");
}

function lengthOfBody(tvb: Tvb, bodyAt: number, headers: Headers, start: StartLine): number {
  const rest = tvb.reportedRemaining(bodyAt);
  if (headers.isChunked) return findChunks(tvb, bodyAt).end - bodyAt || rest;
  return Math.min(rest, headers.contentLength ?? (start.kind === "request" ? 0 : rest));
}

function publishMessage(packet: Packet, start: StartLine, exchange: HttpExchange | undefined): void {
  if (packet.isTapped(httpTap)) {
    const [method, code] = [
      start.kind === "request" ? start.method : undefined,
      start.kind === "response" ? start.code : undefined,
    ];
    packet.publish(httpTap, { method, code, host: exchange?.host, uri: exchange?.uri });
  }
}

function dissectContinuation(tvb: Tvb, packet: Packet, parent: Item, protocol: Protocol): number {
  packet.protocolColumn.set(protocol.shortName);
  packet.info.set("Continuation");
  const tree = parent.addProtocol(protocol, tvb);
  if (tvb.uint8(0) >= 0x20 && tvb.uint8(0) <= 0x7e)
    tree.add(bodyFields.file_data, tvb, 0).setValueText(`${tvb.capturedLength} bytes`);
  packet.callData(tvb, tree);
  publishMessage(packet, { kind: "continuation" }, undefined);
  return tvb.reportedLength;
}

function noteHandOver(code: number, headers: Headers, connection: HttpConnection, frame: number): void {
  const { lastRequest } = connection;
  const name = code === 101 ? headers.get("upgrade")?.toLowerCase().split("/")[0] : undefined;
  if (name !== undefined)
    connection.upgrade = {
      name,
      subprotocol: headers.get("sec-websocket-protocol"),
      extensions: headers.get("sec-websocket-extensions"),
    };
  else if (lastRequest?.method === "CONNECT" && code >= 200 && code < 300) connection.tunnelTarget = lastRequest.uri;
  if (connection.upgrade ?? connection.tunnelTarget) connection.handOverFrame = frame;
}

/** After an upgrade or a CONNECT, the stream is another protocol's. */
function dissectHandedOver(
  tvb: Tvb,
  packet: Packet,
  parent: Item,
  { upgrade, tunnelTarget = "" }: HttpConnection,
): number {
  // The next protocol may ask the stream for more, as HTTP could.
  if (packet.canDesegment) packet.desegmentReach++;
  if (upgrade !== undefined) return packet.callTable("http.upgrade", upgrade.name, tvb, parent, upgrade);
  const [, host = tunnelTarget, port = "0"] = /^(.*):(\d+)$/.exec(tunnelTarget) ?? [];
  const tree = parent.addProtocol(http, tvb);
  tree.addGenerated(fields.proxy_connect_host, tvb, host);
  tree.addGenerated(fields.proxy_connect_port, tvb, Number(port));
  const isHttpAgain = packet.lookup("tcp.port", Number(port))?.entry.protocol === http;
  if (isHttpAgain) return packet.callData(tvb, parent);
  // As in tshark, the target's port stands in for the client's own, so the next protocol takes the client for its server.
  const { sourcePort, destinationPort } = packet;
  packet[isFromClient(packet) ? "sourcePort" : "destinationPort"] = Number(port);
  try {
    return packet.tryTable("tcp.port", Number(port), tvb, parent) || packet.callData(tvb, parent);
  } finally {
    Object.assign(packet, { sourcePort, destinationPort });
  }
}
