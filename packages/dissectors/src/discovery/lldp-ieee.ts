import type { ValueNames } from "@thresher/ftypes";

// The LLDP extensions of IEEE 802.1Q annex D and IEEE 802.3 clause 79.
import {
  bytes,
  type Cursor,
  defineFields,
  expert,
  type FieldSet,
  flag,
  States,
  stringz,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";

import { bitFields, bitmask, type Layouts, lengthPrefixed, nested, optional, untilEnd } from "../toolkit/layout.ts";
import { describePowerSource } from "./lldp-media.ts";
import { FOUR_PAIR_POWER, fourPairFields } from "./lldp-power.ts";

const PLAIN = { summary: "none" } as const;
const CAPABLE = ["Capable", "Not capable"] as const;
const CLASSES = [0, 1, 2, 3, 4, 5, 6, 7];
const SELECTION_ALGORITHMS: ValueNames = {
  0: "Strict Priority",
  1: "Credit-Based Shaper",
  2: "Enhanced Transmission Selection",
  255: "Vendor Specific Algorithm",
};
const APPLICATIONS: Readonly<Record<number, string>> = { 3260: "iSCSI", 35078: "FCoE", 35092: "FiP", 35093: "RoCE" };

const b = defineFields("lldp.ieee.802_1", {
  port_vlan_id: uint16("Port VLAN Identifier", { name: "port_vlan.id", base: "dec-hex" }),
  vlanFlags: uint8("Flags", { name: "port_and_vlan_id_flag", base: "hex" }),
  vlanSupported: flag("Port and Protocol VLAN", 0x2, {
    name: "port_and_vlan_id_flag.supported",
    states: States.supported,
  }),
  vlanEnabled: flag("Port and Protocol VLAN", 0x4, { name: "port_and_vlan_id_flag.enabled", states: States.enabled }),
  port_proto_vlan_id: uint16("Port and Protocol VLAN Identifier", { name: "port_proto_vlan.id", base: "dec-hex" }),
  vlan_id: uint16("VLAN Identifier", { name: "vlan.id", base: "dec-hex" }),
  vlan_name_len: uint8("VLAN Name Length", { name: "vlan.name_len" }),
  vlan_name: stringz("VLAN Name", { name: "vlan.name" }),
  proto_id_length: uint8("Protocol Identity Length", { name: "proto.id_length" }),
  proto_id: bytes("Protocol Identity", { name: "proto.id" }),
  aggregation_status: uint8("Aggregation Status", { base: "hex" }),
  canAggregate: flag("Aggregation Capability", 0x1, { name: "aggregation_status.cap", states: States.yes }),
  isAggregated: flag("Aggregation Status", 0x2, { name: "aggregation_status.enabled", states: States.enabled }),
  portType: uint8("Aggregation Status", {
    name: "aggregation_status.porttype",
    mask: 0xc,
    names: { 0: "Not specified", 1: "From aggregation port", 2: "From aggregator", 3: "From single-port aggregator" },
  }),
  aggregated_port_id: uint32("Aggregated Port Id"),
});

const d = defineFields("lldp.dcbx", {
  willing: flag("Willing", 0x80, { name: "ieee.willing", states: States.yes }),
  bypass: flag("MACsec Bypass Capability", 0x40, { name: "ieee.pfc.mbc", states: ["Capable", "Not capable"] }),
  flowClasses: uint8("Max PFC Enabled Traffic Classes", { name: "ieee.pfc.numtcs", mask: 0xf }),
  shaper: flag("Credit-Based Shaper", 0x40, { name: "ieee.ets.cbs", states: States.supported }),
  maxClasses: uint8("Maximum Number of Traffic Classes", {
    name: "ieee.ets.maxtcs",
    mask: 0x7,
    format: (count) => `${count || 8} (0x${count})`,
  }),
  reserved: uint8("Reserved", { name: "feature.pg.reserved", base: "hex", mask: 0xfe }),
  applicationReserved: uint8("Reserved", { name: "ieee.app.reserved", base: "hex" }),
  priority: uint8("Application Priority", { name: "ieee.app.prio", mask: 0xe0 }),
  selector: uint8("Application Selector", {
    name: "iee.app.sf",
    mask: 0x7,
    names: {
      0: "Reserved",
      1: "Default or Ethertype",
      2: "Port over TCP/SCTP",
      3: "Port over UDP/DCCP",
      4: "Port over TCP/SCTP/UDP/DCCP",
      5: "Reserved",
      6: "Reserved",
      7: "Reserved",
    },
  }),
  protocol: uint16("Application Protocol Id", { name: "feature.app.proto", base: "hex" }),
});

const perClass = (prefix: string, define: (index: number) => FieldSet[string], family = "dcbx"): FieldSet =>
  defineFields(`lldp.${family}`, Object.fromEntries(CLASSES.map((index) => [prefix + index, define(index)])));
const flowControl = perClass("feature.pfc.prio", (i) =>
  flag(`PFC for Priority ${i}`, 1 << i, { states: States.enabled }),
);
const groups = perClass("feature.pg.pgid_prio", (i) => uint16(`PGID for Prio ${i}`, { mask: 0xf000 >> (4 * (i & 3)) }));
const bandwidths = perClass("feature.pg.per", (i) => uint8(`Bandwidth for PGID ${i}`));
const algorithms = perClass("ieee.ets.tsa", (i) =>
  uint8(`TSA for Traffic Class ${i}`, { names: SELECTION_ALGORITHMS }),
);
const notifying = perClass(
  "cnpv.prio",
  (i) => flag(`Priority ${i} CNPV Capability`, 1 << i, { states: States.enabled }),
  "ieee.802_1qau",
);
const ready = perClass(
  "ready.prio",
  (i) => flag(`Priority ${i} Ready Indicator`, 1 << i, { states: States.set }),
  "ieee.802_1qau",
);
const TRANSMISSION_TABLES = [
  bitFields(2, Object.values(groups).slice(0, 4)),
  bitFields(2, Object.values(groups).slice(4)),
  Object.values(bandwidths),
  Object.values(algorithms),
];

function addApplication(cursor: Cursor): void {
  const name = APPLICATIONS[cursor.tvb.uint16(cursor.offset + 1)] ?? "Unknown";
  nested(`${name} Application`, 3, [bitFields(1, [d.priority, d.selector]), d.protocol])(cursor, undefined);
}

export const bridgingFields: readonly FieldSet[] = [
  b,
  d,
  flowControl,
  groups,
  bandwidths,
  algorithms,
  notifying,
  ready,
];
export const BRIDGING_TLVS: Layouts = {
  1: b.port_vlan_id,
  2: [bitmask(b.vlanFlags, [b.vlanSupported, b.vlanEnabled], PLAIN), b.port_proto_vlan_id],
  3: [b.vlan_id, lengthPrefixed(b.vlan_name_len, b.vlan_name)],
  4: lengthPrefixed(b.proto_id_length, b.proto_id),
  7: [bitmask(b.aggregation_status, [b.canAggregate, b.isAggregated, b.portType], PLAIN), b.aggregated_port_id],
  8: [bitFields(1, notifying), bitFields(1, ready)],
  9: [bitFields(1, [d.willing, d.shaper, d.maxClasses]), TRANSMISSION_TABLES],
  10: [d.reserved, TRANSMISSION_TABLES],
  11: [bitFields(1, [d.willing, d.bypass, d.flowClasses]), bitFields(1, flowControl)],
  12: [d.applicationReserved, untilEnd(addApplication)],
};

const watts = (tenths: number): string => `${Math.floor(tenths / 10)}.${tenths % 10}. Watt`;

const e = defineFields("lldp.ieee.802_3", {
  negotiation: uint8("Auto-Negotiation Support/Status", { name: "mac_phy_auto_neg_status", base: "hex" }),
  canNegotiate: flag("Auto-Negotiation", 0x1, { name: "mac_phy_auto_neg_status.supported", states: States.supported }),
  negotiates: flag("Auto-Negotiation", 0x2, { name: "mac_phy_auto_neg_status.enabled", states: States.enabled }),
  advertised: uint16("PMD Auto-Negotiation Advertised Capability", {
    name: "pmd_auto_neg_advertised_caps",
    base: "hex",
  }),
  pmd_mau_type: uint16("Operational MAU Type", {
    base: "hex",
    names: {
      0: "other or unknown",
      1: "AUI - no internal MAU, view from AUI",
      2: "10Base5 - thick coax MAU",
      3: "Foirl - FOIRL MAU",
      4: "10Base2 - thin coax MAU",
      5: "10BaseT - UTP MAU",
      6: "10BaseFP - passive fiber MAU",
      7: "10BaseFB - sync fiber MAU",
      8: "10BaseFL - async fiber MAU",
      9: "10Broad36 - broadband DTE MAU",
      10: "10BaseTHD - UTP MAU, half duplex mode",
      11: "10BaseTFD - UTP MAU, full duplex mode",
      12: "10BaseFLHD - async fiber MAU, half duplex mode",
      13: "10BaseFLDF - async fiber MAU, full duplex mode",
      14: "10BaseT4 - 4 pair category 3 UTP",
      15: "100BaseTXHD - 2 pair category 5 UTP, half duplex mode",
      16: "100BaseTXFD - 2 pair category 5 UTP, full duplex mode",
      17: "100BaseFXHD - X fiber over PMT, half duplex mode",
      18: "100BaseFXFD - X fiber over PMT, full duplex mode",
      19: "100BaseT2HD - 2 pair category 3 UTP, half duplex mode",
      20: "100BaseT2DF - 2 pair category 3 UTP, full duplex mode",
      21: "1000BaseXHD - PCS/PMA, unknown PMD, half duplex mode",
      22: "1000BaseXFD - PCS/PMA, unknown PMD, full duplex mode",
      23: "1000BaseLXHD - Fiber over long-wavelength laser, half duplex mode",
      24: "1000BaseLXFD - Fiber over long-wavelength laser, full duplex mode",
      25: "1000BaseSXHD - Fiber over short-wavelength laser, half duplex mode",
      26: "1000BaseSXFD - Fiber over short-wavelength laser, full duplex mode",
      27: "1000BaseCXHD - Copper over 150-Ohm balanced cable, half duplex mode",
      28: "1000BaseCXFD - Copper over 150-Ohm balanced cable, full duplex mode",
      29: "1000BaseTHD - Four-pair Category 5 UTP, half duplex mode",
      30: "1000BaseTFD - Four-pair Category 5 UTP, full duplex mode",
      31: "10GigBaseX - X PCS/PMA, unknown PMD.",
      32: "10GigBaseLX4 - X fiber over WWDM optics",
      33: "10GigBaseR - R PCS/PMA, unknown PMD.",
      34: "10GigBaseER - R fiber over 1550 nm optics",
      35: "10GigBaseLR - R fiber over 1310 nm optics",
      36: "10GigBaseSR - R fiber over 850 nm optics",
      37: "10GigBaseW - W PCS/PMA, unknown PMD.",
      38: "10GigBaseEW - W fiber over 1550 nm optics",
      39: "10GigBaseLW - W fiber over 1310 nm optics",
      40: "10GigBaseSW - W fiber over 850 nm optics",
      41: "10GBASE-CX4 - X copper over 8 pair 100-Ohm balanced cable",
      42: "2BASE-TL - Voice grade UTP copper, up to 2700m, optional PAF",
      43: "10PASS-TS - Voice grade UTP copper, up to 750m, optional PAF",
      44: "100BASE-BX10D - One single-mode fiber OLT, long wavelength, 10km",
      45: "100BASE-BX10U - One single-mode fiber ONU, long wavelength, 10km",
      46: "100BASE-LX10 - One single-mode fiber ONU, long wavelength, 10km",
      47: "1000BASE-BX10D - One single-mode fiber OLT, long wavelength, 10km",
      48: "1000BASE-BX10U - One single-mode fiber ONU, long wavelength, 10km",
      49: "1000BASE-LX10 - Two sigle-mode fiber, long wavelength, 10km",
      50: "1000BASE-PX10D - One single-mode fiber EPON OLT, 10km",
      51: "1000BASE-PX10U - One single-mode fiber EPON ONU, 10km",
      52: "1000BASE-PX20D - One single-mode fiber EPON OLT, 20km",
      53: "1000BASE-PX20U - One single-mode fiber EPON ONU, 20km",
    },
  }),
  power: uint8("MDI Power Support", { name: "mdi_power_support", base: "hex" }),
  portClass: flag("Port Class", 0x1, { name: "mdi_power_support.port_class", states: ["PSE", "PD"] }),
  canPower: flag("PSE MDI Power", 0x2, { name: "mdi_power_support.supported", states: States.supported }),
  powers: flag("PSE MDI Power", 0x4, { name: "mdi_power_support.enabled", states: States.enabled }),
  choosesPairs: flag("PSE Pairs Control Ability", 0x8, { name: "mdi_power_support.pse_pairs", states: States.yes }),
  mdi_pse_pair: uint8("PSE Power Pair"),
  mdi_power_class: uint8("Power Class", { names: { 1: "0", 2: "1", 3: "2", 4: "3", 5: "4" } }),
  mdi_power_type: uint8("Power Type", {
    mask: 0xc0,
    names: { 0: "Type 2 PSE Device", 1: "Type 2 PD Device", 2: "Type 1 PSE Device", 3: "Type 1 PD Device" },
  }),
  mdi_power_source: uint8("Power Source", { mask: 0x30 }),
  mdi_power_priority: uint8("Power Priority", {
    mask: 0xf,
    names: { 0: "Unknown", 1: "Critical", 2: "High", 3: "Low" },
  }),
  mdi_pde_requested: uint16("PD Requested Power Value", { format: watts }),
  mdi_pse_allocated: uint16("PSE Allocated Power Value", { format: watts }),
  aggregation_status: uint8("Aggregation Status", { base: "hex" }),
  canAggregate: flag("Aggregation Capability", 0x1, { name: "aggregation_status.cap", states: States.yes }),
  isAggregated: flag("Aggregation Status", 0x2, { name: "aggregation_status.enabled", states: States.enabled }),
  aggregated_port_id: uint32("Aggregated Port Id"),
  max_frame_size: uint16("Maximum Frame Size"),
  eee_transmit: uint16("Transmit", { name: "eee.transmit" }),
  eee_receive: uint16("Receive", { name: "eee.receive" }),
  eee_fallback_receive: uint16("Fallback Receive", { name: "eee.fallback_receive" }),
  eee_echo_transmit: uint16("Echo Transmit", { name: "eee.echo_transmit" }),
  eee_echo_receive: uint16("Echo Receive", { name: "eee.echo_receive" }),
});
const notes = defineFields("lldp", {
  tlv_deprecated: expert("warning", "protocol", "TLV has been deprecated"),
});

/** From the least significant bit up. */
const MEDIA_TYPES = Object.entries({
  "1000base_tfd": "1000BASE-T (full duplex mode)",
  "1000base_t": "1000BASE-T (half duplex mode)",
  "1000base_xfd": "1000BASE-X (-LX, -SX, -CX full duplex mode)",
  "1000base_x": "1000BASE-X (-LX, -SX, -CX half duplex mode)",
  fdx_bpause: "Asymmetric and Symmetric PAUSE (for full-duplex links)",
  fdx_spause: "Symmetric PAUSE (for full-duplex links)",
  fdx_apause: "Asymmetric PAUSE (for full-duplex links)",
  fdx_pause: "PAUSE (for full-duplex links)",
  "100base_t2fd": "100BASE-T2 (full duplex mode)",
  "100base_t2": "100BASE-T2 (half duplex mode)",
  "100base_txfd": "100BASE-TX (full duplex mode)",
  "100base_tx": "100BASE-TX (half duplex mode)",
  "100base_t4": "100BASE-T4",
  "10base_tfd": "10BASE-T (full duplex mode)",
  "10base_t": "10BASE-T (half duplex mode)",
  other: "Other or unknown",
});
const mediaTypes = (suffix: string, maskOf: (index: number) => number): FieldSet =>
  defineFields(
    `${e.advertised.name}${suffix}`,
    Object.fromEntries(
      MEDIA_TYPES.map(([name, title], index) => [name, flag(title, maskOf(index), { bits: 16, states: CAPABLE })]),
    ),
  );
const advertised = mediaTypes("", (index) => 1 << index);
// Many devices send these bits in the wrong order, so both readings are shown.
const reversed = mediaTypes("_inv", (index) => 0x8000 >> index);

function addPowerKind(cursor: Cursor): void {
  const { tree, tvb, offset } = cursor;
  const bits = tvb.uint8(offset);
  tree.add(e.mdi_power_type, tvb, offset);
  tree.add(e.mdi_power_source, tvb, offset).appendText(` ${describePowerSource((bits & 0x40) !== 0, (bits >> 4) & 3)}`);
  cursor.add(e.mdi_power_priority);
}

export const ethernetFields: readonly FieldSet[] = [e, notes, advertised, reversed, ...fourPairFields];
export const ETHERNET_TLVS: Layouts = {
  1: [
    bitmask(e.negotiation, [e.canNegotiate, e.negotiates], PLAIN),
    bitmask(e.advertised, advertised, PLAIN),
    (cursor) => cursor.skip(-2),
    nested("Same in inverse (wrong) bitorder", 2, bitFields(2, reversed)),
    e.pmd_mau_type,
  ],
  2: [
    bitmask(e.power, [e.portClass, e.canPower, e.powers, e.choosesPairs], PLAIN),
    e.mdi_pse_pair,
    e.mdi_power_class,
    optional([addPowerKind, e.mdi_pde_requested, e.mdi_pse_allocated], FOUR_PAIR_POWER),
  ],
  3: [
    ({ tree }) => (tree.children.at(-1) ?? tree).addExpert(notes.tlv_deprecated),
    bitmask(e.aggregation_status, [e.canAggregate, e.isAggregated], PLAIN),
    e.aggregated_port_id,
  ],
  4: e.max_frame_size,
  5: [e.eee_transmit, e.eee_receive, e.eee_fallback_receive, e.eee_echo_transmit, e.eee_echo_receive],
};
