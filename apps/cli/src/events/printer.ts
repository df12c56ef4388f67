import { nearestNames, type Scheme } from "@thresher/dfilter";
import { type Detail, describeEvent, type Event } from "@thresher/events";
import { escapeText, formatValue } from "@thresher/ftypes";
import type { Output } from "@thresher/print";
import { Exit, Failure } from "../failure.ts";

export interface EventPrinting {
  readonly format: "text" | "json" | "fields";
  /** Queries or fields. */
  readonly columns: readonly string[];
  readonly children: boolean;
  readonly details: boolean;
}

export interface EventPrinter {
  begin(): void;
  print(event: Event): void;
  end(): void;
}

function columnOf(scheme: Scheme<Event>, name: string): (event: Event) => string {
  const [field] = scheme.field(name) ?? [];
  if (field === undefined) {
    const near = nearestNames(name, scheme.fieldNames());
    const advice = near.length > 0 ? ` Did you mean ${near.join(" or ")}?` : "";
    throw new Failure(`${JSON.stringify(name)} is neither a query nor a field.${advice}`, Exit.input);
  }
  const read = scheme.reader(name);
  return (event) =>
    read(event)
      .map(({ value }) => (value === null ? "1" : formatValue(field, value, { bareBytes: true })))
      .join(",");
}

function detailLines(details: readonly Detail[], indent: string): string[] {
  return details.flatMap(({ name, value }) =>
    typeof value === "object"
      ? [indent + name, ...detailLines(value, `${indent}  `)]
      : [`${indent}${name}${value === "" ? "" : `: ${value}`}`],
  );
}

function marksOf(event: Event): string {
  const states = (["corrupt", "encrypted", "decrypted"] as const).filter((name) => event.query(name));
  return [...states, ...event.faults.map((fault) => `Decoder error: ${fault}`)].map((mark) => ` [${mark}]`).join("");
}

export function createEventPrinter(output: Output, scheme: Scheme<Event>, options: EventPrinting): EventPrinter {
  const { format, children, details } = options;
  if (format === "fields" && options.columns.length === 0) throw new Failure("-T fields needs at least one -e.");
  const columns = options.columns.map((name) => ({ name, text: columnOf(scheme, name) }));

  function printText(event: Event, depth: number): void {
    const { firstFrame, lastFrame, type } = event;
    const frames = firstFrame === lastFrame ? `${firstFrame}` : `${firstFrame}-${lastFrame}`;
    const lead = `${frames.padStart(11)} ${event.query("time").toFixed(6).padStart(11)} ${"  ".repeat(depth)}`;
    const cells = [type, ...columns.map(({ text }) => text(event) || "-"), event.query("summary")];
    const lines = details ? detailLines(event.query("details"), " ".repeat(lead.length + 4)) : [];
    // The marks come last, since a query that fails adds one.
    for (const each of [lead + cells.join(" ") + marksOf(event), ...lines]) output.write(`${escapeText(each)}\n`);
    if (children) for (const child of event.children) printText(child, depth + 1);
  }

  function printFields(event: Event): void {
    output.write(`${columns.map(({ text }) => escapeText(text(event))).join("\t")}\n`);
    if (children) for (const child of event.children) printFields(child);
  }

  let count = 0;
  function printJson(event: Event): void {
    const fields =
      columns.length > 0 ? Object.fromEntries(columns.map(({ name, text }) => [name, text(event)])) : undefined;
    output.write(`${count++ === 0 ? "" : ","}\n${JSON.stringify({ ...describeEvent(event, options), fields })}`);
  }

  if (format === "json") return { begin: () => output.write("["), print: printJson, end: () => output.write("\n]\n") };
  return { begin() {}, print: format === "text" ? (event) => printText(event, 0) : printFields, end() {} };
}
