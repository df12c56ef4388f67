import { type Dissect, defineMemo, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { escapeText, formatHex, type ValueNames } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  expert,
  framenum,
  type Item,
  none,
  relativeTime,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { parseContentType } from "../media/context.ts";
import { tryMedia } from "../media/dispatch.ts";
import { Joiner } from "../toolkit/joiner.ts";
import { dissectPdus, type PduFraming } from "../transport/pdus.ts";
import { type Exchange, joinThread, type Thread } from "./exchanges.ts";
import { addOptions, type Options, optionFields, TEXT_FORMAT } from "./options.ts";

const CODE_NAMES: ValueNames = {
  0: "Empty Message",
  1: "GET",
  2: "POST",
  3: "PUT",
  4: "DELETE",
  5: "FETCH",
  6: "PATCH",
  7: "iPATCH",
  65: "2.01 Created",
  66: "2.02 Deleted",
  67: "2.03 Valid",
  68: "2.04 Changed",
  69: "2.05 Content",
  95: "2.31 Continue",
  128: "4.00 Bad Request",
  129: "4.01 Unauthorized",
  130: "4.02 Bad Option",
  131: "4.03 Forbidden",
  132: "4.04 Not Found",
  133: "4.05 Method Not Allowed",
  134: "4.06 Not Acceptable",
  136: "4.08 Request Entity Incomplete",
  137: "4.09 Conflict",
  140: "4.12 Precondition Failed",
  141: "4.13 Request Entity Too Large",
  143: "4.15 Unsupported Content-Format",
  150: "4.22 Unprocessable Entity",
  157: "4.29 Too Many Requests",
  160: "5.00 Internal Server Error",
  161: "5.01 Not Implemented",
  162: "5.02 Bad Gateway",
  163: "5.03 Service Unavailable",
  164: "5.04 Gateway Timeout",
  165: "5.05 Proxying Not Supported",
  168: "5.08 Hop Limit Reached",
  225: "7.01 CSM",
  226: "7.02 Ping",
  227: "7.03 Pong",
  228: "7.04 Release",
  229: "7.05 Abort",
};

const TYPE_NAMES: ValueNames = { 0: "Confirmable", 1: "Non-Confirmable", 2: "Acknowledgement", 3: "Reset" };

const SHORT_TYPE_NAMES = ["CON", "NON", "ACK", "RST"];

/** tshark cuts the description of a payload here. */
const MAX_DESCRIPTION_LENGTH = 79;

const f = defineFields("coap", {
  length: uint32("Length"),
  version: uint8("Version", { mask: 0xc0 }),
  type: uint8("Type", { mask: 0x30, names: TYPE_NAMES }),
  token_len: uint8("Token Length", { mask: 0xf }),
  code: uint8("Code", { names: CODE_NAMES }),
  mid: uint16("Message ID"),
  token: bytes("Token"),
  response_in: framenum("Response In"),
  response_to: framenum("Request In"),
  response_time: relativeTime("Response Time"),
  request_first_in: framenum("Retransmission of request in"),
  response_first_in: framenum("Retransmission of response in"),
  payload: string("Payload"),
  payload_desc: string("Payload Desc"),
  payload_length: uint32("Payload Length"),
  block_payload: bytes("Block Payload"),
  block_length: uint32("Block Length"),
  uri: string("Uri-Path", { name: "opt.uri_path_recon" }),
  retransmitted: expert("note", "sequence", "Retransmitted"),
});
const blockFields = defineFields("coap", {
  all: none("Blocks", { name: "blocks" }),
  one: framenum("Block", { name: "block" }),
  count: uint32("Block count", { name: "block.count" }),
  length: uint32("Reassembled block length", { name: "block.reassembled.length" }),
  reassembledIn: framenum("Reassembled in", { name: "block.reassembled.in" }),
});

const joiner = new Joiner("Reassembled CoAP blocks", blockFields);
const isNextMemo = defineMemo<boolean>();

/** RFC 8323 section 3.2: the bytes that a length's nibble goes on in, and what they are added to. */
const LENGTH_FORMS: Readonly<Record<number, readonly [size: number, base: number]>> = {
  13: [1, 13],
  14: [2, 269],
  15: [4, 65805],
};

function readLength(tvb: Tvb, offset: number): { size: number; length: number } {
  const nibble = tvb.uint8(offset) >> 4;
  const [size, base] = LENGTH_FORMS[nibble] ?? [0, nibble];
  return { size, length: base + (size === 0 ? 0 : tvb.uint(offset + 1, size)) };
}

const FRAMING: PduFraming = {
  headerLength: 1,
  omitsSize: true,
  measure(tvb, offset) {
    if (tvb.reportedRemaining(offset) <= (LENGTH_FORMS[tvb.uint8(offset) >> 4]?.[0] ?? 0)) return 0;
    const { size, length } = readLength(tvb, offset);
    return 2 + size + (tvb.uint8(offset) & 0x0f) + length;
  },
};

const overStream: Dissect = (tvb, packet, parent) => dissectPdus(tvb, packet, parent, FRAMING, dissectMessage, true);

/** CoAP, RFC 7252, with its blocks (RFC 7959) and over TCP (RFC 8323). */
const coap: Protocol = defineProtocol({
  name: "coap",
  title: "Constrained Application Protocol",
  shortName: "CoAP",
  layer: "application",
  fields: [f, optionFields, blockFields],
  on: { "udp.port": 5683, "dtls.port": 5684 },
  dissect: (tvb, packet, parent) => dissectMessage(tvb, packet, parent, false),
  dissectors: {
    coap_tcp_tls: { on: { "tcp.port": 5683, "tls.port": 5684, "tls.alpn": "coap" }, dissect: overStream },
    coap_websocket: {
      on: { "ws.protocol": "coap" },
      dissect: (tvb, packet, parent) => dissectMessage(tvb, packet, parent, true),
    },
  },
});

/** Adds all before the token. Over a stream there is no type and no id. */
function addHeader(cursor: Cursor, packet: Packet, isReliable: boolean): { code: number; id: number } {
  const { tree, tvb } = cursor;
  const nameOf = (code: number) => CODE_NAMES[code] ?? `Unknown ${code}`;
  if (isReliable) {
    const { size } = readLength(tvb, 0);
    tree.addValue(f.length, tvb, 0, 1 + size, tvb.reportedLength);
    const code = cursor.addFlags([f.token_len], 1).skip(size).read(f.code);
    packet.info.set(nameOf(code));
    tree.appendText(`, ${nameOf(code)}`);
    return { code, id: 0 };
  }
  const type = (tvb.uint8(0) >> 4) & 3;
  const [code, id] = [cursor.addFlags([f.version, f.type, f.token_len], 1).read(f.code), cursor.read(f.mid)];
  packet.info.set(() => `${SHORT_TYPE_NAMES[type]}, MID:${id}, ${nameOf(code)}`);
  tree.appendText(() => `, ${TYPE_NAMES[type]}, ${nameOf(code)}, MID:${id}`);
  return { code, id };
}

function dissectMessage(tvb: Tvb, packet: Packet, parent: Item, isReliable: boolean): number {
  packet.setProtocol("CoAP");
  const tree = parent.addProtocol(coap, tvb);
  const cursor = tree.cursor(tvb);
  const { code, id } = addHeader(cursor, packet, isReliable);
  const tokenLength = tvb.uint8(0) & 0x0f;
  const token = tokenLength === 0 ? "" : formatHex(cursor.read(f.token, tokenLength), " ");
  const isRequest = code > 0 && code < 0x20;
  const options = addOptions(cursor, isRequest);
  const isResponse = code >= 0x40 && code < 0xc0;
  const found = isRequest || isResponse ? joinThread(packet, token, id, isRequest, options.uri) : undefined;
  if (cursor.remaining > 0) addPayload(cursor, packet, parent, options, found?.thread, code);

  const { block, query } = options;
  const uri = isResponse && token !== "" ? (found?.uri ?? "") : options.uri;
  if (token !== "") packet.info.append(`, TKN:${token}`);
  if (block)
    packet.info.append(`, ${block.hasMore || block.isOfRequest !== isRequest ? "" : "End of "}Block #${block.number}`);
  if (uri !== "") tree.addGenerated(f.uri, tvb, uri);
  packet.info.append(() => escapeText(`${uri === "" ? "" : `, ${uri}`}${query}`));
  if (found?.exchange && token !== "" && !isReliable) addLinks(tree, tvb, packet, found.exchange, isRequest);
  return tvb.capturedLength;
}

function addLinks(
  tree: Item,
  tvb: Tvb,
  packet: Packet,
  { requestFrame, responseFrame, time }: Exchange,
  isRequest: boolean,
): void {
  if (!isRequest) {
    tree.addGenerated(f.response_to, tvb, requestFrame);
    tree.addGenerated(f.response_time, tvb, packet.since(time.seconds, time.nanoseconds));
  } else if (responseFrame !== 0) tree.addGenerated(f.response_in, tvb, responseFrame);
  const first = isRequest ? requestFrame : responseFrame;
  if (first === packet.number) return;
  packet.info.append(" [Retransmission]");
  tree.addGenerated(isRequest ? f.request_first_in : f.response_first_in, tvb, first).addExpert(f.retransmitted);
}

/** Returns the body in its last block. A block that is repeated, or follows a gap, joins nothing. */
function addBlock(
  cursor: Cursor,
  packet: Packet,
  { number, hasMore }: NonNullable<Options["block"]>,
  thread: Thread | undefined,
): Tvb | undefined {
  const { tree, tvb, offset } = cursor;
  const bytes = tvb.from(offset);
  tree.add(f.block_payload, tvb, offset).setText("Block Payload");
  tree.addGenerated(f.block_length, tvb, bytes.reportedLength, offset);
  if (number === 0 && !hasMore) return bytes;
  if (thread === undefined) return undefined;
  const isNext = packet.visited
    ? packet.recall(isNextMemo)
    : packet.remember(isNextMemo, number === 0 || number === thread.nextBlock);
  if (!isNext) return undefined;
  if (!packet.visited && number === 0) joiner.abandon(packet, thread);
  if (!packet.visited) thread.nextBlock = hasMore ? number + 1 : 0;
  const message = joiner.add(packet, thread, bytes.bytes(), !hasMore);
  joiner.addLink(packet, tree, tvb, message);
  return hasMore ? undefined : joiner.addWhole(packet, tree, message);
}

function addPayload(
  cursor: Cursor,
  packet: Packet,
  parent: Item,
  { block, format }: Options,
  thread: Thread | undefined,
  code: number,
): void {
  const body = block ? addBlock(cursor, packet, block, thread) : cursor.tvb.from(cursor.offset);
  if (body === undefined) return;
  // RFC 7252 section 5.5.2: what comes with an error is text for people.
  const type = format ?? (code >= 0x80 && code < 0xc0 ? TEXT_FORMAT : "application/octet-stream");
  const text = `Payload Content-Format: ${type}${format ? "" : " (no Content-Format)"}, Length: ${body.reportedLength}`;
  const item = cursor.tree.addValue(f.payload, body, 0, body.reportedLength, text.slice(0, MAX_DESCRIPTION_LENGTH));
  item.addValue(f.payload_desc, body, 0, 0, type);
  item.addGenerated(f.payload_length, body, body.reportedLength);
  tryMedia(body, packet, parent, parseContentType(type));
}

export const coapProtocols: readonly Protocol[] = [coap];
