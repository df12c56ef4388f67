import { decode, encode } from "@thresher/wire";
import { createFrame } from "@thresher/wtap";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Follower, Split } from "./index.ts";

const info = { timePrecision: 6, interfaces: [], comments: [] };
const turn = () => new Promise(setImmediate);

function sourceOf(sizes: number[], ending = async () => {}) {
  let number = 0;
  async function* batches() {
    for (const length of sizes)
      yield { frames: Array.from({ length }, () => createFrame(Uint8Array.of(number++))), names: [], secrets: [] };
    await ending();
  }
  return { info, batches };
}

/** Answers each share with its bytes, once for each of its delays. */
function echo(delaysOf = (_index: number) => [0], window = 3, more = (_index: number) => ({})) {
  const seen = { most: 0 };
  const open = ({ receive, progress }) => ({
    window,
    async send(bytes, index) {
      seen.most = Math.max(seen.most, progress().sent - progress().delivered);
      const result = encode("Result", { index, output: decode("Share", bytes).batch.data, ...more(index) });
      for (const delay of delaysOf(index)) {
        void (async () => {
          for (let i = 0; i < delay; i++) await turn();
          receive(result);
        })();
      }
    },
    close: async () => {},
  });
  return { seen, open };
}

async function collect(outcomes, into = []) {
  for await (const { result } of outcomes) into.push(...result.output);
  return into;
}

test("results that come late, out of order or twice are delivered once and in order", async () => {
  const delays = fc.array(fc.array(fc.nat(6), { minLength: 1, maxLength: 3 }), { minLength: 1 });
  const small = fc.integer({ min: 1, max: 5 });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(9)), delays, small, small, async (sizes, lists, window, shareFrames) => {
      const { seen, open } = echo((index) => lists[index % lists.length], window);
      const split = await Split.open(open);
      const total = sizes.reduce((sum, size) => sum + size, 0);
      expect(await collect(split.pass(sourceOf(sizes), { shareFrames }))).toEqual([...Array(total).keys()]);
      expect(seen.most).toBeLessThanOrEqual(window);
    }),
  );
});

test("a source's error comes after all that was read before it", async () => {
  const split = await Split.open(echo(() => [3]).open);
  const found = [];
  const source = sourceOf([2, 2], () => Promise.reject(new Error("cut short")));
  await expect(collect(split.pass(source), found)).rejects.toThrow("cut short");
  expect(found).toEqual([0, 1, 2, 3]);
});

test("a satisfied job does not wait for a silent source, and drops what it read ahead", async () => {
  const split = await Split.open(echo(undefined, 9, (index) => ({ satisfied: index === 1 })).open);
  expect(await collect(split.pass(sourceOf([1, 1, 1], () => new Promise(() => {}))))).toEqual([0, 1]);
  // The last share follows the third if that was sent in time.
  expect((await split.finish()).index).toBeOneOf([2, 3]);
});

test("a task's fault is the result of its share and of all later ones", async () => {
  const fail = () => {
    throw new Error("broken");
  };
  const follower = await Follower.start({}, () => ({ follow: fail, work: () => ({}) }));
  follower.follow({ index: 0 });
  expect(decode("Result", follower.work({ index: 1 }))).toMatchObject({ index: 1, error: { message: "broken" } });
});
