// The extended communities in which Cisco carries the attributes of EIGRP routes across a VPN.
import { formatIPv4, nameOfValue } from "@thresher/ftypes";
import { type Cursor, defineFields, type FieldSet, flag, ipv4, uint8, uint16, uint32 } from "@thresher/proto-tree";

const INTERNAL = 0x8000;
/** EIGRP multiplies its metrics by this. */
const SCALE = 256;

const share = (part: number): string => `${part} (${Math.floor((100 * part) / 255)}%)`;

const head = defineFields("bgp", {
  subtype: uint8("Route Attributes", {
    name: "ext_com_eigrp",
    names: {
      0: "EIGRP Route Flags, Route Tag",
      1: "EIGRP AS Number, Delay",
      2: "EIGRP Reliability, Hop Count, Bandwidth",
      3: "EIGRP Load, MTU",
      4: "EIGRP External AS Number, Router ID",
      5: "EIGRP External Protocol, Metric",
      6: "EIGRP Originating Router ID",
    },
  }),
});
const f = defineFields("bgp.ext_com_eigrp", {
  flags: uint16("Route flags", { base: "hex" }),
  flags_rt: flag("Route type", 0x8000, { name: "flags.rt", states: ["Internal", "External"] }),
  rtag: uint32("Route tag"),
  asn: uint16("AS Number"),
  dly: uint32("Delay", { format: (delay) => `${delay} (${Math.floor((delay * 10) / SCALE)} usec)` }),
  rly: uint8("Reliability", { format: share }),
  hops: uint8("Hop count"),
  bw: uint32("Bandwidth", {
    format: (inverse) => `${inverse} (${inverse && Math.floor((1e7 * SCALE) / inverse)} Kbps)`,
  }),
  load: uint8("Load", { format: share }),
  mtu: uint32("MTU"),
  rid: ipv4("Router ID"),
  e_asn: uint16("External AS Number"),
  e_rid: ipv4("External Router ID"),
  e_pid: uint16("External protocol", {
    names: {
      1: "IGRP",
      2: "EIGRP",
      3: "Static Route",
      4: "RIP",
      5: "Hello",
      6: "OSPF",
      7: "IS-IS",
      8: "EGP",
      9: "BGP",
      10: "IDRP",
      11: "Connected Route",
    },
  }),
  e_metric: uint32("External metric"),
});

export const eigrpFields: readonly FieldSet[] = [head, f];
export const eigrpSubtype = head.subtype;

/** By subtype: a function that adds the value, and returns its text. */
export const EIGRP_VALUES: Readonly<Record<number, (cursor: Cursor) => string>> = {
  0(cursor) {
    const kind = cursor.tvb.uint16(cursor.offset) & INTERNAL ? "Internal" : "External";
    cursor.addBitmask(f.flags, [f.flags_rt], { summary: "none" }).appendText(` (${kind})`);
    return `${kind} route, Tag: ${cursor.read(f.rtag)}`;
  },
  1: (cursor) => `ASN: ${cursor.read(f.asn)}, D: ${cursor.read(f.dly)}`,
  2: (cursor) => `R: ${cursor.read(f.rly)}, H: ${cursor.read(f.hops)}, B: ${cursor.read(f.bw)}`,
  3: (cursor) => `L: ${cursor.skip(1).read(f.load)}, M: ${cursor.read(f.mtu)}`,
  4: (cursor) => `ASN: ${cursor.read(f.e_asn)}, RID: ${formatIPv4(cursor.read(f.e_rid))}`,
  5: (cursor) =>
    `${nameOfValue(f.e_pid, cursor.read(f.e_pid)) ?? `Unknown protocol ${cursor.tvb.uint16(2)}`}, Metric: ${cursor.read(f.e_metric)}`,
  6: (cursor) => formatIPv4(cursor.skip(2).read(f.rid)),
};
