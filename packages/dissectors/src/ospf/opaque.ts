// Opaque advertisements: traffic engineering (RFC 3630), graceful restart (RFC 3623) and router information (RFC 7770).
import { hex, nameOfValue } from "@thresher/ftypes";
import {
  bool,
  bytes,
  type Cursor,
  defineFields,
  type Field,
  type FieldSet,
  flag,
  float,
  ipv4,
  none,
  States,
  string,
  uint8,
  uint16,
  uint24,
  uint32,
} from "@thresher/proto-tree";
import { addLayout, bitmask, headline, type Layout, type Layouts, remainder, untilEnd } from "../toolkit/layout.ts";
import { forEachTlv, padded } from "../toolkit/tlv.ts";
import { addTlvList, type TlvKind, type TlvKinds, type TlvList } from "../toolkit/tlv-items.ts";
import { common } from "./common.ts";

const TLV = { typeBytes: 2, lengthBytes: 2, alignment: 4 };
const TRAFFIC_ENGINEERING = 1;
const ID_OFFSET = 4;

const bandwidth = (bytes: number): string => `${bytes.toFixed(0)} bytes/s (${(bytes * 8).toFixed(0)} bits/s)`;

const f = defineFields("ospf", {
  type: uint8("Link State ID Opaque Type", {
    name: "lsid_opaque_type",
    names: {
      1: "Traffic Engineering LSA",
      2: "Sycamore Optical Topology Descriptions",
      3: "grace-LSA",
      4: "Router Information (RI)",
      5: "L1VPN LSA",
      6: "Inter-AS-TE-v2 LSA",
      7: "OSPFv2 Extended Prefix Opaque LSA",
      8: "OSPFv2 Extended Link Opaque LSA",
      9: "TTZ LSA",
    },
  }),
  id: uint24("Link State ID Opaque ID", { name: "lsid.opaque_id" }),
  reserved: uint8("Link State ID TE-LSA Reserved", { name: "lsid_te_lsa.reserved" }),
  instance: uint16("Link State ID TE-LSA Instance", { name: "lsid_te_lsa.instance" }),
  isTrafficEngineering: bool("MPLS Traffic Engineering LSA", { name: "lsa.mpls" }),
  informationType: uint16("TLV Type", {
    name: "tlv_type.opaque",
    names: {
      1: "Router Informational Capabilities",
      2: "Router Functional Capabilities",
      3: "TE-MESH-GROUP TLV (IPv4)",
      4: "TE-MESH-GROUP TLV (IPv6)",
      5: "TE Node Capability Descriptor",
      6: "PCED",
      7: "OSPF Dynamic Hostname",
      8: "SR-Algorithm ",
      9: "SID/Label Range",
      10: "Node Admin Tag ",
      11: "S-BFD Discriminator",
      12: "Node MSD",
      14: "SR Local Block",
      15: "SRMS Preference",
      16: "Flexible Algorithm Definition",
    },
  }),
  capabilities: uint8("RI Options", { name: "ri.options", base: "hex" }),
  dynhostname: string("Dynamic Hostname"),
  unknown: bytes("Unknown TLV", { name: "tlv.unknown" }),
  grace: none("Grace TLV", { name: "v2.grace" }),
  period: uint32("Grace Period", { name: "v2.grace.period", unit: " seconds" }),
  reason: uint8("Restart Reason", {
    name: "v2.grace.reason",
    names: { 0: "Unknown", 1: "Software Restart", 2: "Software Reload/Upgrade", 3: "Processor Switchover" },
  }),
  restartAddress: ipv4("Restart IP", { name: "v2.grace.ip" }),
  pad_bytes: bytes("Pad Bytes"),
});
const te = defineFields("ospf.mpls", {
  routerid: ipv4("MPLS/TE Router ID"),
  linktype: uint8("MPLS/TE Link Type", { names: { 1: "Point-to-point", 2: "Multi-access" } }),
  linkid: ipv4("MPLS/TE Link ID"),
  local_addr: ipv4("MPLS/TE Local Interface Address"),
  remote_addr: ipv4("MPLS/TE Remote Interface Address"),
  te_metric: uint32("Traffic Engineering Metric"),
  link_max_bw: float("Link Max BW"),
  pri: float("Pri (or TE-Class)"),
  linkcolor: uint32("MPLS/TE Link Resource Class/Color", { base: "hex" }),
  group: uint32("MPLS/TE Group", { base: "hex" }),
  local_id: uint32("MPLS/TE Local Interface Index"),
  remote_id: uint32("MPLS/TE Remote Interface Index"),
});
const capabilities = defineFields("ospf.ri.options", {
  grc: flag("(GRC) Graceful Restart", 0x80, { states: ["Capable", "Not capable"] }),
  grh: flag("(GRH) Graceful Restart Helper", 0x40, { states: States.enabled }),
  srs: flag("Stub Router Support", 0x20, { states: States.yes }),
  tes: flag("(TES) Traffic Engineering", 0x10, { states: States.supported }),
  p2plan: flag("(P2PLAN) Point-to-point over LAN", 0x8, { states: ["Capable", "Not capable"] }),
  ete: flag("(ETE) Experimental TE", 0x4, { states: ["Capable", "Not capable"] }),
  host: flag("Host Router", 0x1, { states: ["Capable", "Not capable"] }),
});

