import { type Packet, type Pass, SettingError } from "@thresher/epan";
import { type FieldFormat, formatHex, formatValue, type Value } from "@thresher/ftypes";
import { type Item, textField } from "@thresher/proto-tree";
import { createColumn, DEFAULT_COLUMNS } from "./columns/columns.ts";
import type { PrintOptions } from "./options.ts";

const COLUMN_PREFIX = "_ws.col.";
const BARE_BYTES = { bareBytes: true };
/** The names that Wireshark 4.2 and later give to the default columns. */
const NEWER_COLUMN_NAMES = ["number", "cls_time", "def_src", "def_dst", "protocol", "packet_length", "info"];

/** An item or, with no field, a label or a column's text. */
export interface Occurrence {
  readonly field?: FieldFormat;
  readonly value: Value;
}

/** A field or a column that `-e` names. */
export interface Selected {
  readonly name: string;
  /** A string's, where the values are labels or column text. */
  readonly format: FieldFormat;
  items(packet: Packet): readonly Occurrence[];
  /** The text of one of those items. */
  text(item: Occurrence): string;
}

export function selectFields(pass: Pass, options: PrintOptions): Selected[] {
  return (options.fields ?? []).map((name) =>
    name.startsWith(COLUMN_PREFIX) ? selectColumn(pass, name, options) : selectField(pass, name),
  );
}

function selectColumn(pass: Pass, name: string, options: PrintOptions): Selected {
  const title = name.slice(COLUMN_PREFIX.length);
  const columns = options.columns ?? DEFAULT_COLUMNS;
  const format = columns.find((column) => column.title === title) ?? DEFAULT_COLUMNS[NEWER_COLUMN_NAMES.indexOf(title)];
  if (format === undefined) {
    throw new SettingError(
      `There is no column ${JSON.stringify(title)}. These are: ${columns.map((column) => column.title).join(", ")}.`,
    );
  }
  const column = createColumn(pass, format, options);
  return {
    name,
    format: { type: "string" },
    items: (packet) => [{ value: column.text(packet) }],
    text: ({ value }) => value as string,
  };
}

function selectField(pass: Pass, name: string): Selected {
  const items = pass.reader(name);
  const [field] = pass.session.engine.field(name) ?? [textField];
  if (field !== textField && field.type !== "protocol") return { name, format: field, items, text: valueText };
  pass.want({ tree: "shown" });
  const labels = () => items().map((item) => ({ value: labelText(item) }));
  return { name, format: { type: "string" }, items: labels, text: ({ value }) => value as string };
}

function valueText(item: Occurrence): string {
  const { field, value } = item as Item;
  return value === null ? "1" : formatValue(field, value, BARE_BYTES);
}

function labelText(item: Item): string {
  if (item.field.name === "data") return formatHex(item.raw);
  return item.hasOwnLabel ? item.label : item.field.name;
}
