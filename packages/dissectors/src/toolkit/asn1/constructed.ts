import type { Item } from "@thresher/proto-tree";
import { plural } from "../text.ts";
import { addWrongField, berFields } from "./ber.ts";
import { readChildren, readElement, type Tag, tagClass, Universal } from "./element.ts";
import { type Asn1Type, accepts, type Component } from "./type.ts";

const PAST_THE_END = "BER Error: This field lies beyond the end of the known sequence definition.";

/** A SEQUENCE, or with `Universal.set` a SET, whose components come in any order. It gives its item. */
export function sequence(components: readonly Component[], tag: Tag): Asn1Type<Item> {
  return {
    tag,
    field: (define) => define("none"),
    dissect(reader, { start, offset, length, end }, parent, field) {
      const { tvb } = reader;
      const tree = field ? parent.add(field, tvb, start, end - start) : parent;
      if (length === 0 && field) tree.appendText(" [0 length]");
      for (let at = offset, next = 0; at < offset + length; ) {
        const child = readElement(tvb, at);
        at = child.end;
        if (tag === Universal.set) next = components.findIndex(({ type }) => accepts(type, child.tag));
        while (components[next]?.type.isOptional && !accepts(components[next].type, child.tag)) next++;
        const component = components[next++];
        if (component === undefined)
          tree.addExpertItem(berFields.extraField, tvb, child.start, at - child.start, PAST_THE_END);
        else if (component.type.tag === undefined || component.type.tag === child.tag)
          component.type.dissect(reader, child, tree, component.field);
        else addWrongField(tree, tvb, child, component.type.tag, "SEQUENCE");
      }
      reader.item = tree;
      return tree;
    },
  };
}

/** A SEQUENCE OF or SET OF. Its field counts the members. It gives its item. */
export function list({ type, field: memberField }: Component, tag: Tag): Asn1Type<Item> {
  return {
    tag,
    field: (define) => define("uint32", { format: (count) => plural(count, "item") }),
    dissect(reader, element, parent, field) {
      const { tvb } = reader;
      const members = readChildren(tvb, element);
      const tree = field
        ? parent.addValue(field, tvb, element.offset, element.end - element.offset, members.length)
        : parent;
      for (const member of members) {
        if (type.tag === undefined || type.tag === member.tag) type.dissect(reader, member, tree, memberField);
        else addWrongField(tree, tvb, member, type.tag, "SEQUENCE OF");
      }
      reader.item = tree;
      return tree;
    },
  };
}

export interface Alternative extends Component {
  readonly name: string;
  /** What the CHOICE's field holds when this one is taken. */
  readonly value: number;
}

/** A CHOICE. It gives the name of the alternative taken. */
export function choice(alternatives: readonly Alternative[]): Asn1Type<string | undefined> {
  const names = Object.fromEntries(alternatives.map(({ name, value }) => [value, name]));
  return {
    tags: alternatives.flatMap(({ type }) => type.tag ?? type.tags ?? []),
    field: (define) => define("uint32", { names }),
    dissect(reader, element, parent, field) {
      const taken = alternatives.find(({ type }) => accepts(type, element.tag));
      if (taken === undefined) return undefined;
      const start = taken.type.tag !== undefined && tagClass(element.tag) !== 0 ? element.offset : element.start;
      const tree = field ? parent.addValue(field, reader.tvb, start, element.end - start, taken.value) : parent;
      taken.type.dissect(reader, element, tree, taken.field);
      reader.item = tree;
      return taken.name;
    },
  };
}
