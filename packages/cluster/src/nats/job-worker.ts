import { setTimeout as sleep } from "node:timers/promises";
import type { Consumer, JsMsg } from "@nats-io/jetstream";
import { decode, encode, type Job, type JobProgress, WireError } from "@thresher/wire";
import { packError } from "../errors.ts";
import { Follower } from "../follower.ts";
import { REQUEST_MS } from "./connection.ts";
import { deliveryOf } from "./delivery.ts";
import { isGone, type JobStream } from "./job-stream.ts";
import { Subject, TICKET_CONSUMER } from "./subjects.ts";
import { inTimeZone } from "./time-zone.ts";
import { DEFAULT_PATIENCE_SECONDS, refusalOf } from "./transport.ts";
import type { WorkerContext } from "./worker-context.ts";

const CHECK_IN_MS = 1000;
const RETRY_MS = 200;

/** One worker's part in one job. It follows every share, and works on those whose tickets it gets. */
export class JobWorker {
  isServing = false;
  private readonly stream: JobStream;
  private readonly context: WorkerContext;
  private job: Job | undefined = undefined;
  private progress: JobProgress | undefined = undefined;
  private follower: Follower | undefined = undefined;
  private consumer: Consumer | undefined = undefined;
  private readonly tickets = new Set<JsMsg>();
  private delivering: Promise<void> = Promise.resolve();
  private isOver = false;

  constructor(stream: JobStream, context: WorkerContext) {
    this.stream = stream;
    this.context = context;
  }

  private get goesOn(): boolean {
    return !this.isOver && !this.context.stopped.aborted;
  }

  /** Ends with the job or the worker. No failure ends it: its ticket goes back, and the client decides when to give up. */
  async run(): Promise<void> {
    const watching = this.watchClient();
    while (this.goesOn) {
      try {
        await this.step();
      } catch (error) {
        if (isGone(error)) this.isOver = true;
        else await sleep(RETRY_MS);
      }
    }
    await Promise.all([watching, this.delivering]);
    if (this.isServing) this.context.options.onEvent?.(`Left job ${this.stream.id}.`);
  }

  private async step(): Promise<void> {
    const { cluster, status, options } = this.context;
    this.job ??= decode("Job", await this.stream.definition());
    if (!this.isServing && !refusalOf(this.job, status)) {
      this.isServing = true;
      options.onEvent?.(`Joined job ${this.stream.id}.`);
    }
    if (this.isServing && (this.progress === undefined || this.job.unsplit)) await this.checkIn();
    if (!this.isServing || (this.job.unsplit && this.progress?.owner !== status.id)) return sleep(RETRY_MS);
    this.consumer ??= await cluster.jetStream.consumers.get(this.stream.name, TICKET_CONSUMER);
    // A late worker catches up before it takes a ticket, which would hold up the others meanwhile.
    await this.followTo(this.progress?.delivered ?? 0, this.job);
    const ticket = await this.consumer.next({ expires: CHECK_IN_MS });
    if (ticket === null) return;
    this.tickets.add(ticket);
    try {
      const result = await this.resultFor(ticket, this.job);
      // The next share is worked on while this result travels.
      await this.delivering;
      this.delivering = this.deliver(result, ticket);
    } catch (error) {
      this.giveBack(ticket);
      throw error;
    }
  }

  /** Nothing, if the client has that result already. */
  private async resultFor(ticket: JsMsg, job: Job): Promise<Uint8Array | undefined> {
    const { status } = this.context;
    const index = Number(ticket.string());
    if (!Number.isSafeInteger(index) || index < 0) return undefined;
    if (ticket.redelivered) status.redeliveries++;
    const isPassed = index < (this.follower?.position ?? 0);
    if (isPassed || ticket.redelivered) {
      const { delivered, waiting } = await this.checkIn();
      if (index < delivered || waiting.includes(index)) return undefined;
    }
    // State cannot go back, so a share that this worker has followed past takes all earlier ones again.
    if (isPassed) status.rebuilds++;
    if (isPassed) this.follower = undefined;
    try {
      const follower = await this.followTo(index, job);
      const share = decode("Share", await this.stream.share(index));
      status.shares++;
      status.framesWorked += share.batch?.capturedLengths.length ?? 0;
      return inTimeZone(job.timeZone, () => follower.work(share));
    } catch (error) {
      if (error instanceof WireError) return encode("Result", { index, error: packError(error) });
      throw error;
    }
  }

  private async followTo(index: number, job: Job): Promise<Follower> {
    const { options, status } = this.context;
    this.follower ??= await Follower.start(job, options.createTask);
    const { follower } = this;
    while (follower.position < index) {
      if (!this.goesOn) throw new Error("The job is over.");
      const share = decode("Share", await this.stream.share(follower.position));
      inTimeZone(job.timeZone, () => follower.follow(share));
      status.framesFollowed += share.batch?.capturedLengths.length ?? 0;
    }
    return follower;
  }

  /** The ticket is done only once the client has the whole result. Each part waits for the one before. */
  private async deliver(result: Uint8Array | undefined, ticket: JsMsg): Promise<void> {
    const { cluster, status } = this.context;
    while (result !== undefined) {
      try {
        for (const { data, headers } of deliveryOf(result, cluster.partBytes, this.job?.takesBrotli === true)) {
          await cluster.nats.request(Subject.result(this.stream.id), data, { headers, timeout: REQUEST_MS });
        }
        status.resultBytes += result.length;
        break;
      } catch {
        if (!this.goesOn) return this.giveBack(ticket);
        await sleep(RETRY_MS);
      }
    }
    this.tickets.delete(ticket);
    if (!cluster.nats.isClosed()) ticket.ack();
  }

  private giveBack(ticket: JsMsg): void {
    this.tickets.delete(ticket);
    if (!this.context.cluster.nats.isClosed()) ticket.nak();
  }

  private async checkIn(): Promise<JobProgress> {
    const { cluster, status } = this.context;
    const request = encode("CheckIn", { worker: status.id, serving: this.isServing });
    const reply = await cluster.nats.request(Subject.progress(this.stream.id), request, { timeout: 2 * CHECK_IN_MS });
    this.progress = decode("JobProgress", reply.data);
    return this.progress;
  }

  /** Keeps its tickets and its client assured, and deletes the job of a client that is gone. */
  private async watchClient(): Promise<void> {
    for (let absentSeconds = 0; this.goesOn; await sleep(CHECK_IN_MS)) {
      try {
        for (const ticket of this.tickets) ticket.working();
        await this.checkIn();
        absentSeconds = 0;
      } catch (error) {
        // A client that is only paused still has its subscription.
        if (!(error as { isNoResponders?(): boolean }).isNoResponders?.()) continue;
        const isAbandoned = ++absentSeconds > (this.job?.patienceSeconds || DEFAULT_PATIENCE_SECONDS);
        if (isAbandoned) await this.stream.delete().catch(() => {});
        await this.context.cluster.manager.streams.info(this.stream.name).catch((fault) => {
          this.isOver ||= isGone(fault);
        });
      }
    }
  }
}
