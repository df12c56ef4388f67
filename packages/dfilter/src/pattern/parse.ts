/** A pattern over bytes. Case and the other options are already applied. */
export type Pattern =
  | { readonly kind: "set"; readonly bytes: ByteSet }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Pattern[] }
  | {
      readonly kind: "repeat";
      readonly body: Pattern;
      readonly min: number;
      readonly max: number;
      readonly lazy: boolean;
    }
  | { readonly kind: "group"; readonly body: Pattern; readonly index: number }
  | { readonly kind: "atomic"; readonly body: Pattern }
  | { readonly kind: "look"; readonly body: Pattern; readonly behind: boolean; readonly negated: boolean }
  | { readonly kind: "again"; readonly index: number; readonly ignoreCase: boolean }
  | { readonly kind: "anchor"; readonly at: Anchor };

export type Anchor = "start" | "end" | "lastLine" | "lineStart" | "lineEnd" | "boundary" | "inside";
export type ByteSet = readonly boolean[];

export class PatternError extends Error {}

const MAX_GROUP_NESTING = 250;
const MAX_COUNT = 65_535;

const setOf = (test: (byte: number) => boolean): ByteSet => Array.from({ length: 256 }, (_, byte) => test(byte));
const matching = (pattern: RegExp): ByteSet => setOf((byte) => pattern.test(String.fromCharCode(byte)));
const inverse = (set: ByteSet): ByteSet => set.map((member) => !member);

