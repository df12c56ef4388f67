import { spawn } from "node:child_process";
import { once } from "node:events";
import { frameBytes, openCapture } from "@thresher/wtap";
import { expect, onTestFinished } from "vitest";

const PATIENCE = { timeout: 60_000, interval: 20 };

export const eventually = (read: () => unknown) => expect.poll(read, PATIENCE);

/** A command that runs beside the test, and does not outlive it. */
export function start([program, ...args]: string[], options: object) {
  const child = spawn(program, args, options);
  const run = {
    child,
    out: "",
    error: "",
    status: once(child, "close").then(([status, signal]) => status ?? signal),
    capturing: () => eventually(() => run.error).toContain("Capturing on"),
  };
  child.stdout.setEncoding("utf8").on("data", (text) => {
    run.out += text;
  });
  child.stderr.on("data", (text) => {
    run.error += text;
  });
  child.stdin.on("error", () => {});
  onTestFinished(() => void child.kill("SIGKILL"));
  return run;
}

export async function contents(path: string | Uint8Array) {
  const capture = await openCapture(path);
  const frames = [];
  for await (const batch of capture.batches()) frames.push(...batch.frames);
  return { info: capture.info, frames, bytes: frames.map(frameBytes) };
}
