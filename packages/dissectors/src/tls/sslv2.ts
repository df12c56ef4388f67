import type { ValueNames } from "@thresher/ftypes";
import {
  bool,
  type Cursor,
  defineFields,
  type Field,
  type Item,
  none,
  uint8,
  uint16,
  uint24,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { plural } from "../toolkit/text.ts";
import { Certificate } from "../x509/certificate.ts";
import { tlsFields } from "./handshake/fields.ts";
import { beginHandshake } from "./handshake/hello.ts";
import { addAsn1 } from "./handshake/pki.ts";
import { nest, type Sender, take } from "./handshake/vectors.ts";
import { Version } from "./names.ts";
import { SUITE_NAMES } from "./suite-names.ts";

const MESSAGE_NAMES: ValueNames = { 1: "Client Hello", 2: "Client Master Key", 4: "Server Hello" };
const KIND_NAMES = {
  65664: "SSL2_RC4_128_WITH_MD5",
  131200: "SSL2_RC4_128_EXPORT40_WITH_MD5",
  196736: "SSL2_RC2_128_CBC_WITH_MD5",
  262272: "SSL2_RC2_128_CBC_EXPORT40_WITH_MD5",
  327808: "SSL2_IDEA_128_CBC_WITH_MD5",
  393280: "SSL2_DES_64_CBC_WITH_MD5",
  458944: "SSL2_DES_192_EDE3_CBC_WITH_MD5",
  524416: "SSL2_RC4_64_WITH_MD5",
};

export const sslv2Fields = defineFields("tls", {
  type: uint8("Handshake Message Type", { name: "handshake.type", names: MESSAGE_NAMES }),
  spec: uint24("Cipher Spec", { name: "handshake.cipherspec", base: "hex", names: { ...SUITE_NAMES, ...KIND_NAMES } }),
  specsLength: uint16("Cipher Spec Length", { name: "handshake.cipher_spec_len" }),
  idLength: uint16("Session ID Length", { name: "handshake.session_id_length" }),
  challengeLength: uint16("Challenge Length", { name: "handshake.challenge_length" }),
  challenge: none("Challenge", { name: "handshake.challenge" }),
  clearKeyLength: uint16("Clear Key Data Length", { name: "handshake.clear_key_length" }),
  encryptedKeyLength: uint16("Encrypted Key Data Length", { name: "handshake.encrypted_key_length" }),
  argumentLength: uint16("Key Argument Length", { name: "handshake.key_arg_length" }),
  clearKey: none("Clear Key Data", { name: "handshake.clear_key_data" }),
  encryptedKey: none("Encrypted Key", { name: "handshake.encrypted_key" }),
  argument: none("Key Argument", { name: "handshake.key_arg" }),
  isIdKnown: bool("Session ID Hit", { name: "handshake.session_id_hit" }),
  certificateType: uint8("Certificate Type", {
    name: "handshake.cert_type",
    names: {
      0: "N/A",
      1: "X.509 Certificate",
      2: "DSS Sign",
      3: "RSA Fixed DH",
      4: "DSS Fixed DH",
      21: "GOST R 34.10-94",
      22: "GOST R 34.10-2001",
      64: "ECDSA Sign",
      65: "RSA Fixed ECDH",
      66: "ECDSA Fixed ECDH",
      80: "IBC Params",
    },
  }),
  connectionIdLength: uint16("Connection ID Length", { name: "handshake.connection_id_length" }),
  connectionId: none("Connection ID", { name: "handshake.connection_id" }),
});
const v2 = sslv2Fields;
const f = tlsFields;

const Kind = { clientHello: 1, clientMasterKey: 2, serverHello: 4 } as const;
const SHORT_HEADER = 0x80;
const RANDOM_LENGTH = 32;

/** Whether a message that starts a connection in SSL 2.0's framing stands at `offset`. */
export function looksLikeSslv2(tvb: Tvb, offset: number): boolean {
  if (!tvb.has(offset, 12) || (tvb.uint8(offset) & SHORT_HEADER) === 0) return false;
  const kind = tvb.uint8(offset + 2);
  const sum = (...places: number[]) => places.reduce((total, at) => total + tvb.uint16(offset + at), 0);
  const length = measureSslv2(tvb, offset);
  if (kind === Kind.clientHello) return length === 11 + sum(5, 7, 9);
  if (kind === Kind.clientMasterKey) return length === 12 + sum(6, 8, 10);
  return kind === Kind.serverHello && tvb.uint16(offset + 5) === Version.ssl2;
}

export function measureSslv2(tvb: Tvb, offset: number): number {
  const word = tvb.uint16(offset);
  return word >> 8 >= SHORT_HEADER ? 2 + (word & 0x7fff) : 3 + (word & 0x3fff);
}

function addSpecs(cursor: Cursor, length: number): void {
  const list = nest(take(cursor, length), f.ciphersuites, `Cipher Specs (${plural(Math.floor(length / 3), "spec")})`);
  while (list.remaining >= 3) list.add(v2.spec);
}

function addIfAny(cursor: Cursor, field: Field, length: number): Item | undefined {
  return length > 0 ? cursor.add(field, length) : undefined;
}

function addClientHello(cursor: Cursor, sender: Sender): void {
  cursor.add(f.version);
  const [specs, id, challenge] = [v2.specsLength, v2.idLength, v2.challengeLength].map((field) => cursor.read(field));
  addSpecs(cursor, specs);
  addIfAny(cursor, f.session_id, id)?.setText(`Session ID (${plural(id, "byte")})`);
  // RFC 5246 appendix E.2: the challenge is the end of the random.
  const bytes = cursor.tvb.bytes(cursor.offset, Math.min(challenge, RANDOM_LENGTH));
  addIfAny(cursor, v2.challenge, challenge);
  sender.state.serverDirection = 1 - sender.packet.direction;
  beginHandshake(sender, Buffer.concat([new Uint8Array(RANDOM_LENGTH - bytes.length), bytes]));
}

function addServerHello(cursor: Cursor, { packet }: Sender): void {
  cursor.addEach(v2.isIdKnown, v2.certificateType, f.version);
  const certificateLength = cursor.read(f.certificate_length, 2);
  const [specs, id] = [cursor.read(v2.specsLength), cursor.read(v2.connectionIdLength)];
  if (certificateLength > 0)
    addAsn1(take(cursor, certificateLength), packet, { type: Certificate, field: f.certificate });
  if (specs > 0) addSpecs(cursor, specs);
  addIfAny(cursor, v2.connectionId, id);
}

function addMasterKey(cursor: Cursor): void {
  cursor.add(v2.spec);
  const lengths = [v2.clearKeyLength, v2.encryptedKeyLength, v2.argumentLength].map((field) => cursor.read(field));
  for (const [index, field] of [v2.clearKey, v2.encryptedKey, v2.argument].entries())
    addIfAny(cursor, field, lengths[index]);
}

/** Dissects one record of SSL 2.0. Later versions' clients long sent their first hello in this form. */
export function addSslv2Record(tvb: Tvb, tree: Item, sender: Sender): void {
  const { packet, state } = sender;
  const headerLength = tvb.uint8(0) & SHORT_HEADER ? 2 : 3;
  const kind = tvb.uint8(headerLength);
  const isPlain = looksLikeSslv2(tvb, 0);
  const name = isPlain ? MESSAGE_NAMES[kind] : "Encrypted Data";
  if (isPlain && kind === Kind.serverHello) state.version = Version.ssl2;
  packet.protocolColumn.set("SSLv2");
  packet.info.appendSeparated(", ", name);
  const record = tree.add(f.record, tvb, 0, tvb.reportedLength).setText(`SSLv2 Record Layer: ${name}`);
  record.addGenerated(f.recordVersion, tvb, Version.ssl2);
  if (!isPlain) return;
  record.addValue(f.recordLength, tvb, 0, headerLength, tvb.reportedLength - headerLength);
  const cursor = record.cursor(tvb, headerLength).addEach(v2.type);
  if (kind === Kind.clientHello) addClientHello(cursor, sender);
  else if (kind === Kind.serverHello) addServerHello(cursor, sender);
  else addMasterKey(cursor);
}
