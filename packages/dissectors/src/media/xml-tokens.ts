/** Attributes of one tag. A tag with more is shown as unrecognized text. */
export const MAX_XML_ATTRIBUTES = 1000;

export interface Span {
  readonly offset: number;
  readonly end: number;
}

export interface XmlAttribute extends Span {
  readonly name: string;
  /** Without its quotes. */
  readonly value: Span;
}

export type XmlToken = Span &
  (
    | { readonly kind: "comment" | "section" | "closing" | "declaration" | "subset-end" | "text" | "unrecognized" }
    | { readonly kind: "doctype"; readonly name: Span; readonly hasSubset: boolean }
    | {
        readonly kind: "tag" | "empty-tag" | "instruction";
        readonly name: string;
        readonly attributes: readonly XmlAttribute[];
      }
  );

const BLANKS = /[ \t\r\n]*/y;
const WORD = /[^ \t\r\n]+/y;
const OPENING = /<(\?)?[ \t\r\n]*([\w.:-]+)[ \t\r\n]*/y;
const ATTRIBUTE = /([\w.:-]+)[ \t\r\n]*=[ \t\r\n]*("[^"]*"|'[^']*'|[\w.:-]+)/y;
const CLOSING = /<[ \t\r\n]*\/[ \t\r\n]*[\w.:-]+[ \t\r\n]*>/y;
const DOCTYPE = /(<!DOCTYPE[ \t\r\n]+)([\w.:-]+)(?:[ \t\r\n]*\[|[ \t\r\n]+(?:PUBLIC|SYSTEM)[^[>]{0,4096}[[>])/iy;
const SUBSET_END = /\][ \t\r\n]*>/y;

/** Splits XML into tokens, however broken it is. It resolves no entity. The text has a character for each byte. */
export class XmlTokenizer {
  private readonly text: string;
  private offset = 0;
  /** Terminators that the rest of the text lacks, so that each is sought in vain only once. */
  private readonly absent = new Set<string>();

  constructor(text: string) {
    this.text = text;
  }

  next(): XmlToken | undefined {
    const offset = this.skipBlanks(this.offset);
    if (offset >= this.text.length) return undefined;
    const token = this.text[offset] === "<" ? this.markup(offset) : this.characters(offset);
    this.offset = token.end;
    return token;
  }

  private characters(offset: number): XmlToken {
    const close = this.match(SUBSET_END, offset);
    if (close) return { kind: "subset-end", offset, end: offset + close[0].length };
    const end = this.text.indexOf("<", offset);
    return { kind: "text", offset, end: end < 0 ? this.text.length : end };
  }

  private markup(offset: number): XmlToken {
    const token = this.text[offset + 1] === "!" ? this.declaration(offset) : this.tag(offset);
    return token ?? { kind: "unrecognized", offset, end: offset + (this.match(WORD, offset)?.[0].length ?? 1) };
  }

  private declaration(offset: number): XmlToken | undefined {
    const doctype = this.match(DOCTYPE, offset);
    if (doctype) {
      const nameAt = offset + doctype[1].length;
      const name = { offset: nameAt, end: nameAt + doctype[2].length };
      return { kind: "doctype", offset, end: offset + doctype[0].length, name, hasSubset: doctype[0].endsWith("[") };
    }
    return (
      this.enclosed("comment", offset, "<!--", "-->") ??
      this.enclosed("section", offset, "<![CDATA[", "]]>") ??
      this.enclosed("declaration", offset, "<!", ">")
    );
  }

  private enclosed(
    kind: "comment" | "section" | "declaration",
    offset: number,
    start: string,
    stop: string,
  ): XmlToken | undefined {
    if (!this.text.startsWith(start, offset) || this.absent.has(stop)) return undefined;
    const at = this.text.indexOf(stop, offset + start.length);
    if (at >= 0) return { kind, offset, end: at + stop.length };
    this.absent.add(stop);
    return undefined;
  }

  private tag(offset: number): XmlToken | undefined {
    const closing = this.match(CLOSING, offset);
    if (closing) return { kind: "closing", offset, end: offset + closing[0].length };
    const opening = this.match(OPENING, offset);
    if (!opening) return undefined;
    const attributes: XmlAttribute[] = [];
    let at = offset + opening[0].length;
    while (attributes.length < MAX_XML_ATTRIBUTES) {
      const attribute = this.match(ATTRIBUTE, at);
      if (!attribute) break;
      const end = at + attribute[0].length;
      const quotes = /^["']/.test(attribute[2]) ? 1 : 0;
      attributes.push({
        offset: at,
        end,
        name: attribute[1],
        value: { offset: end - attribute[2].length + quotes, end: end - quotes },
      });
      at = this.skipBlanks(end);
    }
    const [kind, stop] = opening[1]
      ? (["instruction", "?>"] as const)
      : this.text[at] === "/"
        ? (["empty-tag", "/>"] as const)
        : (["tag", ">"] as const);
    return this.text.startsWith(stop, at)
      ? { kind, offset, end: at + stop.length, name: opening[2], attributes }
      : undefined;
  }

  private skipBlanks(offset: number): number {
    return offset + (this.match(BLANKS, offset)?.[0].length ?? 0);
  }

  private match(pattern: RegExp, offset: number): RegExpExecArray | null {
    pattern.lastIndex = offset;
    return pattern.exec(this.text);
  }
}
