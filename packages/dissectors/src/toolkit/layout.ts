import { formatFloat, formatLabelValue } from "@thresher/ftypes";
import type { BitmaskOptions, Cursor, Field, FieldSet, Text } from "@thresher/proto-tree";

/** A message as a table: a field of its type's width, a function that moves the cursor on, or a list of these. */
export type Layout<Context = unknown> = Field | LayoutStep<Context> | readonly Layout<Context>[];
export type LayoutStep<Context = unknown> = (cursor: Cursor, context: Context) => void;
/** Layouts by a message's code. */
export type Layouts<Context = unknown> = Readonly<Record<number, Layout<Context> | undefined>>;

type Parts = readonly Field[] | FieldSet;
type Count = Field<"uint8" | "uint16">;

export function addLayout<Context>(cursor: Cursor, layout: Layout<Context>, context: Context): void {
  if (typeof layout === "function") layout(cursor, context);
  else if ("id" in layout) cursor.add(layout);
  else for (const part of layout) addLayout(cursor, part, context);
}

export function sized(field: Field, length: number): LayoutStep {
  return (cursor) => cursor.add(field, length);
}

/** All the bytes that are left, if there are any. */
export function remainder(field: Field): LayoutStep {
  return (cursor) => cursor.remaining > 0 && cursor.add(field, cursor.remaining);
}

export function skipped(length: number): LayoutStep {
  return (cursor) => cursor.skip(length);
}

/** A length, and then that many bytes. */
export function lengthPrefixed(length: Count, field: Field): LayoutStep {
  return (cursor) => cursor.add(field, cursor.read(length));
}

/** The masked fields of one word, with no item above them. */
export function bitFields(length: number, parts: Parts): LayoutStep {
  const list = Object.values(parts);
  return (cursor) => cursor.addFlags(list, length);
}

/** A word with its masked fields beneath it. */
export function bitmask(field: Field, parts: Parts, options?: BitmaskOptions): LayoutStep {
  const list = Object.values(parts);
  return (cursor) => cursor.addBitmask(field, list, options);
}

/** Flags that run over many bytes, in rising order: a new byte starts wherever the mask stops rising. */
export function flagBytes(parts: Parts): LayoutStep {
  const list = Object.values(parts);
  return (cursor) => {
    for (let i = 0; i < list.length; i++) {
      cursor.tree.add(list[i], cursor.tvb, cursor.offset, 1);
      if (i + 1 === list.length || list[i + 1].shift <= list[i].shift) cursor.skip(1);
    }
  };
}

/** An item of a known length with other fields beneath it. */
export function nested<Context>(head: Field | Text, length: number, layout: Layout<Context>): LayoutStep<Context> {
  return (cursor, context) => {
    const { tree, tvb, offset } = cursor;
    const item =
      typeof head === "object" ? tree.add(head, tvb, offset, length) : tree.addText(tvb, offset, length, head);
    cursor.tree = item;
    addLayout(cursor, layout, context);
    cursor.tree = tree;
    cursor.offset = offset + length;
  };
}

/** A count, and then that many of `layout`. */
export function repeated<Context>(count: Count, layout: Layout<Context>): LayoutStep<Context> {
  return (cursor, context) => {
    for (let left = cursor.read(count); left > 0; left--) addLayout(cursor, layout, context);
  };
}

/** `layout`, which must take at least a byte, again and again until the bytes end. */
export function untilEnd<Context>(layout: Layout<Context>): LayoutStep<Context> {
  return (cursor, context) => {
    while (cursor.remaining > 0) addLayout(cursor, layout, context);
  };
}

/** Parts that a sender may leave off from the end. */
export function optional<Context>(...parts: readonly Layout<Context>[]): LayoutStep<Context> {
  return (cursor, context) => {
    for (const part of parts) if (cursor.remaining > 0) addLayout(cursor, part, context);
  };
}

/** A code, and then the layout that it selects. */
export function selected<Context>(
  code: Count,
  layouts: Layouts<Context>,
  other: Layout<Context> = [],
): LayoutStep<Context> {
  return (cursor, context) => addLayout(cursor, layouts[cursor.read(code)] ?? other, context);
}

/** For a field's `format`: the number, and what it comes to in another unit, such as `8 (5 msec)`. */
export function scaled(factor: number, unit: string, ownUnit = ""): (value: number) => string {
  return (value) => `${value}${ownUnit} (${formatFloat(value * factor)} ${unit})`;
}

/** A value that the label of the item above it repeats, after `lead`. */
export function headline(field: Field, lead = ": "): LayoutStep {
  return (cursor) => {
    const value = cursor.read(field);
    cursor.tree.appendText(() => lead + formatLabelValue(field, value));
  };
}
