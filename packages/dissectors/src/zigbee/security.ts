// The auxiliary header and CCM* at level 5, as both layers use them. Zigbee Specification, clause 4.5.
import { createCipheriv } from "node:crypto";
import { defineMemo, type Packet, type Preference, tablePreference } from "@thresher/epan";
import { formatHex, parseBytes } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  eui64,
  expert,
  type FieldSet,
  flag,
  framenum,
  string,
  uint8,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import { zeroPadded } from "../toolkit/addresses.ts";
import { openCcm } from "../toolkit/ccm.ts";
import { RecentMap } from "../toolkit/recent-map.ts";
import { padded } from "../toolkit/tlv.ts";

const f = defineFields(
  "zbee.sec",
  {
    counter: uint32("Frame Counter"),
    decryption_key: string("Key Label"),
    ext_nonce: flag("Extended Nonce", 0x20),
    field: uint8("Security Control Field", { base: "hex" }),
    key: bytes("Key"),
    key_origin: framenum("Key Origin", { name: "key.origin" }),
    key_id: uint8("Key Id", {
      base: "hex",
      mask: 0x18,
      names: { 0: "Link Key", 1: "Network Key", 2: "Key-Transport Key", 3: "Key-Load Key" },
    }),
    key_seqno: uint8("Key Sequence Number"),
    mic: bytes("Message Integrity Code"),
    src64: eui64("Extended Source"),
  },
  { littleEndian: true },
);
const expertField = defineFields("zbee_sec", {
  encrypted_payload: expert("warning", "undecoded", "Encrypted Payload"),
});
export const SECURITY_FIELD_SETS: readonly FieldSet[] = [f, expertField];

/** Keys that a capture's Transport Key commands have shown. */
const MAX_LEARNED_KEYS = 64;
const KEY_BYTES = 16;
const MIC_BYTES = 4;
/** Encryption with a MIC of 32 bits. Senders put 0 in its place. */
const LEVEL = 5;
const HAS_SOURCE = 0x20;
const KeyId = { link: 0, network: 1, transport: 2, load: 3 } as const;

interface Key {
  readonly bytes: Uint8Array;
  readonly label?: string;
  /** The frame that carried it. */
  readonly origin?: number;
}

function parseKey([text = "", order = "Normal", label = ""]: readonly string[]): Key | undefined {
  const bytes = parseBytes(text.replaceAll(" ", ""));
  if (bytes?.length !== KEY_BYTES || !/^(normal|reverse)$/i.test(order)) return undefined;
  return { bytes: /^reverse$/i.test(order) ? bytes.toReversed() : bytes, label };
}

export const givenKeys: Preference<readonly Key[]> = tablePreference(
  "The network and link keys of Zigbee",
  '"32 HEX DIGITS","Normal" or "Reverse","LABEL"',
  parseKey,
);
const learnedKeys = defineState(() => new RecentMap<string, Key>(MAX_LEARNED_KEYS));
const memo = defineMemo<Key | undefined>();

export function learnKey(packet: Packet, bytes: Uint8Array): void {
  if (!packet.visited)
    packet.session
      .state(learnedKeys)
      .obtain(formatHex(bytes), () => ({ bytes: Uint8Array.from(bytes), origin: packet.number }));
}

/** The Matyas-Meyer-Oseas hash over AES. Annex B.6. */
function hash(message: Uint8Array): Uint8Array {
  const blocks = zeroPadded([...message, 0x80], padded(message.length + 3, KEY_BYTES));
  blocks.set([message.length >> 5, message.length << 3], blocks.length - 2);
  let state = new Uint8Array(KEY_BYTES);
  for (let at = 0; at < blocks.length; at += KEY_BYTES) {
    const block = blocks.subarray(at, at + KEY_BYTES);
    state = Uint8Array.from(createCipheriv("aes-128-ecb", state, null).update(block), (byte, i) => byte ^ block[i]);
  }
  return state;
}

/** Commands that carry keys are sealed with a keyed hash of the link key. */
export function keyFor(key: Uint8Array, id: number): Uint8Array {
  if (id !== KeyId.transport && id !== KeyId.load) return key;
  const inner = hash(Uint8Array.of(...key.map((byte) => byte ^ 0x36), id === KeyId.transport ? 0 : 2));
  return hash(Uint8Array.of(...key.map((byte) => byte ^ 0x5c), ...inner));
}

function decrypt(
  tvb: Tvb,
  start: number,
  end: number,
  sender: Uint8Array,
  packet: Packet,
): [Key, Uint8Array] | undefined {
  const candidates = packet.visited
    ? [packet.recall(memo) ?? []].flat()
    : [...packet.session.state(learnedKeys).values(), ...packet.preference(givenKeys)];
  if (candidates.length > 0) {
    const header = tvb.copy(0, end);
    header[start] = (header[start] & 0xf8) | LEVEL;
    const nonce = Uint8Array.of(...sender.toReversed(), ...header.subarray(start + 1, start + 5), header[start]);
    for (const key of candidates) {
      const plain = openCcm(keyFor(key.bytes, (header[start] >> 3) & 3), nonce, header, tvb.bytes(end), MIC_BYTES);
      if (plain === undefined) continue;
      packet.remember(memo, key);
      return [key, plain];
    }
  }
  packet.remember(memo, undefined);
  return undefined;
}

/**
 * Adds the auxiliary header at the cursor, whose buffer starts with the layer's own header. Returns the plain payload, or
 * else shows the encrypted one as data. `knownSender` is the long address for a header that leaves it out.
 */
export function openPayload(
  cursor: Cursor,
  packet: Packet,
  knownSender: Uint8Array | undefined,
  onSender?: (long: Uint8Array) => void,
): Tvb | undefined {
  const { tree, tvb, offset } = cursor;
  const control = tvb.uint8(offset);
  const item = tree.addText(tvb, offset, cursor.remaining, "ZigBee Security Header");
  const header = item.cursor(tvb, offset);
  header.addBitmask(f.field, [f.key_id, f.ext_nonce]);
  header.add(f.counter);
  const sender = control & HAS_SOURCE ? header.read(f.src64) : knownSender;
  if (sender && control & HAS_SOURCE) onSender?.(sender);
  if (((control >> 3) & 3) === KeyId.network) header.add(f.key_seqno);
  const payload = tvb.subset(header.offset, header.remaining - MIC_BYTES);
  const isWhole = tvb.capturedLength === tvb.reportedLength;
  if (isWhole) item.add(f.mic, tvb, tvb.reportedLength - MIC_BYTES, MIC_BYTES);
  const [key, plain] = (isWhole && sender && decrypt(tvb, offset, header.offset, sender, packet)) || [];
  if (key === undefined || plain === undefined) {
    item.addExpert(expertField.encrypted_payload);
    packet.callData(payload, tree);
    return undefined;
  }
  item.addValue(f.key, tvb, 0, KEY_BYTES, key.bytes).markGenerated();
  if (key.origin) item.addGenerated(f.key_origin, tvb, key.origin);
  else item.addGenerated(f.decryption_key, tvb, key.label ?? "");
  return packet.addSource("Decrypted ZigBee Payload", plain);
}
