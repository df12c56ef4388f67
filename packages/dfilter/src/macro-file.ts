import { decodeText } from "./bytes.ts";
import { FilterError } from "./errors.ts";
import { unescapeQuoted } from "./syntax/quoted.ts";

const QUOTED = String.raw`"((?:[^"\\]|\\.)*)"`;
/** `"name","body"` in `dfilter_macros`, and `"name" body` in the newer `dmacros`. */
const ENTRY = new RegExp(String.raw`^"(\w+)"\s*(?:,\s*${QUOTED}|\s([^,\s].*))$`);

/** Reads Wireshark's macro files. `onBadLine` gets the number of each line that is no macro. */
export function parseMacroFile(text: string, onBadLine?: (lineNumber: number) => void): Map<string, string> {
  const macros = new Map<string, string>();
  for (const [index, untrimmed] of text.split(/\r\n?|\n/).entries()) {
    const line = untrimmed.trim();
    if (line === "" || line.startsWith("#")) continue;
    const [, name, quoted, bare] = ENTRY.exec(line) ?? [];
    const body = quoted === undefined ? bare : unescaped(quoted);
    if (body === undefined) onBadLine?.(index + 1);
    else macros.set(name, body);
  }
  return macros;
}

function unescaped(quoted: string): string | undefined {
  try {
    return decodeText(unescapeQuoted(quoted, 0));
  } catch (error) {
    if (error instanceof FilterError) return undefined;
    throw error;
  }
}
