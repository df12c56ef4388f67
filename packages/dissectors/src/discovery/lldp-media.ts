// LLDP for Media Endpoint Devices, ANSI/TIA-1057. Its coordinates are those of RFC 3825.
import {
  type Cursor,
  defineFields,
  type FieldSet,
  flag,
  States,
  string,
  stringz,
  stringzPad,
  uint8,
  uint16,
  uint24,
  uint32,
  uint40,
} from "@thresher/proto-tree";
import { bitFields, bitmask, type Layouts, remainder, selected, sized, untilEnd } from "../toolkit/layout.ts";

const FRACTION_BITS = 25n;
const COORDINATE_BITS = 34;

const degrees =
  (positive: string, negative: string) =>
  (word: bigint): string => {
    const value = BigInt.asIntN(COORDINATE_BITS, word);
    const digits = BigInt.asUintN(COORDINATE_BITS, word).toString(16).toUpperCase().padStart(10, "0");
    // tshark loses the fraction.
    return `${(value < 0n ? -value : value) >> FRACTION_BITS}.0000 degrees ${value < 0n ? negative : positive} (0x${digits})`;
  };

const m = defineFields("lldp.media", {
  capabilities: uint16("Capabilities", { name: "subtype.caps", base: "hex" }),
  deviceClass: uint8("Class Type", {
    name: "subtype.class",
    names: {
      0: "Type Not Defined",
      1: "Endpoint Class I",
      2: "Endpoint Class II",
      3: "Endpoint Class III",
      4: "Network Connectivity",
    },
  }),
  app_type: uint8("Application Type", {
    names: {
      0: "Reserved",
      1: "Voice",
      2: "Voice Signaling",
      3: "Guest Voice",
      4: "Guest Voice Signaling",
      5: "Softphone Voice",
      6: "Video Conferencing",
      7: "Streaming Video",
      8: "Video Signaling",
    },
  }),
  policy_flag: flag("Policy", 0x800000, { bits: 24, states: ["Unknown", "Defined"] }),
  tag_flag: flag("Tagged", 0x400000, { bits: 24, states: States.yes }),
  vlan_id: uint24("VLAN Id", { mask: 0x1ffe00 }),
  l2_prio: uint24("L2 Priority", { mask: 0x1c0 }),
  dscp: uint24("DSCP Priority", { mask: 0x3f }),
  format: uint8("Location Data Format", {
    name: "loc.data_format",
    names: { 0: "Invalid ", 1: "Coordinate-based LCI", 2: "Civic Address LCI", 3: "ECS ELIN" },
  }),
  civic_length: uint8("LCI Length", { name: "civic.length" }),
  partLength: uint8("CA Length", { name: "civic.length" }),
  civic_what: uint8("What", {
    name: "civic.what",
    names: {
      0: "Location of the DHCP server",
      1: "Location of the network element believed to be closest to the client",
      2: "Location of the client",
    },
  }),
  civic_country: string("Country", { name: "civic.country" }),
  civic_type: uint8("CA Type", {
    name: "civic.type",
    names: {
      0: "Language",
      1: "National subdivisions (province, state, etc)",
      2: "County, parish, district",
      3: "City, township",
      4: "City division, borough, ward",
      5: "Neighborhood, block",
      6: "Street",
      16: "Leading street direction",
      17: "Trailing street suffix",
      18: "Street suffix",
      19: "House number",
      20: "House number suffix",
      21: "Landmark or vanity address",
      22: "Additional location information",
      23: "Name",
      24: "Postal/ZIP code",
      25: "Building",
      26: "Unit",
      27: "Floor",
      28: "Room number",
      29: "Place type",
      128: "Script",
    },
  }),
  civic_value: stringz("CA Value", { name: "civic.value" }),
  ecs: stringz("ELIN"),
  power_type: uint8("Power Type", {
    name: "power.type",
    mask: 0xc0,
    names: { 0: "PSE Device", 1: "PD Device", 2: "PSE Device", 3: "PD Device" },
  }),
  power_source: uint8("Power Source", { name: "power.source", mask: 0x30 }),
  power_prio: uint8("Power Priority", {
    name: "power.prio",
    mask: 0xf,
    names: { 0: "Unknown", 1: "Critical", 2: "High", 3: "Low" },
  }),
  power_value: uint16("Power Value", { name: "power.value", format: (tenths) => `${tenths * 100} mW` }),
  hardware: stringzPad("Hardware Revision"),
  firmware: stringzPad("Firmware Revision"),
  software: stringzPad("Software Revision"),
  sn: stringzPad("Serial Number"),
  manufacturer: stringzPad("Manufacturer Name"),
  model: stringzPad("Model Name"),
  asset: stringzPad("Asset ID"),
});
const capabilities = defineFields("lldp.media.subtype.caps", {
  llpd: flag("LLDP-MED Capabilities", 0x1, { bits: 16, states: ["Capable", "Not capable"] }),
  network_policy: flag("Network Policy", 0x2, { bits: 16, states: ["Capable", "Not capable"] }),
  location_id: flag("Location Identification", 0x4, { bits: 16, states: ["Capable", "Not capable"] }),
  mdi_pse: flag("Extended Power via MDI-PSE", 0x8, { bits: 16, states: ["Capable", "Not capable"] }),
  mid_pd: flag("Extended Power via MDI-PD", 0x10, { bits: 16, states: ["Capable", "Not capable"] }),
  inventory: flag("Inventory", 0x20, { bits: 16, states: ["Capable", "Not capable"] }),
});
const place = defineFields("lldp.media.loc", {
  lat_resolution: uint8("Latitude Resolution", { mask: 0xfc }),
  latitude: uint40("Latitude", { format: degrees("North", "South") }),
  long_resolution: uint8("Longitude Resolution", { mask: 0xfc }),
  longitude: uint40("Longitude", { format: degrees("East", "West") }),
  alt_type: uint8("Altitude Type", { mask: 0xf0, names: { 1: "Meters", 2: "Floors" } }),
  alt_resolution: uint16("Altitude Resolution", { mask: 0xfc0 }),
  altitude: uint32("Altitude", { mask: 0x3fffffff }),
  datum: uint8("Datum"),
});

