import { type Engine, fieldsOf, type Packet, type Pass } from "@thresher/epan";
import { formatValue, type Time } from "@thresher/ftypes";
import { expertFields, expertProtocol, type Field, type Item, textField } from "@thresher/proto-tree";
import { createColumns } from "../columns/columns.ts";
import { escapeJson } from "../escape.ts";
import type { PrintOptions } from "../options.ts";
import type { Output } from "../output.ts";
import { NOTHING, type Printer } from "../printer.ts";
import { selectFields } from "../selection.ts";
import { isoTime } from "./ndjson.ts";
import { groupBy, indexName, isKept, type Keep, keepBelow, rawHex } from "./tree-parts.ts";

const quoted = (text: string) => `"${escapeJson(text)}"`;
const underscored = (name: string) => name.replaceAll(".", "_");

/** tshark counts the options of IP and TCP as protocols of their own. */
const isOption = ({ type, hideValue, name }: Field) => type === "bytes" && hideValue && name.includes(".options.");

/** A field's name in Elasticsearch starts with its protocol's. */
export function elasticNames(engine: Engine): Map<Field, string> {
  const names = new Map<Field, string>();
  const add = (owner: string, field: Field) =>
    names.has(field) || names.set(field, underscored(`${owner}_${field.name}`));
  for (const field of Object.values(expertFields)) add(expertProtocol.name, field);
  for (const { protocol } of engine.entries.values())
    for (const field of fieldsOf(protocol)) if (!isOption(field)) add(protocol.name, field);
  return names;
}

/** `-T ek`: lines for Elasticsearch's bulk interface. */
export function ekPrinter(pass: Pass, output: Output, options: PrintOptions): Printer {
  const fields = selectFields(pass, options);
  const columns = options.summary ? createColumns(pass, options) : [];
  const hasLayers = !options.summary || options.details || options.hex !== undefined;
  if (hasLayers && fields.length === 0) pass.want({ tree: "all" });
  const names = elasticNames(pass.session.engine);

  /** All that lies under a protocol is flattened, as far as the next protocol. */
  function collect(parent: Item, keep: Keep, groups: Map<string, Item[]>, kept: Set<Item>): void {
    for (const item of parent.children) {
      groupBy([item], ({ field }) => `${parent.field.name}_${field.name}`, groups);
      if (!isKept(item, keep)) continue;
      kept.add(item);
      if (item.field.type !== "protocol") collect(item, keepBelow(keep), groups, kept);
    }
  }

  function object(parent: Item, keep: Keep): string {
    const groups = new Map<string, Item[]>();
    const kept = new Set<Item>();
    collect(parent, keep, groups, kept);
    const members = [...groups.values()].flatMap((group) => {
      const [{ field, length }] = group;
      const each = (suffix: string, write: (item: Item) => string) =>
        `"${names.get(field) ?? underscored(field.name)}${suffix}":${group.length === 1 ? write(group[0]) : `[${group.map(write)}]`}`;
      const values = each("", (item) => (kept.has(item) ? value(item, keep) : `{"filtered":"${field.name}"}`));
      return options.hex && length > 0 && field !== textField
        ? [each("_raw", (item) => `"${rawHex(item)}"`), values]
        : [values];
    });
    return `{${members}}`;
  }

  function value(item: Item, keep: Keep): string {
    const { field } = item;
    if (field === textField) return quoted(item.label);
    if (field.type === "protocol") return object(item, keepBelow(keep));
    if (field.type === "none" || field.type === "boolean") return `${item.value}`;
    return quoted(field.type === "absoluteTime" ? isoTime(item.value as Time) : formatValue(field, item.value));
  }

  function selection(packet: Packet): string {
    const members = fields.flatMap(({ name, items, text }) => {
      const values = items(packet).map((item) => quoted(text(item)));
      return values.length === 0 ? [] : [`${quoted(underscored(name))}:[${values}]`];
    });
    return `{${members}}`;
  }

  return {
    begin: NOTHING,
    end: NOTHING,
    print(packet) {
      const { seconds, nanoseconds } = packet.frame;
      const members = [
        `"timestamp":"${seconds}${`${Math.floor(nanoseconds / 1e6)}`.padStart(3, "0")}"`,
        ...columns.map(({ title, text }) => `${quoted(underscored(title.toLowerCase()))}:${quoted(text(packet))}`),
      ];
      if (hasLayers)
        members.push(`"layers":${fields.length > 0 ? selection(packet) : object(packet.tree.root, options.keep)}`);
      output.write(`{"index":{"_index":"${indexName(packet)}","_type":"doc"}}\n{${members}}\n`);
    },
  };
}
