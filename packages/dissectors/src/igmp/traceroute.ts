// Multicast traceroute, draft-ietf-idmr-traceroute-ipm.
import type { Packet } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import { type Cursor, defineFields, ipv4, uint8, uint24, uint32 } from "@thresher/proto-tree";
import { addLayout, bitFields, nested } from "../toolkit/layout.ts";
import { plural } from "../toolkit/text.ts";
import { ipv4Text } from "../toolkit/value-text.ts";

export const TRACE_RESPONSE = 0x1e;
export const TRACE_QUERY = 0x1f;
const HEADER_BYTES = 24;
const BLOCK_BYTES = 32;

export const traceFields = defineFields("igmp.mtrace", {
  max_hops: uint8("# hops"),
  saddr: ipv4("Source Address"),
  raddr: ipv4("Receiver Address"),
  rspaddr: ipv4("Response Address"),
  resp_ttl: uint8("Response TTL"),
  q_id: uint24("Query ID"),
  q_arrival: uint32("Query Arrival"),
  q_inaddr: ipv4("In itf addr"),
  q_outaddr: ipv4("Out itf addr"),
  q_prevrtr: ipv4("Previous rtr addr"),
  q_inpkt: uint32("In pkts"),
  q_outpkt: uint32("Out pkts"),
  q_total: uint32("S,G pkt count"),
  q_rtg_proto: uint8("Rtg Protocol", {
    names: {
      1: "DVMRP",
      2: "MOSPF",
      3: "PIM",
      4: "CBT",
      5: "PIM using special routing table",
      6: "PIM using a static route",
      7: "DVMRP using a static route",
      8: "PIM using MBGP (aka BGP4+) route",
      9: "CBT using special routing table",
      10: "CBT using a static route",
      11: "PIM using state created by Assert processing",
    },
  }),
  q_fwd_ttl: uint8("FwdTTL"),
  q_mbz: uint8("MBZ", { base: "hex", mask: 0x80 }),
  q_s: uint8("S", { base: "hex", mask: 0x40 }),
  q_src_mask: uint8("Src Mask", { base: "hex", mask: 0x3f }),
  q_fwd_code: uint8("Forwarding Code", {
    base: "hex",
    names: {
      0: "NO_ERROR",
      1: "WRONG_IF",
      2: "PRUNE_SENT",
      3: "PRUNE_RCVD",
      4: "SCOPED",
      5: "NO_ROUTE",
      6: "WRONG_LAST_HOP",
      7: "NOT_FORWARDING",
      8: "REACHED_RP",
      9: "RPF_IF",
      10: "NO_MULTICAST",
      11: "INFO_HIDDEN",
      129: "NO_SPACE",
      130: "OLD_ROUTER",
      131: "ADMIN_PROHIB",
    },
  }),
});
const f = traceFields;

const BLOCK = [
  f.q_arrival,
  f.q_inaddr,
  f.q_outaddr,
  f.q_prevrtr,
  f.q_inpkt,
  f.q_outpkt,
  f.q_total,
  f.q_rtg_proto,
  f.q_fwd_ttl,
  bitFields(1, [f.q_mbz, f.q_s, f.q_src_mask]),
  f.q_fwd_code,
];

/** A query becomes a request once a router has added its block. */
export const traceName = (type: number, length: number): string =>
  `Traceroute ${type === TRACE_RESPONSE ? "Response" : length > HEADER_BYTES ? "Request" : "Query"}`;

/** Adds all that follows the group's address. */
export function addTrace(cursor: Cursor, packet: Packet): void {
  const { tvb } = cursor.addEach(f.saddr, f.raddr, f.rspaddr, f.resp_ttl, f.q_id);
  if (tvb.uint8(0) === TRACE_RESPONSE && cursor.remaining >= BLOCK_BYTES)
    packet.info.append(`, ${plural(Math.floor(cursor.remaining / BLOCK_BYTES), "block")}`);
  while (cursor.remaining >= BLOCK_BYTES) {
    const at = cursor.offset;
    const describe = (): string =>
      `Response data block: ${ipv4Text(tvb, at + 4)} -> ${ipv4Text(tvb, at + 8)},  Proto: ${nameOfValue(f.q_rtg_proto, tvb.uint8(at + 28)) ?? "Unknown"},  Forwarding Code: ${nameOfValue(f.q_fwd_code, tvb.uint8(at + 31)) ?? "Unknown"}`;
    addLayout(cursor, nested(describe, BLOCK_BYTES, BLOCK), undefined);
  }
}
