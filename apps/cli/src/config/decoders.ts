import { basename, resolve } from "node:path";
import type { Engine } from "@thresher/epan";
import type { Decoder, EventLog } from "@thresher/events";
import type { CommandLine } from "../arguments/flags.ts";
import { Failure } from "../failure.ts";
import type { Host } from "./host.ts";
import { luaOptions } from "./lua.ts";

const isLua = (path: string) => /\.lua$/i.test(path);

/** Those of the decoder folders, and then of `--decoder`, which may also name a folder. */
export function decoderPaths(line: CommandLine, host: Host): string[] {
  const { decoderFolders, filesUnder } = host.scripts;
  const inFolder = (folder: string) =>
    filesUnder(folder).filter(
      (path) => /\.(?:lua|[cm]?js)$/i.test(path) && !path.slice(folder.length).includes("node_modules"),
    );
  const named = line.all("decoder").flatMap((path) => {
    if (!host.exists(path)) throw new Failure(`The decoder ${JSON.stringify(path)} doesn't exist.`);
    const found = inFolder(path);
    return found.length > 0 ? found : [path];
  });
  const all = [...decoderFolders.flatMap((folder) => (host.exists(folder) ? inFolder(folder) : [])), ...named];
  return [...new Map(all.map((path) => [resolve(path), path])).values()];
}

async function importDecoder(path: string, { scripts }: Host): Promise<Decoder> {
  if (scripts.importModule === undefined) throw new Failure("A JavaScript decoder cannot run here.");
  const exported = (await scripts.importModule(path).catch((error) => {
    throw new Failure(`${JSON.stringify(path)} did not load as a decoder: ${error?.message ?? error}`);
  })) as Partial<Decoder> & { default?: Partial<Decoder> };
  const decoder = exported.default?.init ? exported.default : exported;
  if (typeof decoder.init !== "function")
    throw new Failure(`${JSON.stringify(path)} is no decoder: it exports no init function.`);
  const name =
    decoder.name ??
    basename(path)
      .replace(/\.\w+$/, "")
      .replace(/\W/g, "_");
  return Object.create(decoder, { name: { value: name } });
}

/** Adds decoders to the engine. Gives the log of their events, if any is in JavaScript. */
export async function loadDecoders(
  engine: Engine,
  paths: readonly string[],
  line: CommandLine,
  host: Host,
): Promise<EventLog | undefined> {
  const modules: Decoder[] = [];
  for (const path of paths) {
    if (isLua(path)) (await import("@thresher/wslua")).loadTableDecoder(engine, path, luaOptions(line, host));
    else modules.push(await importDecoder(path, host));
  }
  if (modules.length === 0) return undefined;
  return (await import("@thresher/events")).attachEvents(engine, modules, {
    warn: (message) => host.warn(message),
    keepsAll: host.scripts.keepsEvents,
  });
}