const DEVICE_SOURCES = ["Unknown", "PSE", "Local", "PSE and Local"];
const SUPPLY_SOURCES = ["Unknown", "Primary Power Source", "Backup Power Source", "Reserved"];

export const describePowerSource = (isPoweredDevice: boolean, source: number): string =>
  (isPoweredDevice ? DEVICE_SOURCES : SUPPLY_SOURCES)[source];

function addPower(cursor: Cursor): void {
  const { tree, tvb, offset } = cursor;
  const type = tree.read(m.power_type, tvb, offset);
  tree
    .add(m.power_source, tvb, offset)
    .appendText(` ${type > 1 ? "Unknown" : describePowerSource(type === 1, (tvb.uint8(offset) >> 4) & 3)}`);
  cursor.addEach(m.power_prio, m.power_value);
}

function addCoordinates({ tree, tvb, offset }: Cursor): void {
  tree.add(place.lat_resolution, tvb, offset);
  tree.add(place.latitude, tvb, offset);
  tree.add(place.long_resolution, tvb, offset + 5);
  tree.add(place.longitude, tvb, offset + 5);
  tree.add(place.alt_type, tvb, offset + 10);
  tree.add(place.alt_resolution, tvb, offset + 10);
  tree.cursor(tvb, offset + 11).addEach(place.altitude, place.datum);
}

function addCivicPart(cursor: Cursor): void {
  const length = cursor.addEach(m.civic_type).read(m.partLength);
  if (length > 0) cursor.add(m.civic_value, length);
}

export const mediaFields: readonly FieldSet[] = [m, capabilities, place];
export const MEDIA_TLVS: Layouts = {
  1: [bitmask(m.capabilities, capabilities, { summary: "none" }), m.deviceClass],
  2: [m.app_type, bitFields(3, [m.policy_flag, m.tag_flag, m.vlan_id, m.l2_prio, m.dscp])],
  3: selected(m.format, {
    1: addCoordinates,
    2: [m.civic_length, m.civic_what, sized(m.civic_country, 2), untilEnd(addCivicPart)],
    3: remainder(m.ecs),
  }),
  4: addPower,
  5: remainder(m.hardware),
  6: remainder(m.firmware),
  7: remainder(m.software),
  8: remainder(m.sn),
  9: remainder(m.manufacturer),
  10: remainder(m.model),
  11: remainder(m.asset),
};
