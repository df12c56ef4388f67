import { nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  type Field,
  type FieldSet,
  flag,
  ipv4,
  States,
  string,
  stringz,
  uint8,
  uint16,
  uint24,
  uint32,
} from "@thresher/proto-tree";
import { ENTERPRISE_NAMES } from "../toolkit/enterprises.ts";
import type { DhcpMessage } from "./message.ts";
import { type OptionReader, single } from "./simple-options.ts";

const BROADBAND_FORUM = 3561;
const END = 255;

const agent = defineFields("dhcp.option.agent_information_option", {
  suboption: uint8("Option 82 Suboption", {
    names: {
      0: "Padding",
      1: "Agent Circuit ID",
      2: "Agent Remote ID",
      3: "Reserved",
      4: "DOCSIS Device Class",
      5: "Link selection",
      6: "Subscriber ID",
      7: "RADIUS Attributes",
      8: "Authentication",
      9: "Vendor-Specific Information",
      10: "Flags",
      11: "Server ID Override",
      12: "Relay Agent Identifier",
      13: "Access Technology Type",
      14: "Access Network Name",
      15: "Access Point Name",
      16: "Access Point BSSID",
      17: "Access Network Operator ID",
      18: "Access Network Operator Realm",
      19: "Source Port",
      150: "Link selection (Cisco proprietary)",
      151: "VRF name/VPN ID",
      152: "Server ID Override (Cisco proprietary)",
    },
  }),
  value: bytes("Value"),
  agent_circuit_id: bytes("Agent Circuit ID"),
  agent_remote_id: bytes("Agent Remote ID"),
  docsis_device_class: uint32("DOCSIS Device Class", { base: "hex" }),
  link_selection: ipv4("Link selection"),
  subscriber_id: stringz("Subscriber ID"),
  radius_attributes: bytes("RADIUS Attributes"),
  authentication: bytes("Authentication"),
  flags: uint8("Flags", { base: "hex" }),
  server_id_override: ipv4("Server ID Override"),
  link_selection_cisco: ipv4("Link selection (Cisco proprietary)"),
  vrf_name: string("VRF name"),
  server_id_override_cisco: ipv4("Server ID Override (Cisco proprietary)"),
  vi_enterprise: uint32("Enterprise", { name: "vi.enterprise", names: ENTERPRISE_NAMES }),
  vi_data_length: uint8("Data Length", { name: "vi.data_length" }),
});
const pxe = defineFields("dhcp.option.vendor.pxeclient", {
  suboption: uint8("Option 43 Suboption", {
    names: {
      0: "Padding",
      1: "PXE mtftp IP",
      2: "PXE mtftp client port",
      3: "PXE mtftp server port",
      4: "PXE mtftp timeout",
      5: "PXE mtftp delay",
      6: "PXE discovery control",
      7: "PXE multicast address",
      8: "PXE boot servers",
      9: "PXE boot menu",
      10: "PXE menu prompt",
      11: "PXE multicast address alloc",
      12: "PXE credential types",
      71: "PXE boot item",
      179: "PXE LCM Server",
      180: "PXE LCM Domain",
      181: "PXE LCM NIC option 0",
      190: "PXE LCM Workgroup",
      191: "PXE Discovery",
      192: "PXE Configured",
      193: "PXE LCM version",
      194: "PXE LCM Serial Number",
      255: "PXE End",
    },
  }),
  end: uint8("PXE Client End"),
  mtftp_ip: ipv4("mtftp IP"),
  mtftp_client_port: uint16("mtftp client port"),
  mtftp_server_port: uint16("mtftp server port"),
  mtftp_timeout: uint8("mtftp timeout"),
  mtftp_delay: uint8("mtftp delay"),
  multicast_address: ipv4("multicast address"),
  boot_servers: bytes("boot servers"),
  boot_menu: bytes("boot menu"),
  menu_prompt: bytes("menu prompt"),
  boot_item: bytes("boot item"),
  discovery_control: uint8("discovery control", { base: "hex" }),
  discovery_control_broadcast: flag("Disable Broadcast", 0x1, {
    name: "discovery_control.broadcast",
    states: States.set,
  }),
  discovery_control_multicast: flag("Disable Multicast", 0x2, {
    name: "discovery_control.multicast",
    states: States.set,
  }),
  discovery_control_serverlist: flag("Serverlist only", 0x4, {
    name: "discovery_control.serverlist",
    states: States.set,
  }),
  discovery_control_bstrap: flag("Bootstrap override", 0x8, { name: "discovery_control.bstrap", states: States.set }),
});
const f = defineFields("dhcp", {
  option_suboption_length: uint8("Length", { name: "option.suboption_length" }),
  vendor_suboption: uint8("Option 125 Suboption", { name: "vendor.suboption" }),
  vendor_data: bytes("Data", { name: "vendor.data" }),
  option_vendor_value: bytes("Value", { name: "option.vendor.value" }),
  option_vendor_arubaap_controllerip: string("Aruba Controller IP", { name: "option.vendor.arubaap.controllerip" }),
  option_vi_enterprise: uint32("Enterprise", { name: "option.vi.enterprise", names: ENTERPRISE_NAMES }),
  option_vi_length: uint8("Length", { name: "option.vi.length" }),
  option_vi_value: bytes("Value", { name: "option.vi.value" }),
  option_vi_class_enterprise: uint32("Enterprise", { name: "option.vi_class.enterprise", names: ENTERPRISE_NAMES }),
  option_vi_class_length: uint8("CableLab Address Mode", { name: "option.vi_class.length" }),
  option_vi_class_data: stringz("NetInfo Parent Server Tag", { name: "option.vi_class.data" }),
  device: uint8("Option 125 Suboption", {
    name: "option.vi.tr111.suboption",
    names: {
      1: "DeviceManufacturerOUI",
      2: "DeviceSerialNumber",
      3: "DeviceProductClass",
      4: "GatewayManufacturerOUI",
      5: "GatewaySerialNumber",
      6: "GatewayProductClass",
    },
  }),
  deviceOui: uint24("DeviceManufacturerOUI", { name: "option.vi.tr111.device_manufacturer_oui", base: "oui" }),
  deviceSerial: stringz("DeviceSerialNumber", { name: "option.vi.tr111.device_serial_number" }),
  deviceClass: stringz("DeviceProductClass", { name: "option.vi.tr111.device_product_class" }),
  gatewayOui: stringz("GatewayManufacturerOUI", { name: "option.vi.tr111.gateway_manufacturer_oui" }),
  gatewaySerial: stringz("GatewaySerialNumber", { name: "option.vi.tr111.gateway_serial_number" }),
  gatewayClass: stringz("GatewayProductClass", { name: "option.vi.tr111.gateway_product_class" }),
});

