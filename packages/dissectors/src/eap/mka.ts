import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import type { Cursor, Field, Item } from "@thresher/proto-tree";
import { bytes, defineFields, flag, none, uint8, uint16, uint32, uint64 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addRest, padded } from "../toolkit/tlv.ts";

const HEADER_BYTES = 4;
const ICV_BYTES = 16;
const ICV_INDICATOR = 255;
const MEMBER_BYTES = 12;
/** A key number and a wrapped key of the default cipher suite, which goes unnamed. */
const DEFAULT_KEY_BYTES = 28;

/** The numbers pass 2^53, so they are keys in their text form. */
const CIPHER_SUITE_NAMES: Readonly<Record<string, string>> = {
  [`${0x0080020001000001n}`]: "GCM-AES-128",
  [`${0x0080c20001000001n}`]: "GCM-AES-128",
  [`${0x0080c20001000002n}`]: "GCM-AES-256",
  [`${0x0080c20001000003n}`]: "GCM-AES-XPN-128",
  [`${0x0080c20001000004n}`]: "GCM-AES-XPN-256",
};

const fields = defineFields("mka", {
  version_id: uint8("MKA Version Identifier"),
  basic_param_set: none("Basic Parameter set"),
  live_peer_list_set: none("Live Peer List Parameter set"),
  potential_peer_list_set: none("Potential Peer List Parameter set"),
  macsec_sak_use_set: none("MACsec SAK Use parameter set"),
  distributed_sak_set: none("Distributed SAK parameter set"),
  distributed_cak_set: none("Distributed CAK parameter set"),
  kmd_set: none("Key Management Domain set"),
  xpn_set: none("Extended Packet Numbering set"),
  unknown_set: none("Unknown parameter set"),
  unknown_param_set: bytes("Unknown parameter set"),
  icv_indicator: none("Integrity Check Value Indicator"),
  param_set_type: uint8("Parameter set type", {
    names: {
      1: "Live Peer List",
      2: "Potential Peer List",
      3: "MACsec SAK Use",
      4: "Distributed SAK",
      5: "Distributed CAK",
      6: "KMD",
      7: "Announcement",
      8: "XPN",
      255: "ICV Indicator",
    },
  }),
  ks_prio: uint8("Key Server Priority"),
  key_server: flag("Key Server", 0x80),
  macsec_desired: flag("MACsec Desired", 0x40),
  macsec_capability: uint8("MACsec Capability", {
    mask: 0x30,
    names: {
      0: "MACsec not implemented",
      1: "MACsec Integrity without confidentiality",
      2: "MACsec Integrity with/without confidentiality, no confidentiality offset",
      3: "MACsec Integrity with/without confidentiality, confidentiality offset 0, 30, or 50",
    },
  }),
  param_body_length: uint16("Parameter set body length", { mask: 0xfff }),
  sci: bytes("SCI"),
  actor_mi: bytes("Actor Member Identifier"),
  actor_mn: bytes("Actor Message Number"),
  algo_agility: uint32("Algorithm Agility", { base: "hex", names: { 8438273: "IEEE Std 802.1X-2010" } }),
  cak_name: bytes("CAK Name"),
  padding: bytes("Padding"),
  peer_mi: bytes("Peer Member Identifier"),
  peer_mn: bytes("Peer Message Number"),
  latest_key_an: uint8("Latest Key AN", { mask: 0xc0 }),
  latest_key_tx: flag("Latest Key tx", 0x20),
  latest_key_rx: flag("Latest Key rx", 0x10),
  old_key_an: uint8("Old Key AN", { mask: 0xc }),
  old_key_tx: flag("Old Key tx", 0x2),
  old_key_rx: flag("Old Key rx", 0x1),
  plain_tx: flag("Plain tx", 0x80),
  plain_rx: flag("Plain rx", 0x40),
  delay_protect: flag("Delay protect", 0x10),
  latest_key_server_mi: bytes("Latest Key: Key Server Member Identifier"),
  latest_key_number: bytes("Latest Key: Key Number"),
  latest_lowest_acceptable_pn: bytes("Latest Key: Lowest Acceptable PN"),
  old_key_server_mi: bytes("Old Key: Key Server Member Identifier"),
  old_key_number: bytes("Old Key: Key Number"),
  old_lowest_acceptable_pn: bytes("Old Key: Lowest Acceptable PN"),
  distributed_an: uint8("Distributed AN", { mask: 0xc0 }),
  confidentiality_offset: uint8("Confidentiality Offset", {
    mask: 0x30,
    names: {
      0: "No confidentiality",
      1: "No confidentiality offset",
      2: "Confidentiality offset 30 octets",
      3: "Confidentiality offset 50 octets",
    },
  }),
  key_number: bytes("Key Number"),
  aes_key_wrap_sak: bytes("AES Key Wrap of SAK"),
  aes_key_wrap_cak: bytes("AES Key Wrap of CAK"),
  macsec_cipher_suite: uint64("MACsec Cipher Suite", {
    base: "hex",
    names: CIPHER_SUITE_NAMES,
  }),
  kmd: bytes("Key Management Domain"),
  suspension_time: uint8("Suspension time"),
  icv: bytes("Integrity Check Value"),
});

interface ParameterSet {
  readonly head: Field;
  /** What the second and third bytes hold. */
  readonly flags?: readonly [readonly Field[], readonly Field[]];
  addBody(cursor: Cursor): void;
}

function addSized(cursor: Cursor, ...parts: (readonly [Field, number])[]): void {
  for (const [field, length] of parts) cursor.add(field, length);
}

