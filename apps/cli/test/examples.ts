import { readFileSync } from "node:fs";
import { EXAMPLE } from "./run.ts";

/** A page's first example as a program, and what its lines that end in a comment promise to print. */
export function exampleIn(page: URL | string) {
  const [, code] = /```js\n(.*?)```/s.exec(readFileSync(page, "utf8"));
  return {
    input: code.replaceAll('"capture.pcapng"', JSON.stringify(EXAMPLE)),
    promised: Array.from(code.matchAll(/console\.log.*; \/\/ (.*)/g), (match) => match[1]),
  };
}
