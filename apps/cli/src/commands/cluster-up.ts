import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Arguments } from "../arguments/parse.ts";
import { Failure } from "../failure.ts";
import { MAX_THREADS } from "../split/choose.ts";
import { stopSignal, untilAborted } from "../stop-signal.ts";
import { stdout } from "../terminal.ts";
import type { FlagOf } from "./table.ts";

const NATS_PORT = 4222;

/** Starts a program, and resolves once a line of its stderr says that it is ready. */
function start(children: ChildProcess[], [program, ...args]: string[], ready: RegExp): Promise<void> {
  const child = spawn(program, args, { stdio: ["ignore", "ignore", "pipe"] });
  children.push(child);
  return new Promise((resolve, reject) => {
    let last = "";
    createInterface(child.stderr).on("line", (line) => {
      last = line;
      if (ready.test(line)) resolve();
    });
    child.on("error", () => reject(new Failure(`${program} is not installed. On Debian: apt install nats-server`)));
    child.on("close", () => reject(new Failure(`${program} stopped: ${last.replace(/^.*\] /, "")}`)));
  });
}

const isRunning = ({ pid, exitCode, signalCode }: ChildProcess) =>
  pid !== undefined && (exitCode ?? signalCode) === null;

/** A server on loopback and some workers, for as long as the command runs. */
export async function run(line: Arguments<FlagOf<"cluster up">>): Promise<void> {
  const [port = NATS_PORT, workers = availableParallelism()] = [line.count("port"), line.count("workers")];
  if (port > 0xffff) throw new Failure("--port takes at most 65535.");
  if (workers > MAX_THREADS) throw new Failure(`--workers takes at most ${MAX_THREADS}.`);
  const url = `nats://127.0.0.1:${port}`;
  const store = mkdtempSync(join(tmpdir(), "thresher-cluster-"));
  const stopped = stopSignal();
  const children: ChildProcess[] = [];
  try {
    await start(children, ["nats-server", "-js", "-a", "127.0.0.1", "-p", `${port}`, "-sd", store], /Server is ready/);
    const worker = [process.execPath, process.argv[1], "worker", "--nats", url];
    await Promise.all(Array.from({ length: workers }, () => start(children, worker, /is serving/)));
    stdout.write(`A server and ${workers} worker${workers === 1 ? "" : "s"} are running. Ctrl-C stops them. Try:\n`);
    stdout.write(`  thresher -r FILE -V --nats ${url}\n  thresher cluster status --nats ${url}\n`);
    stdout.flush();
    await Promise.race([untilAborted(stopped), once(children[0], "close")]);
    if (!stopped.aborted) throw new Failure("nats-server stopped.");
  } finally {
    for (const child of children.toReversed()) if (isRunning(child) && child.kill()) await once(child, "close");
    rmSync(store, { recursive: true, force: true });
  }
}
