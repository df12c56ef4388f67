import type { Packet } from "@thresher/epan";
import type { Cursor, Field, Item, Text } from "@thresher/proto-tree";
import { plural } from "../../toolkit/text.ts";
import type { TlsState } from "../state.ts";
import type { SharedFields } from "./fields.ts";

/** One side of a connection, in the frame at hand. */
export interface Sender {
  readonly f: SharedFields;
  readonly packet: Packet;
  readonly state: TlsState;
  readonly carrier: "tls" | "dtls" | "quic";
  fromServer: boolean;
}

/** Reads a part of a handshake message. `message` is that message's type. */
export type Read = (cursor: Cursor, sender: Sender, message: number) => void;

export type LengthField = Field<"uint8" | "uint16" | "uint24">;

/** A cursor on the next `length` bytes, which `cursor` then passes. */
export function take(cursor: Cursor, length: number, tree: Item = cursor.tree): Cursor {
  const { tvb, offset } = cursor;
  cursor.skip(length);
  return tree.cursor(tvb.subset(0, offset + length), offset);
}

/** Adds the length of a vector (RFC 8446 section 3.4), and returns a cursor on its content. */
export function vector(cursor: Cursor, f: SharedFields, lengthField: LengthField, minimum = 0): Cursor {
  const length = cursor.tvb.uint(cursor.offset, lengthField.width);
  const item = cursor.addValue(lengthField, lengthField.width, length);
  const { remaining } = cursor;
  if (length < minimum) item.addExpert(f.shortVector, `Vector length ${length} is smaller than minimum ${minimum}`);
  if (length > remaining)
    item.addExpert(f.longVector, `Vector length ${length} is too large, truncating it to ${remaining}`);
  return take(cursor, Math.min(length, remaining));
}

/** Adds a vector of bytes, and returns them. */
export function addOpaque(
  cursor: Cursor,
  f: SharedFields,
  lengthField: LengthField,
  field: Field,
  minimum = 0,
): Uint8Array {
  const { tvb, offset, remaining } = vector(cursor, f, lengthField, minimum);
  cursor.tree.add(field, tvb, offset, remaining);
  return tvb.bytes(offset, remaining);
}

/** As `addOpaque`, but an empty vector is its length alone. */
export function addUnlessEmpty(cursor: Cursor, f: SharedFields, lengthField: LengthField, field: Field): Uint8Array {
  const { tvb, offset, remaining } = vector(cursor, f, lengthField);
  if (remaining > 0) cursor.tree.add(field, tvb, offset, remaining);
  return tvb.bytes(offset, remaining);
}

/** Moves a cursor into a new subtree over all its bytes. */
export function nest(cursor: Cursor, head: Field | Text, label?: Text): Cursor {
  const { tree, tvb, offset, remaining } = cursor;
  cursor.tree =
    typeof head === "object" ? tree.add(head, tvb, offset, remaining) : tree.addText(tvb, offset, remaining, head);
  if (label !== undefined) cursor.tree.setText(label);
  return cursor;
}

/** Fills the cursor's bytes with one field. */
export function addAll(cursor: Cursor, field: Field): void {
  const count = Math.floor(cursor.remaining / field.width);
  if (cursor.tree.wants(field)) for (let i = 0; i < count; i++) cursor.add(field);
  else cursor.tvb.ensure(cursor.skip(count * field.width).offset, 0);
}

/** As `addAll`, under an item such as `Cipher Suites (3 suites)`. */
export function addCounted(cursor: Cursor, list: Field, field: Field, title: string, noun?: string): void {
  const count = Math.floor(cursor.remaining / field.width);
  if (count > 0)
    addAll(
      nest(cursor, list, () => `${title} (${noun ? plural(count, noun) : count})`),
      field,
    );
}

/** Marks what is left of a structure that should have ended. */
export function expectEnd({ tree, tvb, offset, remaining }: Cursor, f: SharedFields): void {
  if (remaining === 0) return;
  const message = `${remaining} trailing ${remaining === 1 ? "byte was" : "bytes were"} unprocessed`;
  tree.addExpertItem(f.trailingData, tvb, offset, remaining, message);
}

export function addSignatureScheme(cursor: Cursor, f: SharedFields): void {
  const { tvb, offset } = cursor;
  const item = cursor.add(f.sig_hash_alg);
  item.add(f.sig_hash_hash, tvb, offset);
  item.add(f.sig_hash_sig, tvb, offset + 1);
  if (!item.visible || f.sig_hash_alg.names?.[tvb.uint16(offset)] !== undefined) return;
  const hash = f.sig_hash_hash.names?.[tvb.uint8(offset)] ?? "Unknown";
  const signature = f.sig_hash_sig.names?.[tvb.uint8(offset + 1)] ?? "Unknown";
  item.setValueText(`${hash} ${signature} (0x${tvb.uint16(offset).toString(16).padStart(4, "0")})`);
}

export function addSignatureSchemes(cursor: Cursor, { f }: Sender): void {
  const list = vector(cursor, f, f.sig_hash_alg_len, 2);
  const count = list.remaining >> 1;
  nest(list, f.sig_hash_algs, () => `Signature Hash Algorithms (${plural(count, "algorithm")})`);
  while (list.remaining >= 2) addSignatureScheme(list, f);
}
