import type { FieldType, Value, ValueOf } from "@thresher/ftypes";
import type { Tvb } from "@thresher/tvbuff";
import { type BitmaskOptions, describeBits, readBits, summarizeBitmask } from "./bits.ts";
import { Cursor } from "./cursor.ts";
import { SHOWN, UNWANTED } from "./demand.ts";
import { anyExpertField, attachExpert, strayCharacters } from "./expert.ts";
import { type Encoding, Field, type FieldGroup } from "./field.ts";
import {
  bitPrefix,
  customLabel,
  defaultLabel,
  type LabelWriter,
  MAX_LABEL_BYTES,
  tryWriteDefaultLabel,
  tryWritePart,
} from "./label.ts";
import { type LabelPart, mostBytes, type Phrase, textOfPart } from "./phrase.ts";
import { measure, readValue } from "./read.ts";
import { cutToBytes, type Text, textOf } from "./text.ts";
import type { Tree } from "./tree.ts";

/** The field of items that are text alone. */
export const textField: Field<"none"> = new Field("none", "Text item", { name: "text" });

const NO_CHILDREN: Item[] = [];

/**
 * A node of the protocol tree, and the parent of further items.
 *
 * Every method works whether or not the job wants the item, and throws the same errors either way. An item that is not
 * wanted is one shared stand-in, so a dissector never reads an item's properties back: `read` gives it a value.
 */
export class Item {
  readonly tree: Tree;
  readonly field: Field;
  readonly tvb: Tvb;
  /** Where the item starts in `tvb`. */
  readonly offset: number;
  length: number;
  /** Labels and the tree's shape are wanted. Work that only makes text can be skipped without it. */
  readonly visible: boolean;
  /** Which instance of its protocol in the frame the item belongs to, from 1. */
  readonly layer: number;
  depth = 0;
  hidden = false;
  generated = false;
  children: Item[] = NO_CHILDREN;
  private stored: Value | (() => Value);
  /** Stands in for the default label, and is within the limit. */
  private text: LabelPart | undefined = undefined;
  /** Kept apart, so that a printer need not make a string of what it follows. */
  private suffix: LabelPart | undefined = undefined;

  constructor(
    tree: Tree,
    field: Field,
    tvb: Tvb,
    offset: number,
    length: number,
    value: Value | (() => Value),
    visible: boolean,
  ) {
    this.tree = tree;
    this.field = field;
    this.tvb = tvb;
    this.offset = offset;
    this.length = length;
    this.stored = value;
    this.visible = visible;
    this.layer = tree.layer;
  }

  /** A protocol's value is its bytes with all that it carries, until `setLength` bounds it. */
  get value(): Value {
    if (typeof this.stored === "function") this.stored = this.stored();
    if (this.stored !== null || this.field.type !== "protocol") return this.stored;
    return this.view(this.tvb.capturedRemaining(this.offset));
  }

  /** The packet's bytes under the item. */
  get raw(): Uint8Array {
    return this.view(this.length);
  }

  /** Where the item starts in its data source. */
  get position(): number {
    return this.tvb.sourceOffset + this.offset;
  }

  get label(): string {
    const { text, suffix } = this;
    const start = text === undefined ? defaultLabel(this, this.tree.names) : textOfPart(text);
    return suffix === undefined ? start : cutToBytes(start + textOfPart(suffix), MAX_LABEL_BYTES);
  }

  /** Gives the label in parts, for a printer that makes no string of it. */
  writeLabel(writer: LabelWriter): void {
    const { text, suffix } = this;
    const room = suffix === undefined ? MAX_LABEL_BYTES : MAX_LABEL_BYTES - mostBytes(suffix);
    const fits =
      text === undefined ? tryWriteDefaultLabel(this, this.tree.names, writer, room) : tryWritePart(text, writer, room);
    if (!fits) writer.text(this.label);
    else if (suffix !== undefined) tryWritePart(suffix, writer, MAX_LABEL_BYTES);
  }

  /** The dissector wrote or changed the label. */
  get hasOwnLabel(): boolean {
    return this.text !== undefined || this.suffix !== undefined;
  }

  /** Whether the job reads this field, or any field of this group. */
  wants(field: Field | FieldGroup): boolean {
    return this.tree.levels[field.id] !== UNWANTED;
  }

  /** As `wants`, for items that will be hidden: a tree that is only shown has no use for them. */
  wantsHidden(field: Field | FieldGroup): boolean {
    const level = this.tree.levels[field.id];
    return level > SHOWN || (level === SHOWN && this.tree.showsHidden);
  }

