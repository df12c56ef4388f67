// WireGuard, from section 5.4 of its white paper. Its payload stays encrypted.
import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import {
  bool,
  bytes,
  type Cursor,
  defineFields,
  expert,
  type Field,
  framenum,
  type Item,
  none,
  string,
  uint8,
  uint32,
  uint64,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addLayout, type LayoutStep, type Layouts, sized } from "../toolkit/layout.ts";
import { upperHex } from "../toolkit/value-text.ts";
import { handshakeOf, MessageType } from "./sessions.ts";

const KEY_BYTES = 32;
const TAG_BYTES = 16;
const MIN_DATA_BYTES = 32;
const HANDSHAKE_BYTES: Readonly<Record<number, number>> = { 1: 148, 2: 92, 3: 64 };

const fields = defineFields(
  "wg",
  {
    type: uint8("Type", {
      names: { 1: "Handshake Initiation", 2: "Handshake Response", 3: "Cookie Reply", 4: "Transport Data" },
    }),
    reserved: bytes("Reserved"),
    sender: uint32("Sender", { base: "hex" }),
    receiver: uint32("Receiver", { base: "hex" }),
    ephemeral: string("Ephemeral"),
    hasPrivateKey: bool("Has Private Key", { name: "ephemeral.known_privkey" }),
    encrypted_static: none("Encrypted Static"),
    encrypted_timestamp: none("Encrypted Timestamp"),
    encrypted_empty: none("Encrypted Empty"),
    mac1: bytes("mac1"),
    mac2: bytes("mac2"),
    nonce: bytes("Nonce"),
    encrypted_cookie: bytes("Encrypted Cookie"),
    counter: uint64("Counter"),
    encrypted_packet: none("Encrypted Packet"),
    stream: uint32("Stream index"),
    response_in: framenum("Response in Frame"),
    response_to: framenum("Response to Frame"),
    keepalive: expert("chat", "sequence", "This is a Keepalive message"),
  },
  { littleEndian: true },
);

const index =
  (field: Field<"uint32">, role: string): LayoutStep<Packet> =>
  (cursor, packet) => {
    const value = cursor.read(field);
    packet.info.append(() => `, ${role}=${upperHex(value, 8)}`);
  };
const sender = index(fields.sender, "sender");
const receiver = index(fields.receiver, "receiver");
const macs = [sized(fields.mac1, TAG_BYTES), sized(fields.mac2, TAG_BYTES)];

function addEphemeralKey(cursor: Cursor): void {
  const key = Buffer.from(cursor.tvb.bytes(cursor.offset, KEY_BYTES)).toString("base64");
  cursor.addValue(fields.ephemeral, KEY_BYTES, key).addGenerated(fields.hasPrivateKey, cursor.tvb, false);
}

function addData(cursor: Cursor, packet: Packet): void {
  const counter = cursor.read(fields.counter);
  const length = cursor.tvb.capturedRemaining(cursor.offset) - TAG_BYTES;
  packet.info.append(() => `, counter=${counter}${length > 0 ? `, datalen=${length}` : ""}`);
  const item = cursor.add(fields.encrypted_packet, cursor.remaining);
  if (length === 0) item.addExpert(fields.keepalive);
}

const BODIES: Layouts<Packet> = {
  [MessageType.initiation]: [
    sender,
    addEphemeralKey,
    sized(fields.encrypted_static, KEY_BYTES + TAG_BYTES),
    sized(fields.encrypted_timestamp, 12 + TAG_BYTES),
    macs,
  ],
  [MessageType.response]: [sender, receiver, addEphemeralKey, sized(fields.encrypted_empty, TAG_BYTES), macs],
  [MessageType.cookie]: [receiver, sized(fields.nonce, 24), sized(fields.encrypted_cookie, 16 + TAG_BYTES)],
  [MessageType.data]: [receiver, addData],
};

export const wireguard: Protocol = defineProtocol({
  name: "wg",
  title: "WireGuard Protocol",
  shortName: "WireGuard",
  layer: "application",
  fields,
  on: { "udp.port": [] },
  dissect: dissectMessage,
  heuristics: [
    {
      name: "wg",
      on: "udp",
      dissect: (tvb, packet, parent) => (isPlausible(tvb) ? dissectMessage(tvb, packet, parent) : 0),
    },
  ],
});

/** Some servers put a client's number in the reserved bytes. A handshake's exact length is proof enough without them. */
const isPlausible = (tvb: Tvb): boolean =>
  tvb.capturedLength >= 4 && (tvb.uint8(0) <= MessageType.response || tvb.uint24(1) === 0);

function dissectMessage(tvb: Tvb, packet: Packet, parent: Item): number {
  const type = tvb.uint8(0);
  const length = tvb.reportedLength;
  const body = BODIES[type];
  if (body === undefined || (type === MessageType.data ? length < MIN_DATA_BYTES : length !== HANDSHAKE_BYTES[type]))
    return 0;
  if (type === MessageType.initiation) packet.claimFlow("wg");
  packet.setProtocol("WireGuard");
  packet.info.set(() => (length === MIN_DATA_BYTES ? "Keepalive" : `${nameOfValue(fields.type, type)}`));
  const tree = parent.addProtocol(wireguard, tvb);
  addLayout(tree.cursor(tvb), [fields.type, sized(fields.reserved, 3), body], packet);
  const handshake = handshakeOf(tvb, packet);
  if (handshake === undefined) return tvb.capturedLength;
  tree.addGenerated(fields.stream, tvb, handshake.stream);
  if (type === MessageType.initiation) {
    if (handshake.responseFrame !== 0) tree.addGenerated(fields.response_in, tvb, handshake.responseFrame);
  } else if (type !== MessageType.data) tree.addGenerated(fields.response_to, tvb, handshake.initiationFrame);
  return tvb.capturedLength;
}
