import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join as joinPath } from "node:path";
import { SettingError } from "@thresher/epan";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { ascii, framesOf, ip, join, tcp, u16, udp } from "../../dissectors/test/build.ts";
import { engineFor } from "../../dissectors/test/harness.ts";
import { Sequencer } from "../src/follow/sequencer.ts";
import { exportObjects, formatResults, mergeResults, startStatistic, statisticForms } from "../src/index.ts";
import { safeFileName } from "../src/objects/file-name.ts";
import { download, packets, REQUESTS } from "./traffic.ts";

const engine = engineFor();

function resultOf(request: string, bytes = packets, options = {}) {
  const pass = engine.openSession(options).createPass();
  const result = startStatistic(pass, request);
  for (const frame of framesOf({ packets: bytes })) pass.dissect(frame);
  return result();
}
const linesOf = (result, format?) => [...formatResults([result], format)];

test("conversations are typed data, and stay exact when the budget drops their flows", () => {
  const { conversations } = resultOf("conv,tcp").data;
  expect(conversations).toMatchObject([
    { portA: 40_000, portB: 80, framesToB: 3, framesToA: 3 },
    { portA: 40_001, portB: 80, framesToB: 3, framesToA: 3 },
  ]);
  expect(linesOf(resultOf("conv,tcp", packets, { memory: 1 }))).toEqual(linesOf(resultOf("conv,tcp")));
});

test.each(REQUESTS.filter((request) => !request.startsWith("follow")))(
  "%s of two parts merges to that of the whole",
  (request) => {
    const part = (isMine) => {
      const session = engine.openSession();
      const [listening, deaf] = [session.createPass(), session.createPass()];
      const result = startStatistic(listening, request, { isPart: true });
      for (const [index, frame] of framesOf({ packets }).entries()) (isMine(index) ? listening : deaf).dissect(frame);
      return JSON.parse(JSON.stringify(result()));
    };
    const merged = mergeResults(
      part((index) => index < 8),
      part((index) => index >= 8),
    );
    expect(linesOf(merged)).toEqual(linesOf(resultOf(request)));
  },
);

test("JSON holds the data, and a CSV cell stays text", () => {
  expect(JSON.parse(linesOf(resultOf("icmp,srt"), "json")[0]).data.requests).toBe(3);
  expect(linesOf(resultOf("http_req,tree", download("=1+1", "x")), "csv").join("\n")).toContain(",'=1+1,1,");
});

test("a bad argument is refused with its form, and with nothing but a setting's or a filter's error", () => {
  expect(() => resultOf("follow,tcp,ascii", [])).toThrow(/The form is -z follow,tcp,/);
  expect(() => resultOf("conv,nosuch", [])).toThrow(/conv,tcp/);
  const names = statisticForms().map((form) => /^[\w,]*[a-z6]/.exec(form)[0]);
  const words = fc.array(fc.constantFrom("", "0", "-1", "1e99", "ascii", "tcp", "SUM(", "MIN(ip.src)", "[::1]:1", '"'));
  fc.assert(
    fc.property(fc.constantFrom(...names), words, (name, rest) => {
      try {
        linesOf(resultOf([name, ...rest].join(), packets.slice(0, 3)));
      } catch (error) {
        expect(error instanceof SettingError || error.name === "FilterError", error.stack).toBe(true);
      }
    }),
    { numRuns: 300 },
  );
});

test("compare finds what was lost, late and out of order between two points", () => {
  const seen = (id: number, ttl: number) => ip(253, "00", { ttl }).with(19, id);
  const sights = [seen(1, 64), seen(1, 63), seen(2, 64), seen(3, 64), seen(4, 64), seen(4, 63), seen(3, 63)];
  const faults = linesOf(resultOf("compare,0,0,1,1,10", sights), "csv").slice(1);
  expect(faults.map((line) => line.replace(/,.*,/, " "))).toEqual(["3 lost", "4 late", "5 out of order"]);
  expect(linesOf(resultOf("compare,0,1,1,1,10", sights))).toContain("Packets compared: 1");
});

