import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { formatHex } from "@thresher/ftypes";
import { bytes, defineFields, flag, type Item, States, string, uint8, uint16, uint64 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addLayout, sized } from "../../toolkit/layout.ts";
import { addElement } from "../management/elements.ts";
import { KeyVersion } from "./derivation.ts";
import { followHandshake, hasEncryptedData, KeyInfo, KeyMessage, WPA_DESCRIPTOR } from "./handshake.ts";

const f = defineFields("wlan_rsna_eapol", {
  keydes_data: bytes("WPA Key Data", { name: "keydes.data" }),
  keydes_data_len: uint16("WPA Key Data Length", { name: "keydes.data_len" }),
  keydes_id: bytes("WPA Key ID", { name: "keydes.id" }),
  keydes_key_info: uint16("Key Information", { name: "keydes.key_info", base: "hex" }),
  keydes_mic: bytes("WPA Key MIC", { name: "keydes.mic" }),
  keydes_msgnr: uint8("Message number", { name: "keydes.msgnr" }),
  keydes_nonce: bytes("WPA Key Nonce", { name: "keydes.nonce" }),
  keydes_padding: bytes("WPA Key Data Padding", { name: "keydes.padding" }),
  keydes_rsc: bytes("WPA Key RSC", { name: "keydes.rsc" }),
});
export const infoFlags = defineFields("wlan_rsna_eapol", {
  keydes_key_info_keydes_version: uint16("Key Descriptor Version", {
    name: "keydes.key_info.keydes_version",
    mask: 0x7,
    names: { 1: "RC4 Cipher, HMAC-MD5 MIC", 2: "AES Cipher, HMAC-SHA1 MIC", 3: "AES Cipher, AES-128-CMAC MIC" },
  }),
  keydes_key_info_key_type: flag("Key Type", 0x8, {
    name: "keydes.key_info.key_type",
    bits: 16,
    states: ["Pairwise Key", "Group Key"],
  }),
  keydes_key_info_key_index: uint16("Key Index", { name: "keydes.key_info.key_index", mask: 0x30 }),
  keydes_key_info_install: flag("Install", 0x40, { name: "keydes.key_info.install", bits: 16, states: States.set }),
  keydes_key_info_key_ack: flag("Key ACK", 0x80, { name: "keydes.key_info.key_ack", bits: 16, states: States.set }),
  keydes_key_info_key_mic: flag("Key MIC", 0x100, { name: "keydes.key_info.key_mic", states: States.set }),
  keydes_key_info_secure: flag("Secure", 0x200, { name: "keydes.key_info.secure", states: States.set }),
  keydes_key_info_error: flag("Error", 0x400, { name: "keydes.key_info.error", states: States.set }),
  keydes_key_info_request: flag("Request", 0x800, { name: "keydes.key_info.request", states: States.set }),
  keydes_key_info_encrypted_key_data: flag("Encrypted Key Data", 0x1000, {
    name: "keydes.key_info.encrypted_key_data",
    states: States.set,
  }),
  keydes_key_info_smk_message: flag("SMK Message", 0x2000, { name: "keydes.key_info.smk_message", states: States.set }),
});

const sharedFields = defineFields("", {
  key_len: uint16("Key Length", { name: "eapol.keydes.key_len" }),
  replay_counter: uint64("Replay Counter", { name: "eapol.keydes.replay_counter" }),
  key_iv: bytes("Key IV", { name: "eapol.keydes.key_iv" }),
  kck: string("KCK", { name: "wlan.analysis.kck" }),
  kek: string("KEK", { name: "wlan.analysis.kek" }),
});

const RSN_DESCRIPTOR = 2;
const PADDING = 0xdd;
const INFO_FLAGS = Object.values(infoFlags);

/** Which message of its handshake this is, or 0 for a request. */
function numberOf(message: Tvb): number {
  const info = message.uint16(KeyMessage.info);
  if (info & KeyInfo.request) return 0;
  if (!(info & KeyInfo.pairwise)) return info & KeyInfo.acknowledge ? 1 : 2;
  if (info & KeyInfo.acknowledge) return info & KeyInfo.signed ? 3 : 1;
  return message.uint16(KeyMessage.dataLength) > 0 ? 2 : 4;
}

function addElements(item: Item, data: Tvb, packet: Packet, mayBePadded: boolean): void {
  for (let offset = 0; offset < data.reportedLength; ) {
    if (mayBePadded && data.uint8(offset) === PADDING && !data.bytes(offset + 1).some(Boolean)) {
      item.add(f.keydes_padding, data, offset);
      return;
    }
    offset += addElement(item, data, offset, { packet, header: undefined });
  }
}

/** The key descriptors of WPA and RSN. The context is the whole EAPOL frame. */
export const eapolKey: Protocol = defineProtocol({
  name: "wlan_rsna_eapol",
  title: "IEEE 802.11 RSNA EAPOL key",
  shortName: "802.11 RSNA EAPOL",
  fields: [f, infoFlags, sharedFields],
  on: { "eapol.keydes.type": [RSN_DESCRIPTOR, WPA_DESCRIPTOR] },
  dissect(tvb, packet, tree, given: Tvb | undefined) {
    if (given === undefined) return 0;
    const number = numberOf(given);
    const isPairwise = (tvb.uint16(0) & KeyInfo.pairwise) !== 0;
    packet.info.set(
      number === 0
        ? "Key (Request)"
        : isPairwise
          ? `Key (Message ${number} of 4)`
          : `Key (Group Message ${number} of 2)`,
    );
    if (number !== 0) tree.addGenerated(f.keydes_msgnr, tvb, number);
    const cursor = tree.cursor(tvb);
    cursor.addBitmask(f.keydes_key_info, INFO_FLAGS, { summary: "none" });
    addLayout(
      cursor,
      [
        sharedFields.key_len,
        sharedFields.replay_counter,
        sized(f.keydes_nonce, 32),
        sized(sharedFields.key_iv, 16),
        sized(f.keydes_rsc, 8),
        sized(f.keydes_id, 8),
        sized(f.keydes_mic, 16),
      ],
      undefined,
    );
    const length = cursor.read(f.keydes_data_len);
    const data = tvb.subset(cursor.offset, length);
    const item = length > 0 ? cursor.add(f.keydes_data, length) : undefined;
    const opened = followHandshake(packet, given);
    if (item && !hasEncryptedData(given)) addElements(item, data, packet, false);
    else if (item && opened) {
      const plain = packet.addSource(
        `Decrypted ${(tvb.uint8(1) & KeyInfo.version) === KeyVersion.md5 ? "RC4" : "AES"} keydata`,
        opened.plain,
      );
      if (given.uint8(KeyMessage.type) === RSN_DESCRIPTOR) addElements(item, plain, packet, true);
      item.addGenerated(sharedFields.kck, tvb, formatHex(opened.keys.confirmation));
      item.addGenerated(sharedFields.kek, tvb, formatHex(opened.keys.encryption));
    }
    return tvb.capturedLength;
  },
});
