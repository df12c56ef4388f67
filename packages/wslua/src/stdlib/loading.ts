import { dirname, isAbsolute, join, sep } from "node:path";
import { decodeTextFile } from "@thresher/ftypes";
import { defineState } from "@thresher/wmem";
import { defineGlobals, type Installer } from "../binding/define.ts";
import type { Runtime } from "../runtime.ts";
import { encode, stringOf } from "../vm/text.ts";
import type { LuaFunction, LuaTable } from "../vm/values.ts";
import { addOlderLogging } from "./logging.ts";

/** The folders of the scripts that were named, the latest first. */
const scriptFolders = defineState((): string[] => []);

/** A script's text as Lua's bytes. UTF-16 is converted; anything else stays as it is, since strings may hold any byte. */
export function sourceOf(bytes: Uint8Array): string {
  const raw = stringOf(bytes);
  const source = /^(?:\xff\xfe|\xfe\xff|.\0.\0|\0.\0.)/s.test(raw) ? encode(decodeTextFile(bytes)) : raw;
  return withoutConst(source.replace(/^\xef\xbb\xbf/, "").replace(/^#[^\r\n]*/, ""));
}

/** A comment, a string or the attribute. The first two may be left open, so that no text is scanned twice. */
const CONST_OR_TEXT =
  /(?:--)?\[(=*)\[.*?(?:\]\1\]|$)|--[^\r\n]*|"[^"\\]*(?:\\.[^"\\]*)*"?|'[^'\\]*(?:\\.[^'\\]*)*'?|<[ \t]*const[ \t]*>/gs;

/** fengari does not know Lua 5.4's `<const>`, and a script that is valid there means the same without it. */
function withoutConst(source: string): string {
  return source.includes("const") ? source.replace(CONST_OR_TEXT, (found) => (found[0] === "<" ? " " : found)) : source;
}

/** Compiles a script that the user named. `require` and `dofile` will look beside it. */
export function compileScript(lua: Runtime, path: string, bytes: Uint8Array): LuaFunction {
  const folders = lua.state(scriptFolders);
  const folder = dirname(path);
  if (!folders.includes(folder)) {
    folders.unshift(folder);
    const modules = lua.vm.globals.get("package") as LuaTable;
    modules.set("path", `${encode(join(folder, "?.lua"))};${modules.get("path")}`);
  }
  const source = sourceOf(bytes);
  addOlderLogging(lua, source);
  lua.vm.globals.assign({ __FILE__: encode(path), __DIR__: encode(folder), __DIR_SEPARATOR__: sep });
  return lua.vm.compile(source, `@${encode(path)}`);
}

function tryRead({ host }: Runtime, path: string): string | undefined {
  try {
    return sourceOf(host.readFile(path));
  } catch {
    return undefined;
  }
}

/** For the prelude, which takes them out of the globals: they read the files of `require` and `dofile`. */
export const sourceReaders: Installer = defineGlobals({
  read_source: (args) => (args.lua.sandbox ? undefined : tryRead(args.lua, args.text(1))),
  find_source(args) {
    const [{ lua }, name] = [args, args.text(1)];
    const folders = isAbsolute(name)
      ? []
      : [lua.host.personalFolder, ...lua.state(scriptFolders), ...lua.host.pluginFolders];
    for (const path of lua.sandbox ? [] : [name, ...folders.map((folder) => join(folder, name))]) {
      const source = tryRead(lua, path);
      if (source !== undefined) return [source, encode(path)];
    }
    return undefined;
  },
});
