import { serveThread, threadTransport } from "@thresher/cluster/threads";
import type { Runner } from "../run/runner.ts";
import type { Candidate } from "./choose.ts";
import { describeCommand, splitRunner } from "./split-runner.ts";
import { createTask } from "./tasks.ts";

export const serveAsThread = (): Promise<void> => serveThread(createTask);

export function threadRunner(candidate: Candidate, threads: number): Promise<Runner> {
  // The command is also its own thread.
  const entry = new URL("../bin/thresher.js", import.meta.url);
  return splitRunner(
    candidate,
    threadTransport({ command: describeCommand(candidate) }, { threads, createTask, entry }),
  );
}
