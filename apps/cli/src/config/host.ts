import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { type Files, localFiles } from "@thresher/epan";
import type { Output } from "@thresher/print";
import { isTerminal, stdout, warn } from "../terminal.ts";
import { localScriptHost, type ScriptHost } from "./script-host.ts";

/**
 * All that a job may touch outside its frames. A thread or a cluster's worker runs the same job on another host,
 * so whatever sets up or runs a job reads and prints through this, and never through `node:fs` or `terminal.ts`.
 */
export interface Host extends Files {
  /** Where Wireshark keeps the user's files. */
  readonly personalFolder: string;
  readonly scripts: ScriptHost;
  readonly stdout: Output;
  /** The output goes to a terminal. */
  readonly isTerminal: boolean;
  exists(path: string): boolean;
}

export function personalFolder(): string {
  const { WIRESHARK_CONFIG_DIR, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (WIRESHARK_CONFIG_DIR) return WIRESHARK_CONFIG_DIR;
  if (process.platform === "win32" && APPDATA) return join(APPDATA, "Wireshark");
  const current = join(XDG_CONFIG_HOME || join(homedir(), ".config"), "wireshark");
  const older = join(homedir(), ".wireshark");
  return !existsSync(current) && existsSync(older) ? older : current;
}

/** This machine's files and this process's output. */
export function localHost(): Host {
  return {
    ...localFiles,
    personalFolder: personalFolder(),
    stdout,
    scripts: localScriptHost(personalFolder()),
    isTerminal: isTerminal.stdout,
    warn,
    exists: existsSync,
  };
}
