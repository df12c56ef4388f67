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
const CONTROL = /[^\n -~\xa0-\uffff]/g;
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

/** Writes out every control character but the line end. */
export function escapeControls(text: string): string {
  return text.replace(CONTROL, escapeText);
}

/** One way to make text safe, in the form that `Output.write` takes. */
export interface Escaping {
  /** By ASCII code: 1 where the character never changes. Nor does any from U+00A0 to U+D7FF. */
  readonly isPlain: Uint8Array;
  escape(text: string): string;
}

function escaping(change: (text: string) => string, special: RegExp): Escaping {
  const isPlain = Uint8Array.from({ length: 128 }, (_, code) => Number(!special.test(String.fromCharCode(code))));
  return { isPlain, escape: change };
}

export const VERBATIM: Escaping = { isPlain: new Uint8Array(128).fill(1), escape: (text) => text };
export const SHOWN: Escaping = escaping(escapeControls, /[^\n -~]/);
export const IN_JSON: Escaping = escaping(escapeJson, NOT_PLAIN_JSON);

/** Keeps a value on its line and in its cell. */
export function escapeCell(text: string): string {
  return text.replace(LINE_BREAKING, escapeText);
}
