import {
  type Base,
  type FieldFormat,
  type FieldType,
  type RangeNames,
  type TimeEncoding,
  typeWidth,
  type Value,
  type ValueNames,
  type ValueOf,
} from "@thresher/ftypes";
import type { StringEncoding } from "@thresher/tvbuff";
import type { FieldLabels } from "./label.ts";

/** How a value lies in the packet: a byte order, a character set or a time format. */
export type Encoding = "big" | "little" | StringEncoding | TimeEncoding;

export type Severity = "comment" | "chat" | "note" | "warning" | "error";
export type ExpertGroup =
  | "checksum"
  | "sequence"
  | "response"
  | "request"
  | "undecoded"
  | "reassemble"
  | "malformed"
  | "debug"
  | "protocol"
  | "security"
  | "comment"
  | "decryption"
  | "assumption"
  | "deprecated";

export interface FieldOptions<T extends FieldType = FieldType> extends Omit<FieldFormat, "type" | "format"> {
  /** The name after the prefix, where it is not the key: several definitions may share one name. */
  readonly name?: string;
  readonly description?: string;
  readonly littleEndian?: boolean;
  /** The character set of a string, or the format of a time. */
  readonly encoding?: StringEncoding | TimeEncoding;
  readonly expert?: { readonly severity: Severity; readonly group: ExpertGroup };
  format?(value: ValueOf[T]): string;
}

/** The `width` of a field whose length the dissector gives, or else runs to the end of the buffer. */
export const VARIABLE_WIDTH = -1;

// Ids only index an engine's arrays. Defining a field registers it nowhere.
let nextId = 0;

export function idCount(): number {
  return nextId;
}

export class Field<T extends FieldType = FieldType> implements FieldFormat {
  readonly id: number = nextId++;
  /** The name that filters use. `defineFields` sets it. */
  name: string;
  readonly type: T;
  readonly title: string;
  readonly description: string | undefined;
  readonly base: Base | undefined;
  readonly mask: number | bigint | undefined;
  /** The position of the mask's lowest bit. */
  readonly shift: number;
  readonly bits: number | undefined;
  /** The bytes that the field takes where the dissector gives no length. */
  readonly width: number;
  /** The packet states the field's length, by a terminator or a count. */
  readonly isSelfSized: boolean;
  readonly names: ValueNames | undefined;
  readonly ranges: RangeNames | undefined;
  readonly namesAreSpecial: boolean | undefined;
  readonly states: FieldFormat["states"];
  readonly unit: FieldFormat["unit"];
  readonly hideValue: boolean | undefined;
  readonly allowEmpty: boolean | undefined;
  readonly format: ((value: Value) => string) | undefined;
  littleEndian: boolean;
  readonly encoding: FieldOptions["encoding"];
  readonly expert: FieldOptions["expert"];
  labels: FieldLabels | undefined = undefined;
  /** The ids of the groups that are wanted whenever this field is. */
  groupIds: readonly number[] | undefined = undefined;

  constructor(type: T, title: string, options: FieldOptions<T> = {}) {
    this.name = options.name ?? "";
    this.type = type;
    this.title = title;
    this.description = options.description;
    this.base = options.base;
    this.mask = options.mask || undefined;
    this.shift = this.mask === undefined ? 0 : lowestBit(this.mask);
    this.bits = options.bits ?? (type === "boolean" && this.mask !== undefined ? bitsToHold(this.mask) : undefined);
    this.width = type === "boolean" ? Math.ceil((this.bits ?? 8) / 8) : fixedWidth(type);
    this.isSelfSized = type === "stringz" || type === "uintString" || type === "uintBytes";
    this.names = options.names;
    this.ranges = options.ranges;
    this.namesAreSpecial = options.namesAreSpecial;
    this.states = options.states;
    this.unit = options.unit;
    this.hideValue = options.hideValue;
    this.allowEmpty = options.allowEmpty;
    this.format = options.format as ((value: Value) => string) | undefined;
    this.littleEndian = options.littleEndian ?? false;
    this.encoding = options.encoding;
    this.expert = options.expert;
  }
}

function fixedWidth(type: FieldType): number {
  return typeWidth(type) || VARIABLE_WIDTH;
}

function lowestBit(mask: number | bigint): number {
  if (typeof mask === "number" && mask <= 0xffffffff) return 31 - Math.clz32(mask & -mask);
  const digits = mask.toString(2);
  return digits.length - 1 - digits.lastIndexOf("1");
}

function bitsToHold(mask: number | bigint): number {
  return mask <= 0xff ? 8 : mask <= 0xffff ? 16 : mask <= 0xffffffff ? 32 : 64;
}

export type FieldSet = Readonly<Record<string, Field>>;

/** Names each field `prefix.key`. An empty prefix takes the keys as whole names. */
export function defineFields<const Fields extends FieldSet>(
  prefix: string,
  fields: Fields,
  defaults?: { readonly littleEndian: boolean },
): Fields {
  for (const key in fields) {
    const field: Field = fields[key];
    field.name = prefix === "" ? field.name || key : `${prefix}.${field.name || key}`;
    if (defaults?.littleEndian) field.littleEndian = true;
  }
  return fields;
}

/** Stands for several fields in `Item.wants`, so that one test skips a block of work. */
export interface FieldGroup {
  readonly id: number;
}

/** The groups that hold an expert field. A job that reads expert items in general wants them all. */
export const expertGroupIds = new Set<number>();

export function fieldGroup(...members: readonly (Field | FieldSet)[]): FieldGroup {
  const id = nextId++;
  for (const field of members.flatMap((member) => (member instanceof Field ? [member] : Object.values(member)))) {
    field.groupIds = [...(field.groupIds ?? []), id];
    if (field.expert) expertGroupIds.add(id);
  }
  return { id };
}
