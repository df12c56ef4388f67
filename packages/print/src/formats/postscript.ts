import type { Pass } from "@thresher/epan";
import type { PrintOptions } from "../options.ts";
import { Output } from "../output.ts";
import type { Printer } from "../printer.ts";
import { textPrinter } from "./text.ts";

const PROLOGUE = `%!PS-Adobe-2.0
%%Creator: thresher
/top 760 def
/y top def
/Courier findfont 8 scalefont setfont
/printpagedecorations { 36 775 moveto title show } def
% Takes a depth and a string.
/putline {
  y 36 lt { printpagedecorations showpage /y top def } if
  exch 19.2 mul 36 add y moveto show
  /y y 10 sub def
} def
`;

const escapeString = (text: string) => text.replace(/[()\\]/g, "\\$&");

/** The text output, set on pages. */
export function postScriptPrinter(pass: Pass, output: Output, options: PrintOptions): Printer {
  const decoder = new TextDecoder();
  let lines = "";
  const plain = new Output((bytes) => {
    lines += decoder.decode(bytes);
  });
  const text = textPrinter(pass, plain, { ...options, terminal: false });
  const put = (line: string) => {
    const depth = options.details ? Math.max(0, line.search(/\S/)) >> 2 : 0;
    return `${depth} (${escapeString(line.slice(4 * depth))}) putline\n`;
  };
  return {
    begin: () => output.write(`${PROLOGUE}/title (${escapeString(options.captureName ?? "")}) def\n\n`),
    print(packet) {
      lines = "";
      text.print(packet);
      plain.flush();
      output.write(lines.split("\n").slice(0, -1).map(put).join(""));
    },
    end: () => output.write("\nprintpagedecorations\nshowpage\n\n%%EOF\n"),
  };
}
