import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DecompressionError, decompress, tryDecompress } from "./index.ts";

const hex = (digits: string) => Uint8Array.from(Buffer.from(digits, "hex"));

/** "a", a match of five at distance one, and the end. Their codes are 0, 11 and 10. */
function huffmanBlock() {
  const table = new Uint8Array(256);
  table[97 >> 1] = 0x10;
  table[256 >> 1] = 0x02;
  table[258 >> 1] = 0x02;
  return `${Buffer.from(table).toString("hex")}00700000`;
}

const VECTORS = [
  ["zstd", "28b52ffd2006330000" + "61", "aaaaaa"],
  ["snappy", "0600610501", "aaaaaa"],
  ["lz77", "ffffff1f61626317000fff2601", "abc".repeat(100)],
  ["lz77-huffman", huffmanBlock(), "aaaaaa"],
  ["lznt1", "03b002610200", "aaaaaa"],
  ["hpack-huffman", "f1e3c2e5f23a6ba0ab90f4ff", "www.example.com"],
  ["base64", Buffer.from("aGk=").toString("hex"), "hi"],
];

test.each(VECTORS)("decompresses %s, and stops at the limit", (codec, digits, text) => {
  expect(Buffer.from(decompress(codec, hex(digits))).toString()).toBe(text);
  expect(() => decompress(codec, hex(digits), text.length - 1)).toThrow(DecompressionError);
});

test.each([
  ["gzip", gzipSync],
  ["zlib", deflateSync],
  ["deflate", deflateRawSync],
  ["brotli", brotliCompressSync],
])("undoes %s, and refuses a bomb", (codec, compress) => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => void expect(decompress(codec, compress(bytes))).toEqual(bytes)),
    { numRuns: 20 },
  );
  expect(() => decompress(codec, compress(new Uint8Array(1e5)), 1000)).toThrow("exceeds 1000 bytes");
});

test("damaged input gives nothing, or output within the limit", () => {
  fc.assert(
    fc.property(fc.constantFrom(...VECTORS), fc.nat(), fc.nat(255), ([codec, digits], at, byte) => {
      const input = hex(digits).with(at % (digits.length / 2), byte);
      return (tryDecompress(codec, input, 500)?.length ?? 0) <= 500;
    }),
    { numRuns: 500 },
  );
});

test("a zstd header that asks for a huge window is refused, in any frame", () => {
  const [empty, huge] = ["28b52ffd2000010000", "28b52ffd0098010000"];
  expect(decompress("zstd", Buffer.from(empty + empty, "hex"))).toHaveLength(0);
  for (const text of [huge, empty + huge]) expect(() => decompress("zstd", Buffer.from(text, "hex"))).toThrow(/window/);
});

test("a snappy literal whose length has its top bit set is refused", () => {
  expect(() => decompress("snappy", Buffer.from("02fcfaffffff00", "hex"))).toThrow(/snappy/);
});
