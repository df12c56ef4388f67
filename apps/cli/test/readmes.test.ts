import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EXAMPLE } from "./run.ts";

const packages = new URL("../../../packages/", import.meta.url);

const PAGES = [
  ...readdirSync(packages).map((name) => [name, "README.md"]),
  ["thresher", "../../docs/writing-a-dissector.md"],
];

/** A line that ends in a comment must print that comment. */
test.each(PAGES)("%s: the example in %s prints what it says", (name, page) => {
  const cwd = new URL(`${name}/`, packages);
  const [, code] = /```js\n(.*?)```/s.exec(readFileSync(new URL(page, cwd), "utf8"));
  const input = code.replaceAll('"capture.pcapng"', JSON.stringify(EXAMPLE));
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], { cwd, input, encoding: "utf8" });
  const promised = Array.from(code.matchAll(/console\.log.*; \/\/ (.*)/g), (match) => match[1]);
  expect(stderr).toBe("");
  expect(promised.length).toBeGreaterThan(0);
  for (const line of promised) expect(stdout).toContain(line);
});
