import { compareBytes } from "@thresher/ftypes";
import { Tvb } from "@thresher/tvbuff";
import type { Arguments } from "../../binding/arguments.ts";
import { defineClass, equality, fail, type Installer, type Method, mapEntries, NOTHING } from "../../binding/define.ts";
import { checkSize } from "../../stdlib/strings.ts";
import { LuaError } from "../../vm/errors.ts";
import { bytesOf, stringOf } from "../../vm/text.ts";
import { LuaObject } from "../../vm/values.ts";
import { readHex, writeHex } from "./hex.ts";
import { integerReaders } from "./numbers.ts";
import { LuaTvb } from "./tvb.ts";

export class ByteArray extends LuaObject {
  static readonly title = "ByteArray";
  length: number;
  /** It has room to grow, since scripts build arrays a byte at a time. */
  buffer: Uint8Array;

  /** Copies the bytes. */
  constructor(bytes: Uint8Array) {
    super();
    this.buffer = new Uint8Array(bytes);
    this.length = bytes.length;
  }

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  resize(length: number): void {
    checkSize(length);
    if (length > this.buffer.length) {
      const grown = new Uint8Array(Math.max(length, 2 * this.length));
      grown.set(this.bytes);
      this.buffer = grown;
    } else this.buffer.fill(0, length, this.length);
    this.length = length;
  }

  insert(at: number, { length, bytes }: ByteArray): this {
    const added = bytes.buffer === this.buffer.buffer ? bytes.slice() : bytes;
    this.resize(this.length + length);
    this.buffer.copyWithin(at + length, at, this.length - length).set(added, at);
    return this;
  }

  index(args: Arguments): number {
    const index = args.integer(1);
    return index >= 0 && index < this.length ? index : args.refuse(1, "index out of range");
  }
}

const integerMethods = mapEntries(
  integerReaders(ByteArray.title),
  (read): Method<ByteArray> =>
    ({ bytes, length }, args) => {
      const offset = args.integer(1, 0);
      const given = args.integer(2, -1);
      const size = given === -1 ? length - offset : given;
      if (offset < 0 || offset + size > length) throw new LuaError("Out Of Bounds");
      return read(Tvb.of(bytes), offset, size);
    },
);

export const byteArrayClass: Installer = defineClass(ByteArray, {
  statics: {
    new(args) {
      const [text, separator] = [args.string(1, ""), args.at(2)];
      if (separator === true) return new ByteArray(bytesOf(text));
      return new ByteArray(readHex(text, separator === false ? " " : args.string(2, " ")).bytes);
    },
  },
  methods: {
    ...integerMethods,
    len: ({ length }) => length,
    prepend: (array, args) => array.insert(0, args.object(1, ByteArray)) && NOTHING,
    append: (array, args) => array.insert(array.length, args.object(1, ByteArray)) && NOTHING,
    set_size(array, args) {
      if (args.integer(1) < 0) fail("ByteArray_set_size", "ByteArray size must be non-negative");
      array.resize(args.integer(1));
      return NOTHING;
    },
    get_index: (array, args) => array.buffer[array.index(args)],
    set_index(array, args) {
      const [index, value] = [array.index(args), args.integer(2)];
      if (value < 0 || value > 0xff) args.refuse(2, "Byte out of range");
      array.buffer[index] = value;
      return NOTHING;
    },
    subset({ bytes }, args) {
      const [offset, length] = [args.integer(1), args.integer(2)];
      if (offset < 0 || length < 1 || offset + length > bytes.length) throw new LuaError("Out Of Bounds");
      return new ByteArray(bytes.subarray(offset, offset + length));
    },
    raw({ bytes }, args) {
      const [offset, length] = [args.integer(1, 0), args.integer(2, -1)];
      if (offset < 0 || offset > bytes.length) args.refuse(1, "ByteArray_raw: offset beyond end of byte array");
      return stringOf(bytes.subarray(offset, length < 0 ? undefined : offset + length));
    },
    base64_decode: ({ bytes }) => new ByteArray(Buffer.from(stringOf(bytes), "base64")),
    tohex: ({ bytes }, args) => writeHex(bytes, args.boolean(1), args.string(2, "")),
    tvb({ bytes }, args) {
      const scope = args.lua.frame("Tvbs can only be created and used in dissectors");
      return new LuaTvb(scope, scope.packet.addSource(args.text(1, "Unnamed"), bytes.slice()));
    },
    __tostring: ({ bytes }) => writeHex(bytes, false, ""),
  },
  operators: {
    ...equality(ByteArray, (a, b) => compareBytes(a.bytes, b.bytes) === 0),
    __concat(args) {
      const first = args.object(1, ByteArray);
      return new ByteArray(first.bytes).insert(first.length, args.object(2, ByteArray));
    },
  },
});
