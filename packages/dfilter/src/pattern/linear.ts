import { RE2JS } from "re2js";
import type { Anchor, ByteSet, Pattern } from "./parse.ts";

const ANCHORS: Readonly<Record<Anchor, string>> = {
  start: "\\A",
  end: "\\z",
  // Perl's "$" also matches before a final newline. Taking that newline changes no yes or no, when nothing follows.
  lastLine: "\\n?\\z",
  lineStart: "(?m:^)",
  lineEnd: "(?m:$)",
  boundary: "\\b",
  inside: "\\B",
};

/** A matcher that takes linear time, or `undefined` for a pattern that needs backtracking. */
export function linearMatcher(pattern: Pattern): ((subject: string) => boolean) | undefined {
  try {
    const compiled = RE2JS.compile(toRe2(pattern, true));
    return (subject) => compiled.test(subject);
  } catch {
    return undefined;
  }
}

function toRe2(pattern: Pattern, isLast: boolean): string {
  switch (pattern.kind) {
    case "set":
      return printSet(pattern.bytes);
    case "sequence":
      return pattern.parts.map((part, i) => toRe2(part, isLast && i === pattern.parts.length - 1)).join("");
    case "choice":
      return `(?:${pattern.parts.map((part) => toRe2(part, isLast)).join("|")})`;
    case "group":
      return toRe2(pattern.body, isLast);
    case "repeat":
      return `(?:${toRe2(pattern.body, isLast && pattern.max === 1)}){${pattern.min},${Number.isFinite(pattern.max) ? pattern.max : ""}}`;
    case "anchor":
      if (pattern.at !== "lastLine" || isLast) return ANCHORS[pattern.at];
  }
  throw new RangeError("not regular");
}

function printSet(set: ByteSet): string {
  const code = (byte: number) => `\\x${byte.toString(16).padStart(2, "0")}`;
  let text = "";
  for (let low = set.indexOf(true); low >= 0; ) {
    const after = set.includes(false, low) ? set.indexOf(false, low) : set.length;
    text += `${code(low)}-${code(after - 1)}`;
    low = set.indexOf(true, after);
  }
  return `[${text || "\\x{100}"}]`;
}
