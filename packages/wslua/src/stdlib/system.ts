import { type SpawnSyncOptions, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { lstatSync, renameSync, rmdirSync, unlinkSync, writeFileSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { defineLibrary, type Installer } from "../binding/define.ts";
import { MAX_STRING_BYTES } from "../limits.ts";
import type { Runtime } from "../runtime.ts";
import { bytesOf, encode } from "../vm/text.ts";
import type { Results } from "../vm/vm.ts";
import { fileDevice, memoryDevice } from "./devices.ts";
import { orSystemError } from "./file-methods.ts";
import { IoFile } from "./io.ts";

function run({ host }: Runtime, command: string, options: SpawnSyncOptions): { outcome: Results; output: Uint8Array } {
  host.flush();
  const { status, signal, stdout } = spawnSync(command, { shell: true, maxBuffer: MAX_STRING_BYTES, ...options });
  const outcome = signal
    ? [undefined, "signal", constants.signals[signal]]
    : [status === 0 || undefined, "exit", status ?? 127];
  return { outcome, output: (stdout as Buffer | null) ?? new Uint8Array(0) };
}

function temporaryFile(): string {
  const path = join(tmpdir(), `lua_${randomBytes(8).toString("hex")}`);
  writeFileSync(path, "", { flag: "wx", mode: 0o600 });
  return path;
}

const succeeding = (action: () => void, subject: string) => orSystemError(() => action() ?? true, subject);

/** The processor time, which fengari lacks. */
export const osClock: Installer = defineLibrary("os", { clock: () => process.cpuUsage().user / 1e6 });

/** The functions of `os` that reach files and programs. */
export const osAccess: Installer = defineLibrary("os", {
  execute: (args) => !args.has(1) || run(args.lua, args.text(1), { stdio: "inherit" }).outcome,
  tmpname: () => encode(temporaryFile()),
  rename: (args) => succeeding(() => renameSync(args.text(1), args.text(2)), args.text(1)),
  remove(args) {
    const path = args.text(1);
    return succeeding(() => (lstatSync(path).isDirectory() ? rmdirSync(path) : unlinkSync(path)), path);
  },
  exit(args) {
    const status = args.at(1);
    args.lua.closeFiles();
    args.lua.host.flush();
    process.exit(typeof status === "boolean" ? Number(!status) : args.integer(1, 0));
  },
});

export const ioProcesses: Installer = defineLibrary("io", {
  tmpfile({ lua }) {
    const path = temporaryFile();
    const file = new IoFile(lua, fileDevice(path, "r+"));
    unlinkSync(path);
    return file;
  },
  /** The program runs whole: at once if it is read from, and at `close` if it is written to. */
  popen(args) {
    const [{ lua }, command] = [args, args.text(1)];
    if (args.string(2, "r").startsWith("r")) {
      const { outcome, output } = run(lua, command, { stdio: ["inherit", "pipe", "inherit"] });
      return Object.assign(new IoFile(lua, memoryDevice(output)), { outcome });
    }
    let input = "";
    const file: IoFile = new IoFile(lua, {
      write(_, data) {
        input += data;
      },
      close() {
        file.outcome = run(lua, command, { input: bytesOf(input), stdio: ["pipe", "inherit", "inherit"] }).outcome;
      },
    });
    return file;
  },
});