export const opaqueFields: readonly FieldSet[] = [f, te, capabilities];

/** `describeType` gives what follows the number of a TLV's type. */
const tlvList = (kinds: TlvKinds, unknown: TlvList["unknown"], describeType: (type: number) => string): TlvList => ({
  format: TLV,
  header: [
    (cursor) => cursor.add(common.tlv_type).appendText(() => describeType(cursor.tvb.uint16(0))),
    common.tlv_length,
  ],
  kinds,
  unknown,
});

const addresses = (field: Field): Layout => [headline(field), untilEnd(headline(field, ", "))];

function addLinkType(cursor: Cursor): void {
  const type = cursor.read(te.linktype);
  cursor.tree.appendText(() => `: ${type} - ${nameOfValue(te.linktype, type) ?? "Unknown Link Type"}`);
}

const rate = (title: string): TlvKind => [
  title,
  ({ tree, tvb }) => {
    const describe = (): string => `${title}: ${bandwidth(tvb.float32(0))}`;
    tree.add(te.link_max_bw, tvb, 0).setText(describe);
    tree.setText(describe);
  },
];

function addUnreserved(cursor: Cursor): void {
  for (let priority = 0; priority < 8; priority++)
    cursor.add(te.pri).setText(() => `Pri (or TE-Class) ${priority}: ${bandwidth(cursor.tvb.float32(4 * priority))}`);
}

function addColors({ tree, tvb }: Cursor): void {
  const colors = tvb.uint32(0);
  const item = tree.appendText(() => `: ${hex(colors, 8)}`).add(te.linkcolor, tvb, 0);
  for (let group = 0; group < 32; group++)
    if ((colors >>> group) & 1) item.addValue(te.group, tvb, 0, 4, 2 ** group).setText(`Group ${group}`);
}

function addIdentifiers(cursor: Cursor): void {
  const ids = [cursor.read(te.local_id), cursor.read(te.remote_id)];
  cursor.tree.appendText(() => `: ${ids.map((id) => `${id} (${hex(id, 1)})`).join(" - ")}`);
}

const LINK_PARTS: TlvKinds = {
  1: ["Link Type", addLinkType],
  2: ["Link ID", headline(te.linkid)],
  3: ["Local Interface IP Address", addresses(te.local_addr)],
  4: ["Remote Interface IP Address", addresses(te.remote_addr)],
  5: ["Traffic Engineering Metric", headline(te.te_metric)],
  6: rate("Maximum Bandwidth"),
  7: rate("Maximum Reservable Bandwidth"),
  8: ["Unreserved Bandwidth", addUnreserved],
  9: ["Resource Class/Color", addColors],
  11: ["Link Local/Remote Identifier", addIdentifiers],
};

const assignment = (type: number): string =>
  type < 32_768 ? "(Assigned via Standards Action)" : type < 32_778 ? "(For Experimental Use)" : "(Not to be assigned)";

