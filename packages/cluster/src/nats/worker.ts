import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { decode, encode, type WorkerStatus } from "@thresher/wire";
import type { Cluster } from "./connection.ts";
import { JobStream } from "./job-stream.ts";
import { JobWorker } from "./job-worker.ts";
import { serveCalls } from "./services.ts";
import { Subject } from "./subjects.ts";
import type { WorkerContext, WorkerOptions } from "./worker-context.ts";

/** An announcement may be missed, so the list of jobs is also read this often. */
const LOOK_MS = 2000;

export interface Worker {
  status(): WorkerStatus;
  /** Hands its tickets back, and leaves the connection open. */
  stop(): Promise<void>;
}

/** Serves every job on the cluster, and the calls that need no job. */
export async function startWorker(cluster: Cluster, options: WorkerOptions): Promise<Worker> {
  const { version = "", allowsLua: allows = false } = options;
  const identity = { id: randomUUID().slice(0, 8), host: hostname(), version, allowsLua: allows };
  const stopping = new AbortController();
  const counts = decode("WorkerStatus", encode("WorkerStatus", identity));
  const context: WorkerContext = { cluster, options, status: counts, stopped: stopping.signal };
  const jobs = new Map<string, { readonly worker: JobWorker; readonly ended: Promise<unknown> }>();

  async function look(): Promise<void> {
    // Without the server there is nothing to find.
    for (const stream of await JobStream.all(cluster).catch(() => [])) {
      if (jobs.has(stream.id) || stopping.signal.aborted) continue;
      const worker = new JobWorker(stream, context);
      jobs.set(stream.id, { worker, ended: worker.run().finally(() => jobs.delete(stream.id)) });
    }
  }

  function status(): WorkerStatus {
    const { user, system } = process.cpuUsage();
    const served = [...jobs].filter(([, { worker }]) => worker.isServing).map(([id]) => id);
    return { ...counts, jobs: served, cpuSeconds: (user + system) / 1e6, memoryBytes: process.memoryUsage.rss() };
  }

  const subscriptions = [
    ...serveCalls(context),
    cluster.nats.subscribe(Subject.announce, { callback: () => void look() }),
    cluster.nats.subscribe(Subject.workers, {
      callback: (failure, message) => void (failure ?? message.respond(encode("WorkerStatus", status()))),
    }),
  ];
  const timer = setInterval(look, LOOK_MS);
  await look();
  return {
    status,
    async stop() {
      stopping.abort();
      clearInterval(timer);
      for (const subscription of subscriptions) subscription.unsubscribe();
      await Promise.all([...jobs.values()].map(({ ended }) => ended));
    },
  };
}
