import { type Escaping, SHOWN, VERBATIM } from "./escape.ts";

const BUFFER_BYTES = 256 * 1024;
/** Up to this length, copying characters one by one beats a call into the runtime. */
const SHORT_TEXT = 20;
/** Up to this length, text is encoded first and its bytes are checked afterwards. */
const MEDIUM_TEXT = 4096;
/** Room for the longest of the writes that check only once. */
const MARGIN_BYTES = 3 * MEDIUM_TEXT + 8;
const [SPACE, ZERO] = [0x20, 0x30];
const HEX_DIGITS = Uint8Array.from("0123456789abcdef", (digit) => digit.charCodeAt(0));
/** No cell that `align` moves is longer. */
const CELL_BYTES = 256;

const encoder = new TextEncoder();

/** Whether four bytes all lie from the space to the tilde. */
const isPrintable = (word: number) => ((word | (word - 0x20202020) | (word + 0x01010101)) & 0x80808080) === 0;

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
    let count = 1;
    for (let limit = 10; value >= limit; limit *= 10) count++;
    this.writeDigits(value, count);
  }

  /** The last `count` decimal digits of such an integer. */
  writeDigits(value: number, count: number): void {
    if (this.length > BUFFER_BYTES) this.flush();
    const { buffer, length: start } = this;
    let end = start + count;
    this.length = end;
    for (let rest = value >>> 0; end > start; rest = (rest / 10) >>> 0) buffer[--end] = ZERO + (rest % 10);
  }

  /** The last `count` hexadecimal digits of such an integer. */
  writeHexDigits(value: number, count: number): void {
    if (this.length > BUFFER_BYTES) this.flush();
    const { buffer, length: start } = this;
    let end = start + count;
    this.length = end;
    for (let rest = value; end > start; rest >>>= 4) buffer[--end] = HEX_DIGITS[rest & 15];
  }

  /** Starts a short cell of ASCII, and returns its place for `align`. */
  startCell(): number {
    if (this.length > BUFFER_BYTES - CELL_BYTES) this.flush();
    return this.length;
  }

  /** Pads the cell that began at `start`. Positive widths align right. */
  align(start: number, width: number): void {
    const { buffer, length: end } = this;
    const missing = Math.abs(width) - (end - start);
    if (missing <= 0) return;
    this.writeSpaces(missing);
    if (width < 0) return;
    for (let at = end - 1; at >= start; at--) {
      buffer[at + missing] = buffer[at];
      buffer[at] = SPACE;
    }
  }

  flush(): void {
    const bytes = this.buffer.subarray(0, this.length);
    this.length = 0;
    if (bytes.length > 0) this.sink(bytes);
  }

  /** These two write nothing if a character may need escaping. */
  private tryShort(text: string, escaping: Escaping): boolean {
    const { buffer } = this;
    const { isPlain } = escaping;
    const { length } = text;
    let at = this.length;
    for (let i = 0; i < length; i++) {
      const code = text.charCodeAt(i);
      if (code < 0x80 && isPlain[code] !== 0) buffer[at++] = code;
      else if (code < 0x800 || code >= 0xd800) return this.tryMedium(text, escaping);
      else {
        buffer[at++] = 0xe0 | (code >> 12);
        buffer[at++] = 0x80 | ((code >> 6) & 0x3f);
        buffer[at++] = 0x80 | (code & 0x3f);
      }
    }
    this.length = at;
    return true;
  }

  private tryMedium(text: string, escaping: Escaping): boolean {
    if (text.length > MEDIUM_TEXT) return false;
    const { buffer, length: start } = this;
    const { isPlain } = escaping;
    const end = start + this.nodeBuffer.write(text, start);
    let at = escaping === VERBATIM ? end : start;
    if (escaping === SHOWN) while (at + 4 <= end && isPrintable(this.view.getInt32(at, true))) at += 4;
    for (; at < end; at++) {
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
