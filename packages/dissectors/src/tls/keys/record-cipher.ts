import { createDecipheriv } from "node:crypto";
import { Version } from "../names.ts";
import type { Suite } from "../suites.ts";
import { NONCE_LENGTH, nonceFor, openSealed } from "./aead.ts";
import { expandLabel, hmac, prf } from "./derive.ts";

const EXPLICIT_NONCE_LENGTH = 8;

export interface SealedRecord {
  readonly type: number;
  readonly version: number;
  readonly bytes: Uint8Array;
}

export interface OpenedRecord {
  readonly type: number;
  readonly bytes: Uint8Array;
}

/** Decrypts one direction's records. Gives `undefined` for one that is not authentic. */
export type RecordCipher = (record: SealedRecord, sequence: bigint) => OpenedRecord | undefined;

/** RFC 8446 section 5.2. */
export function tls13Cipher(suite: Suite, secret: Uint8Array): RecordCipher {
  const key = expandLabel(suite.hash, secret, "key", suite.keyLength);
  const iv = expandLabel(suite.hash, secret, "iv", NONCE_LENGTH);
  return ({ type, version, bytes }, sequence) => {
    const header = Uint8Array.of(type, version >> 8, version, bytes.length >> 8, bytes.length);
    const padded = openSealed(suite, key, nonceFor(iv, sequence), header, bytes);
    const end = padded?.findLastIndex((byte) => byte !== 0) ?? -1;
    return padded && end >= 0 ? { type: padded[end], bytes: padded.subarray(0, end) } : undefined;
  };
}

/** What a handshake before TLS 1.3 agreed on. */
export interface Agreement {
  readonly suite: Suite;
  readonly version: number;
  readonly clientRandom: Uint8Array;
  readonly serverRandom: Uint8Array;
  readonly encryptsThenMacs: boolean;
}

export const prfHashOf = ({ version, suite }: Agreement): string | undefined =>
  version === Version.tls12 || version === Version.dtls12 ? suite.hash : undefined;

interface WriteKeys {
  readonly macKey: Uint8Array;
  readonly key: Uint8Array;
  readonly iv: Uint8Array;
}

/** RFC 5246 section 6.3. */
function writeKeys(agreement: Agreement, masterSecret: Uint8Array, fromServer: boolean): WriteKeys {
  const { suite, clientRandom, serverRandom } = agreement;
  const saltLength = suite.mode === "poly1305" ? NONCE_LENGTH : NONCE_LENGTH - EXPLICIT_NONCE_LENGTH;
  const [macLength, ivLength] = suite.mac ? [suite.tagLength, suite.blockLength] : [0, saltLength];
  const total = 2 * (macLength + suite.keyLength + ivLength);
  const block = prf(prfHashOf(agreement), masterSecret, "key expansion", [serverRandom, clientRandom], total);
  let offset = 0;
  const take = (length: number) => {
    offset += 2 * length;
    return block.subarray(offset - (fromServer ? 1 : 2) * length).subarray(0, length);
  };
  return { macKey: take(macLength), key: take(suite.keyLength), iv: take(ivLength) };
}

/** What is authenticated beside a record's content. */
function pseudoHeader({ type, version }: SealedRecord, sequence: bigint, length: number): Uint8Array {
  const header = Buffer.allocUnsafe(13);
  header.writeBigUInt64BE(sequence);
  header.set([type, version >> 8, version, length >> 8, length], 8);
  return header;
}

/** TLS 1.0 to 1.2, and DTLS. */
export function tls12Cipher(agreement: Agreement, masterSecret: Uint8Array, fromServer: boolean): RecordCipher {
  const keys = writeKeys(agreement, masterSecret, fromServer);
  const open = agreement.suite.mac ? signedCipher(agreement, keys) : aeadCipher(agreement.suite, keys);
  return (record, sequence) => {
    const bytes = open(record, sequence);
    return bytes && { type: record.type, bytes };
  };
}

type Open = (record: SealedRecord, sequence: bigint) => Uint8Array | undefined;

/** RFC 5288, RFC 6655 and RFC 7905. */
function aeadCipher(suite: Suite, { key, iv }: WriteKeys): Open {
  const explicitLength = NONCE_LENGTH - iv.length;
  return (record, sequence) => {
    const length = record.bytes.length - explicitLength - suite.tagLength;
    if (length < 0) return undefined;
    const explicit = record.bytes.subarray(0, explicitLength);
    const nonce = explicitLength === 0 ? nonceFor(iv, sequence) : Buffer.concat([iv, explicit]);
    return openSealed(suite, key, nonce, pseudoHeader(record, sequence, length), record.bytes.subarray(explicitLength));
  };
}

/** A block cipher or none, with the MAC inside it or, as in RFC 7366, outside. */
function signedCipher({ suite, version, encryptsThenMacs }: Agreement, { macKey, key, iv }: WriteKeys): Open {
  const { blockLength, tagLength } = suite;
  let chainedIv = iv;

  function withoutMac(bytes: Uint8Array | undefined, record: SealedRecord, sequence: bigint): Uint8Array | undefined {
    if (bytes === undefined || bytes.length < tagLength) return undefined;
    const content = bytes.subarray(0, bytes.length - tagLength);
    const mac = hmac(suite.mac, macKey, pseudoHeader(record, sequence, content.length), content);
    return Buffer.compare(mac, bytes.subarray(content.length)) === 0 ? content : undefined;
  }

  function decrypt(bytes: Uint8Array | undefined): Uint8Array | undefined {
    if (bytes === undefined || bytes.length === 0 || bytes.length % blockLength !== 0) return undefined;
    const padded = createDecipheriv(suite.cipher, key, chainedIv).setAutoPadding(false).update(bytes);
    chainedIv = new Uint8Array(bytes.subarray(-blockLength));
    // From TLS 1.1 on, the first block is the record's own IV, and what it decrypts to means nothing.
    const start = version === Version.tls10 ? 0 : blockLength;
    const end = padded.length - 1 - padded[padded.length - 1];
    return end < start ? undefined : padded.subarray(start, end);
  }

  return (record, sequence) => {
    if (suite.mode === "null") return withoutMac(new Uint8Array(record.bytes), record, sequence);
    if (encryptsThenMacs) return decrypt(withoutMac(record.bytes, record, sequence));
    return withoutMac(decrypt(record.bytes), record, sequence);
  };
}