  /** Adds a hidden item, which only filters and the machine-readable outputs see. */
  addHidden<T extends FieldType>(field: Field<T>, tvb: Tvb, offset: number, length: number, value: ValueOf[T]): void {
    if (this.wantsHidden(field)) this.tree.create(this, field, tvb, offset, length, value).hide();
  }

  /** Adds a field with the value at `offset`. The length defaults to the type's width, or else to the rest of `tvb`. */
  add(field: Field, tvb: Tvb, offset: number, length?: number, encoding?: Encoding): Item {
    const size = measure(field, tvb, offset, length, encoding);
    if (offset < 0 || !(size >= 0 && offset + size <= tvb.capturedLength)) checkBounds(field, tvb, offset, size);
    const { tree } = this;
    if (tree.levels[field.id] === UNWANTED) return tree.ghost;
    const item = tree.create(this, field, tvb, offset, size, readValue(field, tvb, offset, size, encoding, length));
    return field.type === "string" && hasTextAfterNul(item, encoding) ? item.addExpert(strayCharacters) : item;
  }

  /** Adds a field as `add` does, and returns its value. */
  read<T extends FieldType>(
    field: Field<T>,
    tvb: Tvb,
    offset: number,
    length?: number,
    encoding?: Encoding,
  ): ValueOf[T] {
    const size = measure(field, tvb, offset, length, encoding);
    if (offset < 0 || !(size >= 0 && offset + size <= tvb.capturedLength)) checkBounds(field, tvb, offset, size);
    const value = readValue(field, tvb, offset, size, encoding, length);
    if (this.wants(field)) this.tree.create(this, field, tvb, offset, size, value);
    return value as ValueOf[T];
  }

  /**
   * Adds a field with a value that the dissector worked out. For a masked field, give the shifted value. A function
   * is called only if the value is read, and must not throw.
   */
  addValue<T extends FieldType>(
    field: Field<T>,
    tvb: Tvb,
    offset: number,
    length: number,
    value: ValueOf[T] | (() => ValueOf[T]),
  ): Item {
    const { tree } = this;
    return tree.levels[field.id] === UNWANTED ? tree.ghost : tree.create(this, field, tvb, offset, length, value);
  }

  /** Adds a value that is not in the packet. It is shown in brackets, and covers no bytes. */
  addGenerated<T extends FieldType>(field: Field<T>, tvb: Tvb, value: ValueOf[T], offset = 0): Item {
    return this.addValue(field, tvb, offset, 0, value).markGenerated();
  }

  /** Adds a protocol's top item. Its length may pass the captured bytes. */
  addProtocol(protocol: { readonly field: Field<"protocol"> }, tvb: Tvb, offset = 0, length?: number): Item {
    const { tree } = this;
    tree.protocolItems++;
    if (tree.levels[protocol.field.id] === UNWANTED) return tree.ghost;
    return tree.create(this, protocol.field, tvb, offset, length ?? tvb.capturedLength, null);
  }

  /** Adds a line of text, most often as the head of a subtree. Without a length it runs to the end of `tvb`. */
  addText(tvb: Tvb, offset: number, length: number | undefined, text: Text | Phrase): Item {
    if (!this.visible) return this.addValue(textField, tvb, offset, length ?? tvb.capturedLength, null);
    return this.tree.create(this, textField, tvb, offset, length ?? tvb.capturedLength, null).setText(text);
  }

  /** Adds a word with its masked fields beneath it. By default its label goes on to name the flags that are set. */
  addBitmask(field: Field, tvb: Tvb, offset: number, parts: readonly Field[], options?: BitmaskOptions): Item {
    const size = options?.length ?? field.width;
    const encoding = options?.encoding ?? (field.littleEndian ? "little" : "big");
    const item = this.add(field, tvb, offset, size, encoding);
    item.addFlags(parts, tvb, offset, size, encoding);
    if (item.visible) item.appendText(summarizeBitmask(item.children, options?.summary ?? "set"));
    return item;
  }

  /** Adds the masked fields of one word, with no item above them. */
  addFlags(parts: readonly Field[], tvb: Tvb, offset: number, length: number, encoding?: Encoding): this {
    tvb.ensure(offset, length);
    const { levels } = this.tree;
    for (let index = 0; index < parts.length; index++) {
      if (levels[parts[index].id] !== UNWANTED) this.add(parts[index], tvb, offset, length, encoding);
    }
    return this;
  }

  /** Adds a field without a mask that lies at any bit offset, counted from the most significant bit. */
  addBits(field: Field, tvb: Tvb, bitOffset: number, bitCount: number): Item {
    const offset = bitOffset >>> 3;
    const length = ((bitOffset + bitCount + 7) >>> 3) - offset;
    tvb.ensure(offset, length);
    if (!this.wants(field)) return this.tree.ghost;
    const item = this.tree.create(this, field, tvb, offset, length, readBits(field, tvb, bitOffset, bitCount));
    return item.prependText(() => `${describeBits(tvb, bitOffset, bitCount)} = `);
  }

