// What may follow a packet: link-local signalling (RFC 5613), and the authentication trailer of version 3 (RFC 7166).
import {
  bytes,
  defineFields,
  type FieldSet,
  flag,
  type Item,
  none,
  States,
  uint16,
  uint32,
  uint64,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { bitmask } from "../toolkit/layout.ts";
import { BYTE_UNIT } from "../toolkit/text.ts";
import { addTlvList, type TlvKinds, type TlvList } from "../toolkit/tlv-items.ts";
import { common } from "./common.ts";

const V2_SIGNALLING = 0x10;
const V3_SIGNALLING = 0x200;
const V3_AUTHENTICATION = 0x400;

const TRAILER_HEADER_BYTES = 16;
/** Where a hello and a database description have their options. */
const V2_OPTIONS_AT: Readonly<Record<number, number | undefined>> = { 1: 30, 2: 26 };
const V3_OPTIONS_AT: Readonly<Record<number, number | undefined>> = { 1: 21, 2: 17 };

const f = defineFields("ospf", {
  checksum: uint16("Checksum", { name: "lls.checksum", base: "hex" }),
  length: uint16("LLS Data Length", { name: "lls.data_length", unit: BYTE_UNIT }),
  options: uint32("Options", { name: "lls.ext.options", base: "hex" }),
  restart: flag("(RS) Restart Signal", 0x2, { name: "lls.ext.options.rs", states: States.set, bits: 32 }),
  resynchronization: flag("(LR) LSDB Resynchronization", 0x1, {
    name: "lls.ext.options.lr",
    states: States.set,
    bits: 32,
  }),
  sequence: uint32("Sequence number", { name: "v2.lls.sequence_number", base: "hex" }),
  digest: bytes("Auth Data", { name: "v2.lls.auth_data" }),
  trailer: none("OSPF Authentication Trailer", { name: "at" }),
});
const v3 = defineFields("ospf.v3.lls.ext", {
  options_tlv: none("Extended Options TLV", { name: "options.tlv" }),
  options: uint32("Options", { base: "hex" }),
  options_lr: flag("(LR) LSDB Resynchronization", 0x1, { name: "options.lr", states: States.set, bits: 32 }),
  options_rs: flag("(RS) Restart Signal", 0x2, { name: "options.rs", states: States.set, bits: 32 }),
});
const trailer = defineFields("ospf.at", {
  auth_type: uint16("Authentication Type", { names: { 0: "Reserved", 1: "HMAC Cryptographic Authentication" } }),
  auth_data_len: uint16("Authentication Data Length"),
  reserved: uint16("Reserved", { base: "hex" }),
  sa_id: uint16("Security Association Identifier (SA ID)", { base: "hex" }),
  crypto_seq_nbr: uint64("Cryptographic Sequence Number"),
  auth_data: bytes("Authentication Data"),
});

export const trailerFields: readonly FieldSet[] = [f, v3, trailer];

const signals = (kinds: TlvKinds): TlvList => ({
  format: { typeBytes: 2, lengthBytes: 2 },
  header: [common.tlv_type, common.tlv_length],
  kinds,
  unknown: () => ["Unknown LLS TLV", []],
});
const V2_SIGNALS = signals({
  1: ["Extended options TLV", bitmask(f.options, [f.restart, f.resynchronization])],
  2: ["Crypto Authentication TLV", [f.sequence, f.digest]],
});
const V3_SIGNALS = signals({ 1: [v3.options_tlv, bitmask(v3.options, [v3.options_lr, v3.options_rs])] });

/** `start` is where the packet, with any digest of version 2, ends. */
export function addTrailers(tree: Item, tvb: Tvb, start: number, isV2: boolean): void {
  const optionsAt = (isV2 ? V2_OPTIONS_AT : V3_OPTIONS_AT)[tvb.uint8(1)];
  const options = optionsAt === undefined ? 0 : tvb.uint(optionsAt, isV2 ? 1 : 3);
  let at = start;
  if (options & (isV2 ? V2_SIGNALLING : V3_SIGNALLING)) {
    if (tvb.reportedLength - at < 4)
      return void tree.addExpertItem(common.badLength, tvb, at, 0, "LLS option bit set but data block missing");
    at += addSignalling(tree, tvb.from(at), isV2);
  }
  if (isV2 || !(options & V3_AUTHENTICATION) || tvb.reportedLength - at < TRAILER_HEADER_BYTES) return;
  const length = tvb.uint16(at + 2);
  const cursor = tree.add(f.trailer, tvb, at, length).cursor(tvb, at);
  cursor
    .addEach(trailer.auth_type, trailer.auth_data_len, trailer.reserved, trailer.sa_id, trailer.crypto_seq_nbr)
    .add(trailer.auth_data, length - TRAILER_HEADER_BYTES);
}

function addSignalling(parent: Item, tvb: Tvb, isV2: boolean): number {
  const length = 4 * tvb.uint16(2);
  const tree = parent.addText(tvb, 0, undefined, "OSPF LLS Data Block");
  tree.add(f.checksum, tvb, 0);
  tree.addValue(f.length, tvb, 2, 2, length);
  addTlvList(tree.cursor(tvb.subset(0, length), 4), isV2 ? V2_SIGNALS : V3_SIGNALS, undefined);
  return length;
}
