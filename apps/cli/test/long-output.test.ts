import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { THRESHER, workplace } from "./run.ts";
import { mixedCapture } from "./traffic.ts";

const MEBIBYTE = 2 ** 20;
const { folder, file, command, thresher } = workplace();
const capture = file("long.pcap", mixedCapture(20_000));
const shell = (script: string) => command("bash")(["-c", script, THRESHER, capture]);
// With -l the main thread writes every byte itself.
const whole = thresher(["-nVlr", capture]).bytes;

test("a long output is the same from the thread that writes it, in a file and through a slow pipe", () => {
  expect(whole.length).toBeGreaterThan(40 * MEBIBYTE);
  shell('"$0" -nVr "$1" > long.txt');
  expect(readFileSync(join(folder, "long.txt")).equals(whole)).toBe(true);
  expect(shell('"$0" -nVr "$1" | { head -c 5000000; sleep 1; cat; }').bytes.equals(whole)).toBe(true);
});

test("a file that fills up late holds all that fitted, and the run says why it ended", () => {
  const { status, error } = shell('ulimit -f 30720; "$0" -nVr "$1" > cut.txt');
  expect(status).toBe(2);
  expect(error).toMatch(/^thresher: .*too large.*\n$/i);
  expect(statSync(join(folder, "cut.txt")).size).toBe(30 * MEBIBYTE);
  expect(readFileSync(join(folder, "cut.txt")).equals(whole.subarray(0, 30 * MEBIBYTE))).toBe(true);
});

test("a reader that leaves late ends the run quietly", () => {
  const { out, error } = shell('"$0" -nVr "$1" | head -c 30000000 | wc -c');
  expect({ count: Number(out), error }).toEqual({ count: 30_000_000, error: "" });
});
