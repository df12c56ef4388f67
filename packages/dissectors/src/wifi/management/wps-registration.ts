// The attributes of Wi-Fi Protected Setup that only its registration protocol carries.

import { bytes, defineFields, ether, uint8, uint16, uint32 } from "@thresher/proto-tree";

const MESSAGES = "Beacon|Probe Request|Probe Response|M1|M2|M2D|M3|M4|M5|M6|M7|M8|WSC_ACK|WSC_NACK|WSC_DONE".split("|");
const bit = (title: string, mask: number) => uint16(title, { base: "hex", mask });

export const registrationFields = defineFields("wps", {
  authentication_type_flags: uint16("Authentication Type Flags", { base: "hex" }),
  authenticator: bytes("Authenticator"),
  connection_type_flags: uint8("Connection Types", { base: "hex", names: { 1: "ESS", 2: "IBSS" } }),
  e_hash1: bytes("Enrollee Hash 1"),
  e_hash2: bytes("Enrollee Hash 2"),
  encrypted_settings: bytes("Encrypted Settings"),
  encryption_type_flags: uint16("Encryption Type Flags", { base: "hex" }),
  enrollee_nonce: bytes("Enrollee Nonce"),
  mac_address: ether("MAC"),
  message_type: uint8("Message Type", {
    base: "hex",
    names: Object.fromEntries(MESSAGES.map((name, index) => [index + 1, name])),
  }),
  os_version: uint32("OS Version", { base: "hex" }),
  public_key: bytes("Public Key"),
  r_hash1: bytes("Registrar Hash 1"),
  r_hash2: bytes("Registrar Hash 2"),
  registrar_nonce: bytes("Registrar Nonce"),
});

export const authenticationFlags = defineFields("wps.authentication_type", {
  open: bit("Open", 0x1),
  wpapsk: bit("WPA PSK", 0x2),
  shared: bit("Shared", 0x4),
  wpa: bit("WPA", 0x8),
  wpa2: bit("WPA2", 0x10),
  wpa2psk: bit("WPA2PSK", 0x20),
});

export const encryptionFlags = defineFields("wps.encryption_type_flags", {
  none: bit("None", 0x1),
  wep: bit("WEP", 0x2),
  tkip: bit("TKIP", 0x4),
  aes: bit("AES", 0x8),
});

export const connectionFlags = defineFields("wps.connection_type_flags", {
  ess: uint8("ESS", { base: "hex", mask: 0x1 }),
  ibss: uint8("IBSS", { base: "hex", mask: 0x2 }),
});
