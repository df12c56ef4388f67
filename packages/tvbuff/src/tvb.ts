import { DataSource } from "./data-source.ts";
import {
  CapturedBoundsError,
  ContainedBoundsError,
  FragmentBoundsError,
  MalformedError,
  type PacketError,
  ReportedBoundsError,
} from "./errors.ts";
import { readBigUint, readBits, readFloat32, readFloat64, readUint } from "./numbers.ts";
import { codeUnitSize, decodeRange, type StringEncoding } from "./strings/decode.ts";
import { readVarint, type VarintEncoding } from "./varint.ts";

const CR = 0x0d;
const LF = 0x0a;

/** A bounded, read-only view of packet bytes. A read outside it throws the `PacketError` that says why. */
export class Tvb {
  readonly buffer: Uint8Array;
  /** Index of offset 0 in `buffer`. */
  readonly start: number;
  /** How many bytes can be read. */
  readonly capturedLength: number;
  /** How many bytes there were on the wire, or are claimed by a length field. */
  readonly reportedLength: number;
  readonly source: DataSource;
  /** How much of the reported length lies within all enclosing layers. */
  readonly containedLength: number;
  readonly isFragment: boolean;

  constructor(
    buffer: Uint8Array,
    start: number,
    capturedLength: number,
    reportedLength: number,
    source: DataSource,
    containedLength = reportedLength,
    isFragment = false,
  ) {
    this.buffer = buffer;
    this.start = start;
    this.capturedLength = capturedLength;
    this.reportedLength = reportedLength;
    this.source = source;
    this.containedLength = containedLength;
    this.isFragment = isFragment;
  }

  /** Views `bytes`, without copying, as a data source of their own. */
  static of(bytes: Uint8Array, reportedLength = bytes.length, sourceName = "Frame"): Tvb {
    if (!(reportedLength >= 0)) throw new ReportedBoundsError();
    const captured = Math.min(bytes.length, reportedLength);
    return new Tvb(bytes, 0, captured, reportedLength, new DataSource(sourceName, bytes, 0, bytes.length));
  }

  /** Copies the parts into one new data source. Its captured bytes end where the first part that was cut short does. */
  static composite(parts: readonly Tvb[], sourceName: string): Tvb {
    let captured = 0;
    let reported = 0;
    for (const part of parts) {
      if (captured === reported) captured += part.capturedLength;
      reported += part.reportedLength;
    }
    const joined = new Uint8Array(captured);
    for (let i = 0, at = 0; at < captured; at += parts[i++].capturedLength) joined.set(parts[i].bytes(), at);
    return Tvb.of(joined, reported, sourceName);
  }

  /** Where offset 0 lies in the data source. */
  get sourceOffset(): number {
    return this.start - this.source.start;
  }

  /** Whether all these bytes were captured. */
  has(offset: number, length: number): boolean {
    return offset >= 0 && length >= 0 && offset + length <= this.capturedLength;
  }

  /** Throws unless all these bytes were captured. */
  ensure(offset: number, length: number): void {
    if (!(offset >= 0 && length >= 0 && offset + length <= this.capturedLength))
      throw boundsError(this, offset, length);
  }

  capturedRemaining(offset: number): number {
    return offset >= 0 && offset < this.capturedLength ? this.capturedLength - offset : 0;
  }

  reportedRemaining(offset: number): number {
    return offset >= 0 && offset < this.reportedLength ? this.reportedLength - offset : 0;
  }

  /** Everything from `offset` on. */
  from(offset: number): Tvb {
    this.ensure(offset, 0);
    return new Tvb(
      this.buffer,
      this.start + offset,
      this.capturedLength - offset,
      this.reportedLength - offset,
      this.source,
      this.containedLength - offset,
      this.isFragment,
    );
  }

  /** A part that may claim more than this view holds: reading the excess throws a `ContainedBoundsError`. */
  subset(offset: number, reportedLength: number): Tvb {
    this.ensure(offset, 0);
    if (!(reportedLength >= 0)) throw new ReportedBoundsError();
    const captured = this.capturedLength - offset;
    const contained = this.containedLength - offset;
    return new Tvb(
      this.buffer,
      this.start + offset,
      Math.min(captured, reportedLength),
      reportedLength,
      this.source,
      Math.min(contained, reportedLength),
      this.isFragment,
    );
  }

  /** The same bytes as the start of something longer: reading past them, here or in a subset, is no malformation. */
  asFragment(): Tvb {
    const { buffer, start, capturedLength, reportedLength, source, containedLength } = this;
    return new Tvb(buffer, start, capturedLength, reportedLength, source, containedLength, true);
  }

  uint8(offset: number): number {
    return this.buffer[indexOfChecked(this, offset, 1)];
  }

