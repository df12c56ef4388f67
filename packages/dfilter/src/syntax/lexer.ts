import { decodeText, encodeText } from "../bytes.ts";
import { FilterError, quote, type Span } from "../errors.ts";
import { endOfQuoted, unescapeQuoted } from "./quoted.ts";
import { parseRanges } from "./ranges.ts";
import type { Literal, Range } from "./tree.ts";

export type Token =
  | Literal
  /** An operator or a bracket. `symbol` is the one spelling that the parser knows it by. */
  | (Span & { readonly kind: "symbol"; readonly symbol: string })
  | (Span & { readonly kind: "ranges" | "layers"; readonly ranges: readonly Range[] })
  | (Span & { readonly kind: "end" });

/** Every other way to write a symbol, and the words that are symbols. */
const SPELLINGS = new Map(
  Object.entries({
    eq: "==",
    any_eq: "==",
    ne: "!=",
    all_ne: "!=",
    all_eq: "===",
    any_ne: "!==",
    "~=": "!==",
    lt: "<",
    le: "<=",
    gt: ">",
    ge: ">=",
    "~": "matches",
    bitand: "&",
    bitwise_and: "&",
    "&&": "and",
    "||": "or",
    "^^": "xor",
    "!": "not",
  }),
);
for (const word of ["and", "or", "xor", "not", "in", "any", "all", "contains", "matches"]) SPELLINGS.set(word, word);

const BLANK = /\s*/y;
const SYMBOL = /===|!==|[=!<>~]=|&&|\|\||\^\^|\.\.|[-+*/%&!~<>(){},@$]/y;
const WORD = /\d+(?:\.\d+)?e\+\d+|\.?[\w:][-\w:.]*/iy;
const PREFIX_LENGTH = /\/\d+/y;
const ADDRESS = /^\d+\.\d+\.\d+\.\d+$|:/;
const DIGITS = /\d+/y;

const ADVICE = new Map([
  ["=", 'Write "==" to compare.'],
  ["|", 'Write "||" or "or".'],
  ["^", 'Write "^^" or "xor".'],
  ["“", 'Strings take straight quotes: "...".'],
  ["”", 'Strings take straight quotes: "...".'],
]);

/** Whether a word is an operator, and so cannot be a name. */
export const isKeyword = (word: string): boolean => SPELLINGS.has(word);

/** Cuts a filter into tokens, one a call. */
export class Lexer {
  private readonly text: string;
  private position = 0;

  constructor(text: string) {
    this.text = text;
  }

  next(): Token {
    this.take(BLANK);
    const start = this.position;
    const char = this.text[start];
    if (char === undefined) return { kind: "end", start, end: start };
    if (char === '"' || char === "'") return this.quoted(start, start);
    if ((char === "r" || char === "R") && this.text[start + 1] === '"') return this.quoted(start, start + 1);
    if (char === "[") return { kind: "ranges", ranges: this.bracketed(), start, end: this.position };
    if (char === "#") return { kind: "layers", ranges: this.layers(), start, end: this.position };

    const symbol = this.take(SYMBOL);
    const text = symbol ?? this.word();
    const spelled = SPELLINGS.get(text) ?? symbol;
    const end = this.position;
    return spelled ? { kind: "symbol", symbol: spelled, start, end } : { kind: "word", text, start, end };
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const text = pattern.exec(this.text)?.[0];
    if (text !== undefined) this.position += text.length;
    return text;
  }

  private word(): string {
    const start = this.position;
    let word = this.take(WORD);
    if (word === undefined) {
      const char = String.fromCodePoint(this.text.codePointAt(start) ?? 0);
      const message = `${quote(char)} was unexpected in this context. ${ADVICE.get(char) ?? ""}`;
      throw new FilterError(message.trimEnd(), { start, end: start + char.length });
    }
    const dots = word.indexOf("..");
    if (dots > 0) {
      word = word.slice(0, dots);
      this.position = start + dots;
    }
    // After anything but an address, a slash divides.
    return this.text[this.position] === "/" && ADDRESS.test(word) ? word + (this.take(PREFIX_LENGTH) ?? "") : word;
  }

  private quoted(start: number, open: number): Literal {
    const end = endOfQuoted(this.text, open);
    if (end < 0) throw new FilterError("The closing quote is missing.", { start, end: this.text.length });
    this.position = end;
    const body = this.text.slice(open + 1, end - 1);
    const bytes = open > start ? encodeText(body) : unescapeQuoted(body, open + 1);
    if (this.text[open] === '"') return { kind: "string", bytes, start, end };
    if (bytes.length === 1) return { kind: "character", code: bytes[0], start, end };
    const characters = [...decodeText(bytes)];
    if (characters.length !== 1 || characters[0] === "\ufffd") {
      throw new FilterError("Single quotes hold one character. A string takes double quotes.", { start, end });
    }
    return { kind: "character", code: characters[0].codePointAt(0) ?? 0, start, end };
  }

  private bracketed(): Range[] {
    const start = this.position;
    const close = this.text.indexOf("]", start);
    if (close < 0) throw new FilterError('The closing "]" is missing.', { start, end: this.text.length });
    this.position = close + 1;
    return parseRanges(this.text.slice(start + 1, close), start + 1);
  }

  private layers(): Range[] {
    const start = this.position++;
    if (this.text[this.position] === "[") return this.bracketed();
    const digits = this.take(DIGITS);
    if (digits) return parseRanges(digits, start + 1);
    throw new FilterError('"#" takes a layer number, or ranges of them in brackets.', { start, end: start + 1 });
  }
}
