import { hex, nameOfValue } from "@thresher/ftypes";
import { bytes, defineFields, type Field, type FieldSet, string, uint8, uint16, uint24 } from "@thresher/proto-tree";
import { addLayout, type LayoutStep, type Layouts, remainder } from "../../toolkit/layout.ts";
import { forEachTlv, type TlvFormat } from "../../toolkit/tlv.ts";
import { CONFIGURATION_ERROR_NAMES, PRIMARY_DEVICE_TYPE_CATEGORY_NAMES, TYPE_NAMES } from "./names.ts";
import { authenticationFlags, connectionFlags, encryptionFlags, registrationFields as r } from "./wps-registration.ts";

// The attributes of Wi-Fi Protected Setup that management frames carry.
const f = defineFields("wps", {
  ap_setup_locked: uint8("AP Setup Locked", { base: "hex" }),
  association_state: uint16("Association State", {
    base: "hex",
    names: {
      0: "Not associated",
      1: "Connection success",
      2: "Configuration Failure",
      3: "Association Failure",
      4: "IP Failure",
    },
  }),
  config_methods: uint16("Configuration Methods", { base: "hex" }),
  configuration_error: uint16("Configuration Error", { base: "hex", names: CONFIGURATION_ERROR_NAMES }),
  device_name: string("Device Name"),
  device_password_id: uint16("Device Password ID", {
    base: "hex",
    names: {
      0: "PIN (default)",
      1: "User specified",
      2: "Machine specified",
      3: "Rekey",
      4: "PushButton",
      5: "Registrar specified",
    },
  }),
  ext_id: uint8("WFA Extension Subelement ID", {
    name: "ext.id",
    names: {
      0: "Version2",
      1: "AuthorizedMACs",
      2: "Network Key Shareable",
      3: "Request to Enroll",
      4: "Settings Delay Time",
      6: "Multi-AP Extension",
    },
  }),
  ext_len: uint8("WFA Extension Subelement Length", { name: "ext.len" }),
  ext_version2: uint8("Version2", { name: "ext.version2", base: "hex" }),
  length: uint16("Data Element Length"),
  manufacturer: string("Manufacturer"),
  model_name: string("Model Name"),
  model_number: string("Model Number"),
  primary_device_type: bytes("Primary Device Type"),
  primary_device_type_category: uint16("Category", {
    name: "primary_device_type.category",
    base: "hex",
    names: PRIMARY_DEVICE_TYPE_CATEGORY_NAMES,
  }),
  primary_device_type_subcategory_audio_devices: uint16("Subcategory", {
    name: "primary_device_type.subcategory_audio_devices",
    base: "hex",
    names: {
      1: "Audio tuner/receiver",
      2: "Speakers",
      3: "Portable Music Player (PMP)",
      4: "Headset (headphones + microphone)",
      5: "Headphones",
      6: "Microphone",
      7: "Home Theater Systems",
    },
  }),
  primary_device_type_subcategory_camera: uint16("Subcategory", {
    name: "primary_device_type.subcategory_camera",
    base: "hex",
    names: { 1: "Digital Still Camera", 2: "Video Camera", 3: "Web Camera", 4: "Security Camera" },
  }),
  primary_device_type_subcategory_computer: uint16("Subcategory", {
    name: "primary_device_type.subcategory_computer",
    base: "hex",
    names: {
      1: "PC",
      2: "Server",
      3: "Media Center",
      4: "Ultra-mobile PC",
      5: "Notebook",
      6: "Desktop",
      7: "MID (Mobile Internet Device)",
      8: "Netbook",
    },
  }),
  primary_device_type_subcategory_displays: uint16("Subcategory", {
    name: "primary_device_type.subcategory_displays",
    base: "hex",
    names: { 1: "Television", 2: "Electronic Picture Frame", 3: "Projector", 4: "Monitor" },
  }),
  primary_device_type_subcategory_gaming_devices: uint16("Subcategory", {
    name: "primary_device_type.subcategory_gaming_devices",
    base: "hex",
    names: {
      1: "Xbox",
      2: "Xbox360",
      3: "Playstation",
      4: "Game Console/Game Console Adapter",
      5: "Portable Gaming Device",
    },
  }),
  primary_device_type_subcategory_input_device: uint16("Subcategory", {
    name: "primary_device_type.subcategory_input_device",
    base: "hex",
    names: {
      1: "Keyboard",
      2: "Mouse",
      3: "Joystick",
      4: "Trackball",
      5: "Gaming controller",
      6: "Remote",
      7: "Touchscreen",
      8: "Biometric reader",
      9: "Barcode reader",
    },
  }),
  primary_device_type_subcategory_multimedia_devices: uint16("Subcategory", {
    name: "primary_device_type.subcategory_multimedia_devices",
    base: "hex",
    names: {
      1: "DAR",
      2: "PVR",
      3: "MCX",
      4: "Set-top box",
      5: "Media Server/Media Adapter/Media Extender",
      6: "Portable Video Player",
    },
  }),
  primary_device_type_subcategory_network_infrastructure: uint16("Subcategory", {
    name: "primary_device_type.subcategory_network_infrastructure",
    base: "hex",
    names: { 1: "AP", 2: "Router", 3: "Switch", 4: "Gateway", 5: "Bridge" },
  }),
  primary_device_type_subcategory_printers_scanners_faxes_copiers: uint16("Subcategory", {
    name: "primary_device_type.subcategory_printers_scanners_faxes_copiers",
    base: "hex",
    names: {
      1: "Printer or Print Server",
      2: "Scanner",
      3: "Fax",
      4: "Copier",
      5: "All-in-one (Printer, Scanner, Fax, Copier)",
    },
  }),
  primary_device_type_subcategory_storage: uint16("Subcategory", {
    name: "primary_device_type.subcategory_storage",
    base: "hex",
    names: { 1: "NAS" },
  }),
  primary_device_type_subcategory_telephone: uint16("Subcategory", {
    name: "primary_device_type.subcategory_telephone",
    base: "hex",
    names: {
      1: "Windows Mobile",
      2: "Phone - single mode",
      3: "Phone - dual mode",
      4: "Smartphone - single mode",
      5: "Smartphone - dual mode",
    },
  }),
  request_type: uint8("Request Type", {
    base: "hex",
    names: { 0: "Enrollee, Info only", 1: "Enrollee, open 802.1X", 2: "Registrar", 3: "WLAN Manager Registrar" },
  }),
  response_type: uint8("Response Type", {
    base: "hex",
    names: { 0: "Enrollee, Info only", 1: "Enrollee, open 802.1X", 2: "Registrar", 3: "AP" },
  }),
  rf_bands: uint8("RF Bands", { base: "hex", names: { 1: "2.4 GHz", 2: "5 GHz", 3: "2.4 and 5 GHz" } }),
  selected_registrar: uint8("Selected Registrar", { base: "hex" }),
  selected_registrar_config_methods: uint16("Selected Registrar Config Methods", { base: "hex" }),
  serial_number: string("Serial Number"),
  type: uint16("Data Element Type", { base: "hex", names: TYPE_NAMES }),
  uuid_e: bytes("UUID Enrollee"),
  uuid_r: bytes("UUID Registrar"),
  vendor_extension: bytes("Vendor Extension"),
  vendor_id: uint24("Vendor ID"),
  version: uint8("Version", { base: "hex" }),
  wifi_protected_setup_state: uint8("Wifi Protected Setup State", {
    base: "hex",
    names: { 0: "Reserved", 1: "Not configured", 2: "Configured" },
  }),
});
const methodFlags = defineFields("wps", {
  config_methods_usba: uint16("USB", { name: "config_methods.usba", base: "hex", mask: 0x1 }),
  config_methods_ethernet: uint16("Ethernet", { name: "config_methods.ethernet", base: "hex", mask: 0x2 }),
  config_methods_label: uint16("Label", { name: "config_methods.label", base: "hex", mask: 0x4 }),
  config_methods_display: uint16("Display", { name: "config_methods.display", base: "hex", mask: 0x8 }),
  config_methods_virt_display: uint16("Virtual Display", {
    name: "config_methods.virt_display",
    base: "hex",
    mask: 0x2000,
  }),
  config_methods_phy_display: uint16("Physical Display", {
    name: "config_methods.phy_display",
    base: "hex",
    mask: 0x4000,
  }),
  config_methods_nfcext: uint16("External NFC", { name: "config_methods.nfcext", base: "hex", mask: 0x10 }),
  config_methods_nfcint: uint16("Internal NFC", { name: "config_methods.nfcint", base: "hex", mask: 0x20 }),
  config_methods_nfcinf: uint16("NFC Interface", { name: "config_methods.nfcinf", base: "hex", mask: 0x40 }),
  config_methods_pushbutton: uint16("Push Button", { name: "config_methods.pushbutton", base: "hex", mask: 0x80 }),
  config_methods_virt_pushbutton: uint16("Virtual Push Button", {
    name: "config_methods.virt_pushbutton",
    base: "hex",
    mask: 0x200,
  }),
  config_methods_phy_pushbutton: uint16("Physical Push Button", {
    name: "config_methods.phy_pushbutton",
    base: "hex",
    mask: 0x400,
  }),
  config_methods_keypad: uint16("Keypad", { name: "config_methods.keypad", base: "hex", mask: 0x100 }),
});

