import type { FieldType } from "./types.ts";

/** Values of one kind share a JavaScript representation and an order. */
export type ValueKind = "none" | "boolean" | "integer" | "float" | "time" | "string" | "bytes" | "ipv4" | "ipv6";

export interface TypeInfo {
  /** Wireshark's name for the type, such as `FT_UINT16`. */
  readonly name: string;
  readonly description: string;
  readonly kind: ValueKind;
  /** In bytes; `undefined` where the length varies. */
  readonly width: number | undefined;
  readonly signed: boolean;
}

function info(name: string, description: string, kind: ValueKind, width?: number, signed = false): TypeInfo {
  return { name: `FT_${name}`, description, kind, width, signed };
}

const byteCount = (width: number): string => (width === 1 ? "1 byte" : `${width} bytes`);
const unsigned = (width: number): TypeInfo =>
  info(`UINT${width * 8}`, `Unsigned integer (${byteCount(width)})`, "integer", width);
const signed = (width: number): TypeInfo =>
  info(`INT${width * 8}`, `Signed integer (${byteCount(width)})`, "integer", width, true);
const text = (name: string): TypeInfo => info(name, "Character string", "string");

const TYPES: Readonly<Record<FieldType, TypeInfo>> = {
  none: info("NONE", "Label", "none"),
  protocol: info("PROTOCOL", "Protocol", "bytes"),
  boolean: info("BOOLEAN", "Boolean", "boolean"),
  char: info("CHAR", "Character (1 byte)", "integer", 1),
  uint8: unsigned(1),
  uint16: unsigned(2),
  uint24: unsigned(3),
  uint32: unsigned(4),
  uint40: unsigned(5),
  uint48: unsigned(6),
  uint56: unsigned(7),
  uint64: unsigned(8),
  int8: signed(1),
  int16: signed(2),
  int24: signed(3),
  int32: signed(4),
  int40: signed(5),
  int48: signed(6),
  int56: signed(7),
  int64: signed(8),
  ieee11073Sfloat: info("IEEE_11073_SFLOAT", "IEEE-11073 floating point (16-bit)", "float", 2, true),
  ieee11073Float: info("IEEE_11073_FLOAT", "IEEE-11073 Floating point (32-bit)", "float", 4, true),
  float: info("FLOAT", "Floating point (single-precision)", "float", 4, true),
  double: info("DOUBLE", "Floating point (double-precision)", "float", 8, true),
  absoluteTime: info("ABSOLUTE_TIME", "Date and time", "time"),
  relativeTime: info("RELATIVE_TIME", "Time offset", "time"),
  string: text("STRING"),
  stringz: text("STRINGZ"),
  uintString: text("UINT_STRING"),
  ether: info("ETHER", "Ethernet or other MAC address", "bytes", 6),
  bytes: info("BYTES", "Byte sequence", "bytes"),
  uintBytes: info("UINT_BYTES", "Byte sequence", "bytes"),
  ipv4: info("IPv4", "IPv4 address", "ipv4", 4),
  ipv6: info("IPv6", "IPv6 address", "ipv6", 16),
  ipxnet: info("IPXNET", "IPX network number", "integer", 4),
  framenum: info("FRAMENUM", "Frame number", "integer", 4),
  guid: info("GUID", "Globally Unique Identifier", "bytes", 16),
  oid: info("OID", "ASN.1 object identifier", "bytes"),
  eui64: info("EUI64", "EUI64 address", "bytes", 8),
  ax25: info("AX25", "AX.25 address", "bytes", 7),
  vines: info("VINES", "VINES address", "bytes", 6),
  relativeOid: info("REL_OID", "ASN.1 relative object identifier", "bytes"),
  systemId: info("SYSTEM_ID", "OSI System-ID", "bytes"),
  stringzPad: text("STRINGZPAD"),
  fcwwn: info("FCWWN", "Fibre Channel WWN", "bytes", 8),
  stringzTrunc: text("STRINGZTRUNC"),
};

/** Every type, in the order of `tshark -G ftypes`. */
export const FIELD_TYPES = Object.keys(TYPES) as readonly FieldType[];

export function typeInfo(type: FieldType): TypeInfo {
  return TYPES[type];
}

/** The size of a type in bytes, or `undefined` where it varies. */
export function typeWidth(type: FieldType): number | undefined {
  return TYPES[type].width;
}
