import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { THRESHER, workplace } from "./run.ts";
import { contents, eventually, start } from "./running.ts";

// Every command here runs in a network namespace of this file's own, and sees none of the machine's interfaces.
const { folder, env } = workplace();
const options = { cwd: folder, env: { ...env, THRESHER_EXTCAP_PATH: "" }, encoding: "utf8" } as const;
const isRoot = process.getuid() === 0;
const holder = spawn("unshare", [...(isRoot ? [] : ["--map-root-user"]), "--net", "sh", "-c", "echo; exec cat"]);
const INSIDE = ["nsenter", `--target=${holder.pid}`, "--net", ...(isRoot ? [] : ["--user", "--preserve-credentials"])];
const inside = (...args: string[]) => spawnSync(INSIDE[0], [...INSIDE.slice(1), ...args], options);
const ip = (...commands: string[]) =>
  execFileSync(INSIDE[0], [...INSIDE.slice(1), "ip", "-batch", "-"], { input: commands.join("\n") });
const PAYLOADS = ["-l", "-T", "fields", "-e", "udp.payload"];
const PEER = "192.0.2.2";

async function capture(...args: string[]) {
  const run = start([...INSIDE, THRESHER, "-f", "udp", ...args], options);
  await run.capturing();
  return run;
}

/** Sends numbered datagrams to each host in turn. */
function send(count: number, hosts = ["127.0.0.1"], size = 1, port = 4001) {
  const script = `const socket = require("node:dgram").createSocket("udp4"), hosts = ${JSON.stringify(hosts)};
    const next = (i) => i === ${count} ? socket.close() : socket.send(Buffer.alloc(${size}, i), ${port}, hosts[i % hosts.length], () => next(i + 1));
    next(0);`;
  expect(inside(process.execPath, "-e", script).status).toBe(0);
}

beforeAll(async () => {
  await once(holder.stdout, "data");
  ip(
    "link set lo up",
    "link add name near type veth peer name far",
    "address add 192.0.2.1/24 dev near",
    "link set near up",
    "link set far up",
  );
  ip(`neighbour add ${PEER} lladdr 02:00:00:00:00:02 dev near`);
});
afterAll(() => void holder.stdin.end());

test("lists interfaces, link types and clocks", () => {
  expect(inside(THRESHER, "-D").stdout).toMatch(/^\d+\. lo \(Loopback\)$/m);
  expect(inside(THRESHER, "-i", "lo", "-L", "--list-time-stamp-types").stdout).toBe(
    "Data link types of interface lo (use option -y to set):\n  EN10MB (Ethernet)\n" +
      "Timestamp types of the interface (use option --time-stamp-type to set):\n  host (Host)\n",
  );
});

test("prints frames as they come, and SIGINT finishes the file", async () => {
  const run = await capture("-i", "lo", ...PAYLOADS, "-P", "-w", "lo.pcapng");
  send(3);
  await eventually(() => run.out).toBe("00\n01\n02\n");
  run.child.kill("SIGINT");
  expect([await run.status, run.error]).toEqual([0, "Capturing on 'Loopback: lo'\n3 packets captured\n"]);
  const { info, frames } = await contents(join(folder, "lo.pcapng"));
  expect(frames).toHaveLength(3);
  expect(info.interfaces).toMatchObject([{ name: "lo", timePrecision: 9, statistics: { received: 3n, dropped: 0n } }]);
  expect(statSync(join(folder, "lo.pcapng")).mode & 0o777).toBe(0o600);
});

test("without -i it takes the first interface that is no loopback, and trailing words as its filter", async () => {
  const run = start([...INSIDE, THRESHER, "-c", "1", ...PAYLOADS, "udp", "port", "4002"], options);
  await run.capturing();
  send(1, [PEER], 1, 4001);
  send(1, [PEER], 2, 4002);
  expect([await run.status, run.out, run.error]).toEqual([0, "0000\n", expect.stringMatching(/on '(near|far)'/)]);
});

test("takes several interfaces, each with its own options", async () => {
  const run = await capture(
    "-s",
    "60",
    "-i",
    "lo",
    "-i",
    "far",
    "-p",
    "-s",
    "50",
    "-B",
    "2",
    "-c",
    "6",
    "-w",
    "two.pcapng",
  );
  send(6, ["127.0.0.1", PEER], 100);
  expect(await run.status).toBe(0);
  const { frames } = await contents(join(folder, "two.pcapng"));
  const seen = frames.map(
    (frame) => `${frame.buffer[frame.offset + 42]} ${frame.interface.name} ${frame.capturedLength}/${frame.length}`,
  );
  expect(seen.sort()).toEqual([0, 1, 2, 3, 4, 5].map((i) => `${i} ${i % 2 ? "far 50" : "lo 60"}/142`));
});

