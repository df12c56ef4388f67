// Communities: plain (RFC 1997), extended (RFC 4360, 4577, 5668 and 9012) and large (RFC 8092).
import { formatEther, formatIPv4, hex, nameOfValue } from "@thresher/ftypes";
import {
  type Cursor,
  defineFields,
  ether,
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
  uint32,
  uint64,
} from "@thresher/proto-tree";
import { EIGRP_VALUES, eigrpFields, eigrpSubtype } from "./eigrp-communities.ts";
import { wideAsText } from "./routes.ts";

const EXTENDED_BYTES = 8;

const plain = defineFields("bgp.update.path_attribute", {
  communities: none("Communities"),
  community: none("Community"),
  community_as: uint16("Community AS"),
  community_value: uint16("Community value"),
  community_wellknown: uint32("Community Well-known", {
    base: "hex",
    names: {
      4294901760: "GRACEFUL_SHUTDOWN",
      4294901761: "ACCEPT_OWN",
      4294902426: "BLACKHOLE",
      4294967041: "NO_EXPORT",
      4294967042: "NO_ADVERTISE",
      4294967043: "NO_EXPORT_SUBCONFED",
      4294967044: "NOPEER",
    },
  }),
});
const fields = defineFields("bgp", {
  rate: float("Rate shaper", { name: "ext_com_flow.rate_limit" }),
  mobility: uint8("Flags", { name: "ext_com_evpn.mmac.flags", base: "hex" }),
  sticky: flag("Sticky/Static MAC", 0x1, { name: "ext_com_evpn.mmac.flags.sticky", states: States.yes }),
  moves: uint32("Sequence number", { name: "ext_com_evpn.mmac.seq" }),
  segmentTarget: ether("ES-Import Route Target", { name: "ext_com_evpn.esi.rt" }),
  large: string("Large communities", { name: "large_communities" }),
  administrator: uint32("Global Administrator", { name: "large_communities.ga" }),
  first: uint32("Local Data Part 1", { name: "large_communities.ldp1" }),
  second: uint32("Local Data Part 2", { name: "large_communities.ldp2" }),
  list: none("Carried extended communities", { name: "ext_communities" }),
  extended: none("Community", { name: "ext_community" }),
});
const e = defineFields("bgp.ext_com", {
  stype_ntr_opaque: uint8("Subtype (Non-transitive Opaque)", {
    base: "hex",
    names: { 1: "Cost", 0: "BGP Origin Validation state" },
  }),
  stype_tr_evpn: uint8("Subtype (EVPN)", {
    base: "hex",
    names: {
      0: "MAC Mobility",
      1: "ESI MPLS Label",
      2: "ES Import",
      3: "EVPN Router's MAC",
      4: "Layer 2 Attributes",
      5: "E-Tree",
      6: "DF Election",
      7: "I-SID",
      8: "ND",
      9: "Multicast Flags Extended Community",
      10: "EVI-RT Type 0 Extended Community",
      11: "EVI-RT Type 1 Extended Community",
      12: "EVI-RT Type 2 Extended Community",
      13: "EVI-RT Type 3 Extended Community",
      14: "EVPN Attachment Circuit",
    },
  }),
  type: uint8("Type", {
    base: "hex",
    names: {
      0: "Transitive 2-Octet AS-Specific",
      1: "Transitive IPv4-Address-Specific",
      2: "Transitive 4-Octet AS-Specific",
      3: "Transitive Opaque",
      4: "Transitive QoS Marking",
      5: "Transitive CoS Capability",
      6: "Transitive EVPN",
      7: "FlowSpec Transitive",
      8: "Transitive Flow spec redirect/mirror to IP next-hop",
      9: "Transitive FlowSpec Redirect to indirection-id",
      128: "Generic Transitive Experimental Use",
      129: "Generic Transitive Experimental Use Part 2",
      130: "Generic Transitive Experimental Use Part 3 ",
      136: "Transitive Experimental EIGRP",
      64: "Non-Transitive 2-Octet AS-Specific",
      65: "Non-Transitive IPv4-Address-Specific",
      66: "Non-Transitive 4-Octet AS-Specific",
      67: "Non-Transitive Opaque",
      68: "Non-Transitive QoS Marking",
    },
  }),
  type_auth: flag("IANA Authority", 0x80, {
    name: "type.auth",
    states: [
      "Allocated on Standard Action, Early Allocation or Experimental Basis",
      "Allocated on First Come First Serve Basis",
    ],
  }),
  type_tran: flag("Transitive across ASes", 0x40, { name: "type.tran", states: ["Non-transitive", "Transitive"] }),
  stype_tr_as2: uint8("Subtype (AS2)", {
    base: "hex",
    names: {
      2: "Route Target",
      3: "Route Origin",
      5: "OSPF Domain Identifier",
      8: "BGP Data Collection",
      9: "Source AS",
      10: "L2VPN Identifier",
      16: "Cisco VPN-Distinguisher",
    },
  }),
  stype_ntr_as2: uint8("Subtype (Non-transitive AS2)", {
    base: "hex",
    names: { 4: "Link Bandwidth", 128: "Virtual-Network Identifier" },
  }),
  stype_tr_IP4: uint8("Subtype (IPv4)", {
    base: "hex",
    names: {
      2: "Route Target",
      3: "Route Origin",
      5: "OSPF Domain Identifier",
      7: "OSPF Router ID",
      10: "L2VPN Identifier",
      11: "VRF Route Import",
      16: "Cisco VPN-Distinguisher",
      18: "Inter-area P2MP Segmented Next-Hop",
    },
  }),
  stype_tr_as4: uint8("Subtype (AS4)", {
    base: "hex",
    names: {
      2: "Route Target",
      3: "Route Origin",
      4: "Generic",
      8: "BGP Data Collection",
      5: "OSPF Domain Identifier",
      9: "Source AS",
      16: "Cisco VPN Identifier",
      19: "Route-Target Record",
    },
  }),
  stype_tr_opaque: uint8("Subtype (Opaque)", {
    base: "hex",
    names: { 1: "Cost", 6: "OSPF Route Type", 11: "Color", 12: "Encapsulation", 13: "Default Gateway" },
  }),
  stype_tr_exp: uint8("Subtype (Experimental)", {
    base: "hex",
    names: {
      0: "OSPF Route Type",
      1: "OSPF Router ID",
      4: "Security Group",
      5: "OSPF Domain Identifier",
      6: "Flow spec traffic-rate",
      7: "Flow spec traffic-action",
      8: "Flow spec redirect AS 2 bytes",
      9: "Flow spec traffic-remarking",
      10: "Layer2 Info",
      11: "E-Tree Info",
      132: "Tag",
      133: "Origin Sub-Cluster",
    },
  }),
  stype_unknown: uint8("Subtype", { base: "hex" }),
  value_as2: uint16("2-Octet AS"),
  value_an4: uint32("4-Octet AN"),
  value_IP4: ipv4("IPv4 address"),
  value_an2: uint16("2-Octet AN"),
  value_as4: uint32("4-Octet AS"),
  value_link_bw: float("Link bandwidth"),
  tunnel_type: uint16("Tunnel type", {
    names: {
      0: "Reserved",
      1: "L2TPv3 over IP",
      2: "GRE",
      3: "Transmit tunnel endpoint",
      4: "IPsec in Tunnel-mode",
      5: "IP in IP tunnel with IPsec Transport Mode",
      6: "MPLS-in-IP tunnel with IPsec Transport Mode",
      7: "IP in IP",
      8: "VXLAN Encapsulation",
      9: "NVGRE Encapsulation",
      10: "MPLS Encapsulation",
      11: "MPLS in GRE Encapsulation",
      12: "VxLAN GPE Encapsulation",
      13: "MPLS in UDP Encapsulation",
    },
  }),
  area: ipv4("Area ID", { name: "value_ospf_rtype.area" }),
  routeType: uint8("Route type", {
    name: "value_ospf_rtype.type",
    names: { 1: "Router", 2: "Network", 3: "Summary", 5: "External", 7: "NSSA External", 129: "MPLS-VPN Sham" },
  }),
  options: uint8("Options", { name: "value_ospf_rtype.options", base: "hex" }),
  metricType: flag("Metric type", 0x1, { name: "value_ospf_rtype.options.mt", states: ["Type-2", "Type-1"] }),
  value_ospf_rid: ipv4("Router ID"),
  value_raw: uint64("Raw Value", { base: "hex" }),
});

