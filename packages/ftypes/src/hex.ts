const DIGITS = "0123456789abcdef";

/** The two lower-case digits of each byte. */
const HEX_PAIRS: readonly string[] = Array.from({ length: 256 }, (_, byte) => DIGITS[byte >> 4] + DIGITS[byte & 15]);

/** From this length on, filling a buffer and decoding it once beats joining strings. */
const BULK_LENGTH = 32;
export const DIGIT_CODES: Uint8Array = Uint8Array.from(DIGITS, (digit) => digit.charCodeAt(0));
const decoder = new TextDecoder();

/** Bytes as hexadecimal digits, such as `00:2a`. */
export function formatHex(bytes: Uint8Array, separator = ""): string {
  const { length } = bytes;
  if (length === 0) return "";
  if (length >= BULK_LENGTH && separator.length <= 1 && separator < "\x80") return formatBulk(bytes, separator);
  let text = HEX_PAIRS[bytes[0]];
  for (let i = 1; i < length; i++) text += separator + HEX_PAIRS[bytes[i]];
  return text;
}

function formatBulk(bytes: Uint8Array, separator: string): string {
  const stride = 2 + separator.length;
  const codes = new Uint8Array(bytes.length * stride - separator.length);
  if (separator !== "") codes.fill(separator.charCodeAt(0));
  for (let i = 0, at = 0; i < bytes.length; i++, at += stride) {
    codes[at] = DIGIT_CODES[bytes[i] >> 4];
    codes[at + 1] = DIGIT_CODES[bytes[i] & 15];
  }
  return decoder.decode(codes);
}

/** A number with at least `digits` hexadecimal digits: `hex(42, 4)` is `0x002a`. */
export function hex(value: number | bigint, digits: number): string {
  if (typeof value === "bigint") {
    return `0x${(value < 0n ? BigInt.asUintN(64, value) : value).toString(16).padStart(digits, "0")}`;
  }
  const unsigned = value < 0 ? value >>> 0 : value;
  if (digits === 2 && unsigned <= 0xff) return `0x${HEX_PAIRS[unsigned | 0]}`;
  if (digits === 4 && unsigned <= 0xffff) return `0x${HEX_PAIRS[unsigned >> 8]}${HEX_PAIRS[unsigned & 255]}`;
  return `0x${unsigned.toString(16).padStart(digits, "0")}`;
}

/** Reads `0a:1b`, `0a-1b`, `a.1b`, `0a1b`, `0a1b.2c3d`, `:0a` or `0x0a`. */
export function parseBytes(text: string): Uint8Array | undefined {
  const groups = text.replace(/^(:|0x)/i, "").split(/[:.-]/);
  const bytes: number[] = [];
  for (const group of groups) {
    if (!/^[0-9a-f]+$/i.test(group) || (group.length > 1 && group.length % 2 === 1)) return undefined;
    for (let i = 0; i < group.length; i += 2) bytes.push(Number.parseInt(group.slice(i, i + 2), 16));
  }
  return Uint8Array.from(bytes);
}
