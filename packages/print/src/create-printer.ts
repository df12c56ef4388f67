import { type Pass, SettingError } from "@thresher/epan";
import { ekPrinter } from "./formats/ek.ts";
import { csvPrinter, fieldsPrinter } from "./formats/fields.ts";
import { jsonPrinter } from "./formats/json.ts";
import { ndjsonPrinter } from "./formats/ndjson.ts";
import { postScriptPrinter } from "./formats/postscript.ts";
import { textPrinter } from "./formats/text.ts";
import { pdmlPrinter, psmlPrinter } from "./formats/xml.ts";
import type { PrintOptions, TextFormat } from "./options.ts";
import type { Output } from "./output.ts";
import type { Printer } from "./printer.ts";

const PRINTERS: Readonly<Record<TextFormat, (pass: Pass, output: Output, options: PrintOptions) => Printer>> = {
  text: textPrinter,
  tabs: textPrinter,
  ps: postScriptPrinter,
  fields: fieldsPrinter,
  csv: csvPrinter,
  ndjson: ndjsonPrinter,
  json: jsonPrinter,
  jsonraw: jsonPrinter,
  ek: ekPrinter,
  pdml: pdmlPrinter,
  psml: psmlPrinter,
};

/** Make it before the pass dissects its first frame. Throws a `SettingError` for an unknown format, field or column. */
export function createPrinter(pass: Pass, output: Output, options: PrintOptions = {}): Printer {
  const { format = "text" } = options;
  if (!Object.hasOwn(PRINTERS, format)) throw new SettingError(`There is no output format ${JSON.stringify(format)}.`);
  return PRINTERS[format](pass, output, options);
}