const registrarMethodFlags = defineFields("wps", {
  selected_registrar_config_methods_usba: uint16("USB", {
    name: "selected_registrar_config_methods.usba",
    base: "hex",
    mask: 0x1,
  }),
  selected_registrar_config_methods_ethernet: uint16("Ethernet", {
    name: "selected_registrar_config_methods.ethernet",
    base: "hex",
    mask: 0x2,
  }),
  selected_registrar_config_methods_label: uint16("Label", {
    name: "selected_registrar_config_methods.label",
    base: "hex",
    mask: 0x4,
  }),
  selected_registrar_config_methods_display: uint16("Display", {
    name: "selected_registrar_config_methods.display",
    base: "hex",
    mask: 0x8,
  }),
  selected_registrar_config_methods_virt_display: uint16("Virtual Display", {
    name: "selected_registrar_config_methods.virt_display",
    base: "hex",
    mask: 0x2000,
  }),
  selected_registrar_config_methods_phy_display: uint16("Physical Display", {
    name: "selected_registrar_config_methods.phy_display",
    base: "hex",
    mask: 0x4000,
  }),
  selected_registrar_config_methods_nfcext: uint16("External NFC", {
    name: "selected_registrar_config_methods.nfcext",
    base: "hex",
    mask: 0x10,
  }),
  selected_registrar_config_methods_nfcint: uint16("Internal NFC", {
    name: "selected_registrar_config_methods.nfcint",
    base: "hex",
    mask: 0x20,
  }),
  selected_registrar_config_methods_nfcinf: uint16("NFC Interface", {
    name: "selected_registrar_config_methods.nfcinf",
    base: "hex",
    mask: 0x40,
  }),
  selected_registrar_config_methods_pushbutton: uint16("Push Button", {
    name: "selected_registrar_config_methods.pushbutton",
    base: "hex",
    mask: 0x80,
  }),
  selected_registrar_config_methods_virt_pushbutton: uint16("Virtual Push Button", {
    name: "selected_registrar_config_methods.virt_pushbutton",
    base: "hex",
    mask: 0x200,
  }),
  selected_registrar_config_methods_phy_pushbutton: uint16("Physical Push Button", {
    name: "selected_registrar_config_methods.phy_pushbutton",
    base: "hex",
    mask: 0x400,
  }),
  selected_registrar_config_methods_keypad: uint16("Keypad", {
    name: "selected_registrar_config_methods.keypad",
    base: "hex",
    mask: 0x100,
  }),
});

