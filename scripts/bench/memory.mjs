// Shows how time and memory grow with ten times the frames, on ordinary traffic and on floods.
// Usage: pnpm bench:memory [FRAMES]
import { machine, measure, printTable, THRESHER } from "./measure.mjs";
import { makeCapture, TRAFFIC } from "./traffic.mjs";

const frames = Number(process.argv[2] ?? 3_000_000);
const rows = [["Traffic", "MiB at a tenth", "MiB at the end", "Time for ten times the frames"]];
for (const [name, frameAt] of Object.entries(TRAFFIC)) {
  const reading = [...THRESHER, "-n", "-r", makeCapture(frames, frameAt)];
  const [tenth, whole] = [await measure([...reading, "-c", `${Math.ceil(frames / 10)}`]), await measure(reading)];
  rows.push([
    name,
    tenth.mebibytes.toFixed(0),
    whole.mebibytes.toFixed(0),
    `${(whole.seconds / tenth.seconds).toFixed(1)}×`,
  ]);
  console.error(rows.at(-1).join("  "));
}
console.log(`\nSummary lines of ${frames.toLocaleString("en")} frames, on ${machine()}.\n`);
printTable(rows);