const CLASS_ESCAPES: Readonly<Record<string, RegExp>> = {
  d: /\d/,
  w: /\w/,
  s: /[\t-\r ]/,
  h: /[\t \xa0]/,
  v: /[\n-\r\x85]/,
};
const POSIX_CLASSES: Readonly<Record<string, RegExp>> = {
  alpha: /[a-z]/i,
  alnum: /[a-z\d]/i,
  ascii: /[\0-~]|[^\0-~\x80-\xff]/,
  blank: /[\t ]/,
  cntrl: /[^ -~\x80-\xff]/,
  digit: /\d/,
  graph: /[!-~]/,
  lower: /[a-z]/,
  print: /[ -~]/,
  punct: /[!-/:-@[-`{-~]/,
  space: /[\t-\r ]/,
  upper: /[A-Z]/,
  word: /\w/,
  xdigit: /[\da-f]/i,
};
const BYTE_ESCAPES: Readonly<Record<string, number>> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };
const ANCHORS: Readonly<Record<string, Anchor>> = {
  A: "start",
  G: "start",
  z: "end",
  Z: "lastLine",
  b: "boundary",
  B: "inside",
};

/** Parses Perl's syntax. `source` has one character for each byte. */
export function parsePattern(source: string): Pattern {
  return parserOf(source, "i").whole();
}

/** With its count of groups and their names. `options` are Perl's letters. */
export function parseWithGroups(
  source: string,
  options: string,
): { pattern: Pattern; groupCount: number; names: ReadonlyMap<string, number> } {
  const parser = parserOf(source, options);
  return { pattern: parser.whole(), groupCount: parser.groups, names: parser.names };
}

function parserOf(source: string, options: string): PatternParser {
  const quoted = source.replace(
    /\\Q(.*?)(?:\\E|$)|\\E|(\\.)/gs,
    (_, text = "", other) => other ?? text.replace(/\W/g, "\\$&"),
  );
  return new PatternParser(quoted, options);
}

class PatternParser {
  groups = 0;
  readonly names = new Map<string, number>();
  private readonly source: string;
  private at = 0;
  private options: Set<string>;
  private depth = 0;
  private highestReference = 0;

  constructor(source: string, options: string) {
    this.source = source;
    this.options = new Set(options);
  }

  whole(): Pattern {
    const pattern = this.choice();
    if (this.at < this.source.length) throw new PatternError('a ")" closes nothing');
    if (this.highestReference > this.groups) throw new PatternError(`there is no group ${this.highestReference}`);
    return pattern;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source);
    if (match) this.at += match[0].length;
    return match;
  }

  private choice(): Pattern {
    const parts = [this.sequence()];
    while (this.take(/\|/y)) parts.push(this.sequence());
    return parts.length === 1 ? parts[0] : { kind: "choice", parts };
  }

  private sequence(): Pattern {
    const parts: Pattern[] = [];
    for (
      this.skipComments();
      this.at < this.source.length && !"|)".includes(this.source[this.at]);
      this.skipComments()
    ) {
      const switched = this.take(/\(\?([imsxU]*)(?:-([imsxU]*))?\)/y);
      if (switched) this.switchOptions(switched);
      else parts.push(this.repeated(this.atom()));
    }
    return { kind: "sequence", parts };
  }

  private skipComments(): void {
    while (this.take(/\(\?#[^)]*\)/y) || (this.options.has("x") && this.take(/\s+|#[^\n]*/y)));
  }

  private switchOptions([, on, off = ""]: RegExpExecArray): void {
    this.options = new Set([...this.options, ...on].filter((option) => !off.includes(option)));
  }

  private repeated(body: Pattern): Pattern {
    this.skipComments();
    const match = this.take(/(?:([*+?])|\{(\d+)(?:(,)(\d*))?\})([?+]?)/y);
    if (!match) return body;
    const [, sign, low, comma, high, mode] = match;
    const min = sign ? Number(sign === "+") : Number(low);
    const max = sign === "?" ? 1 : sign || (comma && !high) ? Number.POSITIVE_INFINITY : Number(high ?? low);
    if (min > max) throw new PatternError("the numbers of a repeat are out of order");
    if (Number(high || low) > MAX_COUNT) throw new PatternError(`a repeat counts past ${MAX_COUNT}`);
    const repeat: Pattern = {
      kind: "repeat",
      body,
      min,
      max,
      lazy: mode !== "+" && (mode === "?") !== this.options.has("U"),
    };
    return mode === "+" ? { kind: "atomic", body: repeat } : repeat;
  }

  private atom(): Pattern {
    const char = this.source[this.at++];
    const multiline = this.options.has("m");
    if ("*+?".includes(char)) throw new PatternError(`"${char}" has nothing to repeat`);
    if (char === "(") return this.group();
    if (char === "[") return { kind: "set", bytes: this.bracketed() };
    if (char === ".") return { kind: "set", bytes: setOf((byte) => byte !== 10 || this.options.has("s")) };
    if (char === "^") return { kind: "anchor", at: multiline ? "lineStart" : "start" };
    if (char === "$") return { kind: "anchor", at: multiline ? "lineEnd" : "lastLine" };
    return char === "\\" ? this.escape() : this.literal(char.charCodeAt(0));
  }

  private literal(code: number): Pattern {
    return { kind: "set", bytes: this.folded(setOf((byte) => byte === code)) };
  }

  private folded(set: ByteSet): ByteSet {
    if (!this.options.has("i")) return set;
    return setOf((byte) => set[byte] || ((byte | 32) >= 97 && (byte | 32) <= 122 && set[byte ^ 32]));
  }

  private group(): Pattern {
    if (++this.depth > MAX_GROUP_NESTING) throw new PatternError(`groups nest deeper than ${MAX_GROUP_NESTING}`);
    const { options } = this;
    const again = this.take(/\?P=(\w+)\)/y);
    if (again) return this.reference(again[1]);
    const special = this.take(/\?(<?[=!]|>)/y)?.[1];
    const plain = special ? null : this.take(/\?([imsxU]*)(?:-([imsxU]*))?:/y);
    const name =
      special || plain
        ? undefined
        : this.take(/\?(?:P?<(\w+)>|'(\w+)')/y)
            ?.slice(1)
            .join("");
    const index = special || plain ? 0 : ++this.groups;
    if (name) this.names.set(name, index);
    if (plain) this.switchOptions(plain);
    if (index > 0 && !name && this.take(/[?*]/y))
      throw new PatternError("recursion, conditions and verbs are not supported");
    const body = this.choice();
    if (!this.take(/\)/y)) throw new PatternError('the closing ")" is missing');
    this.options = options;
    this.depth--;
    if (special === ">") return { kind: "atomic", body };
    if (special) return { kind: "look", body, behind: special[0] === "<", negated: special.endsWith("!") };
    return plain ? body : { kind: "group", body, index };
  }

  private reference(name: string): Pattern {
    const number = /^-?\d+$/.test(name) ? Number(name) : this.names.get(name);
    const index = number !== undefined && number < 0 ? this.groups + 1 + number : number;
    if (index === undefined || index < 1) throw new PatternError(`there is no group ${name}`);
    this.highestReference = Math.max(this.highestReference, index);
    return { kind: "again", index, ignoreCase: this.options.has("i") };
  }

  private escape(): Pattern {
    const reference = this.take(/([1-9])(?!\d)|g(-?\d+)|[gk][{<'](-?\w+)[}>']/y);
    if (reference) return this.reference(reference.slice(1).join(""));
    const letter = this.take(/[AGzZbBKRN]/y)?.[0];
    if (letter === "K") return { kind: "sequence", parts: [] };
    if (letter === "N") return { kind: "set", bytes: setOf((byte) => byte !== 10) };
    if (letter === "R") return new PatternParser(String.raw`\r\n|\v`, "i").whole();
    if (letter) return { kind: "anchor", at: ANCHORS[letter] };
    const escaped = this.escapedBytes();
    return typeof escaped === "number" ? this.literal(escaped) : { kind: "set", bytes: escaped };
  }

  /** What follows a backslash, inside brackets or outside. */
  private escapedBytes(): number | ByteSet {
    const match = this.take(
      /x\{([\da-fA-F]+)\}|x([\da-fA-F]{0,2})|([0-7]{1,3})|c([ -~])|([pP])(?:\{(\w+)\}|(\w))|(.)/sy,
    );
    if (!match) throw new PatternError("it ends in a backslash");
    const [, long, short, octal, control, property, longName, shortName, char] = match;
    if (control) return control.toUpperCase().charCodeAt(0) ^ 64;
    if (property) return unicodeProperty(property, longName ?? shortName);
    if (char === undefined) {
      const code = Number.parseInt(`0${octal ?? long ?? short}`, octal ? 8 : 16);
      if (code > 0xff) throw new PatternError(`\\${match[0]} is larger than a byte`);
      return code;
    }
    const set = CLASS_ESCAPES[char.toLowerCase()];
    if (set) return char === char.toLowerCase() ? matching(set) : inverse(matching(set));
    if (char === "b") return 8;
    if (/[a-z]/i.test(char) && !(char in BYTE_ESCAPES)) throw new PatternError(`\\${char} is no known escape`);
    return BYTE_ESCAPES[char] ?? char.charCodeAt(0);
  }

  private bracketed(): ByteSet {
    const negated = this.take(/\^/y);
    let members = setOf(() => false);
    do {
      const low = this.bracketMember();
      const high = typeof low === "number" && this.take(/-(?=[^\]])/y) ? this.bracketMember() : low;
      if (typeof low === "number" && (typeof high !== "number" || high < low))
        throw new PatternError("a range is out of order");
      members = members.map(
        (member, byte) => member || (typeof low === "number" ? byte >= low && byte <= Number(high) : low[byte]),
      );
    } while (!this.take(/\]/y));
    return negated ? inverse(this.folded(members)) : this.folded(members);
  }

  private bracketMember(): number | ByteSet {
    if (this.at >= this.source.length) throw new PatternError('the closing "]" is missing');
    const posix = this.take(/\[:(\^?)(\w+):\]/y);
    if (!posix) return this.take(/\\/y) ? this.escapedBytes() : this.source.charCodeAt(this.at++);
    if (!Object.hasOwn(POSIX_CLASSES, posix[2])) throw new PatternError(`[:${posix[2]}:] is no known class`);
    return posix[1] ? inverse(matching(POSIX_CLASSES[posix[2]])) : matching(POSIX_CLASSES[posix[2]]);
  }
}

function unicodeProperty(sign: string, name: string): ByteSet {
  try {
    return matching(new RegExp(`\\${sign}{${name}}`, "u"));
  } catch {
    throw new PatternError(`${name} is no known property`);
  }
}
