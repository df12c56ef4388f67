/** A stretch of the filter's text, in UTF-16 code units. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Something legal that its author probably did not mean. */
export interface FilterWarning {
  readonly message: string;
  readonly span: Span;
}

/** A filter that cannot be compiled. */
export class FilterError extends Error {
  override readonly name = "FilterError";
  readonly span: Span;
  /** The text that `span` points into. */
  readonly filter: string;

  constructor(message: string, span: Span, filter = "") {
    super(message);
    this.span = { start: span.start, end: span.end };
    this.filter = filter;
  }

  /** The message, then the filter with a caret under the fault. */
  render(): string {
    return `${this.message}\n${underline(this.filter, this.span)}`;
  }
}

const CONTEXT = 60;
const MAX_QUOTED = 80;
const UNPRINTABLE = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** Two indented lines: the text around `span`, and `^~~~` under it. */
export function underline(text: string, span: Span): string {
  const from = Math.max(0, span.start - CONTEXT);
  const end = Math.min(span.end, span.start + 2 * CONTEXT);
  const to = Math.min(text.length, end + CONTEXT);
  const before = (from > 0 ? "..." : "") + text.slice(from, span.start);
  const marked = text.slice(span.start, end);
  const line = before + marked + text.slice(end, to) + (to < text.length ? "..." : "");
  const caret = "^".padEnd([...marked].length, "~");
  return `    ${line.replace(UNPRINTABLE, " ")}\n    ${" ".repeat([...before].length)}${caret}`;
}

/** The user's text as a message may show it: quoted, short and without control characters. */
export function quote(text: string): string {
  const short = text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}...` : text;
  return `"${short.replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`)}"`;
}

/** The span that covers both. */
export function spanning(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}
