import { readFileSync } from "node:fs";
import { createFrame, frameBytes } from "@thresher/wtap";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generate } from "../generate.mjs";
import { BatchUnpacker, decode, encode, packBatch, packValue, unpackValue, WireError } from "./index.ts";

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const texts = fc.array(fc.string({ unit: "grapheme" }), { minLength: 1, maxLength: 2 });
const wide = fc.bigInt(0n, 2n ** 64n - 1n);
const interfaces = [
  { id: 0, encapsulation: 1, linkType: 1, snapLength: 0, timePrecision: 9, name: "", comments: ["é"] },
  { id: 1, encapsulation: 7, linkType: 101, snapLength: 0xffffffff, timePrecision: 0, fcsLength: 0 },
];
interfaces.push({ ...interfaces[1], namesake: interfaces[0] });
const frame = fc
  .tuple(
    fc.uint8Array({ maxLength: 40 }),
    fc.record({
      length: fc.nat(0xffffffff),
      seconds: fc.oneof(fc.integer(), fc.constantFrom(2 ** 64, -(2 ** 40))),
      nanoseconds: fc.nat(2 ** 42),
      encapsulation: fc.integer({ min: -2, max: 300 }),
      interface: maybe(fc.constantFrom(...interfaces)),
      section: maybe(fc.nat(2)),
      details: maybe(
        fc.record({
          comments: maybe(texts),
          flags: maybe(fc.nat(0xffffffff)),
          dropCount: maybe(wide),
          packetId: maybe(wide),
          queue: maybe(fc.nat()),
          direction: maybe(fc.constantFrom("sent", "received")),
          untimed: maybe(fc.boolean()),
          fcsLength: maybe(fc.nat(4)),
          pseudoHeader: maybe(fc.uint8Array()),
          custom: maybe(fc.record({ enterprise: fc.nat(), mayCopy: fc.boolean() })),
          journal: maybe(fc.boolean()),
        }),
      ),
    }),
  )
  .map(([bytes, known]) => createFrame(bytes, known));
const batch = fc.record({
  frames: fc.array(frame),
  names: fc.array(fc.record({ address: fc.uint8Array({ minLength: 4, maxLength: 4 }), name: fc.string() })),
  secrets: fc.array(fc.record({ type: fc.nat(), data: fc.uint8Array() })),
});
const pack = (given) => encode("FrameBatch", packBatch(given));
const unpack = (bytes, unpacker = new BatchUnpacker()) => unpacker.unpack(decode("FrameBatch", bytes));
const alone = (each) => ({ ...each, buffer: frameBytes(each), offset: 0 });

test("the generated types and schema are those of the .proto files", () => {
  expect(readFileSync(new URL("generated.ts", import.meta.url), "utf8")).toBe(generate());
});

test("a batch comes back as it was sent", () => {
  fc.assert(
    fc.property(batch, (given) => {
      const found = unpack(pack(given));
      expect({ ...found, frames: found.frames.map(alone) }).toEqual(given);
    }),
  );
});

test("frames of one interface share one object across batches", () => {
  const unpacker = new BatchUnpacker();
  const bytes = pack({ frames: [createFrame(Uint8Array.of(1), { interface: interfaces[0] })], names: [], secrets: [] });
  expect(unpack(bytes, unpacker).frames[0].interface).toBe(unpack(bytes, unpacker).frames[0].interface);
});

test("a batch needs only its data and lengths", () => {
  const { frames } = unpack(encode("FrameBatch", { data: Uint8Array.of(1, 2, 3), capturedLengths: [1, 2] }));
  expect(frames.map(alone)).toEqual([createFrame(Uint8Array.of(1)), createFrame(Uint8Array.of(2, 3))]);
});

test("a damaged batch is refused, or has frames that lie within its data", () => {
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(batch, changes, (given, damage) => {
      const bytes = Uint8Array.from(pack(given));
      for (const [at, byte] of damage) bytes[at % bytes.length] = byte;
      let frames = [];
      try {
        frames = unpack(bytes).frames;
      } catch (error) {
        expect(error).toBeInstanceOf(WireError);
      }
      for (const each of frames) expect(frameBytes(each).length).toBe(each.capturedLength);
    }),
    { numRuns: 300 },
  );
});

test.each([
  ["uint32", 0xffffffff, 0xffffffff],
  ["int8", 0, 0],
  ["int32", -5, -5],
  ["uint64", 2n ** 64n - 1n, 2n ** 64n - 1n],
  ["int64", -(2n ** 63n), -(2n ** 63n)],
  ["double", 0.1, 0.1],
  ["boolean", false, false],
  ["none", null, true],
  ["string", "", ""],
  ["bytes", new Uint8Array(0), new Uint8Array(0)],
  ["ipv4", 0x0a000001, "10.0.0.1"],
  ["relativeTime", { seconds: -1, nanoseconds: -5 }, { seconds: -1, nanoseconds: -5 }],
])("a value of type %s keeps its meaning", (type, value, expected) => {
  expect(unpackValue(decode("Value", encode("Value", packValue({ field: { type }, value }))))).toEqual(expected);
});
