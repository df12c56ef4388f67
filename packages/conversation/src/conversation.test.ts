import { Budget, BufferPool } from "@thresher/wmem";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FlowTable, FragmentTable, RequestTracker, StreamAssembler } from "./index.ts";

const host = (last: number) => ({ buffer: Uint8Array.of(10, 0, 0, last), offset: 0, length: 4 });
const [a, b] = [host(1), host(2)];

test("both directions share a flow, and earlier frames keep theirs when ports are reused", () => {
  const flows = new FlowTable(new Budget(1e6));
  const first = flows.obtain("tcp", a, 1, b, 2, 1);
  expect(flows.obtain("tcp", b, 2, a, 1, 2)).toBe(first);
  expect(flows.find("udp", a, 1, b, 2)).toBeUndefined();
  const second = flows.replace(first, a, 1, b, 2, 10);
  expect(flows.find("tcp", a, 1, b, 2, 9)).toBe(first);
  expect(flows.find("tcp", a, 1, b, 2, 10)).toBe(second);
});

test("the first match fills in an expected flow's wildcards", () => {
  const flows = new FlowTable(new Budget(1e6));
  flows.expect({ transport: "tcp", frameNumber: 1, destination: b, destinationPort: 20, dissector: "data" });
  expect(flows.obtain("tcp", a, 7, b, 20, 2).dissector).toBe("data");
  expect(flows.obtain("tcp", a, 8, b, 20, 3).dissector).toBeUndefined();
});

test("a response finds the latest request with its key", () => {
  const [flow, tracker] = [new FlowTable(new Budget(1e6)).obtain("udp", a, 1, b, 2, 1), new RequestTracker()];
  for (const frame of [1, 2]) tracker.request(flow, 7, frame, 0, 0, undefined);
  expect([tracker.response(flow, 7, 3).requestFrame, tracker.response(flow, 8, 4)]).toEqual([2, undefined]);
});

/** A message, and its pieces in any order. */
const shuffled = fc
  .array(fc.uint8Array({ minLength: 1, maxLength: 300 }), { minLength: 2, maxLength: 8 })
  .chain((parts) => {
    const pieces = parts.map((data, i) => ({
      data,
      offset: Buffer.concat(parts.slice(0, i)).length,
      isLast: i === parts.length - 1,
    }));
    return fc.tuple(
      fc.constant(new Uint8Array(Buffer.concat(parts))),
      fc.shuffledSubarray(pieces, { minLength: pieces.length }),
    );
  });

test("fragments in any order give the message, and leave nothing charged", () => {
  fc.assert(
    fc.property(shuffled, ([whole, pieces]) => {
      const budget = new Budget(1e6);
      const table = new FragmentTable(budget);
      const results = pieces.map(
        ({ offset, data, isLast }, frame) => table.add("key", frame + 1, offset, data, !isLast).bytes,
      );
      expect(results).toEqual([...Array(pieces.length - 1), whole]);
      expect(budget.used).toBe(0);
    }),
  );
});

test("segments in any order give the message, across a wrap of the sequence numbers", () => {
  fc.assert(
    fc.property(shuffled, ([whole, pieces]) => {
      let charged = 0;
      const assembler = new StreamAssembler({ charge: (bytes) => (charged += bytes) }, new BufferPool(true));
      const [first, start] = [pieces.find(({ offset }) => offset === 0), 2 ** 32 - 100];
      assembler.begin(start, 1, first.data, whole.length - first.data.length);
      const results = pieces
        .filter((piece) => piece !== first)
        .map(({ offset, data }) => assembler.add((start + offset) >>> 0, 2, data).bytes);
      expect(results).toEqual([...Array(results.length - 1), whole]);
      assembler.clear();
      expect(charged).toBe(0);
    }),
  );
});
