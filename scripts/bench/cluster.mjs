// Measures -V on one thread, on two, and on a cluster of one worker on loopback.
// Usage: pnpm bench:cluster [CAPTURE]
import { join } from "node:path";
import { cpuSecondsOf, machine, measure, printTable, scratch, startUntil, THRESHER, userPath } from "./measure.mjs";
import { makeCapture } from "./traffic.mjs";

const capture = process.argv[2] ? userPath(process.argv[2]) : makeCapture(500_000);
const reading = [...THRESHER, "-n", "-r", capture];
const one = await measure([...reading, "-V", "--threads", "1"]);
const two = await measure([...reading, "-V", "--threads", "2"]);
const following = await measure([...reading, "-T", "fields", "-e", "frame.protocols", "-Y", "!frame.protocols"]);

const serving = ["nats-server", "-js", "-a", "127.0.0.1", "-p", "-1", "-sd", join(scratch, "store")];
const server = await startUntil(serving, /client connections on (\S+)/);
const nats = ["--nats", `nats://${server.match[1]}`];
const worker = await startUntil([...THRESHER, "worker", ...nats], /is serving/);
const client = await measure([...reading, "-V", ...nats]);
const [workerCpu, serverCpu] = [worker, server].map(({ child }) => cpuSecondsOf(child.pid));

const row = (name, { seconds, cpu }) => [
  name,
  seconds === undefined ? "" : `${seconds.toFixed(1)} s`,
  seconds === undefined ? "" : `${(one.seconds / seconds).toFixed(2)}×`,
  `${cpu.toFixed(1)} s`,
  `${(cpu / one.cpu).toFixed(2)}×`,
];
console.log(`On ${machine()}.\n`);
printTable([
  ["-V on", "Clock", "Speed", "CPU", "Of one thread's CPU"],
  row("One thread", one),
  row("Two threads", two),
  row("A cluster of one worker", { seconds: client.seconds, cpu: client.cpu + workerCpu + serverCpu }),
  row("- its worker", { cpu: workerCpu }),
  row("- its server", { cpu: serverCpu }),
  row("- its client", { cpu: client.cpu }),
  row("Following alone", following),
]);
process.exit();
