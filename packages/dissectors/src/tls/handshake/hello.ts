import type { Cursor } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { ConnectionKeys } from "../keys/connection-keys.ts";
import { preSharedKeyPreference, Secrets } from "../keys/secrets.ts";
import { draftOf, Message, SHORT_VERSION_NAMES, Version } from "../names.ts";
import { addExtensions, Extension } from "./extensions.ts";
import { dtlsOnlyFields } from "./fields.ts";
import { addFingerprints } from "./fingerprints.ts";
import { addCounted, addUnlessEmpty, type Read, type Sender, vector } from "./vectors.ts";

const RANDOM_LENGTH = 32;
const KEYS_BYTES = 2048;
/** The SHA-256 of "HelloRetryRequest". A Server Hello with this random asks for another Client Hello. */
const RETRY_RANDOM = Buffer.from("cf21ad74e59a6111be1d8c021e65b891c2a211167abb8c5e079e09e2c8a8339c", "hex");

export const preSharedKeys = { tls: preSharedKeyPreference(), dtls: preSharedKeyPreference() };

export const isRetryRequest = (body: Tvb): boolean => body.equals(2, RETRY_RANDOM);

/** Before TLS 1.3, a random began with the time. */
function addRandom(cursor: Cursor, { f, state }: Sender): Uint8Array {
  const { tvb, offset } = cursor;
  const item = cursor.add(f.random, RANDOM_LENGTH);
  if (state.version !== Version.tls13) {
    if (item.wants(f.random_time))
      item.addValue(f.random_time, tvb, offset, 4, { seconds: tvb.uint32(offset), nanoseconds: 0 });
    item.add(f.random_bytes, tvb, offset + 4, RANDOM_LENGTH - 4);
  } else if (isRetryRequest(tvb)) item.appendText(" (HelloRetryRequest magic)");
  return tvb.bytes(offset, RANDOM_LENGTH);
}

/** Gives the connection keys, if there are secrets to find them in. */
export function beginHandshake({ packet, state, carrier }: Sender, random: Uint8Array): void {
  if (packet.visited || packet.quoted) return;
  const secrets = Secrets.of(packet);
  const preSharedKey = packet.preference(carrier === "dtls" ? preSharedKeys.dtls : preSharedKeys.tls);
  if (state.keys === undefined && (!secrets.isEmpty || preSharedKey.length > 0)) {
    const { flow } = packet;
    flow?.charge(KEYS_BYTES);
    state.keys = new ConnectionKeys(secrets, preSharedKey, (bytes) => flow?.charge(bytes));
  }
  state.keys?.clientHello(new Uint8Array(random));
}

export const addClientHello: Read = (cursor, sender, message) => {
  const { f, carrier } = sender;
  const { tvb, tree } = cursor;
  const version = cursor.read(f.version);
  beginHandshake(sender, addRandom(cursor, sender));
  addUnlessEmpty(cursor, f, f.session_id_length, f.session_id);
  if (carrier === "dtls") addUnlessEmpty(cursor, f, dtlsOnlyFields.helloCookieLength, dtlsOnlyFields.helloCookie);
  const list = vector(cursor, f, f.cipher_suites_length, 2);
  if (cursor.remaining === 0) return;
  const suites = list.tvb.bytes(list.offset);
  addCounted(list, f.ciphersuites, f.ciphersuite, "Cipher Suites", "suite");
  addCounted(
    vector(cursor, f, f.comp_methods_length, 1),
    f.comp_methods,
    f.comp_method,
    "Compression Methods",
    "method",
  );
  const extensionsAt = cursor.offset;
  if (cursor.remaining > 0) addExtensions(cursor, sender, message);
  addFingerprints(tree, { tvb, version, suites, extensionsAt }, sender);
};

/** The version that a Server Hello chooses. From TLS 1.3 on it stands in an extension. */
export function chosenVersion(body: Tvb): number {
  const version = body.has(0, 2) ? body.uint16(0) : Version.unknown;
  const idAt = 2 + RANDOM_LENGTH;
  if (version !== Version.tls12 || !body.has(idAt, 1)) return version;
  for (let at = idAt + body.uint8(idAt) + 6; body.has(at, 6); at += 4 + body.uint16(at + 2))
    if (body.uint16(at) === Extension.supportedVersions) return body.uint16(at + 4);
  return version;
}

export const addServerHello: Read = (cursor, sender, message) => {
  const { f, state, packet, carrier } = sender;
  const { tvb, tree } = cursor;
  const chosen = chosenVersion(tvb);
  state.draft = draftOf(chosen);
  if (state.draft !== 0 || SHORT_VERSION_NAMES[chosen]) state.version = state.draft === 0 ? chosen : Version.tls13;
  if (carrier !== "quic" && state.version !== Version.unknown)
    packet.protocolColumn.set(SHORT_VERSION_NAMES[state.version]);
  // Until the server shows that it has a full handshake in mind.
  state.isResumed = true;
  const version = cursor.read(f.version);
  const random = addRandom(cursor, sender);
  // The drafts before 22 had neither a session id nor compression.
  const isBare = state.draft !== 0 && state.draft < 22;
  const sessionId = isBare ? new Uint8Array(0) : addUnlessEmpty(cursor, f, f.session_id_length, f.session_id);
  const suites = tvb.bytes(cursor.offset, 2);
  state.suite = cursor.read(f.ciphersuite);
  if (!isBare) cursor.add(f.comp_method);
  const extensionsAt = cursor.offset;
  if (cursor.remaining > 0) addExtensions(cursor, sender, message);
  if (message === Message.serverHello)
    state.keys?.serverHello(new Uint8Array(random), sessionId, state.version, state.suite);
  addFingerprints(tree, { tvb, version, suites, extensionsAt }, sender);
};

/** RFC 6347 section 4.2.1. */
export const addHelloVerifyRequest: Read = (cursor, { f }) => {
  addUnlessEmpty(cursor.addEach(f.version), f, dtlsOnlyFields.helloCookieLength, dtlsOnlyFields.helloCookie);
};
