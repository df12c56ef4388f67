// The control messages of RPL, RFC 6550, with the metrics of RFC 6551.
import { formatIPv6, nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  expert,
  type Field,
  type FieldSet,
  flag,
  ipv6,
  none,
  States,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import { zeroPadded } from "../toolkit/addresses.ts";
import { addLayout, bitmask, type Layout, type LayoutStep, type Layouts, sized } from "../toolkit/layout.ts";
import { notImplemented } from "../toolkit/text.ts";
import { ipv6Text } from "../toolkit/value-text.ts";
import { ndOptionFields } from "./icmpv6-options.ts";

const PAD_1 = 0;
const LIFETIME = { names: { 0xffffffff: "Infinity" }, namesAreSpecial: true };

const fields = defineFields("icmpv6", {
  reserved: bytes("Reserved"),
  undecoded: expert("note", "undecoded", "Undecoded RPL Option", "undecoded.rpl_option"),
});
const m = defineFields("icmpv6.rpl", {
  dis_flags: uint8("Flags", { name: "dis.flags" }),
  dio_instance: uint8("RPLInstanceID", { name: "dio.instance" }),
  dio_version: uint8("Version", { name: "dio.version" }),
  dio_rank: uint16("Rank", { name: "dio.rank" }),
  dio_flag: uint8("Flags", { name: "dio.flag", base: "hex" }),
  dio_flag_g: flag("Grounded (G)", 0x80, { name: "dio.flag.g" }),
  dio_flag_0: flag("Zero", 0x40, { name: "dio.flag.0" }),
  dio_flag_mop: uint8("Mode of Operation (MOP)", {
    name: "dio.flag.mop",
    base: "hex",
    mask: 0x38,
    names: {
      0: "No Downward routes maintained by RPL",
      1: "Non-Storing Mode of Operation",
      2: "Storing Mode of Operation with no multicast support",
      3: "Storing Mode of Operation with multicast support",
      4: "P2P Route Discovery Mode of Operation",
    },
  }),
  dio_flag_preference: uint8("DODAG Preference", { name: "dio.flag.preference", mask: 0x7 }),
  dio_dtsn: uint8("Destination Advertisement Trigger Sequence Number (DTSN)", { name: "dio.dtsn" }),
  dio_dagid: ipv6("DODAGID", { name: "dio.dagid" }),
  dao_instance: uint8("RPLInstanceID", { name: "dao.instance" }),
  dao_flag: uint8("Flags", { name: "dao.flag", base: "hex" }),
  dao_flag_k: flag("DAO-ACK Request (K)", 0x80, { name: "dao.flag.k" }),
  dao_flag_d: flag("DODAGID Present (D)", 0x40, { name: "dao.flag.d" }),
  dao_flag_rsv: uint8("Reserved", { name: "dao.flag.rsv", mask: 0x3f }),
  dao_sequence: uint8("DAO Sequence", { name: "dao.sequence" }),
  dao_dodagid: ipv6("DODAGID", { name: "dao.dodagid" }),
  daoack_instance: uint8("RPLInstanceID", { name: "daoack.instance" }),
  daoack_flag: uint8("Flag", { name: "daoack.flag", base: "hex" }),
  daoack_flag_d: flag("DODAGID Present (D)", 0x80, { name: "daoack.flag.d" }),
  daoack_flag_rsv: uint8("Reserved", { name: "daoack.flag.rsv", mask: 0x7f }),
  daoack_sequence: uint8("DAO-ACK Sequence", { name: "daoack.sequence" }),
  daoack_status: uint8("Status", { name: "daoack.status" }),
  daoack_dodagid: ipv6("DODAGID", { name: "daoack.dodagid" }),
});
const o = defineFields("icmpv6.rpl.opt", {
  type: uint8("Type", {
    names: {
      0: "1-byte padding",
      1: "n-byte padding",
      2: "DAG Metric container",
      3: "Routing Information",
      4: "DODAG configuration",
      5: "RPL Target",
      6: "Transit Information",
      7: "Solicited Information",
      8: "Prefix Information",
      9: "RPL Target Descriptor",
      10: "P2P Route Discovery",
    },
  }),
  length: uint8("Length"),
  reserved: none("Reserved"),
  padn: none("Paddn"),
  route_prefix_length: uint8("Prefix Length", { name: "route.prefix_length" }),
  route_flag: uint8("Flag", { name: "route.flag", base: "hex" }),
  route_pref: uint8("Preference", {
    name: "route.pref",
    mask: 0x18,
    names: { 0: "Medium", 1: "High", 2: "Reserved", 3: "Low" },
  }),
  route_reserved: uint8("Reserved", { name: "route.reserved", mask: 0xe7 }),
  route_lifetime: uint32("Route Lifetime", { name: "route.lifetime", ...LIFETIME }),
  route_prefix: ipv6("Prefix", { name: "route.prefix" }),
  config_flag: uint8("Flag", { name: "config.flag", base: "hex" }),
  config_reserved: uint8("Reserved", { name: "config.reserved", mask: 0xf0 }),
  config_auth: flag("Authentication Enabled", 0x8, { name: "config.auth", states: States.set }),
  config_pcs: uint8("Path Control Size", { name: "config.pcs", mask: 0x7 }),
  config_interval_double: uint8("DIOIntervalDoublings", { name: "config.interval_double" }),
  config_interval_min: uint8("DIOIntervalMin", { name: "config.interval_min" }),
  config_redundancy: uint8("DIORedundancyConstant", { name: "config.redundancy" }),
  config_max_rank_inc: uint16("MaxRankInc", { name: "config.max_rank_inc" }),
  config_min_hop_rank_inc: uint16("MinHopRankInc", { name: "config.min_hop_rank_inc" }),
  config_ocp: uint16("OCP (Objective Code Point)", { name: "config.ocp" }),
  config_rsv: uint8("Reserved", { name: "config.rsv" }),
  config_def_lifetime: uint8("Default Lifetime", { name: "config.def_lifetime" }),
  config_lifetime_unit: uint16("Lifetime Unit", { name: "config.lifetime_unit" }),
  target_flag: none("Reserved", { name: "target.flag" }),
  target_prefix_length: uint8("Target Length", { name: "target.prefix_length" }),
  target_prefix: ipv6("Target", { name: "target.prefix" }),
  transit_flag: uint8("Flags", { name: "transit.flag", base: "hex" }),
  transit_flag_e: flag("External", 0x80, { name: "transit.flag.e", states: States.set }),
  transit_flag_rsv: uint8("Reserved", { name: "transit.flag.rsv", mask: 0x7f }),
  transit_pathctl: uint8("Path Control", { name: "transit.pathctl" }),
  transit_pathseq: uint8("Path Sequence", { name: "transit.pathseq" }),
  transit_pathlifetime: uint8("Path Lifetime", { name: "transit.pathlifetime" }),
  transit_parent: ipv6("Parent Address", { name: "transit.parent" }),
  solicited_instance: uint8("Instance", { name: "solicited.instance" }),
  solicited_flag: uint8("Flag", { name: "solicited.flag", base: "hex" }),
  solicited_flag_v: flag("Version predicate", 0x80, { name: "solicited.flag.v" }),
  solicited_flag_i: flag("InstanceID predicate", 0x40, { name: "solicited.flag.i" }),
  solicited_flag_d: flag("DODAGID predicate", 0x20, { name: "solicited.flag.d" }),
  solicited_flag_rsv: uint8("Reserved", { name: "solicited.flag.rsv", mask: 0x1f }),
  solicited_dodagid: ipv6("DODAGID", { name: "solicited.dodagid" }),
  solicited_version: uint8("Version", { name: "solicited.version" }),
  prefix_length: uint8("Prefix Length", { name: "prefix.length" }),
  prefix_flag: uint8("Flag", { name: "prefix.flag", base: "hex" }),
  onLink: flag("On Link", 0x80, { name: "prefix.flag.l", states: States.set }),
  autonomous: flag("Auto Address Config", 0x40, { name: "config.flag.a", states: States.set }),
  isRouter: flag("Router Address", 0x20, { name: "config.flag.r", states: States.set }),
  prefixReserved: uint8("Reserved", { name: "config.flag.rsv", mask: 0x1f }),
  prefix_valid_lifetime: uint32("Valid Lifetime", { name: "prefix.valid_lifetime", ...LIFETIME }),
  prefix_preferred_lifetime: uint32("Preferred Lifetime", { name: "prefix.preferred_lifetime", ...LIFETIME }),
  prefix: ipv6("Destination Prefix"),
  targetdesc_descriptor: uint32("Descriptor", { name: "targetdesc.descriptor", base: "hex" }),
});
const metric = defineFields("icmpv6.rpl.opt.metric", {
  type: uint8("Routing Metric/Constraint Type", {
    names: {
      1: "Node State and Attribute",
      2: "Node Energy",
      3: "Hop Count",
      4: "Link Throughput",
      5: "Link Latency",
      6: "Link Quality Level",
      7: "Link ETX",
      8: "Link Color",
    },
  }),
  flags: uint16("Flags", { base: "hex" }),
  length: uint8("Metric Length"),
  etx: uint16("ETX", { name: "etx.object.etx" }),
  hops: uint16("Hop Count Object", { name: "hp.object", base: "hex" }),
  energy: uint16("Node Energy Object", { name: "ne.object", base: "hex" }),
});
const metricFlags = defineFields("icmpv6.rpl.opt.metric", {
  reserved: uint16("Reserved Flags", { base: "hex", mask: 0xf800 }),
  flag_p: flag("Flag P", 0x400, { name: "flag.p", states: States.set }),
  flag_c: flag("Flag C", 0x200, { name: "flag.c", states: States.set }),
  flag_o: flag("Flag O", 0x100, { name: "flag.o", states: States.set }),
  flag_r: flag("Flag R", 0x80, { name: "flag.r", bits: 16, states: States.set }),
  flag_a: uint16("A Field", { name: "flag.a", base: "hex", mask: 0x70 }),
  prec: uint16("Precedence field", { base: "hex", mask: 0xf }),
});
const hops = defineFields("icmpv6.rpl.opt.metric.hp.object", {
  reserved: uint16("Reserved field", { base: "hex", mask: 0xf000 }),
  flags: uint16("Flags", { base: "hex", mask: 0xf00 }),
  hp: uint16("Hop Count", { mask: 0xff }),
});
const energy = defineFields("icmpv6.rpl.opt.metric.ne.object", {
  flags: uint16("Flags field", { base: "hex", mask: 0xf000 }),
  flag_i: flag("Flag I", 0x800, { name: "flag.i", states: States.set }),
  type: uint16("Type", { base: "hex", mask: 0x600 }),
  flag_e: flag("Flag E", 0x100, { name: "flag.e", states: States.set }),
  energy: uint16("Energy", { base: "hex", mask: 0xff }),
});

export const rplFields: readonly FieldSet[] = [fields, m, o, metric, metricFlags, hops, energy];

const METRICS: Layouts = { 2: bitmask(metric.energy, energy), 3: bitmask(metric.hops, hops), 7: metric.etx };

function addMetrics({ tree, tvb }: Cursor): void {
  for (let at = 0; at < tvb.reportedLength; at += 4 + tvb.uint8(at + 3)) {
    const type = tvb.uint8(at);
    const cursor = tree.addValue(metric.type, tvb, at, 4 + tvb.uint8(at + 3), type).cursor(tvb, at + 1);
    addLayout(cursor, [bitmask(metric.flags, metricFlags), metric.length, METRICS[type] ?? []], undefined);
  }
}

/** A prefix that is as long as the option lets it be, and whose length in bits stands at `lengthAt`. */
const prefix =
  (field: Field<"ipv6">, lengthAt: number): LayoutStep =>
  (cursor) => {
    const { tree, tvb, offset } = cursor;
    const size = Math.min(16, cursor.remaining);
    const address = zeroPadded(tvb.bytes(offset, size), 16);
    if (size > 0) cursor.addValue(field, size, address);
    tree.appendText(() => ` ${formatIPv6(address)}/${tvb.uint8(lengthAt)}`);
  };

function addParent(cursor: Cursor): void {
  if (cursor.remaining === 0) return;
  cursor.tree.appendText(() => ` ${ipv6Text(cursor.tvb, cursor.offset)}`);
  cursor.add(o.transit_parent);
}

const OPTIONS: Layouts = {
  1: (cursor) => cursor.add(o.padn, cursor.remaining).appendText(` (Length : ${cursor.tvb.reportedLength} bytes)`),
  2: addMetrics,
  3: [
    o.route_prefix_length,
    bitmask(o.route_flag, [o.route_pref, o.route_reserved]),
    o.route_lifetime,
    prefix(o.route_prefix, 0),
  ],
  4: [
    bitmask(o.config_flag, [o.config_reserved, o.config_auth, o.config_pcs]),
    o.config_interval_double,
    o.config_interval_min,
    o.config_redundancy,
    o.config_max_rank_inc,
    o.config_min_hop_rank_inc,
    o.config_ocp,
    o.config_rsv,
    o.config_def_lifetime,
    o.config_lifetime_unit,
  ],
  5: [sized(o.target_flag, 1), o.target_prefix_length, prefix(o.target_prefix, 1)],
  6: [
    bitmask(o.transit_flag, [o.transit_flag_e, o.transit_flag_rsv]),
    o.transit_pathctl,
    o.transit_pathseq,
    o.transit_pathlifetime,
    addParent,
  ],
  7: [
    o.solicited_instance,
    bitmask(o.solicited_flag, [o.solicited_flag_v, o.solicited_flag_i, o.solicited_flag_d, o.solicited_flag_rsv]),
    o.solicited_dodagid,
    o.solicited_version,
  ],
  8: [
    o.prefix_length,
    bitmask(o.prefix_flag, [o.onLink, o.autonomous, o.isRouter, o.prefixReserved]),
    o.prefix_valid_lifetime,
    o.prefix_preferred_lifetime,
    sized(o.reserved, 4),
    prefix(o.prefix, 0),
  ],
  9: o.targetdesc_descriptor,
};

function addOption(cursor: Cursor): void {
  const { tree, tvb, offset } = cursor;
  const type = tvb.uint8(offset);
  const size = type === PAD_1 ? 1 : 2 + tvb.uint8(offset + 1);
  const item = tree
    .add(ndOptionFields.opt, tvb, offset, size)
    .setText(() => `ICMPv6 RPL Option (${nameOfValue(o.type, type) ?? `Unknown ${type}`}`);
  item.add(o.type, tvb, offset);
  if (type !== PAD_1) {
    item.add(o.length, tvb, offset + 1);
    if (OPTIONS[type] === undefined) item.addExpert(fields.undecoded, notImplemented(`ICMPv6 RPL Option (${type})`));
    addLayout(item.cursor(tvb.subset(offset + 2, size - 2)), OPTIONS[type] ?? ndOptionFields.data, undefined);
  }
  item.appendText(")");
  cursor.skip(size);
}

/** The identifier of the graph, which a message holds only if this flag of its second byte is set. */
const graphIf =
  (flag: Field, field: Field): LayoutStep =>
  (cursor) =>
    cursor.tvb.uint8(5) & Number(flag.mask) && cursor.add(field);

const reservedByte = sized(fields.reserved, 1);
const MESSAGES: readonly Layout[] = [
  [m.dis_flags, reservedByte],
  [
    m.dio_instance,
    m.dio_version,
    m.dio_rank,
    bitmask(m.dio_flag, [m.dio_flag_g, m.dio_flag_0, m.dio_flag_mop, m.dio_flag_preference]),
    m.dio_dtsn,
    m.dio_flag,
    reservedByte,
    m.dio_dagid,
  ],
  [
    m.dao_instance,
    bitmask(m.dao_flag, [m.dao_flag_k, m.dao_flag_d, m.dao_flag_rsv]),
    reservedByte,
    m.dao_sequence,
    graphIf(m.dao_flag_d, m.dao_dodagid),
  ],
  [
    m.daoack_instance,
    bitmask(m.daoack_flag, [m.daoack_flag_d, m.daoack_flag_rsv]),
    m.daoack_sequence,
    m.daoack_status,
    graphIf(m.daoack_flag_d, m.daoack_dodagid),
  ],
];

/** The secured forms of the messages are left as data. */
export function addRplMessage(cursor: Cursor): void {
  const layout = MESSAGES[cursor.tvb.uint8(1)];
  addLayout(cursor, layout ?? ndOptionFields.data, undefined);
  while (layout && cursor.remaining > 0) addOption(cursor);
}
