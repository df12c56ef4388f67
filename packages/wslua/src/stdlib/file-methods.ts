import { constants } from "node:os";
import { getSystemErrorMap } from "node:util";
import type { Arguments } from "../binding/arguments.ts";
import { bind, type Methods } from "../binding/define.ts";
import { LuaError } from "../vm/errors.ts";
import { encode } from "../vm/text.ts";
import type { LuaFunction, LuaObject, LuaValue } from "../vm/values.ts";
import type { Results } from "../vm/vm.ts";
import type { Stream } from "./stream.ts";

/** Runs `action`. If the system refuses it, gives Lua's three results: nil, a message and the error's number. */
export function orSystemError(action: () => Results, subject?: string): Results {
  try {
    return action();
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    const number = (constants.errno as Record<string, number | undefined>)[code];
    // With its reader gone, the run is over.
    if (number === undefined || code === "EPIPE") throw error;
    const cause = getSystemErrorMap().get(-number)?.[1] ?? code;
    const message = `${subject === undefined ? "" : `${subject}: `}${cause[0].toUpperCase()}${cause.slice(1)}`;
    return [undefined, encode(message), number];
  }
}

function readOne(stream: Stream, format: LuaValue): LuaValue {
  if (typeof format === "number") return stream.read(Math.max(0, Math.trunc(format)));
  const letter = typeof format === "string" ? format.replace(/^\*/, "")[0] : undefined;
  if (letter === "l") return stream.readLine()?.replace(/\n$/, "");
  if (letter === "L") return stream.readLine();
  if (letter === "a") return stream.read(Number.POSITIVE_INFINITY) ?? "";
  if (letter === "n") return stream.readNumber();
  throw new LuaError("invalid format for 'read'");
}

/** A value for each format, up to the first that finds none. */
export function readValues(stream: Stream, formats: readonly LuaValue[]): LuaValue[] {
  if (stream.isClosed) throw new LuaError("attempt to use a closed file");
  const values: LuaValue[] = [];
  for (const format of formats.length > 0 ? formats : ["l"]) {
    if (values[values.push(readOne(stream, format)) - 1] === undefined) break;
  }
  return values;
}

export function writeValues(stream: Stream, args: Arguments): void {
  for (let position = 1; position <= args.count; position++) stream.write(args.string(position));
}

export function lineIterator(stream: Stream, args: Arguments, firstFormat: number, atEnd?: () => void): LuaFunction {
  const formats = args.from(firstFormat);
  return bind(args.lua, () => {
    const values = readValues(stream, formats);
    if (values[0] === undefined) atEnd?.();
    return values;
  });
}

/** What the files of `io` and of a FileHandler share. */
export const fileMethods: Methods<LuaObject & { readonly stream: Stream }> = {
  read: ({ stream }, args) => orSystemError(() => readValues(stream, args.from(1))),
  lines: ({ stream }, args) => lineIterator(stream, args, 1),
  write: (file, args) =>
    orSystemError(() => {
      writeValues(file.stream, args);
      return file;
    }),
  seek({ stream }, args) {
    const origin = args.string(1, "cur");
    if (origin !== "set" && origin !== "cur" && origin !== "end") return args.refuse(1, `invalid option '${origin}'`);
    return orSystemError(() => stream.seek(origin, args.integer(2, 0)));
  },
};