export const MESSAGE_TYPE = 0x1022;
export const ALLIANCE = 14122;
export const ATTRIBUTE_FORMAT: TlvFormat = { typeBytes: 2, lengthBytes: 2 };

/** A field whose value the attribute's label repeats. */
function shown(field: Field, flags: FieldSet = {}): LayoutStep {
  return ({ tree, tvb }) => {
    const item = tree.add(field, tvb, 0, field.width > 0 ? field.width : tvb.reportedLength);
    tree.addFlags(Object.values(flags), tvb, 0, tvb.reportedLength);
    if (tree.visible) tree.appendText(item.label.slice(field.title.length));
  };
}

/** By category, from 1. */
const SUBCATEGORIES = [
  f.primary_device_type_subcategory_computer,
  f.primary_device_type_subcategory_input_device,
  f.primary_device_type_subcategory_printers_scanners_faxes_copiers,
  f.primary_device_type_subcategory_camera,
  f.primary_device_type_subcategory_storage,
  f.primary_device_type_subcategory_network_infrastructure,
  f.primary_device_type_subcategory_displays,
  f.primary_device_type_subcategory_multimedia_devices,
  f.primary_device_type_subcategory_gaming_devices,
  f.primary_device_type_subcategory_telephone,
  f.primary_device_type_subcategory_audio_devices,
];

