import { CODE_PAGES } from "./code-pages.ts";
import { decodeDigits, decodeGsm, decodeSimText, decodeT61, unpackSeptets } from "./telephony.ts";

const BAD = "\ufffd";
/** Below this length, listing the characters beats a call into the runtime. */
const SHORT = 64;

const byTable = (table: string) => (bytes: Uint8Array) => {
  const first = 256 - table.length;
  return Array.from(bytes, (byte) => (byte < first ? String.fromCharCode(byte) : table[byte - first])).join("");
};
const invariant = (text: string) => text.replace(/[#$@[\\\]^`{|}~]/g, BAD);

const decoders = new Map<string, InstanceType<typeof TextDecoder>>();

function standard(label: string, bytes: Uint8Array): string {
  let decoder = decoders.get(label);
  if (decoder === undefined) {
    decoder = new TextDecoder(label, { ignoreBOM: true });
    decoders.set(label, decoder);
  }
  return decoder.decode(bytes);
}

function decodeUcs2(bytes: Uint8Array, littleEndian: boolean): string {
  return standard(littleEndian ? "utf-16le" : "utf-16be", bytes).replace(/[\ud800-\udfff]/g, BAD);
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 0; at < bytes.length; at += 4) {
    const code = at + 4 <= bytes.length ? view.getUint32(at, littleEndian) : 0xd800;
    text += code > 0x10ffff || code >> 11 === 0x1b ? BAD : String.fromCodePoint(code);
  }
  return text;
}

/** A byte order mark decides, and is dropped. Without one the text is big-endian. */
const marked = (decode: (bytes: Uint8Array, littleEndian: boolean) => string) => (bytes: Uint8Array) =>
  decode(bytes, bytes[0] === 0xff && bytes[1] === 0xfe).replace(/^\ufeff/, "");

const OWN = {
  "iso-8859-1": byTable(""),
  "iso-646": (bytes) => invariant(decodeAscii(bytes, 0, bytes.length)),
  /** The characters that all EBCDIC code pages share. */
  ebcdic: (bytes) => invariant(byTable(CODE_PAGES["ebcdic-cp037"].join(""))(bytes)).replace(/[\xa0-\xff!]/g, BAD),
  "utf-16": marked((bytes, littleEndian) => standard(littleEndian ? "utf-16le" : "utf-16be", bytes)),
  "ucs-2be": (bytes) => decodeUcs2(bytes, false),
  "ucs-2le": (bytes) => decodeUcs2(bytes, true),
  "utf-32": marked(decodeUtf32),
  "utf-32be": (bytes) => decodeUtf32(bytes, false),
  "utf-32le": (bytes) => decodeUtf32(bytes, true),
  "ascii-7bit": (bytes) => byTable("")(unpackSeptets(bytes, false)),
  "gsm-7bit": (bytes) => decodeGsm(unpackSeptets(bytes, true)),
  "gsm-7bit-unpacked": decodeGsm,
  "etsi-ts-102-221": (bytes) => decodeSimText(bytes, (rest) => decodeUcs2(rest, false)),
  t61: decodeT61,
  bcd: (bytes) => decodeDigits(bytes, "0123456789??????"),
  "keypad-abc": (bytes) => decodeDigits(bytes, "0123456789*#abc?"),
  "keypad-bc": (bytes) => decodeDigits(bytes, "0123456789?BC*#?"),
  "dect-4bit": (bytes) => decodeDigits(bytes, "0123456789? ????"),
} satisfies Record<string, (bytes: Uint8Array) => string>;

type Standard =
  | "utf-8"
  | "utf-16be"
  | "utf-16le"
  | `iso-8859-${2 | 3 | 4 | 5 | 6 | 7 | 8 | 10 | 13 | 14 | 15}`
  | "windows-1250"
  | "windows-1251"
  | "macintosh"
  | "cp866"
  | "gb18030"
  | "euc-kr";

/** The name of a character encoding. */
export type StringEncoding = "ascii" | Standard | keyof typeof OWN | keyof typeof CODE_PAGES;

export function codeUnitSize(encoding: StringEncoding): number {
  return encoding.startsWith("utf-32") ? 4 : encoding.startsWith("utf-16") || encoding.startsWith("ucs-2") ? 2 : 1;
}

function decodeAscii(buffer: Uint8Array, start: number, end: number): string {
  if (end - start < SHORT) {
    const codes: number[] = new Array(end - start);
    for (let i = start; i < end; i++) codes[i - start] = buffer[i] > 0x7f ? 0xfffd : buffer[i];
    return String.fromCharCode(...codes);
  }
  const bytes = buffer.subarray(start, end);
  const text = standard("utf-8", bytes);
  // Each byte that is left alone in UTF-8 is replaced just as here, and 0xff never joins another.
  return text.length === bytes.length
    ? text
    : standard(
        "utf-8",
        bytes.map((byte) => (byte > 0x7f ? 0xff : byte)),
      );
}

function isAscii(buffer: Uint8Array, start: number, end: number): boolean {
  for (let i = start; i < end; i++) if (buffer[i] > 0x7f) return false;
  return true;
}

export function decodeRange(buffer: Uint8Array, start: number, end: number, encoding: StringEncoding): string {
  if (encoding === "ascii") return decodeAscii(buffer, start, end);
  if (encoding === "utf-8" && end - start < SHORT && isAscii(buffer, start, end))
    return decodeAscii(buffer, start, end);
  const bytes = buffer.subarray(start, end);
  if (encoding in OWN) return OWN[encoding as keyof typeof OWN](bytes);
  if (encoding in CODE_PAGES) return byTable(CODE_PAGES[encoding as keyof typeof CODE_PAGES].join(""))(bytes);
  return standard(encoding, bytes);
}

/** Decodes all of `bytes`. What the encoding does not allow becomes U+FFFD. */
export function decodeString(bytes: Uint8Array, encoding: StringEncoding): string {
  return decodeRange(bytes, 0, bytes.length, encoding);
}