  uint16(offset: number): number {
    const at = indexOfChecked(this, offset, 2);
    return (this.buffer[at] << 8) | this.buffer[at + 1];
  }

  uint24(offset: number): number {
    const at = indexOfChecked(this, offset, 3);
    const bytes = this.buffer;
    return (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
  }

  uint32(offset: number): number {
    return this.int32(offset) >>> 0;
  }

  int8(offset: number): number {
    return (this.uint8(offset) << 24) >> 24;
  }

  int16(offset: number): number {
    return (this.uint16(offset) << 16) >> 16;
  }

  int24(offset: number): number {
    return (this.uint24(offset) << 8) >> 8;
  }

  int32(offset: number): number {
    const at = indexOfChecked(this, offset, 4);
    const bytes = this.buffer;
    return (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
  }

  uint16le(offset: number): number {
    const at = indexOfChecked(this, offset, 2);
    return this.buffer[at] | (this.buffer[at + 1] << 8);
  }

  uint24le(offset: number): number {
    const at = indexOfChecked(this, offset, 3);
    const bytes = this.buffer;
    return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
  }

  uint32le(offset: number): number {
    return this.int32le(offset) >>> 0;
  }

  int16le(offset: number): number {
    return (this.uint16le(offset) << 16) >> 16;
  }

  int24le(offset: number): number {
    return (this.uint24le(offset) << 8) >> 8;
  }

  int32le(offset: number): number {
    const at = indexOfChecked(this, offset, 4);
    const bytes = this.buffer;
    return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  }

  /** An unsigned integer of 1 to 6 bytes. */
  uint(offset: number, byteCount: number, littleEndian = false): number {
    checkWidth(byteCount, 1, 6, "bytes");
    return readUint(this.buffer, indexOfChecked(this, offset, byteCount), byteCount, littleEndian);
  }

  /** A two's complement integer of 1 to 6 bytes. */
  int(offset: number, byteCount: number, littleEndian = false): number {
    const value = this.uint(offset, byteCount, littleEndian);
    const range = 2 ** (8 * byteCount);
    return value >= range / 2 ? value - range : value;
  }

  /** An unsigned integer of 1 to 8 bytes. */
  bigUint(offset: number, byteCount = 8, littleEndian = false): bigint {
    checkWidth(byteCount, 1, 8, "bytes");
    return readBigUint(this.buffer, indexOfChecked(this, offset, byteCount), byteCount, littleEndian);
  }

  /** A two's complement integer of 1 to 8 bytes. */
  bigInt(offset: number, byteCount = 8, littleEndian = false): bigint {
    const value = this.bigUint(offset, byteCount, littleEndian);
    return BigInt.asIntN(8 * byteCount, value);
  }

  float32(offset: number, littleEndian = false): number {
    return readFloat32(this.buffer, indexOfChecked(this, offset, 4), littleEndian);
  }

  float64(offset: number, littleEndian = false): number {
    return readFloat64(this.buffer, indexOfChecked(this, offset, 8), littleEndian);
  }

  /** Up to 53 bits. Bit 0 is the top bit of the first byte, or its bottom bit when little-endian. */
  bits(bitOffset: number, bitCount: number, littleEndian = false): number {
    checkWidth(bitCount, 0, 53, "bits");
    const skip = bitOffset & 7;
    const at = indexOfChecked(this, Math.floor(bitOffset / 8), (skip + bitCount + 7) >> 3);
    return readBits(this.buffer, at, skip, bitCount, littleEndian);
  }

  /** Up to 64 bits, numbered as in `bits`. */
  bigBits(bitOffset: number, bitCount: number, littleEndian = false): bigint {
    checkWidth(bitCount, 0, 64, "bits");
    if (bitCount <= 32) return BigInt(this.bits(bitOffset, bitCount, littleEndian));
    const rest = BigInt(this.bits(bitOffset + 32, bitCount - 32, littleEndian));
    const first = BigInt(this.bits(bitOffset, 32, littleEndian));
    return littleEndian ? (rest << 32n) | first : (first << BigInt(bitCount - 32)) | rest;
  }

  /** A view, which keeps the whole read buffer alive: use `copy` for what outlives the frame. */
  bytes(offset = 0, length = this.capturedRemaining(offset)): Uint8Array {
    this.ensure(offset, length);
    return this.buffer.subarray(this.start + offset, this.start + offset + length);
  }

  copy(offset = 0, length = this.capturedRemaining(offset)): Uint8Array {
    // Not slice(): on a Node Buffer that is a view.
    return new Uint8Array(this.bytes(offset, length));
  }

  /** Whether these bytes, or this ASCII text, stand at `offset`. False when they were not all captured. */
  equals(offset: number, expected: Uint8Array | string): boolean {
    if (!this.has(offset, expected.length)) return false;
    const at = this.start + offset;
    for (let i = 0; i < expected.length; i++) {
      if (this.buffer[at + i] !== (typeof expected === "string" ? expected.charCodeAt(i) : expected[i])) return false;
    }
    return true;
  }

  /** The offset of the first such byte, or -1. */
  indexOf(byte: number, offset = 0, maxLength = this.capturedLength): number {
    const end = searchEnd(this, offset, maxLength);
    for (let at = this.start + offset; at < end; at++) if (this.buffer[at] === byte) return at - this.start;
    return -1;
  }

  /** The offset of the first of any of these bytes or ASCII characters, or -1. */
  indexOfAny(set: Uint8Array | string, offset = 0, maxLength = this.capturedLength): number {
    const wanted = typeof set === "string" ? Array.from(set, (char) => char.charCodeAt(0)) : set;
    const end = searchEnd(this, offset, maxLength);
    for (let at = this.start + offset; at < end; at++) if (wanted.includes(this.buffer[at])) return at - this.start;
    return -1;
  }

  /** The offset at which these bytes, or this ASCII text, first stand whole, or -1. */
  find(sought: Uint8Array | string, offset = 0, maxLength = this.capturedLength): number {
    const last = searchEnd(this, offset, maxLength) - this.start - sought.length;
    for (let at = offset; at <= last; at++) if (this.equals(at, sought)) return at;
    return -1;
  }

  /** An integer that says its own size, and that size in bytes. */
  varint(offset: number, encoding: VarintEncoding = "protobuf"): { value: bigint; size: number } {
    return readVarint((index) => this.uint8(offset + index), encoding);
  }

  /** Decodes `count` packed 7-bit characters, in ASCII or in the alphabet of 3GPP TS 23.038. */
  septets(bitOffset: number, count: number, alphabet: "ascii" | "gsm"): string {
    this.ensure(bitOffset >> 3, ((bitOffset & 7) + 7 * count + 7) >> 3);
    const codes = Uint8Array.from({ length: count }, (_, i) => this.bits(bitOffset + 7 * i, 7, alphabet === "gsm"));
    return decodeRange(codes, 0, count, alphabet === "gsm" ? "gsm-7bit-unpacked" : "ascii");
  }

  /** The length of the line at `offset` and the offset after its CR, LF or CRLF; undefined when it has no end. */
  lineEnd(offset: number, maxLength = this.capturedLength): { length: number; next: number } | undefined {
    const { buffer, start } = this;
    const end = searchEnd(this, offset, maxLength);
    for (let at = start + offset; at < end; at++) {
      const byte = buffer[at];
      if (byte !== CR && byte !== LF) continue;
      const terminator = byte === CR && at + 1 < end && buffer[at + 1] === LF ? 2 : 1;
      return { length: at - start - offset, next: at - start + terminator };
    }
    return undefined;
  }

  /** Decodes `length` bytes, NULs included. What the encoding does not allow becomes U+FFFD. */
  string(offset: number, length: number, encoding: StringEncoding = "ascii"): string {
    this.ensure(offset, length);
    return decodeRange(this.buffer, this.start + offset, this.start + offset + length, encoding);
  }

  /** A string that ends in a NUL code unit, and its size in bytes with that NUL. Throws when there is none. */
  stringz(offset: number, encoding: StringEncoding = "ascii"): { text: string; size: number } {
    const unit = codeUnitSize(encoding);
    let end = offset;
    while (this.uint(end, unit) !== 0) end += unit;
    return { text: this.string(offset, end - offset, encoding), size: end - offset + unit };
  }
}

/** The index in the buffer of `size` captured bytes. Written so that NaN fails. */
function indexOfChecked(tvb: Tvb, offset: number, size: number): number {
  if (offset >= 0 && offset + size <= tvb.capturedLength) return tvb.start + offset;
  throw boundsError(tvb, offset, size);
}

/** The index in the buffer at which a search stops. */
function searchEnd(tvb: Tvb, offset: number, maxLength: number): number {
  tvb.ensure(offset, 0);
  if (!(maxLength >= 0)) throw new ReportedBoundsError();
  return tvb.start + Math.min(offset + maxLength, tvb.capturedLength);
}

function boundsError(tvb: Tvb, offset: number, length: number): PacketError {
  if (!(offset >= 0 && length >= 0)) return new ReportedBoundsError();
  const end = offset + length;
  if (end <= tvb.containedLength) return new CapturedBoundsError();
  if (tvb.isFragment) return new FragmentBoundsError();
  return end <= tvb.reportedLength ? new ContainedBoundsError() : new ReportedBoundsError();
}

/** Widths often come from the packet, so a bad one is the packet's fault. */
function checkWidth(width: number, min: number, max: number, unit: string): void {
  if (!(width >= min && width <= max)) throw new MalformedError(`Cannot read a number of ${width} ${unit}`);
}
