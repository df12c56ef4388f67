import { decodeIeee11073, decodeTime, type TimeEncoding, type Value } from "@thresher/ftypes";
import { MalformedError, type StringEncoding, type Tvb } from "@thresher/tvbuff";
import { type Encoding, type Field, VARIABLE_WIDTH } from "./field.ts";

/** The bytes that a field takes at `offset`. For counted types, `length` is the width of the count. */
export function measure(field: Field, tvb: Tvb, offset: number, length?: number, encoding?: Encoding): number {
  if (field.isSelfSized) return measureSelfSized(field, tvb, offset, length, encoding);
  if (length !== undefined) return length;
  return field.width === VARIABLE_WIDTH ? tvb.capturedRemaining(offset) : field.width;
}

function measureSelfSized(field: Field, tvb: Tvb, offset: number, length?: number, encoding?: Encoding): number {
  if (field.type === "stringz") return length ?? tvb.stringz(offset, characterSet(field, encoding)).size;
  const countWidth = length ?? 1;
  return countWidth + tvb.uint(offset, countWidth, isLittleEndian(field, encoding));
}

function isLittleEndian(field: Field, encoding: Encoding | undefined): boolean {
  return encoding === "little" || (field.littleEndian && encoding !== "big");
}

function contentEncoding(field: Field, encoding: Encoding | undefined): Field["encoding"] {
  return encoding === undefined || encoding === "big" || encoding === "little" ? field.encoding : encoding;
}

function characterSet(field: Field, encoding: Encoding | undefined): StringEncoding {
  return (contentEncoding(field, encoding) ?? "ascii") as StringEncoding;
}

/** Reads the value that takes `size` bytes at `offset`. A counted type begins with `countWidth` bytes of count. */
export function readValue(
  field: Field,
  tvb: Tvb,
  offset: number,
  size: number,
  encoding?: Encoding,
  countWidth = 1,
): Value {
  const little = isLittleEndian(field, encoding);
  switch (field.type) {
    case "uint8":
    case "uint16":
    case "uint32":
    case "uint24":
    case "char":
    case "framenum":
    case "ipv4":
    case "ipxnet":
      return readUnsigned(field, tvb, offset, size, little);
    case "boolean":
      if (size > 4) return readBigUnsigned(field, tvb, offset, size, little) !== 0n;
      return readUnsigned(field, tvb, offset, size, little) !== 0;
    case "string":
    case "stringz":
    case "stringzPad":
    case "stringzTrunc":
      return untilNul(tvb.string(offset, size, characterSet(field, encoding)));
    case "uintString":
      return untilNul(tvb.string(offset + countWidth, size - countWidth, characterSet(field, encoding)));
    case "uintBytes":
      return tvb.bytes(offset + countWidth, size - countWidth);
    case "none":
    case "protocol":
      return null;
    case "int8":
    case "int16":
    case "int24":
    case "int32": {
      const unused = 32 - valueBits(field, size);
      return (readUnsigned(field, tvb, offset, size, little) << unused) >> unused;
    }
    case "uint40":
    case "uint48":
    case "uint56":
    case "uint64":
      return readBigUnsigned(field, tvb, offset, size, little);
    case "int40":
    case "int48":
    case "int56":
    case "int64":
      return BigInt.asIntN(valueBits(field, size), readBigUnsigned(field, tvb, offset, size, little));
    case "float":
    case "double":
      return size === 4 ? tvb.float32(offset, little) : tvb.float64(offset, little);
    case "ieee11073Sfloat":
      return decodeIeee11073(tvb.uint(offset, 2, little), 16);
    case "ieee11073Float":
      return decodeIeee11073(tvb.uint(offset, 4, little), 32);
    case "absoluteTime":
    case "relativeTime": {
      const format = (contentEncoding(field, encoding) ?? "secs-nsecs") as TimeEncoding;
      const time = decodeTime(tvb.bytes(offset, size), format, little);
      if (time === undefined) throw new MalformedError(`${field.title} is not a time`);
      return time;
    }
    case "ether":
    case "eui64":
      return little ? tvb.copy(offset, size).reverse() : tvb.bytes(offset, size);
    case "guid":
      return little ? swapGuid(tvb.copy(offset, size)) : tvb.bytes(offset, size);
    default:
      return tvb.bytes(offset, size);
  }
}

function readUnsigned(field: Field, tvb: Tvb, offset: number, size: number, little: boolean): number {
  const word = size === 1 ? tvb.uint8(offset) : tvb.uint(offset, Math.min(size, 4), little);
  return field.mask === undefined ? word : (word & Number(field.mask)) >>> field.shift;
}

function readBigUnsigned(field: Field, tvb: Tvb, offset: number, size: number, little: boolean): bigint {
  const word = tvb.bigUint(offset, Math.min(size, 8), little);
  return field.mask === undefined ? word : (word & BigInt(field.mask)) >> BigInt(field.shift);
}

/** How many bits hold the value, which places a signed one's sign. */
function valueBits(field: Field, size: number): number {
  if (field.mask !== undefined) return field.mask.toString(2).length - field.shift;
  return 8 * Math.min(size, field.width > 4 ? 8 : 4);
}

function untilNul(text: string): string {
  const end = text.indexOf("\0");
  return end < 0 ? text : text.slice(0, end);
}

/** A little-endian GUID reverses its first three parts only. */
function swapGuid(guid: Uint8Array): Uint8Array {
  guid.subarray(0, 4).reverse();
  guid.subarray(4, 6).reverse();
  guid.subarray(6, 8).reverse();
  return guid;
}
