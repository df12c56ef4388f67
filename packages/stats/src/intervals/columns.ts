import type { Pass } from "@thresher/epan";
import { typeInfo } from "@thresher/ftypes";

const CALCULATIONS = ["FRAMES", "BYTES", "COUNT", "SUM", "MIN", "MAX", "AVG", "LOAD"] as const;
export type Calculation = (typeof CALCULATIONS)[number];

/** What one column of `io,stat` shows. */
export interface ColumnSpec {
  /** As the user wrote it. */
  readonly title: string;
  /** Absent for a plain filter, which shows frames and bytes. */
  readonly calculation?: Calculation;
  readonly field?: string;
  /** What the field's values are. Times are in nanoseconds. */
  readonly unit: "integer" | "real" | "time";
  readonly filter: string;
}

/** Splits at the commas that lie outside a filter's strings, sets, slices and calls. */
export function splitColumns(text: string): string[] {
  const columns = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|./gs)) {
    if ("([{".includes(token)) depth++;
    else if (")]}".includes(token)) depth--;
    if (token === "," && depth <= 0) columns.push("");
    else columns[columns.length - 1] += token;
  }
  return columns.map((column) => column.trim());
}

export function parseColumn(title: string, pass: Pass, refuse: (reason: string) => never): ColumnSpec {
  const [, word, name = "", filter = ""] = /^([A-Z]+)(?:\(([^)]*)\)(.*))?$/s.exec(title) ?? [];
  const calculation = CALCULATIONS.find((known) => known === word);
  if (calculation === undefined) return { title, unit: "integer", filter: title };
  const field = name.trim();
  if (calculation === "FRAMES" || calculation === "BYTES") {
    if (field !== "") refuse(`${calculation} takes no field.`);
    return { title, calculation, unit: "integer", filter };
  }
  if (field === "") refuse(`${calculation} needs a field.`);
  const [{ type }] = pass.session.engine.field(field) ?? refuse(`There is no field named ${JSON.stringify(field)}.`);
  if (calculation === "COUNT") return { title, calculation, field, unit: "integer", filter };
  const { kind } = typeInfo(type);
  const unit =
    type === "relativeTime" ? "time" : kind === "float" ? "real" : kind === "integer" ? "integer" : undefined;
  if (calculation === "LOAD" && unit !== "time") refuse(`LOAD needs a relative time, which ${field} is not.`);
  return {
    title,
    calculation,
    field,
    unit: unit ?? refuse(`${calculation} needs a number or a relative time, which ${field} is not.`),
    filter,
  };
}
