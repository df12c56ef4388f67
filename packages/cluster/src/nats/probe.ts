import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { decode, encode, type ProbeStatus, packBatch, type Time } from "@thresher/wire";
import type { Batch, FrameSource } from "@thresher/wtap";
import { cutBatch, FRAME_OVERHEAD_BYTES } from "../batches.ts";
import { Signal } from "../signal.ts";
import { type Cluster, persist } from "./connection.ts";
import { ensureFeed } from "./feed-stream.ts";
import { Subject } from "./subjects.ts";

export const DEFAULT_PROBE_BUFFER_BYTES = 64 * 1024 * 1024;
const HEARTBEAT_MS = 200;
/** How long a captured frame may take to reach the probe. */
const CAPTURE_DELAY_MS = 500;
/** How long a probe that is told to stop still tries to publish what it holds. */
const LAST_TRY_MS = 5000;
/** Room in a message for the probe's status and the interfaces. */
const ENVELOPE_BYTES = 4096;
const MAX_BATCH_FRAMES = 8192;
const NO_FRAMES: Batch = { frames: [], names: [], secrets: [] };

export interface ProbeOptions {
  readonly feed: string;
  /** What it captures on, for people. */
  readonly sourceName: string;
  /** Frames that would take the unpublished ones past this are dropped and counted. */
  readonly bufferBytes?: number;
  readonly kernelDropped?: () => number;
}

interface Waiting {
  readonly message: Uint8Array;
  readonly frames: number;
}

/** Publishes a source's frames to a feed until the source ends, and returns the counts. */
export async function runProbe(cluster: Cluster, source: FrameSource, options: ProbeOptions): Promise<ProbeStatus> {
  await ensureFeed(cluster, options.feed);
  const probe = new Probe(cluster, options);
  const asked = cluster.nats.subscribe(Subject.probes, {
    callback: (failure, message) => void (failure ?? message.respond(encode("ProbeStatus", probe.status))),
  });
  const heartbeat = setInterval(() => probe.beat(), HEARTBEAT_MS);
  const publishing = probe.publishAll();
  try {
    for await (const batch of source.batches()) probe.add(batch, source.info.timePrecision);
  } finally {
    clearInterval(heartbeat);
    probe.end();
    await publishing;
    asked.unsubscribe();
  }
  return probe.status;
}

class Probe {
  private readonly cluster: Cluster;
  private readonly options: ProbeOptions;
  private readonly counts: ProbeStatus;
  private readonly queue: Waiting[] = [];
  private readonly changed = new Signal();
  /** The last frame's time, and when it came by this machine's steady clock. */
  private latest = { milliseconds: Date.now(), at: performance.now() };
  private deadline = Number.POSITIVE_INFINITY;

  constructor(cluster: Cluster, options: ProbeOptions) {
    const identity = { id: randomUUID().slice(0, 8), host: hostname(), feed: options.feed, source: options.sourceName };
    this.cluster = cluster;
    this.options = options;
    this.counts = decode("ProbeStatus", encode("ProbeStatus", identity));
  }

  get status(): ProbeStatus {
    return { ...this.counts, kernelDropped: this.options.kernelDropped?.() ?? 0 };
  }

  add(whole: Batch, timePrecision: number): void {
    const { counts, cluster, options } = this;
    const room = Math.max(FRAME_OVERHEAD_BYTES, cluster.partBytes - ENVELOPE_BYTES);
    for (const batch of cutBatch(whole, MAX_BATCH_FRAMES, room)) {
      const last = batch.frames.at(-1);
      if (last) this.latest = { milliseconds: 1e3 * last.seconds + last.nanoseconds / 1e6, at: performance.now() };
      const watermark = last ? { seconds: last.seconds, nanoseconds: last.nanoseconds } : this.idleWatermark();
      const message = encode("FeedBatch", { probe: this.status, batch: packBatch(batch, timePrecision), watermark });
      const fits = counts.bufferedBytes + message.length <= (options.bufferBytes ?? DEFAULT_PROBE_BUFFER_BYTES);
      if (fits && message.length <= cluster.partBytes) this.enqueue({ message, frames: batch.frames.length });
      else counts.framesDropped += batch.frames.length;
    }
  }

  /** Tells readers that this probe is only quiet, so that they need not hold back the frames of others. */
  beat(): void {
    if (this.queue.length === 0) this.add(NO_FRAMES, 6);
  }

  end(): void {
    this.deadline = performance.now() + LAST_TRY_MS;
    this.enqueue({ message: encode("FeedBatch", { probe: this.status, last: true }), frames: 0 });
  }

  async publishAll(): Promise<void> {
    const { counts, queue } = this;
    for (let number = 0; queue.length > 0 || this.deadline === Number.POSITIVE_INFINITY; number++) {
      await this.changed.until(() => queue.length > 0);
      const [{ message, frames }] = queue;
      const isPublished = await this.publish(message, `${counts.id} ${number}`);
      queue.shift();
      counts.bufferedBytes -= message.length;
      counts[isPublished ? "framesPublished" : "framesDropped"] += frames;
    }
  }

  /** The id lets the server drop a message that it got before its answer was lost. */
  private async publish(message: Uint8Array, id: string): Promise<boolean> {
    const { cluster, options } = this;
    const goesOn = () => performance.now() < this.deadline;
    if (!goesOn()) return false;
    const attempt = async () => {
      try {
        await cluster.jetStream.publish(Subject.feed(options.feed), message, { msgID: id, timeout: 2000 });
      } catch (error) {
        // A server that came back with an empty store has no feed.
        await Promise.race([ensureFeed(cluster, options.feed).catch(() => {}), sleep(HEARTBEAT_MS)]);
        throw error;
      }
      if (this.deadline !== Number.POSITIVE_INFINITY) this.deadline = performance.now() + LAST_TRY_MS;
      return true;
    };
    return persist(attempt, goesOn).catch(() => false);
  }

  private enqueue(waiting: Waiting): void {
    this.queue.push(waiting);
    this.counts.bufferedBytes += waiting.message.length;
    this.changed.notify();
  }

  /** The source's clock need not be this machine's, so time runs on from its last frame. */
  private idleWatermark(): Time {
    const { milliseconds, at } = this.latest;
    const now = milliseconds + Math.max(0, performance.now() - at - CAPTURE_DELAY_MS);
    return { seconds: Math.floor(now / 1e3), nanoseconds: 1e6 * Math.floor(now % 1e3) };
  }
}
