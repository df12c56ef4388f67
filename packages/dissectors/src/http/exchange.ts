import { defineMemo, type Packet } from "@thresher/epan";
import type { Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { defineState, type StateKey } from "@thresher/wmem";
import { fields } from "./fields.ts";
import type { Headers, StartLine } from "./head.ts";

const EXCHANGE_BYTES = 200;

/** A request and its response. Either may be missing from the capture. */
export class HttpExchange {
  readonly number: number;
  requestFrame = 0;
  responseFrame = 0;
  seconds = 0;
  nanoseconds = 0;
  method: string | undefined = undefined;
  uri: string | undefined = undefined;
  host: string | undefined = undefined;
  fullUri: string | undefined = undefined;
  previous: HttpExchange | undefined;
  next: HttpExchange | undefined = undefined;

  constructor(previous: HttpExchange | undefined) {
    this.number = (previous?.number ?? 0) + 1;
    this.previous = previous;
  }
}

/** What the `http.upgrade` table passes to the next protocol. */
export interface Upgrade {
  readonly name: string;
  /** What a WebSocket handshake agreed on. */
  readonly subprotocol?: string;
  readonly extensions?: string;
}

export class HttpConnection {
  firstFrame = Number.MAX_SAFE_INTEGER;
  last: HttpExchange | undefined = undefined;
  /** The latest exchange that has a request. */
  lastRequest: HttpExchange | undefined = undefined;
  /** After this frame the bytes are a tunnel's, or another protocol's. */
  handOverFrame = Number.POSITIVE_INFINITY;
  /** The protocol that an Upgrade header named, or else the target of CONNECT. */
  upgrade: Upgrade | undefined = undefined;
  tunnelTarget: string | undefined = undefined;
}

export const httpConnectionState: StateKey<HttpConnection> = defineState(
  () => new HttpConnection(),
  96 + 2 * EXCHANGE_BYTES,
);
const exchangeMemo = defineMemo<HttpExchange>();

/** Finds the exchange that a message belongs to. A response goes with the latest request, as in tshark. */
export function joinExchange(
  packet: Packet,
  connection: HttpConnection,
  start: StartLine,
  line: string,
  headers: Headers,
): HttpExchange | undefined {
  if (packet.visited) return packet.recall(exchangeMemo);
  let exchange = connection.last;
  if (exchange === undefined) connection.firstFrame = packet.number;
  if (exchange === undefined || start.kind === "request" || exchange.responseFrame !== 0) {
    // Only a second pass can reach an exchange before the previous one.
    if (exchange && !packet.session.revisits) exchange.previous = undefined;
    connection.last = new HttpExchange(exchange);
    if (exchange) exchange.next = connection.last;
    exchange = connection.last;
  }
  if (start.kind === "request") {
    const uri = line.split(" ", 2)[1];
    const host = headers.get("host");
    const isAbsolute = start.method === "CONNECT" || /^https?:\/\//i.test(uri ?? "");
    const scheme = packet.hasLayer("tls") ? "https" : "http";
    exchange.requestFrame = packet.number;
    exchange.seconds = packet.frame.seconds;
    exchange.nanoseconds = packet.frame.nanoseconds;
    exchange.method = start.method;
    exchange.uri = uri;
    exchange.host = host;
    exchange.fullUri =
      host === undefined || uri === undefined ? undefined : isAbsolute ? uri : `${scheme}://${host.trim()}${uri}`;
    connection.lastRequest = exchange;
  } else {
    exchange.responseFrame = packet.number;
    exchange.uri = connection.lastRequest?.uri;
    exchange.host = connection.lastRequest?.host;
    exchange.fullUri = connection.lastRequest?.fullUri;
  }
  return packet.remember(exchangeMemo, exchange);
}

export function addExchange(
  tree: Item,
  tvb: Tvb,
  packet: Packet,
  exchange: HttpExchange,
  total: number,
  isRequest: boolean,
): void {
  const f = fields;
  const { number, previous, next, requestFrame, responseFrame, fullUri } = exchange;
  const link = (field: Field<"framenum">, frame: number | undefined) => frame && tree.addGenerated(field, tvb, frame);
  if (isRequest && fullUri !== undefined && tree.wants(f.request_full_uri))
    tree.addGenerated(f.request_full_uri, tvb, fullUri);
  tree.addHidden(isRequest ? f.request : f.response, tvb, 0, 0, true);
  tree
    .addGenerated(isRequest ? f.request_number : f.response_number, tvb, number)
    .setText(() => `HTTP ${isRequest ? "request" : "response"} ${number}/${total}`);
  if (isRequest) {
    link(f.prev_request_in, previous?.requestFrame);
    link(f.response_in, responseFrame);
    link(f.next_request_in, next?.requestFrame);
    return;
  }
  if (requestFrame !== 0) tree.addGenerated(f.time, tvb, packet.since(exchange.seconds, exchange.nanoseconds));
  link(f.prev_request_in, previous?.requestFrame);
  link(f.prev_response_in, previous?.responseFrame);
  link(f.request_in, requestFrame);
  link(f.next_request_in, next?.requestFrame);
  link(f.next_response_in, next?.responseFrame);
  const uri = fullUri ?? exchange.uri;
  if (uri !== undefined && tree.wants(f.response_for_uri)) tree.addGenerated(f.response_for_uri, tvb, uri);
}
