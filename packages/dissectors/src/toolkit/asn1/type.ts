import type { Packet } from "@thresher/epan";
import type { FieldType } from "@thresher/ftypes";
import type { Field, FieldOptions, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addWrongType } from "./ber.ts";
import { contextTag, type Element, readElement, type Tag } from "./element.ts";

/** What the types of one message share while it is dissected. */
export interface Asn1Reader {
  readonly tvb: Tvb;
  readonly packet: Packet;
  /** The item of the value last dissected. */
  item: Item;
  /** The dotted object identifier last read. It says what an `openType` holds. */
  oid: string;
}

/** Makes the field of a component, named as tshark names it, and lists it in its module. */
export type DefineField = <T extends FieldType>(type: T, options?: FieldOptions<T>) => Field<T>;

/** An ASN.1 type. Dissecting a value of it gives a `V`. */
export interface Asn1Type<V = unknown> {
  /** The tag that its values have. A CHOICE or an open type has none. */
  readonly tag?: Tag;
  /** Without a `tag`: the tags that it takes. By default any. */
  readonly tags?: readonly Tag[];
  readonly isOptional?: boolean;
  /** The field of a component of this type; none if the type adds no item of its own. */
  field(define: DefineField): Field | undefined;
  /** Adds the value, whose tag has been checked. Without a field its parts go straight to `parent`. */
  dissect(reader: Asn1Reader, element: Element, parent: Item, field: Field | undefined): V;
}

/** A type with the field that shows it. */
export interface Component<V = unknown> {
  readonly type: Asn1Type<V>;
  readonly field?: Field;
}

export const accepts = (type: Asn1Type, tag: Tag): boolean =>
  type.tag === undefined ? (type.tags?.includes(tag) ?? true) : type.tag === tag;

/** Dissects the value at `offset`, and returns the offset after it. */
export function dissectAsn1(component: Component, tvb: Tvb, packet: Packet, parent: Item, offset = 0): number {
  const element = readElement(tvb, offset);
  dissectChecked(component.type, { tvb, packet, item: parent, oid: "" }, element, parent, component.field);
  return element.end;
}

/** Dissects a value whose tag nothing has looked at yet. One of another type is marked, and gives `undefined`. */
export function dissectChecked<V>(
  type: Asn1Type<V>,
  reader: Asn1Reader,
  element: Element,
  parent: Item,
  field: Field | undefined,
): V | undefined {
  const { tag } = type;
  if (tag === undefined || tag === element.tag) return type.dissect(reader, element, parent, field);
  const isList = field?.type === "none" && !element.isConstructed;
  addWrongType(
    isList ? parent.add(field, reader.tvb, element.start, element.end - element.start) : parent,
    reader.tvb,
    element,
    tag,
  );
  return undefined;
}

/** OPTIONAL, or with a DEFAULT. */
export const optional = <V>(type: Asn1Type<V>): Asn1Type<V> => ({ ...type, isOptional: true });

const toTag = (tag: Tag): Tag => (tag >>> 28 === 0 ? contextTag(tag) : tag);

/** `[tag] IMPLICIT type`. A plain number is a context tag. */
export function implicit<V>(tag: Tag, type: Asn1Type<V>): Asn1Type<V> {
  return {
    ...type,
    tag: toTag(tag),
    // The identifier is the container's, so no item covers it.
    dissect: (reader, element, parent, field) =>
      type.dissect(reader, { ...element, start: element.offset }, parent, field),
  };
}

/** `[tag] EXPLICIT type`. A plain number is a context tag. */
export function explicit<V>(tag: Tag, type: Asn1Type<V>): Asn1Type<V | undefined> {
  return {
    ...type,
    tag: toTag(tag),
    dissect: (reader, { offset }, parent, field) =>
      dissectChecked(type, reader, readElement(reader.tvb, offset), parent, field),
  };
}

/** The type with a field that is defined elsewhere, or with none. */
export const shownAs = <V>(field: Field | undefined, type: Asn1Type<V>): Asn1Type<V> => ({
  ...type,
  field: () => field,
});

/** A CHOICE whose field shows the alternative's number without its name. */
export const unnamed = <V>(type: Asn1Type<V>): Asn1Type<V> => ({ ...type, field: (define) => define("uint32") });

/** Calls `observer` after each value of the type, in every mode. */
export function observe<V>(
  type: Asn1Type<V>,
  observer: (value: V, reader: Asn1Reader, parent: Item) => void,
): Asn1Type<V> {
  return {
    ...type,
    dissect(reader, element, parent, field) {
      const value = type.dissect(reader, element, parent, field);
      observer(value, reader, parent);
      return value;
    },
  };
}

/** A type that a function dissects. It adds its own items. */
export function custom<V>(dissect: (reader: Asn1Reader, element: Element, parent: Item) => V, tag?: Tag): Asn1Type<V> {
  return { tag, field: () => undefined, dissect };
}
