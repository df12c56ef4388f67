import { type Escaping, VERBATIM } from "./escape.ts";

const BUFFER_BYTES = 256 * 1024;
/** Up to this length, copying characters one by one beats a call into the runtime. */
const SHORT_TEXT = 20;
/** Up to this length, text is encoded first and its bytes are checked afterwards. */
const MEDIUM_TEXT = 4096;
/** Room for the longest of the writes that check only once. */
const MARGIN_BYTES = 3 * MEDIUM_TEXT + 8;
const ZERO = 0x30;

const encoder = new TextEncoder();

/** Text that is written often, encoded once. */
export class Encoded {
  readonly length: number;
  /** Its bytes, eight to a number. None is a NaN, which takes a byte of 0x7f or 0xff. */
  readonly words: readonly number[];

  /** The text is short, and holds no DEL. */
  constructor(text: string) {
    const words = new Float64Array(Math.ceil((3 * text.length) / 8));
    this.length = encoder.encodeInto(text, new Uint8Array(words.buffer)).written;
    const view = new DataView(words.buffer);
    this.words = Array.from({ length: Math.ceil(this.length / 8) }, (_, i) => view.getFloat64(8 * i, true));
  }
}

/** Collects output in one reused buffer. `sink` must have used the bytes when it returns, which is the back-pressure. */
export class Output {
  private readonly sink: (bytes: Uint8Array) => void;
  private readonly buffer = new Uint8Array(BUFFER_BYTES + MARGIN_BYTES);
  private readonly nodeBuffer = Buffer.from(this.buffer.buffer);
  private readonly view = new DataView(this.buffer.buffer);
  private length = 0;

  constructor(sink: (bytes: Uint8Array) => void) {
    this.sink = sink;
  }

  write(text: string, escaping: Escaping = VERBATIM): void {
    if (this.length > BUFFER_BYTES) this.flush();
    const isDone = text.length <= SHORT_TEXT ? this.tryShort(text, escaping) : this.tryMedium(text, escaping);
    if (!isDone) this.encode(escaping.escape(text));
  }

  writeBytes(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.flush();
    this.sink(bytes);
  }

  writeEncoded({ words, length }: Encoded): void {
    if (this.length + length > BUFFER_BYTES) this.flush();
    const { view, length: at } = this;
    for (let i = 0; i < words.length; i++) view.setFloat64(at + 8 * i, words[i], true);
    this.length = at + length;
  }

  writeByte(byte: number): void {
    if (this.length > BUFFER_BYTES) this.flush();
    this.buffer[this.length++] = byte;
  }

  writeSpaces(count: number): void {
    if (this.length + count > BUFFER_BYTES) this.flush();
    const { view, length: at } = this;
    for (let i = 0; i < count; i += 4) view.setInt32(at + i, 0x20202020);
    if (count > 0) this.length = at + count;
  }

  /** Takes an unsigned integer of 32 bits. */
  writeInteger(value: number): void {
    if (this.length > BUFFER_BYTES) this.flush();
    const { buffer, length: start } = this;
    let end = start + 1;
    for (let limit = 10; value >= limit; limit *= 10) end++;
    this.length = end;
    for (let rest = value >>> 0; end > start; rest = (rest / 10) >>> 0) buffer[--end] = ZERO + (rest % 10);
  }

  flush(): void {
    const bytes = this.buffer.subarray(0, this.length);
    this.length = 0;
    if (bytes.length > 0) this.sink(bytes);
  }

  /** These two write nothing if a character may need escaping. */
  private tryShort(text: string, escaping: Escaping): boolean {
    const { buffer, length: at } = this;
    const { isPlain } = escaping;
    const { length } = text;
    for (let i = 0; i < length; i++) {
      const code = text.charCodeAt(i);
      if (code >= 0x80 || isPlain[code] === 0) return this.tryMedium(text, escaping);
      buffer[at + i] = code;
    }
    this.length = at + length;
    return true;
  }

  private tryMedium(text: string, escaping: Escaping): boolean {
    if (text.length > MEDIUM_TEXT) return false;
    const { buffer, length: start } = this;
    const { isPlain } = escaping;
    const end = start + this.nodeBuffer.write(text, start);
    for (let at = escaping === VERBATIM ? end : start; at < end; at++) {
      if (isPlain[buffer[at]] === 0 && (buffer[at] !== 0xc2 || buffer[at + 1] < 0xa0)) return false;
    }
    this.length = end;
    return true;
  }

  private encode(whole: string): void {
    for (let text = whole; ; this.flush()) {
      const { read, written } = encoder.encodeInto(text, this.buffer.subarray(this.length));
      this.length += written;
      if (read === text.length) return;
      text = text.slice(read);
    }
  }
}
