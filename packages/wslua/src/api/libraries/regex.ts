import { type CapturingPattern, compileCapturingPattern } from "@thresher/dfilter";
import { defineState } from "@thresher/wmem";
import type { Arguments } from "../../binding/arguments.ts";
import { LuaObject, type LuaValue } from "../../vm/values.ts";

/** PCRE2's flags, of those that are implemented. */
export const FLAGS = {
  CASELESS: 8,
  DOTALL: 32,
  EXTENDED: 128,
  MULTILINE: 1024,
  UNGREEDY: 0x40000,
  ANCHORED: -0x80000000,
  NOTEMPTY: 4,
};
const LETTERS = { i: FLAGS.CASELESS, s: FLAGS.DOTALL, x: FLAGS.EXTENDED, m: FLAGS.MULTILINE, U: FLAGS.UNGREEDY };
const MAX_CACHED_PATTERNS = 256;

const cache = defineState(() => new Map<string, Regex>());

export class Match {
  readonly subject: string;
  /** The start and end of the whole, then of each group. */
  readonly offsets: readonly number[];

  constructor(subject: string, offsets: readonly number[]) {
    this.subject = subject;
    this.offsets = offsets;
  }

  get start(): number {
    return this.offsets[0];
  }

  get end(): number {
    return this.offsets[1];
  }

  /** False for a group that took no part. */
  group(index: number): string | false {
    return this.offsets[2 * index] >= 0 && this.subject.slice(this.offsets[2 * index], this.offsets[2 * index + 1]);
  }

  get captures(): LuaValue[] {
    return Array.from({ length: this.offsets.length / 2 - 1 }, (_, index) => this.group(index + 1));
  }

  get capturesOrWhole(): LuaValue[] {
    return this.offsets.length > 2 ? this.captures : [this.group(0)];
  }
}

export class Regex extends LuaObject {
  static readonly title = "rex_pcre2_regex";
  readonly pattern: CapturingPattern;
  private readonly flags: number;

  constructor(source: string, flags: number) {
    super();
    const letters = Object.entries(LETTERS).flatMap(([letter, flag]) => (flags & flag ? [letter] : []));
    this.pattern = compileCapturingPattern(source, letters.join(""));
    this.flags = flags;
  }

  /** A compiled pattern, or its text with flags as a number or as letters. */
  static at(args: Arguments, position: number, flagPosition: number): Regex {
    const given = args.objectIf(position, Regex);
    if (given) return given;
    const letters = args.at(flagPosition);
    const flags =
      typeof letters === "string"
        ? Object.entries(LETTERS).reduce((sum, [letter, flag]) => (letters.includes(letter) ? sum | flag : sum), 0)
        : args.integer(flagPosition, 0);
    const [known, key] = [args.lua.state(cache), `${flags} ${args.string(position)}`];
    if (known.size >= MAX_CACHED_PATTERNS) known.clear();
    const regex = known.get(key) ?? new Regex(args.string(position), flags);
    known.set(key, regex);
    return regex;
  }

  find(subject: string, from: number, runFlags: number): Match | undefined {
    const last = (this.flags | runFlags) & FLAGS.ANCHORED ? Math.min(from, subject.length) : subject.length;
    for (let first = from; ; ) {
      const offsets = this.pattern.search(subject, first, last);
      if (offsets === undefined || offsets[1] > offsets[0] || !(runFlags & FLAGS.NOTEMPTY))
        return offsets && new Match(subject, offsets);
      first = offsets[0] + 1;
    }
  }

  /** An empty match just after another is none. */
  *findAll(subject: string, runFlags: number): Generator<Match, undefined> {
    for (let [from, lastEnd] = [0, -1]; ; ) {
      const match = this.find(subject, from, runFlags);
      if (match === undefined) return;
      if (match.end > lastEnd) yield match;
      lastEnd = match.end;
      from = match.end > match.start ? match.end : match.end + 1;
    }
  }
}
