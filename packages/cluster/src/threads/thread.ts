import { parentPort, workerData } from "node:worker_threads";
import { decode } from "@thresher/wire";
import { Follower, type TaskFactory } from "../follower.ts";
import { Board } from "./board.ts";

export interface ThreadData {
  readonly job: Uint8Array;
  readonly memory: SharedArrayBuffer;
  readonly thread: number;
}

/** All that the `entry` module of `threadTransport` has to call. */
export async function serveThread(createTask: TaskFactory): Promise<void> {
  const { job, memory, thread }: ThreadData = workerData;
  const board = new Board(memory);
  const follower = await Follower.start(decode("Job", job), createTask);
  parentPort?.on("message", (share: Uint8Array) => {
    const result = board.step(thread, follower, share);
    if (result === undefined) return;
    // A small result lies in Node's pool of buffers, which cannot be given away.
    const own = result.buffer.byteLength > Buffer.poolSize ? result : new Uint8Array(result);
    parentPort?.postMessage(own, [own.buffer as ArrayBuffer]);
  });
}
