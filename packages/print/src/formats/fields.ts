import type { Pass } from "@thresher/epan";
import { typeInfo } from "@thresher/ftypes";
import { escapeCell, escapeControls } from "../escape.ts";
import type { FieldOptions, PrintOptions } from "../options.ts";
import type { Printer } from "../printer.ts";
import { type Selected, selectFields } from "../selection.ts";

/** What a spreadsheet takes for the start of a formula. */
const FORMULA = /^(?:\s*[=+\-@]|[\t\r])/;

interface Dialect {
  readonly separator: string;
  readonly header: boolean;
  /** Makes one of a string field's values safe. */
  value(text: string): string;
  cell(text: string, isText: boolean): string;
}

function tablePrinter(selected: readonly Selected[], options: FieldOptions, dialect: Dialect): Printer {
  const { aggregator = ",", occurrence = "all" } = options;
  const cells = selected.map(({ items, text, format }) => ({
    items,
    text,
    isText: typeInfo(format.type).kind === "string",
  }));
  return {
    begin: () =>
      (options.bom ? "\ufeff" : "") +
      (dialect.header ? `${selected.map(({ name }) => name).join(dialect.separator)}\n` : ""),
    end: () => "",
    print(packet) {
      let line = "";
      for (let column = 0; column < cells.length; column++) {
        const { items, text, isText } = cells[column];
        const found = items(packet);
        if (column > 0) line += dialect.separator;
        if (found.length === 0) continue;
        const first = occurrence === "last" ? found.length - 1 : 0;
        const end = occurrence === "first" ? 1 : found.length;
        let cell = "";
        for (let i = first; i < end; i++) {
          if (i > first) cell += aggregator;
          cell += isText ? dialect.value(text(found[i])) : text(found[i]);
        }
        line += dialect.cell(cell, isText);
      }
      return `${line}\n`;
    },
  };
}

/** `-T fields`. */
export function fieldsPrinter(pass: Pass, options: PrintOptions): Printer {
  const { fieldOptions = {}, terminal } = options;
  const { separator = "\t", header = false, quote } = fieldOptions;
  return tablePrinter(selectFields(pass, options), fieldOptions, {
    separator,
    header,
    value: terminal ? (text) => escapeControls(escapeCell(text)) : escapeCell,
    cell: quote ? (text) => quote + text + quote : (text) => text,
  });
}

/** RFC 4180, with a header. Text that a spreadsheet would run gets an apostrophe before it. */
export function csvPrinter(pass: Pass, options: PrintOptions): Printer {
  const { fieldOptions = {}, terminal } = options;
  const { separator = ",", header = true } = fieldOptions;
  return tablePrinter(selectFields(pass, options), fieldOptions, {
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
