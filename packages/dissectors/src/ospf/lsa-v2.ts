// The link state advertisements of version 2: RFC 2328 appendix A.4, and RFC 3101.
import { nameOfValue } from "@thresher/ftypes";
import {
  bool,
  type Cursor,
  defineFields,
  type Field,
  type FieldSet,
  flag,
  ipv4,
  States,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import { ReportedBoundsError } from "@thresher/tvbuff";
import { addLayout, bitmask, type Layout, repeated, sized, skipped, untilEnd } from "../toolkit/layout.ts";
import { ipv4Text } from "../toolkit/value-text.ts";
import { addMetric, common, LSA_TRAILER, nssaOptions, openAdvertisement, v2Options } from "./common.ts";
import { addOpaqueBody, addOpaqueId } from "./opaque.ts";

const NSSA = 7;

const fields = defineFields("ospf", {
  type: uint8("LS Type", {
    name: "lsa",
    names: {
      1: "Router-LSA",
      2: "Network-LSA",
      3: "Summary-LSA (IP network)",
      4: "Summary-LSA (ASBR)",
      5: "AS-External-LSA (ASBR)",
      6: "Group Membership LSA",
      7: "NSSA AS-External-LSA",
      8: "External Attributes LSA",
      9: "Opaque LSA, Link-local scope",
      10: "Opaque LSA, Area-local scope",
      11: "Opaque LSA, AS-local scope",
    },
  }),
  flags: uint8("Flags", { name: "v2.router.lsa.flags", base: "hex" }),
  serviceMetric: uint32("Metric", { name: "ls.metric" }),
});
const a = defineFields("ospf.lsa", {
  donotage: uint16("Do Not Age Flag", { mask: 0x8000 }),
  id: ipv4("Link State ID"),
  router: bool("Router LSA"),
  network: bool("Network LSA"),
  summary: bool("Summary LSA (IP Network)"),
  asbr: bool("Summary LSA (ASBR)"),
  asext: bool("AS-External LSA (ASBR)"),
  member: bool("Group Membership LSA"),
  nssa: bool("NSSA AS-External LSA"),
  opaque: bool("Opaque LSA"),
  number_of_links: uint16("Number of Links"),
  router_linkid: ipv4("Link ID", { name: "router.linkid" }),
  router_linkdata: ipv4("Link Data", { name: "router.linkdata" }),
  router_linktype: uint8("Link Type", { name: "router.linktype" }),
  router_nummetrics: uint8("Number of Metrics", { name: "router.nummetrics" }),
  router_metric0: uint16("0 Metric", { name: "router.metric0" }),
  network_netmask: ipv4("Netmask", { name: "network.netmask" }),
  network_attchrtr: ipv4("Attached Router", { name: "network.attchrtr" }),
  asbr_netmask: ipv4("Netmask", { name: "asbr.netmask" }),
  tos: uint8("TOS"),
  asext_netmask: ipv4("Netmask", { name: "asext.netmask" }),
  asext_type: flag("External Type", 0x80, {
    name: "asext.type",
    states: [
      "Type 2 (metric is larger than any other link state path)",
      "Type 1 (metric is specified in the same units as interface cost)",
    ],
  }),
  externalTos: uint8("TOS", { name: "tos", mask: 0x7f }),
  asext_fwdaddr: ipv4("Forwarding Address", { name: "asext.fwdaddr" }),
  asext_extrttag: uint32("External Route Tag", { name: "asext.extrttag" }),
});
const routerFlags = defineFields("ospf.v2.router.lsa.flags", {
  h: flag("(H) flag", 0x80, { states: States.yes }),
  n: flag("(N) flag", 0x10, { states: States.yes }),
  w: flag("(W) Wild-card multicast receiver", 0x8, { states: States.yes }),
  v: flag("(V) Virtual link endpoint", 0x4, { states: States.yes }),
  e: flag("(E) AS boundary router", 0x2, { states: States.yes }),
  b: flag("(B) Area border router", 0x1, { states: States.yes }),
});

export const v2Fields: readonly FieldSet[] = [fields, a, routerFlags];
export const v2Request: Layout = [sized(fields.type, 4), common.link_state_id, common.advrouter];

const NEIGHBOR = "Neighboring router's Router ID";
const LINK_KINDS: Readonly<Record<number, readonly [short: string, long: string, id: string] | undefined>> = {
  1: ["PTP", "Point-to-point connection to another router", NEIGHBOR],
  2: ["Transit", "Connection to a transit network", "IP address of Designated Router"],
  3: ["Stub", "Connection to a stub network", "IP network/subnet number"],
  4: ["Virtual", "Virtual link", NEIGHBOR],
};

function addLink(cursor: Cursor): void {
  const { tvb, offset } = cursor;
  const type = tvb.uint8(offset + 8);
  const [short = "Unknown", long = "Unknown link type", id = "Unknown link ID"] = LINK_KINDS[type] ?? [];
  const column = (at: number): string => ipv4Text(tvb, offset + at).padEnd(15);
  cursor.subtree(
    () => `Type: ${short.padEnd(8)} ID: ${column(0)} Data: ${column(4)} Metric: ${tvb.uint16(offset + 10)}`,
    () => {
      cursor.add(a.router_linkid).appendText(` - ${id}`);
      cursor.addEach(a.router_linkdata).add(a.router_linktype).appendText(` - ${long}`);
      cursor.add(a.router_nummetrics).appendText(" - TOS");
      cursor.add(a.router_metric0);
      for (let left = tvb.uint8(offset + 9); left > 0; left--) {
        const service = tvb.uint8(cursor.offset);
        const metric = tvb.uint16(cursor.offset + 2);
        cursor.addValue(fields.serviceMetric, 4, metric).setText(() => `TOS: ${service}, Metric: ${metric}`);
      }
    },
  );
}

const SUMMARY = [a.asbr_netmask, untilEnd([a.tos, addMetric])];

function addExternalRoute(cursor: Cursor): void {
  cursor.tree.add(a.asext_type, cursor.tvb, cursor.offset);
  cursor.add(a.externalTos);
  addMetric(cursor);
  cursor.addEach(a.asext_fwdaddr, a.asext_extrttag);
}
const EXTERNAL = [a.asext_netmask, untilEnd(addExternalRoute)];

interface Kind {
  /** The hidden field by which a filter finds this kind. */
  readonly mark: Field<"boolean">;
  readonly minLength: number;
  readonly body: Layout;
}

const OPAQUE: Kind = { mark: a.opaque, minLength: 20, body: addOpaqueBody };
const KINDS: Readonly<Record<number, Kind | undefined>> = {
  1: {
    mark: a.router,
    minLength: 24,
    body: [bitmask(fields.flags, routerFlags), skipped(1), repeated(a.number_of_links, addLink)],
  },
  2: { mark: a.network, minLength: 28, body: [a.network_netmask, untilEnd(a.network_attchrtr)] },
  3: { mark: a.summary, minLength: 28, body: SUMMARY },
  4: { mark: a.asbr, minLength: 28, body: SUMMARY },
  5: { mark: a.asext, minLength: 36, body: EXTERNAL },
  6: { mark: a.member, minLength: 20, body: [] },
  [NSSA]: { mark: a.nssa, minLength: 36, body: EXTERNAL },
  9: OPAQUE,
  10: OPAQUE,
  11: OPAQUE,
};

export function addV2Advertisement(outer: Cursor, hasBody: boolean): void {
  const type = outer.tvb.uint8(outer.offset + 3);
  const name = nameOfValue(fields.type, type);
  const kind = KINDS[type];
  const cursor = openAdvertisement(outer, hasBody, type, name);
  const { tree, tvb } = cursor;
  addLayout(
    cursor.addFlags([common.age, a.donotage], 2),
    [type === NSSA ? nssaOptions : v2Options, fields.type],
    undefined,
  );
  if (kind) tree.addHidden(kind.mark, tvb, 3, 1, true);
  addLayout(cursor, [kind === OPAQUE ? addOpaqueId : a.id, LSA_TRAILER], undefined);
  const item = cursor.add(common.length);
  const length = tvb.uint16(18);
  if (kind && length < kind.minLength) {
    item.addExpert(
      common.badLength,
      `Invalid LSA length (${length}) for type ${name}, expected >= (${kind.minLength})`,
    );
    throw new ReportedBoundsError();
  }
  if (!hasBody) return;
  if (kind) addLayout(cursor, kind.body, undefined);
  else tree.addExpertItem(common.unknownType, tvb, cursor.offset, cursor.remaining, `Unknown LSA Type ${type}`);
}
