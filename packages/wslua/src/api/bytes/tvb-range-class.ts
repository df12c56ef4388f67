import { Address, type AddressType, compareBytes, decodeTime } from "@thresher/ftypes";
import type { StringEncoding } from "@thresher/tvbuff";
import { type Codec, tryDecompress } from "@thresher/tvbuff/decompress";
import {
  concatenation,
  defineClass,
  equality,
  fail,
  type Installer,
  type Method,
  mapEntries,
  NOTHING,
} from "../../binding/define.ts";
import { characterSet } from "../../tables/encodings.ts";
import { ENCODING_CONSTANTS } from "../../tables/globals.ts";
import { LuaError } from "../../vm/errors.ts";
import { encode, stringOf } from "../../vm/text.ts";
import { LuaAddress } from "../packet/address.ts";
import { NSTime } from "../packet/nstime.ts";
import { readTimeText } from "../packet/time-text.ts";
import { ByteArray } from "./byte-array.ts";
import { abbreviatedHex, readEncodedHex } from "./hex.ts";
import { UInt64 } from "./int64.ts";
import { integerReaders } from "./numbers.ts";
import { LuaTvb, TvbRange } from "./tvb.ts";

type RangeMethod = Method<TvbRange>;

const CODECS: Readonly<Record<string, Codec>> = {
  uncompress: "zlib",
  uncompress_zlib: "zlib",
  uncompress_brotli: "brotli",
  uncompress_hpack_huff: "hpack-huffman",
  uncompress_lz77: "lz77",
  uncompress_lz77huff: "lz77-huffman",
  uncompress_lznt1: "lznt1",
  uncompress_snappy: "snappy",
  uncompress_zstd: "zstd",
  decode_base64: "base64",
  decode_base64url: "base64",
};

const decoder =
  (codec: Codec): RangeMethod =>
  ({ scope, bytes }, args) => {
    const decoded = tryDecompress(codec, bytes);
    if (decoded === undefined || decoded.length === 0) return NOTHING;
    return new TvbRange(scope, scope.packet.addSource(args.text(1, "Uncompressed"), decoded), 0, decoded.length);
  };

const float =
  (name: string): RangeMethod =>
  ({ tvb, offset, length }) => {
    if (length === 4) return tvb.float32(offset, name !== "float");
    if (length === 8) return tvb.float64(offset, name !== "float");
    throw new LuaError(`TvbRange:${name}() does not handle ${length} byte floating numbers`);
  };

const address =
  (type: AddressType, size: number, isReversed = false): RangeMethod =>
  ({ tvb, offset, length }) => {
    const unit = type === "ether" ? "bytes" : "octets";
    if (length !== size) fail(`TvbRange_${isReversed ? "le_" : ""}${type}`, `The range must be ${size} ${unit} long`);
    const bytes = tvb.copy(offset, length);
    return new LuaAddress(new Address(type, isReversed ? bytes.reverse() : bytes));
  };

function binaryTime({ bytes }: TvbRange, name: string): NSTime {
  if (bytes.length !== 4 && bytes.length !== 8) fail(`TvbRange_${name}`, "The range must be 4 or 8 bytes long");
  return NSTime.of(decodeTime(bytes, bytes.length === 4 ? "secs" : "secs-nsecs", name !== "nstime"));
}

const beforeNul = (text: string) => text.split("\0", 1)[0];
const textOf = ({ tvb, offset, length }: TvbRange, encoding: StringEncoding) =>
  length === 0 ? "" : encode(tvb.string(offset, length, encoding));

/** The string that starts where the range does. It may run past the range's end. */
export function terminatedString({ tvb, offset }: TvbRange, encoding: StringEncoding): [text: string, size: number] {
  try {
    const { text, size } = tvb.stringz(offset, encoding);
    return [encode(text), size];
  } catch {
    throw new LuaError("out of bounds");
  }
}

const range: RangeMethod = (self, args) => {
  const offset = args.integer(1, 0);
  const length = args.integer(2, self.length - offset);
  if (offset >= self.length || offset + length > self.length) throw new LuaError("Range is out of bounds");
  return TvbRange.within(self, self.offset + offset, length);
};

export const tvbRangeClass: Installer = defineClass(TvbRange, {
  methods: {
    ...mapEntries(
      integerReaders(TvbRange.title),
      (read): RangeMethod =>
        (self) =>
          read(self.tvb, self.offset, self.length),
    ),
    ...mapEntries(CODECS, decoder),
    range,
    __call: range,
    len: ({ length }) => length,
    offset: ({ offset }) => offset,
    tvb({ scope, tvb, offset, length }) {
      if (!tvb.has(offset, length)) throw new LuaError("Out Of Bounds");
      return new LuaTvb(scope, tvb.subset(offset, length));
    },
    float: float("float"),
    le_float: float("le_float"),
    ipv4: address("ipv4", 4),
    le_ipv4: address("ipv4", 4, true),
    ipv6: address("ipv6", 16),
    ether: address("ether", 6),
    nstime(self, args) {
      if (args.integer(1, 0) === 0) return [binaryTime(self, "nstime"), self.length];
      const found = readTimeText(stringOf(self.bytes), args.integer(1));
      return [found && NSTime.of(found.time), found && self.offset + found.end];
    },
    le_nstime: (self) => binaryTime(self, "le_nstime"),
    // As in tshark 4.0, the UTF-8 has as many bytes as the range.
    string: (self, args) =>
      textOf(self, characterSet(args.integer(1, 0)))
        .slice(0, self.length)
        .padEnd(self.length, "\0"),
    ustring: (self) => beforeNul(textOf(self, "utf-16be")),
    le_ustring: (self) => beforeNul(textOf(self, "utf-16le")),
    stringz: (self, args) => terminatedString(self, characterSet(args.integer(1, 0)))[0],
    strsize: (self, args) => terminatedString(self, characterSet(args.integer(1, 0)))[1],
    ustringz: (self) => terminatedString(self, "utf-16be"),
    le_ustringz: (self) => terminatedString(self, "utf-16le"),
    bytes({ bytes, offset }, args) {
      const encoding = args.integer(1, 0);
      if (encoding === 0) return [new ByteArray(bytes), bytes.length];
      if (!(encoding & ENCODING_CONSTANTS.ENC_STR_HEX)) args.refuse(1, "TvbRange_bytes: invalid encoding value");
      const found = readEncodedHex(stringOf(bytes), encoding);
      return [found && new ByteArray(found.bytes), found && offset + found.end];
    },
    bitfield({ tvb, offset, length }, args) {
      const [position, count] = [args.integer(1, 0), args.integer(2, 1)];
      if (position + count > 8 * length || count < 0) throw new LuaError("Requested bitfield out of range");
      if (count > 64) throw new LuaError(`TvbRange:bitfield() does not handle ${count} bits`);
      const start = 8 * offset + position;
      return count <= 32 ? tvb.bits(start, count) : new UInt64(tvb.bigBits(start, count));
    },
    raw({ bytes }, args) {
      const [offset, length] = [args.integer(1, 0), args.integer(2, -1)];
      if (offset < 0 || offset > bytes.length) args.refuse(1, "TvbRange_raw: offset beyond end of TvbRange");
      if (length < -1 || offset + length > bytes.length) throw new LuaError("Range is out of bounds");
      return stringOf(bytes.subarray(offset, length === -1 ? undefined : offset + length));
    },
    __tostring: ({ bytes }) => (bytes.length === 0 ? "<EMPTY>" : abbreviatedHex(bytes)),
  },
  operators: { ...concatenation, ...equality(TvbRange, (a, b) => compareBytes(a.bytes, b.bytes) === 0) },
});
