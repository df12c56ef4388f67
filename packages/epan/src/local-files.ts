import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Files } from "./files.ts";

/** This machine's files. */
export const localFiles: Required<Files> = {
  readFile: (path) => readFileSync(path),
  listFiles: (folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .map((name) => join(folder, name))
      .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile()),
  readRest(path, offset) {
    const file = openSync(path, "r");
    try {
      const rest = new Uint8Array(Math.max(0, fstatSync(file).size - offset));
      return rest.subarray(0, readSync(file, rest, 0, rest.length, offset));
    } finally {
      closeSync(file);
    }
  },
  warn: (message) => process.emitWarning(message),
};
