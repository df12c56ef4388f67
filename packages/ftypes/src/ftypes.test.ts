import fc from "fast-check";
import { expect, test } from "vitest";
import {
  compareValues,
  decodeTextFile,
  decodeTime,
  escapeText,
  FIELD_TYPES,
  formatLabelValue,
  formatValue,
  parseValue,
  subtractTime,
} from "./index.ts";

const bytes = (length: number) =>
  fc.uint8Array({ minLength: length, maxLength: length, max: 3 }).map((some) => some.map((byte) => byte * 85));
const time = fc.record({ seconds: fc.nat(2 ** 31), nanoseconds: fc.nat(999_999_999) }, { noNullPrototype: true });

test.each([
  ["uint16", fc.nat(0xffff)],
  ["int32", fc.integer()],
  ["uint64", fc.bigInt(0n, 2n ** 64n - 1n)],
  ["boolean", fc.boolean()],
  ["ipv4", fc.nat(2 ** 32 - 1)],
  ["ipv6", bytes(16)],
  ["ether", bytes(6)],
  ["guid", bytes(16)],
  ["absoluteTime", time],
  ["relativeTime", time],
])("a %s parses back from its text", (type, values) => {
  fc.assert(
    fc.property(values, (value) => void expect(parseValue({ type }, formatValue({ type }, value))).toEqual(value)),
  );
});

test("no text makes a parser throw", () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...FIELD_TYPES),
      fc.string({ unit: fc.constantFrom(..."019af:.-'\\x ,T") }),
      (type, text) => parseValue({ type }, text) !== null,
    ),
    { numRuns: 1000 },
  );
});

test.each([
  [{ type: "uint8", names: { 1: "One" } }, 2, "Unknown (2)"],
  [{ type: "uint8", base: "hex", ranges: [[0, 9, "Low"]] }, 2, "Low (0x02)"],
  [{ type: "uint16", base: "dec-hex" }, 10, "10 (0x000a)"],
  [{ type: "uint8", unit: [" byte", " bytes"] }, 1, "1 byte"],
  [{ type: "bytes" }, new Uint8Array(0), "<MISSING>"],
  [{ type: "oid" }, Uint8Array.of(0x2b, 6, 0x81, 0), "1.3.6.128 (iso.3.6.128)"],
  [{ type: "double" }, 1e21, "1e+21"],
])("labels %j", (format, value, label) => {
  expect(formatLabelValue(format, value)).toBe(label);
});

test("times are exact", () => {
  expect(decodeTime(Uint8Array.of(0x83, 0xaa, 0x7e, 0x81, 0x80, 0, 0, 0), "ntp")).toEqual({
    seconds: 1,
    nanoseconds: 5e8,
  });
  const difference = subtractTime({ seconds: 1, nanoseconds: 0 }, { seconds: 2, nanoseconds: 1 });
  expect(formatValue({ type: "relativeTime" }, difference)).toBe("-1.000000001");
  expect(compareValues("relativeTime", difference, { seconds: -1, nanoseconds: 0 })).toBeLessThan(0);
});

test("escaped text holds no control character", () => {
  fc.assert(fc.property(fc.string({ unit: "binary" }), (text) => !/\p{Cc}/u.test(escapeText(text))));
});

test("a typed file reads the same in UTF-16 and with CRLF", () => {
  for (const encoding of ["utf8", "utf16le"])
    expect(decodeTextFile(Buffer.from("\ufeffé\r\nb", encoding))).toBe("é\nb");
});
