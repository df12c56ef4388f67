import { escapeText, formatHex, type ValueNames } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  expert,
  type Field,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import { MalformedError } from "@thresher/tvbuff";

export const optionFields = defineFields("coap", {
  name: string("Opt Name", { name: "opt.name" }),
  description: string("Opt Desc", { name: "opt.desc" }),
  delta: uint8("Opt Delta", { name: "opt.delta", mask: 0xf0 }),
  moreDelta: uint16("Opt Delta extended", { name: "opt.delta_ext" }),
  length: uint8("Opt Length", { name: "opt.length", mask: 0xf }),
  moreLength: uint16("Opt Length extended", { name: "opt.length_ext" }),
  endMarker: uint8("End of options marker", { name: "opt.end_marker" }),
  contentType: string("Content-type", { name: "opt.ctype" }),
  maxAge: uint32("Max-age", { name: "opt.max_age" }),
  proxyUri: string("Proxy-Uri", { name: "opt.proxy_uri" }),
  proxyScheme: string("Proxy-Scheme", { name: "opt.proxy_scheme" }),
  size: uint32("Size1", { name: "opt.size1" }),
  etag: bytes("Etag", { name: "opt.etag" }),
  host: string("Uri-Host", { name: "opt.uri_host" }),
  locationPath: string("Location-Path", { name: "opt.location_path" }),
  port: uint16("Uri-Port", { name: "opt.uri_port" }),
  locationQuery: string("Location-Query", { name: "opt.location_query" }),
  path: string("Uri-Path", { name: "opt.uri_path" }),
  observe: uint32("Observe", { name: "opt.observe", names: { 0: "Register", 1: "Deregister" } }),
  sequence: uint32("Observe sequence number", { name: "opt.observe" }),
  hopLimit: uint8("Hop Limit", { name: "opt.hop_limit" }),
  accept: string("Accept", { name: "opt.accept" }),
  ifMatch: bytes("If-Match", { name: "opt.if_match" }),
  blockNumber: uint32("Block Number", { name: "opt.block_number" }),
  moreBlocks: uint8("More Flag", { name: "opt.block_mflag", mask: 0x8 }),
  blockSize: uint8("Encoded Block Size", { name: "opt.block_size", mask: 0x7 }),
  query: string("Uri-Query", { name: "opt.uri_query" }),
  unknown: bytes("Unknown", { name: "opt.unknown" }),
  invalid_option_number: expert("warning", "malformed", "Invalid Option Number"),
  unknown_option_number: expert("warning", "undecoded", "Unknown Option Number"),
});
const f = optionFields;

export const TEXT_FORMAT = "text/plain; charset=utf-8";

const FORMAT_NAMES: ValueNames = {
  0: TEXT_FORMAT,
  40: "application/link-format",
  41: "application/xml",
  42: "application/octet-stream",
  47: "application/exi",
  50: "application/json",
  51: "application/json-patch+json",
  52: "application/merge-patch+json",
  60: "application/cbor",
  61: "application/cwt",
  62: "application/multipart-core",
  63: "application/cbor-seq",
  110: "application/senml+json",
  112: "application/senml+cbor",
  10000: "application/vnd.ocf+cbor",
  11542: "application/vnd.oma.lwm2m+tlv",
  11543: "application/vnd.oma.lwm2m+json",
};
/** From here up, anyone may register an option. */
const FIRST_OPEN_OPTION = 2048;
const END_MARKER = 0xff;

/** What a message's options say about it. */
export class Options {
  isRequest = false;
  uri = "";
  query = "";
  format: string | undefined = undefined;
  block: { readonly number: number; readonly hasMore: boolean; readonly isOfRequest: boolean } | undefined = undefined;
}

/** Adds an option's value, and returns its text. */
type Read = (cursor: Cursor, options: Options) => string;

const numberIn = ({ tvb, offset, remaining }: Cursor) =>
  remaining === 0 ? 0 : tvb.uint(offset, Math.min(remaining, 4));

const number =
  (field: Field<"uint8" | "uint16" | "uint32">, note?: (options: Options, value: number) => void): Read =>
  (cursor, options) => {
    const value = numberIn(cursor);
    cursor.addValue(field, cursor.remaining, value);
    note?.(options, value);
    return `${value}`;
  };

const text =
  (field: Field<"string">, note?: (options: Options, value: string) => void): Read =>
  (cursor, options) => {
    const value = cursor.read(field, cursor.remaining, "utf-8");
    note?.(options, value);
    return value === "" ? "(null)" : escapeText(value);
  };

const opaque =
  (field: Field<"bytes">): Read =>
  (cursor) =>
    formatHex(cursor.read(field, cursor.remaining), " ") || "(null)";

const format =
  (field: Field<"string">): Read =>
  (cursor, options) => {
    const name = FORMAT_NAMES[numberIn(cursor)] ?? `Unknown Type ${numberIn(cursor)}`;
    cursor.addValue(field, cursor.remaining, name);
    if (field === f.contentType) options.format = name;
    return name;
  };

