import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { exampleIn } from "./examples.ts";

const packages = new URL("../../../packages/", import.meta.url);

const PAGES = [
  ...readdirSync(packages).map((name) => [name, "README.md"]),
  ["thresher", "../../docs/writing-a-dissector.md"],
];

test.each(PAGES)("%s: the example in %s prints what it says", (name, page) => {
  const cwd = new URL(`${name}/`, packages);
  const { input, promised } = exampleIn(new URL(page, cwd));
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], { cwd, input, encoding: "utf8" });
  expect(stderr).toBe("");
  expect(promised.length).toBeGreaterThan(0);
  for (const line of promised) expect(stdout).toContain(line);
});
