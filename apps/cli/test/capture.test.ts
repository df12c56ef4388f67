import { execFileSync } from "node:child_process";
import { chmodSync, createWriteStream, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { udp } from "../../../packages/dissectors/test/build.ts";
import { captureBytes } from "../../../packages/dissectors/test/harness.ts";
import { EXAMPLE, THRESHER, workplace } from "./run.ts";
import { contents, eventually, start } from "./running.ts";

const { folder, env, file, thresher } = workplace();
const PORTS = ["-T", "fields", "-e", "udp.srcport"];
const many = (count: number) =>
  captureBytes({ packets: Array.from({ length: count }, (_, i) => udp(1024 + i, 4001, "00")) });
const piped = (count: number, ...args: string[]) => thresher(["-i", "-", ...args], { input: many(count) });
const filesOf = (prefix: string) => readdirSync(folder).filter((name) => name.startsWith(prefix));
const framesIn = async (name: string) => (await contents(join(folder, name))).frames.length;

const SNIFFER = `#!${process.execPath}
const { readFileSync, writeFileSync } = require("node:fs");
const has = (flag) => process.argv.includes(flag);
const value = (flag) => process.argv[process.argv.indexOf(flag) + 1];
if (has("--extcap-interfaces")) console.log("extcap {version=1}\\ninterface {value=sniffer-1}{display=Test sniffer}");
else if (has("--extcap-dlts")) console.log("dlt {number=1}{name=EN10MB}{display=Ethernet}");
else if (has("--extcap-config")) console.log("arg {number=0}{call=--then-do}{type=string}{default=exit}");
else if (value("--then-do") === "fail") { console.error("No dongle is plugged in."); process.exit(3); }
else {
  writeFileSync("sniffer.json", JSON.stringify({ args: process.argv.slice(2), pid: process.pid }));
  if (value("--then-do") === "hang") process.on("SIGTERM", () => {});
  writeFileSync(value("--fifo"), readFileSync("sniffed"));
  if (value("--then-do") === "hang") setTimeout(() => {}, 100000);
}`;
chmodSync(file("extcap/sniffer.cjs", SNIFFER), 0o755);
file("sniffed", many(2));
const withExtcap = {
  cwd: folder,
  env: { ...env, THRESHER_EXTCAP_PATH: join(folder, "extcap"), THRESHER_LIBPCAP: "none" },
};
const sniffer = (...args: string[]) => thresher(["-i", "sniffer-1", ...args], withExtcap);

test("a pipe loses nothing, and is dissected as the file is", () => {
  const fields = ["-T", "fields", "-e", "frame.time_epoch", "-e", "frame.len", "-e", "_ws.col.Info"];
  const { out, error } = thresher(["-i", "-", ...fields], { input: readFileSync(EXAMPLE) });
  expect(out).toBe(thresher(["-r", EXAMPLE, ...fields]).out);
  expect(error).toMatch(/^Capturing on 'Standard input'\n\d+ packets captured\n$/);
});

test("a pipe that breaks off gives its whole frames, and then fails", () => {
  const { out, error, status } = thresher(["-i", "-", ...PORTS], { input: many(3).subarray(0, -1) });
  expect([status, out, error]).toEqual([2, "1024\n1025\n", expect.stringContaining("cut short")]);
});

test("a named pipe is read as it fills, beside one that nobody writes to", async () => {
  execFileSync("mkfifo", ["busy", "idle"], { cwd: folder });
  const run = start([THRESHER, "-i", "idle", "-i", "busy", ...PORTS, "-e", "frame.interface_name"], {
    cwd: folder,
    env,
  });
  await run.capturing();
  createWriteStream(join(folder, "busy")).end(many(1));
  await eventually(() => run.out).toBe("1024\tbusy\n");
  run.child.kill("SIGTERM");
  expect(await run.status).toBe(0);
});

test("a ring buffer keeps the newest files, under tshark's names", async () => {
  const { out } = piped(11, "-w", "ring.pcapng", "-b", "packets:3", "-b", "files:2", "-b", "printname:stdout");
  expect(out).toMatch(/^(ring_0000[1-4]_\d{14}\.pcapng\n){4}$/);
  expect(filesOf("ring_")).toEqual(out.split("\n").slice(2, 4));
  expect(await Promise.all(filesOf("ring_").map(framesIn))).toEqual([3, 2]);
});

test("stops at a count of files, a size or a count of packets", async () => {
  // A pcap file has 24 bytes, and 59 for each of these frames.
  piped(100, "-F", "pcap", "-w", "set", "-a", "filesize:1", "-a", "files:2", "-b", "nametimenum:2");
  expect(filesOf("set_").join()).toMatch(/^set_\d{14}_00001,set_\d{14}_00002$/);
  expect(await Promise.all(filesOf("set_").map(framesIn))).toEqual([17, 17]);
  piped(100, "-F", "pcap", "-w", "sized", "-a", "filesize:2");
  expect(await framesIn("sized")).toBe(34);
  expect(piped(100, ...PORTS, "-a", "packets:2").out).toBe("1024\n1025\n");
  expect(thresher(["-r", file("ten", many(10)), ...PORTS, "-Y", "udp.srcport > 1030", "-a", "packets:2"]).out).toBe(
    "1031\n1032\n",
  );
});

test("writes to the standard output, and with -Y only what matches", async () => {
  expect((await contents(piped(5, "-w", "-").bytes)).frames).toHaveLength(5);
  const { frames, info } = await contents(piped(5, "-w", "-", "-Y", "udp.srcport == 1025").bytes);
  expect([frames.length, info.interfaces[0].statistics]).toEqual([1, { received: 5n, dropped: 0n }]);
});

test("lists and runs an extcap program, with no libpcap", () => {
  expect(thresher(["-D"], withExtcap).out).toBe("1. sniffer-1 (Test sniffer)\n");
  expect(sniffer("-L").out).toContain("  EN10MB (Ethernet)\n");
  expect(sniffer(...PORTS, "-f", "channel 11")).toMatchObject({ status: 0, out: "1024\n1025\n" });
  const { args } = JSON.parse(readFileSync(join(folder, "sniffer.json"), "utf8"));
  expect(args.join("|")).toMatch(
    /^--capture\|--extcap-interface\|sniffer-1\|--fifo\|.*\|--extcap-capture-filter\|channel 11\|--then-do\|exit$/,
  );
});

test("an extcap program that ignores SIGTERM is killed, and its pipe removed", () => {
  expect(sniffer(...PORTS, "-c", "1", "-o", "extcap.sniffer_1.thendo:hang")).toMatchObject({
    status: 0,
    out: "1024\n",
  });
  const { pid, args } = JSON.parse(readFileSync(join(folder, "sniffer.json"), "utf8"));
  expect(() => process.kill(pid, 0)).toThrow("ESRCH");
  expect(existsSync(args[4])).toBe(false);
});

test("an extcap program's failure is told in its own words", () => {
  expect(sniffer("-o", "extcap.sniffer-1.then-do:fail")).toMatchObject({
    status: 2,
    error: expect.stringContaining("status 3: No dongle is plugged in."),
  });
  expect(sniffer("-o", "extcap.sniffer-1.typo:1").error).toContain('no setting "typo". It offers: thendo');
});

test.each([
  [["-i", "-", "-a", "time:3"], 1, "The keys are: duration"],
  [["-i", "-", "-a", "duration:soon"], 1, "number of seconds"],
  [["-i", "-", "-b", "packets:3"], 1, "Name it with -w"],
  [["-i", "-", "-b", "files:3", "-w", "x"], 1, "when to switch"],
  [["-i", "-", "-b", "packets:3", "-w", "-"], 1, "standard output"],
  [["-i", "-", "-b", "packets:3", "-w", "x", "-Y", "udp"], 1, "Filter with -f"],
  [["-i", "-", "-s", "300000"], 1, "from 1 to 262144"],
  [["-i", "-", "-f", "udp", "tcp"], 1, "two capture filters"],
  [["-i", "-", "-2"], 1, "needs a file"],
  [["-i", "-", "-w", "no/such/x"], 2, "folder doesn't exist"],
  [["-i", EXAMPLE], 1, "Read it with -r"],
  [["-r", EXAMPLE, "-f", "udp"], 1, "use -Y"],
  [["-r", EXAMPLE, "-a", "duration:1"], 1, "live capture"],
])("refuses %j", (args, status, cause) => {
  expect(thresher(args, { input: many(1) })).toMatchObject({ status, error: expect.stringContaining(cause) });
});
