import { readdirSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { LuaGui } from "@thresher/wslua";
import { writeError } from "../terminal.ts";

/** Links can lead in a circle. */
const MAX_FOLDER_DEPTH = 8;

/** What a host offers the code that users bring: Lua plugins and decoders. */
export interface ScriptHost {
  /** Searched for Lua plugins. The user's own is the first, the system's the last. */
  readonly pluginFolders: readonly string[];
  readonly decoderFolders: readonly string[];
  /** Lua gets no files and no programs, whatever the flags say. */
  readonly forcesSandbox: boolean;
  /** Decoders' events are kept, for a viewer to list. */
  readonly keepsEvents?: boolean;
  /** A viewer's menus and windows, for Lua. */
  readonly gui?: LuaGui;
  /** The files in a folder and below it, in order. */
  filesUnder(folder: string): string[];
  writeError(text: string): void;
  /** Absent where no JavaScript of a user's may run. */
  importModule?(path: string): Promise<unknown>;
}

function pluginFolders(personalFolder: string): string[] {
  const { WIRESHARK_PLUGIN_DIR, ProgramFiles } = process.env;
  const own = join(personalFolder, "plugins");
  if (process.platform === "win32")
    return [own, WIRESHARK_PLUGIN_DIR || join(ProgramFiles ?? "", "Wireshark", "plugins")];
  const machine = process.arch === "arm64" ? "aarch64" : "x86_64";
  const system = ["/usr/local/lib", "/usr/lib64", "/usr/lib", `/usr/lib/${machine}-linux-gnu`];
  return [
    join(homedir(), ".local", "lib", "wireshark", "plugins"),
    own,
    ...(WIRESHARK_PLUGIN_DIR ? [WIRESHARK_PLUGIN_DIR] : system.map((folder) => join(folder, "wireshark", "plugins"))),
  ];
}

/** Those of the folders inside it come first, as in Wireshark. Hidden ones are left out. */
function filesUnder(folder: string, depth = 0): string[] {
  try {
    const [files, folders]: string[][] = [[], []];
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const path = join(folder, entry.name);
      const target = entry.isSymbolicLink() ? statSync(path, { throwIfNoEntry: false }) : entry;
      if (!entry.name.startsWith(".")) (target?.isDirectory() ? folders : files).push(path);
    }
    const inner = depth < MAX_FOLDER_DEPTH ? folders.sort().flatMap((path) => filesUnder(path, depth + 1)) : [];
    return [...inner, ...files.sort()];
  } catch {
    return [];
  }
}

export function localScriptHost(personalFolder: string): ScriptHost {
  const { THRESHER_DECODERS } = process.env;
  return {
    pluginFolders: pluginFolders(personalFolder),
    decoderFolders: [join(personalFolder, "decoders"), ...(THRESHER_DECODERS ? [THRESHER_DECODERS] : [])],
    forcesSandbox: false,
    filesUnder: (folder) => filesUnder(folder),
    writeError,
    importModule(path) {
      const { href } = pathToFileURL(resolve(path));
      return import(href);
    },
  };
}
