// The pairwise key hierarchy. IEEE 802.11-2020, clause 12.7.1.

import { createCipheriv, createHmac, pbkdf2Sync } from "node:crypto";
import { zeroPadded } from "../../toolkit/addresses.ts";
import { padded } from "../../toolkit/tlv.ts";

const LABEL = Buffer.from("Pairwise key expansion");
const KEY_BYTES = 16;
/** The versions of the key descriptor, by their signature. */
export const KeyVersion = { md5: 1, sha1: 2 } as const;

export interface PairwiseKeys {
  readonly master: Uint8Array;
  /** Signs the handshake's messages. */
  readonly confirmation: Uint8Array;
  /** Encrypts their key data. */
  readonly encryption: Uint8Array;
  readonly temporal: Uint8Array;
}

type Pair = readonly [Uint8Array, Uint8Array];

const hmac = (hash: string, key: Uint8Array, ...parts: readonly Uint8Array[]): Buffer =>
  createHmac(hash, key).update(Buffer.concat(parts)).digest();

export const masterKeyOf = (passphrase: Uint8Array, ssid: Uint8Array): Uint8Array =>
  pbkdf2Sync(passphrase, ssid, 4096, 32, "sha1");

export function derivePairwiseKeys(master: Uint8Array, version: number, addresses: Pair, nonces: Pair): PairwiseKeys {
  const context = Buffer.concat([...addresses.toSorted(Buffer.compare), ...nonces.toSorted(Buffer.compare)]);
  const usesSha1 = version === KeyVersion.md5 || version === KeyVersion.sha1;
  const blocks = usesSha1
    ? [0, 1, 2].map((round) => hmac("sha1", master, LABEL, Uint8Array.of(0), context, Uint8Array.of(round)))
    : [1, 2].map((round) => hmac("sha256", master, Uint8Array.of(round, 0), LABEL, context, Uint8Array.of(0x80, 0x01)));
  const bytes = new Uint8Array(Buffer.concat(blocks));
  const part = (index: number) => bytes.subarray(KEY_BYTES * index, KEY_BYTES * (index + 1));
  return { master, confirmation: part(0), encryption: part(1), temporal: part(2) };
}

/** RFC 4493. */
function cmac(key: Uint8Array, message: Uint8Array): Uint8Array {
  const chain = (data: Uint8Array) =>
    new Uint8Array(createCipheriv("aes-128-cbc", key, new Uint8Array(16)).update(data).subarray(-16));
  const double = (block: Uint8Array) =>
    block.map((byte, i) => (byte << 1) ^ (i < 15 ? block[i + 1] >> 7 : block[0] & 0x80 ? 0x87 : 0));
  const isWhole = message.length > 0 && message.length % 16 === 0;
  const blocks = zeroPadded(message, isWhole ? message.length : padded(message.length + 1, 16));
  if (!isWhole) blocks[message.length] = 0x80;
  const first = double(chain(new Uint8Array(16)));
  for (const [i, byte] of (isWhole ? first : double(first)).entries()) blocks[blocks.length - 16 + i] ^= byte;
  return chain(blocks);
}

/** The MIC of a handshake message whose own MIC is zeroed. */
export function sign({ confirmation }: PairwiseKeys, version: number, message: Uint8Array): Uint8Array {
  if (version === KeyVersion.md5) return hmac("md5", confirmation, message);
  return version === KeyVersion.sha1
    ? hmac("sha1", confirmation, message).subarray(0, KEY_BYTES)
    : cmac(confirmation, message);
}
