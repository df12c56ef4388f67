// Runs cases until it is told to stop. The main thread watches it for hangs.
import { readFileSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import { openCapture } from "@thresher/wtap";
import { framesOf } from "../../packages/dissectors/test/build.ts";
import { Random } from "./random.mjs";
import { TARGETS } from "./targets.mjs";

const SEED_FRAMES = 300;
const SEED_HEAD_BYTES = 8192;
/** No input here is over a few megabytes, so more than this was sized by a length that nothing checked. */
const MAX_ALLOCATION_BYTES = 192 * 1024 * 1024;
/** Dissectors are most of the code, so they get most of the cases. */
const TURNS = [...Object.keys(TARGETS), ...Array(7).fill("dissectors")];

async function seedFrom(path) {
  const seed = { frames: [], head: Buffer.from(readFileSync(path).subarray(0, SEED_HEAD_BYTES)) };
  try {
    for await (const { frames } of (await openCapture(path)).batches()) {
      seed.frames.push(...frames.slice(0, SEED_FRAMES - seed.frames.length));
      if (seed.frames.length === SEED_FRAMES) break;
    }
  } catch {
    // What could be read is seed enough.
  }
  return seed;
}

export async function fuzz(samples) {
  const { seed, first, end, target, files, current } = workerData;
  const seeds = samples.map((sample) => ({ frames: framesOf(sample), preferences: sample.preferences }));
  for (const path of files) seeds.push(await seedFrom(path));
  const usable = seeds.filter(({ frames }) => frames.length > 0);
  for (let index = first; index < end; index++) {
    const name = target ?? TURNS[index % TURNS.length];
    const before = process.memoryUsage().arrayBuffers;
    Atomics.store(current, 0, index);
    try {
      await TARGETS[name](new Random(seed, index), usable);
      const grown = process.memoryUsage().arrayBuffers - before;
      if (grown > MAX_ALLOCATION_BYTES) throw new RangeError(`${name} allocated ${grown >> 20} MiB`);
    } catch (error) {
      parentPort.postMessage({ index, fault: `${error.stack ?? error}` });
    }
  }
}
