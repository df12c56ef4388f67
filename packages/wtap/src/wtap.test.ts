import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  CaptureFileError,
  CaptureWriter,
  createFrame,
  Encapsulation,
  frameBytes,
  mergeCaptures,
  openCapture,
} from "./index.ts";

const hex = (digits: string) => Uint8Array.from(Buffer.from(digits.replace(/\s/g, ""), "hex"));

function encode(frames, options = {}, more = (_writer) => {}) {
  const parts = [];
  const writer = new CaptureWriter({ write: (bytes) => parts.push(bytes.slice()) }, options);
  more(writer);
  for (const frame of frames) writer.write(frame);
  writer.close();
  return new Uint8Array(Buffer.concat(parts));
}

async function readAll(input) {
  const found = { frames: [], names: [], secrets: [], error: undefined };
  try {
    for await (const batch of (input.batches ? input : await openCapture(input)).batches()) {
      for (const key of ["frames", "names", "secrets"]) found[key].push(...batch[key]);
    }
  } catch (error) {
    found.error = error;
  }
  return found;
}

async function* inPieces(bytes: Uint8Array, size: number) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.slice(at, at + size);
}

const plain = (frame) => [frameBytes(frame), frame.length, frame.seconds, frame.nanoseconds, frame.encapsulation];
const FORMATS = ["pcapng", "pcap", "nsecpcap", "modpcap", "snoop", "btsnoop"];
const captures = fc.constantFrom(...FORMATS).chain((format) => {
  const encapsulation = format === "btsnoop" ? Encapsulation.bluetoothH4WithDirection : Encapsulation.ethernet;
  const frame = fc.tuple(fc.uint8Array(), fc.nat(9), fc.nat(2 ** 31), fc.nat(999_999));
  const frames = fc.array(
    frame.map(([bytes, cut, seconds, micro]) =>
      createFrame(bytes, { length: bytes.length + cut, seconds, nanoseconds: 1000 * micro, encapsulation }),
    ),
    { minLength: 1 },
  );
  return fc.record({ format: fc.constant(format), compression: fc.constantFrom("none", "gzip", "lz4"), frames });
});

test("what is written reads back, however the bytes are chunked", async () => {
  await fc.assert(
    fc.asyncProperty(captures, fc.integer({ min: 1, max: 99 }), async ({ frames, ...options }, size) => {
      const found = await readAll(inPieces(encode(frames, options), size));
      expect([found.frames.map(plain), found.error]).toEqual([frames.map(plain), undefined]);
    }),
  );
});

test("a cut file delivers its whole frames, and then says so", async () => {
  await fc.assert(
    fc.asyncProperty(captures, async ({ frames, format }) => {
      const found = await readAll(encode(frames, { format }).subarray(0, -1));
      expect([found.frames.map(plain), found.error.fault]).toEqual([frames.slice(0, -1).map(plain), "cut-short"]);
    }),
  );
});

const HCIDUMP = hex("0400 0100 01000000 02000000 04010203");
const ERF = hex("00000080 01000000 02 04 0018 0000 0004 0000 01020304 0000");
const NETMON = hex(
  "474d4255 0002 0100 b207 0100 0000 0100 0000 0000 0100 0000 32000000 04000000 0200000000000000 02000000 02000000 0102 20000000",
);
const ZSTD = Uint8Array.of(...hex("28b52ffd 2010 810000"), ...HCIDUMP);

test.each([
  ["hcidump", HCIDUMP, [hex("04010203"), 4, 1, 2000, 99]],
  ["ERF", ERF, [hex("01020304"), 4, 1, 5e8, 98]],
  ["Network Monitor", NETMON, [hex("0102"), 2, 1, 2000, 1]],
  ["zstd", ZSTD, [hex("04010203"), 4, 1, 2000, 99]],
  [
    "big-endian pcap",
    hex("a1b2c3d4 00020004 0000000000000000 0000ffff 00000001 00000001 00000002 00000001 00000003 07"),
    [hex("07"), 3, 1, 2000, 1],
  ],
])("recognises %s", async (_, bytes, frame) => {
  expect((await readAll(bytes)).frames.map(plain)).toEqual([frame]);
});

test("damage raises nothing but a CaptureFileError", async () => {
  const files = fc.oneof(
    captures.map(({ frames, ...options }) => encode(frames, options)),
    fc.constantFrom(HCIDUMP, ERF, NETMON, ZSTD),
  );
  await fc.assert(
    fc.asyncProperty(files, fc.nat(), fc.nat(255), async (bytes, at, byte) => {
      const { error } = await readAll(bytes.with(at % bytes.length, byte));
      if (error) expect(error).toBeInstanceOf(CaptureFileError);
    }),
    { numRuns: 600 },
  );
});

test("a cut gzip file still delivers", async () => {
  const found = await readAll(gzipSync(encode([createFrame(hex("01"))])).subarray(0, -4));
  expect([found.frames.length, found.error.fault]).toEqual([1, "cut-short"]);
});

test("pcapng keeps comments, interfaces, names and secrets", async () => {
  const link = { id: 0, encapsulation: 1, linkType: 1, snapLength: 99, timePrecision: 9, name: "eth0" };
  const details = { comments: ["é"], flags: 1, dropCount: 2n };
  const [names, secrets] = [[{ address: hex("0a000001"), name: "a" }], { type: 1, data: hex("0102") }];
  const capture = await openCapture(
    encode([createFrame(hex("01"), { interface: link, details, nanoseconds: 1 })], { comments: ["all"] }, (writer) => {
      writer.writeNames(names);
      writer.writeSecrets(secrets);
    }),
  );
  expect(await readAll(capture)).toMatchObject({
    frames: [{ interface: link, details, nanoseconds: 1 }],
    names,
    secrets: [secrets],
  });
  expect(capture.info.comments).toEqual(["all"]);
});

test("pcap refuses a second encapsulation", () => {
  expect(() =>
    encode([createFrame(hex("01")), createFrame(hex("01"), { encapsulation: 7 })], { format: "pcap" }),
  ).toThrow("pcapng can");
});

test("merging orders frames by time", async () => {
  const source = (...times: number[]) =>
    openCapture(encode(times.map((seconds) => createFrame(hex("01"), { seconds }))));
  const { frames } = await readAll(mergeCaptures([await source(1, 4, 5), await source(), await source(2, 3, 6)]));
  expect(frames.map(({ seconds }) => seconds)).toEqual([1, 2, 3, 4, 5, 6]);
});
