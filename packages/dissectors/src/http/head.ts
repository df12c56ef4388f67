import type { Tvb } from "@thresher/tvbuff";
import { METHODS } from "./names.ts";

const LF = 0x0a;
const CR = 0x0d;
/** A name of token characters, perhaps blanks, and a colon. */
const HEADER_NAME = /^([!#-'*+\-.\w^`|~]+)[ \t]*:[ \t]*/;

export interface HeaderLine {
  readonly offset: number;
  /** With the line's end. */
  readonly length: number;
  /** In lower case. */
  readonly name: string;
  /** One character for each byte. */
  readonly value: string;
  readonly valueOffset: number;
}

export type StartLine =
  | { readonly kind: "request"; readonly method: string }
  | { readonly kind: "response"; readonly code: number }
  /** Headers with no line before them. */
  | { readonly kind: "continuation" };

export function latin1(tvb: Tvb, offset: number, length: number): string {
  tvb.ensure(offset, length);
  return Buffer.from(tvb.buffer.buffer, tvb.buffer.byteOffset + tvb.start + offset, length).toString("latin1");
}

export function parseStartLine(line: string): StartLine {
  if (line.startsWith("HTTP/") || line.startsWith("ICY "))
    return { kind: "response", code: Number.parseInt(line.slice(line.indexOf(" ")), 10) };
  const method = line.split(" ", 1)[0];
  return METHODS.has(method.replace(/^M-/, "")) ? { kind: "request", method } : { kind: "continuation" };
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

/** The header lines of one message. */
export class Headers {
  readonly lines: HeaderLine[] = [];
  /** Where the lines end: at an empty line, or at one that is no header. */
  readonly end: number;
  /** The length of that empty line, or 0. */
  readonly blankLength: number;

  constructor(tvb: Tvb, start: number, limit: number) {
    const text = latin1(tvb, start, limit - start);
    let at = 0;
    while (at < text.length) {
      const next = text.indexOf("\n", at) + 1 || text.length;
      const line = text.slice(at, next);
      const isFolded = (line[0] === " " || line[0] === "\t") && this.lines.length > 0;
      const match = isFolded ? ["", ""] : HEADER_NAME.exec(line);
      if (match === null) break;
      const value = line.slice(
        match[0].length,
        line.length - (line.endsWith("\r\n") ? 2 : line.endsWith("\n") ? 1 : 0),
      );
      this.lines.push({
        offset: start + at,
        length: next - at,
        name: match[1].toLowerCase(),
        value,
        valueOffset: start + at + match[0].length,
      });
      at = next;
    }
    this.end = start + at;
    this.blankLength = text.startsWith("\r\n", at) ? 2 : text[at] === "\n" ? 1 : 0;
  }

  get(name: string): string | undefined {
    const { lines } = this;
    for (let i = lines.length - 1; i >= 0; i--) if (lines[i].name === name) return lines[i].value.trimEnd();
    return undefined;
  }

  get contentLength(): number | undefined {
    const text = this.get("content-length");
    return text !== undefined && /^\d{1,15}$/.test(text) ? Number(text) : undefined;
  }

  get isChunked(): boolean {
    return this.get("transfer-encoding")?.toLowerCase().includes("chunked") ?? false;
  }

  /** In lower case, without its parameters. */
  get mediaType(): string | undefined {
    return this.get("content-type")?.split(/[;\s]/, 1)[0].toLowerCase();
  }
}
