import type { NameResolver, Value } from "@thresher/ftypes";
import { MalformedError, type Tvb } from "@thresher/tvbuff";
import { Demand, FIRST_SLOT, UNWANTED } from "./demand.ts";
import { anyExpertField, type ExpertInfo } from "./expert.ts";
import type { Field } from "./field.ts";
import { Item, textField } from "./item.ts";
import { NO_BYTES } from "./no-bytes.ts";

export const MAX_ITEMS = 1_000_000;
export const MAX_TREE_DEPTH = 500;

const NO_ITEMS: Item[] = [];

/** The items of the current frame. It builds only those that are wanted, and is reused for every frame. */
export class Tree {
  private readonly demand = new Demand();
  /** The demand's levels, one load nearer to the hot path. */
  levels: Uint16Array = this.demand.levels;
  /** Stands in for every item that is not wanted. Its wanted children are still collected. */
  readonly ghost: Item = new Item(this, textField, NO_BYTES, 0, 0, null, false);
  root: Item = this.ghost;
  names: NameResolver | undefined = undefined;
  /** The short name of the protocol being dissected. */
  protocol = "";
  /** Which instance of that protocol in the frame this is, from 1. */
  layer = 1;
  /** The frame's expert items, after `wantExperts`. */
  experts: ExpertInfo[] | undefined = undefined;
  /** The output includes hidden items. */
  showsHidden = false;
  /** Someone reads the tree, and so `Item.moveLastAfter` takes effect. */
  isArranged = false;
  /** How many protocol items the frame has, wanted or not. */
  protocolItems = 0;
  private slots: Item[][] = [];
  private count = 0;

  /** Every item is built. */
  get isWhole(): boolean {
    return this.demand.visible;
  }

  /** From the next frame on, builds every item, with its label. */
  wantAll(hiddenToo = true, arranged = true): void {
    this.isArranged ||= arranged;
    this.showsHidden ||= hiddenToo;
    this.demand.wantTree();
    this.levels = this.demand.levels;
  }

  /** Builds the items of `fields`, the definitions of one name. Returns the slot that `occurrences` takes. */
  wantFields(fields: readonly Field[]): number {
    const slot = this.demand.wantFields(fields);
    if (this.demand.levels[anyExpertField.id] !== UNWANTED) this.demand.wantExpertGroups();
    this.levels = this.demand.levels;
    while (this.slots.length <= slot) this.slots.push(NO_ITEMS);
    return slot;
  }

  wantExperts(): void {
    this.experts ??= [];
    this.demand.wantExpertGroups();
    this.levels = this.demand.levels;
  }

  /** Whether something looks this field up by name. */
  collects(field: Field): boolean {
    return this.levels[field.id] >= FIRST_SLOT;
  }

  /** The frame's items in a slot, in the order in which they were added. */
  occurrences(slot: number): readonly Item[] {
    return this.slots[slot];
  }

  /** Forgets the last frame. */
  reset(): void {
    const { slots } = this;
    for (let slot = FIRST_SLOT; slot < slots.length; slot++) slots[slot] = NO_ITEMS;
    if (this.demand.visible) this.root = new Item(this, textField, NO_BYTES, 0, 0, null, true);
    if (this.experts !== undefined) this.experts = [];
    this.count = 0;
    this.protocolItems = 0;
  }

  /** Makes an item under `parent`. Dissectors use the methods of `Item` instead. */
  create(parent: Item, field: Field, tvb: Tvb, offset: number, length: number, value: Value | (() => Value)): Item {
    if (++this.count > MAX_ITEMS || parent.depth >= MAX_TREE_DEPTH) this.refuse();
    const captured = Math.max(0, Math.min(length, tvb.capturedLength - offset));
    const item = new Item(this, field, tvb, offset, captured, value, parent.visible);
    if (parent.visible) parent.adopt(item);
    const slot = this.levels[field.id];
    if (slot >= FIRST_SLOT) {
      const items = this.slots[slot];
      if (items === NO_ITEMS) this.slots[slot] = [item];
      // The first push would make room for 17.
      else if (items.length === 1) this.slots[slot] = [items[0], item];
      else items.push(item);
    }
    return item;
  }

  private refuse(): never {
    const tooMany = this.count > MAX_ITEMS;
    // The items that report the error must still fit.
    this.count = Math.min(this.count, MAX_ITEMS - 100);
    throw new MalformedError(
      tooMany ? `More than ${MAX_ITEMS} items` : `Items nested more than ${MAX_TREE_DEPTH} deep`,
    );
  }
}
