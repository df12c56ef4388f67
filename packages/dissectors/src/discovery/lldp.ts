// The Link Layer Discovery Protocol, IEEE 802.1AB.
import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { escapeText, formatEther, formatHex, hex, nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  ether,
  expert,
  type Field,
  flag,
  ipv4,
  ipv6,
  oid,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import { ADDRESS_FAMILY_NAMES } from "../toolkit/address-families.ts";
import { formatNamedOid } from "../toolkit/asn1/index.ts";
import { addLayout, bitmask, type Layout } from "../toolkit/layout.ts";
import { ipv4Text, ipv6Text, labelText } from "../toolkit/value-text.ts";
import { addOrganizationTlv, organizationFields } from "./lldp-organizations.ts";

const END = 0;
const IPV4 = 1;
const IPV6 = 2;
/** The three TLVs that start each message, in their order. */
const MANDATORY = ["Chassis ID", "Port ID", "Time-To-Live"];

const fields = defineFields("lldp", {
  type: uint16("TLV Type", {
    name: "tlv.type",
    mask: 0xfe00,
    names: {
      0: "End of LLDPDU",
      1: "Chassis Id",
      2: "Port Id",
      3: "Time to Live",
      4: "Port Description",
      5: "System Name",
      6: "System Description",
      7: "System Capabilities",
      8: "Management Address",
      127: "Organization Specific",
    },
  }),
  length: uint16("TLV Length", { name: "tlv.len", mask: 0x1ff }),
  family: uint8("Network Address family", { name: "network_address.subtype", names: ADDRESS_FAMILY_NAMES }),
  time_to_live: uint16("Seconds"),
  portDescription: string("Port Description", { name: "port.desc" }),
  systemName: string("System Name", { name: "tlv.system.name" }),
  systemDescription: string("System Description", { name: "tlv.system.desc" }),
  capabilities: uint16("Capabilities", { name: "tlv.system_cap", base: "hex" }),
  enabled: uint16("Enabled Capabilities", { name: "tlv.enable_system_cap", base: "hex" }),
  bad_type: expert("warning", "malformed", "Incorrect type"),
});
const chassis = defineFields("lldp.chassis", {
  subtype: uint8("Chassis Id Subtype", {
    names: {
      0: "Reserved",
      1: "Chassis component",
      2: "Interface alias",
      3: "Port component",
      4: "MAC address",
      5: "Network address",
      6: "Interface name",
      7: "Locally assigned",
    },
  }),
  id: bytes("Chassis Id"),
  mac: ether("Chassis Id", { name: "id.mac" }),
  ip4: ipv4("Chassis Id", { name: "id.ip4" }),
  ip6: ipv6("Chassis Id", { name: "id.ip6" }),
});
const port = defineFields("lldp.port", {
  subtype: uint8("Port Id Subtype", {
    names: {
      0: "Reserved",
      1: "Interface alias",
      2: "Port component",
      3: "MAC address",
      4: "Network address",
      5: "Interface name",
      6: "Agent circuit Id",
      7: "Locally assigned",
    },
  }),
  id: string("Port Id"),
  mac: ether("Port Id", { name: "id.mac" }),
  ip4: ipv4("Port Id", { name: "id.ip4" }),
  ip6: ipv6("Port Id", { name: "id.ip6" }),
});
const management = defineFields("lldp.mgn", {
  length: uint8("Address String Length", { name: "address.len" }),
  family: uint8("Address Subtype", { name: "address.subtype", names: ADDRESS_FAMILY_NAMES }),
  ip4: ipv4("Management Address", { name: "addr.ip4" }),
  ip6: ipv6("Management Address", { name: "addr.ip6" }),
  other: bytes("Management Address", { name: "addr.hex" }),
  numbering: uint8("Interface Subtype", {
    name: "interface.subtype",
    names: { 1: "Unknown", 2: "ifIndex", 3: "System port number" },
  }),
  interface: uint32("Interface Number", { name: "interface.number" }),
  oidLength: uint8("OID String Length", { name: "obj.len" }),
  oid: oid("Object Identifier", { name: "obj.id", format: formatNamedOid }),
});

const CAPABILITIES = {
  other: "Other",
  repeater: "Repeater",
  bridge: "Bridge",
  wlan_access_pt: "WLAN access point",
  router: "Router",
  telephone: "Telephone",
  docsis_cable_device: "DOCSIS cable device",
  station_only: "Station only",
};
const [offered, enabled] = ["system_cap", "enable_system_cap"].map((set) =>
  defineFields(
    `lldp.tlv.${set}`,
    Object.fromEntries(
      Object.entries(CAPABILITIES).map(([name, title], bit) => [
        name,
        flag(title, 1 << bit, { bits: 16, states: ["Capable", "Not capable"] }),
      ]),
    ),
  ),
);

interface IdKind {
  readonly title: string;
  readonly fields: typeof chassis | typeof port;
  /** By subtype, from 1: its abbreviation in the summary. */
  readonly subtypes: readonly string[];
}

/** Chassis and port are named in the same ways, under different numbers. */
function addId({ title, fields: own, subtypes }: IdKind, cursor: Cursor, packet: Packet): void {
  const { tree, tvb } = cursor;
  const subtype = cursor.read(own.subtype);
  const form = subtypes[subtype - 1];
  const family = form === "NA" ? cursor.read(fields.family) : 0;
  const at = cursor.offset;
  const field = form === "MA" ? own.mac : family === IPV4 ? own.ip4 : family === IPV6 ? own.ip6 : own.id;
  cursor.add(field);
  const describe = (): string => {
    if (field === own.mac) return formatEther(tvb.bytes(at, 6));
    if (field !== own.id) return family === IPV4 ? ipv4Text(tvb, at) : ipv6Text(tvb, at);
    if (form === "PC" || form === "NA") return formatHex(tvb.bytes(at));
    return form === undefined ? "Reserved" : escapeText(tvb.string(at, tvb.reportedRemaining(at)));
  };
  tree.setText(() => `${title} Subtype = ${nameOfValue(own.subtype, subtype) ?? "Reserved"}, Id: ${describe()}`);
  packet.info.append(() => `${form ?? "Reserved"}/${describe()} `);
}

const CHASSIS_ID: IdKind = { title: "Chassis", fields: chassis, subtypes: ["CC", "IA", "PC", "MA", "NA", "IN", "LA"] };
const PORT_ID: IdKind = { title: "Port", fields: port, subtypes: ["IA", "PC", "MA", "NA", "IN", "AC", "LA"] };

function addTimeToLive(cursor: Cursor, packet: Packet): void {
  const seconds = cursor.read(fields.time_to_live);
  cursor.tree.setText(() => `Time To Live = ${seconds} sec`);
  packet.info.append(`${seconds} `);
}

const text =
  (field: Field, abbreviation?: string): Layout<Packet> =>
  (cursor, packet) => {
    cursor.add(field);
    cursor.tree.setText(() => `${field.title} = ${labelText(cursor.tvb)}`);
    if (abbreviation) packet.info.append(() => `${abbreviation}=${labelText(cursor.tvb)} `);
  };

function addManagementAddress(cursor: Cursor): void {
  cursor.tree.setText("Management Address");
  const length = cursor.read(management.length) - 1;
  const family = cursor.read(management.family);
  cursor.add(
    family === IPV4 ? management.ip4 : family === IPV6 ? management.ip6 : management.other,
    family === IPV4 || family === IPV6 ? undefined : length,
  );
  cursor.offset = 2 + length;
  const oidLength = cursor.addEach(management.numbering, management.interface).read(management.oidLength);
  if (oidLength > 0) cursor.add(management.oid, oidLength);
}

const TLVS: Readonly<Record<number, Layout<Packet> | undefined>> = {
  [END]: ({ tree }) => tree.setText("End of LLDPDU"),
  1: (cursor, packet) => addId(CHASSIS_ID, cursor, packet),
  2: (cursor, packet) => addId(PORT_ID, cursor, packet),
  3: addTimeToLive,
  4: text(fields.portDescription),
  5: text(fields.systemName, "SysN"),
  6: text(fields.systemDescription, "SysD"),
  7: [
    ({ tree }) => tree.setText("Capabilities"),
    bitmask(fields.capabilities, offered, { summary: "none" }),
    bitmask(fields.enabled, enabled, { summary: "none" }),
  ],
  8: addManagementAddress,
  127: addOrganizationTlv,
};

export const lldp: Protocol = defineProtocol({
  name: "lldp",
  title: "Link Layer Discovery Protocol",
  fields: [fields, chassis, port, management, offered, enabled, ...organizationFields],
  on: { ethertype: [0x88cc, 0x8942] },
  dissect(tvb, packet, parent) {
    packet.setProtocol("LLDP");
    const tree = parent.addProtocol(lldp, tvb);
    let offset = 0;
    for (let index = 0; offset < tvb.reportedLength; index++) {
      const type = tvb.uint8(offset) >> 1;
      const whole = tvb.subset(offset, 2 + (tvb.uint16(offset) & 0x1ff));
      if (index < MANDATORY.length && type !== index + 1) {
        tree.addExpertItem(
          fields.bad_type,
          whole,
          0,
          whole.reportedLength - 2,
          `Invalid ${MANDATORY[index]} (${hex(type, 2)}), expected (${hex(index + 1, 2)})`,
        );
        packet.info.set(`Invalid ${MANDATORY[index]} TLV`);
        return tvb.capturedLength;
      }
      const item = tree
        .addText(whole, 0, whole.reportedLength, "Unknown TLV")
        .addFlags([fields.type, fields.length], whole, 0, 2);
      addLayout(item.cursor(whole.from(2)), TLVS[type] ?? [], packet);
      // tshark leaves the last TLV, and the byte before it, to the link's trailer.
      if (type === END) return offset - 1;
      if (index >= MANDATORY.length && type <= MANDATORY.length) {
        packet.info.set(`Duplicate ${MANDATORY[type - 1]} TLV`);
        return offset - 1;
      }
      offset += whole.reportedLength;
    }

    return offset;
  },
});
