import { escapeText } from "@thresher/ftypes";

const XML_ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#x27;",
};
const NOT_PLAIN_XML = /[^ !#-&(-;=?-~]|&/;
const XML_SPECIAL = /[&<>"']|[^\t\n\r -~\xa0-\ufffd]/g;
const NOT_PLAIN_JSON = /[^ !#-;=-[\]-~]/;
const CONTROL = /[^\t\n -~\xa0-\uffff]/g;
const LINE_BREAKING = /[\b\f\n\r\t]/g;

export function escapeXml(text: string): string {
  if (!NOT_PLAIN_XML.test(text)) return text;
  return text.replace(XML_SPECIAL, (char) => XML_ENTITIES[char] ?? `\\x${char.charCodeAt(0).toString(16)}`);
}

const escapeFurther = (found: string) => (found === "</" ? "<\\/" : `\\u00${found.charCodeAt(0).toString(16)}`);

/** The inside of a JSON string. */
export function escapeJson(text: string): string {
  return NOT_PLAIN_JSON.test(text)
    ? JSON.stringify(text)
        .slice(1, -1)
        .replace(/<\/|[\x7f-\x9f]/g, escapeFurther)
    : text;
}

/** Writes out every control character but the tab and the line end, with which scripts lay out their labels. */
export function escapeControls(text: string): string {
  return text.replace(CONTROL, escapeText);
}

/** One way to make text safe, in the form that `Output.write` takes. */
export interface Escaping {
  /** By byte of UTF-8: 1 where it never changes. Beyond ASCII only the controls do, which start with 0xc2. */
  readonly isPlain: Uint8Array;
  escape(text: string): string;
}

function escaping(change: (text: string) => string, special: RegExp): Escaping {
  const isPlain = Uint8Array.from({ length: 256 }, (_, byte) =>
    Number(byte < 0x80 ? !special.test(String.fromCharCode(byte)) : byte !== 0xc2),
  );
  return { isPlain, escape: change };
}

export const VERBATIM: Escaping = { isPlain: new Uint8Array(256).fill(1), escape: (text) => text };
export const SHOWN: Escaping = escaping(escapeControls, /[^\n -~]/);
export const IN_JSON: Escaping = escaping(escapeJson, NOT_PLAIN_JSON);

/** Keeps a value on its line and in its cell. */
export function escapeCell(text: string): string {
  return text.replace(LINE_BREAKING, escapeText);
}
