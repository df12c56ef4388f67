import { randomUUID } from "node:crypto";
import { JetStreamApiError } from "@nats-io/jetstream";
import type { Msg } from "@nats-io/transport-node";
import { type Draft, decode, encode, type Job, WireError, type WorkerStatus } from "@thresher/wire";
import { ClusterError } from "../errors.ts";
import type { OpenTransport, Receiver, Transport } from "../split.ts";
import { askAll } from "./calls.ts";
import { type Cluster, persist } from "./connection.ts";
import { DELIVERY_HEADER, unpackResult } from "./delivery.ts";
import { JobStream } from "./job-stream.ts";
import { Joiner } from "./parts.ts";
import { Subject } from "./subjects.ts";

/** How long a client waits with no worker, and a worker with no client. It outlasts a server's restart. */
export const DEFAULT_PATIENCE_SECONDS = 10;
const WINDOW_PER_WORKER = 4;
/** Results wait in the client's memory, so this bounds it. */
const MAX_WINDOW = 64;
/** A worker that has not checked in for this long no longer counts. */
const SILENCE_MS = 4000;

/** Why a worker will not take a job. */
export function refusalOf(job: Draft<Job>, worker: Pick<WorkerStatus, "version" | "allowsLua">): string | undefined {
  if (job.version && job.version !== worker.version)
    return `it needs a worker of version ${job.version}, and this one has ${worker.version}`;
  return job.runsLua && !worker.allowsLua ? "it runs Lua, which needs a worker started with --allow-lua" : undefined;
}

/** Carries a job to the workers of a cluster. Closing it deletes the job's stream, and leaves the connection open. */
export function natsTransport(cluster: Cluster, job: Draft<Job>): OpenTransport {
  return async (receiver) => {
    const workers = await askAll(cluster, Subject.workers, "WorkerStatus", (worker) => !refusalOf(job, worker));
    if (workers.length === 0)
      throw new ClusterError(`No worker answers at ${cluster.name}. Start one with "thresher worker --nats URL".`);
    const refusals = workers.map((worker) => refusalOf(job, worker));
    if (refusals.every(Boolean)) throw new ClusterError(`No worker takes the job: ${refusals[0]}.`);
    const client = new JobClient(cluster, job, receiver);
    await client.start().catch(async (error) => {
      await client.close();
      throw new ClusterError(`The NATS server at ${cluster.name} did not take the job: ${error.message}.`);
    });
    return client;
  };
}

class JobClient implements Transport {
  private readonly cluster: Cluster;
  private readonly job: Draft<Job>;
  private readonly receiver: Receiver;
  private readonly stream: JobStream;
  private readonly subscriptions: { unsubscribe(): void }[] = [];
  /** When each serving worker last checked in, in the order in which they came. */
  private readonly workers = new Map<string, number>();
  private readonly deliveries = new Map<string, Joiner>();
  private readonly watch = setInterval(() => this.checkWorkers(), 1000);
  /** Counted in turns of the watch, so that a pause of this process is not taken for the workers' silence. */
  private silentSeconds = 0;
  private isOpen = true;

  constructor(cluster: Cluster, job: Draft<Job>, receiver: Receiver) {
    this.cluster = cluster;
    this.job = job;
    this.receiver = receiver;
    this.stream = new JobStream(cluster, randomUUID());
  }

  get window(): number {
    return Math.min(MAX_WINDOW, WINDOW_PER_WORKER * Math.max(1, this.workers.size));
  }

  async start(): Promise<void> {
    const { id } = this.stream;
    this.answer(Subject.progress(id), (message) => this.checkIn(message));
    this.answer(Subject.result(id), (message) => this.takePart(message));
    await this.stream.create(encode("Job", { ...this.job, takesBrotli: true }));
    this.cluster.nats.publish(Subject.announce, id);
  }

  async send(share: Uint8Array, index: number): Promise<void> {
    // While the server is away no worker checks in either, and the watch ends the job.
    const goesOn = (error: unknown) => {
      if (error instanceof JetStreamApiError)
        throw new ClusterError(`The NATS server at ${this.cluster.name} cannot store the job: ${error.message}.`);
      return this.isOpen;
    };
    await persist(() => this.stream.addShare(index, share), goesOn);
  }

  async close(): Promise<void> {
    this.isOpen = false;
    clearInterval(this.watch);
    for (const subscription of this.subscriptions) subscription.unsubscribe();
    // If the server is away, a worker deletes the stream later.
    await this.stream.delete().catch(() => {});
  }

  /** What cannot be read gets no answer, so its sender tries again. */
  private answer(subject: string, reply: (message: Msg) => Uint8Array | undefined): void {
    const callback = (failure: Error | null, message: Msg) => {
      try {
        if (failure) throw new ClusterError(`The NATS server refused ${subject}: ${failure.message}.`);
        message.respond(reply(message));
      } catch (error) {
        if (!(error instanceof WireError)) this.receiver.fail(error);
      }
    };
    this.subscriptions.push(this.cluster.nats.subscribe(subject, { callback }));
  }

  private checkIn({ data }: Msg): Uint8Array {
    const { worker, serving } = decode("CheckIn", data);
    if (serving) {
      this.workers.set(worker, performance.now());
      this.silentSeconds = 0;
    }
    const [first] = this.workers.keys();
    return encode("JobProgress", { ...this.receiver.progress(), owner: this.job.unsplit ? first : "" });
  }

  private takePart(part: Msg): undefined {
    const { deliveries } = this;
    const key = part.headers?.get(DELIVERY_HEADER) ?? "";
    const joiner = deliveries.get(key) ?? new Joiner();
    deliveries.delete(key);
    const result = joiner.add(part);
    if (result) this.receiver.receive(unpackResult(result, part.headers));
    else deliveries.set(key, joiner);
    // A dead worker never finishes its delivery.
    const [stalest] = deliveries.keys();
    if (deliveries.size > 2 * this.window) deliveries.delete(stalest);
  }

  private checkWorkers(): void {
    for (const [worker, seen] of this.workers) if (performance.now() - seen > SILENCE_MS) this.workers.delete(worker);
    const patience = this.job.patienceSeconds || DEFAULT_PATIENCE_SECONDS;
    if (++this.silentSeconds <= patience) return;
    const cause = "The workers have stopped, or the server has";
    this.receiver.fail(new ClusterError(`No worker at ${this.cluster.name} has answered for ${patience} s. ${cause}.`));
  }
}
