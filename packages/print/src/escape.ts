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

/** Keeps a value on its line and in its cell. */
export function escapeCell(text: string): string {
  return text.replace(LINE_BREAKING, escapeText);
}
