// Path attributes: RFC 4271, 4456, 4760, 6793 and 7311.
import { nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  expert,
  type Field,
  type FieldSet,
  flag,
  ipv4,
  ipv6,
  none,
  States,
  string,
  uint8,
  uint16,
  uint32,
  uint64,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { ADDRESS_FAMILY_NAMES } from "../toolkit/address-families.ts";
import { addLayout, type Layouts } from "../toolkit/layout.ts";
import { addRest } from "../toolkit/tlv.ts";
import { ipv4Text, ipv6Text } from "../toolkit/value-text.ts";
import { addCommunities, addExtendedCommunities, addLargeCommunities } from "./communities.ts";
import { ATTRIBUTE_NAMES, describeSystem, SUBSEQUENT_FAMILY_NAMES } from "./names.ts";
import { addRoutes, DISTINGUISHER_BYTES, distinguisherText, VPN } from "./routes.ts";

const OPTIONAL = 0x80;
const TRANSITIVE = 0x40;
const PARTIAL = 0x20;
const EXTENDED_LENGTH = 0x10;
/** By segment type: what encloses its numbers, and what parts them. */
const SEGMENT_FORMS: Readonly<Record<number, readonly [open: string, separator: string, close: string] | undefined>> = {
  1: ["{", ", ", "}"],
  2: ["", " ", ""],
  3: ["(", " ", ")"],
  4: ["[", ", ", "]"],
};

const fields = defineFields("bgp", {
  list: none("Path attributes", { name: "update.path_attributes" }),
  attribute: none("Path Attribute", { name: "update.path_attribute" }),
  clusters: none("Cluster List", { name: "path_attribute.cluster_list" }),
  cluster: ipv4("Cluster ID", { name: "path_attribute.cluster_id" }),
  aigpType: uint8("AIGP attribute type", { name: "update.attribute.aigp.type", names: { 1: "Type AIGP TLV" } }),
  aigpLength: uint16("AIGP TLV length", { name: "update.attribute.aigp.length" }),
  aigpMetric: uint64("AIGP Accumulated IGP Metric", { name: "update.attribute.aigp.accu_igp_metric" }),
  unknown: none("Unknown Path attributes", { name: "update.path_attributes.unknown" }),
  badScope: expert("warning", "protocol", "Invalid IPv6 address scope", "next_hop.ipv6.scope"),
});
const a = defineFields("bgp.update.path_attribute", {
  originAs: uint32("Origin AS", { name: "attr_set.origin_as" }),
  flags: uint8("Flags", { base: "hex" }),
  type_code: uint8("Type Code", { names: ATTRIBUTE_NAMES }),
  length: uint16("Length"),
  origin: uint8("Origin", { names: { 0: "IGP", 1: "EGP", 2: "INCOMPLETE" } }),
  segment: none("AS Path segment", { name: "as_path_segment" }),
  segmentType: uint8("Segment type", {
    name: "as_path_segment.type",
    names: { 1: "AS_SET", 2: "AS_SEQUENCE", 4: "AS_CONFED_SET", 3: "AS_CONFED_SEQUENCE" },
  }),
  segmentLength: uint8("Segment length (number of ASN)", { name: "as_path_segment.length" }),
  as2: uint16("AS2", { name: "as_path_segment.as2", format: describeSystem }),
  as4: uint32("AS4", { name: "as_path_segment.as4" }),
  next_hop: ipv4("Next hop"),
  multi_exit_disc: uint32("Multiple exit discriminator"),
  local_pref: uint32("Local preference"),
  aggregator_as: uint32("Aggregator AS"),
  aggregator_origin: ipv4("Aggregator origin"),
  originator_id: ipv4("Originator identifier"),
  aigp: none("AIGP Attribute"),
  reachable: none("Network Layer Reachability Information (NLRI)", { name: "mp_reach_nlri" }),
  withdrawn: none("Withdrawn Routes", { name: "mp_unreach_nlri" }),
  withdrawnFamily: uint16("Address family identifier (AFI)", {
    name: "mp_unreach_nlri.afi",
    names: ADDRESS_FAMILY_NAMES,
  }),
  withdrawnSubsequentFamily: uint8("Subsequent address family identifier (SAFI)", {
    name: "mp_unreach_nlri.safi",
    names: SUBSEQUENT_FAMILY_NAMES,
  }),
});
const flags = defineFields("bgp.update.path_attribute.flags", {
  optional: flag("Optional", 0x80, { states: States.set }),
  transitive: flag("Transitive", 0x40, { states: States.set }),
  partial: flag("Partial", 0x20, { states: States.set }),
  extended_length: flag("Extended-Length", 0x10, { states: States.set }),
  unused: uint8("Unused", { base: "hex", mask: 0xf }),
});
const reach = defineFields("bgp.update.path_attribute.mp_reach_nlri", {
  afi: uint16("Address family identifier (AFI)", { names: ADDRESS_FAMILY_NAMES }),
  safi: uint8("Subsequent address family identifier (SAFI)", { names: SUBSEQUENT_FAMILY_NAMES }),
  next_hop: bytes("Next hop"),
  distinguisher: string("Route Distinguisher", { name: "next_hop.rd" }),
  ipv4: ipv4("IPv4 Address", { name: "next_hop.ipv4" }),
  ipv6: ipv6("IPv6 Address", { name: "next_hop.ipv6" }),
  linkLocal: ipv6("Link-local Address", { name: "next_hop.ipv6.link_local" }),
  nbr_snpa: uint8("Number of Subnetwork points of attachment (SNPA)"),
});

export const attributeList: Field = fields.list;
export const attributeFields: readonly FieldSet[] = [fields, a, flags, reach];

/** Adds a value, and ends the attribute's label with its text. */
const headline = (field: Field, describe: (tvb: Tvb) => string) => (cursor: Cursor) => {
  cursor.add(field);
  cursor.tree.appendText(() => `: ${describe(cursor.tvb)}`);
};
const number = (field: Field) => headline(field, (tvb) => `${tvb.uint32(0)}`);
const address = (field: Field) => headline(field, (tvb) => `${ipv4Text(tvb, 0)} `);

/** Only the OPEN messages say how wide AS numbers are. Two bytes are assumed if they make a sound path. */
function hasNarrowNumbers(tvb: Tvb): boolean {
  let at = 0;
  while (tvb.has(at, 2) && SEGMENT_FORMS[tvb.uint8(at)] && tvb.has(at + 2, 2 * tvb.uint8(at + 1))) {
    const end = at + 2 + 2 * tvb.uint8(at + 1);
    for (at += 2; at < end; at += 2) if (tvb.uint16(at) === 0) return false;
  }
  return at === tvb.reportedLength;
}

function addPath(cursor: Cursor, field: Field<"uint16" | "uint32">): void {
  const attribute = cursor.tree.appendText(cursor.remaining === 0 ? ": empty" : ": ");
  while (cursor.remaining > 0) {
    cursor.subtree(a.segment, (segment) => {
      const [open, separator, close] = SEGMENT_FORMS[cursor.read(a.segmentType)] ?? ["", " ", ""];
      const numbers = Array.from({ length: cursor.read(a.segmentLength) }, () => cursor.read(field));
      const describe = (): string => open + numbers.join(separator) + close;
      segment.appendText(() => `: ${describe()}`);
      attribute.appendText(() => `${describe()} `);
    });
  }
}

function addAggregator(cursor: Cursor): void {
  const size = cursor.remaining === 6 ? 2 : 4;
  const system = cursor.read(a.aggregator_as, size);
  cursor.add(a.aggregator_origin);
  cursor.tree.appendText(() => `: AS: ${system} origin: ${ipv4Text(cursor.tvb, size)}`);
}

function addClusters({ tree, tvb }: Cursor): void {
  const list = tree.appendText(":").add(fields.clusters, tvb, 0).appendText(":");
  for (let at = 0; at < tvb.reportedLength; at += 4) {
    list.add(fields.cluster, tvb, at);
    for (const item of [tree, list]) item.appendText(() => ` ${ipv4Text(tvb, at)}`);
  }
}

function addAccumulatedMetric({ tree, tvb }: Cursor): void {
  const cursor = tree.add(a.aigp, tvb, 0).cursor(tvb);
  const metric = cursor.addEach(fields.aigpType, fields.aigpLength).read(fields.aigpMetric);
  for (const item of [tree, cursor.tree]) item.appendText(() => `: ${metric}`);
}

function addNextHop(outer: Cursor, isVpn: boolean): void {
  const length = outer.tvb.uint8(outer.offset);
  const tvb = outer.tvb.subset(outer.offset + 1, length);
  const cursor = outer.add(reach.next_hop, 1 + length).cursor(tvb);
  const { tree } = cursor;
  if (isVpn) cursor.addValue(reach.distinguisher, DISTINGUISHER_BYTES, distinguisherText(tvb, 0));
  const at = cursor.offset;
  const lead = (family: string): string => (isVpn ? ` RD=${distinguisherText(tvb, 0)} ${family}=` : "");
  if (cursor.remaining === 4) {
    cursor.add(reach.ipv4);
    tree.setValueText(() => lead("IPv4") + ipv4Text(tvb, at));
  } else if (cursor.remaining === 16) {
    cursor.add(reach.ipv6);
    tree.setValueText(() => lead("IPv6") + ipv6Text(tvb, at));
  } else if (!isVpn && length === 32) {
    const linkLocal = cursor.addEach(reach.ipv6).add(reach.linkLocal);
    if (tvb.uint16(16) >> 6 !== 0xfe80 >> 6)
      linkLocal.addExpert(fields.badScope, "Invalid IPv6 address scope; should be link-local");
    tree.setValueText(() => `IPv6=${ipv6Text(tvb, 0)} Link-local=${ipv6Text(tvb, 16)}`);
  }
}

function addReachable(cursor: Cursor): void {
  const family = cursor.read(reach.afi);
  const subsequent = cursor.read(reach.safi);
  addNextHop(cursor, subsequent === VPN);
  const rest = cursor.addEach(reach.nbr_snpa).tvb.from(cursor.offset);
  addRoutes(cursor.tree.add(a.reachable, rest, 0).cursor(rest), family, subsequent, false);
}

function addWithdrawn(cursor: Cursor): void {
  const family = cursor.read(a.withdrawnFamily);
  const subsequent = cursor.read(a.withdrawnSubsequentFamily);
  const rest = cursor.tvb.from(cursor.offset);
  addRoutes(cursor.tree.add(a.withdrawn, rest, 0).cursor(rest), family, subsequent, true);
}

const LAYOUTS: Layouts = {
  1: headline(a.origin, (tvb) => nameOfValue(a.origin, tvb.uint8(0)) ?? "Unknown"),
  2: (cursor) => addPath(cursor, hasNarrowNumbers(cursor.tvb) ? a.as2 : a.as4),
  3: address(a.next_hop),
  4: number(a.multi_exit_disc),
  5: number(a.local_pref),
  7: addAggregator,
  8: addCommunities,
  9: address(a.originator_id),
  10: addClusters,
  14: addReachable,
  15: addWithdrawn,
  16: addExtendedCommunities,
  17: (cursor) => addPath(cursor, a.as4),
  18: addAggregator,
  26: addAccumulatedMetric,
  32: addLargeCommunities,
};

function describeFlags(bits: number): string {
  const lacking = `${bits & OPTIONAL ? "" : ", Well-known"}${bits & TRANSITIVE ? "" : ", Non-transitive"}`;
  return bits & PARTIAL ? lacking : `${lacking}, Complete`;
}

/** The attributes that a customer's route had before it entered a VPN, RFC 6368. Sets do not nest. */
function addAttributeSet(cursor: Cursor): void {
  const rest = cursor.addEach(a.originAs).tvb.from(cursor.offset);
  addAttributes(cursor.tree.add(fields.list, rest, 0).cursor(rest), LAYOUTS);
}

const OUTER_LAYOUTS: Layouts = { ...LAYOUTS, 128: addAttributeSet };

export function addAttributes({ tree, tvb }: Cursor, layouts: Layouts = OUTER_LAYOUTS): void {
  for (let at = 0; at < tvb.reportedLength; ) {
    const bits = tvb.uint8(at);
    const type = tvb.uint8(at + 1);
    const lengthBytes = bits & EXTENDED_LENGTH ? 2 : 1;
    const length = tvb.uint(at + 2, lengthBytes);
    const item = tree
      .add(fields.attribute, tvb, at, 2 + lengthBytes + length)
      .appendText(() => ` - ${ATTRIBUTE_NAMES[type] ?? `Unknown (${type})`}`);
    const header = item.cursor(tvb, at);
    header.addBitmask(a.flags, Object.values(flags)).appendText(() => describeFlags(bits));
    header.addEach(a.type_code).add(a.length, lengthBytes);
    addLayout(
      item.cursor(tvb.subset(header.offset, length)),
      layouts[type] ?? ((value) => addRest(value, fields.unknown)),
      undefined,
    );
    at = header.offset + length;
  }
}
