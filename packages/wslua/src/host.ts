import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

/** What scripts touch of the program that runs them. */
export interface LuaHost {
  /** The standard output, for `print` and `io.write`. */
  write(chunk: string | Uint8Array): void;
  /** Runs before a script starts another program, which writes to the same output. */
  flush(): void;
  /** The standard error, for `io.stderr` and the logging functions. */
  writeError(chunk: string | Uint8Array): void;
  /** Reports a script that did not load, or a callback that failed outside a dissector. */
  warn(message: string): void;
  /** Reads a script or a module. Throws as `readFileSync` does. */
  readFile(path: string): Uint8Array;
  /** Where Wireshark keeps the user's files. */
  readonly personalFolder: string;
  /** Where `require` looks, after the folders of the scripts. The user's own is the first, the system's the last. */
  readonly pluginFolders: readonly string[];
}

export function processHost(): LuaHost {
  return {
    write: (chunk) => process.stdout.write(chunk),
    flush() {},
    writeError: (chunk) => process.stderr.write(chunk),
    warn: (message) => console.error(message),
    readFile: (path) => readFileSync(path),
    personalFolder: join(homedir(), ".config", "wireshark"),
    pluginFolders: [join(homedir(), ".local", "lib", "wireshark", "plugins")],
  };
}
