import { BatchUnpacker, type Draft, encode, type Job, type Result, type Share, WireError } from "@thresher/wire";
import type { Batch } from "@thresher/wtap";
import { packError } from "./errors.ts";

/** A share, with its frames unpacked. */
export interface Portion extends Pick<Share, "survey" | "last"> {
  readonly batch: Batch;
  readonly timePrecision: number;
}

/** A job's work. It is given every share in order, each through one of the two methods. */
export interface Task {
  /** Another does this share. Leave all state as `work` would, as cheaply as that can be done. */
  follow(portion: Portion): void;
  /** The result is encoded before the next call, so it may hold views of reused buffers. */
  work(portion: Portion): Draft<Result>;
}

export type TaskFactory = (job: Job) => Task | Promise<Task>;

/** Takes a task through a job's shares. A fault ends the task, and is the result of every share after it. */
export class Follower {
  /** The index of the share that must come next. */
  position = 0;
  private readonly unpacker = new BatchUnpacker();
  private task: Task | undefined = undefined;
  private fault: unknown = undefined;

  static async start(job: Job, createTask: TaskFactory): Promise<Follower> {
    const follower = new Follower();
    try {
      follower.task = await createTask(job);
    } catch (error) {
      follower.fault = error;
    }
    return follower;
  }

  follow(share: Share): void {
    this.step(share, (task, portion) => task.follow(portion));
  }

  /** Returns an encoded `Result`. */
  work(share: Share): Uint8Array {
    const result = this.step(share, (task, portion) => task.work(portion)) ?? { error: packError(this.fault) };
    return encode("Result", { ...result, index: share.index });
  }

  private step<T>({ index, batch, survey, last }: Share, run: (task: Task, portion: Portion) => T): T | undefined {
    const expected = this.position++;
    if (this.task === undefined) return undefined;
    try {
      if (index !== expected) throw new WireError(`Share ${index} came where share ${expected} was due.`);
      const timePrecision = Math.min(9, batch?.timePrecision ?? 6);
      return run(this.task, { batch: this.unpacker.unpack(batch), survey, last, timePrecision });
    } catch (error) {
      this.task = undefined;
      this.fault = error;
      return undefined;
    }
  }
}
