import { execFileSync, spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { root } from "../../../scripts/workspace.mjs";
import { EXAMPLE, THRESHER, workplace } from "./run.ts";

const { thresher, file } = workplace();
const script = (...args: string[]) => spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });

test("a short run of the fuzzer finds no fault", () => {
  expect(script("scripts/fuzz/run.mjs", "--cases", "4000").stdout).toBe("4000 cases, 0 kinds of fault\n");
});

test("the comparison with tshark finds the example equal", () => {
  expect(script("scripts/parity.mjs", EXAMPLE).stdout).toMatch(/^\| Mean of these +\| +(\| 100.0% ){3}\|$/m);
});

test("bash completes commands, flags and fields", () => {
  const completion = file("completion.bash", thresher(["completion", "bash"]).out);
  const complete = (...words: string[]) => {
    const asking = `COMP_WORDS=(thresher ${words.join(" ")}); COMP_CWORD=${words.length}; _thresher; echo \${COMPREPLY[*]}`;
    return `${execFileSync("bash", ["-c", `thresher() { "$0" "$@"; }; . "$1"; ${asking}`, THRESHER, completion])}`.trim();
  };
  expect([complete("vi"), complete("view", "--li"), complete("-e", "udp.srcp")]).toEqual([
    "view",
    "--listen --linktype",
    "udp.srcport",
  ]);
});
