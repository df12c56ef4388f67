/** Bytes that offsets are counted from: one tab of the hex dump, such as "Frame" or "Reassembled TCP". */
export class DataSource {
  name: string;
  readonly buffer: Uint8Array;
  /** Index of the first byte in `buffer`. */
  readonly start: number;
  readonly length: number;

  constructor(name: string, buffer: Uint8Array, start: number, length: number) {
    this.name = name;
    this.buffer = buffer;
    this.start = start;
    this.length = length;
  }

  /** A view of all the bytes. */
  bytes(): Uint8Array {
    return this.buffer.subarray(this.start, this.start + this.length);
  }
}
