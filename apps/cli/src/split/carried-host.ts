import { carriedFiles } from "@thresher/epan";
import { Output } from "@thresher/print";
import type { Command } from "@thresher/wire";
import type { Host } from "../config/host.ts";
import type { ScriptHost } from "../config/script-host.ts";

/** The host of a job that came in a message. It has the message's files and no others, and keeps what is printed. */
export class CarriedHost implements Host {
  readonly personalFolder: string;
  readonly isTerminal: boolean;
  readonly scripts: ScriptHost;
  readonly stdout = new Output((bytes) => this.append(bytes));
  readonly readFile: Host["readFile"];
  readonly listFiles: Host["listFiles"];
  private readonly files: ReadonlyMap<string, Uint8Array>;
  private readonly folders: readonly string[];
  private readonly warnings: string[] = [];
  private buffer = Buffer.alloc(0);
  private length = 0;

  constructor({ personalFolder, terminal, files, folders, pluginFolders }: Command) {
    this.personalFolder = personalFolder;
    this.isTerminal = terminal;
    this.files = new Map(Object.entries(files));
    this.folders = folders;
    const { readFile, listFiles } = carriedFiles(files);
    this.readFile = readFile;
    this.listFiles = listFiles;
    // Its scripts are someone else's: Lua runs in the sandbox, and JavaScript not at all.
    this.scripts = {
      pluginFolders,
      decoderFolders: [],
      forcesSandbox: true,
      filesUnder: (folder) =>
        Object.keys(files).filter((path) => path.startsWith(folder) && /[/\\]/.test(path[folder.length])),
      writeError: (text) => this.warn(text.trimEnd()),
    };
  }

  warn = (message: string): void => void this.warnings.push(message);

  exists = (path: string): boolean => this.files.has(path) || this.folders.includes(path);

  /** What was printed since the last call. The output is valid until more is printed. */
  take(): { output: Uint8Array; warnings: string[] } {
    this.stdout.flush();
    const output = this.buffer.subarray(0, this.length);
    this.length = 0;
    return { output, warnings: this.warnings.splice(0) };
  }

  private append(bytes: Uint8Array): void {
    const needed = this.length + bytes.length;
    if (needed > this.buffer.length) {
      const larger = Buffer.allocUnsafeSlow(2 * needed);
      this.buffer.copy(larger, 0, 0, this.length);
      this.buffer = larger;
    }
    this.buffer.set(bytes, this.length);
    this.length = needed;
  }
}
