import { type FieldOptions, type HexOptions, type PrintOptions, TEXT_FORMATS, TIME_FORMATS } from "@thresher/print";
import { Failure } from "../failure.ts";
import type { CommandLine } from "./flags.ts";

export const OUTPUT_FORMATS = [...TEXT_FORMATS, "parquet"] as const;
const NEED_FIELDS = ["fields", "csv", "ndjson", "parquet"];
const TAKE_FIELDS = [...NEED_FIELDS, "json", "ek", "pdml"];

const HEX_OPTIONS: Readonly<Record<string, HexOptions>> = {
  all: { frameOnly: false },
  frames: { frameOnly: true },
  ascii: { ascii: "plain" },
  delimit: { ascii: "delimited" },
  noascii: { ascii: "none" },
};

const oneOf =
  <T>(choices: Record<string, T>) =>
  (text: string) =>
    Object.hasOwn(choices, text) ? choices[text] : undefined;
const yesOrNo = oneOf({ y: true, n: false });
const character = (text: string) => (text.startsWith("/") ? ({ t: "\t", s: " " }[text[1]] ?? "\\") : [...text][0]);

const FIELD_OPTIONS: Readonly<Record<keyof FieldOptions, readonly [takes: string, parse: (text: string) => unknown]>> =
  {
    bom: ["y|n", (text) => yesOrNo(text[0])],
    header: ["y|n", (text) => yesOrNo(text[0])],
    separator: ["/t|/s|CHARACTER", character],
    aggregator: [",|/s|CHARACTER", character],
    occurrence: ["f|l|a", (text) => oneOf({ f: "first", l: "last", a: "all" })(text[0])],
    quote: ["d|s|n", (text) => oneOf({ d: '"', s: "'", n: "" })(text[0])],
  };

function fieldOption(text: string): [string, unknown] {
  const [, name = "", value] = /^(\w+)=(.+)$/s.exec(text) ?? [];
  const parsed = oneOf(FIELD_OPTIONS)(name)?.[1](value);
  if (parsed !== undefined) return [name, parsed];
  const forms = Object.entries(FIELD_OPTIONS).map(([key, [takes]]) => `${key}=${takes}`);
  throw new Failure(`${JSON.stringify(text)} is no option of -E. These are: ${forms.join(", ")}.`);
}

function hexOption(text: string): HexOptions {
  const option = oneOf(HEX_OPTIONS)(text);
  if (option) return option;
  throw new Failure(
    `${JSON.stringify(text)} is no value of --hexdump. These are: ${Object.keys(HEX_OPTIONS).join(", ")}.`,
  );
}

/** What the flags say about printing. */
export function printOptions(line: CommandLine): PrintOptions {
  const format = line.choice("T", OUTPUT_FORMATS) ?? "text";
  const fields = line.all("e");
  if (fields.length === 0 && NEED_FIELDS.includes(format))
    throw new Failure(`-T ${format} needs at least one field. Name it with -e.`);
  if (fields.length > 0 && !TAKE_FIELDS.includes(format))
    throw new Failure(`-e needs one of -T ${TAKE_FIELDS.join(", ")}.`);
  const hasHex = line.has("x") || line.has("hexdump");
  if (hasHex && !["text", "tabs", "ps", "json", "jsonraw", "ek"].includes(format))
    throw new Failure(`-T ${format} has no place for a hex dump.`);
  const kept = line.given.filter(({ name }) => name === "j" || name === "J");
  return {
    format: format === "parquet" ? undefined : format,
    summary: line.has("print") || undefined,
    details: line.has("V") || line.has("O"),
    expand: line.last("O")?.split(/[,\s]+/),
    hex: hasHex ? Object.assign({}, ...line.all("hexdump").map(hexOption)) : undefined,
    separator: line.last("S"),
    fields,
    fieldOptions: Object.fromEntries(line.all("E").map(fieldOption)),
    keep: kept.length > 0 ? { names: kept.flatMap(({ value }) => value.split(/\s+/)), deep: line.has("J") } : undefined,
    mergeDuplicateKeys: line.has("no-duplicate-keys"),
    timeFormat: line.choice("t", TIME_FORMATS),
    hoursAndMinutes: line.choice("u", ["s", "hms"]) === "hms",
  };
}
