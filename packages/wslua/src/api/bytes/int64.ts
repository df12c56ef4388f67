import type { Arguments } from "../../binding/arguments.ts";
import { concatenation, defineClass, type Installer, mapEntries, type Native } from "../../binding/define.ts";
import { lowDigits } from "../../stdlib/bit.ts";
import { LuaError } from "../../vm/errors.ts";
import { bytesOf, stringOf } from "../../vm/text.ts";
import { LuaObject } from "../../vm/values.ts";

export class Int64 extends LuaObject {
  static readonly title = "Int64";
  readonly value: bigint;

  constructor(value: bigint) {
    super();
    this.value = BigInt.asIntN(64, value);
  }
}

export class UInt64 extends LuaObject {
  static readonly title = "UInt64";
  readonly value: bigint;

  constructor(value: bigint) {
    super();
    this.value = BigInt.asUintN(64, value);
  }
}

type WideType = typeof Int64 | typeof UInt64;

/** An argument as an integer: a number, a string that starts with decimal digits, or an object of either class. */
export function wideArgument(args: Arguments, position: number, name = "Int64"): bigint {
  const value = args.at(position);
  if (value instanceof Int64 || value instanceof UInt64) return value.value;
  if (typeof value === "number") return Number.isFinite(value) ? BigInt(Math.trunc(value)) : 0n;
  if (typeof value === "string") return BigInt(/^\s*\+?(-?\d{1,40})/.exec(value)?.[1] ?? 0);
  return args.refuse(position, `${name}_new: must be a number, UInt64, Int64, or string`);
}

const unsigned = (value: bigint) => BigInt.asUintN(64, value);
const rotate = (value: bigint, left: bigint) => (unsigned(value) << left) | (unsigned(value) >> (64n - left));

function power(base: bigint, exponent: bigint): bigint {
  let result = 1n;
  for (let [square, rest] = [base, unsigned(exponent)]; rest > 0n; rest >>= 1n, square = unsigned(square * square))
    if (rest & 1n) result = unsigned(result * square);
  return result;
}

function encoded(value: bigint, isLittleEndian: boolean): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64BE(unsigned(value));
  return isLittleEndian ? bytes.reverse() : bytes;
}

const SHIFTS: Readonly<Record<string, (value: bigint, count: bigint) => bigint>> = {
  lshift: (value, count) => value << count,
  rshift: (value, count) => unsigned(value) >> count,
  arshift: (value, count) => value >> count,
  rol: rotate,
  ror: (value, count) => rotate(value, 64n - count),
};

const FOLDS: Readonly<Record<string, (a: bigint, b: bigint) => bigint>> = {
  band: (a, b) => a & b,
  bor: (a, b) => a | b,
  bxor: (a, b) => a ^ b,
};

function defineWide(Type: WideType): Installer {
  const { title } = Type;
  const isSigned = Type === Int64;
  const operand = (args: Arguments, position: number) => new Type(wideArgument(args, position, title)).value;
  const arithmetic =
    (combine: (a: bigint, b: bigint) => bigint): Native =>
    (args) =>
      new Type(combine(operand(args, 1), operand(args, 2)));
  const divisor = (value: bigint, verb: string) => {
    if (value === 0n) throw new LuaError(`Trying to ${verb} ${title} by zero`);
    return value;
  };
  const create: Native = (args) => {
    if (!args.has(1)) return new Type(0n);
    const low = wideArgument(args, 1, title);
    const hasHalves = typeof args.at(1) === "number" && args.has(2);
    return new Type(hasHalves ? (wideArgument(args, 2, title) << 32n) + BigInt.asUintN(32, low) : low);
  };
  const magnitude = (value: bigint) => (value < 0n ? -value : value);

  return defineClass<Int64 | UInt64>(Type, {
    // Scripts also call the bit operations on the class, with a plain number first.
    statics: {
      new: create,
      max: () => new Type(isSigned ? 2n ** 63n - 1n : -1n),
      min: () => new Type(isSigned ? 2n ** 63n : 0n),
      fromhex: (args) => new Type(BigInt(`0x${/^\s*(?:0x)?([\da-f]{1,16})/i.exec(args.string(1))?.[1] ?? 0}`)),
      decode(args) {
        const bytes = bytesOf(args.string(1));
        if (bytes.length !== 8) return undefined;
        return new Type(args.boolean(2, true) ? bytes.readBigUInt64LE() : bytes.readBigUInt64BE());
      },
      tohex: (args) => lowDigits(unsigned(operand(args, 1)).toString(16).padStart(16, "0"), args.integer(2, 16)),
      bnot: (args) => new Type(~operand(args, 1)),
      bswap: (args) => new Type(encoded(operand(args, 1), true).readBigUInt64BE()),
      ...mapEntries(
        SHIFTS,
        (shift): Native =>
          (args) =>
            new Type(shift(operand(args, 1), operand(args, 2) & 63n)),
      ),
      ...mapEntries(
        FOLDS,
        (combine): Native =>
          (args) => {
            let result = operand(args, 1);
            for (let position = 2; position <= args.count; position++)
              result = combine(result, operand(args, position));
            return new Type(result);
          },
      ),
    },
    methods: {
      encode: ({ value }, args) => stringOf(encoded(value, args.boolean(1, true))),
      tonumber: ({ value }) => Number(value),
      higher: ({ value }) => (value < 0n ? -1 : 1) * Number(magnitude(value) >> 32n),
      lower: ({ value }) => Number(BigInt.asUintN(32, magnitude(value))),
      __tostring: ({ value }) => String(value),
      __call: (_, args) => create(args),
    },
    operators: {
      ...concatenation,
      __add: arithmetic((a, b) => a + b),
      __sub: arithmetic((a, b) => a - b),
      __mul: arithmetic((a, b) => a * b),
      __div: arithmetic((a, b) => a / divisor(b, "divide")),
      __mod: arithmetic((a, b) => a % divisor(b, "modulo")),
      __pow: arithmetic(power),
      __unm: arithmetic((a) => (isSigned ? -a : a)),
      __band: arithmetic(FOLDS.band),
      __bor: arithmetic(FOLDS.bor),
      __bxor: arithmetic(FOLDS.bxor),
      __bnot: arithmetic((a) => ~a),
      __shl: arithmetic((a, b) => SHIFTS.lshift(a, b & 63n)),
      __shr: arithmetic((a, b) => SHIFTS.rshift(a, b & 63n)),
      __eq: (args) => args.at(1) instanceof Type && args.at(2) instanceof Type && operand(args, 1) === operand(args, 2),
      __lt: (args) => operand(args, 1) < operand(args, 2),
      __le: (args) => operand(args, 1) <= operand(args, 2),
    },
  });
}

export const int64Class: Installer = defineWide(Int64);
export const uint64Class: Installer = defineWide(UInt64);
