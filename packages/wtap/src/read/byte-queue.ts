const roomy = new WeakSet<Uint8Array>();

/** Marks a chunk whose buffer is free before it, so that the rest of the last chunk can be put there. */
export function withRoomBefore(chunk: Uint8Array): Uint8Array {
  roomy.add(chunk);
  return chunk;
}

function join(parts: readonly Uint8Array[], length: number): Uint8Array {
  const [rest, chunk] = parts;
  if (parts.length === 1) return rest;
  if (parts.length > 2 || !roomy.has(chunk) || rest.length > chunk.byteOffset) return Buffer.concat(parts, length);
  const joined = new Uint8Array(chunk.buffer, chunk.byteOffset - rest.length, length);
  joined.set(rest);
  return joined;
}

/** Bytes that arrive in chunks, and are taken in whole records. */
export class ByteQueue {
  /** The unread bytes, as far as they have been joined. */
  bytes: Uint8Array = new Uint8Array(0);
  private readonly chunks: AsyncIterator<Uint8Array>;
  private ended = false;
  private failure: unknown;

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.chunks = chunks[Symbol.asyncIterator]();
  }

  /** Reads until `bytes` holds `length` bytes. False if the input ends or fails first. */
  async fill(length: number): Promise<boolean> {
    const parts = this.bytes.length > 0 ? [this.bytes] : [];
    let held = this.bytes.length;
    for (let copied = 0; held < length && !this.ended; ) {
      // A source may use a chunk's buffer again for the one after the next.
      for (; parts.length > 1 && copied < parts.length; copied++) parts[copied] = new Uint8Array(parts[copied]);
      try {
        const next = await this.chunks.next();
        this.ended = next.done === true;
        if (!next.done) held += parts[parts.push(next.value) - 1].length;
      } catch (error) {
        this.ended = true;
        this.failure = error;
      }
    }
    if (held > this.bytes.length) {
      const joined = join(parts, held);
      // Never a Buffer: its views are slower to make, and one kind of array keeps the dissectors' code monomorphic.
      this.bytes = new Uint8Array(joined.buffer, joined.byteOffset, joined.length);
    }
    return held >= length;
  }

  /** Throws what ended the input, once all that came before it is used. */
  rethrow(): void {
    if (this.failure !== undefined) throw this.failure;
  }

  skip(length: number): void {
    this.bytes = this.bytes.subarray(length);
  }

  view(): DataView {
    return new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
  }

  /** All that is unread, chunk by chunk. */
  async *rest(): AsyncGenerator<Uint8Array> {
    while (await this.fill(1)) {
      const { bytes } = this;
      this.skip(bytes.length);
      yield bytes;
    }
    this.rethrow();
  }
}
