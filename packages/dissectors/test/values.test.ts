import { expect, test } from "vitest";
import { framesOf } from "./build.ts";
import { engineFor, SAMPLES, textOf } from "./harness.ts";

test.each(SAMPLES)("%s has the expected values", (_, sample) => {
  const pass = engineFor(sample).openSession().createPass();
  const columns = Object.keys(sample.expected).map((name) => ({ name, read: pass.reader(name), values: [] }));
  for (const frame of framesOf(sample)) {
    pass.dissect(frame);
    for (const { read, values } of columns) values.push(...read().map(textOf));
  }
  expect(columns.length).toBeGreaterThan(0);
  expect(Object.fromEntries(columns.map(({ name, values }) => [name, values.join()]))).toEqual(sample.expected);
});
