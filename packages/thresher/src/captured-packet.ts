import type { Packet } from "@thresher/epan";
import type { Time } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import { type Frame, frameBytes } from "@thresher/wtap";
import { type FieldName, type FieldValue, plainValue } from "./values.ts";

/** Where a packet's items come from: the lists of the fields that were asked for, or the whole tree. */
export type ItemSource = ReadonlyMap<string, readonly Item[]> | Item;

/** One dissected packet. It stays valid after the next one is read. */
export class CapturedPacket<Name extends FieldName = FieldName> {
  readonly number: number;
  readonly time: Time;
  /** The length on the wire. */
  readonly length: number;
  /** The filter names of its protocols, outermost first. */
  readonly protocols: readonly string[];
  /** The summary line's Protocol and Info columns. They are empty when `fields` were given. */
  readonly protocol: string;
  readonly info: string;
  private readonly frame: Frame;
  private readonly source: ItemSource;
  private readonly isField: (name: string) => boolean;

  constructor(packet: Packet, source: ItemSource, isField: (name: string) => boolean) {
    this.number = packet.number;
    this.time = packet.time;
    this.length = packet.frame.length;
    this.protocols = packet.layers.map(({ name }) => name);
    this.protocol = packet.protocolColumn.text;
    this.info = packet.info.text;
    // Kept out of sight, so that logging a packet does not print the whole engine.
    this.frame = packet.frame;
    this.source = source;
    this.isField = isField;
    for (const name of ["frame", "source", "isField"]) Object.defineProperty(this, name, { enumerable: false });
  }

  /** A copy of the captured bytes. */
  get bytes(): Uint8Array {
    return frameBytes(this.frame).slice();
  }

  has(name: Name): boolean {
    return this.items(name).length > 0;
  }

  /** The field's first value. */
  get<Chosen extends Name>(name: Chosen): FieldValue<Chosen> | undefined {
    const [first] = this.items(name);
    return first && (plainValue(first) as FieldValue<Chosen>);
  }

  all<Chosen extends Name>(name: Chosen): FieldValue<Chosen>[] {
    return this.items(name).map(plainValue) as FieldValue<Chosen>[];
  }

  private items(name: string): readonly Item[] {
    const { source } = this;
    if (!("children" in source)) {
      const items = source.get(name);
      if (items === undefined)
        throw new RangeError(`${JSON.stringify(name)} is not among the fields that were asked for.`);
      return items;
    }
    if (!this.isField(name)) throw new RangeError(`${JSON.stringify(name)} is neither a field nor a protocol name.`);
    return source.children.flatMap((item) => named(item, name));
  }
}

function named(item: Item, name: string): Item[] {
  const below = item.children.flatMap((child) => named(child, name));
  return item.field.name === name ? [item, ...below] : below;
}
