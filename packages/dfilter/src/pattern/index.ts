import { backtrackingMatcher } from "./backtrack.ts";
import { linearMatcher } from "./linear.ts";
import { PatternError, parsePattern } from "./parse.ts";

const MAX_PATTERN_LENGTH = 32_768;

/** Compiles a Perl pattern, which ignores case by default. Pattern and subjects have one character for each byte. */
export function compilePattern(source: string): (subject: string) => boolean {
  if (source.length > MAX_PATTERN_LENGTH) throw new PatternError(`it is longer than ${MAX_PATTERN_LENGTH} bytes`);
  const pattern = parsePattern(source);
  return linearMatcher(pattern) ?? backtrackingMatcher(pattern);
}
