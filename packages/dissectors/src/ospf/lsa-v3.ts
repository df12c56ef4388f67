// The link state advertisements of version 3, RFC 5340 appendix A.4.
import { nameOfValue } from "@thresher/ftypes";
import {
  bool,
  type Cursor,
  defineFields,
  type Field,
  type FieldSet,
  flag,
  ipv4,
  ipv6,
  States,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import { zeroPadded } from "../toolkit/addresses.ts";
import { addLayout, bitmask, type Layout, type LayoutStep, nested, sized, untilEnd } from "../toolkit/layout.ts";
import { addMetric, common, LSA_TRAILER, openAdvertisement, reserved, v3Options } from "./common.ts";

const FUNCTION_CODE = 0x1fff;
const HAS_FORWARDING_ADDRESS = 2;
const HAS_TAG = 1;

const fields = defineFields("ospf", {
  type: uint16("LS Type", { name: "v3.lsa", base: "hex" }),
  routerFlags: uint8("Flags", { name: "v3.router.lsa.flags", base: "hex" }),
  externalFlags: uint8("Flags", { name: "v3.as.external.flags", base: "hex" }),
  prefix_length: uint8("PrefixLength"),
  prefixOptions: uint8("PrefixOptions", { name: "v3.prefix.options", base: "hex" }),
  prefix: ipv6("Address Prefix", { name: "v3.address_prefix.ipv6" }),
});
const a = defineFields("ospf.v3.lsa", {
  do_not_age: flag("Do Not Age", 0x8000),
  u: flag("LSA Handling", 0x8000, {
    states: [
      "Treat the LSA as if it had link-local flooding scope",
      "Store and flood the LSA as if the type is understood",
    ],
  }),
  s12: uint16("Flooding Scope", {
    base: "hex",
    mask: 0x6000,
    names: {
      0: "Link-Local Scoping - Flooded only on originating link",
      1: "Area Scoping - Flooded only in originating area",
      2: "AS Scoping - Flooded throughout AS",
      3: "Reserved",
    },
  }),
  fc: uint16("Function Code", {
    mask: 0x1fff,
    names: {
      1: "Router-LSA",
      2: "Network-LSA",
      3: "Inter-Area-Prefix-LSA",
      4: "Inter-Area-Router-LSA",
      5: "AS-External-LSA",
      6: "Group-Membership-LSA",
      7: "NSSA-LSA",
      8: "Link-LSA",
      9: "Intra-Area-Prefix-LSA",
      12: "Router Information Opaque-LSA",
    },
  }),
  router: bool("Router-LSA"),
  network: bool("Network-LSA"),
  interprefix: bool("Inter-Area-Prefix-LSA"),
  interrouter: bool("Inter-Area-Router-LSA"),
  asext: bool("AS-External-LSA"),
  nssa: bool("NSSA-LSA"),
  link: bool("Link-LSA"),
  intraprefix: bool("Intra-Area-Prefix-LSA"),
  type: uint8("Type", {
    names: {
      1: "Point-to-point connection to another router",
      2: "Connection to a transit network",
      3: "Connection to a stub network",
      4: "Virtual link",
    },
  }),
  interface_id: uint32("Interface ID"),
  neighbor_interface_id: uint32("Neighbor Interface ID"),
  neighbor_router_id: ipv4("Neighbor Router ID"),
  attached_router: ipv4("Attached Router"),
  destination_router_id: ipv4("Destination Router ID"),
  referenced_ls_type: uint16("Referenced LS type", {
    base: "hex",
    names: {
      1: "Router-LSA",
      2: "Network-LSA",
      3: "Inter-Area-Prefix-LSA",
      4: "Inter-Area-Router-LSA",
      5: "AS-External-LSA",
      6: "Group-Membership-LSA",
      7: "NSSA-LSA",
      8: "Link-LSA",
      9: "Intra-Area-Prefix-LSA",
      12: "Router Information Opaque-LSA",
    },
  }),
  forwarding: ipv6("Forwarding Address", { name: "forwarding_address.ipv6" }),
  external_route_tag: uint32("External Route Tag"),
  referenced_link_state_id: ipv4("Referenced Link State ID"),
  router_priority: uint8("Router Priority"),
  linkLocal: ipv6("Link-local Interface Address", { name: "link_local_interface_address.ipv6" }),
  num_prefixes: uint32("# prefixes"),
  referenced_advertising_router: ipv4("Referenced Advertising Router"),
});
const routerFlags = defineFields("ospf.v3.router.lsa.flags", {
  w: flag("(W) Wild-card multicast receiver", 0x8, { states: States.yes }),
  v: flag("(V) Virtual link endpoint", 0x4, { states: States.yes }),
  e: flag("(E) AS boundary router", 0x2, { states: States.yes }),
  b: flag("(B) Area border router", 0x1, { states: States.yes }),
});
const externalFlags = defineFields("ospf.v3.as.external.flags", {
  e: flag("(E) External Metric", 0x4, { states: ["Type 2", "Type 1"] }),
  f: flag("(F) Forwarding Address", 0x2, { states: ["Present", "Absent"] }),
  t: flag("(T) External Route Tag", 0x1, { states: States.present }),
});
const prefixOptions = defineFields("ospf.v3.prefix.options", {
  p: flag("(P) Propagate", 0x8, { states: States.set }),
  mc: flag("(MC) Multicast", 0x4, { states: States.set }),
  la: flag("(LA) Local Address", 0x2, { states: States.set }),
  nu: flag("(NU) NoUnicast", 0x1, { states: States.set }),
});

const addType = bitmask(fields.type, [a.u, a.s12, a.fc], { summary: "none" });

export const v3Fields: readonly FieldSet[] = [fields, a, routerFlags, externalFlags, prefixOptions];
export const v3Request: Layout = [reserved(2), addType, common.link_state_id, common.advrouter];

/** A prefix, whose third and fourth bytes each kind of advertisement uses in its own way. */
const prefix =
  (middle: Layout): LayoutStep =>
  (cursor) => {
    const length = 4 * Math.ceil(Math.min(128, cursor.read(fields.prefix_length)) / 32);
    addLayout(cursor, [bitmask(fields.prefixOptions, prefixOptions), middle], undefined);
    cursor.addValue(fields.prefix, length, zeroPadded(cursor.tvb.bytes(cursor.offset, length), 16));
  };

const prefixes =
  (countBytes: number, between: Layout, middle: Layout): LayoutStep =>
  (cursor) => {
    const count = cursor.read(a.num_prefixes, countBytes);
    addLayout(cursor, between, undefined);
    for (let left = count; left > 0; left--) prefix(middle)(cursor, undefined);
  };

const INTERFACE = [
  a.type,
  reserved(1),
  sized(common.metric, 2),
  a.interface_id,
  a.neighbor_interface_id,
  a.neighbor_router_id,
];

function addInterfaces(cursor: Cursor): void {
  if (cursor.remaining === 0) return;
  cursor.subtree("Router Interfaces", () => {
    for (let index = 1; cursor.remaining > 0; index++) nested(`Entry #${index}`, 16, INTERFACE)(cursor, undefined);
  });
}

function addExternalRoute(cursor: Cursor): void {
  const flags = cursor.tvb.uint8(cursor.offset);
  const referencedType = cursor.tvb.uint16(cursor.offset + 6);
  addLayout(cursor, [bitmask(fields.externalFlags, externalFlags), addMetric, prefix(a.referenced_ls_type)], undefined);
  if (flags & HAS_FORWARDING_ADDRESS) cursor.add(a.forwarding);
  if (flags & HAS_TAG) cursor.add(a.external_route_tag);
  if (referencedType !== 0) cursor.add(a.referenced_link_state_id);
}

/** By function code: the hidden field by which a filter finds the kind, and its body. */
const KINDS: Readonly<Record<number, readonly [mark: Field<"boolean">, body: Layout] | undefined>> = {
  1: [a.router, [bitmask(fields.routerFlags, routerFlags), v3Options, addInterfaces]],
  2: [a.network, [reserved(1), v3Options, untilEnd(a.attached_router)]],
  3: [a.interprefix, [reserved(1), addMetric, prefix(reserved(2))]],
  4: [a.interrouter, [reserved(1), v3Options, reserved(1), addMetric, a.destination_router_id]],
  5: [a.asext, addExternalRoute],
  7: [a.nssa, addExternalRoute],
  8: [a.link, [a.router_priority, v3Options, a.linkLocal, prefixes(4, [], reserved(2))]],
  9: [
    a.intraprefix,
    prefixes(
      2,
      [a.referenced_ls_type, a.referenced_link_state_id, a.referenced_advertising_router],
      sized(common.metric, 2),
    ),
  ],
};

export function addV3Advertisement(outer: Cursor, hasBody: boolean): void {
  const code = outer.tvb.uint16(outer.offset + 2) & FUNCTION_CODE;
  const [mark, body] = KINDS[code] ?? [];
  const cursor = openAdvertisement(outer, hasBody, code, nameOfValue(a.fc, code));
  const { tree, tvb } = cursor;
  addType(cursor.addFlags([common.age, a.do_not_age], 2), undefined);
  if (mark) tree.addHidden(mark, tvb, 2, 2, true);
  cursor.addEach(common.link_state_id, ...LSA_TRAILER, common.length);
  if (!hasBody) return;
  if (body) addLayout(cursor, body, undefined);
  else tree.addExpertItem(common.unknownType, tvb, cursor.offset, cursor.remaining, `Unknown LSA Type ${code}`);
}
