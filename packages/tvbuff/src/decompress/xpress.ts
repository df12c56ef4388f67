// Microsoft's three Xpress algorithms, from [MS-XCA].
import { Tvb } from "../tvb.ts";
import { CanonicalCode } from "./huffman.ts";
import { DecompressionError, type Sink } from "./sink.ts";

const MIN_MATCH = 3;
const HUFFMAN_TABLE_BYTES = 256;
const HUFFMAN_BLOCK_BYTES = 65_536;
const END_OF_DATA = 256;

class Input {
  at = 0;
  readonly tvb: Tvb;

  constructor(bytes: Uint8Array) {
    this.tvb = Tvb.of(bytes);
  }

  get left(): number {
    return this.tvb.capturedLength - this.at;
  }

  take(size: number): number {
    this.at += size;
    return this.tvb.uint(this.at - size, size, true);
  }

  /** A match length that did not fit its `base` bits: one more byte, or else two, or else four that hold it whole. */
  longLength(base: number): number {
    const byte = this.take(1);
    if (byte < 0xff) return base + byte;
    const length = this.take(2) || this.take(4);
    if (length < base) throw new DecompressionError("A match is too short for its form");
    return length;
  }
}

export function decodeLz77(bytes: Uint8Array, output: Sink): void {
  const input = new Input(bytes);
  let spareNibble = -1;
  while (input.left > 0) {
    const flags = input.take(4);
    for (let bit = 31; bit >= 0 && input.left > 0; bit--) {
      if (((flags >>> bit) & 1) === 0) {
        output.push(input.take(1));
        continue;
      }
      const match = input.take(2);
      let length = match & 7;
      if (length === 7) {
        // Two matches share one byte of length.
        const nibbles = spareNibble < 0 ? input.take(1) : spareNibble;
        spareNibble = spareNibble < 0 ? nibbles >> 4 : -1;
        length = (nibbles & 15) === 15 ? input.longLength(22) : 7 + (nibbles & 15);
      }
      output.repeat((match >> 3) + 1, length + MIN_MATCH);
    }
  }
}

export function decodeLz77Huffman(bytes: Uint8Array, output: Sink): void {
  const input = new Input(bytes);
  while (input.left > HUFFMAN_TABLE_BYTES) {
    const table = input.tvb.bytes(input.at, HUFFMAN_TABLE_BYTES);
    const code = new CanonicalCode([...table].flatMap((pair) => [pair & 15, pair >> 4]));
    input.at += HUFFMAN_TABLE_BYTES;
    // The reader stays 16 to 31 bits ahead, and long lengths are taken from where it then stands.
    let window = (input.take(2) << 16) | input.take(2);
    let spare = 16;
    const nextBit = () => {
      const bit = window >>> 31;
      window <<= 1;
      if (--spare < 0) {
        window |= input.take(2) << 1;
        spare = 15;
      }
      return bit;
    };
    for (const blockEnd = output.length + HUFFMAN_BLOCK_BYTES; output.length < blockEnd; ) {
      const symbol = code.decode(nextBit);
      if (symbol === END_OF_DATA && input.left === 0 && window === 0) return;
      if (symbol < END_OF_DATA) {
        output.push(symbol);
        continue;
      }
      const length = (symbol & 15) === 15 ? input.longLength(15) : symbol & 15;
      let distance = 1;
      for (let bits = (symbol >> 4) & 15; bits > 0; bits--) distance = 2 * distance + nextBit();
      output.repeat(distance, length + MIN_MATCH);
    }
  }
}

export function decodeLznt1(bytes: Uint8Array, output: Sink): void {
  const input = new Input(bytes);
  while (input.left >= 2) {
    const header = input.take(2);
    if (header === 0) return;
    const chunk = input.tvb.bytes(input.at, (header & 0xfff) + 1);
    input.at += chunk.length;
    if (header & 0x8000) decodeLznt1Chunk(new Input(chunk), output);
    else output.append(chunk);
  }
}

function decodeLznt1Chunk(input: Input, output: Sink): void {
  const start = output.length;
  while (input.left > 0) {
    const flags = input.take(1);
    for (let bit = 0; bit < 8 && input.left > 0; bit++) {
      if (((flags >> bit) & 1) === 0) {
        output.push(input.take(1));
        continue;
      }
      // The distance takes as many bits as the chunk's output so far needs.
      const lengthBits = 16 - Math.max(4, 32 - Math.clz32(output.length - start - 1));
      const match = input.take(2);
      output.repeat((match >> lengthBits) + 1, (match & ((1 << lengthBits) - 1)) + MIN_MATCH);
    }
  }
}
