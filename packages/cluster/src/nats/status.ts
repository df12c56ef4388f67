import type { ProbeStatus, WorkerStatus } from "@thresher/wire";
import { askAll } from "./calls.ts";
import type { Cluster } from "./connection.ts";
import { FEED_STREAM, JOB_STREAM, Subject } from "./subjects.ts";

export interface StreamStatus {
  /** A job's id, or a feed's name. */
  readonly name: string;
  readonly storedBytes: number;
  /** For a job, the shares that await their result. For a feed, the batches that its slowest reader has yet to get. */
  readonly lag: number;
}

export interface ClusterStatus {
  readonly workers: readonly WorkerStatus[];
  readonly probes: readonly ProbeStatus[];
  readonly jobs: readonly StreamStatus[];
  readonly feeds: readonly StreamStatus[];
}

async function streamsNamed({ manager }: Cluster, prefix: string): Promise<StreamStatus[]> {
  const found: StreamStatus[] = [];
  for await (const { config, state } of manager.streams.list()) {
    if (!config.name.startsWith(prefix)) continue;
    // A job may end between the two questions.
    const consumers = await manager.consumers
      .list(config.name)
      .next()
      .catch(() => []);
    const lag = Math.max(0, ...consumers.map((consumer) => consumer.num_pending + consumer.num_ack_pending));
    found.push({ name: config.name.slice(prefix.length), storedBytes: state.bytes, lag });
  }
  return found;
}

export async function clusterStatus(cluster: Cluster): Promise<ClusterStatus> {
  const [workers, probes, jobs, feeds] = await Promise.all([
    askAll(cluster, Subject.workers, "WorkerStatus"),
    askAll(cluster, Subject.probes, "ProbeStatus"),
    streamsNamed(cluster, JOB_STREAM),
    streamsNamed(cluster, FEED_STREAM),
  ]);
  return { workers, probes, jobs, feeds };
}
