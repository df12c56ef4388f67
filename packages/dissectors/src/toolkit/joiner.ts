import { type Fragment, MAX_REASSEMBLED_BYTES } from "@thresher/conversation";
import { defineMemo, type Packet } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addFragmentList, type FragmentFields } from "./fragments.ts";

const PART_BYTES = 160;

/** A message that comes in parts, in order. One of more than `MAX_REASSEMBLED_BYTES` is given up. */
export class JoinedMessage {
  readonly fragments: Fragment[] = [];
  length = 0;
  /** The frame of its last part, or 0. */
  completedIn = 0;
  bytes: Uint8Array | undefined = undefined;
  private parts: Uint8Array[] | undefined = [];
  private charged = 0;

  append(packet: Packet, part: Uint8Array): void {
    if (this.length + part.length + this.fragments.length * PART_BYTES > MAX_REASSEMBLED_BYTES) this.drop(packet);
    if (this.parts === undefined) return;
    this.parts.push(new Uint8Array(part));
    this.fragments.push({
      frame: packet.number,
      offset: this.length,
      length: part.length,
      overlap: false,
      conflict: false,
      multipleTails: false,
      tooLong: false,
    });
    this.length += part.length;
    this.charged += part.length + PART_BYTES;
    packet.flow?.charge(part.length + PART_BYTES);
  }

  complete(packet: Packet): void {
    const { parts } = this;
    if (parts === undefined) return;
    const bytes = parts.length === 1 ? parts[0] : new Uint8Array(this.length);
    if (parts.length > 1) for (const [index, part] of parts.entries()) bytes.set(part, this.fragments[index].offset);
    this.bytes = bytes;
    this.completedIn = packet.number;
    this.drop(packet);
  }

  /** Gives back what the parts cost. */
  drop(packet: Packet): void {
    packet.flow?.charge(-this.charged);
    this.charged = 0;
    this.parts = undefined;
  }
}

/** The part of a flow's state that holds the message under way. */
export interface JoinSlot {
  message: JoinedMessage | undefined;
}

/** Joins one protocol's messages from their parts. It holds no state itself, so it can be a module's constant. */
export class Joiner {
  private readonly sourceName: string;
  private readonly fields: FragmentFields;
  private readonly memo = defineMemo<JoinedMessage>();

  constructor(sourceName: string, fields: FragmentFields) {
    this.sourceName = sourceName;
    this.fields = fields;
  }

  /** Takes the next part, if there is one, and returns the message that it belongs to. */
  add(packet: Packet, slot: JoinSlot, part: Uint8Array | undefined, isLast: boolean): JoinedMessage | undefined {
    if (packet.quoted) return undefined;
    if (packet.visited) return packet.recall(this.memo);
    const message = slot.message ?? new JoinedMessage();
    if (part !== undefined) message.append(packet, part);
    if (isLast) message.complete(packet);
    slot.message = isLast ? undefined : message;
    return packet.remember(this.memo, message);
  }

  /** Forgets the message under way. */
  abandon(packet: Packet, slot: JoinSlot): void {
    if (!packet.visited && !packet.quoted) slot.message?.drop(packet);
    slot.message = undefined;
  }

  /** For a part but the last: says in which frame its message is whole, once that is known. */
  addLink(packet: Packet, tree: Item, tvb: Tvb, message: JoinedMessage | undefined): void {
    const { reassembledIn } = this.fields;
    if (reassembledIn && message?.completedIn && message.completedIn !== packet.number)
      tree.addGenerated(reassembledIn, tvb, message.completedIn);
  }

  /** For the last part: lists all parts, and returns the whole message. */
  addWhole(packet: Packet, tree: Item, message: JoinedMessage | undefined): Tvb | undefined {
    if (message?.bytes === undefined || message.length === 0) return undefined;
    const whole = packet.addSource(this.sourceName, message.bytes);
    addFragmentList(tree, this.fields, whole, message.fragments, packet);
    return whole;
  }
}