const LINK_LIST = tlvList(
  LINK_PARTS,
  (type) => [`Unknown Link sub-TLV: ${type} ${assignment(type)}`, remainder(common.tlv_value)],
  (type) => `: ${LINK_PARTS[type]?.[0] ?? `Unknown sub-TLV ${assignment(type)}`}`,
);

const ENGINEERING_TLVS: TlvKinds = {
  1: ["Router Address", headline(te.routerid)],
  2: ["Link Information", (cursor) => addTlvList(cursor, LINK_LIST, undefined)],
};
const unknownEngineering = (type: number): string => `Unknown LSA: ${type} ${assignment(type)}`;
const ENGINEERING_LIST = tlvList(
  ENGINEERING_TLVS,
  (type) => [unknownEngineering(type), remainder(common.tlv_value)],
  (type) => ` - ${ENGINEERING_TLVS[type]?.[0] ?? unknownEngineering(type)}`,
);

function addTrafficEngineering(cursor: Cursor): void {
  const { tree, tvb, offset, remaining } = cursor;
  const item = tree.addText(tvb, offset, remaining, "MPLS Traffic Engineering LSA");
  tree.addHidden(f.isTrafficEngineering, tvb, offset, 2, true);
  addTlvList(item.cursor(tvb, offset), ENGINEERING_LIST, undefined);
}

const INFORMATION_LIST: TlvList = {
  format: TLV,
  header: [f.informationType, common.tlv_length],
  kinds: {
    1: ["Router Informational Capabilities", bitmask(f.capabilities, capabilities)],
    7: ["OSPF Dynamic Hostname", f.dynhostname],
  },
  unknown: (type, length) => [
    `${nameOfValue(f.informationType, type) ?? "Unknown Opaque RI LSA TLV"}  (t=${type}, l=${length})`,
    f.unknown,
  ],
};

function addRouterInformation({ tree, tvb, offset, remaining }: Cursor): void {
  addTlvList(
    tree.addText(tvb, offset, remaining, "Opaque Router Information LSA").cursor(tvb, offset),
    INFORMATION_LIST,
    undefined,
  );
}

const GRACE_TLVS: Readonly<Record<number, readonly [name: string, field: Field] | undefined>> = {
  1: ["grace-LSA Grace Period", f.period],
  2: ["grace-LSA Restart Reason", f.reason],
  3: ["grace-LSA Restart IP", f.restartAddress],
};

function addGrace({ tree, tvb, offset }: Cursor): void {
  forEachTlv(tvb, offset, TLV, (type, { reportedLength: length }, whole) => {
    const [name = "Unknown grace-LSA TLV", field = undefined] = GRACE_TLVS[type] ?? [];
    const at = whole.sourceOffset - tvb.sourceOffset;
    const item = tree.add(f.grace, tvb, at, 4 + padded(length, 4));
    const cursor = item.cursor(tvb, at);
    cursor.add(common.tlv_type).setValueText(`${name} (${type})`);
    cursor.add(common.tlv_length);
    const value = field && item.add(field, tvb, at + 4, length);
    item.setText(() => value?.label ?? name);
    if (length % 4 !== 0) item.add(f.pad_bytes, tvb, at + 4 + length, padded(length, 4) - length);
  });
}

const BODIES: Layouts = { [TRAFFIC_ENGINEERING]: addTrafficEngineering, 3: addGrace, 4: addRouterInformation };

export function addOpaqueId(cursor: Cursor): void {
  if (cursor.read(f.type) === TRAFFIC_ENGINEERING) cursor.addEach(f.reserved, f.instance);
  else cursor.add(f.id, 3);
}

export function addOpaqueBody(cursor: Cursor): void {
  if (cursor.remaining === 0) return;
  const type = cursor.tvb.uint8(ID_OFFSET);
  const body = BODIES[type];
  if (body) addLayout(cursor, body, undefined);
  else
    cursor.tree.addExpertItem(
      common.unknownType,
      cursor.tvb,
      cursor.offset,
      cursor.remaining,
      `Unknown LSA Type ${type}`,
    );
}
