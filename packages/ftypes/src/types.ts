/** A moment or a duration. Both parts of a negative duration are negative or zero. */
export interface Time {
  readonly seconds: number;
  readonly nanoseconds: number;
}

/** The JavaScript value that each field type holds. */
export interface ValueOf {
  none: null;
  protocol: Uint8Array;
  boolean: boolean;
  char: number;
  uint8: number;
  uint16: number;
  uint24: number;
  uint32: number;
  uint40: bigint;
  uint48: bigint;
  uint56: bigint;
  uint64: bigint;
  int8: number;
  int16: number;
  int24: number;
  int32: number;
  int40: bigint;
  int48: bigint;
  int56: bigint;
  int64: bigint;
  ieee11073Sfloat: number;
  ieee11073Float: number;
  float: number;
  double: number;
  absoluteTime: Time;
  relativeTime: Time;
  string: string;
  stringz: string;
  stringzPad: string;
  stringzTrunc: string;
  uintString: string;
  bytes: Uint8Array;
  uintBytes: Uint8Array;
  ether: Uint8Array;
  /** The address as an unsigned integer: 10.0.0.1 is 0x0a000001. */
  ipv4: number;
  ipv6: Uint8Array;
  ipxnet: number;
  framenum: number;
  guid: Uint8Array;
  /** The BER content octets. */
  oid: Uint8Array;
  relativeOid: Uint8Array;
  eui64: Uint8Array;
  ax25: Uint8Array;
  vines: Uint8Array;
  systemId: Uint8Array;
  fcwwn: Uint8Array;
}

export type FieldType = keyof ValueOf;
export type Value = ValueOf[FieldType];

export type IntegerBase = "dec" | "hex" | "oct" | "dec-hex" | "hex-dec" | "none";
export type PortBase = "tcp-port" | "udp-port" | "sctp-port" | "dccp-port";
export type BytesBase = "dot" | "dash" | "colon" | "space" | "printable";
export type TimeBase = "local" | "utc" | "doy-utc" | "ntp-utc";
export type Base = IntegerBase | PortBase | BytesBase | TimeBase | "oui" | "netmask" | "whitespace" | "exponent";

/** Names of single values: `{ 1: "Request", 2: "Reply" }`. */
export type ValueNames = Readonly<Record<number, string>>;
/** Names of inclusive ranges; the first match wins. */
export type RangeNames = readonly (readonly [low: number, high: number, name: string])[];

/** All that decides how a field's value is parsed and shown. */
export interface FieldFormat {
  readonly type: FieldType;
  readonly base?: Base;
  /** The bits of the containing integer that hold the value. */
  readonly mask?: number | bigint;
  /** How many bits a label draws for a masked field. The default is the width of the type. */
  readonly bits?: number;
  readonly names?: ValueNames;
  readonly ranges?: RangeNames;
  /** `names` covers a few special values only: any other is shown as a plain number, not as "Unknown". */
  readonly namesAreSpecial?: boolean;
  /** A boolean's words. */
  readonly states?: readonly [whenTrue: string, whenFalse: string];
  /** Follows the number as written, so it starts with a space where one is wanted. */
  readonly unit?: string | readonly [singular: string, plural: string];
  /** The label shows the field's title alone. */
  readonly hideValue?: boolean;
  /** Empty bytes are expected, and are shown as `<none>` instead of `<MISSING>`. */
  readonly allowEmpty?: boolean;
  /** Replaces the value's text in the label. */
  format?(value: Value): string;
}

/** Turns addresses and numbers into names. Each method gives `undefined` where it has none, or where resolution is off. */
export interface NameResolver {
  /** False where no IP address has a name. */
  readonly resolvesNetwork?: boolean;
  ether(address: Uint8Array): string | undefined;
  ipv4(address: number): string | undefined;
  ipv6(address: Uint8Array): string | undefined;
  port(transport: "tcp" | "udp" | "sctp" | "dccp", port: number): string | undefined;
  ipxnet(network: number): string | undefined;
  /** The full name of the vendor that owns a 24-bit OUI. tshark shows these even with resolution off. */
  vendor(oui: number): string | undefined;
}
