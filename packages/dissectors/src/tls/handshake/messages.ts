import { formatDuration } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { type Codec, tryDecompress } from "@thresher/tvbuff/decompress";
import { plural } from "../../toolkit/text.ts";
import { Certificate, SubjectPublicKeyInfo } from "../../x509/certificate.ts";
import { Message, Version } from "../names.ts";
import { addExtensions } from "./extensions.ts";
import { tlsOnlyFields } from "./fields.ts";
import { addClientHello, addHelloVerifyRequest, addServerHello, isRetryRequest } from "./hello.ts";
import { addClientKeyExchange, addServerKeyExchange, namesSignatures } from "./key-exchange.ts";
import { addAsn1, addAuthorities, addCertificateStatus } from "./pki.ts";
import {
  addCounted,
  addOpaque,
  addSignatureScheme,
  addSignatureSchemes,
  addUnlessEmpty,
  nest,
  type Read,
  type Sender,
  vector,
} from "./vectors.ts";

/** RFC 8879. */
const CERTIFICATE_CODECS: Readonly<Record<number, Codec>> = { 1: "zlib", 2: "brotli", 3: "zstd" };

const addRequestContext: Read = (cursor, { f }) =>
  addUnlessEmpty(cursor, f, f.certificate_request_context_length, f.certificate_request_context);

const addCertificates: Read = (cursor, sender) => {
  const { f, state, packet, fromServer } = sender;
  const isTls13 = state.version === Version.tls13;
  const type = state.hasRawKey[Number(fromServer)] ? SubjectPublicKeyInfo : Certificate;
  if (isTls13) addRequestContext(cursor, sender, Message.certificate);
  const isList = isTls13 || type === Certificate;
  const list = isList ? vector(cursor, f, f.certificates_length) : cursor;
  if (isList && list.remaining > 0) nest(list, f.certificates, `Certificates (${plural(list.remaining, "byte")})`);
  while (list.remaining > 0) {
    addAsn1(vector(list, f, f.certificate_length, 1), packet, { type, field: f.certificate });
    if (isTls13) addExtensions(list, sender, Message.certificate);
  }
};

const addCompressedCertificates: Read = (cursor, sender, message) => {
  const { f, packet } = sender;
  const codec = CERTIFICATE_CODECS[cursor.read(f.compressor)];
  const length = cursor.read(f.uncompressedLength);
  const compressed = vector(cursor, f, f.compressedLength, 1);
  const { tree, tvb, offset } = nest(compressed, f.compressed);
  const plain = codec && length > 0 ? tryDecompress(codec, tvb.bytes(offset), length) : undefined;
  if (plain) addCertificates(tree.cursor(packet.addSource("Uncompressed certificate(s)", plain)), sender, message);
};

const addCertificateRequest: Read = (cursor, sender, message) => {
  const { f, state } = sender;
  if (state.version === Version.tls13) {
    addRequestContext(cursor, sender, message);
    return addExtensions(cursor, sender, message);
  }
  addCounted(vector(cursor, f, f.cert_types_count, 1), f.cert_types, f.cert_type, "Certificate types", "type");
  if (namesSignatures(state.version)) addSignatureSchemes(cursor, sender);
  addAuthorities(cursor, sender);
};

const addSessionTicket: Read = (cursor, sender, message) => {
  const { f, state } = sender;
  const isTls13 = state.version === Version.tls13;
  const lifetime = cursor.tvb.uint32(0);
  const item = nest(cursor, "TLS Session Ticket").add(f.session_ticket_lifetime_hint);
  if (lifetime >= 60) item.appendText(() => ` (${formatDuration(lifetime)})`);
  if (isTls13)
    addOpaque(cursor.addEach(f.session_ticket_age_add), f, f.session_ticket_nonce_length, f.session_ticket_nonce);
  const ticket = addOpaque(cursor, f, f.session_ticket_length, f.session_ticket);
  if (isTls13) addExtensions(cursor, sender, message);
  else state.keys?.noteTicket(ticket, true);
};

const addFinished: Read = (cursor, { f, state, fromServer }) => {
  state.keys?.finish(fromServer);
  if (state.version !== Version.ssl3) {
    cursor.add(f.verify_data, cursor.remaining);
    return;
  }
  cursor.add(tlsOnlyFields.md5_hash, 16);
  cursor.add(tlsOnlyFields.sha_hash, 20);
};

const READERS: Readonly<Record<number, Read>> = {
  [Message.clientHello]: addClientHello,
  [Message.serverHello]: addServerHello,
  [Message.helloVerifyRequest]: addHelloVerifyRequest,
  [Message.newSessionTicket]: addSessionTicket,
  [Message.endOfEarlyData]: (_, { state }) => state.keys?.enter(false, "handshake"),
  [Message.helloRetryRequest]: (cursor, sender, message) =>
    isRetryRequest(cursor.tvb)
      ? addServerHello(cursor, sender, message)
      : addExtensions(cursor.addEach(sender.f.version), sender, message),
  [Message.encryptedExtensions]: addExtensions,
  [Message.certificate]: addCertificates,
  [Message.serverKeyExchange]: addServerKeyExchange,
  [Message.certificateRequest]: addCertificateRequest,
  [Message.serverHelloDone](_, { state }) {
    state.isResumed = false;
  },
  [Message.certificateVerify](cursor, { f, state }) {
    if (namesSignatures(state.version)) addSignatureScheme(cursor, f);
    addOpaque(cursor, f, f.verifyLength, f.verifySignature);
  },
  [Message.clientKeyExchange]: addClientKeyExchange,
  [Message.finished]: addFinished,
  [Message.certificateStatus]: addCertificateStatus,
  [Message.keyUpdate](cursor, { f, state, fromServer }) {
    cursor.add(f.requestUpdate);
    state.keys?.updateKeys(fromServer);
  },
  [Message.compressedCertificate]: addCompressedCertificates,
  [Message.nextProtocol](cursor, { f, state }) {
    const { npn_selected_protocol_len, npn_selected_protocol, npn_padding_len, npn_padding } = tlsOnlyFields;
    state.protocolName = String.fromCharCode(...addOpaque(cursor, f, npn_selected_protocol_len, npn_selected_protocol));
    addOpaque(cursor, f, npn_padding_len, npn_padding);
  },
};

/** A message's type, where a Server Hello that asks for a retry counts as what it means. */
export const meaningOf = (type: number, body: Tvb): number =>
  type === Message.serverHello && isRetryRequest(body) ? Message.helloRetryRequest : type;

/** Dissects a whole handshake message, but for its `header`. */
export function addMessageBody(tree: Item, header: Uint8Array, body: Tvb, sender: Sender): void {
  const { state, packet } = sender;
  const type = meaningOf(header[0], body);
  if (type === Message.clientHello || type === Message.serverHello || type === Message.helloRetryRequest) {
    sender.fromServer = type !== Message.clientHello;
    state.serverDirection = sender.fromServer ? packet.direction : 1 - packet.direction;
  }
  READERS[type]?.(tree.cursor(body), sender, type);
  state.keys?.transcribe([header, body.bytes()], type === Message.clientKeyExchange);
}
