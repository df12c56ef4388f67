import type { Dissect, ProtocolDefinition } from "@thresher/epan";
import { Field, type Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { bitString } from "./bit-string.ts";
import { choice, list, sequence } from "./constructed.ts";
import { tagClass, tagNumber, Universal } from "./element.ts";
import { type Asn1Type, type Component, dissectAsn1, shownAs } from "./type.ts";

/** Component types by their ASN.1 names, in order. */
export type Components = Readonly<Record<string, Asn1Type>>;

/**
 * The types of one ASN.1 module, written as the standard writes them. Each component gets a field, named as in tshark:
 * `request-id` becomes `prefix.request_id`, and a SEQUENCE or NULL ends in `_element`.
 */
export class Asn1Module {
  /** For `defineProtocol`, once all types are made. */
  readonly fields: Record<string, Field> = {};
  readonly dissectors: Record<string, NonNullable<ProtocolDefinition["dissectors"]>[string]> = {};
  private readonly prefix: string;
  private count = 0;

  constructor(prefix: string) {
    this.prefix = prefix;
  }

  /** A type with a field of this title, for `dissectAsn1` or `shownAs`. Give `name` where it is not the title. */
  component<V>(title: string, type: Asn1Type<V>, name: string = title.replace(/[- ]/g, "_")): Component<V> {
    const field = type.field((fieldType, options) => {
      const suffix = fieldType === "none" ? "_element" : "";
      return this.list(new Field(fieldType, title, { ...options, name: `${this.prefix}.${name}${suffix}` }));
    });
    return { type, field };
  }

  /** The type with one field, of this title and name, wherever it is used. */
  named<V>(title: string, name: string, type: Asn1Type<V>): Asn1Type<V> {
    return shownAs(this.component(title, type, name).field, type);
  }

  sequence(components: Components): Asn1Type<Item> {
    return sequence(this.components(components), Universal.sequence);
  }

  set(components: Components): Asn1Type<Item> {
    return sequence(this.components(components), Universal.set);
  }

  /** `title` names the members: their type's name or, where it has none, "LIST item". */
  sequenceOf(title: string, type: Asn1Type): Asn1Type<Item> {
    return list(this.component(title, type), Universal.sequence);
  }

  setOf(title: string, type: Asn1Type): Asn1Type<Item> {
    return list(this.component(title, type), Universal.set);
  }

  /** Alternatives that all have tags of one class, other than universal, are numbered by those; others from 0. */
  choice(alternatives: Components): Asn1Type<string | undefined> {
    const entries = Object.entries(alternatives);
    const classes = new Set(entries.map(([, { tag = 0 }]) => tagClass(tag)));
    const isByTag = classes.size === 1 && !classes.has(0);
    return choice(
      entries.map(([name, type], index) => ({
        ...this.component(name, type),
        name,
        value: isByTag ? tagNumber(type.tag ?? 0) : index,
      })),
    );
  }

  /** A BIT STRING with these names for its bits from 0 on. */
  namedBits(typeName: string, names: readonly string[]): Asn1Type<Tvb> {
    const nameOf = (bit: string): string => {
      const name = `${this.prefix}.${typeName}.${bit}`;
      return bit.includes("-") || this.prefix.includes("_") ? name.replace(/[-_]/g, ".") : name;
    };
    return bitString(
      names.map((bit, index) => this.list(new Field("boolean", bit, { name: nameOf(bit), mask: 0x80 >> (index & 7) }))),
    );
  }

  /** Offers a type, in the table `ber.oid`, for the values that these object identifiers stand for. */
  syntax(title: string, type: Asn1Type, oids: readonly string[]): void {
    const component = this.component(title, type);
    const dissect: Dissect = (tvb, packet, parent) => {
      // There is no protocol item, and yet the protocol is in the frame if it shows anything.
      if (component.field) packet.tree.protocolItems++;
      return dissectAsn1(component, tvb, packet, parent);
    };
    this.dissectors[`${this.prefix}.${title}`] = { on: { "ber.oid": oids }, dissect };
  }

  private components(components: Components): Component[] {
    return Object.entries(components).map(([name, type]) => this.component(name, type));
  }

  private list<F extends Field>(field: F): F {
    this.fields[this.count++] = field;
    return field;
  }
}
