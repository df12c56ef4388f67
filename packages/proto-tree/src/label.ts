import { formatBitPattern, formatLabelValue, type NameResolver } from "@thresher/ftypes";
import type { Item } from "./item.ts";
import { cutToBytes } from "./text.ts";

/** tshark cuts a label to this many bytes. */
export const MAX_LABEL_BYTES = 239;
const CACHED_VALUES = 256;
const CUT_MARK = " [truncated]";

/** The label that an item has from its field and value alone. */
export function defaultLabel(item: Item, names: NameResolver | undefined): string {
  const { field, value } = item;
  // Flags, codes and other small numbers repeat, and their labels depend on nothing else.
  const repeats =
    typeof value === "boolean" ||
    (typeof value === "number" &&
      value >= 0 &&
      value < CACHED_VALUES &&
      field.hasPlainLabels &&
      Number.isInteger(value));
  if (!repeats) return formatLabel(item, names);
  field.labels ??= new Array(CACHED_VALUES);
  // Splitting and joining makes the string flat, which is cheaper to copy into each frame's output.
  field.labels[Number(value)] ??= formatLabel(item, names).split("").join("");
  return field.labels[Number(value)];
}

function formatLabel(item: Item, names: NameResolver | undefined): string {
  const { field } = item;
  if (field.type === "none" || field.type === "protocol" || field.hideValue) return bitPrefix(item) + field.title;
  const value = formatLabelValue(field, item.value, names);
  const label = `${bitPrefix(item)}${field.title}: ${value}`;
  return fits(label) ? label : cutToBytes(`${field.title}${CUT_MARK}: ${value}`, MAX_LABEL_BYTES - 1);
}

/** A dissector's own label, marked if it is too long. */
export function customLabel(label: string): string {
  return fits(label) ? label : cutToBytes(CUT_MARK + label, MAX_LABEL_BYTES - 1);
}

function fits(label: string): boolean {
  return cutToBytes(label, MAX_LABEL_BYTES).length === label.length;
}

/** `..0. .... = ` for a masked field, and nothing for any other. */
export function bitPrefix({ field, value }: Item): string {
  const { mask, shift } = field;
  if (mask === undefined) return "";
  let word: number | bigint;
  if (typeof value === "boolean") word = value ? mask : 0;
  else if (typeof value === "bigint") word = BigInt.asUintN(64, value << BigInt(shift));
  else word = ((value as number) << shift) >>> 0;
  return `${formatBitPattern(word, mask, field.bits ?? 8 * field.width)} = `;
}