export const communityFields: readonly FieldSet[] = [plain, fields, e, ...eigrpFields];

export function addCommunities({ tree, tvb }: Cursor): void {
  const list = tree.appendText(": ").add(plain.communities, tvb, 0).appendText(": ");
  for (let at = 0; at < tvb.reportedLength; at += 4) {
    const system = tvb.uint16(at);
    const isWellKnown = system === 0 || system === 0xffff;
    const text = `${isWellKnown ? (nameOfValue(plain.community_wellknown, tvb.uint32(at)) ?? "Reserved") : `${system}:${tvb.uint16(at + 2)}`} `;
    if (isWellKnown) list.add(plain.community_wellknown, tvb, at);
    else
      list
        .add(plain.community, tvb, at, 4)
        .appendText(`: ${text}`)
        .cursor(tvb, at)
        .addEach(plain.community_as, plain.community_value);
    tree.appendText(text);
    list.appendText(text);
  }
}

export function addLargeCommunities({ tree, tvb }: Cursor): void {
  tree.appendText(":");
  for (let at = 0; at < tvb.reportedLength; at += 12) {
    const cursor = tree.addValue(fields.large, tvb, at, 12, "[ Null ]").cursor(tvb, at);
    const text = [fields.administrator, fields.first, fields.second].map((field) => cursor.read(field)).join(":");
    cursor.tree.setValueText(text);
    tree.appendText(` ${text}`);
  }
}

