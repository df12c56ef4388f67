import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import { bool, bytes, defineFields, flag, uint8, uint16, uint64 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { upperHex } from "../toolkit/value-text.ts";

const HEADER_BYTES = 4;
const KEY = 3;
const RC4_DESCRIPTOR = 1;

/** Every kind of key descriptor shows its key length, replay counter and IV in these fields. */
export const eapolFields = defineFields("eapol", {
  version: uint8("Version", { names: { 1: "802.1X-2001", 2: "802.1X-2004", 3: "802.1X-2010" } }),
  type: uint8("Type", {
    names: {
      0: "EAP Packet",
      1: "Start",
      2: "Logoff",
      3: "Key",
      4: "Encapsulated ASF Alert",
      5: "MKA",
      6: "Announcement (Generic)",
      7: "Announcement (Specific)",
      8: "Announcement Request",
    },
  }),
  len: uint16("Length"),
  keydes_type: uint8("Key Descriptor Type", {
    name: "keydes.type",
    names: { 1: "RC4 Descriptor", 2: "EAPOL RSN Key", 254: "EAPOL WPA Key" },
  }),
  keydes_body: bytes("Key Descriptor Body", { name: "keydes.body" }),
  keydes_key_len: uint16("Key Length", { name: "keydes.key_len" }),
  keydes_replay_counter: uint64("Replay Counter", { name: "keydes.replay_counter" }),
  keydes_key_iv: bytes("Key IV", { name: "keydes.key_iv" }),
  keydes_key_index: uint8("Key Index", { name: "keydes.key_index", base: "hex" }),
  keydes_key_index_type: flag("Type", 0x80, { name: "keydes.key_index.type", states: ["Unicast", "Broadcast"] }),
  keydes_key_index_number: uint8("Number", { name: "keydes.key_index.number", mask: 0x7f }),
  keydes_key_signature: bytes("Key Signature", { name: "keydes.key_signature" }),
  keydes_key: bytes("Key", { name: "keydes.key" }),
  keydes_key_generated_locally: bool("Key Generated Locally", { name: "keydes.key.generated_locally" }),
});
const fields = eapolFields;

/**
 * IEEE 802.1X. A dissector in the table `eapol.keydes.type` gets the descriptor after its type byte, EAPOL's item as
 * its parent, and as its context the whole EAPOL message, which is what a key's integrity code covers.
 */
export const eapol: Protocol = defineProtocol({
  name: "eapol",
  title: "802.1X Authentication",
  fields,
  tables: {
    "eapol.type": { title: "EAPOL Packet Type", keys: "uint8" },
    "eapol.keydes.type": { title: "EAPOL Key Descriptor Type", keys: "uint8" },
  },
  on: { ethertype: [0x888e, 0x88c7], "llc.bluetooth_pid": 3 },
  dissect(tvb, packet, parent) {
    packet.setProtocol("EAPOL");
    const tree = parent.addProtocol(eapol, tvb);
    tree.add(fields.version, tvb, 0);
    const type = tree.read(fields.type, tvb, 1);
    packet.info.set(() => nameOfValue(fields.type, type) ?? `Unknown Type (${upperHex(type, 2)})`);
    const message = tvb.subset(0, Math.min(tvb.reportedLength, HEADER_BYTES + tree.read(fields.len, tvb, 2)));
    tree.setLength(message.reportedLength);
    if (type === KEY) addKey(message, packet, tree);
    else packet.callTable("eapol.type", type, message.from(HEADER_BYTES), parent);
    return message.capturedLength;
  },
  dissectors: { eapol_rc4_key: { on: { "eapol.keydes.type": RC4_DESCRIPTOR }, dissect: dissectRc4Key } },
});

function addKey(message: Tvb, packet: Packet, tree: Item): void {
  const type = tree.read(fields.keydes_type, message, HEADER_BYTES);
  const body = message.from(HEADER_BYTES + 1);
  if (packet.tryTable("eapol.keydes.type", type, body, tree, message) === 0) tree.add(fields.keydes_body, body, 0);
}

function dissectRc4Key(tvb: Tvb, _packet: Packet, tree: Item): number {
  const cursor = tree.cursor(tvb);
  const keyLength = cursor.read(fields.keydes_key_len);
  cursor.add(fields.keydes_replay_counter);
  cursor.add(fields.keydes_key_iv, 16);
  cursor.addBitmask(fields.keydes_key_index, [fields.keydes_key_index_type, fields.keydes_key_index_number], {
    summary: "none",
  });
  cursor.add(fields.keydes_key_signature, 16);
  if (keyLength === 0) return tvb.capturedLength;
  const isLocal = cursor.remaining === 0;
  if (!isLocal) tree.add(fields.keydes_key, tvb, cursor.offset, keyLength);
  cursor.addValue(fields.keydes_key_generated_locally, 0, isLocal);
  return tvb.capturedLength;
}
