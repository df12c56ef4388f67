import type { LabelWriter } from "./label.ts";
import { cutToBytes, type Text, textOf } from "./text.ts";

const MAX_PIECES = 64;
const MAX_DIGITS = 10;

/** A cell of the summary line that dissectors write. Text before its fence survives `set` and `clear`. */
export class Column {
  /** Writing has an effect: the job prints the column, and it is not locked. */
  active = false;
  private wanted = false;
  private fenced = "";
  /** What `appendNumber` added, and the text before it. It stands between `fenced` and `open`. */
  private readonly pieces: (string | number)[] = [];
  private pieceCount = 0;
  private open = "";
  private readonly maxBytes: number;

  constructor(maxBytes: number) {
    this.maxBytes = maxBytes;
  }

  get text(): string {
    this.joinPieces();
    return cutToBytes(this.fenced + this.open, this.maxBytes);
  }

  /** Gives the text in parts, for a printer that makes no string of it. */
  write(writer: Pick<LabelWriter, "text" | "integer">): void {
    const { fenced, pieces, pieceCount, open } = this;
    let length = fenced.length + open.length;
    for (let i = 0; i < pieceCount; i++)
      length += typeof pieces[i] === "string" ? (pieces[i] as string).length : MAX_DIGITS;
    if (pieceCount === 0 || 3 * length > this.maxBytes) {
      writer.text(this.text);
      return;
    }
    writer.text(fenced);
    for (let i = 0; i < pieceCount; i++) {
      const piece = pieces[i];
      if (typeof piece === "string") writer.text(piece);
      else writer.integer(piece);
    }
    writer.text(open);
  }

  want(): void {
    this.wanted = true;
    this.active = true;
  }

  /** A locked column ignores writes, as it must for a packet quoted inside another. */
  get locked(): boolean {
    return !this.active;
  }

  set locked(locked: boolean) {
    this.active = this.wanted && !locked;
  }

  set(text: Text): void {
    if (!this.active) return;
    this.open = textOf(text);
    this.pieceCount = 0;
  }

  clear(): void {
    this.set("");
  }

  append(text: Text): void {
    if (this.active && this.open.length < this.maxBytes) this.open += textOf(text);
  }

  /** Appends `label` and an unsigned integer of 32 bits, and makes no string of them. */
  appendNumber(label: string, value: number): void {
    if (!this.active) return;
    if (this.pieceCount >= MAX_PIECES) this.joinPieces();
    if (this.open.length >= this.maxBytes) return;
    const { pieces } = this;
    if (this.open !== "") pieces[this.pieceCount++] = this.open;
    pieces[this.pieceCount++] = label;
    pieces[this.pieceCount++] = value;
    this.open = "";
  }

  /** Appends, after `separator` unless the column is empty. */
  appendSeparated(separator: string, text: Text): void {
    if (!this.active) return;
    if (this.fenced !== "" || this.pieceCount > 0 || this.open !== "") this.append(separator);
    this.append(text);
  }

  /** Puts text at the very start, inside the fence if there is one. */
  prepend(text: Text): void {
    if (!this.active) return;
    this.joinPieces();
    if (this.fenced === "") this.open = textOf(text) + this.open;
    else this.prependFenced(text);
  }

  /** Puts text at the very start, where later protocols cannot erase it. */
  prependFenced(text: Text): void {
    if (this.active) this.fenced = textOf(text) + this.fenced;
  }

  /** Protects the text so far. */
  fence(): void {
    if (!this.active) return;
    this.joinPieces();
    if (this.fenced.length < this.maxBytes) this.fenced += this.open;
    this.open = "";
  }

  clearFence(): void {
    if (!this.active) return;
    this.joinPieces();
    this.open = this.fenced + this.open;
    this.fenced = "";
  }

  reset(): void {
    this.active = this.wanted;
    this.fenced = "";
    this.pieceCount = 0;
    this.open = "";
  }

  private joinPieces(): void {
    while (this.pieceCount > 0) this.open = this.pieces[--this.pieceCount] + this.open;
  }
}
