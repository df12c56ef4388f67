import { type Fragment, FragmentTable, type Reassembly } from "@thresher/conversation";
import { defineMemo, type Packet } from "@thresher/epan";
import type { Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import { plural } from "./text.ts";

/** The fields with which a protocol shows how a message was put together. */
export interface FragmentListFields {
  readonly all: Field<"none" | "bytes">;
  readonly one: Field<"framenum">;
  readonly overlap?: Field<"boolean">;
  readonly conflict?: Field<"boolean">;
  readonly count: Field<"uint32">;
  readonly length?: Field<"uint32">;
  readonly data?: Field<"bytes">;
}

export interface FragmentFields extends FragmentListFields {
  readonly reassembledIn?: Field<"framenum">;
}

/** Lists the fragments of `whole` under `parent`. */
export function addFragmentList(
  parent: Item,
  fields: FragmentListFields,
  whole: Tvb,
  fragments: readonly Fragment[],
  packet: Packet,
): void {
  const list = parent.add(fields.all, whole, 0).markGenerated();
  for (const { frame, offset, length, overlap, conflict } of fragments) {
    packet.dependsOn(frame);
    const item = list.addValue(fields.one, whole, offset, length, frame).markGenerated();
    if (item.visible) {
      const payload =
        length === 0 ? "(no data)" : `payload: ${offset}-${offset + length - 1} (${plural(length, "byte")})`;
      item.setText(`Frame: ${frame}${length === 0 ? " " : ", "}${payload}`);
    }
    if (overlap && fields.overlap) item.addGenerated(fields.overlap, whole, true);
    if (conflict && fields.conflict) item.addGenerated(fields.conflict, whole, true);
  }
  if (list.visible) {
    list.setText(
      `${fragments.length} ${(fragments.length === 1 ? fields.one : fields.all).title} (${plural(whole.capturedLength, "byte")}): `,
    );
    list.appendText(
      fragments
        .slice(0, 64)
        .map(({ frame, length }) => `#${frame}(${length})`)
        .join(", "),
    );
  }
  list.addGenerated(fields.count, whole, fragments.length);
  if (fields.length) list.addGenerated(fields.length, whole, whole.capturedLength);
  if (fields.data) list.add(fields.data, whole, 0).markGenerated();
}

/** Reassembles one protocol's datagrams. It holds no state itself, so it can be a module's constant. */
export class Defragmenter {
  private readonly sourceName: string;
  private readonly fields: FragmentFields;
  private readonly pointsAhead: boolean;
  private readonly table = defineState<FragmentTable | undefined>(() => undefined);
  private readonly memo = defineMemo<Reassembly>();

  /** With `pointsAhead`, a fragment's summary names the frame that completes it. */
  constructor(sourceName: string, fields: FragmentFields, { pointsAhead = false } = {}) {
    this.pointsAhead = pointsAhead;
    this.sourceName = sourceName;
    this.fields = fields;
  }

  /** Takes one fragment. Returns the whole datagram in the frame that completes it. */
  add(
    packet: Packet,
    tree: Item,
    key: string,
    fragment: Tvb,
    offset: number,
    more: boolean,
    total?: number,
  ): Tvb | undefined {
    return this.take(packet, tree, fragment, (table) =>
      table.add(key, packet.number, offset, fragment.bytes(), more, total),
    );
  }

  /** As `add`, where fragments are counted from 0 and have no offsets. */
  addNumbered(packet: Packet, tree: Item, key: string, fragment: Tvb, index: number, more: boolean): Tvb | undefined {
    return this.take(packet, tree, fragment, (table) =>
      table.addNumbered(key, packet.number, index, fragment.bytes(), more),
    );
  }

  private take(
    packet: Packet,
    tree: Item,
    fragment: Tvb,
    store: (table: FragmentTable) => Reassembly,
  ): Tvb | undefined {
    const { session, number } = packet;
    const table = session.state(this.table) ?? session.setState(this.table, new FragmentTable(session.budget));
    const message = packet.visited ? packet.recall(this.memo) : packet.remember(this.memo, store(table));
    if (message?.bytes === undefined) return undefined;
    if (message.completedIn !== number) {
      if (this.fields.reassembledIn) tree.addGenerated(this.fields.reassembledIn, fragment, message.completedIn);
      if (this.pointsAhead) packet.info.append(` [Reassembled in #${message.completedIn}]`);
      return undefined;
    }
    const whole = packet.addSource(this.sourceName, message.bytes);
    addFragmentList(tree, this.fields, whole, message.fragments, packet);
    return whole;
  }
}
