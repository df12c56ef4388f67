import { escapeText } from "@thresher/ftypes";
import type { Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";

/** A stretch of a text message that remembers where it lies in the packet. Each byte is one character. */
export class Span {
  readonly tvb: Tvb;
  readonly start: number;
  readonly end: number;
  private readonly source: string;

  private constructor(tvb: Tvb, source: string, start: number, end: number) {
    this.tvb = tvb;
    this.source = source;
    this.start = start;
    this.end = end;
  }

  /** The captured bytes, or the first `length` of them. */
  static of(tvb: Tvb, length = tvb.capturedLength): Span {
    const end = Math.min(length, tvb.capturedLength);
    return new Span(tvb, tvb.string(0, end, "iso-8859-1"), 0, end);
  }

  get text(): string {
    return this.source.slice(this.start, this.end);
  }

  get length(): number {
    return this.end - this.start;
  }

  /** The text, fit for a label or a column. */
  get label(): string {
    return escapeText(this.decoded);
  }

  /** The text as UTF-8 reads. */
  get decoded(): string {
    return this.tvb.string(this.start, this.length, "utf-8");
  }

  /** The number that it is, if it is all digits and fits 32 bits. */
  get number(): number | undefined {
    const { text } = this;
    return /^\d{1,10}$/.test(text) && Number(text) <= 0xffffffff ? Number(text) : undefined;
  }

  slice(from: number, to = this.length): Span {
    const end = Math.min(this.start + to, this.end);
    return new Span(this.tvb, this.source, Math.min(this.start + from, end), end);
  }

  /** From this one's start to an offset in the packet. */
  until(end: number): Span {
    return new Span(this.tvb, this.source, this.start, end);
  }

  trimStart(): Span {
    let at = this.start;
    while (at < this.end && isBlank(this.source.charCodeAt(at))) at++;
    return this.slice(at - this.start);
  }

  trim(): Span {
    let { end } = this;
    while (end > this.start && isBlank(this.source.charCodeAt(end - 1))) end--;
    return this.until(end).trimStart();
  }

  /** What comes before the first `separator`, and what follows it if it is there. */
  cut(separator: string): [before: Span, after: Span | undefined] {
    const at = this.text.indexOf(separator);
    return at < 0 ? [this, undefined] : [this.slice(0, at), this.slice(at + separator.length)];
  }

  /** The parts between each `separator` that is outside quotes and angle brackets. */
  split(separator: string): Span[] {
    const parts: Span[] = [];
    const { text } = this;
    let from = 0;
    let closer = "";
    for (let at = 0; at < text.length; at++) {
      const character = text[at];
      if (closer !== "") {
        if (character === closer) closer = "";
        else if (character === "\\" && closer === '"') at++;
      } else if (character === '"' || character === "<") closer = character === "<" ? ">" : '"';
      else if (character === separator) {
        parts.push(this.slice(from, at));
        from = at + 1;
      }
    }
    parts.push(this.slice(from));
    return parts;
  }

  words(): Span[] {
    return Array.from(this.text.matchAll(/[^ \t\r\n]+/g), ({ 0: word, index }) =>
      this.slice(index, index + word.length),
    );
  }

  /** The first line, and what follows its CR, LF or CRLF. Both end alike if the line has no end. */
  cutLine(): [line: Span, rest: Span] {
    const found = this.length === 0 ? undefined : this.tvb.lineEnd(this.start, this.length);
    return found ? [this.slice(0, found.length), this.slice(found.next - this.start)] : [this, this.slice(this.length)];
  }

  /** Each line, and the same with its end. */
  *lines(): Generator<[line: Span, whole: Span]> {
    for (let rest: Span = this; rest.length > 0; ) {
      const [line, next] = rest.cutLine();
      yield [line, line.until(next.start)];
      rest = next;
    }
  }

  /** Adds it as the value of a string or a decimal field. The item covers `extent`. */
  addTo(tree: Item, field: Field, extent: Span = this): Item {
    if (!tree.wants(field)) return tree.tree.ghost;
    const value = field.type === "string" ? this.decoded : (Number.parseInt(this.text, 10) || 0) >>> 0;
    return tree.addValue(field, this.tvb, extent.start, extent.length, value);
  }

  /** Adds it as a line of text. */
  addAsText(tree: Item): Item {
    return tree.addText(this.tvb, this.start, this.length, () => this.label);
  }
}

const isBlank = (code: number): boolean => code === 0x20 || code === 0x09 || code === 0x0d || code === 0x0a;

/** A table for keys from a packet, in which `constructor` and its kind find nothing. */
export function byName<T>(entries: Readonly<Record<string, T>>): ReadonlyMap<string, T> {
  return new Map(Object.entries(entries));
}
