/** Text is joined up to this many characters before it is encoded, since each encoding call has a fixed cost. */
const BATCH_CHARACTERS = 8 * 1024;
const BUFFER_BYTES = 64 * 1024;

const encoder = new TextEncoder();

/** Collects output in one reused buffer. `sink` must have used the bytes when it returns, which is the back-pressure. */
export class Output {
  private readonly sink: (bytes: Uint8Array) => void;
  private readonly buffer = new Uint8Array(BUFFER_BYTES);
  private length = 0;
  private pending = "";

  constructor(sink: (bytes: Uint8Array) => void) {
    this.sink = sink;
  }

  write(chunk: string | Uint8Array): void {
    if (typeof chunk === "string") {
      this.pending += chunk;
      if (this.pending.length >= BATCH_CHARACTERS) this.encode();
    } else if (chunk.length > 0) {
      this.flush();
      this.sink(chunk);
    }
  }

  flush(): void {
    this.encode();
    this.drain();
  }

  private encode(): void {
    let text = this.pending;
    this.pending = "";
    while (text !== "") {
      const { read, written } = encoder.encodeInto(text, this.buffer.subarray(this.length));
      this.length += written;
      text = text.slice(read);
      if (text !== "") this.drain();
    }
  }

  private drain(): void {
    const bytes = this.buffer.subarray(0, this.length);
    this.length = 0;
    if (bytes.length > 0) this.sink(bytes);
  }
}
