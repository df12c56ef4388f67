import { bind, type Installer, type Native, NOTHING } from "../binding/define.ts";
import type { Runtime } from "../runtime.ts";
import { decode } from "../vm/text.ts";
import type { LuaTable } from "../vm/values.ts";

// The logging functions that Wireshark had before 3.0.

function logger(level: string, firstArgument = 1): Native {
  return (args) => {
    const words = args.from(firstArgument).map((value) => args.lua.vm.text(value));
    args.lua.host.warn(`Lua ${level}: ${decode(words.join("  "))}`);
    return NOTHING;
  };
}

/** Later scripts use these names for variables and expect nil, so only a script that calls one gets it. */
export function addOlderLogging(lua: Runtime, source: string): void {
  const { globals } = lua.vm;
  for (const name of ["critical", "warn", "message", "info"]) {
    const isCalled = new RegExp(String.raw`(?:^|then|do|else|\))[ \t]*\b${name} ?\(`, "m").test(source);
    if (isCalled && globals.get(name) === undefined) globals.set(name, bind(lua, logger(name)));
  }
}

/** `debug` was one of them too, and is also Lua's library. */
export const callableDebug: Installer = (lua) => {
  (lua.vm.globals.get("debug") as LuaTable).setMetatable(lua.vm.table({ __call: bind(lua, logger("debug", 2)) }));
};
