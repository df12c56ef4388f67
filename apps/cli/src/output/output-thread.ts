import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";
import { Counter, RING_BYTES, type Ring, ThreadState } from "./ring.ts";

const { fd, counters, bytes } = workerData as Ring;

function report(counter: number, value: number): void {
  Atomics.store(counters, counter, value);
  Atomics.add(counters, Counter.steps, 1);
  Atomics.notify(counters, Counter.steps);
}

report(Counter.state, ThreadState.running);
try {
  for (let written = 0; ; report(Counter.written, written)) {
    Atomics.wait(counters, Counter.filled, written);
    const start = written & (RING_BYTES - 1);
    const left = (Atomics.load(counters, Counter.filled) - written) | 0;
    written = (written + writeSync(fd, bytes, start, Math.min(left, RING_BYTES - start))) | 0;
  }
} catch {
  // The main thread writes the rest, and so meets the same error.
  report(Counter.state, ThreadState.stopped);
}
