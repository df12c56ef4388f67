// Measures live capture beside dumpcap: the frames that `-w` loses at a rate, and how soon `-l` prints one.
// Usage: pnpm bench:capture [--rates 100000,200000] [--seconds 10] [--bytes 200] [--buffer MIB]
// It runs on the loopback of a network namespace of its own, so it needs Linux and unshare(1).
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const THRESHER = fileURLToPath(new URL("../../apps/cli/bin/thresher.js", import.meta.url));
const PORT = 4001;
const HEADER_BYTES = 42;
const BURST = 100;
const TICKS_PER_SECOND = 100;
const LATENCY_SAMPLES = 100;

const { values } = parseArgs({
  options: {
    rates: { type: "string", default: "100000,200000" },
    seconds: { type: "string", default: "10" },
    bytes: { type: "string", default: "200" },
    buffer: { type: "string" },
    "in-namespace": { type: "boolean" },
  },
});

if (!values["in-namespace"]) {
  const unshare = [
    ...(process.getuid() === 0 ? [] : ["--map-root-user"]),
    "--net",
    "sh",
    "-c",
    'ip link set lo up && exec "$@"',
    "sh",
  ];
  const again = [process.execPath, ...process.argv.slice(1), "--in-namespace"];
  process.exit(spawnSync("unshare", [...unshare, ...again], { stdio: "inherit" }).status ?? 1);
}

// Without a receiver each frame would be answered by an ICMP error. A full one costs the sender least.
const receiver = createSocket({ type: "udp4", recvBufferSize: 1 });
await once(receiver.bind(PORT, "127.0.0.1"), "listening");
const sender = createSocket("udp4");
await new Promise((resolve) => sender.connect(PORT, "127.0.0.1", resolve));
const payload = Buffer.alloc(Number(values.bytes) - HEADER_BYTES);

async function startCapture(program, args) {
  const buffer = values.buffer ? ["-B", values.buffer] : [];
  const child = spawn(program, [
    "-i",
    "lo",
    "-f",
    `udp dst port ${PORT}`,
    "-a",
    `duration:${Number(values.seconds) + 60}`,
    ...buffer,
    ...args,
  ]);
  await once(child.stderr, "data");
  child.stderr.resume();
  // dumpcap speaks before it has opened the interface.
  await sleep(1500);
  return child;
}

async function stop(child) {
  child.kill("SIGINT");
  await once(child, "close");
}

/** Returns how many it sent, which is fewer than asked if the machine is too slow. */
async function sendAt(rate, seconds) {
  const began = performance.now();
  let sent = 0;
  for (let elapsed = 0; elapsed < seconds; elapsed = (performance.now() - began) / 1000) {
    const due = Math.min(BURST, Math.floor(elapsed * rate) - sent);
    for (let i = 0; i < due; i++) sender.send(payload);
    sent += due;
    await (due < BURST ? sleep(1) : nextTurn());
  }
  return sent;
}

function usageOf(pid) {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8").split(" ").slice(13, 15).map(Number);
  const kibibytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1];
  return { "CPU s": (user + system) / TICKS_PER_SECOND, "peak MiB": Math.round(kibibytes / 1024) };
}

async function measureLoss(name, program, rate, path) {
  const child = await startCapture(program, ["-q", "-w", path]);
  const sent = await sendAt(rate, Number(values.seconds));
  await sleep(1000);
  const usage = usageOf(child.pid);
  await stop(child);
  const written = Number(/packets:\s*(\d+)/.exec(execFileSync("capinfos", ["-cM", path]))[1]);
  rmSync(path);
  return {
    tool: name,
    "asked/s": rate,
    "sent/s": Math.round(sent / values.seconds),
    sent,
    lost: sent - written,
    ...usage,
  };
}

async function measureLatency(name, program) {
  const child = await startCapture(program, ["-l", "-n"]);
  const delays = [];
  // The first frame also pays for loading names and compiling code.
  for (let i = 0; i <= LATENCY_SAMPLES / (name === "tshark" ? 5 : 1); i++) {
    const printed = once(child.stdout, "data");
    const began = performance.now();
    sender.send(payload);
    await printed;
    delays.push(Math.round(performance.now() - began));
    await sleep((i * 7) % 30);
  }
  await stop(child);
  const [first, ...rest] = delays;
  rest.sort((a, b) => a - b);
  return { tool: name, "first ms": first, "median ms": rest[rest.length >> 1], "worst ms": rest.at(-1) };
}

const folder = mkdtempSync(join(tmpdir(), "thresher-bench-"));
try {
  console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}, frames of ${values.bytes} bytes`);
  const rows = [];
  for (const rate of values.rates.split(",").map(Number))
    for (const [name, program] of [
      ["dumpcap", "dumpcap"],
      ["thresher", THRESHER],
    ])
      rows.push(await measureLoss(name, program, rate, join(folder, "capture.pcapng")));
  console.table(rows);
  console.table([await measureLatency("tshark", "tshark"), await measureLatency("thresher", THRESHER)]);
  process.exitCode = Number(rows.some((row, i) => i % 2 === 1 && row.lost > rows[i - 1].lost));
} finally {
  rmSync(folder, { recursive: true });
  sender.close();
  receiver.close();
}
