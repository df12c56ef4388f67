import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { udp } from "../../../packages/dissectors/test/build.ts";
import { captureBytes } from "../../../packages/dissectors/test/harness.ts";
import { Progress } from "../src/run/progress.ts";
import { EXAMPLE, THRESHER, workplace } from "./run.ts";

const { folder, env, file, thresher } = workplace();
const NUMBERS = ["-T", "fields", "-e", "frame.number"];
const example = readFileSync(EXAMPLE);
const many = (count: number) =>
  captureBytes({ packets: Array.from({ length: count }, (_, i) => udp(1024 + i, 4001, "00")) });

test("runs through a symlink, and gives tshark's version first", () => {
  symlinkSync(THRESHER, join(folder, "tshark"));
  expect(`${spawnSync(join(folder, "tshark"), ["-v"]).stdout}`).toMatch(/^\D* 4\.0\.17 .*thresher \d/);
});

test.each([
  [["--nosuch"], 1, "no option --nosuch"],
  [["-r"], 1, "needs a value"],
  [["-K", "keytab"], 1, "lacks tshark's -K"],
  [["-r", EXAMPLE, "-c", "0"], 1, "whole number"],
  [["-r", EXAMPLE, "-o", "no.such:1"], 1, "no preference"],
  [["-r", EXAMPLE, "--disable-protocol", "nosuch"], 1, "no protocol"],
  [["-r", EXAMPLE, "-C", "nosuch"], 1, "profile"],
  [["-r", EXAMPLE, "-w", EXAMPLE], 1, "cannot be written over"],
  [["-r", EXAMPLE, "-Y", "tcp.prot == 1"], 2, "tcp.port?\n    tcp.prot == 1\n    ^~~~~~~~"],
  [["-r", EXAMPLE, "-T", "fields", "-e", "ip.scr"], 2, "Did you mean ip.src?"],
  [["-r", EXAMPLE, "-w", "/dev/full"], 2, "no space left"],
  [["-r", "missing.pcap"], 2, "doesn't exist"],
  [["-r", "."], 2, "is a directory"],
  [["-r", THRESHER], 2, "isn't a capture file"],
])("refuses %j", (args, status, cause) => {
  const result = thresher(args);
  expect(result.error).toContain(cause);
  expect(result.error).not.toMatch(/^\s+at /m);
  expect(result.status).toBe(status);
});

test.each([[[]], [["-2"]]])("a cut file gives its whole frames and valid JSON, then fails (%j)", (flags) => {
  const { out, error, status } = thresher(["-r", file("cut", many(3).subarray(0, -1)), "-T", "json", ...flags]);
  expect(JSON.parse(out)).toHaveLength(2);
  expect([status, error]).toEqual([2, expect.stringContaining("cut short")]);
});

test("a pipe is dissected as it arrives, and -c ends the run while it is open", async () => {
  const child = spawn(THRESHER, ["-i", "-", "-c", "2", ...NUMBERS], { env });
  const bytes = many(2);
  child.stdin.write(bytes.subarray(0, -5));
  expect(`${(await once(child.stdout, "data"))[0]}`).toBe("1\n");
  child.stdin.write(bytes.subarray(-5));
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("a closed pipe ends it quietly", () => {
  const { stderr, stdout } = spawnSync(
    "sh",
    ["-c", '{ "$0" -V -r "$1"; echo "$?" >&2; } | head -c 5', THRESHER, file("many", many(5000))],
    { env },
  );
  expect([`${stdout}`, `${stderr}`]).toEqual(["Frame", "0\n"]);
});

test("says how many open flows the memory budget cost", () => {
  const reading = ["-r", file("many", many(20_000)), "-q", "--memory", "1"];
  expect(thresher([...reading, "-Y", "udp.stream == 0"]).error).toMatch(/dropped \d+ open flows/);
  // A job that reads nothing of a datagram's flow keeps none.
  expect(thresher(reading).error).toBe("");
});

test("a filter gives the same frames whether few match or most", () => {
  const path = file("many", many(1500));
  const all = thresher(["-nr", path]).out.split("\n");
  const picked = all.filter((_, i) => (i + 1) % 100 === 0 || (i >= 400 && i < 800));
  expect(thresher(["-nr", path, "frame.number % 100 == 0 || frame.number in {401..800}"]).out).toBe(
    `${picked.join("\n")}\n`,
  );
});

test("merges by time, and describes the result", () => {
  thresher(["merge", "-w", "merged", "--capture-comment", "both", file("a", example), file("b", many(2))]);
  expect(thresher(["-r", "merged", "-Y", "udp.port == 4001", ...NUMBERS]).out).toBe("2\n4\n");
  expect(thresher(["info", "merged"]).out).toMatch(/Strict time order: +True[\s\S]*Capture comment: +both/);
});

test("dftest prints the tree and the program", () => {
  expect(thresher(["dftest", "tcp", "and", "ip.len", "-", "20", ">", "1"]).out).toMatch(
    /0 AND:[\s\S]*00001 IF_FALSE_GOTO 3/,
  );
});

test("reports fields, values and the Elasticsearch mapping", () => {
  expect(thresher(["-G", "fields"]).out).toContain("F\tTime to Live\tip.ttl\tFT_UINT8\tip\tBASE_DEC\t0x0\t\n");
  expect(thresher(["-G", "values"]).out).toContain("V\tip.proto\t6\tTCP\n");
  expect(thresher(["-o", "ip.defragment:false", "-G", "currentprefs"]).out).toContain("\nip.defragment: FALSE\n");
  expect(
    JSON.parse(thresher(["-G", "elastic-mapping"]).out).mappings.properties.layers.properties.ip.properties.ip_ip_src,
  ).toEqual({ type: "ip" });
});

test("progress appears only after two seconds, and is wiped", () => {
  const written = [];
  let now = 0;
  const progress = new Progress(
    true,
    (text) => written.push(text),
    () => now,
  );
  progress.update(1, { bytesRead: 1, size: 4 });
  now = 2500;
  progress.update(7, { bytesRead: 2, size: 4 });
  progress.clear();
  expect(written).toEqual(["\r\x1b[K50%, 7 frames, 0 MiB", "\r\x1b[K"]);
});