const deviceType: LayoutStep = ({ tree, tvb }) => {
  tree.add(f.primary_device_type, tvb, 0);
  const subcategory = SUBCATEGORIES[tree.read(f.primary_device_type_category, tvb, 0) - 1];
  if (subcategory) tree.add(subcategory, tvb, 6);
};

const vendorExtension: LayoutStep = ({ tree, tvb }) => {
  tree.add(f.vendor_extension, tvb, 0);
  if (tree.read(f.vendor_id, tvb, 0, 3) !== ALLIANCE) return;
  forEachTlv(tvb, 3, { typeBytes: 1, lengthBytes: 1 }, (id, value, whole) => {
    const item = tree.addText(whole, 0, whole.reportedLength, nameOfValue(f.ext_id, id) ?? `Unknown (${id})`);
    item.cursor(whole).addEach(f.ext_id, f.ext_len);
    if (id !== 0) return;
    const version = item.read(f.ext_version2, value, 0);
    item.appendText(`: ${version >> 4}.${version & 0x0f}`);
  });
};

const ATTRIBUTES: Layouts = {
  0x1002: shown(f.association_state),
  0x1004: shown(r.authentication_type_flags, authenticationFlags),
  0x1005: ({ tree, tvb }) => tree.add(r.authenticator, tvb, 0).appendText(" (1st 64 bits of HMAC)"),
  0x1008: shown(f.config_methods, methodFlags),
  0x1009: shown(f.configuration_error),
  0x100d: shown(r.connection_type_flags, connectionFlags),
  0x1010: shown(r.encryption_type_flags, encryptionFlags),
  0x1011: shown(f.device_name),
  0x1012: shown(f.device_password_id),
  0x1014: remainder(r.e_hash1),
  0x1015: remainder(r.e_hash2),
  0x1018: remainder(r.encrypted_settings),
  0x101a: remainder(r.enrollee_nonce),
  0x1020: r.mac_address,
  0x1021: shown(f.manufacturer),
  [MESSAGE_TYPE]: shown(r.message_type),
  0x1023: shown(f.model_name),
  0x1024: shown(f.model_number),
  0x102d: shown(r.os_version),
  0x1032: remainder(r.public_key),
  0x1039: remainder(r.registrar_nonce),
  0x103a: shown(f.request_type),
  0x103b: shown(f.response_type),
  0x103c: shown(f.rf_bands),
  0x103d: remainder(r.r_hash1),
  0x103e: remainder(r.r_hash2),
  0x1041: shown(f.selected_registrar),
  0x1042: shown(f.serial_number),
  0x1044: shown(f.wifi_protected_setup_state),
  0x1047: remainder(f.uuid_e),
  0x1048: remainder(f.uuid_r),
  0x1049: vendorExtension,
  0x104a: shown(f.version),
  0x1053: shown(f.selected_registrar_config_methods, registrarMethodFlags),
  0x1054: deviceType,
  0x1057: shown(f.ap_setup_locked),
};

export const setupAttributes: LayoutStep = ({ tree, tvb, offset }) =>
  forEachTlv(tvb, offset, ATTRIBUTE_FORMAT, (type, value, whole) => {
    const item = tree.addText(
      whole,
      0,
      whole.reportedLength,
      nameOfValue(f.type, type) ?? `Unknown Type (${hex(type, 4)})`,
    );
    item.cursor(whole).addEach(f.type, f.length);
    addLayout(item.cursor(value), ATTRIBUTES[type] ?? [], undefined);
  });

export const setupFields: readonly FieldSet[] = [
  f,
  methodFlags,
  registrarMethodFlags,
  r,
  authenticationFlags,
  encryptionFlags,
  connectionFlags,
];
