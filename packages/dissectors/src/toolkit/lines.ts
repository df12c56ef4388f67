import type { Packet } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import type { Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";

/** No label or column has room for more of a line than this. */
const MAX_SHOWN_BYTES = 4096;
const SPACE = 0x20;

/** One line of a text protocol. */
export interface Line {
  readonly offset: number;
  /** Without its end. */
  readonly length: number;
  /** The offset after its end. */
  readonly next: number;
}

/** The line at `offset`. One that has no end runs to the last captured byte. */
export function lineAt(tvb: Tvb, offset: number): Line {
  const { length, next } = tvb.lineEnd(offset) ?? { length: tvb.capturedLength - offset, next: tvb.capturedLength };
  return { offset, length, next };
}

export function* linesOf(tvb: Tvb, offset = 0): Generator<Line> {
  for (let at = offset; at < tvb.capturedLength; ) {
    const line = lineAt(tvb, at);
    at = line.next;
    yield line;
  }
}

/** A CR as the last byte may be half of a CRLF. */
export const hasEnd = (tvb: Tvb, { offset, length, next }: Line): boolean =>
  next > offset + length && !(next === tvb.capturedLength && tvb.equals(next - 1, "\r"));

/** Asks the stream for the rest of a line that has no end yet. Returns whether it did. */
export function awaitsEnd(tvb: Tvb, packet: Packet, line: Line, from: number = line.offset): boolean {
  if (!packet.canDesegment || hasEnd(tvb, line)) return false;
  packet.requestMore(from);
  return true;
}

/** Parts a line into its first word, and what follows the spaces after it. */
export function splitWord(tvb: Tvb, { offset, length, next }: Line): [word: Line, rest: Line] {
  const end = offset + length;
  const space = tvb.indexOf(SPACE, offset, length);
  const wordEnd = space < 0 ? end : space;
  let restAt = wordEnd;
  while (restAt < end && tvb.uint8(restAt) === SPACE) restAt++;
  return [
    { offset, length: wordEnd - offset, next: restAt },
    { offset: restAt, length: end - restAt, next },
  ];
}

/** Adds a line's first word and its rest, each unless it is empty, and returns both. */
export function addCommand(
  tree: Item,
  tvb: Tvb,
  line: Line,
  wordField: Field,
  restField: Field,
): [word: Line, rest: Line] {
  const [word, rest] = splitWord(tvb, line);
  if (word.length > 0) tree.add(wordField, tvb, word.offset, word.length);
  if (rest.length > 0) tree.add(restField, tvb, rest.offset, rest.length);
  return [word, rest];
}

/** Whether this text, given in upper case, stands at `offset` in either case. */
export function hasKeyword(tvb: Tvb, offset: number, keyword: string): boolean {
  if (!tvb.has(offset, keyword.length)) return false;
  for (let i = 0; i < keyword.length; i++) {
    const byte = tvb.buffer[tvb.start + offset + i];
    if ((byte >= 0x61 && byte <= 0x7a ? byte - 0x20 : byte) !== keyword.charCodeAt(i)) return false;
  }
  return true;
}

/** Bytes as a label shows them. */
export function printable(tvb: Tvb, offset: number, length: number): string {
  return escapeText(tvb.string(offset, Math.min(length, MAX_SHOWN_BYTES), "utf-8"));
}

/** A line with its end, as a label shows it. */
export function printableLine(tvb: Tvb, { offset, next }: Line): string {
  return printable(tvb, offset, next - offset);
}

/** Adds a line as an item of text. */
export function addLine(tree: Item, tvb: Tvb, line: Line): Item {
  return tree.addText(tvb, line.offset, line.next - line.offset, () => printableLine(tvb, line));
}

/** One character for each byte, so that a pattern's positions are offsets. */
export function byteText(tvb: Tvb, offset = 0, length: number = tvb.capturedRemaining(offset)): string {
  tvb.ensure(offset, length);
  return Buffer.from(tvb.buffer.buffer, tvb.buffer.byteOffset + tvb.start + offset, length).toString("latin1");
}
