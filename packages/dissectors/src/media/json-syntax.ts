/** Arrays and objects inside one another. A deeper text is shown as lines. */
export const MAX_JSON_DEPTH = 200;

export const QUOTE = 0x22;
export const OPEN_ARRAY = 0x5b;
export const OPEN_OBJECT = 0x7b;
/** Each closing bracket's code is this much above its opening one's. */
export const TO_CLOSING = 2;

const BLANKS = /[ \t\r\n]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null|NaN/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** The offset after a match at `offset`, or -1. */
function endOfMatch(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

export function skipBlanks(text: string, offset: number): number {
  return text.charCodeAt(offset) <= 0x20 ? endOfMatch(BLANKS, text, offset) : offset;
}

/** The offset after the string, number or word at `offset`, or -1. */
export function endOfScalar(text: string, offset: number): number {
  if (text.charCodeAt(offset) !== QUOTE) return endOfMatch(SCALAR, text, offset);
  for (let at = offset + 1; at >= 0 && at < text.length; ) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) return at + 1;
    at = code === 0x5c ? endOfMatch(ESCAPE, text, at) : at + 1;
  }
  return -1;
}

/** The offset after the value at `offset`, or -1 if it is no whole JSON value. `text` has a character for each byte. */
export function endOfValue(text: string, offset: number, depth = 0): number {
  const opening = text.charCodeAt(offset);
  if (opening !== OPEN_ARRAY && opening !== OPEN_OBJECT) return endOfScalar(text, offset);
  if (depth === MAX_JSON_DEPTH) return -1;
  let at = skipBlanks(text, offset + 1);
  if (text.charCodeAt(at) === opening + TO_CLOSING) return at + 1;
  for (;;) {
    if (opening === OPEN_OBJECT) {
      const keyEnd = text.charCodeAt(at) === QUOTE ? endOfScalar(text, at) : -1;
      if (keyEnd < 0) return -1;
      at = skipBlanks(text, keyEnd);
      if (text[at] !== ":") return -1;
      at = skipBlanks(text, at + 1);
    }
    const end = endOfValue(text, at, depth + 1);
    if (end < 0) return -1;
    at = skipBlanks(text, end);
    if (text.charCodeAt(at) === opening + TO_CLOSING) return at + 1;
    if (text[at] !== ",") return -1;
    at = skipBlanks(text, at + 1);
  }
}

const ESCAPED: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

/** The text between a string's quotes, with its escapes resolved. */
export function unescapeString(inner: string): string {
  if (!inner.includes("\\")) return inner;
  return inner
    .replace(/\\(?:u(.{4})|(.))/g, (_, digits: string | undefined, letter: string) =>
      digits === undefined ? (ESCAPED[letter] ?? letter) : String.fromCharCode(Number.parseInt(digits, 16)),
    )
    .replace(/\p{Cs}/gu, "\ufffd");
}
