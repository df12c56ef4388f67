// Fails if a package imports one that comes after it, or a portable one imports Node.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { globFiles } from "./files.mjs";
import { root } from "./workspace.mjs";

const ORDER = [
  ...["tvbuff", "ftypes", "wmem", "proto-tree", "dfilter", "wtap", "capture", "conversation", "epan", "dissectors"],
  ...["wslua", "events", "stats", "print", "wire", "cluster", "thresher", "web", "cli"],
];
const PORTABLE = ORDER.slice(0, ORDER.indexOf("dfilter") + 1);
const NODE_ENTRY_POINTS = ["packages/tvbuff/src/decompress/"];

function faultOf(file, specifier) {
  const [folder, own] = file.split("/");
  if (!ORDER.includes(own)) return "its package has no place in the order";
  if (specifier.startsWith(".")) {
    return posix.join(file, "..", specifier).startsWith(`${folder}/${own}/`)
      ? undefined
      : "it reaches into another package";
  }
  if (
    specifier.startsWith("node:") &&
    PORTABLE.includes(own) &&
    !NODE_ENTRY_POINTS.some((path) => file.startsWith(path))
  ) {
    return "this package must run in a browser";
  }
  const other = specifier === "thresher" ? specifier : /^@thresher\/([^/]+)/.exec(specifier)?.[1];
  return other && ORDER.indexOf(other) >= ORDER.indexOf(own) ? `${other} comes after ${own}` : undefined;
}

const sources = globFiles(["apps", "packages"], ".ts").filter(
  (file) => file.includes("/src/") && !file.endsWith(".test.ts"),
);
for (const file of sources) {
  for (const [, specifier] of readFileSync(join(root, file), "utf8").matchAll(/(?:\bfrom |\bimport ?\(?)"([^"]+)"/g)) {
    const fault = faultOf(file, specifier);
    if (fault === undefined) continue;
    console.error(`${file} imports ${specifier}, but ${fault}.`);
    process.exitCode = 1;
  }
}
