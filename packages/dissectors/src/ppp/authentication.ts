import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { escapeText, nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  type Field,
  type Item,
  none,
  string,
  uint8,
  uint16,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addRest } from "../toolkit/tlv.ts";
import { shortHex } from "../toolkit/value-text.ts";

const HEADER_BYTES = 4;
/** The summary shows no more of a CHAP name or message. */
const SUMMARY_NAME_BYTES = 20;

const p = defineFields("pap", {
  code: uint8("Code", { names: { 1: "Authenticate-Request", 2: "Authenticate-Ack", 3: "Authenticate-Nak" } }),
  identifier: uint8("Identifier"),
  length: uint16("Length"),
  data: none("Data"),
  peer_id_length: uint8("Peer-ID-Length", { name: "peer_id.length" }),
  peer_id: string("Peer-ID"),
  password_length: uint8("Password-Length", { name: "password.length" }),
  password: string("Password"),
  message_length: uint8("Message-Length", { name: "message.length" }),
  message: string("Message"),
  stuff: bytes("stuff"),
});

const c = defineFields("chap", {
  code: uint8("Code", { names: { 1: "Challenge", 2: "Response", 3: "Success", 4: "Failure" } }),
  identifier: uint8("Identifier"),
  length: uint16("Length"),
  data: none("Data"),
  value_size: uint8("Value Size"),
  value: bytes("Value"),
  name: string("Name"),
  message: string("Message"),
  stuff: bytes("Stuff"),
});

/** Adds the header that both protocols have, and returns a cursor over the rest of the message. */
function openMessage(protocol: Protocol, fields: typeof p | typeof c, tvb: Tvb, packet: Packet, parent: Item): Cursor {
  packet.setProtocol(protocol.shortName);
  packet.info.set(() => nameOfValue(fields.code, tvb.uint8(0)) ?? "Unknown");
  const tree = parent.addProtocol(protocol, tvb);
  const length = tree.cursor(tvb).addEach(fields.code, fields.identifier).read(fields.length);
  tree.setLength(length);
  return tree.cursor(tvb.subset(HEADER_BYTES, Math.max(0, length - HEADER_BYTES)));
}

const readCounted = (cursor: Cursor, length: Field<"uint8">, text: Field<"string">): string =>
  escapeText(cursor.read(text, cursor.read(length)));

/** The Password Authentication Protocol, RFC 1334. */
export const pap: Protocol = defineProtocol({
  name: "pap",
  title: "PPP Password Authentication Protocol",
  shortName: "PPP PAP",
  fields: p,
  on: { "ppp.protocol": 0xc023, ethertype: 0xc023 },
  dissect(tvb, packet, parent) {
    const body = openMessage(pap, p, tvb, packet, parent);
    const code = tvb.uint8(0);
    body.tree = body.tree.add(p.data, body.tvb, 0);
    if (code === 1) {
      const peer = readCounted(body, p.peer_id_length, p.peer_id);
      packet.info.append(` (Peer-ID='${peer}', Password='${readCounted(body, p.password_length, p.password)}')`);
    } else if (code === 2 || code === 3)
      packet.info.append(` (Message='${readCounted(body, p.message_length, p.message)}')`);
    else addRest(body, p.stuff);
    return tvb.capturedLength;
  },
});

const readRest = (cursor: Cursor, field: Field<"string">): string =>
  cursor.remaining > 0 ? cursor.read(field, cursor.remaining) : "";

/** The Challenge Handshake Authentication Protocol, RFC 1994. */
export const chap: Protocol = defineProtocol({
  name: "chap",
  title: "PPP Challenge Handshake Authentication Protocol",
  shortName: "PPP CHAP",
  fields: c,
  on: { "ppp.protocol": 0xc223, ethertype: 0xc223 },
  dissect(tvb, packet, parent) {
    const body = openMessage(chap, c, tvb, packet, parent);
    const code = tvb.uint8(0);
    if (code === 3 || code === 4) packet.info.append(` (MESSAGE='${escapeText(readRest(body, c.message))}')`);
    else if (code !== 1 && code !== 2) addRest(body, c.stuff);
    else if (body.remaining > 0) {
      body.tree = body.tree.add(c.data, body.tvb, 0);
      const value = body.read(c.value, body.read(c.value_size));
      const name = readRest(body, c.name);
      const shown = `${escapeText(name.slice(0, SUMMARY_NAME_BYTES))}${name.length > SUMMARY_NAME_BYTES ? "..." : ""}`;
      packet.info.append(() => ` (NAME='${shown}', VALUE=0x${shortHex(value)})`);
    }
    return tvb.capturedLength;
  },
});
