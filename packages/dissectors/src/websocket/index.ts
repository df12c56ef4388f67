import {
  booleanPreference,
  choicePreference,
  defineMemo,
  defineProtocol,
  type Packet,
  type Protocol,
} from "@thresher/epan";
import type { ValueNames } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  expert,
  flag,
  framenum,
  type Item,
  none,
  string,
  uint8,
  uint16,
  uint32,
  uint64,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import type { Upgrade } from "../http/exchange.ts";
import { type JoinedMessage, Joiner } from "../toolkit/joiner.ts";
import { dissectPdus, type PduFraming } from "../transport/pdus.ts";
import { MessageInflater, WINDOW_BYTES } from "./deflate.ts";

const OPCODE_NAMES: ValueNames = {
  0: "Continuation",
  1: "Text",
  2: "Binary",
  8: "Connection Close",
  9: "Ping",
  10: "Pong",
};

const f = defineFields("websocket", {
  fin: flag("Fin", 0x80),
  rsv: uint8("Reserved", { base: "hex", mask: 0x70 }),
  pmc: flag("Per-Message Compressed", 0x40),
  opcode: uint8("Opcode", { mask: 0xf, names: OPCODE_NAMES }),
  mask: flag("Mask", 0x80),
  payload_length: uint8("Payload length", { mask: 0x7f }),
  length16: uint16("Extended Payload length (16 bits)", { name: "payload_length_ext_16" }),
  length64: uint64("Extended Payload length (64 bits)", { name: "payload_length_ext_64" }),
  masking_key: bytes("Masking-Key"),
  masked_payload: none("Masked payload"),
  payload: none("Payload"),
  text: string("Text", { name: "payload.text" }),
  close: none("Close", { name: "payload.close" }),
  status: uint16("Status code", {
    name: "payload.close.status_code",
    names: {
      1000: "Normal Closure",
      1001: "Going Away",
      1002: "Protocol error",
      1003: "Unsupported Data",
      1004: "---Reserved----",
      1005: "No Status Rcvd",
      1006: "Abnormal Closure",
      1007: "Invalid frame payload data",
      1008: "Policy Violation",
      1009: "Message Too Big",
      1010: "Mandatory Ext.",
      1011: "Internal Server",
      1015: "TLS handshake",
    },
  }),
  reason: string("Reason", { name: "payload.close.reason" }),
  ping: bytes("Ping", { name: "payload.ping" }),
  pong: bytes("Pong", { name: "payload.pong" }),
  unknown: bytes("Unknown", { name: "payload.unknown" }),
  unknownOpcode: expert("note", "undecoded", "Dissector for Websocket Opcode", "payload.unknown.expert"),
  notInflated: expert("warning", "protocol", "Decompression failed", "decompression.failed.expert"),
});
const fragmentFields = defineFields("websocket", {
  all: none("Reassembled websocket Fragments", { name: "fragments" }),
  one: framenum("Websocket Fragment", { name: "fragment" }),
  count: uint32("Fragment count", { name: "fragment.count" }),
  length: uint32("Reassembled websocket Payload length", { name: "reassembled.length" }),
});

const TEXT_DISSECTORS = {
  "No subdissection": "data-text-lines",
  "Line based text": "data-text-lines",
  "As json": "json",
  "As SIP": "sip",
} as const;
const preferences = {
  text_type: choicePreference(
    "How text messages are dissected",
    Object.keys(TEXT_DISSECTORS) as (keyof typeof TEXT_DISSECTORS)[],
    "No subdissection",
  ),
  decompress: booleanPreference("Whether to undo permessage-deflate", true),
};

const Opcode = { continuation: 0, text: 1, binary: 2, close: 8, ping: 9, pong: 10 } as const;
const Bit = { fin: 0x80, compressed: 0x40, masked: 0x80 } as const;
const KEY_LENGTH = 4;

const lengthSize = (second: number) => ((second & 0x7f) === 127 ? 8 : (second & 0x7f) === 126 ? 2 : 0);

const FRAMING: PduFraming = {
  headerLength: 2,
  measure(tvb, offset) {
    const second = tvb.uint8(offset + 1);
    const size = lengthSize(second);
    if (tvb.reportedRemaining(offset) < 2 + size) return 0;
    const length = size === 0 ? second & 0x7f : Number(tvb.bigUint(offset + 2, size));
    return 2 + size + (second & Bit.masked ? KEY_LENGTH : 0) + Math.min(length, 2 ** 27);
  },
};

/** What one side is sending. */
interface Side {
  message: JoinedMessage | undefined;
  /** The first byte of the message's first frame. */
  opening: number;
  inflater: MessageInflater | undefined;
}

const sidesState = defineState(() => [0, 1].map((): Side => ({ message: undefined, opening: 0, inflater: undefined })));
const joiner = new Joiner("Reassembled Websocket", fragmentFields);
const openingMemo = defineMemo<number>();
const inflatedMemo = defineMemo<Uint8Array | undefined>();

/** WebSocket, RFC 6455. */
const websocket: Protocol = defineProtocol({
  name: "websocket",
  title: "WebSocket",
  shortName: "WebSocket",
  layer: "application",
  fields: [f, fragmentFields],
  preferences,
  tables: {
    "ws.protocol": { title: "WebSocket subprotocol", keys: "string" },
    "ws.port": { title: "WebSocket server port", keys: "uint16" },
  },
  on: { "http.upgrade": "websocket", "tcp.port": [] },
  dissect: (tvb, packet, parent, upgrade: Partial<Upgrade> | undefined) =>
    dissectPdus(tvb, packet, parent, FRAMING, dissectFrame, upgrade ?? {}),
});

