import { formatHex } from "@thresher/ftypes";
import { checkSize } from "../../stdlib/strings.ts";
import { ENCODING_CONSTANTS as E } from "../../tables/globals.ts";

const PAIR = /[\da-f]{2}/iy;
const SEPARATORS = [
  [E.ENC_SEP_COLON, ":"],
  [E.ENC_SEP_DASH, "-"],
  [E.ENC_SEP_DOT, "."],
  [E.ENC_SEP_SPACE, " "],
] as const;

/** Reads pairs of digits, with any separators between them, up to the first other text. */
export function readHex(text: string, separator: string): { bytes: Uint8Array; end: number } {
  const bytes: number[] = [];
  let end = 0;
  for (let at = 0; ; ) {
    PAIR.lastIndex = at;
    if (PAIR.test(text)) {
      bytes.push(Number.parseInt(text.slice(at, at + 2), 16));
      at = end = at + 2;
    } else if (separator !== "" && text.startsWith(separator, at)) at += separator.length;
    else return { bytes: Uint8Array.from(bytes), end };
  }
}

/** As `readHex`, with whichever of the encoding's `ENC_SEP_` separators comes first. */
export function readEncodedHex(text: string, encoding: number): { bytes: Uint8Array; end: number } | undefined {
  const blanks = text.length - text.trimStart().length;
  const separator = SEPARATORS.find(([flag, char]) => encoding & flag && text[blanks + 2] === char)?.[1] ?? "";
  const { bytes, end } = readHex(text.slice(blanks), separator);
  return bytes.length > 0 ? { bytes, end: blanks + end } : undefined;
}

export function writeHex(bytes: Uint8Array, isLowerCase: boolean, separator: string): string {
  checkSize(bytes.length * (2 + separator.length));
  const digits = formatHex(bytes, separator === "" ? "" : " ");
  return (isLowerCase ? digits : digits.toUpperCase()).replaceAll(" ", () => separator);
}

/** Bytes as `tostring` shows a Tvb or a range: no more than a label would. */
export function abbreviatedHex(bytes: Uint8Array): string {
  return bytes.length > 36 ? `${formatHex(bytes.subarray(0, 36))}\xe2\x80\xa6` : formatHex(bytes);
}
