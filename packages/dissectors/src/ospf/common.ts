// What OSPF's packets and the advertisements of both versions share.
import {
  bytes,
  type Cursor,
  defineFields,
  expert,
  type FieldSet,
  flag,
  ipv4,
  States,
  uint8,
  uint16,
  uint24,
  uint32,
} from "@thresher/proto-tree";
import { bitmask, type LayoutStep } from "../toolkit/layout.ts";

export const common = defineFields("ospf", {
  reserved: bytes("Reserved"),
  age: uint16("LS Age (seconds)", { name: "lsa.age", mask: 0x7fff }),
  link_state_id: ipv4("Link State ID"),
  advrouter: ipv4("Advertising Router"),
  sequence: uint32("Sequence Number", { name: "lsa.seqnum", base: "hex" }),
  checksum: uint16("Checksum", { name: "lsa.chksum", base: "hex" }),
  length: uint16("Length", { name: "lsa.length" }),
  metric: uint32("Metric"),
  tlv_type: uint16("TLV Type"),
  tlv_length: uint16("TLV Length"),
  tlv_value: bytes("TLV Value"),
  v2Options: uint8("Options", { name: "v2.options", base: "hex" }),
  v3Options: uint24("Options", { name: "v3.options", base: "hex" }),
  notZero: expert("warning", "protocol", "incorrect, should be 0", "reserved.not_zero"),
  badLength: expert("error", "malformed", "Invalid length", "lsa.invalid_length"),
  unknownType: expert("warning", "protocol", "Unknown LSA Type", "lsa.unknown_type"),
});

const v2 = defineFields("ospf.v2.options", {
  dn: flag("DN", 0x80, { states: States.set }),
  o: flag("O", 0x40, { states: States.set }),
  dc: flag("(DC) Demand Circuits", 0x20, { states: States.supported }),
  l: flag("(L) LLS Data block", 0x10, { states: States.present }),
  n: flag("(N) NSSA", 0x8, { states: States.supported }),
  p: flag("(P) Propagate", 0x8, { states: States.set }),
  mc: flag("(MC) Multicast", 0x4, { states: ["Capable", "Not capable"] }),
  e: flag("(E) External Routing", 0x2, { states: ["Capable", "Not capable"] }),
  mt: flag("(MT) Multi-Topology Routing", 0x1, { states: States.yes }),
});
const v3 = defineFields("ospf.v3.options", {
  at: flag("AT", 0x400, { states: States.set, bits: 24 }),
  l: flag("L", 0x200, { states: States.set, bits: 24 }),
  af: flag("AF", 0x100, { states: States.set, bits: 24 }),
  dc: flag("DC", 0x20, { states: States.set, bits: 24 }),
  r: flag("R", 0x10, { states: States.set, bits: 24 }),
  n: flag("N", 0x8, { states: States.set, bits: 24 }),
  mc: flag("MC", 0x4, { states: States.set, bits: 24 }),
  e: flag("E", 0x2, { states: States.set, bits: 24 }),
  v6: flag("V6", 0x1, { states: States.set, bits: 24 }),
});

export const commonFields: readonly FieldSet[] = [common, v2, v3];

export const v2Options: LayoutStep = bitmask(common.v2Options, [v2.dn, v2.o, v2.dc, v2.l, v2.n, v2.mc, v2.e, v2.mt]);
/** In an NSSA advertisement one bit has another meaning. */
export const nssaOptions: LayoutStep = bitmask(common.v2Options, [v2.dn, v2.o, v2.dc, v2.l, v2.p, v2.mc, v2.e, v2.mt]);
export const v3Options: LayoutStep = bitmask(common.v3Options, v3);

export const reserved =
  (length: number): LayoutStep =>
  (cursor) => {
    const item = cursor.add(common.reserved, length);
    if (cursor.tvb.uint(cursor.offset - length, length) !== 0) item.addExpert(common.notZero);
  };

export const addMetric = (cursor: Cursor): unknown => cursor.add(common.metric, 3);

export const LSA_HEADER_BYTES = 20;
export const LSA_TRAILER = [common.advrouter, common.sequence, common.checksum];

/** Starts the item of the advertisement at the cursor, and moves the cursor past it. */
export function openAdvertisement(cursor: Cursor, hasBody: boolean, type: number, name: string | undefined): Cursor {
  const { tree, tvb, offset } = cursor;
  const length = tvb.uint16(offset + 18);
  const size = hasBody ? Math.max(length, LSA_HEADER_BYTES) : LSA_HEADER_BYTES;
  cursor.skip(size);
  return tree
    .addText(tvb, offset, size, () => `LSA-type ${type} (${name ?? "Unknown"}), len ${length}`)
    .cursor(tvb.subset(offset, size));
}
