import type { Packet, Pass } from "@thresher/epan";
import { FIELD_TYPES, formatValue } from "@thresher/ftypes";
import { type Item, NO_BYTES, textField } from "@thresher/proto-tree";
import { escapeJson } from "../escape.ts";
import type { PrintOptions } from "../options.ts";
import type { Printer } from "../printer.ts";
import { type Selected, selectFields } from "../selection.ts";
import { groupBy, indexName, isKept, type Keep, keepBelow, rawHex } from "./tree-parts.ts";

const LAYERS_DEPTH = 3;
const breaks: string[] = [];

/** A line end, and the indent of a depth. */
function lineBreak(depth: number): string {
  breaks[depth] ??= `\n${"  ".repeat(depth)}`;
  return breaks[depth];
}

function list(values: readonly string[], depth: number): string {
  return `[${lineBreak(depth + 1)}${values.join(`,${lineBreak(depth + 1)}`)}${lineBreak(depth)}]`;
}

const keyOf = (item: Item): string => (item.field === textField ? escapeJson(item.label) : item.field.name);
const hasValue = ({ field }: Item): boolean => field.type !== "none" && field.type !== "protocol";

function valueText({ field, value }: Item): string {
  return typeof value === "string"
    ? escapeJson(value)
    : field.type === "char"
      ? escapeJson(formatValue(field, value))
      : formatValue(field, value);
}

/** `-T json` and `-T jsonraw`. */
export function jsonPrinter(pass: Pass, options: PrintOptions): Printer {
  const withText = options.format !== "jsonraw";
  const withRaw = !withText || options.hex !== undefined;
  const fields = selectFields(pass, options);
  if (fields.length === 0) pass.want({ tree: "all" });
  const { session } = pass;
  const displayedBefore = session.displayedCount;
  let hasPrinted = false;
  /** Where a job is split, the earlier frames were displayed by another printer. */
  const isEmpty = () => !hasPrinted && session.displayedCount === displayedBefore;

  function object(items: readonly Item[], depth: number, keep: Keep): string {
    if (items.length === 0) return "{}";
    const inner = depth + 1;
    const between = `,${lineBreak(inner)}`;
    let text = `{${lineBreak(inner)}`;
    if (options.mergeDuplicateKeys || withRaw) {
      const groups = options.mergeDuplicateKeys ? [...groupBy(items, keyOf).values()] : items.map((item) => [item]);
      text += groups.flatMap((group) => members(group, inner, keep)).join(between);
    } else {
      for (let i = 0; i < items.length; i++) text += (i > 0 ? between : "") + member(items[i], inner, keep, between);
    }
    return `${text}${lineBreak(depth)}}`;
  }

  function subtree(item: Item, depth: number, keep: Keep): string {
    if (item.children.length === 0) return '""';
    if (isKept(item, keep)) return object(item.children, depth, keepBelow(keep));
    return `{${lineBreak(depth + 1)}"filtered": "${keyOf(item)}"${lineBreak(depth)}}`;
  }

  /** The usual case of `members`, one item with no bytes, which allocates no lists. */
  function member(item: Item, depth: number, keep: Keep, between: string): string {
    const key = keyOf(item);
    if (!hasValue(item)) return `"${key}": ${item.children.length > 0 ? subtree(item, depth, keep) : emptyValue(item)}`;
    const text = `"${key}": "${valueText(item)}"`;
    return item.children.length === 0 ? text : `${text}${between}"${key}_tree": ${subtree(item, depth, keep)}`;
  }

  function members(group: readonly Item[], depth: number, keep: Keep): string[] {
    const [first] = group;
    const each = (suffix: string, write: (item: Item, depth: number) => string) =>
      `"${keyOf(first)}${suffix}": ${
        group.length === 1
          ? write(first, depth)
          : list(
              group.map((item) => write(item, depth + 1)),
              depth,
            )
      }`;
    const found: string[] = [];
    if (withRaw && first.field !== textField && (!withText || first.length > 0)) found.push(each("_raw", raw));
    if (withText && hasValue(first)) found.push(each("", (item) => `"${valueText(item)}"`));
    if (group.some((item) => item.children.length > 0)) {
      found.push(each(hasValue(first) ? "_tree" : "", (item, at) => subtree(item, at, keep)));
    } else if (!hasValue(first) && (withText || first.field === textField)) found.push(each("", emptyValue));
    return found;
  }

  return {
    begin: () => "[",
    end: () => (isEmpty() ? "\n\n]\n" : "\n]\n"),
    print(packet) {
      const layers =
        fields.length > 0 ? selection(fields, packet) : object(packet.tree.root.children, LAYERS_DEPTH, options.keep);
      const head = `${isEmpty() ? "" : ","}\n  {\n    "_index": "${indexName(packet)}",\n    "_type": "doc",\n    "_score": null,`;
      hasPrinted = true;
      return `${head}\n    "_source": {\n      "layers": ${layers}\n    }\n  }`;
    },
  };
}

function emptyValue(item: Item): string {
  return item.field.type === "protocol" ? `"${escapeJson(item.label)}"` : '""';
}

function raw(item: Item, depth: number): string {
  const { position, length, field } = item;
  const numbers = [position, length, field.mask ?? 0, FIELD_TYPES.indexOf(field.type)].map(String);
  return list(item.tvb === NO_BYTES ? numbers : [`"${rawHex(item)}"`, ...numbers], depth);
}

function selection(fields: readonly Selected[], packet: Packet): string {
  const depth = LAYERS_DEPTH + 1;
  const members = fields.flatMap(({ name, items, text }) => {
    const values = items(packet).map((item) => `"${escapeJson(text(item))}"`);
    return values.length === 0 ? [] : [`${lineBreak(depth)}"${escapeJson(name)}": ${list(values, depth)}`];
  });
  return members.length === 0 ? "{}" : `{${members}${lineBreak(LAYERS_DEPTH)}}`;
}