function addPayload(cursor: Cursor, packet: Packet, isMasked: boolean): Tvb {
  if (!isMasked) return cursor.tvb.from(cursor.offset);
  const key = cursor.read(f.masking_key, KEY_LENGTH);
  const masked = cursor.tvb.copy(cursor.offset);
  if (cursor.remaining > 0) cursor.add(f.masked_payload);
  for (let i = 0; i < masked.length; i++) masked[i] ^= key[i & 3];
  return masked.length === 0 ? cursor.tvb.from(cursor.offset) : packet.addSource("Unmasked data", masked);
}

function dissectFrame(tvb: Tvb, packet: Packet, parent: Item, upgrade: Partial<Upgrade>): number {
  const [first, second] = [tvb.uint8(0), tvb.uint8(1)];
  const [opcode, size, isMasked] = [first & 0x0f, lengthSize(second), (second & Bit.masked) !== 0];
  const deflates = upgrade.extensions?.includes("permessage-deflate") === true;
  packet.setProtocol("WebSocket");
  packet.info.set(
    () =>
      `WebSocket ${OPCODE_NAMES[opcode] ?? "Unknown Opcode"}${first & Bit.fin ? " [FIN]" : "[FRAGMENT] "} ${isMasked ? "[MASKED]" : ""}`,
  );
  const tree = parent.addProtocol(websocket, tvb, 0, 2 + size + (isMasked ? KEY_LENGTH : 0));
  const cursor = tree.cursor(tvb).addFlags(deflates ? [f.fin, f.rsv, f.pmc, f.opcode] : [f.fin, f.rsv, f.opcode], 1);
  tree.add(f.mask, tvb, 1);
  const lengthItem = cursor.add(f.payload_length);
  if (size > 0) {
    lengthItem.appendText(` Extended Payload Length (${8 * size} bits)`);
    cursor.add(size === 2 ? f.length16 : f.length64);
  }
  const payload = addPayload(cursor, packet, isMasked);
  const item = payload.reportedLength > 0 ? tree.add(f.payload, payload, 0) : tree;
  if (opcode <= Opcode.binary)
    addData(payload, packet, parent, item, deflates ? first : first & ~Bit.compressed, upgrade);
  else if (payload.reportedLength > 0) addControl(item, payload, opcode);
  return tvb.capturedLength;
}

function addControl(tree: Item, payload: Tvb, opcode: number): void {
  if (opcode === Opcode.close) {
    const cursor = tree.add(f.close, payload, 0).cursor(payload).addEach(f.status);
    if (cursor.remaining > 0) cursor.add(f.reason, undefined, "utf-8");
  } else if (opcode === Opcode.ping || opcode === Opcode.pong)
    tree.add(opcode === Opcode.ping ? f.ping : f.pong, payload, 0);
  else
    tree
      .add(f.unknown, payload, 0)
      .addExpert(
        f.unknownOpcode,
        `Dissector for Websocket Opcode (${opcode}) code not implemented, Contact Wireshark developers if you want this supported`,
      );
}

function inflate(packet: Packet, side: Side, message: Tvb): Uint8Array | undefined {
  if (packet.visited) return packet.recall(inflatedMemo);
  if (side.inflater === undefined) packet.flow?.charge(2 * WINDOW_BYTES);
  side.inflater ??= new MessageInflater();
  return packet.remember(inflatedMemo, side.inflater.inflate(message.bytes()));
}

/** Takes a frame of a message, and hands the message on once it is whole. */
function addData(
  payload: Tvb,
  packet: Packet,
  parent: Item,
  tree: Item,
  first: number,
  upgrade: Partial<Upgrade>,
): void {
  const side = (packet.flow?.state(sidesState) ?? sidesState.create())[packet.direction];
  const [isFirst, isLast] = [(first & 0x0f) !== Opcode.continuation, (first & Bit.fin) !== 0];
  if (isFirst && !packet.visited) {
    joiner.abandon(packet, side);
    side.opening = first;
  }
  const opening = (packet.visited ? packet.recall(openingMemo) : packet.remember(openingMemo, side.opening)) ?? 0;
  const joined = isFirst && isLast ? undefined : joiner.add(packet, side, payload.bytes(), isLast);
  let message = !isLast ? undefined : isFirst ? payload : joiner.addWhole(packet, parent, joined);
  if (message === undefined || message.capturedLength === 0) return;
  if (opening & Bit.compressed && packet.preference(preferences.decompress)) {
    const plain = inflate(packet, side, message);
    if (plain === undefined) {
      tree.addExpert(f.notInflated);
      return;
    }
    message = packet.addSource("Decompressed payload", plain);
  }
  // A message is whole, so what it carries cannot ask for more.
  packet.desegmentReach = 0;
  const isTaken =
    packet.tryTable("ws.protocol", upgrade.subprotocol ?? "", message, parent) ||
    packet.tryTable("ws.port", Number(packet.matchedKey), message, parent) ||
    packet.tryHeuristics("ws", message, parent);
  if (isTaken) return;
  const isText = (opening & 0x0f) === Opcode.text;
  if (isText) tree.add(f.text, message, 0, undefined, "utf-8");
  packet.call(isText ? TEXT_DISSECTORS[packet.preference(preferences.text_type)] : "data", message, parent);
}

export const websocketProtocols: readonly Protocol[] = [websocket];