/** RFC 7959 section 2.2. */
const block =
  (isOfRequest: boolean): Read =>
  (cursor, options) => {
    const { tree, tvb, offset, remaining } = cursor;
    const value = numberIn(cursor);
    const [number, more, exponent] = [value >>> 4, (value >> 3) & 1, value & 7];
    const last = offset + remaining - 1;
    tree.addValue(f.blockNumber, tvb, offset, remaining, number);
    tree.addValue(f.moreBlocks, tvb, last, 1, more);
    tree.addValue(f.blockSize, tvb, last, 1, exponent).setText(`Block Size: ${16 << exponent} (${exponent} encoded)`);
    options.block = { number, hasMore: more === 1, isOfRequest };
    return `NUM:${number}, M:${more}, SZX:${16 << exponent}`;
  };

const inUri = (part: (value: string | number) => string) => (options: Options, value: string | number) => {
  options.uri += part(value);
};

/** RFC 7252 section 5.10, and later additions. */
const OPTIONS: Readonly<Record<number, readonly [name: string, read?: Read]>> = {
  1: ["If-Match", opaque(f.ifMatch)],
  3: [
    "Uri-Host",
    text(
      f.host,
      inUri((host) => `coap://${host}`),
    ),
  ],
  4: ["Etag", opaque(f.etag)],
  5: ["If-None-Match"],
  6: ["Observe", (cursor, options) => number(options.isRequest ? f.observe : f.sequence)(cursor, options)],
  7: [
    "Uri-Port",
    number(
      f.port,
      inUri((port) => `:${port}`),
    ),
  ],
  8: ["Location-Path", text(f.locationPath)],
  11: [
    "Uri-Path",
    text(
      f.path,
      inUri((segment) => `/${segment}`),
    ),
  ],
  12: ["Content-Format", format(f.contentType)],
  14: ["Max-age", number(f.maxAge)],
  15: [
    "Uri-Query",
    text(f.query, (options, value) => {
      options.query += `${options.query === "" ? "?" : "&"}${value}`;
    }),
  ],
  16: ["Hop-Limit", number(f.hopLimit)],
  17: ["Accept", format(f.accept)],
  20: ["Location-Query", text(f.locationQuery)],
  23: ["Block2", block(false)],
  27: ["Block1", block(true)],
  28: ["Size2", number(f.size)],
  35: ["Proxy-Uri", text(f.proxyUri)],
  39: ["Proxy-Scheme", text(f.proxyScheme)],
  60: ["Size1", number(f.size)],
};

/** A nibble of 13 or 14 goes on in one or two more bytes. */
function extend({ tvb }: Cursor, offset: number, nibble: number): { value: number; size: number } {
  if (nibble === 15) throw new MalformedError("An option's delta or length is the reserved 15");
  if (nibble < 13) return { value: nibble, size: 0 };
  return nibble === 13 ? { value: 13 + tvb.uint8(offset), size: 1 } : { value: 269 + tvb.uint16(offset), size: 2 };
}

const describe = (number: number) =>
  `Type ${number}, ${number & 1 ? "Critical" : "Elective"}, ${number & 2 ? "Unsafe" : "Safe"}${(number & 0x1e) === 0x1c ? ", NoCacheKey" : ""}`;

/** Adds the options, and the marker that ends them. */
export function addOptions(cursor: Cursor, isRequest: boolean): Options {
  const { tvb } = cursor;
  const options = Object.assign(new Options(), { isRequest });
  for (let count = 1, number = 0; cursor.remaining > 0; count++) {
    const { offset } = cursor;
    const first = tvb.uint8(offset);
    if (first === END_MARKER) {
      cursor.add(f.endMarker);
      break;
    }
    const delta = extend(cursor, offset + 1, first >> 4);
    const length = extend(cursor, offset + 1 + delta.size, first & 0x0f);
    const end = offset + 1 + delta.size + length.size + length.value;
    number += delta.value;
    const [name, read] = OPTIONS[number] ?? [`Unknown Option (${number})`, opaque(f.unknown)];
    const item = cursor.addValue(f.name, end - offset, `#${count}: ${name}`);
    if (number >= FIRST_OPEN_OPTION) item.addExpert(f.unknown_option_number, `Unknown Option Number ${number}`);
    else if (!(number in OPTIONS)) item.addExpert(f.invalid_option_number, `Invalid Option Number ${number}`);
    if (item.wants(f.description)) item.addValue(f.description, tvb, offset, end - offset, describe(number));
    const option = item.cursor(tvb.subset(0, end), offset).addFlags([f.delta, f.length], 1);
    if (delta.size > 0) option.add(f.moreDelta, delta.size);
    if (length.size > 0) option.add(f.moreLength, length.size);
    const value = read?.(option, options);
    if (value !== undefined) item.appendText(`: ${value}`);
  }
  return options;
}
