import type { Arguments } from "../binding/arguments.ts";
import { defineLibrary, type Installer, mapEntries, type Native } from "../binding/define.ts";
import { LuaError } from "../vm/errors.ts";

/** The low 32 bits. Both libraries round a fraction to the nearest integer, and a tie to the even one. */
function word(args: Arguments, position: number): number {
  const value = args.number(position);
  if (Number.isInteger(value)) return value | 0;
  const rounded = Math.round(value);
  return (rounded - value === 0.5 ? rounded - (rounded & 1) : rounded) | 0;
}

type Operation = (args: Arguments) => number;

function fold(identity: number, combine: (a: number, b: number) => number): Operation {
  return (args) => {
    let result = identity;
    for (let position = 1; position <= args.count; position++) result = combine(result, word(args, position));
    return result;
  };
}

const rotate = (value: number, left: number) => (value << left) | (value >>> -left);

const shared = {
  band: fold(-1, (a, b) => a & b),
  bor: fold(0, (a, b) => a | b),
  bxor: fold(0, (a, b) => a ^ b),
  bnot: (args) => ~word(args, 1),
} satisfies Record<string, Operation>;

/** Lua BitOp, whose results are signed. */
export const bitLibrary: Installer = defineLibrary("bit", {
  ...shared,
  tobit: (args) => word(args, 1),
  lshift: (args) => word(args, 1) << word(args, 2),
  rshift: (args) => (word(args, 1) >>> word(args, 2)) | 0,
  arshift: (args) => word(args, 1) >> word(args, 2),
  rol: (args) => rotate(word(args, 1), word(args, 2)),
  ror: (args) => rotate(word(args, 1), -word(args, 2)),
  bswap: (args) => (rotate(word(args, 1), 8) & 0x00ff00ff) | (rotate(word(args, 1), 24) & 0xff00ff00),
  tohex: (args) => lowDigits((word(args, 1) >>> 0).toString(16).padStart(8, "0"), args.integer(2, 8)),
});

/** The last `count` digits. A negative count asks for capitals. */
export function lowDigits(digits: string, count: number): string {
  const kept = digits.slice(Math.max(0, digits.length - Math.abs(count)));
  return count < 0 ? kept.toUpperCase() : kept;
}

function shift(value: number, left: number): number {
  return Math.abs(left) >= 32 ? 0 : left >= 0 ? value << left : value >>> -left;
}

function bitField(args: Arguments, position: number): [start: number, mask: number] {
  const [start, width] = [args.integer(position), args.integer(position + 1, 1)];
  if (start < 0) args.refuse(position, "field cannot be negative");
  if (width <= 0) args.refuse(position + 1, "width must be positive");
  if (start + width > 32) throw new LuaError("trying to access non-existent bits");
  return [start, 2 ** width - 1];
}

const unsigned: Record<string, Operation> = {
  ...shared,
  lshift: (args) => shift(word(args, 1), args.integer(2)),
  rshift: (args) => shift(word(args, 1), -args.integer(2)),
  arshift(args) {
    const count = args.integer(2);
    return count < 0 ? shift(word(args, 1), -count) : word(args, 1) >> Math.min(count, 31);
  },
  lrotate: (args) => rotate(word(args, 1), args.integer(2)),
  rrotate: (args) => rotate(word(args, 1), -args.integer(2)),
  extract(args) {
    const [start, mask] = bitField(args, 2);
    return (word(args, 1) >>> start) & mask;
  },
  replace(args) {
    const [start, mask] = bitField(args, 3);
    return (word(args, 1) & ~(mask << start)) | ((word(args, 2) & mask) << start);
  },
};

/** Lua 5.2's library, whose results are unsigned. */
export const bit32Library: Installer = defineLibrary("bit32", {
  ...mapEntries(
    unsigned,
    (operation): Native =>
      (args) =>
        operation(args) >>> 0,
  ),
  btest: (args) => shared.band(args) !== 0,
});