export const vendorOptionFields: readonly FieldSet[] = [agent, pxe, f];

const AGENT_SUBOPTIONS: Readonly<Record<number, Field>> = {
  1: agent.agent_circuit_id,
  2: agent.agent_remote_id,
  4: agent.docsis_device_class,
  5: agent.link_selection,
  6: agent.subscriber_id,
  7: agent.radius_attributes,
  8: agent.authentication,
  10: agent.flags,
  11: agent.server_id_override,
  150: agent.link_selection_cisco,
  151: agent.vrf_name,
  152: agent.server_id_override_cisco,
};
const PXE_SUBOPTIONS: Readonly<Record<number, Field>> = {
  1: pxe.mtftp_ip,
  2: pxe.mtftp_client_port,
  3: pxe.mtftp_server_port,
  4: pxe.mtftp_timeout,
  5: pxe.mtftp_delay,
  7: pxe.multicast_address,
  8: pxe.boot_servers,
  9: pxe.boot_menu,
  10: pxe.menu_prompt,
  71: pxe.boot_item,
};
const DEVICE_SUBOPTIONS = [
  undefined,
  f.deviceOui,
  f.deviceSerial,
  f.deviceClass,
  f.gatewayOui,
  f.gatewaySerial,
  f.gatewayClass,
];

/** Walks codes with lengths. `addValue` gets a cursor on each value, in that suboption's item. */
function addSuboptions(cursor: Cursor, head: Field<"uint8">, addValue: (code: number, value: Cursor) => unknown): void {
  const { tvb } = cursor;
  while (cursor.remaining >= 2 && tvb.uint8(cursor.offset) !== END) {
    const { offset } = cursor;
    const [code, length] = tvb.bytes(offset, 2);
    cursor.skip(2 + length);
    // tshark starts a TR-111 suboption one byte late.
    const item = cursor.tree
      .addValue(head, tvb, offset + Number(head === f.device), 2 + length, code)
      .setValueText(`(${code}) ${nameOfValue(head, code) ?? "Unknown"}`);
    item.add(f.option_suboption_length, tvb, offset + 1);
    addValue(code, item.cursor(tvb.subset(offset + 2, length)));
  }
}

