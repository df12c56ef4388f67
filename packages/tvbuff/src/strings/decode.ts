/** The name of a character encoding. */
export type StringEncoding = "ascii" | "utf-8" | "utf-16be" | "utf-16le" | "iso-8859-1";

export function codeUnitSize(encoding: StringEncoding): number {
  return encoding === "utf-16be" || encoding === "utf-16le" ? 2 : 1;
}

export function decodeRange(buffer: Uint8Array, start: number, end: number, encoding: StringEncoding): string {
  if (encoding !== "ascii" && encoding !== "iso-8859-1") {
    return new TextDecoder(encoding, { ignoreBOM: true }).decode(buffer.subarray(start, end));
  }
  let text = "";
  for (let i = start; i < end; i++) {
    text += String.fromCharCode(buffer[i] > 0x7f && encoding === "ascii" ? 0xfffd : buffer[i]);
  }
  return text;
}

/** Decodes all of `bytes`. What the encoding does not allow becomes U+FFFD. */
export function decodeString(bytes: Uint8Array, encoding: StringEncoding): string {
  return decodeRange(bytes, 0, bytes.length, encoding);
}
