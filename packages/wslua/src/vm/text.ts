import { escapeText } from "@thresher/ftypes";

// A Lua string is bytes. On this side it is a JavaScript string with one character for each byte.

const NOT_ASCII = /[^\0-\x7f]/;
const NOT_PLAIN = /[^ -~]/;

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

export function bytesOf(luaString: string): Buffer {
  return Buffer.from(luaString, "latin1");
}

export function stringOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
}

/** Text as a Lua string, in UTF-8. */
export function encode(text: string): string {
  return isAscii(text) ? text : stringOf(Buffer.from(text));
}

export function decode(luaString: string): string {
  return isAscii(luaString) ? luaString : bytesOf(luaString).toString();
}

/** As `decode`, but it ends at a NUL, as the C strings do that Wireshark makes of it. */
export function decodeToNul(luaString: string): string {
  const end = luaString.indexOf("\0");
  return decode(end < 0 ? luaString : luaString.slice(0, end));
}

/** For a label or a column. Scripts lay text out with tabs and line ends; other control characters are escaped. */
export function displayText(luaString: string): string {
  return NOT_PLAIN.test(luaString) ? decodeToNul(luaString).replace(/(?:[^\t\n\r]|\r(?!\n))+/g, escapeText) : luaString;
}
