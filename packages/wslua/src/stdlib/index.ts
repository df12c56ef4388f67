import { join } from "node:path";
import { defineGlobals, defineLibrary } from "../binding/define.ts";
import type { Runtime } from "../runtime.ts";
import { encode } from "../vm/text.ts";
import { bit32Library, bitLibrary } from "./bit.ts";
import { osDate } from "./date.ts";
import { fileAccess, standardOutput } from "./io.ts";
import { sourceReaders } from "./loading.ts";
import { callableDebug } from "./logging.ts";
import { orderedPairs } from "./pairs.ts";
import { PRELUDE } from "./prelude.ts";
import { stringLibrary } from "./strings.ts";
import { ioProcesses, osAccess, osClock } from "./system.ts";

const SYSTEM_MODULES = ["/usr/local/share/lua/5.2", "/usr/share/lua/5.2"];

/** What Lua 5.3 dropped. */
const olderMath = defineLibrary("math", {
  pow: (args) => args.number(1) ** args.number(2),
  log10: (args) => Math.log10(args.number(1)),
  cosh: (args) => Math.cosh(args.number(1)),
  sinh: (args) => Math.sinh(args.number(1)),
  tanh: (args) => Math.tanh(args.number(1)),
  ldexp: (args) => args.number(1) * 2 ** args.integer(2),
  frexp(args) {
    const value = args.number(1);
    if (value === 0 || !Number.isFinite(value)) return [value, 0];
    const estimate = Math.floor(Math.log2(Math.abs(value)));
    const exponent = Math.abs(value) < 2 ** estimate ? estimate : estimate + 1;
    return [value / 2 ** (exponent - 1) / 2, exponent];
  },
});

const memory = defineGlobals({ memory_in_use: () => process.memoryUsage().heapUsed });

/** Completes Lua's standard library. The sandbox gets nothing that reaches a file or a program. */
export function installStandardLibrary(lua: Runtime): void {
  const pure = [
    stringLibrary,
    olderMath,
    bitLibrary,
    bit32Library,
    osClock,
    osDate,
    orderedPairs,
    standardOutput,
    sourceReaders,
    memory,
  ];
  for (const install of lua.sandbox ? pure : [...pure, fileAccess, ioProcesses, osAccess]) install(lua);
  const folders = [...lua.host.pluginFolders, ...SYSTEM_MODULES];
  const templates = [...folders.flatMap((folder) => [join(folder, "?.lua"), join(folder, "?", "init.lua")]), "./?.lua"];
  lua.callOnce(lua.vm.compile(PRELUDE, "=prelude"), [lua.sandbox, encode(templates.join(";"))]);
  callableDebug(lua);
}
