import { createFrame } from "@thresher/wtap";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FeedMerge, MAX_PROBE_SILENCE_MS } from "./feed-merge.ts";
import { cutIntoParts, Joiner } from "./parts.ts";

test("parts join to their message, also when one comes twice, and a missing one is refused", () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 30, maxLength: 99 }), fc.integer({ min: 1, max: 9 }), (message, size) => {
      const [first, second, ...rest] = cutIntoParts(message, size);
      const joiner = new Joiner();
      const results = [first, second, second, ...rest].map((part) => joiner.add(part));
      expect([...results.pop()]).toEqual([...message]);
      expect(results.filter(Boolean)).toEqual([]);
      expect(() => [first, ...rest].map((part) => joiner.add(part))).toThrow(/missing/);
    }),
  );
});

const at = (seconds: number) => createFrame(new Uint8Array(0), { seconds });

test("frames come out by time, however the probes take turns", () => {
  const turns = fc.array(fc.record({ probe: fc.nat(2), step: fc.nat(9) }));
  fc.assert(
    fc.property(turns, (steps) => {
      const merge = new FeedMerge();
      const clocks = [0, 0, 0];
      for (const probe of clocks.keys()) merge.add(`${probe}`, [], at(0), 0);
      const times = steps.flatMap(({ probe, step }) => {
        clocks[probe] += step;
        merge.add(`${probe}`, [at(clocks[probe])], at(clocks[probe]), 1000);
        return merge.take(1000).map(({ seconds }) => seconds);
      });
      times.push(...merge.take(1000 + MAX_PROBE_SILENCE_MS).map(({ seconds }) => seconds));
      expect(times).toHaveLength(steps.length);
      expect(times).toEqual(times.toSorted((a, b) => a - b));
    }),
  );
});
