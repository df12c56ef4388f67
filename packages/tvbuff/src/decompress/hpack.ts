import { CanonicalCode } from "./huffman.ts";
import { DecompressionError, type Sink } from "./sink.ts";

/** The lengths of the codes in RFC 7541 appendix B. The code is canonical, so they define it. */
const CODE_LENGTHS = [
  13, 23, 28, 28, 28, 28, 28, 28, 28, 24, 30, 28, 28, 30, 28, 28, 28, 28, 28, 28, 28, 28, 30, 28, 28, 28, 28, 28, 28,
  28, 28, 28, 6, 10, 10, 12, 13, 6, 8, 11, 10, 10, 8, 11, 8, 6, 6, 6, 5, 5, 5, 6, 6, 6, 6, 6, 6, 6, 7, 8, 15, 6, 12, 10,
  13, 6, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 8, 7, 8, 13, 19, 13, 14, 6, 15, 5, 6, 5, 6,
  5, 6, 6, 6, 5, 7, 7, 6, 6, 6, 5, 6, 7, 6, 5, 5, 6, 7, 7, 7, 7, 7, 15, 11, 14, 13, 28, 20, 22, 20, 20, 22, 22, 22, 23,
  22, 23, 23, 23, 23, 23, 24, 23, 24, 24, 22, 23, 24, 23, 23, 23, 23, 21, 22, 23, 22, 23, 23, 24, 22, 21, 20, 22, 22,
  23, 23, 21, 23, 22, 22, 24, 21, 22, 23, 23, 21, 21, 22, 21, 23, 22, 23, 23, 20, 22, 22, 22, 23, 22, 22, 23, 26, 26,
  20, 19, 22, 23, 22, 25, 26, 26, 26, 27, 27, 26, 24, 25, 19, 21, 26, 27, 27, 26, 27, 24, 21, 21, 26, 26, 28, 27, 27,
  27, 20, 24, 20, 21, 22, 21, 21, 23, 22, 22, 25, 25, 24, 24, 26, 23, 26, 27, 26, 26, 27, 27, 27, 27, 27, 28, 27, 27,
  27, 27, 27, 26, 30,
];
const END_OF_STRING = 256;

let code: CanonicalCode | undefined;

export function decodeHpackHuffman(input: Uint8Array, output: Sink): void {
  code ??= new CanonicalCode(CODE_LENGTHS);
  const total = 8 * input.length;
  for (let bit = 0; bit < total; ) {
    // Up to seven ones pad the last byte.
    const padding = total - bit < 8 ? (1 << (total - bit)) - 1 : -1;
    if ((input[input.length - 1] & padding) === padding) return;
    const symbol = code.decode(() => (bit < total ? (input[bit >> 3] >> (7 - (bit++ & 7))) & 1 : Number.NaN));
    if (symbol === END_OF_STRING) throw new DecompressionError("The end-of-string code is not allowed");
    output.push(symbol);
  }
}
