// A seeded mutation fuzzer over the file readers, dissectors, filters, decompressors and the wire decoder.
// Usage: pnpm fuzz [FILE_OR_FOLDER...] [--seconds 60] [--cases N] [--seed 1] [--from INDEX] [--target NAME]
// The tests' samples are its seeds, with any captures that are named.
import { once } from "node:events";
import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";
import { filesIn, userPath } from "../bench/measure.mjs";
import { globFiles } from "../files.mjs";
import { bundleSources } from "../sources.mjs";

const HANG_SECONDS = 6;
const HEAP_MEBIBYTES = 768;

const text = { type: "string" };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: text, cases: text, seed: text, from: text, target: text },
});
const {
  seed = 1,
  from = 0,
  cases = 2 ** 31 - 1 - from,
  seconds = values.cases ? Number.POSITIVE_INFINITY : 60,
} = values;
const files = positionals.map(userPath).flatMap(filesIn);

const modules = globFiles(["packages/dissectors/test/samples"], ".ts");
const entry = await bundleSources(
  `fuzz-${seed}`,
  `import { fuzz } from "../../scripts/fuzz/thread.mjs";
   ${modules.map((path, index) => `import { samples as s${index} } from "../../${path}";`).join("\n")}
   await fuzz([${modules.map((_, index) => `s${index}`)}].flatMap(Object.values));`,
);

const faults = new Set();
function report({ index, fault }) {
  const lines = fault.split("\n").slice(0, 7);
  const kind = lines[1] ?? fault.replace(/\d+/g, "");
  if (!faults.has(kind)) console.log(`\nWith --seed ${seed} --from ${index} --cases 1:\n${lines.join("\n")}`);
  faults.add(kind);
}

const current = new Int32Array(new SharedArrayBuffer(4));
const [deadline, end] = [performance.now() + 1000 * seconds, Number(from) + Number(cases)];
let next = Number(from);
while (next < end && performance.now() < deadline) {
  current[0] = -1;
  const worker = new Worker(entry, {
    workerData: { seed: Number(seed), first: next, end, target: values.target, files, current },
    execArgv: ["--enable-source-maps"],
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MEBIBYTES, stackSizeMb: 1 },
  }).on("message", report);
  // In processor time, so that a busy machine makes no hang.
  let [seen, since] = [-1, process.cpuUsage()];
  const watch = setInterval(() => {
    if (current[0] !== seen || seen < 0) [seen, since] = [current[0], process.cpuUsage()];
    const hangs = process.cpuUsage(since).user > 1e6 * HANG_SECONDS;
    if (hangs) report({ index: seen, fault: `Case ${seen} hangs\n${seen}` });
    if (hangs || performance.now() > deadline) void worker.terminate();
  }, 1000);
  await once(worker, "exit").catch((error) => report({ index: current[0], fault: error.stack }));
  clearInterval(watch);
  if (current[0] < 0) break;
  next = current[0] + 1;
}
console.log(`${next - from} cases, ${faults.size} kinds of fault`);
console.error(`${Math.round(process.cpuUsage().user / 1e6)} s of processor time`);
process.exitCode = faults.size > 0 || next === Number(from) ? 1 : 0;