test("sets the link type and the clock", async () => {
  const run = await capture(
    "-i",
    "any",
    "-y",
    "linux_sll2",
    "--time-stamp-type",
    "host",
    "-c",
    "1",
    "-T",
    "fields",
    "-e",
    "frame.encap_type",
    "-e",
    "udp.dstport",
  );
  send(1);
  expect([await run.status, run.out]).toEqual([0, "210\t4001\n"]);
});

test("SIGTERM keeps the frames that the kernel still held", async () => {
  const run = await capture("-i", "lo", "-F", "pcap", "-w", "term.pcap");
  run.child.kill("SIGSTOP");
  send(25);
  for (const signal of ["SIGTERM", "SIGCONT"] as const) run.child.kill(signal);
  expect(await run.status).toBe(0);
  expect(
    `${execFileSync("tcpdump", ["-nqr", "-"], { input: execFileSync("cat", ["term.pcap"], { cwd: folder }), stdio: "pipe" })}`.match(
      /UDP/g,
    ),
  ).toHaveLength(25);
});

test("after SIGKILL the file is whole", async () => {
  const run = await capture("-i", "lo", "-w", "killed.pcapng");
  const written = async () => (await contents(join(folder, "killed.pcapng"))).frames;
  expect(await written()).toHaveLength(0);
  send(5);
  await eventually(written).toHaveLength(5);
  run.child.kill("SIGKILL");
  expect([await run.status, (await written()).length]).toEqual(["SIGKILL", 5]);
});

test("counts what the kernel dropped, on stderr and in the file", async () => {
  const run = await capture("-i", "far", "-B", "1", "-w", "drops.pcapng");
  run.child.kill("SIGSTOP");
  send(5000, [PEER], 1000);
  for (const signal of ["SIGCONT", "SIGINT"] as const) run.child.kill(signal);
  expect(await run.status).toBe(0);
  const { info, frames } = await contents(join(folder, "drops.pcapng"));
  expect(run.error).toContain(`\n${5000 - frames.length} packets dropped from far`);
  expect(info.interfaces[0].statistics).toEqual({ received: 5000n, dropped: BigInt(5000 - frames.length) });
});

test("a quiet capture switches files and stops by time", async () => {
  expect(inside(THRESHER, "-i", "lo", "-a", "duration:0.1").stderr).toContain("0 packets captured");
  expect(await (await capture("-i", "lo", "-b", "duration:0.1", "-a", "files:3", "-w", "quiet.pcapng")).status).toBe(0);
  expect(readdirSync(folder).filter((name) => name.startsWith("quiet_"))).toHaveLength(3);
});

test.each([
  ["set doomed down", /"doomed" went down.*ip link set doomed up/],
  ["delete doomed", /"doomed" went down/],
])("ends with advice after ip link %s", async (command, advice) => {
  ip("link add name doomed type veth peer name partner", "link set doomed up");
  const run = await capture("-i", "doomed", "-w", "doomed.pcapng");
  ip(`link ${command}`);
  expect([await run.status, run.error]).toEqual([1, expect.stringMatching(advice)]);
  inside("ip", "link", "delete", "doomed");
  expect((await contents(join(folder, "doomed.pcapng"))).info.interfaces[0].statistics.dropped).toBe(0n);
});

test("a disk that fills up ends it with advice, and leaves a whole file", async () => {
  const script =
    'mkdir small && mount -t tmpfs -o size=64k none small && "$0" -i lo -f udp -w small/full; s=$?; cp small/full .; exit $s';
  const run = start([...INSIDE, "unshare", "--mount", "sh", "-c", script, THRESHER], options);
  await run.capturing();
  send(200, undefined, 1000);
  expect([await run.status, run.error]).toEqual([2, expect.stringMatching(/no space left.*ring buffer/)]);
  expect((await contents(join(folder, "full"))).frames.length).toBeLessThan(64);
});

test.each([
  [["setpriv", "--bounding-set=-net_raw", "--inh-caps=-net_raw"], ["-i", "lo"], /permission.*CAP_NET_RAW/],
  [["env", "THRESHER_LIBPCAP=/no/such/libpcap.so"], ["-i", "lo"], /needs libpcap.*apt-get install libpcap0.8/],
  [[], ["-i", "nosuch0"], /no interface or pipe named "nosuch0". List them with -D/],
  [[], ["-i", "99"], /no interface/],
  [[], ["-i", "lo", "-f", "ip.src == 1"], /Invalid capture filter.*goes after -Y/],
  [[], ["-i", "lo", "-y", "PPP"], /no link type "PPP". It offers: EN10MB/],
  [[], ["-i", "lo", "--time-stamp-type", "adapter"], /It offers: host/],
  [[], ["-i", "lo", "-I"], /no monitor mode/],
  [[], [THRESHER], /is a file.*-r/],
])("refuses %j %j", (before, args, advice) => {
  const { status, stderr } = inside(...before, THRESHER, "-a", "duration:5", ...args);
  expect([status, stderr]).toEqual([1, expect.stringMatching(advice)]);
  expect(stderr.trimEnd()).not.toContain("\n");
});
