import { basename, join } from "node:path";
import type { Engine } from "@thresher/epan";
import type { LuaOptions, LuaPlugins, LuaScript } from "@thresher/wslua";
import type { CommandLine } from "../arguments/flags.ts";
import { Failure } from "../failure.ts";
import type { Host } from "./host.ts";

/** Those of `-X lua_script:FILE`. The nth gets each `-X lua_scriptN:WORD` as an argument. */
function namedScripts(line: CommandLine): LuaScript[] {
  const options = line.all("X").map((option) => /^lua_script(\d*):(.*)$/s.exec(option) ?? []);
  const valuesOf = (number: string) => options.flatMap(([, each, value]) => (each === number ? [value] : []));
  const paths = valuesOf("");
  const [, stray] = options.find(([, number]) => number && paths[Number(number) - 1] === undefined) ?? [];
  if (stray)
    throw new Failure(
      `-X lua_script${stray}: is an argument for script ${stray}, but there is no such -X lua_script:FILE.`,
    );
  return paths.map((path, index) => ({ path, arguments: valuesOf(`${index + 1}`) }));
}

function isFirstScriptOfItsName(path: string, index: number, paths: readonly string[]): boolean {
  return /\.lua$/i.test(path) && paths.findIndex((other) => basename(other) === basename(path)) === index;
}

/** In Wireshark's order: the system's plugins, the user's init.lua, and the user's plugins. */
function installedScripts(host: Host): LuaScript[] {
  const { pluginFolders, filesUnder } = host.scripts;
  const [own, system] = [pluginFolders.slice(0, 2), pluginFolders.slice(2)].map((folders) =>
    folders.flatMap((folder) => (host.exists(folder) ? filesUnder(folder) : [])).filter(isFirstScriptOfItsName),
  );
  const start = [join(host.personalFolder, "init.lua")].filter((path) => host.exists(path));
  return [...new Set([...system, ...start, ...own])].map((path) => ({ path, isOptional: true }));
}

export function luaOptions(line: CommandLine, host: Host): LuaOptions {
  const { stdout, scripts, personalFolder } = host;
  return {
    sandbox: scripts.forcesSandbox || line.has("lua-sandbox"),
    gui: scripts.gui,
    host: {
      write: (chunk) => (typeof chunk === "string" ? stdout.write(chunk) : stdout.writeBytes(chunk)),
      flush: () => stdout.flush(),
      writeError: (chunk) => scripts.writeError(typeof chunk === "string" ? chunk : Buffer.from(chunk).toString()),
      warn: (message) => host.warn(message),
      readFile: (path) => host.readFile(path),
      personalFolder,
      pluginFolders: scripts.pluginFolders,
    },
  };
}

export function luaScripts(line: CommandLine, host: Host): LuaScript[] {
  return [...installedScripts(host), ...namedScripts(line)];
}

/** Lua itself loads only if there is a script. */
export async function loadPlugins(engine: Engine, line: CommandLine, host: Host): Promise<LuaPlugins | undefined> {
  const scripts = luaScripts(line, host);
  if (scripts.length === 0) return undefined;
  return new (await import("@thresher/wslua")).LuaPlugins(engine, scripts, luaOptions(line, host));
}
