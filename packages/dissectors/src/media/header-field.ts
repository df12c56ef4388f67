import type { Tvb } from "@thresher/tvbuff";

const CR = 0x0d;

/** Where a header field of a message or a MIME part ends, with all its folded lines. */
export interface FieldEnd {
  /** The offset after its CRLF. */
  readonly next: number;
  /** An empty line follows. */
  readonly isLast: boolean;
}

export function findFieldEnd(tvb: Tvb, offset: number): FieldEnd | undefined {
  for (let at = tvb.indexOf(CR, offset); at >= 0; at = tvb.indexOf(CR, at + 1)) {
    const next = at + 2;
    if (tvb.equals(at, "\r\n") && next < tvb.capturedLength && !tvb.equals(next, " ") && !tvb.equals(next, "\t"))
      return { next, isLast: tvb.equals(next, "\r\n") };
  }
  return undefined;
}

/** A header's value on one line, with no blanks around its separators. Quoted strings stay as they are. */
export function compactValue(value: string): string {
  return value
    .replace(/"[^"]*"|\s+/g, (match) => (match[0] === '"' ? match : " "))
    .replace(/"[^"]*"| ?([;,=:]) ?/g, (match, separator: string | undefined) => separator ?? match)
    .trim();
}
