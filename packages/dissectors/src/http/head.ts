import type { Tvb } from "@thresher/tvbuff";
import { METHODS } from "./names.ts";

const LF = 0x0a;
const CR = 0x0d;
const COLON = 0x3a;
const IS_TOKEN = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[!#-'*+\-.\w^`|~]/.test(String.fromCharCode(byte))),
);

const isBlank = (byte: number) => byte === 0x20 || byte === 0x09;

export interface HeaderLine {
  readonly offset: number;
  /** With the line's end. */
  readonly length: number;
  readonly value: string;
  readonly valueOffset: number;
}

export type StartLine =
  | { readonly kind: "request"; readonly method: string }
  | { readonly kind: "response"; readonly code: number }
  /** Headers with no line before them. */
  | { readonly kind: "continuation" };

export function parseStartLine(line: string): StartLine {
  if (line.startsWith("HTTP/") || line.startsWith("ICY "))
    return { kind: "response", code: Number.parseInt(line.slice(line.indexOf(" ")), 10) };
  const method = line.slice(0, `${line} `.indexOf(" "));
  return METHODS.has(method.startsWith("M-") ? method.slice(2) : method)
    ? { kind: "request", method }
    : { kind: "continuation" };
}

/** The offset after the first empty line from `offset` on, or -1. */
export function findHeadEnd(tvb: Tvb, offset: number): number {
  const { buffer, start } = tvb;
  const end = start + tvb.capturedLength;
  for (let at = start + offset; at < end; ) {
    if (buffer[at] === LF) return at + 1 - start;
    if (buffer[at] === CR && at + 1 < end && buffer[at + 1] === LF) return at + 2 - start;
    while (at < end && buffer[at++] !== LF);
  }
  return -1;
}

/** The header lines of one message. It finds where they lie, and makes text only of those that are asked for. */
export class Headers {
  /** Where the lines end: at an empty line, or at one that is no header. */
  readonly end: number;
  /** The length of that empty line, or 0. */
  readonly blankLength: number;
  readonly contentLength: number | undefined;
  readonly isChunked: boolean;
  private readonly tvb: Tvb;
  /** For each line: its offset, the length of its name, and the offset after it. */
  private readonly places: number[] = [];

  constructor(tvb: Tvb, offset: number, limit: number) {
    const { buffer, start } = tvb;
    const end = start + limit;
    let line = start + offset;
    while (line < end) {
      let at = line;
      while (at < end && IS_TOKEN[buffer[at]]) at++;
      const nameLength = at - line;
      while (at < end && isBlank(buffer[at])) at++;
      const isFolded = nameLength === 0 && at > line && this.places.length > 0;
      if (!isFolded && (nameLength === 0 || at === end || buffer[at] !== COLON)) break;
      while (at < end && buffer[at++] !== LF);
      this.places.push(line - start, nameLength, at - start);
      line = at;
    }
    this.tvb = tvb;
    this.end = line - start;
    this.blankLength = tvb.equals(this.end, "\r\n") ? 2 : tvb.equals(this.end, "\n") ? 1 : 0;
    const length = this.get("content-length");
    this.contentLength = length !== undefined && /^\d{1,15}$/.test(length) ? Number(length) : undefined;
    this.isChunked = this.get("transfer-encoding")?.toLowerCase().includes("chunked") ?? false;
  }

  get count(): number {
    return this.places.length / 3;
  }

  line(index: number): HeaderLine {
    const { tvb, places } = this;
    const offset = places[3 * index];
    const next = places[3 * index + 2];
    let valueOffset = places[3 * index + 1] === 0 ? offset : tvb.indexOf(COLON, offset) + 1;
    let valueEnd = next;
    while (valueOffset < next && isBlank(tvb.uint8(valueOffset))) valueOffset++;
    for (const terminator of [LF, CR]) if (valueEnd > valueOffset && tvb.uint8(valueEnd - 1) === terminator) valueEnd--;
    return { offset, length: next - offset, valueOffset, value: tvb.string(valueOffset, valueEnd - valueOffset) };
  }

  /** Whether a line has this name, which is given in lower case. */
  isNamed(index: number, name: string): boolean {
    if (this.places[3 * index + 1] !== name.length) return false;
    const at = this.tvb.start + this.places[3 * index];
    for (let i = 0; i < name.length; i++) if ((this.tvb.buffer[at + i] | 0x20) !== name.charCodeAt(i)) return false;
    return true;
  }

  nameLength(index: number): number {
    return this.places[3 * index + 1];
  }

  /** The last value under a name, which is given in lower case. */
  get(name: string): string | undefined {
    for (let index = this.count - 1; index >= 0; index--)
      if (this.isNamed(index, name)) return this.line(index).value.trimEnd();
    return undefined;
  }
}
