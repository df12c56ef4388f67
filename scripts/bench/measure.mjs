import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { root } from "../workspace.mjs";

export const THRESHER = [process.execPath, join(root, "apps/cli/bin/thresher.js")];
const TICKS_PER_SECOND = 100;

export const scratch = mkdtempSync(join(tmpdir(), "thresher-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true })).on("SIGINT", () => process.exit(130));
/** Neither program reads the user's configuration. */
export const env = { ...process.env, TZ: "UTC", WIRESHARK_CONFIG_DIR: join(scratch, "config") };

/** A path as the user meant it. A package manager runs scripts from the project's root. */
export const userPath = (path) => resolve(process.env.INIT_CWD ?? ".", path);
export const filesIn = (path) =>
  statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesIn(join(path, name))) : [path];
export const isInstalled = (program) => spawnSync(program, ["--version"]).status === 0;
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
export const machine = () => `${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`;

function fromProc(pid, file, read) {
  try {
    return read(readFileSync(`/proc/${pid}/${file}`, "utf8"));
  } catch {
    // The process has ended, or this is not Linux.
    return Number.NaN;
  }
}

const ticks = (text, first) => {
  const fields = text.slice(text.lastIndexOf(")") + 2).split(" ");
  return (Number(fields[first]) + Number(fields[first + 1])) / TICKS_PER_SECOND;
};
export const cpuSecondsOf = (pid) => fromProc(pid, "stat", (text) => ticks(text, 11));
export const peakMebibytesOf = (pid) => fromProc(pid, "status", (text) => /VmHWM:\s*(\d+)/.exec(text)[1] / 1024);
const childrenCpuSeconds = () => fromProc("self", "stat", (text) => ticks(text, 13));

/** Runs a command to its end, with its output discarded. */
export async function measure([program, ...args]) {
  const output = openSync(process.platform === "win32" ? "NUL" : "/dev/null", "w");
  const [began, cpuBefore] = [performance.now(), childrenCpuSeconds()];
  const child = spawn(program, args, { env, stdio: ["ignore", output, "pipe"] });
  let [mebibytes, errors] = [Number.NaN, ""];
  child.stderr.on("data", (text) => {
    errors += text;
  });
  const watch = setInterval(() => {
    mebibytes = peakMebibytesOf(child.pid) || mebibytes;
  }, 25);
  const [status] = await once(child, "close");
  clearInterval(watch);
  closeSync(output);
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${errors}`);
  return { seconds: (performance.now() - began) / 1000, cpu: childrenCpuSeconds() - cpuBefore, mebibytes };
}

/** Takes the commands in turns, so that a busy spell hits all alike, and gives each one's medians. */
export async function compare(commands, runs) {
  const results = commands.map(() => []);
  for (let run = 0; run < runs; run++)
    for (const [index, command] of commands.entries()) if (command) results[index].push(await measure(command));
  const middle = (all, key) => median(all.map((result) => result[key]));
  return results.map((all) => all[0] && Object.fromEntries(Object.keys(all[0]).map((key) => [key, middle(all, key)])));
}

/** Starts a program that runs beside the benchmark, and waits for a line of its output. */
export async function startUntil([program, ...args], ready) {
  const child = spawn(program, args, { env });
  process.on("exit", () => child.kill());
  const match = await new Promise((found, fail) => {
    for (const stream of [child.stdout, child.stderr])
      createInterface(stream).on("line", (line) => ready.test(line) && found(ready.exec(line)));
    child.on("error", fail).on("close", () => fail(new Error(`${program} ended early.`)));
  });
  return { child, match };
}

export function printTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => `${row[column]}`.length)));
  for (const row of rows.toSpliced(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  ))
    console.log(`| ${row.map((cell, column) => `${cell}`.padEnd(widths[column])).join(" | ")} |`);
}
