import type { Packet } from "@thresher/epan";
import { hex, nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  ether,
  type Field,
  type FieldSet,
  flag,
  guid,
  States,
  string,
  uint8,
  uint16,
  uint24,
  uint32,
} from "@thresher/proto-tree";
import { addLayout, bitFields, bitmask, type Layouts, remainder } from "../toolkit/layout.ts";
import { BRIDGING_TLVS, bridgingFields, ETHERNET_TLVS, ethernetFields } from "./lldp-ieee.ts";
import { MEDIA_TLVS, mediaFields } from "./lldp-media.ts";

const fields = defineFields("lldp", {
  cisco: uint8("Cisco Subtype", {
    name: "cisco.subtype",
    base: "hex",
    names: {
      1: "4-wire Power-via-MDI (UPOE)",
      201: "ACI Port State",
      202: "ACI Node Role",
      203: "ACI Node ID",
      204: "ACI Spine Level",
      205: "ACI Pod ID",
      206: "ACI Fabric Name",
      207: "ACI Appliance Vector",
      208: "ACI Node IP",
      209: "ACI Port Role",
      210: "ACI Firmware Version",
      211: "ACI Infra VLAN",
      212: "ACI Serial Number",
      214: "ACI Model",
      215: "ACI Node Name",
      216: "ACI Port Mode",
      217: "ACI Authentication Cookie",
      218: "ACI APIC-Mode",
      219: "ACI Fabric ID",
    },
  }),
  fourWire: uint8("UPOE Capabilities", { name: "cisco.upoe", base: "hex" }),
  supported: flag("UPOE Supported", 0x1, { name: "cisco.upoe.supported", states: States.yes }),
  detects: flag("ALT-B Detection required", 0x2, { name: "cisco.upoe.altb_detection_required", states: States.yes }),
  desired: flag("PD Request Spare Pair PoE", 0x4, {
    name: "cisco.upoe.pd_altb_desired",
    states: ["Desired", "Not Desired"],
  }),
  enabled: flag("PSE Spare Pair PoE", 0x8, { name: "cisco.upoe.pse_altb_oper", states: States.enabled }),
  oui: uint24("Organization Unique Code", { name: "orgtlv.oui", base: "oui" }),
  unknown_subtype: uint8("Unknown Subtype"),
  unknown_subtype_content: bytes("Unknown Subtype Content", { name: "unknown_subtype.content" }),
  bridging: uint8("IEEE 802.1 Subtype", {
    name: "ieee.802_1.subtype",
    base: "hex",
    names: {
      1: "Port VLAN ID",
      2: "Port and Protocol VLAN ID",
      3: "VLAN Name",
      4: "Protocol Identity",
      5: "VID Usage Digest",
      6: "Management VID",
      7: "Link Aggregation",
      8: "Congestion Notification",
      9: "ETS Configuration",
      10: "ETS Recommendation",
      11: "Priority Flow Control Configuration",
      12: "Application Protocol",
      13: "EVB",
      14: "CDCP",
      15: "Port extension",
      16: "Application VLAN",
      17: "LRP ECP Discovery",
      18: "LRP TCP Discovery",
      19: "Congestion Isolation",
      20: "Topology Recognition",
    },
  }),
  ethernet: uint8("IEEE 802.3 Subtype", {
    name: "ieee.802_3.subtype",
    base: "hex",
    names: {
      1: "MAC/PHY Configuration/Status",
      2: "Power Via MDI",
      3: "Link Aggregation",
      4: "Maximum Frame Size",
      5: "EEE (Energy-Efficient Ethernet)",
      7: "IEEE 802.3br Additional Ethernet capabilities",
    },
  }),
  media: uint8("Media Subtype", {
    name: "media.subtype",
    base: "hex",
    names: {
      1: "Media Capabilities",
      2: "Network Policy",
      3: "Location Identification",
      4: "Extended Power-via-MDI",
      5: "Inventory - Hardware Revision",
      6: "Inventory - Firmware Revision",
      7: "Inventory - Software Revision",
      8: "Inventory - Serial Number",
      9: "Inventory - Manufacturer Name",
      10: "Inventory - Model Name",
      11: "Inventory - Asset ID",
    },
  }),
  iana: uint8("IANA Subtype", {
    name: "iana.subtype",
    base: "hex",
    names: { 1: "Manufacturer Usage Description URL" },
  }),
  iana_mudurl: string("Manufacturer Usage Description URL", { name: "iana.mudurl" }),
});

const delay = (nanoseconds: number): string => (nanoseconds === 0 ? "0 (unknown)" : `${nanoseconds}ns`);

