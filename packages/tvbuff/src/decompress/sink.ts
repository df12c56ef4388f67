import { MalformedError } from "../errors.ts";

/** Compressed bytes are damaged, or swell past the limit. */
export class DecompressionError extends MalformedError {}

export const tooLarge = (limit: number): DecompressionError =>
  new DecompressionError(`Decompressed data exceeds ${limit} bytes`);

/** Output that grows up to a limit. */
export class Sink {
  length = 0;
  private buffer = new Uint8Array(256);
  private readonly limit: number;

  constructor(limit: number) {
    this.limit = limit;
  }

  push(byte: number): void {
    this.reserve(1);
    this.buffer[this.length++] = byte;
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Repeats earlier output. The copy may overlap itself. */
  repeat(distance: number, count: number): void {
    if (!(distance >= 1 && distance <= this.length)) throw new DecompressionError("A match starts before the data");
    this.reserve(count);
    for (const end = this.length + count; this.length < end; this.length++)
      this.buffer[this.length] = this.buffer[this.length - distance];
  }

  bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  private reserve(count: number): void {
    const needed = this.length + count;
    if (needed > this.limit) throw tooLarge(this.limit);
    if (needed <= this.buffer.length) return;
    const grown = new Uint8Array(Math.min(this.limit, 2 * needed));
    grown.set(this.buffer);
    this.buffer = grown;
  }
}
