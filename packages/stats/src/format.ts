import { escapeText } from "@thresher/ftypes";
import { type StatisticResult, statisticNamed } from "./run.ts";
import type { Row, View } from "./statistic.ts";

export const STATISTIC_FORMATS = ["text", "json", "csv"] as const;
export type StatisticFormat = (typeof STATISTIC_FORMATS)[number];

/** The lines that show some results, without their line ends. */
export function* formatResults(
  results: readonly StatisticResult[],
  format: StatisticFormat = "text",
  view: View = {},
): Iterable<string> {
  if (format === "text") {
    // tshark prints the last one first.
    for (const { name, argument, data } of [...results].reverse())
      yield* statisticNamed(name).text(data, view, argument);
    return;
  }
  for (const [index, result] of results.entries()) {
    if (format === "json") yield JSON.stringify(result).replace(/[\x7f-\x9f]/g, escapeControl);
    else {
      if (index > 0) yield "";
      yield* csvLines(statisticNamed(result.name).rows(result.data));
    }
  }
}

const escapeControl = (control: string) => `\\u00${control.charCodeAt(0).toString(16)}`;

function* csvLines(rows: Iterable<Row>): Iterable<string> {
  let titles: string[] | undefined;
  for (const row of rows) {
    if (titles === undefined) {
      titles = Object.keys(row);
      yield titles.map(csvCell).join(",");
    }
    yield titles.map((title) => csvCell(row[title])).join(",");
  }
}

function csvCell(value: Row[string]): string {
  if (typeof value !== "string") return `${value ?? ""}`;
  // A spreadsheet runs a cell that starts like a formula.
  const text = escapeText(value).replace(/^\s*[=+\-@]/, "'$&");
  return /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
