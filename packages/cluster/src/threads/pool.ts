import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { type Draft, decode, encode, type Job } from "@thresher/wire";
import { ClusterError } from "../errors.ts";
import { Follower, type TaskFactory } from "../follower.ts";
import type { OpenTransport } from "../split.ts";
import { Board } from "./board.ts";
import type { ThreadData } from "./thread.ts";

/** Shares that may wait for a thread that is starting or slow. */
const MAX_LAG_SHARES = 128;
const WINDOW_PER_THREAD = 5;
/** The calling thread reads the input first, until each other thread has this many shares to go on with. */
const RESERVE_PER_THREAD = 2;

export interface ThreadOptions {
  /** The calling thread is one of them. */
  readonly threads: number;
  readonly createTask: TaskFactory;
  /** A module that calls `serveThread` with the same factory. */
  readonly entry: URL;
}

export function threadTransport(job: Draft<Job>, { threads, createTask, entry }: ThreadOptions): OpenTransport {
  return async ({ receive, fail }) => {
    const encoded = encode("Job", job);
    const board = Board.for(threads);
    const others = Array.from({ length: threads - 1 }, (_, index) => {
      const workerData: ThreadData = { job: encoded, memory: board.memory, thread: index + 1 };
      return new Worker(entry, { workerData })
        .on("message", receive)
        .on("error", ({ message }) => fail(new ClusterError(`A thread failed: ${message}`)));
    });
    const follower = await Follower.start(decode("Job", encoded), createTask);
    const queue: Uint8Array[] = [];
    let cancelStep = () => {};
    let isOpen = true;

    /** One share a turn of the event loop, so that results and input keep moving. */
    function scheduleStep(): void {
      cancelStep();
      if (queue.length === 0 || !isOpen) return;
      const { taken } = board;
      const untaken = follower.position + queue.length - taken;
      if (follower.position < taken || untaken > RESERVE_PER_THREAD * others.length) {
        const immediate = setImmediate(step);
        cancelStep = () => clearImmediate(immediate);
      } else {
        const timer = setTimeout(step, 1);
        cancelStep = () => clearTimeout(timer);
      }
    }

    function step(): void {
      const result = board.step(0, follower, queue.shift() as Uint8Array);
      if (result) receive(result);
      scheduleStep();
    }

    return {
      window: WINDOW_PER_THREAD * threads,
      async send(share, index) {
        while (isOpen && index - board.slowest > MAX_LAG_SHARES) await sleep(1);
        for (const other of others) other.postMessage(share);
        queue.push(share);
        scheduleStep();
      },
      async close() {
        isOpen = false;
        cancelStep();
        await Promise.all(others.map((other) => other.terminate()));
      },
    };
  };
}
