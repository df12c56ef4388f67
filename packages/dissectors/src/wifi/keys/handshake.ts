// What the four-way and the group handshake yield. IEEE 802.11-2020, clause 12.7.

import { defineMemo, type Packet } from "@thresher/epan";
import type { Tvb } from "@thresher/tvbuff";
import { currentHeader, type MacHeader, RECEIVER, TRANSMITTER } from "../mac/frame.ts";
import { unwrapKeyData } from "./ciphers.ts";
import { derivePairwiseKeys, KeyVersion, type PairwiseKeys, sign } from "./derivation.ts";
import { type Association, associationOf, learnGroupKey, masterKeys, withNewest } from "./keyring.ts";
import { rc4 } from "./rc4.ts";
import { keyPreferences, secretsOf } from "./secrets.ts";

/** Offsets in an EAPOL frame that holds a key descriptor. */
export const KeyMessage = {
  type: 4,
  info: 5,
  keyLength: 7,
  nonce: 17,
  iv: 49,
  mic: 81,
  dataLength: 97,
  data: 99,
} as const;
export const KeyInfo = {
  version: 0x07,
  pairwise: 0x08,
  install: 0x40,
  acknowledge: 0x80,
  signed: 0x100,
  secure: 0x200,
  request: 0x800,
  encrypted: 0x1000,
} as const;
export const WPA_DESCRIPTOR = 254;
const NONCE_BYTES = 32;
const MIC_BYTES = 16;
const CCMP_KEY_BYTES = 16;
const TKIP_KEY_BYTES = 32;
const GROUP_KEY_ELEMENT = Uint8Array.of(0x00, 0x0f, 0xac, 0x01);

export interface OpenedKeyData {
  readonly plain: Uint8Array;
  readonly keys: PairwiseKeys;
}

const memo = defineMemo<OpenedKeyData | undefined>();

function isSignedBy(keys: PairwiseKeys, message: Tvb): boolean {
  const unsigned = message.copy().fill(0, KeyMessage.mic, KeyMessage.mic + MIC_BYTES);
  return message.equals(KeyMessage.mic, sign(keys, message.uint16(KeyMessage.info) & KeyInfo.version, unsigned));
}

/** The station's nonce completes the keys, and its signature tells which secret is right. */
function deriveKeys(packet: Packet, header: MacHeader, message: Tvb, association: Association): void {
  const { nonce } = association;
  if (nonce === undefined || association.keys.some((keys) => isSignedBy(keys, message))) return;
  const addresses = [header.address(RECEIVER), header.address(TRANSMITTER)] as const;
  const version = message.uint16(KeyMessage.info) & KeyInfo.version;
  for (const master of masterKeys(packet, addresses[0])) {
    const keys = derivePairwiseKeys(master, version, addresses, [nonce, message.bytes(KeyMessage.nonce, NONCE_BYTES)]);
    if (!isSignedBy(keys, message)) continue;
    association.keys = withNewest(keys, association.keys);
    return;
  }
}

function groupKeyIn(data: Uint8Array): Uint8Array | undefined {
  for (let at = 0; at + 8 < data.length; at += 2 + data[at + 1]) {
    if (data[at] === 221 && GROUP_KEY_ELEMENT.every((byte, i) => data[at + 2 + i] === byte))
      return data.subarray(at + 8, at + 2 + data[at + 1]);
  }
  return undefined;
}

function openKeyData(
  packet: Packet,
  header: MacHeader,
  message: Tvb,
  association: Association,
): OpenedKeyData | undefined {
  const keys = association.keys.find((each) => isSignedBy(each, message));
  if (keys === undefined) return undefined;
  const sealed = message.bytes(KeyMessage.data, message.uint16(KeyMessage.dataLength));
  const usesRc4 = (message.uint16(KeyMessage.info) & KeyInfo.version) === KeyVersion.md5;
  const isWpa = message.uint8(KeyMessage.type) === WPA_DESCRIPTOR;
  const takesTkip = isWpa || packet.preference(keyPreferences.decrypt_tkip_broadcasts);
  if (usesRc4 && !takesTkip) return undefined;
  const plain = usesRc4
    ? rc4(Buffer.concat([message.bytes(KeyMessage.iv, 16), keys.encryption]), sealed, 256)
    : unwrapKeyData(keys.encryption, sealed);
  if (plain === undefined) return undefined;
  const groupKey = isWpa ? plain.subarray(0, message.uint16(KeyMessage.keyLength)) : groupKeyIn(plain);
  if (groupKey?.length === CCMP_KEY_BYTES || (groupKey?.length === TKIP_KEY_BYTES && takesTkip))
    learnGroupKey(packet, header.address(TRANSMITTER), groupKey.subarray(0, CCMP_KEY_BYTES));
  return { plain: Uint8Array.from(plain), keys };
}

export function hasEncryptedData(message: Tvb): boolean {
  const info = message.uint16(KeyMessage.info);
  return (
    (info & KeyInfo.encrypted) !== 0 ||
    (message.uint8(KeyMessage.type) === WPA_DESCRIPTOR && !(info & KeyInfo.pairwise))
  );
}

function follow(packet: Packet, header: MacHeader, message: Tvb): OpenedKeyData | undefined {
  const info = message.uint16(KeyMessage.info);
  const association = associationOf(packet, header);
  if (!(info & KeyInfo.acknowledge)) {
    if (info & KeyInfo.pairwise) deriveKeys(packet, header, message, association);
    return undefined;
  }
  if (info & KeyInfo.pairwise) association.nonce = message.copy(KeyMessage.nonce, NONCE_BYTES);
  return hasEncryptedData(message) ? openKeyData(packet, header, message, association) : undefined;
}

/** Learns what one message yields. Returns its key data, if that was encrypted and could be opened. */
export function followHandshake(packet: Packet, message: Tvb): OpenedKeyData | undefined {
  const { header } = packet.state(currentHeader);
  if (header === undefined || secretsOf(packet).length === 0 || message.capturedLength < message.reportedLength)
    return undefined;
  return packet.visited ? packet.recall(memo) : packet.remember(memo, follow(packet, header, message));
}