/** Walks enterprise numbers with lengths, RFC 3925. */
function addByEnterprise(
  cursor: Cursor,
  head: Field<"uint32">,
  length: Field<"uint8">,
  addData: (enterprise: number, data: Cursor) => unknown,
): void {
  while (cursor.remaining >= 5) {
    const { tvb, offset } = cursor;
    const item = cursor.add(head);
    const size = item.read(length, tvb, offset + 4);
    addData(tvb.uint32(offset), item.cursor(tvb.subset(offset + 5, size)));
    cursor.skip(1 + size);
  }
}

function addPxe(cursor: Cursor, message: DhcpMessage): void {
  const controls = [
    pxe.discovery_control_broadcast,
    pxe.discovery_control_multicast,
    pxe.discovery_control_serverlist,
    pxe.discovery_control_bstrap,
  ];
  addSuboptions(cursor, pxe.suboption, (code, value) => {
    value.tree.add(f.option_vendor_value, value.tvb, 0).hide();
    if (code === 6) value.addBitmask(pxe.discovery_control, controls);
    else if (PXE_SUBOPTIONS[code]) single(PXE_SUBOPTIONS[code])(value, message);
  });
  if (cursor.remaining > 0) cursor.add(pxe.end);
}

/** The device identity of TR-111. */
function addDeviceIdentity(data: Cursor): void {
  addSuboptions(data, f.device, (code, { tree, tvb }) => {
    const [field, length] = [DEVICE_SUBOPTIONS[code], tvb.reportedLength];
    const early = tvb.start - data.tvb.start;
    const text = tvb.string(0, length);
    data.tree.addHidden(f.option_vi_value, data.tvb, early, length, tvb.bytes());
    if (field)
      tree.addValue(field, data.tvb, early, length, field === f.deviceOui ? Number.parseInt(text, 16) || 0 : text);
  });
}

/** The vendor whose format option 43 has, if it is a known one. */
export function vendorOf({ vendorClass }: DhcpMessage): string | undefined {
  return vendorClass.startsWith("PXEClient") ? "PXEClient" : vendorClass === "ArubaAP" ? "Aruba AP" : undefined;
}

export const VENDOR_OPTIONS: Readonly<Record<number, OptionReader>> = {
  43(cursor, message) {
    const vendor = vendorOf(message);
    if (vendor) cursor.tree.appendText(` (${vendor})`);
    if (vendor === "PXEClient") addPxe(cursor, message);
    else if (vendor === "Aruba AP") cursor.add(f.option_vendor_arubaap_controllerip);
    else cursor.add(f.option_vendor_value);
  },
  /** The relay agent's information, RFC 3046. */
  82: (cursor, message) =>
    addSuboptions(cursor, agent.suboption, (code, value) => {
      const valueItem = value.tree.add(agent.value, value.tvb, 0);
      if (AGENT_SUBOPTIONS[code] || code === 9) valueItem.hide();
      if (AGENT_SUBOPTIONS[code]) single(AGENT_SUBOPTIONS[code])(value, message);
      else if (code === 9)
        addByEnterprise(value, agent.vi_enterprise, agent.vi_data_length, (_, data) => data.add(agent.value));
    }),
  124(cursor) {
    while (cursor.remaining >= 5)
      cursor.addEach(f.option_vi_class_enterprise).add(f.option_vi_class_data, cursor.read(f.option_vi_class_length));
  },
  125: (cursor) =>
    addByEnterprise(cursor, f.option_vi_enterprise, f.option_vi_length, (enterprise, data) => {
      if (enterprise === BROADBAND_FORUM) return addDeviceIdentity(data);
      while (data.remaining >= 2) {
        const inner = data.add(f.vendor_suboption).cursor(data.tvb, data.offset);
        inner.add(f.vendor_data, inner.read(f.option_suboption_length));
        data.offset = inner.offset;
      }
    }),
};
