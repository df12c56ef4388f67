import { decode, encode, type JobProgress, packBatch, type Result } from "@thresher/wire";
import type { Batch, CaptureInfo, FrameSource } from "@thresher/wtap";
import { cutBatch } from "./batches.ts";
import { Signal } from "./signal.ts";

/** A share is some milliseconds of work: enough to outweigh its messages, and little to do again after a fault. */
export const MAX_SHARE_FRAMES = 2048;
export const MAX_SHARE_BYTES = 512 * 1024;

/** The client's side of a job, as its transport sees it. */
export interface Receiver {
  /** Takes an encoded `Result`. They may come in any order, and more than once. */
  receive(result: Uint8Array): void;
  fail(error: unknown): void;
  progress(): Omit<JobProgress, "owner">;
}

/** Carries every share to every worker, has at least one of them work on it, and brings back the result. */
export interface Transport {
  /** How many shares may be out at once. It bounds the memory of all parties. */
  readonly window: number;
  /** Takes an encoded `Share`. The next call waits for this one. */
  send(share: Uint8Array, index: number): Promise<void>;
  close(): Promise<void>;
}

export type OpenTransport = (receiver: Receiver) => Transport | Promise<Transport>;

/** A share's frames and what came of them. */
export interface Outcome {
  readonly batch: Batch;
  /** What the capture had said of itself when these frames were read. */
  readonly info: CaptureInfo;
  readonly result: Result;
}

export interface PassOptions {
  /** The first of a command's two passes. */
  readonly survey?: boolean;
  /** Frames to read. */
  readonly limit?: number;
  readonly shareFrames?: number;
}

interface Outstanding {
  readonly batch: Batch;
  readonly info: CaptureInfo | undefined;
  result?: Result;
}

/** Cuts a job's frames into shares, and puts the results back in order, whatever carries them. */
export class Split {
  private readonly changed = new Signal();
  private readonly outstanding = new Map<number, Outstanding>();
  private transport!: Transport;
  private sending = Promise.resolve();
  private sent = 0;
  private delivered = 0;
  private failure: { readonly error: unknown } | undefined = undefined;
  private isClosed = false;

  static async open(openTransport: OpenTransport): Promise<Split> {
    const split = new Split();
    split.transport = await openTransport({
      receive: (result) => split.receive(result),
      fail: (error) => split.fail(error),
      progress: () => split.progress(),
    });
    return split;
  }

  /**
   * Takes a source through the job, until it ends or a result is `satisfied` or holds an error.
   * A source's error is thrown after the results of all that came before it.
   */
  async *pass(source: Pick<FrameSource, "info" | "batches">, options: PassOptions = {}): AsyncGenerator<Outcome> {
    const reading: { isWanted: boolean; isDone: boolean; error?: unknown } = { isWanted: true, isDone: false };
    // A live source may not return for long, so this is never waited for.
    void this.sendAll(source, options, () => reading.isWanted)
      .catch((error) => Object.assign(reading, { error }))
      .finally(() => {
        reading.isDone = true;
        this.changed.notify();
      });
    try {
      while (this.delivered < this.sent || (reading.isWanted && !reading.isDone)) {
        const done = await this.next(() => reading.isDone);
        if (done?.info === undefined || !reading.isWanted) continue;
        reading.isWanted = !done.result.satisfied && done.result.error === undefined;
        yield { batch: done.batch, info: done.info, result: done.result };
      }
      if (reading.isWanted && reading.error !== undefined) throw reading.error;
    } finally {
      reading.isWanted = false;
      this.changed.notify();
    }
  }

  /** Ends the job, and returns what follows its frames. */
  async finish(): Promise<Result> {
    const last = this.sent;
    void this.send({ frames: [], names: [], secrets: [] }, undefined, { last: true });
    for (;;) {
      const done = await this.next(() => false);
      if (done?.result.index === last) return done.result;
    }
  }

  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    await this.transport.close();
  }

  private async sendAll(
    source: Pick<FrameSource, "info" | "batches">,
    { survey, limit = Number.POSITIVE_INFINITY, shareFrames = MAX_SHARE_FRAMES }: PassOptions,
    isWanted: () => boolean,
  ): Promise<void> {
    let room = limit;
    for await (const whole of source.batches()) {
      const { info } = source;
      const known = { ...info, interfaces: [...info.interfaces], comments: [...info.comments] };
      const frames = whole.frames.length > room ? whole.frames.slice(0, room) : whole.frames;
      for (const batch of cutBatch({ ...whole, frames }, shareFrames, MAX_SHARE_BYTES)) {
        await this.changed.until(() => !isWanted() || this.outstanding.size < this.transport.window);
        if (!isWanted()) return;
        await this.send(batch, known, { survey });
      }
      room -= frames.length;
      if (room <= 0 || !isWanted()) return;
    }
  }

  private send(
    batch: Batch,
    info: CaptureInfo | undefined,
    marks: { survey?: boolean; last?: boolean },
  ): Promise<void> {
    const index = this.sent++;
    this.outstanding.set(index, { batch, info });
    const share = encode("Share", { index, batch: packBatch(batch, info?.timePrecision), ...marks });
    this.sending = this.sending.then(() => this.transport.send(share, index)).catch((error) => this.fail(error));
    return this.sending;
  }

  /** The next result in order, or nothing if none is out and none will be. */
  private async next(isAllSent: () => boolean): Promise<(Outstanding & { result: Result }) | undefined> {
    const due = () => this.outstanding.get(this.delivered);
    await this.changed.until(() => this.failure !== undefined || (due() ? due()?.result !== undefined : isAllSent()));
    const held = due();
    if (held?.result === undefined) {
      if (this.failure) throw this.failure.error;
      return undefined;
    }
    this.outstanding.delete(this.delivered++);
    this.changed.notify();
    return { ...held, result: held.result };
  }

  private receive(bytes: Uint8Array): void {
    const result = decode("Result", bytes);
    const held = this.outstanding.get(result.index);
    if (held) held.result ??= result;
    this.changed.notify();
  }

  private fail(error: unknown): void {
    this.failure ??= { error };
    this.changed.notify();
  }

  private progress(): Omit<JobProgress, "owner"> {
    const waiting = [...this.outstanding].filter(([, { result }]) => result).map(([index]) => index);
    return { sent: this.sent, delivered: this.delivered, waiting };
  }
}
