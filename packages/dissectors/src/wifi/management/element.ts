import type { Packet } from "@thresher/epan";
import type { Field, FieldSet } from "@thresher/proto-tree";
import { bitmask, type LayoutStep } from "../../toolkit/layout.ts";
import type { MacHeader } from "../mac/frame.ts";

/** One information element, as its layout sees it. The cursor's item is the element's own. */
export interface Element {
  readonly packet: Packet;
  /** Of the frame that holds it. */
  readonly header: MacHeader | undefined;
}

export type ElementStep = LayoutStep<Element>;

/** Numbers that the label of the cursor's item repeats. */
export function labelled(
  fields: readonly Field<"uint8" | "uint16" | "int8">[],
  label: (...values: number[]) => string,
): LayoutStep {
  return (cursor) => {
    const values = fields.map((field) => cursor.read(field));
    cursor.tree.appendText(() => label(...values));
  };
}

/** A word whose label does not list its flags. */
export const quietBitmask = (field: Field, parts: readonly Field[] | FieldSet): LayoutStep =>
  bitmask(field, parts, { summary: "none" });

/** Splits flags that run over many bytes into those of each byte. */
export function byOctet(flags: FieldSet): Field[][] {
  const octets: Field[][] = [];
  for (const field of Object.values(flags)) {
    if (field.shift === 0) octets.push([]);
    octets.at(-1)?.push(field);
  }
  return octets;
}
