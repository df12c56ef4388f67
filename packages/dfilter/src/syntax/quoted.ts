import { concatBytes, encodeText } from "../bytes.ts";
import { FilterError, quote } from "../errors.ts";

const SIMPLE_ESCAPES = new Map(
  Object.entries({ "'": 39, '"': 34, "\\": 92, "?": 63, a: 7, b: 8, f: 12, n: 10, r: 13, t: 9, v: 11 }),
);
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))/gsu;

/** The position after the quote that closes the one at `open`, or -1. */
export function endOfQuoted(text: string, open: number): number {
  for (let i = open + 1; i < text.length; i++) {
    if (text[i] === "\\") i++;
    else if (text[i] === text[open]) return i + 1;
  }
  return -1;
}

/** The bytes that the text between two quotes stands for. `offset` is its place in the filter. */
export function unescapeQuoted(body: string, offset: number): Uint8Array {
  if (!body.includes("\\")) return encodeText(body);
  const parts: Uint8Array[] = [];
  let done = 0;
  for (const match of body.matchAll(ESCAPE)) {
    parts.push(encodeText(body.slice(done, match.index)), escapedBytes(match, offset));
    done = match.index + match[0].length;
  }
  parts.push(encodeText(body.slice(done)));
  return concatBytes(parts);
}

function escapedBytes(match: RegExpExecArray, offset: number): Uint8Array {
  const [sequence, octal, hex, short, long, letter] = match;
  const span = { start: offset + match.index, end: offset + match.index + sequence.length };
  if (short ?? long) {
    const point = Number.parseInt(short ?? long, 16);
    if (point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff)) {
      throw new FilterError(`${quote(sequence)} is not a Unicode character.`, span);
    }
    return encodeText(String.fromCodePoint(point));
  }
  const byte = letter ? SIMPLE_ESCAPES.get(letter) : Number.parseInt(octal ?? hex, octal ? 8 : 16);
  if (byte === undefined) {
    const advice = 'Double the backslash, or use a raw string: r"...".';
    throw new FilterError(`${quote(sequence)} is not a valid escape sequence. ${advice}`, span);
  }
  if (byte > 0xff) throw new FilterError(`${quote(sequence)} is larger than a byte.`, span);
  return Uint8Array.of(byte);
}
