import type { Pass } from "@thresher/epan";
import { calendarTime, formatFraction, formatRelativeTime, type Time, typeInfo, type Value } from "@thresher/ftypes";
import { escapeJson } from "../escape.ts";
import type { PrintOptions } from "../options.ts";
import type { Output } from "../output.ts";
import { NOTHING, type Printer } from "../printer.ts";
import { type Selected, selectFields } from "../selection.ts";

export function isoTime({ seconds, nanoseconds }: Time): string {
  const calendar = calendarTime(seconds, false);
  return calendar ? `${calendar.date}T${calendar.clock}${formatFraction(nanoseconds, 9)}Z` : "Not representable";
}

function jsonValue(selected: Selected, item: { readonly value: Value }): string {
  const { value } = item;
  const { type } = selected.format;
  if (value === null) return "true";
  if (typeof value === "boolean" || typeof value === "bigint") return `${value}`;
  if (type === "relativeTime") return formatRelativeTime(value as Time);
  if (type === "absoluteTime") return `"${isoTime(value as Time)}"`;
  if (typeof value === "number" && typeInfo(type).kind !== "ipv4") return JSON.stringify(value);
  return `"${escapeJson(selected.text(item))}"`;
}

/** One JSON object a frame. Each field is a list or, when one occurrence is chosen, a value or null. */
export function ndjsonPrinter(pass: Pass, output: Output, options: PrintOptions): Printer {
  const fields = selectFields(pass, options);
  const { occurrence = "all" } = options.fieldOptions ?? {};
  return {
    begin: NOTHING,
    end: NOTHING,
    print(packet) {
      const members = fields.map((selected) => {
        const values = selected.items(packet).map((item) => jsonValue(selected, item));
        const value = occurrence === "all" ? `[${values}]` : (values.at(occurrence === "first" ? 0 : -1) ?? "null");
        return `"${escapeJson(selected.name)}":${value}`;
      });
      output.write(`{${members}}\n`);
    },
  };
}
