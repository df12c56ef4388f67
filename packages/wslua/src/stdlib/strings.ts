import type { Arguments } from "../binding/arguments.ts";
import { defineLibrary, type Installer } from "../binding/define.ts";
import { MAX_STRING_BYTES } from "../limits.ts";
import { LuaError } from "../vm/errors.ts";
import { format } from "./format.ts";

/** Turns Lua's positions, which count from 1 or back from the end, into a slice. */
function slice(args: Arguments, first: number, last: number): string {
  const text = args.string(1);
  const from = first < 0 ? text.length + first : first - 1;
  return text.slice(Math.max(0, from), Math.max(0, last < 0 ? text.length + last + 1 : last));
}

export function checkSize(bytes: number): void {
  if (bytes > MAX_STRING_BYTES) throw new LuaError(`the result would be larger than ${MAX_STRING_BYTES} bytes`);
}

/** The string functions that need wide integers or a limit, or that scripts call for each byte. */
export const stringLibrary: Installer = defineLibrary("string", {
  format,
  len: (args) => args.string(1).length,
  sub: (args) => slice(args, args.integer(2), args.integer(3, -1)),
  byte(args) {
    const first = args.integer(2, 1);
    const part = slice(args, first, args.integer(3, first));
    return part.length === 1 ? part.charCodeAt(0) : Array.from(part, (char) => char.charCodeAt(0));
  },
  char(args) {
    let text = "";
    for (let position = 1; position <= args.count; position++) {
      const code = args.integer(position);
      text += code >= 0 && code <= 0xff ? String.fromCharCode(code) : args.refuse(position, "value out of range");
    }
    return text;
  },
  rep(args) {
    const [text, count, separator] = [args.string(1), args.integer(2), args.string(3, "")];
    checkSize((text.length + separator.length) * count);
    return count <= 0 ? "" : (text + separator).repeat(count - 1) + text;
  },
});