const p = defineFields("lldp.profinet", {
  subtype: uint8("Subtype", {
    base: "hex",
    names: {
      1: "Measured Delay Values",
      2: "Port Status",
      3: "Alias",
      4: "MRP Port Status",
      5: "Chassis MAC",
      6: "PTCP Status",
      9: "TSN Domain",
      10: "TSN NME Management Address",
      11: "TSN NME Name UUID",
      12: "TSN NME Parameter UUID",
      13: "TSN Time Domain data",
    },
  }),
  port_rx_delay_local: uint32("Port RX Delay Local", { format: delay }),
  port_rx_delay_remote: uint32("Port RX Delay Remote", { format: delay }),
  port_tx_delay_local: uint32("Port TX Delay Local", { format: delay }),
  port_tx_delay_remote: uint32("Port TX Delay Remote", { format: delay }),
  cable_delay_local: uint32("Port Cable Delay Local", { format: delay }),
  rtc2_port_status: uint16("RTClass2 Port Status", {
    base: "hex",
    names: { 0: "OFF", 1: "SYNCDATA_LOADED", 2: "RTCLASS2_UP", 3: "Reserved" },
  }),
  rtc3_port_status: uint16("RTClass3 Port Status", {
    base: "hex",
    mask: 0x7,
    names: { 0: "OFF", 1: "reserved", 2: "RTCLASS3_UP", 3: "RTCLASS3_DOWN", 4: "RTCLASS3_RUN" },
  }),
  reserved: uint16("RTClass3_PortStatus.reserved", { name: "rtc3_port_status.reserved", base: "hex", mask: 0xff8 }),
  fragmentation: uint16("RTClass3_PortStatus.Fragmentation", {
    name: "rtc3_port_status.fragmentation",
    base: "hex",
    mask: 0x1000,
    names: { 0: "OFF", 1: "ON" },
  }),
  preamble: uint16("RTClass3_PortStatus.PreambleLength", {
    name: "rtc3_port_status.preambleLength",
    base: "hex",
    mask: 0x2000,
    names: { 0: "Seven octets", 1: "One octet" },
  }),
  mrp_domain_uuid: guid("MRP DomainUUID"),
  mrrt_port_status: uint16("MRRT PortStatus", { base: "hex", names: { 0: "OFF", 1: "MRRT_CONFIGURED", 2: "MRRT_UP" } }),
  cm_mac_add: ether("CMMacAdd"),
});

const PROFINET_TLVS: Layouts<Packet> = {
  1: [
    p.port_rx_delay_local,
    p.port_rx_delay_remote,
    p.port_tx_delay_local,
    p.port_tx_delay_remote,
    p.cable_delay_local,
  ],
  2: [
    p.rtc2_port_status,
    bitFields(2, [p.rtc3_port_status, p.reserved, p.fragmentation, p.preamble]),
    ({ tvb, offset }, packet) =>
      packet.info.append(
        () => `RTClass3 Port Status = ${nameOfValue(p.rtc3_port_status, tvb.uint16(offset - 2) & 7) ?? "Unknown"}`,
      ),
  ],
  4: [p.mrp_domain_uuid, p.mrrt_port_status],
  5: p.cm_mac_add,
};

interface Organization {
  /** As tshark has it, whatever the edition of the list of vendors. */
  readonly name: string;
  readonly subtype: Field<"uint8">;
  readonly tlvs: Layouts<Packet>;
}

const ORGANIZATIONS: Readonly<Record<number, Organization | undefined>> = {
  94: { name: "ICANN, IANA Department", subtype: fields.iana, tlvs: { 1: fields.iana_mudurl } },
  0x000142: {
    name: "Cisco Systems, Inc",
    subtype: fields.cisco,
    tlvs: {
      1: bitmask(fields.fourWire, [fields.supported, fields.detects, fields.desired, fields.enabled], {
        summary: "none",
      }),
    },
  },
  3791: { name: "PROFIBUS Nutzerorganisation e.V.", subtype: p.subtype, tlvs: PROFINET_TLVS },
  4623: { name: "Ieee 802.3", subtype: fields.ethernet, tlvs: ETHERNET_TLVS },
  4795: { name: "Telecommunications Industry Association TR-41 Committee", subtype: fields.media, tlvs: MEDIA_TLVS },
  32962: { name: "IEEE", subtype: fields.bridging, tlvs: BRIDGING_TLVS },
};

export const organizationFields: readonly FieldSet[] = [
  fields,
  p,
  ...bridgingFields,
  ...ethernetFields,
  ...mediaFields,
];

export function addOrganizationTlv(cursor: Cursor, packet: Packet): void {
  const oui = cursor.read(fields.oui);
  const organization = ORGANIZATIONS[oui];
  const subtype = cursor.read(organization?.subtype ?? fields.unknown_subtype);
  cursor.tree.setText(() =>
    organization
      ? `${organization.name} - ${nameOfValue(organization.subtype, subtype) ?? `Unknown subtype ${hex(subtype, 1)}`}`
      : `${packet.names.vendor(oui) ?? "Unknown"} - Unknown (${subtype})`,
  );
  addLayout(
    cursor,
    organization ? (organization.tlvs[subtype] ?? []) : remainder(fields.unknown_subtype_content),
    packet,
  );
}
