import { Worker } from "node:worker_threads";
import { writeFully } from "@thresher/wtap";
import { Counter, RING_BYTES, type Ring, ThreadState } from "./ring.ts";

/** Less output than this does not pay for a thread. */
const MIN_THREADED_BYTES = 4 * 1024 * 1024;

/** Lets a thread wait for the disk or the pipe while the next frames are dissected. At most one ring of bytes waits. */
export class WriteBehind {
  private readonly fd: number;
  private writtenHere = 0;
  private ring: Ring | undefined = undefined;

  constructor(fd: number) {
    this.fd = fd;
  }

  write(bytes: Uint8Array): void {
    const { ring } = this;
    const taken = ring === undefined ? 0 : put(ring, bytes);
    if (taken === bytes.length) return;
    this.drain();
    writeFully(this.fd, bytes.subarray(taken));
    this.writtenHere += bytes.length;
    if (ring === undefined && this.writtenHere >= MIN_THREADED_BYTES) this.ring = startThread(this.fd);
  }

  /** Returns once all is written. What the thread could not write is tried here, which throws its error. */
  drain(): void {
    if (this.ring === undefined) return;
    const { counters, bytes } = this.ring;
    waitForRoom(counters, RING_BYTES);
    for (let left = waiting(counters); left > 0; left = waiting(counters)) {
      const start = counters[Counter.written] & (RING_BYTES - 1);
      const end = Math.min(RING_BYTES, start + left);
      writeFully(this.fd, bytes.subarray(start, end));
      counters[Counter.written] += end - start;
    }
  }
}

const waiting = (counters: Int32Array) => (counters[Counter.filled] - Atomics.load(counters, Counter.written)) | 0;

/** False if the thread does not run: not yet, or no more. */
function waitForRoom(counters: Int32Array, length: number): boolean {
  for (;;) {
    const steps = Atomics.load(counters, Counter.steps);
    if (Atomics.load(counters, Counter.state) !== ThreadState.running) return false;
    if (waiting(counters) + length <= RING_BYTES) return true;
    Atomics.wait(counters, Counter.steps, steps);
  }
}

/** Returns how many of the bytes the thread took. */
function put({ counters, bytes: ring }: Ring, bytes: Uint8Array): number {
  let taken = 0;
  while (taken < bytes.length) {
    const start = counters[Counter.filled] & (RING_BYTES - 1);
    const length = Math.min(bytes.length - taken, RING_BYTES - start);
    if (!waitForRoom(counters, length)) break;
    // Unlike `set`, this copies to shared memory at full speed.
    Buffer.from(ring.buffer).fill(bytes.subarray(taken, taken + length), start, start + length);
    taken += length;
    Atomics.add(counters, Counter.filled, length);
    Atomics.notify(counters, Counter.filled);
  }
  return taken;
}

function startThread(fd: number): Ring {
  const ring = {
    fd,
    counters: new Int32Array(new SharedArrayBuffer(4 * Object.keys(Counter).length)),
    bytes: new Uint8Array(new SharedArrayBuffer(RING_BYTES)),
  };
  const thread = new Worker(new URL("./output-thread.js", import.meta.url), {
    workerData: ring,
    execArgv: [],
    // Without streams of its own, Node would make this process's pipes non-blocking.
    stdout: true,
    stderr: true,
    resourceLimits: { codeRangeSizeMb: 8, maxYoungGenerationSizeMb: 1 },
  });
  // If it cannot start, it never says that it runs, and all is written here.
  thread.on("error", () => {}).unref();
  return ring;
}
