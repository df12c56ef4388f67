import { backtrackingMatcher, backtrackingSearch, type Search } from "./backtrack.ts";
import { linearMatcher } from "./linear.ts";
import { PatternError, parsePattern, parseWithGroups } from "./parse.ts";

const MAX_PATTERN_LENGTH = 32_768;

/** Compiles a Perl pattern, which ignores case by default. Pattern and subjects have one character for each byte. */
export function compilePattern(source: string): (subject: string) => boolean {
  const pattern = parsePattern(checkLength(source));
  return linearMatcher(pattern) ?? backtrackingMatcher(pattern);
}

export interface CapturingPattern {
  readonly search: Search;
  /** The groups' numbers, by name. */
  readonly names: ReadonlyMap<string, number>;
}

/** As `compilePattern`, but it says where the match and its groups lie. `options` are of `imsxU`. */
export function compileCapturingPattern(source: string, options: string): CapturingPattern {
  const { pattern, groupCount, names } = parseWithGroups(checkLength(source), options);
  return { search: backtrackingSearch(pattern, groupCount), names };
}

function checkLength(source: string): string {
  if (source.length > MAX_PATTERN_LENGTH) throw new PatternError(`it is longer than ${MAX_PATTERN_LENGTH} bytes`);
  return source;
}
