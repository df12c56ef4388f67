import { FilterError, quote, type Span } from "../errors.ts";
import type { Range } from "./tree.ts";

const NUMBER = String.raw`[-+]?(?:0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)`;
const RANGE = new RegExp(String.raw`^(${NUMBER})?\s*(?:([-:])\s*(${NUMBER})?)?$`, "i");
const MAX_POSITION = 0x7fffffff;

/** Parses what stands between the brackets of a slice or a layer selection. `offset` is its place in the filter. */
export function parseRanges(text: string, offset: number): Range[] {
  let start = offset;
  return text.split(",").map((part) => {
    const span = { start, end: start + part.length };
    start = span.end + 1;
    return parseRange(part.trim().replace(/\s+/g, " "), span);
  });
}

function parseRange(text: string, span: Span): Range {
  const refuse = (why: string) => new FilterError(`${quote(text)} is not a valid range: ${why}.`, span);
  const [, first, separator, second] = RANGE.exec(text) ?? [];
  if (separator === "-" ? !(first && second) : !(first || second)) {
    throw refuse("write start:length, start-end, start:, :length or one position");
  }
  const from = first ? parsePosition(first) : 0;
  const other = second ? parsePosition(second) : 1;
  if (Math.max(Math.abs(from), Math.abs(other)) > MAX_POSITION) throw refuse("the number is too large");
  if (separator === "-") {
    if (from < 0 !== other < 0) throw refuse("its ends have different signs");
    if (other < from) throw refuse("it ends before it starts");
    return { kind: "through", from, to: other };
  }
  if (separator && !second) return { kind: "rest", from };
  if (other <= 0) throw refuse("its length must be positive");
  return { kind: "length", from, length: other };
}

function parsePosition(text: string): number {
  const digits = text.replace(/^[-+]/, "");
  const magnitude = /^0\d/.test(digits) ? Number.parseInt(digits, 8) : Number(digits);
  return text.startsWith("-") ? 0 - magnitude : magnitude;
}

/** Where a range starts among `size` positions. Negative if that is before the first. */
export function rangeStart(range: Range, size: number): number {
  return range.from < 0 ? size + range.from : range.from;
}

/** The position after a range's last. It may lie past `size`. */
export function rangeEnd(range: Range, size: number): number {
  if (range.kind === "rest") return size;
  return rangeStart(range, size) + (range.kind === "length" ? range.length : range.to - range.from + 1);
}
