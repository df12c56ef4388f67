const BAD = "\ufffd";
const GSM_ESCAPE = 0x1b;

/** 3GPP TS 23.038 section 6.2.1. */
const GSM_ALPHABET =
  "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞ\ufffdÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà";
const GSM_EXTENSION: Readonly<Record<number, string>> = {
  10: "\f",
  20: "^",
  40: "{",
  41: "}",
  47: "\\",
  60: "[",
  61: "~",
  62: "]",
  64: "|",
  101: "€",
};

export function decodeGsm(codes: Uint8Array): string {
  let text = "";
  for (let i = 0; i < codes.length; i++)
    text += (codes[i] === GSM_ESCAPE ? GSM_EXTENSION[codes[++i]] : GSM_ALPHABET[codes[i]]) ?? BAD;
  return text;
}

/** Splits bytes into 7-bit codes. GSM packs them from each byte's low end. */
export function unpackSeptets(bytes: Uint8Array, lowFirst: boolean): Uint8Array {
  return Uint8Array.from({ length: Math.floor((8 * bytes.length) / 7) }, (_, index) => {
    const [at, skip] = [(7 * index) >> 3, (7 * index) & 7];
    const next = bytes[at + 1] ?? 0;
    return (lowFirst ? (bytes[at] | (next << 8)) >> skip : ((bytes[at] << 8) | next) >> (9 - skip)) & 0x7f;
  });
}

/** Two digits a byte, the low one first. A last high nibble of ones is filler. */
export function decodeDigits(bytes: Uint8Array, digits: string): string {
  const text = Array.from(bytes, (byte) => digits[byte & 15] + digits[byte >> 4]).join("");
  return bytes[bytes.length - 1] >> 4 === 15 ? text.slice(0, -1) : text;
}

/** The text of SIM cards, ETSI TS 102 221 annex A: GSM's alphabet, UCS-2, or a mix of GSM and one Unicode page. */
export function decodeSimText(bytes: Uint8Array, decodeUcs2: (bytes: Uint8Array) => string): string {
  const form = bytes[0];
  if (!(form >= 0x80)) return decodeGsm(bytes);
  if (form === 0x80) return decodeUcs2(bytes.subarray(1));
  const start = form === 0x81 ? 3 : 4;
  if (form > 0x82 || bytes.length < start) return BAD;
  const page = form === 0x81 ? bytes[2] << 7 : (bytes[2] << 8) | bytes[3];
  return Array.from(bytes.subarray(start, start + bytes[1]), (code) =>
    code < 0x80 ? GSM_ALPHABET[code] : String.fromCharCode(page + code - 0x80),
  ).join("");
}

/** ITU-T T.61, from 0xa0 up. The row of 0xc0 holds accents, which come before their letter. */
const T61_HIGH = [
  "\u00a0¡¢£$¥#§¤��«����",
  "°±²³×µ¶·÷��»¼½¾¿",
  "�\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0327\u0332\u030b\u0328\u030c",
  BAD.repeat(16),
  "ΩÆĐªĦ�ĲĿŁØŒºÞŦŊŉ",
  "ĸæđðħıĳŀłøœßþŧŋ�",
].join("");

export function decodeT61(bytes: Uint8Array): string {
  const text = Array.from(bytes, (byte) => (byte < 0xa0 ? String.fromCharCode(byte) : T61_HIGH[byte - 0xa0])).join("");
  return text.replace(/(\p{Mn})(.)/gsu, "$2$1").normalize();
}
