import { availableParallelism } from "node:os";
import type { CommandLine } from "../arguments/flags.ts";
import { Failure } from "../failure.ts";
import type { Job } from "../run/job.ts";
import { localRunner, type Runner } from "../run/runner.ts";
import { reasonToStayHere } from "./flag-places.ts";
import type { RecordingHost } from "./recording-host.ts";

export const MAX_THREADS = 64;
/** Each thread holds all flows, so a job that does not ask takes no more than this. */
const DEFAULT_THREADS = 2;
/** The main thread and the collector need cores too: on two, threads are slower than one. */
const MIN_THREADED_CORES = 4;
/** Below this, starting a thread and warming up its compiler costs more than it gains. */
const MIN_THREADED_BYTES = 64 * 1024 * 1024;

/** A job that has been set up here, and may be run elsewhere. */
export interface Candidate {
  readonly line: CommandLine;
  readonly job: Job;
  readonly host: RecordingHost;
  readonly captureName: string;
  /** Of a file. */
  readonly size: number | undefined;
}

/** Why printing a frame depends on having printed all before it. */
export function reasonNotToSplit(line: CommandLine, { parts }: Job): string | undefined {
  if (parts.setup.plugins) return "a Lua script must see every frame once";
  return line.last("T") === "parquet" ? "a Parquet file has one index of all its rows" : undefined;
}

/** Decoders also come from folders, which no flag names. */
function reasonToRunHere({ line, job }: Candidate): string | undefined {
  return job.parts.setup.hasDecoders ? "a decoder runs only on the machine that has it" : reasonToStayHere(line);
}

/** Threads share the work of building and printing trees. All else each must do for itself. */
function defaultThreads({ line, job, size = 0 }: Candidate): number {
  const printsTrees = job.parts.printer !== undefined && job.parts.pass.packet.tree.isWhole;
  const printsAll = !line.has("display-filter") && line.words.length === 0 && !line.has("c");
  const hasRoom = size >= MIN_THREADED_BYTES && availableParallelism() >= MIN_THREADED_CORES;
  return printsTrees && printsAll && hasRoom ? DEFAULT_THREADS : 1;
}

async function chooseOnCluster(candidate: Candidate): Promise<Runner> {
  const { line, job, host } = candidate;
  const [toStay, notToSplit] = [reasonToRunHere(candidate), reasonNotToSplit(line, job)];
  const say = (message: string) => job.parts.isQuiet || host.warn(message);
  if (toStay !== undefined) {
    say(`This job runs here, and not on the cluster: ${toStay}.`);
    return localRunner(job);
  }
  if (notToSplit !== undefined) say(`This job runs unsplit, on one worker: ${notToSplit}.`);
  return (await import("./on-cluster.ts")).clusterRunner(candidate, notToSplit !== undefined);
}

export async function chooseRunner(candidate: Candidate): Promise<Runner> {
  const { line, job, host } = candidate;
  if (line.has("nats") && !line.has("feed")) return chooseOnCluster(candidate);
  const asked = line.count("threads");
  if (asked !== undefined && asked > MAX_THREADS) throw new Failure(`--threads takes at most ${MAX_THREADS}.`);
  const threads = asked ?? defaultThreads(candidate);
  if (threads === 1) return localRunner(job);
  const reason = reasonToRunHere(candidate) ?? reasonNotToSplit(line, job);
  if (reason === undefined) return (await import("./on-threads.ts")).threadRunner(candidate, threads);
  if (asked !== undefined && !job.parts.isQuiet) host.warn(`This job runs unsplit, on one thread: ${reason}.`);
  return localRunner(job);
}
