import { cutToBytes, type Text, textOf } from "./text.ts";

/** A cell of the summary line that dissectors write. Text before its fence survives `set` and `clear`. */
export class Column {
  /** Writing has an effect: the job prints the column, and it is not locked. */
  active = false;
  private wanted = false;
  private fenced = "";
  private open = "";
  private readonly maxBytes: number;

  constructor(maxBytes: number) {
    this.maxBytes = maxBytes;
  }

  get text(): string {
    return cutToBytes(this.fenced + this.open, this.maxBytes);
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
    if (this.active) this.open = textOf(text);
  }

  clear(): void {
    if (this.active) this.open = "";
  }

  append(text: Text): void {
    if (this.active && this.open.length < this.maxBytes) this.open += textOf(text);
  }

  /** Appends, after `separator` unless the column is empty. */
  appendSeparated(separator: string, text: Text): void {
    if (!this.active) return;
    if (this.fenced !== "" || this.open !== "") this.append(separator);
    this.append(text);
  }

  /** Puts text at the very start, inside the fence if there is one. */
  prepend(text: Text): void {
    if (!this.active) return;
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
    if (this.fenced.length < this.maxBytes) this.fenced += this.open;
    this.open = "";
  }

  clearFence(): void {
    if (!this.active) return;
    this.open = this.fenced + this.open;
    this.fenced = "";
  }

  reset(): void {
    this.active = this.wanted;
    this.fenced = "";
    this.open = "";
  }
}
