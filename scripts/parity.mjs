// Compares thresher with tshark, field by field, on your own captures.
// Usage: pnpm parity FILE_OR_FOLDER... [--frames 1000] [--show PROTOCOL] [-- FLAGS FOR BOTH]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { env, filesIn, isInstalled, printTable, THRESHER, userPath } from "./bench/measure.mjs";

const MAX_SHOWN = 10;
/** What is compared of each item in PDML, by the attributes that hold it. */
const MEASURES = { values: ["show"], labels: ["showname"], spans: ["pos", "size"] };

const end = process.argv.includes("--") ? process.argv.indexOf("--") : process.argv.length;
const { values, positionals } = parseArgs({
  args: process.argv.slice(2, end),
  allowPositionals: true,
  options: { frames: { type: "string", default: "1000" }, show: { type: "string" } },
});
const paths = positionals.map(userPath);
if (paths.length === 0 || !paths.every(existsSync) || !isInstalled("tshark")) {
  console.error("Usage: pnpm parity FILE_OR_FOLDER... [--frames 1000] [--show PROTOCOL]. It needs tshark.");
  process.exit(1);
}

/** Each frame's protocols, and its items with the protocol that they lie under. */
async function* framesOf([program, ...command], file) {
  const args = [...command, "-n", "-c", values.frames, "-T", "pdml", "-r", file, ...process.argv.slice(end + 1)];
  const child = spawn(program, args, { env, stdio: ["ignore", "pipe", "ignore"] });
  const ended = once(child, "close");
  let [frame, protocol] = [{ stack: [], items: [] }, ""];
  for await (const line of createInterface(child.stdout)) {
    if (line.startsWith("</packet>")) {
      yield frame;
      frame = { stack: [], items: [] };
    }
    if (!/^\s*<(?:proto|field) /.test(line)) continue;
    const item = Object.fromEntries(Array.from(line.matchAll(/ (\w+)="([^"]*)"/g), (match) => match.slice(1)));
    if (line.startsWith("  <proto")) protocol = item.name === "fake-field-wrapper" ? "data" : item.name;
    if (item.name === "frame.protocols") frame.stack = item.show.split(":");
    // Vendors' names depend on the edition of their list.
    if (protocol !== "geninfo" && !/\.oui(_resolved)?$/.test(item.name)) frame.items.push({ ...item, protocol });
  }
  await ended;
}

const listing = spawn(THRESHER[0], [THRESHER[1], "-G", "protocols"], { env });
const known = new Set();
for await (const line of createInterface(listing.stdout)) known.add(line.split("\t")[2]);

const tallies = new Map();
const lacking = new Map();
let [frameCount, shownCount] = [0, 0];

function tally(protocol, measure) {
  if (!tallies.has(protocol))
    tallies.set(
      protocol,
      Object.fromEntries(Object.keys(MEASURES).map((name) => [name, { same: 0, theirs: 0, ours: 0 }])),
    );
  return tallies.get(protocol)[measure];
}

function compareFrame(theirs, ours, where) {
  for (const [measure, attributes] of Object.entries(MEASURES)) {
    const keyOf = (item) => [item.protocol, item.name, ...attributes.map((name) => item[name])].join(" | ");
    const unmatched = new Map();
    for (const item of ours) {
      tally(item.protocol, measure).ours++;
      unmatched.set(keyOf(item), (unmatched.get(keyOf(item)) ?? 0) + 1);
    }
    for (const item of theirs) {
      const [counts, left] = [tally(item.protocol, measure), unmatched.get(keyOf(item))];
      counts.theirs++;
      if (left > 0) counts.same++;
      if (left > 0) unmatched.set(keyOf(item), left - 1);
      else if (item.protocol === values.show && shownCount++ < MAX_SHOWN)
        console.log(`${where}: only tshark has ${JSON.stringify(keyOf(item))}`);
    }
  }
}

for (const file of paths.flatMap(filesIn)) {
  const ourFrames = framesOf(THRESHER, file);
  let number = 0;
  for await (const { stack, items } of framesOf(["tshark"], file)) {
    const ours = (await ourFrames.next()).value?.items ?? [];
    const missing = stack.find((name) => !known.has(name));
    frameCount++;
    number++;
    if (missing) lacking.set(missing, (lacking.get(missing) ?? 0) + 1);
    else compareFrame(items, ours, `${file} #${number}`);
  }
  for await (const { items } of ourFrames) compareFrame([], items, file);
}

const share = ({ same, theirs, ours }) => same / Math.max(theirs, ours);
const percent = (part) => `${(Math.floor(1000 * part) / 10).toFixed(1)}%`;
const rows = [...tallies].sort(([, a], [, b]) => share(a.values) - share(b.values));
const mean = (measure) => rows.reduce((sum, [, row]) => sum + share(row[measure]), 0) / rows.length;
const left = [...lacking].sort((a, b) => b[1] - a[1]);
if (rows.length > 0)
  printTable([
    ["Protocol", "Items", "Values", "Labels", "Spans"],
    ...rows.map(([protocol, row]) => [protocol, row.values.theirs, ...Object.values(row).map(share).map(percent)]),
    ["Mean of these", "", ...Object.keys(MEASURES).map(mean).map(percent)],
  ]);
console.log(
  `\n${frameCount} frames were read. ${left.reduce((sum, [, count]) => sum + count, 0)} hold a protocol that thresher lacks, and were left out.`,
);
if (left.length > 0) console.log(left.map(([name, count]) => `${name} ${count}`).join(", "));
if (frameCount === 0) process.exitCode = 1;
