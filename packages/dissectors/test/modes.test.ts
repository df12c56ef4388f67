import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { framesOf } from "./build.ts";
import { engineFor, itemsOf, linesOf, SAMPLES, textOf } from "./harness.ts";

const FULL = { tree: "all", columns: true } as const;

describe.each(SAMPLES)("%s", (_, sample) => {
  const engine = engineFor(sample);
  const frames = framesOf(sample);
  const fullPass = () => engine.openSession().createPass().want(FULL);

  test("a few fields have the values that they have in the whole tree", () => {
    const full = fullPass();
    const trees = frames.map((frame) =>
      itemsOf(full.dissect(frame).tree.root).map((item) => [item.field.name, textOf(item)]),
    );
    const names = [...new Set(trees.flat().map(([name]) => name))].filter((name) => name !== "text");
    const check = (chosen: string[]) => {
      const pass = engine.openSession().createPass();
      const readers = chosen.map((name) => pass.reader(name));
      const found = frames.map(
        (frame) => pass.dissect(frame) && readers.map((read, i) => [chosen[i], read().map(textOf).sort()]),
      );
      expect(found).toEqual(
        trees.map((tree) =>
          chosen.map((name) => [
            name,
            tree
              .filter(([held]) => held === name)
              .map(([, text]) => text)
              .sort(),
          ]),
        ),
      );
    };
    for (const name of names) check([name]);
    fc.assert(fc.property(fc.subarray(names), check), { numRuns: 5 });
  });

  test("the columns are the same without a tree", () => {
    const [full, lean] = [fullPass(), engine.openSession().createPass().want({ columns: true })];
    for (const frame of frames) expect(linesOf(lean.dissect(frame))[0]).toBe(linesOf(full.dissect(frame))[0]);
  });

  test("a replayed frame is as if dissected once", () => {
    const session = engine.openSession({ replays: true, reusesBuffers: true });
    const [full, lean, replaying] = [fullPass(), session.createPass(), session.createPass().want(FULL)];
    for (const frame of frames) {
      lean.dissect(frame);
      expect(linesOf(replaying.replay())).toEqual(linesOf(full.dissect(frame)));
    }
  });

  test("no state keeps a view of an earlier frame", () => {
    const [full, overwriting] = [fullPass(), fullPass()];
    for (const frame of frames) {
      const passing = { ...frame, buffer: frame.buffer.slice() };
      expect(linesOf(overwriting.dissect(passing))).toEqual(linesOf(full.dissect(frame)));
      passing.buffer.fill(0x55);
    }
  });

  test("damage marks packets, and breaks no dissector", () => {
    const damage = fc.record({
      frame: fc.nat(frames.length - 1),
      at: fc.nat(4000),
      byte: fc.oneof(fc.constantFrom(0, 1, 0x80, 0xff), fc.nat(255)),
    });
    const cut = fc.record({ frame: fc.nat(frames.length - 1), keep: fc.nat(4000), isSnapped: fc.boolean() });
    fc.assert(
      fc.property(
        fc.array(damage, { maxLength: 6, size: "max" }),
        cut,
        (changes, { frame: cutFrame, keep, isSnapped }) => {
          const damaged = frames.map((frame) => ({ ...frame, buffer: frame.buffer.slice() }));
          for (const { frame, at, byte } of changes) damaged[frame].buffer[at % damaged[frame].length] = byte;
          const shortened = damaged[cutFrame];
          shortened.capturedLength = keep % (shortened.length + 1);
          if (!isSnapped) shortened.length = shortened.capturedLength;
          const pass = fullPass();
          for (const frame of damaged) expect(linesOf(pass.dissect(frame)).length).toBeGreaterThan(1);
        },
      ),
      { numRuns: Number(process.env.FC_RUNS ?? 100) },
    );
  });
});

test("skipping applications changes no field of a packet layer, also where all samples meet in one capture", () => {
  const engine = engineFor();
  const frames = framesOf({
    packets: SAMPLES.flatMap(([, { packets, encapsulation }]) => (encapsulation ? [] : packets)),
  });
  const valuesOf = (names: string[], wants = {}) => {
    const pass = engine.openSession().createPass().want(wants);
    const readers = names.map((name) => pass.reader(name));
    return frames.map((frame) => pass.dissect(frame) && readers.map((read) => read().map(textOf)).join(" "));
  };
  const ofPacketLayers = [...engine.fieldNames()].filter((name) =>
    engine.field(name).every((field) => engine.isOfPacketLayer(field)),
  );
  for (const names of [ofPacketLayers, ["udp.stream"], ["tcp.stream", "tcp.seq"]])
    expect(valuesOf(names)).toEqual(valuesOf(names, { layers: true }));
});
