import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createFrame, frameBytes, openCapture } from "@thresher/wtap";
import fc from "fast-check";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { parseSentences } from "./extcap/sentences.ts";
import { FileSet } from "./files/file-set.ts";
import { ringFileName } from "./files/names.ts";
import { openLive } from "./index.ts";
import { liveInfo } from "./thread/info.ts";
import { MERGE_DELAY_MS, Merger } from "./thread/merge.ts";
import { pack, unpack } from "./thread/packing.ts";

const folder = mkdtempSync(join(tmpdir(), "thresher-capture-"));
afterAll(() => rmSync(folder, { recursive: true }));
const at = (seconds) => createFrame(new Uint8Array(1), { seconds });

/** A source of `batches` times 100 frames. After them it ends, fails or waits to be stopped. */
const source = (settings) => ({
  settings,
  module: `data:text/javascript,${encodeURIComponent(`export default ({ batches, canWait, after }) => {
    let stop;
    const stopped = new Promise((resolve) => { stop = resolve; });
    const frame = { buffer: new Uint8Array(1000), offset: 0, capturedLength: 1000, length: 1000, seconds: 1, nanoseconds: 0, encapsulation: 1 };
    return { name: "test", canWait, stop, dropped: () => 7, async read() {
      if (batches-- > 0) return Array(100).fill(frame);
      if (after === "fail") throw new Error("the cable fell out.");
      if (after === "wait") await stopped;
    } };
  }`)}`,
});

async function countFrames(capture, seen = { frames: 0 }) {
  for await (const { frames } of capture.batches()) seen.frames += frames.length;
  return seen.frames;
}

test("a reader that falls behind costs counted frames, and none in the file", async () => {
  const path = join(folder, "behind.pcapng");
  const capture = await openLive({ sources: [source({ batches: 50 })], file: { path }, queueBytes: 100_000 });
  await expect.poll(() => capture.statistics, { timeout: 60_000 }).toHaveLength(1);
  const delivered = await countFrames(capture);
  expect(delivered).toBe(96);
  expect(capture.counts).toEqual({ captured: 5000, dropped: 7, overflowed: 5000 - delivered });
  const file = await openCapture(path);
  expect(await countFrames(file)).toBe(5000);
  expect(file.info.interfaces[0].statistics).toEqual({ received: 5007n, dropped: 7n });
});

test("a source that can wait loses nothing to a small queue", async () => {
  expect(
    await countFrames(await openLive({ sources: [source({ batches: 50, canWait: true })], queueBytes: 1000 })),
  ).toBe(5000);
});

test("a signal ends a capture in good order, also one that has not begun", async () => {
  const stopping = new AbortController();
  const sources = [source({ batches: 1, after: "wait" })];
  for await (const _ of (await openLive({ sources, signal: stopping.signal })).batches()) stopping.abort();
  expect(await countFrames(await openLive({ sources, signal: stopping.signal }))).toBe(100);
});

test("a source that fails ends the others, after their frames", async () => {
  const seen = { frames: 0 };
  const capture = await openLive({
    sources: [source({ batches: 2, after: "fail" }), source({ batches: 1, after: "wait" })],
  });
  await expect(countFrames(capture, seen)).rejects.toMatchObject({
    code: "source-failed",
    message: expect.stringContaining("cable"),
  });
  expect(seen.frames).toBe(300);
  await expect(openLive({ sources: [{ module: "data:text/javascript," }] })).rejects.toThrow("no function");
});

test("sources are merged by time, however their frames arrive", () => {
  const arrival = fc.tuple(fc.nat(2), fc.array(fc.nat(9)));
  fc.assert(
    fc.property(fc.array(arrival), (arrivals) => {
      const merger = new Merger(3);
      const clocks = [0, 0, 0];
      const [given, merged] = [[], []];
      const release = () => merger.release(0, (frame) => merged.push(frame.seconds));
      for (const [lane, steps] of arrivals) {
        const times = steps.map((step) => (clocks[lane] += step));
        given.push(...times);
        merger.add(lane, times.map(at), 0);
        release();
      }
      for (const lane of clocks.keys()) merger.end(lane);
      release();
      expect(merged).toEqual(given.sort((a, b) => a - b));
    }),
  );
});

test("a quiet source holds the others back only for a moment", () => {
  const merger = new Merger(2);
  merger.add(0, [at(1)], 0);
  merger.release(MERGE_DELAY_MS - 1, () => {});
  expect(merger.held(0)).toBe(1);
  merger.release(MERGE_DELAY_MS, () => {});
  expect(merger.held(0)).toBe(0);
});

test("frames cross between threads unchanged", () => {
  const known = fc.record({
    seconds: fc.integer({ min: -(2 ** 40), max: 2 ** 40 }),
    nanoseconds: fc.nat(999_999_999),
    length: fc.nat(2 ** 32 - 1),
    details: fc.option(fc.record({ flags: fc.nat(), pseudoHeader: fc.uint8Array() }), { nil: undefined }),
  });
  const plain = (frame) => ({ ...frame, buffer: frameBytes(frame), offset: 0, section: 0 });
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.uint8Array(), known)), (made) => {
      const frames = made.map(([bytes, rest]) => createFrame(bytes, rest));
      expect(unpack(structuredClone(pack(frames)), []).map(plain)).toEqual(frames.map(plain));
    }),
  );
});

test("extcap sentences are read among any other lines", () => {
  const line = "arg {call=--port}{validation=\\d{1,3}} {Display=A=B}";
  const values = new Map([
    ["call", "--port"],
    ["validation", "\\d{1,3}"],
    ["display", "A=B"],
  ]);
  fc.assert(
    fc.property(fc.string(), fc.string(), (before, after) => {
      expect(parseSentences(`${before}\n${line}\r\n${after}`, "arg")).toContainEqual(values);
    }),
  );
});

test("a ring's files are named as tshark names them", () => {
  const opened = new Date(2024, 6, 14, 12, 1, 7);
  expect(ringFileName("a.b/out.pcap", 1, opened)).toBe("a.b/out_00001_20240714120107.pcap");
  expect(ringFileName("a.b/out", 100_002, opened, true)).toBe("a.b/out_20240714120107_00002");
  expect(ringFileName("out.pcapng.gz", 1, opened)).toBe("out_00001_20240714120107.pcapng.gz");
});

test("an interval switches files when the clock is a multiple of it", () => {
  vi.useFakeTimers({ now: new Date(2024, 0, 1, 9, 59, 58) });
  onTestFinished(() => void vi.useRealTimers());
  const options = { path: join(folder, "hourly"), ring: { intervalSeconds: 3600 } };
  const files = new FileSet(options, {}, liveInfo(), { closing() {}, closed() {} });
  for (let second = 0; second < 5; second++) {
    vi.advanceTimersByTime(1000);
    files.flush();
  }
  files.close();
  expect(readdirSync(folder).filter((name) => name.startsWith("hourly"))).toEqual([
    "hourly_00001_20240101095958",
    "hourly_00002_20240101100000",
  ]);
});
