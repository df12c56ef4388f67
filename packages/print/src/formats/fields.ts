import type { Pass } from "@thresher/epan";
import { typeInfo } from "@thresher/ftypes";
import { escapeCell, escapeControls } from "../escape.ts";
import type { FieldOptions, PrintOptions } from "../options.ts";
import type { Output } from "../output.ts";
import { NOTHING, type Printer } from "../printer.ts";
import { type Occurrence, type Selected, selectFields } from "../selection.ts";
import { tryWriteNumber } from "../values.ts";

const LF = 0x0a;
/** What a spreadsheet takes for the start of a formula. */
const FORMULA = /^(?:\s*[=+\-@]|[\t\r])/;

interface Dialect {
  readonly separator: string;
  readonly header: boolean;
  /** Makes one of a string field's values safe. */
  value(text: string): string;
  /** Quotes a cell's values, once they are joined. */
  readonly cell: ((text: string, isText: boolean) => string) | undefined;
}

function tablePrinter(selected: readonly Selected[], output: Output, options: FieldOptions, dialect: Dialect): Printer {
  const { aggregator = ",", occurrence = "all" } = options;
  const { separator, header, cell } = dialect;
  const columns = selected.map(({ items, text, format }) => {
    const isText = typeInfo(format.type).kind === "string";
    return { items, isText, text: isText ? (item: Occurrence) => dialect.value(text(item)) : text };
  });

  function writeCell({ text, isText }: (typeof columns)[number], all: readonly Occurrence[]): void {
    const found = occurrence === "all" ? all : occurrence === "first" ? all.slice(0, 1) : all.slice(-1);
    if (cell) output.write(cell(found.map(text).join(aggregator), isText));
    else {
      for (let i = 0; i < found.length; i++) {
        const { field, value } = found[i];
        if (i > 0) output.write(aggregator);
        if (field === undefined || !tryWriteNumber(output, field, value)) output.write(text(found[i]));
      }
    }
  }

  return {
    begin() {
      if (options.bom) output.write("\ufeff");
      if (header) output.write(`${selected.map(({ name }) => name).join(separator)}\n`);
    },
    end: NOTHING,
    print(packet) {
      for (let i = 0; i < columns.length; i++) {
        const found = columns[i].items(packet);
        if (i > 0) output.write(separator);
        if (found.length > 0) writeCell(columns[i], found);
      }
      output.writeByte(LF);
    },
  };
}

/** `-T fields`. */
export function fieldsPrinter(pass: Pass, output: Output, options: PrintOptions): Printer {
  const { fieldOptions = {}, terminal } = options;
  const { separator = "\t", header = false, quote } = fieldOptions;
  return tablePrinter(selectFields(pass, options), output, fieldOptions, {
    separator,
    header,
    value: terminal ? (text) => escapeControls(escapeCell(text)) : escapeCell,
    cell: quote ? (text) => quote + text + quote : undefined,
  });
}

/** RFC 4180, with a header. Text that a spreadsheet would run gets an apostrophe before it. */
export function csvPrinter(pass: Pass, output: Output, options: PrintOptions): Printer {
  const { fieldOptions = {}, terminal } = options;
  const { separator = ",", header = true } = fieldOptions;
  return tablePrinter(selectFields(pass, options), output, fieldOptions, {
    separator,
    header,
    value: terminal ? escapeControls : (text) => text,
    cell(text, isText) {
      const isPlainNumber = !isText && /^-?[\d.]+(e[-+]\d+)?$/.test(text);
      const safe = FORMULA.test(text) && !isPlainNumber ? `'${text}` : text;
      return /["\r\n;\t,]/.test(safe) || safe.includes(separator) ? `"${safe.replaceAll('"', '""')}"` : safe;
    },
  });
}
