import { threadTransport } from "@thresher/cluster/threads";
import type { Runner } from "../run/runner.ts";
import type { Candidate } from "./choose.ts";
import { describeCommand, splitRunner } from "./split-runner.ts";
import { createTask } from "./tasks.ts";

export function threadRunner(candidate: Candidate, threads: number): Promise<Runner> {
  // In the bundle, every chunk lies beside this entry point.
  const entry = new URL("thread.js", import.meta.url);
  return splitRunner(
    candidate,
    threadTransport({ command: describeCommand(candidate) }, { threads, createTask, entry }),
  );
}
