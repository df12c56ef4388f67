import type { Cursor, Field, Text } from "@thresher/proto-tree";
import { addLayout, type Layout } from "./layout.ts";
import { forEachTlv, type TlvFormat } from "./tlv.ts";

/** What heads an element's item, and the layout of its value. */
export type TlvKind<Context = unknown> = readonly [head: Text | Field<"none">, layout: Layout<Context>];
export type TlvKinds<Context = unknown> = Readonly<Record<number, TlvKind<Context> | undefined>>;

/** A list in which each element is an item, with its type, its length and its value beneath it. */
export interface TlvList<Context = unknown> {
  readonly format: TlvFormat;
  readonly header: Layout<Context>;
  readonly kinds: TlvKinds<Context>;
  unknown(type: number, valueLength: number): TlvKind<Context>;
  /** As `forEachTlv` takes it. */
  onShort?(rest: Cursor, length: number): void;
}

/** Adds the elements from the cursor to the end of its buffer. */
export function addTlvList<Context>({ tree, tvb, offset }: Cursor, list: TlvList<Context>, context: Context): void {
  const { onShort } = list;
  forEachTlv(
    tvb,
    offset,
    list.format,
    (type, value, whole) => {
      const [head, layout] = list.kinds[type] ?? list.unknown(type, value.reportedLength);
      const length = whole.reportedLength;
      const item = typeof head === "object" ? tree.add(head, whole, 0, length) : tree.addText(whole, 0, length, head);
      addLayout(item.cursor(whole), list.header, context);
      addLayout(item.cursor(value), layout, context);
    },
    onShort && ((_, length, rest) => onShort(tree.cursor(rest), length)),
  );
}
