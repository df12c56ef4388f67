import type { Packet } from "@thresher/epan";
import { calendarTime, formatHex } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import type { PrintOptions } from "../options.ts";

export type Keep = PrintOptions["keep"];

export const isKept = (item: Item, keep: Keep): boolean => keep === undefined || keep.names.includes(item.field.name);

/** What is kept among the children of an item that is kept. */
export const keepBelow = (keep: Keep): Keep => (keep?.deep ? undefined : keep);

/** A masked field's own bits, or else all the item's bytes. */
export function rawHex(item: Item): string {
  const { field, value } = item;
  if (field.mask === undefined) return formatHex(item.raw);
  const number = typeof value === "bigint" ? BigInt.asUintN(64, value) : Number(value) >>> 0;
  return number.toString(16).toUpperCase();
}

/** The name of the Elasticsearch index for the frame's day. */
export function indexName({ frame }: Packet): string {
  return `packets-${calendarTime(frame.seconds, true)?.date ?? "XXXX-XX-XX"}`;
}

export function groupBy(
  items: readonly Item[],
  keyOf: (item: Item) => string,
  groups = new Map<string, Item[]>(),
): Map<string, Item[]> {
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
