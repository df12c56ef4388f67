import {
  type Base,
  formatBitPattern,
  formatLabelValue,
  type NameResolver,
  type Time,
  type Value,
} from "@thresher/ftypes";
import type { Field } from "./field.ts";
import type { Item } from "./item.ts";
import { type LabelPart, mostBytes, Phrase, textOfPart } from "./phrase.ts";
import { cutToBytes } from "./text.ts";

/** tshark cuts a label to this many bytes. */
export const MAX_LABEL_BYTES = 239;
const CACHED_VALUES = 256;
const CUT_MARK = " [truncated]";
/** No value that a writer formats takes more. */
const MAX_BARE_BYTES = 40;

/** Takes a label in parts, so that no string need be made of them. */
export interface LabelWriter {
  phrase(phrase: Phrase): void;
  text(text: string): void;
  /** An unsigned integer of 32 bits, in decimal. */
  integer(value: number): void;
  /** As `hex` gives such an integer. */
  hex(value: number, digits: number): void;
  ipv4(address: number): void;
  ether(address: Uint8Array): void;
  /** As `formatRelativeTime` gives it. */
  seconds(time: Time): void;
}

/** How a value is written where the field gives it no name, unit or format. */
type BareForm = "decimal" | "hex" | "tcp" | "udp" | "ipv4" | "ether" | "seconds";

const INTEGER_FORMS: Partial<Record<Base, BareForm>> = { dec: "decimal", "tcp-port": "tcp", "udp-port": "udp" };
const SECONDS = new Phrase(" seconds");

function bareForm({ type, base = "dec", mask, names, ranges, unit, format, hideValue }: Field): BareForm | undefined {
  if (hideValue || [mask, names, ranges, unit, format].some((part) => part !== undefined)) return undefined;
  if (type === "ipv4" || type === "ether") return type;
  if (type === "relativeTime") return "seconds";
  if (!/^(u?int\d+|framenum)$/.test(type)) return undefined;
  return base === "hex" ? "hex" : INTEGER_FORMS[base];
}

/** What is kept of one field's labels, once it has had one. */
export class FieldLabels {
  /** `Title: `. */
  readonly head: Phrase;
  /** The title is the whole label. */
  readonly isFixed: boolean;
  /** They depend on the value alone, and on no resolved name. */
  readonly arePlain: boolean;
  readonly bareForm: BareForm | undefined;
  readonly small: (Phrase | undefined)[] = [];
  /** For the larger values that have a name. */
  readonly named: Map<Value, Phrase> | undefined;

  constructor(field: Field) {
    const { title, type, base = "dec", mask, names, format, hideValue = false } = field;
    this.head = new Phrase(`${title}: `);
    this.isFixed = mask === undefined && (type === "none" || type === "protocol" || hideValue);
    this.arePlain = /int\d/.test(type) && format === undefined && !/port|oui/.test(base);
    this.bareForm = bareForm(field);
    this.named = this.arePlain && names !== undefined ? new Map() : undefined;
  }
}

function labelsOf(field: Field): FieldLabels {
  field.labels ??= new FieldLabels(field);
  return field.labels;
}

/** Flags, codes and other small numbers repeat, and their labels depend on nothing else. */
function repeatingLabel(item: Item, labels: FieldLabels): Phrase | undefined {
  const index = labels.isFixed ? 0 : smallIndex(item.value, labels);
  if (index < 0) return labels.named && namedLabel(item, labels.named);
  const { small } = labels;
  while (small.length <= index) small.push(undefined);
  small[index] ??= new Phrase(formatLabel(item, undefined));
  return small[index];
}

function namedLabel(item: Item, named: Map<Value, Phrase>): Phrase | undefined {
  const { field, value } = item;
  if (!named.has(value) && field.names?.[value as number] !== undefined)
    named.set(value, new Phrase(formatLabel(item, undefined)));
  return named.get(value);
}

function smallIndex(value: Value, { arePlain }: FieldLabels): number {
  if (typeof value === "boolean") return value ? 1 : 0;
  return arePlain && typeof value === "number" && (value & (CACHED_VALUES - 1)) === value ? value | 0 : -1;
}

/** The label that an item has from its field and value alone. */
export function defaultLabel(item: Item, names: NameResolver | undefined): string {
  return repeatingLabel(item, labelsOf(item.field))?.text ?? formatLabel(item, names);
}

/** As `defaultLabel`, in parts. Writes nothing, and returns false, if that may take more than `room` bytes. */
export function tryWriteDefaultLabel(
  item: Item,
  names: NameResolver | undefined,
  writer: LabelWriter,
  room: number,
): boolean {
  const { field } = item;
  const labels = labelsOf(field);
  const repeating = repeatingLabel(item, labels);
  if (repeating !== undefined) return tryWritePart(repeating, writer, room);
  if (field.mask !== undefined) return false;
  const { head, bareForm } = labels;
  const { value } = item;
  if (bareForm !== undefined && head.bytes + MAX_BARE_BYTES <= room && isBare(bareForm, value, names)) {
    writer.phrase(head);
    writeBare(bareForm, field, value, writer);
    return true;
  }
  const text = formatLabelValue(field, value, names);
  if (head.bytes + mostBytes(text) > room && cutToBytes(text, room - head.bytes).length < text.length) return false;
  writer.phrase(head);
  writer.text(text);
  return true;
}

export function tryWritePart(part: LabelPart, writer: LabelWriter, room: number): boolean {
  if (mostBytes(part) > room) return false;
  if (typeof part === "string") writer.text(part);
  else writer.phrase(part);
  return true;
}

function isBare(form: BareForm, value: Value, names: NameResolver | undefined): boolean {
  if (form === "seconds") return true;
  if (form === "ether") return (value as Uint8Array).length === 6 && names?.ether(value as Uint8Array) === undefined;
  if (typeof value !== "number" || value >>> 0 !== value) return false;
  if (form === "decimal" || form === "hex") return true;
  return (form === "ipv4" ? names?.ipv4(value) : names?.port(form, value)) === undefined;
}

function writeBare(form: BareForm, field: Field, value: Value, writer: LabelWriter): void {
  if (form === "seconds") {
    writer.seconds(value as Time);
    writer.phrase(SECONDS);
  } else if (form === "ether") writer.ether(value as Uint8Array);
  else if (form === "hex") writer.hex(value as number, 2 * field.width);
  else if (form === "ipv4") writer.ipv4(value as number);
  else writer.integer(value as number);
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
export function customLabel(label: LabelPart): LabelPart {
  if (mostBytes(label) <= MAX_LABEL_BYTES || fits(textOfPart(label))) return label;
  return cutToBytes(CUT_MARK + textOfPart(label), MAX_LABEL_BYTES - 1);
}

function fits(label: string): boolean {
  return cutToBytes(label, MAX_LABEL_BYTES).length === label.length;
}

/** `..0. .... = ` for a masked field, and nothing for any other. */
export function bitPrefix(item: Item): string {
  const { field } = item;
  const { mask, shift } = field;
  if (mask === undefined) return "";
  const { value } = item;
  let word: number | bigint;
  if (typeof value === "boolean") word = value ? mask : 0;
  else if (typeof value === "bigint") word = BigInt.asUintN(64, value << BigInt(shift));
  else word = ((value as number) << shift) >>> 0;
  return `${formatBitPattern(word, mask, field.bits ?? 8 * field.width)} = `;
}
