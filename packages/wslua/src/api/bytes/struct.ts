import type { Arguments } from "../../binding/arguments.ts";
import { defineLibrary, type Installer } from "../../binding/define.ts";
import { checkSize } from "../../stdlib/strings.ts";
import { LuaError } from "../../vm/errors.ts";
import { bytesOf, stringOf } from "../../vm/text.ts";
import type { LuaValue } from "../../vm/values.ts";
import { readHex, writeHex } from "./hex.ts";
import { Int64, UInt64, wideArgument } from "./int64.ts";

/** The sizes of C's types on a 64-bit Unix. */
const SIZES: Readonly<Record<string, number>> = { b: 1, h: 2, l: 8, t: 8, e: 8, f: 4, d: 8, i: 4, c: 1, x: 1, s: 0 };
const MAX_ALIGNMENT = 8;
const MAX_INTEGER_BYTES = 32;

/** One directive that takes bytes, or `=`. */
interface Element {
  readonly letter: string;
  readonly size: number;
  readonly alignment: number;
  readonly isLittleEndian: boolean;
  /** It lies between parentheses, or is padding. */
  readonly hasNoValue: boolean;
}

function* elementsOf(args: Arguments): Generator<Element> {
  let [isLittleEndian, maxAlignment, isMasked] = [true, 1, false];
  for (const [, letter, digits] of args.string(1).matchAll(/([^ ])((?<=[iIcxX!])\d+)?/gs)) {
    const count = digits === undefined ? undefined : Number(digits);
    if (letter === "<" || letter === ">") isLittleEndian = letter === "<";
    else if (letter === "(" || letter === ")") isMasked = letter === "(";
    else if (letter === "!") {
      maxAlignment = count ?? MAX_ALIGNMENT;
      if (!Number.isInteger(Math.log2(maxAlignment))) throw new LuaError(`alignment ${count} is not a power of 2`);
    } else if (letter === "X" || letter === "=") {
      const alignment = letter === "X" ? Math.min(count || MAX_ALIGNMENT, maxAlignment) : 1;
      yield { letter, size: 0, alignment, isLittleEndian, hasNoValue: true };
    } else {
      if (!"bBhHlLTeEfdiIcxs".includes(letter)) args.refuse(1, `invalid format option [${letter}]`);
      const size = count ?? SIZES[letter.toLowerCase()];
      if (/i/i.test(letter) && size > MAX_INTEGER_BYTES)
        throw new LuaError(`integral size ${size} is larger than limit of ${MAX_INTEGER_BYTES}`);
      checkSize(size);
      const alignment = "cs".includes(letter) ? 1 : Math.max(1, Math.min(size, maxAlignment));
      yield { letter, size, alignment, isLittleEndian, hasNoValue: isMasked || letter === "x" };
    }
  }
}

const padding = (position: number, { alignment }: Element) =>
  (alignment - (position & (alignment - 1))) & (alignment - 1);

function packValue({ letter, size, isLittleEndian }: Element, args: Arguments, position: number): string {
  if (letter === "s") return `${args.string(position)}\0`;
  if (letter === "c") {
    const text = args.string(position);
    return text.length >= size ? text.slice(0, size || undefined) : args.refuse(position, "string too short");
  }
  const bytes = Buffer.alloc(size);
  if (letter === "f") bytes.writeFloatBE(args.number(position));
  else if (letter === "d") bytes.writeDoubleBE(args.number(position));
  else {
    const value = /e/i.test(letter) ? wideArgument(args, position) : BigInt(args.integer(position));
    for (let i = 0; i < size; i++) bytes[size - 1 - i] = Number((value >> BigInt(8 * i)) & 0xffn);
  }
  return stringOf(isLittleEndian ? bytes.reverse() : bytes);
}

function unpackNumber({ letter, size, isLittleEndian }: Element, data: string): LuaValue {
  const bytes = isLittleEndian ? bytesOf(data).reverse() : bytesOf(data);
  if (letter === "f") return bytes.readFloatBE();
  if (letter === "d") return bytes.readDoubleBE();
  const value = BigInt(`0x0${bytes.toString("hex")}`);
  if (letter === "e" || letter === "E") return letter === "e" ? new Int64(value) : new UInt64(value);
  return Number(letter >= "a" ? BigInt.asIntN(8 * size, value) : value);
}

function pack(args: Arguments): LuaValue[] {
  const marks: number[] = [];
  let [packed, position] = ["", 2];
  for (const element of elementsOf(args)) {
    packed += "\0".repeat(padding(packed.length, element));
    if (element.letter === "=") marks.push(packed.length + 1);
    packed += element.hasNoValue ? "\0".repeat(element.size) : packValue(element, args, position++);
    checkSize(packed.length);
  }
  return [packed, ...marks];
}

function unpack(args: Arguments): LuaValue[] {
  const data = args.string(2);
  const values: LuaValue[] = [];
  let at = args.integer(3, 1) - 1;
  if (at < 0) args.refuse(3, "offset must be 1 or greater");
  for (const element of elementsOf(args)) {
    let { letter, size } = element;
    at += padding(at, element);
    if (letter === "=") values.push(at + 1);
    if (letter === "c" && size === 0) {
      const previous = values.pop();
      if (typeof previous !== "number" || previous < 0) throw new LuaError("format `c0' needs a previous size");
      size = Math.trunc(previous);
    }
    if (letter === "s") size = data.indexOf("\0", at) + 1 - at;
    if (letter === "s" && size <= 0) throw new LuaError("unfinished string in data");
    if (at + size > data.length) args.refuse(2, "data string too short");
    const part = data.slice(at, at + size);
    if (!element.hasNoValue)
      values.push(letter === "c" ? part : letter === "s" ? part.slice(0, -1) : unpackNumber(element, part));
    at += size;
  }
  return [...values, at + 1];
}

export const structLibrary: Installer = defineLibrary("Struct", {
  pack,
  unpack,
  size(args) {
    let total = 0;
    for (const element of elementsOf(args)) {
      const { letter, size } = element;
      if (letter === "s" || (letter === "c" && size === 0))
        args.refuse(1, `option '${letter === "s" ? "s" : "c0"}' has no fixed size`);
      total += padding(total, element) + size;
    }
    return total;
  },
  values: (args) => [...elementsOf(args)].filter((element) => !element.hasNoValue).length,
  tohex: (args) => writeHex(bytesOf(args.string(1)), args.boolean(2), args.string(3, "")),
  fromhex: (args) => stringOf(readHex(args.string(1), args.string(2, "")).bytes),
});
