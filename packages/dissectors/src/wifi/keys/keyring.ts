// What a capture's handshakes have yielded, and the choice of a frame's key.

import { defineMemo, type Packet } from "@thresher/epan";
import { formatHex } from "@thresher/ftypes";
import { defineState } from "@thresher/wmem";
import { RecentMap } from "../../toolkit/recent-map.ts";
import { type MacHeader, RECEIVER, THIRD_ADDRESS, TRANSMITTER } from "../mac/frame.ts";
import { type Cipher, openCcmp, openTkip, openWep } from "./ciphers.ts";
import { masterKeyOf, type PairwiseKeys } from "./derivation.ts";
import { secretsOf } from "./secrets.ts";

/** Networks whose names, master keys and group keys are remembered. */
const MAX_NETWORKS = 4096;
/** Pairs of a station and an access point whose keys are remembered. */
const MAX_ASSOCIATIONS = 65_536;
/** Keys that a frame may still use after a new handshake, the new one among them. */
const MAX_LIVE_KEYS = 3;

export interface FrameKey {
  readonly temporal: Uint8Array;
  readonly master?: Uint8Array;
  readonly isGroup?: boolean;
}

export interface Association {
  /** The access point's nonce in the handshake under way. */
  nonce?: Uint8Array;
  /** Newest first. */
  keys: readonly PairwiseKeys[];
}

class Keyring {
  /** By BSSID. */
  readonly names = new RecentMap<string, Uint8Array>(MAX_NETWORKS);
  readonly groupKeys = new RecentMap<string, readonly FrameKey[]>(MAX_NETWORKS);
  /** By passphrase and name, since each takes milliseconds to derive. */
  readonly masters = new RecentMap<string, Uint8Array>(MAX_NETWORKS);
  readonly associations = new RecentMap<string, Association>(MAX_ASSOCIATIONS);
}

const keyring = defineState(() => new Keyring());
const keyMemo = defineMemo<FrameKey | undefined>();

const pairOf = (header: MacHeader): string =>
  [RECEIVER, TRANSMITTER]
    .map((offset) => formatHex(header.address(offset)))
    .sort()
    .join();
export const withNewest = <T>(newest: T, others: readonly T[] = []): T[] => [newest, ...others].slice(0, MAX_LIVE_KEYS);

export function associationOf(packet: Packet, header: MacHeader): Association {
  return packet.session.state(keyring).associations.obtain(pairOf(header), () => ({ keys: [] }));
}

export function learnNetworkName(packet: Packet, header: MacHeader, ssid: Uint8Array): void {
  if (packet.visited || secretsOf(packet).length === 0 || !ssid.some(Boolean)) return;
  packet.session.state(keyring).names.set(formatHex(header.address(THIRD_ADDRESS)), Uint8Array.from(ssid));
}

export function learnGroupKey(packet: Packet, accessPoint: Uint8Array, key: Uint8Array): void {
  const { groupKeys } = packet.session.state(keyring);
  const bssid = formatHex(accessPoint);
  groupKeys.set(bssid, withNewest({ temporal: Uint8Array.from(key), isGroup: true }, groupKeys.get(bssid)));
}

/** The master keys that the user's secrets give for a network. */
export function* masterKeys(packet: Packet, accessPoint: Uint8Array): Generator<Uint8Array> {
  const { names, masters } = packet.session.state(keyring);
  for (const secret of secretsOf(packet)) {
    if (secret.kind === "wpa-psk") yield secret.key;
    const ssid = secret.kind === "wpa-pwd" ? (secret.ssid ?? names.get(formatHex(accessPoint))) : undefined;
    if (ssid) yield masters.obtain(`${formatHex(secret.key)}/${formatHex(ssid)}`, () => masterKeyOf(secret.key, ssid));
  }
}

function candidates(packet: Packet, header: MacHeader, cipher: Cipher): readonly FrameKey[] {
  const given = secretsOf(packet).flatMap(({ kind, key }) =>
    kind === (cipher === "WEP" ? "wep" : "tk") ? [{ temporal: key }] : [],
  );
  if (cipher === "WEP") return given;
  const { groupKeys, associations } = packet.session.state(keyring);
  const isGroup = (header.address(RECEIVER)[0] & 1) !== 0;
  const learned = isGroup
    ? groupKeys.get(formatHex(header.address(TRANSMITTER)))
    : associations.get(pairOf(header))?.keys;
  return [...(learned ?? []), ...given];
}

export interface OpenedFrame {
  readonly plain: Uint8Array;
  readonly cipher: Cipher;
  readonly key: FrameKey;
}

function open(key: FrameKey, header: MacHeader, body: Uint8Array, cipher: Cipher): OpenedFrame | undefined {
  const plain =
    cipher === "WEP"
      ? openWep(key.temporal, body)
      : (cipher === "TKIP" ? openTkip : openCcmp)(key.temporal, header, body);
  // One packet number of CCMP in 256 looks like TKIP's.
  return plain ? { plain, cipher, key } : cipher === "TKIP" ? open(key, header, body, "CCMP") : undefined;
}

export function decryptFrame(
  packet: Packet,
  header: MacHeader,
  body: Uint8Array,
  cipher: Cipher,
): OpenedFrame | undefined {
  if (secretsOf(packet).length === 0) return undefined;
  if (packet.visited) {
    const key = packet.recall(keyMemo);
    return key && open(key, header, body, cipher);
  }
  for (const key of candidates(packet, header, cipher)) {
    const opened = open(key, header, body, cipher);
    if (opened === undefined) continue;
    packet.remember(keyMemo, key);
    return opened;
  }
  return undefined;
}