  /** Raises an expert item on this item. The message defaults to the field's summary. */
  addExpert(field: Field, message?: Text, level: Field["expert"] = field.expert): this {
    const { tree } = this;
    if (tree.experts === undefined && !this.wants(field) && !this.wants(anyExpertField)) return this;
    if (level === undefined) throw new TypeError(`${field.name} is not an expert field`);
    const text = message === undefined ? field.title : cutToBytes(textOf(message), MAX_LABEL_BYTES);
    const info = { field, severity: level.severity, group: level.group, protocol: tree.protocol, message: text };
    tree.experts?.push(info);
    attachExpert(this, info);
    return this;
  }

  /** Adds a line of text over some bytes, and raises an expert item on it. */
  addExpertItem(field: Field, tvb: Tvb, offset: number, length: number | undefined, message?: Text): Item {
    return this.addText(tvb, offset, length, message ?? field.title).addExpert(field, message);
  }

  /** A cursor that adds one field after another to this item. */
  cursor(tvb: Tvb, offset = 0, encoding?: "big" | "little"): Cursor {
    return new Cursor(this, tvb, offset, encoding);
  }

  /** Replaces the whole label. Pass a packet's own text through `escapeText` first. */
  setText(text: Text | Phrase): this {
    if (!this.visible) return this;
    this.text = customLabel(partOf(text));
    this.suffix = undefined;
    return this;
  }

  /** Replaces what follows "Title: ". */
  setValueText(text: Text): this {
    return this.visible ? this.setText(`${bitPrefix(this)}${this.field.title}: ${textOf(text)}`) : this;
  }

  appendText(text: Text | Phrase): this {
    if (!this.visible) return this;
    const { suffix } = this;
    if (suffix === undefined) this.suffix = partOf(text);
    // It is cut when it is read.
    else if (textOfPart(suffix).length <= MAX_LABEL_BYTES) this.suffix = textOfPart(suffix) + textOfPart(partOf(text));
    return this;
  }

  prependText(text: Text): this {
    if (!this.visible) return this;
    this.text = cutToBytes(textOf(text) + this.label, MAX_LABEL_BYTES);
    this.suffix = undefined;
    return this;
  }

  setLength(length: number): this {
    if (this === this.tree.ghost) return this;
    this.length = Math.max(0, Math.min(length, this.tvb.capturedLength - this.offset));
    if (this.field.type === "protocol") this.stored = this.raw;
    return this;
  }

  /** Makes the item end just before `offset` in `tvb`, which shares its data source. */
  setEnd(tvb: Tvb, offset: number): this {
    return this.setLength(tvb.sourceOffset + offset - this.position);
  }

  /** Keeps the item for filters, and out of the printed tree. */
  hide(): this {
    this.hidden = true;
    return this;
  }

  markGenerated(): this {
    this.generated = true;
    return this;
  }

  /** Moves the newest child to just after `sibling`, for an item that is known only once later ones are added. */
  moveLastAfter(sibling: Item): void {
    const index = this.tree.isArranged ? this.children.indexOf(sibling) : -1;
    if (index >= 0 && index < this.children.length - 2) this.children.splice(index + 1, 0, ...this.children.splice(-1));
  }

  /** Links a new item under this one. Only the tree calls it. */
  adopt(child: Item): void {
    child.depth = this.depth + 1;
    if (this.children === NO_CHILDREN) this.children = [child];
    else this.children.push(child);
  }

  private view(length: number): Uint8Array {
    const start = this.tvb.start + this.offset;
    return this.tvb.buffer.subarray(start, start + length);
  }
}

const partOf = (text: Text | Phrase): LabelPart => (typeof text === "function" ? text() : text);

function hasTextAfterNul(item: Item, encoding: Encoding | undefined): boolean {
  const { field, value, length } = item;
  if (
    (value as string).length === length ||
    !["ascii", "utf-8", "big", "little"].includes(encoding ?? field.encoding ?? "ascii")
  )
    return false;
  const { raw } = item;
  return raw.includes(0) && raw.subarray(raw.indexOf(0)).some(Boolean);
}

/** An item with no value of its own may run past the captured bytes, as long as it starts within them. */
function checkBounds(field: Field, tvb: Tvb, offset: number, size: number): void {
  const mayOverrun = size >= 0 && (field.type === "none" || field.type === "protocol");
  tvb.ensure(offset, mayOverrun ? 0 : size);
}
