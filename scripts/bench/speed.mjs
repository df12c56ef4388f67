// Runs thresher beside tshark, and tcpdump where that can do the job.
// Usage: pnpm bench [CAPTURE] [--runs 3] [--only fields,tree]
import { join } from "node:path";
import { parseArgs } from "node:util";
import { root } from "../workspace.mjs";
import { compare, isInstalled, machine, printTable, THRESHER, userPath } from "./measure.mjs";
import { makeCapture } from "./traffic.mjs";

const FIELDS = ["frame.number", "ip.src", "ip.dst", "tcp.dstport", "dns.qry.name", "http.host"];
const fields = (names) => ["-T", "fields", ...names.flatMap((name) => ["-e", name])];
const LUA = ["-X", `lua_script:${join(root, "scripts/bench/payload-sum.lua")}`];

/** Each reads at most so many frames. */
const WORKLOADS = {
  fields: { frames: 500_000, args: fields(FIELDS) },
  filter: { frames: 500_000, args: ["-Y", "tcp.flags.reset == 1 || dns.flags.rcode != 0"] },
  ports: { frames: 500_000, args: ["-Y", "udp.port == 123", ...fields(["ip.src"])], tcpdump: ["-q", "udp port 123"] },
  conversations: { frames: 500_000, args: ["-q", "-z", "conv,tcp"] },
  summary: { frames: 500_000, args: [], tcpdump: [] },
  json: { frames: 50_000, args: ["-T", "json"] },
  tree: { frames: 50_000, args: ["-V"] },
  lua: { frames: 100_000, args: [...LUA, ...fields(["sum.value"])] },
  start: { frames: 100, args: [] },
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "3" }, only: { type: "string" } },
});
const names = values.only?.split(",") ?? Object.keys(WORKLOADS);
const fault = !isInstalled("tshark")
  ? "The benchmark needs tshark."
  : !names.every((name) => Object.hasOwn(WORKLOADS, name)) && `--only takes: ${Object.keys(WORKLOADS).join(", ")}.`;
if (fault) {
  console.error(fault);
  process.exit(1);
}

const capture = positionals[0] ? userPath(positionals[0]) : makeCapture(500_000);
const rows = [["Job", "Frames", "tshark", "One thread", "Default", "tcpdump", "MiB: tshark", "MiB: thresher"]];
for (const name of names) {
  const { frames, args, tcpdump } = WORKLOADS[name];
  const reading = ["-n", "-r", capture, "-c", `${frames}`];
  const commands = [
    ["tshark", ...reading, ...args],
    [...THRESHER, ...reading, ...args, "--threads", "1"],
    [...THRESHER, ...reading, ...args],
    tcpdump && isInstalled("tcpdump") && ["tcpdump", ...reading, ...tcpdump],
  ];
  const [theirs, single, usual, dump] = await compare(commands, Number(values.runs));
  const ratios = [single, usual, dump].map((each) => (each ? `${(theirs.seconds / each.seconds).toFixed(1)}×` : ""));
  const memory = [theirs, usual].map(({ mebibytes }) => mebibytes.toFixed(0));
  rows.push([name, frames.toLocaleString("en"), `${theirs.seconds.toFixed(2)} s`, ...ratios, ...memory]);
  console.error(rows.at(-1).join("  "));
}
console.log(`\nTimes as fast as tshark by the clock, median of ${values.runs}, on ${machine()}.\n`);
printTable(rows);