/** Adds the six bytes of a value, and returns their text. */
type Value = (cursor: Cursor) => string;

const narrowAs: Value = (cursor) => `${cursor.read(e.value_as2)}:${cursor.read(e.value_an4)}`;
const ipv4Specific: Value = (cursor) => `${formatIPv4(cursor.read(e.value_IP4))}:${cursor.read(e.value_an2)}`;
const wideAs: Value = (cursor) => `${wideAsText(cursor.read(e.value_as4))}:${cursor.read(e.value_an2)}`;
const rate =
  (field: Field<"float">): Value =>
  (cursor) =>
    `ASN ${cursor.read(e.value_as2)}, ${((cursor.read(field) * 8) / 1e6).toFixed(3)} Mbps`;
const tunnel: Value = (cursor) => nameOfValue(e.tunnel_type, cursor.skip(4).read(e.tunnel_type)) ?? "Unknown";
const routerId: Value = (cursor) => formatIPv4(cursor.read(e.value_ospf_rid));

const raw: Value = (cursor) => {
  const text = [2, 4, 6].map((at) => hex(cursor.tvb.uint16(at), 4)).join(" ");
  cursor.add(e.value_raw, 6).setValueText(text);
  return text;
};

const mobility: Value = (cursor) => {
  const isSticky = cursor.tvb.uint8(cursor.offset) & 1;
  cursor.addBitmask(fields.mobility, [fields.sticky], { summary: "none" });
  cursor.skip(1).add(fields.moves);
  return `${isSticky ? "Sticky" : "Movable"} MAC`;
};

const routeType: Value = (cursor) => {
  const area = formatIPv4(cursor.read(e.area));
  const type = nameOfValue(e.routeType, cursor.read(e.routeType)) ?? "Unknown";
  cursor
    .addBitmask(e.options, [e.metricType], { summary: "none" })
    .appendText(` (Metric: Type-${(cursor.tvb.uint8(7) & 1) + 1})`);
  return `Area: ${area}, Type: ${type}`;
};

/** By type: the field of its subtype, its usual value, and the subtypes that have another. */
const TYPES: Readonly<Record<number, readonly [Field<"uint8">, Value, Readonly<Record<number, Value>>?] | undefined>> =
  {
    0: [e.stype_tr_as2, narrowAs],
    1: [e.stype_tr_IP4, ipv4Specific],
    2: [e.stype_tr_as4, wideAs],
    3: [e.stype_tr_opaque, raw, { 6: routeType, 12: tunnel }],
    6: [
      e.stype_tr_evpn,
      raw,
      { 0x00: mobility, 0x02: (cursor) => `RT: ${formatEther(cursor.read(fields.segmentTarget))}` },
    ],
    64: [e.stype_ntr_as2, narrowAs, { 4: rate(e.value_link_bw) }],
    67: [e.stype_ntr_opaque, raw],
    128: [e.stype_tr_exp, raw, { 0: routeType, 1: routerId, 6: rate(fields.rate) }],
    136: [eigrpSubtype, raw, EIGRP_VALUES],
  };

export function addExtendedCommunities({ tree, tvb }: Cursor): void {
  const count = Math.floor(tvb.reportedLength / EXTENDED_BYTES);
  const list = tree.add(fields.list, tvb, 0).appendText(`: (${count} ${count === 1 ? "community" : "communities"})`);
  for (let at = 0; at < tvb.reportedLength; at += EXTENDED_BYTES) {
    const cursor = list.add(fields.extended, tvb, at, EXTENDED_BYTES).cursor(tvb.subset(at, EXTENDED_BYTES));
    const type = tvb.uint8(at);
    const [field = e.stype_unknown, usual = raw, others = undefined] = TYPES[type] ?? [];
    cursor.addBitmask(e.type, [e.type_auth, e.type_tran], { summary: "none" });
    const subtype = cursor.read(field);
    const value = (others?.[subtype] ?? usual)(cursor);
    const name =
      nameOfValue(field, subtype) ?? `Unknown ${TYPES[type] ? "" : `type ${hex(type, 2)} `}subtype ${hex(subtype, 2)}`;
    cursor.tree.setText(() => `${name}: ${value} [${nameOfValue(e.type, type) ?? "Unknown community"}]`);
  }
}