test("a stream's segments come out in order and once, however they arrive", () => {
  const whole = Uint8Array.from({ length: 40 }, (_, i) => i);
  const starts = [0, 0, 5, 8, 10, 20, 20, 25, 30];
  fc.assert(
    fc.property(fc.shuffledSubarray(starts, { minLength: starts.length }), fc.integer(), (order, base) => {
      const delivered = [];
      const sequencer = new Sequencer(({ bytes }) => delivered.push(...bytes));
      sequencer.add(base, whole.subarray(0, 0), undefined);
      for (const start of order) sequencer.add((base + start) | 0, whole.subarray(start, start + 10), undefined);
      expect(delivered).toEqual([...whole]);
    }),
  );
});

test("a gap that the peer acknowledged is counted", () => {
  const segments = [tcp(1, 2, 1, 1, 16, "61"), tcp(1, 2, 9, 1, 16, "62"), tcp(1, 2, 1, 10, 16, [], { reply: true })];
  expect(resultOf("follow,tcp,raw,0", segments).data.chunks.map(({ missing }) => missing ?? 0)).toEqual([0, 7, 0]);
});

test("an exported file stays in its folder, and overwrites none", () => {
  const folder = mkdtempSync(joinPath(tmpdir(), "thresher-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const pass = engine.openSession().createPass();
  exportObjects(pass, "http", joinPath(folder, "files"));
  const paths = ["/a.txt", "/x/a.txt", "/..", "/..\\..\\b"];
  const frames = framesOf({ packets: paths.flatMap((path, i) => download(path, `body ${i}`, 40_000 + i)) });
  for (const frame of frames) pass.dissect(frame);
  expect(readdirSync(folder)).toEqual(["files"]);
  expect(readdirSync(joinPath(folder, "files")).sort()).toEqual(["%2e%2e", "..%5c..%5cb", "a(1).txt", "a.txt"]);
  expect(readFileSync(joinPath(folder, "files/a(1).txt"), "utf8")).toBe("body 1");
});

test("a TFTP file is saved once, without its repeated block, and not when a block is missing", () => {
  const folder = mkdtempSync(joinPath(tmpdir(), "thresher-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const pass = engine.openSession().createPass();
  exportObjects(pass, "tftp", folder);
  const transfer = (port: number, name: string, blocks: number[]) => [
    udp(port, 69, join("0001", ascii(`${name}\0octet\0`))),
    ...blocks.map((n) => udp(port, 7000, join("0003", u16(n), ascii(`${n}`.repeat(n < 3 ? 512 : 1))), { reply: true })),
  ];
  const frames = framesOf({
    packets: [...transfer(5001, "boot/whole", [1, 1, 2, 3]), ...transfer(5002, "torn", [1, 3])],
  });
  for (const frame of frames) pass.dissect(frame);
  expect(readdirSync(folder)).toEqual(["whole"]);
  expect(readFileSync(joinPath(folder, "whole"), "utf8")).toBe(`${"1".repeat(512)}${"2".repeat(512)}3`);
});

test("any name becomes one short path component", () => {
  const names = fc.string({ unit: fc.constantFrom(..."./\\\0é a"), minLength: 1, maxLength: 400, size: "max" });
  fc.assert(
    fc.property(names, fc.nat(9999), (name, copy) => {
      const safe = safeFileName(name, copy);
      expect(safe).not.toMatch(/[/\\\0]|^\.*$/);
      expect(Buffer.byteLength(safe)).toBeLessThanOrEqual(255);
    }),
  );
});

test("a burst is counted at any time that a damaged file may hold", () => {
  const pass = engine.openSession().createPass();
  const result = startStatistic(pass, "plen,tree");
  for (const seconds of [0, 1e19, 1e19]) pass.dissect({ ...framesOf({ packets })[0], seconds });
  expect(result().data.nodes[0].burst.count).toBe(2);
});
