import { brotliDecompressSync, constants, gunzipSync, inflateRawSync, inflateSync } from "node:zlib";
import { decodeHpackHuffman } from "./hpack.ts";
import { DecompressionError, Sink, tooLarge } from "./sink.ts";
import { decodeSnappy } from "./snappy.ts";
import { decodeLz77, decodeLz77Huffman, decodeLznt1 } from "./xpress.ts";
import { ZstdDecoder } from "./zstd.ts";

export { DecompressionError, ZstdDecoder };

export const MAX_DECOMPRESSED_BYTES = 64 * 1024 * 1024;

/** The window is twice what RFC 9659 allows in HTTP. */
const ZSTD_LIMITS = { windowBytes: 16 * 1024 * 1024, movedBytes: 2 ** 32 };

type Decoder = (input: Uint8Array, limit: number) => Uint8Array;

/** Data that stops early gives what there is of it, since captures are often cut. */
const zlibOptions = (limit: number) => ({ maxOutputLength: limit, finishFlush: constants.Z_SYNC_FLUSH });

function intoSink(decode: (input: Uint8Array, output: Sink) => void): Decoder {
  return (input, limit) => {
    const output = new Sink(limit);
    decode(input, output);
    return output.bytes();
  };
}

/** Senders confuse gzip, zlib and raw deflate, so the bytes decide. */
const inflate: Decoder = (input, limit) => {
  if (input[0] === 0x1f && input[1] === 0x8b) return gunzipSync(input, zlibOptions(limit));
  const hasZlibHeader = (input[0] & 0x8f) === 8 && ((input[0] << 8) | input[1]) % 31 === 0;
  return (hasZlibHeader ? inflateSync : inflateRawSync)(input, zlibOptions(limit));
};

const DECODERS = {
  gzip: inflate,
  zlib: inflate,
  deflate: inflate,
  brotli: (input, limit) => brotliDecompressSync(input, { maxOutputLength: limit }),
  zstd: intoSink((input, output) => new ZstdDecoder((chunk) => output.append(chunk), ZSTD_LIMITS).push(input, true)),
  snappy: intoSink(decodeSnappy),
  lz77: intoSink(decodeLz77),
  "lz77-huffman": intoSink(decodeLz77Huffman),
  lznt1: intoSink(decodeLznt1),
  "hpack-huffman": intoSink(decodeHpackHuffman),
  base64: intoSink((input, output) => output.append(Buffer.from(Buffer.from(input).toString("latin1"), "base64"))),
} satisfies Record<string, Decoder>;

export type Codec = keyof typeof DECODERS;

/** Throws a `DecompressionError` if the input is damaged, or would give more than `limit` bytes. */
export function decompress(codec: Codec, input: Uint8Array, limit: number = MAX_DECOMPRESSED_BYTES): Uint8Array {
  try {
    const output = DECODERS[codec](input, limit);
    return new Uint8Array(output.buffer, output.byteOffset, output.length);
  } catch (error) {
    if (error instanceof DecompressionError) throw error;
    const { code, message } = error as { code?: string; message: string };
    throw code === "ERR_BUFFER_TOO_LARGE" ? tooLarge(limit) : new DecompressionError(`Bad ${codec} data: ${message}`);
  }
}

/** As `decompress`, but gives `undefined` in place of throwing. */
export function tryDecompress(codec: Codec, input: Uint8Array, limit?: number): Uint8Array | undefined {
  try {
    return decompress(codec, input, limit);
  } catch {
    return undefined;
  }
}
