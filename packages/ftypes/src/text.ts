const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  "\x07": "\\a",
  "\b": "\\b",
  "\f": "\\f",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\v": "\\v",
};
const NOT_PLAIN_ASCII = /[^ -~]/;
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Cn}]/gu;

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  if (code < 0x80) return NAMED_ESCAPES[character] ?? `\\${code.toString(8).padStart(3, "0")}`;
  const digits = code.toString(16).toUpperCase();
  return code > 0xffff ? `\\U${digits.padStart(8, "0")}` : `\\u${digits.padStart(4, "0")}`;
}

/** Makes text safe to show: control and invisible characters become C escapes such as `\n`, `\033` and `\u200B`. */
export function escapeText(text: string): string {
  const first = text.search(NOT_PLAIN_ASCII);
  if (first < 0) return text;
  // Most often it is a line of a text protocol, and only its end needs escaping.
  if (first === text.length - 2 && text.endsWith("\r\n")) return `${text.slice(0, first)}\\r\\n`;
  if (first === text.length - 1 && text.endsWith("\n")) return `${text.slice(0, first)}\\n`;
  return text.replace(UNPRINTABLE, escapeCharacter);
}

/** As `escapeText`, but each tab and line end becomes a space. */
export function escapeTextToSpaces(text: string): string {
  return escapeText(text.replace(/[\t-\r]/g, " "));
}

/** A C character constant. */
export function formatCharacter(code: number, radix: 8 | 16): string {
  const character = String.fromCharCode(code);
  if (character === "'" || character === "\\") return `'\\${character}'`;
  if (code >= 0x20 && code < 0x7f) return `'${character}'`;
  if (code === 0) return "'\\0'";
  const numeric = radix === 8 ? code.toString(8).padStart(3, "0") : `x${code.toString(16).padStart(2, "0")}`;
  return `'${NAMED_ESCAPES[character] ?? `\\${numeric}`}'`;
}

/** The code of a C character constant such as `'a'`, `'\n'`, `'\x41'` or `'\101'`. */
export function parseCharacter(text: string): number | undefined {
  const match = /^'(?:([^'\\])|\\(['"\\?])|\\([0-7]{1,3})|\\x([0-9a-fA-F]{1,2})|(\\[a-z]))'$/.exec(text);
  if (match === null) return undefined;
  const [, plain, quoted, octal, hexadecimal, named] = match;
  if (octal !== undefined) return Number.parseInt(octal, 8);
  if (hexadecimal !== undefined) return Number.parseInt(hexadecimal, 16);
  return (plain ?? quoted ?? Object.keys(NAMED_ESCAPES).find((key) => NAMED_ESCAPES[key] === named))?.charCodeAt(0);
}
