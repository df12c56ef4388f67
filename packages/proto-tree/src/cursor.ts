import type { FieldType, ValueOf } from "@thresher/ftypes";
import type { Tvb } from "@thresher/tvbuff";
import type { BitmaskOptions } from "./bits.ts";
import type { Encoding, Field } from "./field.ts";
import type { Item } from "./item.ts";
import { measure } from "./read.ts";
import type { Text } from "./text.ts";

/** Adds fields that follow one another, and keeps the offset. */
export class Cursor {
  /** The item that fields are added to. */
  tree: Item;
  readonly tvb: Tvb;
  offset: number;
  private readonly byteOrder: "big" | "little" | undefined;

  constructor(tree: Item, tvb: Tvb, offset: number, byteOrder?: "big" | "little") {
    this.tree = tree;
    this.tvb = tvb;
    this.offset = offset;
    this.byteOrder = byteOrder;
  }

  /** The bytes left on the wire, captured or not. */
  get remaining(): number {
    return this.tvb.reportedRemaining(this.offset);
  }

  add(field: Field, length?: number, encoding: Encoding | undefined = this.byteOrder): Item {
    const item = this.tree.add(field, this.tvb, this.offset, length, encoding);
    this.offset += measure(field, this.tvb, this.offset, length, encoding);
    return item;
  }

  /** Adds several fields, each of its type's width. */
  addEach(...fields: readonly Field[]): this {
    for (const field of fields) this.add(field);
    return this;
  }

  read<T extends FieldType>(
    field: Field<T>,
    length?: number,
    encoding: Encoding | undefined = this.byteOrder,
  ): ValueOf[T] {
    const value = this.tree.read(field, this.tvb, this.offset, length, encoding);
    this.offset += measure(field, this.tvb, this.offset, length, encoding);
    return value;
  }

  addValue<T extends FieldType>(field: Field<T>, length: number, value: ValueOf[T]): Item {
    const item = this.tree.addValue(field, this.tvb, this.offset, length, value);
    this.offset += length;
    return item;
  }

  addBitmask(field: Field, parts: readonly Field[], options?: BitmaskOptions): Item {
    const ordered = this.byteOrder === undefined ? options : { encoding: this.byteOrder, ...options };
    const item = this.tree.addBitmask(field, this.tvb, this.offset, parts, ordered);
    this.offset += options?.length ?? field.width;
    return item;
  }

  /** Adds the masked fields of the next `length` bytes. */
  addFlags(parts: readonly Field[], length: number): this {
    this.tree.addFlags(parts, this.tvb, this.offset, length, this.byteOrder);
    return this.skip(length);
  }

  skip(length: number): this {
    this.offset += length;
    return this;
  }

  /** Runs `body` with the cursor inside a new subtree, which covers the bytes that `body` passes. */
  subtree(head: Text | Field<"none">, body: (item: Item) => void): Item {
    const parent = this.tree;
    const item =
      typeof head === "object"
        ? parent.add(head, this.tvb, this.offset)
        : parent.addText(this.tvb, this.offset, undefined, head);
    this.tree = item;
    try {
      body(item);
    } finally {
      this.tree = parent;
    }
    return item.setEnd(this.tvb, this.offset);
  }
}
