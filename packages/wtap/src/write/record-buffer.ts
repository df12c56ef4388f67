/** A growing buffer that records are encoded into. */
export class RecordBuffer {
  length = 0;
  littleEndian = true;
  private buffer = new Uint8Array(128 * 1024);
  private view = new DataView(this.buffer.buffer);

  uint8(value: number): this {
    const at = this.claim(1);
    this.buffer[at] = value;
    return this;
  }

  uint16(value: number): this {
    const at = this.claim(2);
    this.view.setUint16(at, value, this.littleEndian);
    return this;
  }

  uint32(value: number): this {
    return this.patchUint32(this.claim(4), value);
  }

  uint64(value: bigint): this {
    const at = this.claim(8);
    this.view.setBigUint64(at, BigInt.asUintN(64, value), this.littleEndian);
    return this;
  }

  bytes(value: Uint8Array): this {
    const at = this.claim(value.length);
    this.buffer.set(value, at);
    return this;
  }

  ascii(text: string): this {
    return this.bytes(Buffer.from(text, "latin1"));
  }

  zeros(count: number): this {
    const at = this.claim(count);
    this.buffer.fill(0, at, at + count);
    return this;
  }

  patchUint32(at: number, value: number): this {
    this.view.setUint32(at, value, this.littleEndian);
    return this;
  }

  /** Empties the buffer. The result is valid until the next write. */
  take(): Uint8Array {
    const bytes = this.buffer.subarray(0, this.length);
    this.length = 0;
    return bytes;
  }

  private claim(count: number): number {
    const at = this.length;
    this.length += count;
    if (this.length > this.buffer.length) {
      const grown = new Uint8Array(2 * this.length);
      grown.set(this.buffer);
      this.buffer = grown;
      this.view = new DataView(grown.buffer);
    }
    return at;
  }
}