function addPeers(cursor: Cursor): void {
  while (cursor.remaining >= MEMBER_BYTES + 4) addSized(cursor, [fields.peer_mi, MEMBER_BYTES], [fields.peer_mn, 4]);
}

const UNKNOWN_SET: ParameterSet = {
  head: fields.unknown_set,
  addBody: (cursor) => addRest(cursor, fields.unknown_param_set),
};
const SETS: Readonly<Record<number, ParameterSet>> = {
  1: { head: fields.live_peer_list_set, addBody: addPeers },
  2: { head: fields.potential_peer_list_set, addBody: addPeers },
  3: {
    head: fields.macsec_sak_use_set,
    flags: [
      [
        fields.latest_key_an,
        fields.latest_key_tx,
        fields.latest_key_rx,
        fields.old_key_an,
        fields.old_key_tx,
        fields.old_key_rx,
      ],
      [fields.plain_tx, fields.plain_rx, fields.delay_protect],
    ],
    addBody(cursor) {
      if (cursor.remaining === 0) return;
      addSized(
        cursor,
        [fields.latest_key_server_mi, MEMBER_BYTES],
        [fields.latest_key_number, 4],
        [fields.latest_lowest_acceptable_pn, 4],
      );
      addSized(
        cursor,
        [fields.old_key_server_mi, MEMBER_BYTES],
        [fields.old_key_number, 4],
        [fields.old_lowest_acceptable_pn, 4],
      );
    },
  },
  4: {
    head: fields.distributed_sak_set,
    flags: [[fields.distributed_an, fields.confidentiality_offset], []],
    addBody(cursor) {
      if (cursor.remaining === 0) return;
      cursor.add(fields.key_number, 4);
      if (cursor.tvb.reportedLength > DEFAULT_KEY_BYTES) cursor.add(fields.macsec_cipher_suite);
      addRest(cursor, fields.aes_key_wrap_sak);
    },
  },
  5: {
    head: fields.distributed_cak_set,
    addBody(cursor) {
      cursor.add(fields.aes_key_wrap_cak, 24);
      addRest(cursor, fields.cak_name);
    },
  },
  6: { head: fields.kmd_set, addBody: (cursor) => addRest(cursor, fields.kmd) },
  8: {
    head: fields.xpn_set,
    flags: [[fields.suspension_time], []],
    addBody: (cursor) =>
      addSized(cursor, [fields.latest_lowest_acceptable_pn, 4], [fields.old_lowest_acceptable_pn, 4]),
  },
};

/** MACsec Key Agreement, IEEE 802.1X-2010 clause 11.11. */
export const mka: Protocol = defineProtocol({
  name: "mka",
  title: "MACsec Key Agreement",
  shortName: "EAPOL-MKA",
  fields,
  on: { "eapol.type": 5 },
  dissect(tvb, packet, parent) {
    packet.omitLayer();
    packet.setProtocol("EAPOL-MKA");
    const tree = parent.addProtocol(mka, tvb);
    let offset = addBasicSet(tree, tvb, packet);
    let icvLength = ICV_BYTES;
    while (tvb.reportedRemaining(offset) > icvLength) {
      const type = tvb.uint8(offset);
      packet.info.appendSeparated(", ", () => nameOfValue(fields.param_set_type, type) ?? `Unknown (${type})`);
      if (type === ICV_INDICATOR) {
        const item = tree.add(fields.icv_indicator, tvb, offset, HEADER_BYTES);
        item.add(fields.param_set_type, tvb, offset);
        icvLength = item.read(fields.param_body_length, tvb, offset + 2);
        offset += HEADER_BYTES;
      } else offset += addSet(tree, tvb.from(offset), SETS[type] ?? UNKNOWN_SET);
    }
    tree.add(fields.icv, tvb, offset, icvLength);
    return tvb.capturedLength;
  },
});

const setLength = (tvb: Tvb) => HEADER_BYTES + (tvb.uint16(2) & 0xfff);

function addPadding(item: Item, tvb: Tvb): number {
  const length = setLength(tvb);
  if (length % 4 !== 0) item.add(fields.padding, tvb, length, padded(length, 4) - length);
  return padded(length, 4);
}

function addBasicSet(tree: Item, tvb: Tvb, packet: Packet): number {
  const item = tree.add(fields.basic_param_set, tvb, 0, setLength(tvb));
  const cursor = item.cursor(tvb.subset(0, setLength(tvb))).addEach(fields.version_id, fields.ks_prio);
  item.addFlags([fields.key_server, fields.macsec_desired, fields.macsec_capability], tvb, 2, 1);
  if (tvb.uint8(2) & 0x80) packet.info.set("Key Server");
  addSized(
    cursor,
    [fields.param_body_length, 2],
    [fields.sci, 8],
    [fields.actor_mi, MEMBER_BYTES],
    [fields.actor_mn, 4],
    [fields.algo_agility, 4],
  );
  addRest(cursor, fields.cak_name);
  return addPadding(item, tvb);
}

function addSet(tree: Item, tvb: Tvb, { head, flags = [[], []], addBody }: ParameterSet): number {
  const item = tree.add(head, tvb, 0, setLength(tvb));
  item.add(fields.param_set_type, tvb, 0);
  item.addFlags(flags[0], tvb, 1, 1).addFlags(flags[1], tvb, 2, 1);
  addBody(item.cursor(tvb.subset(HEADER_BYTES, item.read(fields.param_body_length, tvb, 2))));
  return addPadding(item, tvb);
}
