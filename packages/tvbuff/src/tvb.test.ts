import fc from "fast-check";
import { expect, test } from "vitest";
import {
  CapturedBoundsError,
  ContainedBoundsError,
  decodeString,
  FragmentBoundsError,
  MalformedError,
  ReportedBoundsError,
  Tvb,
} from "./index.ts";

const hex = (digits: string) => Uint8Array.from(Buffer.from(digits, "hex"));

test("each way to run off the end has its own error", () => {
  const tvb = Tvb.of(hex("01020304"), 6);
  expect(() => tvb.uint8(5)).toThrow(CapturedBoundsError);
  expect(() => tvb.uint8(6)).toThrow(ReportedBoundsError);
  expect(() => tvb.uint8(-1)).toThrow(ReportedBoundsError);
  expect(() => tvb.subset(2, 10).uint8(5)).toThrow(ContainedBoundsError);
  expect(() => tvb.asFragment().from(1).uint8(6)).toThrow(FragmentBoundsError);
});

test("numbers agree with DataView at any offset of a subset", () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 16 }), fc.nat(8), fc.boolean(), (bytes, at, little) => {
      const [view, tvb] = [new DataView(bytes.buffer), Tvb.of(bytes).from(at)];
      expect([tvb.uint(0, 2, little), tvb.int(0, 4, little), tvb.bigInt(0, 8, little), tvb.float64(0, little)]).toEqual(
        [
          view.getUint16(at, little),
          view.getInt32(at, little),
          view.getBigInt64(at, little),
          view.getFloat64(at, little),
        ],
      );
      expect([tvb.uint32(0), tvb.uint32le(0), tvb.int24(0)]).toEqual([
        view.getUint32(at),
        view.getUint32(at, true),
        view.getInt32(at) >> 8,
      ]);
    }),
  );
});

test("bit fields are slices of the binary digits", () => {
  fc.assert(
    fc.property(
      fc.uint8Array({ minLength: 10, maxLength: 10 }),
      fc.nat(15),
      fc.integer({ min: 1, max: 64 }),
      (bytes, at, count) => {
        const digits = Array.from(bytes, (byte) => byte.toString(2).padStart(8, "0")).join("");
        expect(Tvb.of(bytes).bigBits(at, count)).toBe(BigInt(`0b${digits.slice(at, at + count)}`));
      },
    ),
  );
});

test.each([
  ["protobuf", "9601", 150n],
  ["zigzag", "03", -2n],
  ["sdnv", "953c", 0xabcn],
  ["quic", "9d7f3e7d", 494_878_333n],
])("reads a %s varint", (encoding, digits, value) => {
  expect(Tvb.of(hex(digits)).varint(0, encoding)).toEqual({ value, size: digits.length / 2 });
});

test("a varint has at most ten bytes", () => {
  expect(() => Tvb.of(hex("ff".repeat(12))).varint(0)).toThrow(MalformedError);
});

test("composites, searches, lines and terminated strings", () => {
  const tvb = Tvb.composite([Tvb.of(Buffer.from("ab\r")), Tvb.of(Buffer.from("\ncd\0"))], "Joined");
  expect([tvb.lineEnd(0), tvb.find("cd"), tvb.indexOfAny("dc"), tvb.find("dc")]).toEqual([
    { length: 2, next: 4 },
    4,
    4,
    -1,
  ]);
  expect(tvb.stringz(4)).toEqual({ text: "cd", size: 3 });
  expect(Tvb.of(hex("410000010000")).stringz(0, "utf-16le")).toEqual({ text: "AĀ", size: 6 });
  expect(Tvb.of(hex("e8329bfd06")).septets(7, 4, "gsm")).toBe("ello");
});

const TEXTS = [
  ["ascii", "41ff", "A\ufffd"],
  ["utf-8", "c3a9", "é"],
  ["utf-16", "fffe4100", "A"],
  ["ucs-2be", "0041d83dde00", "A\ufffd\ufffd"],
  ["utf-32be", "0001f600", "😀"],
  ["iso-8859-1", "80e9", "\x80é"],
  ["iso-8859-2", "b1", "ą"],
  ["iso-8859-16", "aa", "Ș"],
  ["iso-646", "4124", "A\ufffd"],
  ["windows-1251", "c0", "А"],
  ["windows-1252", "80", "€"],
  ["cp437", "9b", "¢"],
  ["cp866", "80", "А"],
  ["macintosh", "80", "Ä"],
  ["ebcdic", "c8c9", "HI"],
  ["ebcdic-cp500", "4a", "["],
  ["gb18030", "d6d0", "中"],
  ["euc-kr", "b0a1", "가"],
  ["t61", "c265", "é"],
  ["ascii-7bit", "91a4", "Hi"],
  ["gsm-7bit", "e8329bfd06", "hello"],
  ["gsm-7bit-unpacked", "001b65", "@€"],
  ["etsi-ts-102-221", "8102135395", "Sক"],
  ["bcd", "21f3", "123"],
  ["keypad-abc", "ba", "*#"],
];

test.each(TEXTS)("decodes %s", (encoding, digits, text) => {
  expect(decodeString(hex(digits), encoding)).toBe(text);
});

test("any bytes decode to well-formed text in any encoding", () => {
  fc.assert(
    fc.property(
      fc.uint8Array(),
      fc.constantFrom(...TEXTS),
      (bytes, [encoding]) => encoding.startsWith("etsi") || decodeString(bytes, encoding).isWellFormed(),
    ),
    { numRuns: 500 },
  );
});
