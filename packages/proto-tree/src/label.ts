import { formatBitPattern, formatLabelValue, type NameResolver, type Value } from "@thresher/ftypes";
import type { Field } from "./field.ts";
import type { Item } from "./item.ts";
import { cutToBytes } from "./text.ts";

/** tshark cuts a label to this many bytes. */
export const MAX_LABEL_BYTES = 239;
const CACHED_VALUES = 256;
const CUT_MARK = " [truncated]";

/** A label, or the start of one, that comes again and again. A writer can keep its encoding under its id. */
export interface Phrase {
  readonly id: number;
  readonly text: string;
}

/** Takes a label in parts, so that no string need be made of them. */
export interface LabelWriter {
  phrase(phrase: Phrase): void;
  /** An unsigned integer of 32 bits, in decimal. */
  integer(value: number): void;
  text(text: string): void;
}

let nextPhraseId = 0;
const phraseOf = (text: string): Phrase => ({ id: nextPhraseId++, text });

/** What is kept of one field's labels, once it has had one. */
export class FieldLabels {
  /** `Title: `. */
  readonly head: Phrase;
  /** The title is the whole label. */
  readonly isFixed: boolean;
  /** They depend on the value alone, and on no resolved name. */
  readonly arePlain: boolean;
  /** The head and a decimal number. */
  readonly areDecimal: boolean;
  readonly small: (Phrase | undefined)[] = [];

  constructor({ title, type, base = "dec", mask, names, ranges, unit, format, hideValue = false }: Field) {
    this.head = phraseOf(`${title}: `);
    this.isFixed = mask === undefined && (type === "none" || type === "protocol" || hideValue);
    this.arePlain = type.includes("int") && format === undefined && !/port|oui/.test(base);
    this.areDecimal =
      this.arePlain && base === "dec" && [mask, names, ranges, unit].every((part) => part === undefined);
  }
}

function labelsOf(field: Field): FieldLabels {
  field.labels ??= new FieldLabels(field);
  return field.labels;
}

/** Flags, codes and other small numbers repeat, and their labels depend on nothing else. */
function repeatingLabel(item: Item, labels: FieldLabels): Phrase | undefined {
  const index = labels.isFixed ? 0 : smallIndex(item.value, labels);
  if (index < 0) return undefined;
  const { small } = labels;
  while (small.length <= index) small.push(undefined);
  // Splitting and joining makes the string flat, which is cheaper to copy.
  small[index] ??= phraseOf(formatLabel(item, undefined).split("").join(""));
  return small[index];
}

function smallIndex(value: Value, { arePlain }: FieldLabels): number {
  if (typeof value === "boolean") return value ? 1 : 0;
  return arePlain && typeof value === "number" && (value & (CACHED_VALUES - 1)) === value ? value | 0 : -1;
}

/** The label that an item has from its field and value alone. */
export function defaultLabel(item: Item, names: NameResolver | undefined): string {
  return repeatingLabel(item, labelsOf(item.field))?.text ?? formatLabel(item, names);
}

/** As `defaultLabel`, in parts. */
export function writeDefaultLabel(item: Item, names: NameResolver | undefined, writer: LabelWriter): void {
  const { field } = item;
  const labels = labelsOf(field);
  const repeating = repeatingLabel(item, labels);
  if (repeating !== undefined) writer.phrase(repeating);
  else if (field.mask !== undefined) writer.text(formatLabel(item, names));
  else writeWithHead(item, labels, names, writer);
}

function writeWithHead(item: Item, labels: FieldLabels, names: NameResolver | undefined, writer: LabelWriter): void {
  const { field, value } = item;
  if (labels.areDecimal && typeof value === "number" && value >>> 0 === value) {
    writer.phrase(labels.head);
    writer.integer(value);
    return;
  }
  const text = formatLabelValue(field, value, names);
  if (3 * (labels.head.text.length + text.length) > MAX_LABEL_BYTES) writer.text(joinLabel(item, text));
  else {
    writer.phrase(labels.head);
    writer.text(text);
  }
}

function formatLabel(item: Item, names: NameResolver | undefined): string {
  const { field } = item;
  if (field.type === "none" || field.type === "protocol" || field.hideValue) return bitPrefix(item) + field.title;
  return joinLabel(item, formatLabelValue(field, item.value, names));
}

function joinLabel(item: Item, value: string): string {
  const { title } = item.field;
  const label = `${bitPrefix(item)}${title}: ${value}`;
  return fits(label) ? label : cutToBytes(`${title}${CUT_MARK}: ${value}`, MAX_LABEL_BYTES - 1);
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
