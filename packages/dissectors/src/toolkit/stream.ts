import type { StreamAssembler, StreamMessage, StreamPiece } from "@thresher/conversation";
import { type Dissect, defineMemo, ONE_MORE_SEGMENT, type Packet, UNTIL_END_OF_STREAM } from "@thresher/epan";
import { type Field, type Item, NO_BYTES } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addFragmentList, type FragmentFields } from "./fragments.ts";
import { plural } from "./text.ts";

/** How a protocol that carries a byte stream shows its segments, and dissects what they hold. */
export interface StreamCarrier<Context> {
  /** As in "Reassembled TCP" and "TCP segment data". */
  readonly name: string;
  readonly fragments: FragmentFields;
  readonly segmentData?: Field<"bytes">;
  /** Where it is not "NAME segment data". */
  readonly segmentTitle?: string;
  /** Runs before a segment that only holds part of a message is named in the summary. */
  readonly resetColumns?: (packet: Packet) => void;
  /** Runs the payload's dissector, which may call `packet.requestMore`. */
  readonly dissect: Dissect<Context>;
}

/** One stretch of a stream. */
export interface StreamSegment {
  readonly assembler: StreamAssembler;
  readonly sequence: number;
  /** The carrier's own item. */
  readonly tree: Item;
}

interface KeptPiece extends StreamPiece {
  bytes: Uint8Array | undefined;
  /** Where the bytes lie on the session's shelf. */
  place?: number;
}

const pieceMemo = defineMemo<KeptPiece | undefined>();
const messageMemo = defineMemo<StreamMessage>();
const startMemo = defineMemo<{ isIncomplete: boolean }>();
const leftoverMemo = defineMemo<number>();

function missingBytes({ missingLength }: Packet): number | undefined {
  if (missingLength === ONE_MORE_SEGMENT) return undefined;
  return missingLength === UNTIL_END_OF_STREAM ? Number.POSITIVE_INFINITY : missingLength;
}

function recallPiece(packet: Packet): KeptPiece | undefined {
  const piece = packet.recall(pieceMemo);
  return piece?.place === undefined ? piece : { ...piece, bytes: packet.session.shelf?.get(piece.place) };
}

/** Frees a message that has been dissected. */
function release(piece: KeptPiece, { session, visited }: Packet, { assembler }: StreamSegment): void {
  if (visited) return;
  assembler.release(piece.message);
  if (session.shelf === undefined || piece.bytes === undefined) return;
  piece.place = session.shelf.put(piece.bytes);
  piece.bytes = undefined;
}

/** Dissects the messages of a stream, wherever their borders lie among its segments. */
export class StreamDissector<Context> {
  private readonly carrier: StreamCarrier<Context>;

  constructor(carrier: StreamCarrier<Context>) {
    this.carrier = carrier;
  }

  dissect(tvb: Tvb, packet: Packet, parent: Item, segment: StreamSegment, context: Context): void {
    const { assembler } = segment;
    for (let offset = 0; offset < tvb.capturedLength; ) {
      const rest = offset === 0 ? tvb : tvb.from(offset);
      const piece = packet.visited
        ? recallPiece(packet)
        : packet.remember(pieceMemo, assembler.add(segment.sequence + offset, packet.number, rest.bytes()));
      if (piece === undefined) {
        this.dissectFresh(tvb, offset, packet, parent, segment, context);
        break;
      }
      if (piece.isRepeat) {
        this.addSegmentData(segment.tree, rest, rest.capturedLength, "Retransmitted ");
        break;
      }
      offset += piece.length;
      const known = packet.visited && offset === tvb.capturedLength ? packet.recall(leftoverMemo) : undefined;
      const { bytes } = piece;
      if (known && bytes) {
        // A second pass knows where the message ends, and does not offer the payload the start of the next.
        const cut = { ...piece, length: piece.length - known };
        this.dissectWhole(cut, bytes.subarray(0, -known), rest, packet, parent, segment, context);
        this.hold(tvb, offset - known, packet, segment, false);
        break;
      }
      if (bytes === undefined || (piece.wasExtended && packet.session.revisits))
        this.showPart(rest, piece.message, packet, segment, true);
      else if (this.dissectWhole(piece, bytes, rest, packet, parent, segment, context)) {
        // The bytes that a later message left over lie at the end of this piece, which is shown already.
        const leftover = bytes.length - packet.missingOffset;
        if (packet.session.revisits && offset === tvb.capturedLength) packet.remember(leftoverMemo, leftover);
        this.begin(tvb, offset - leftover, offset, packet, segment);
      } else if (!piece.wasExtended && offset < tvb.capturedLength) {
        packet.info.fence();
        packet.protocolColumn.locked = true;
      }
    }
    packet.protocolColumn.locked = packet.quoted;
  }

  /** Dissects the message that was to last until the stream's end. */
  finish(packet: Packet, parent: Item, segment: StreamSegment, context: Context): void {
    const piece = packet.visited
      ? recallPiece(packet)
      : packet.remember(pieceMemo, segment.assembler.finish(packet.number));
    if (piece?.bytes === undefined) return;
    const whole = packet.addSource(`Reassembled ${this.carrier.name}`, piece.bytes);
    addFragmentList(parent, this.carrier.fragments, whole, piece.message.fragments, packet);
    packet.desegmentReach = 0;
    packet.guard(this.carrier.dissect, whole, parent, context);
    release(piece, packet, segment);
  }

  addSegmentData(tree: Item, tvb: Tvb, length: number, prefix = ""): void {
    const { name, segmentData, segmentTitle } = this.carrier;
    if (segmentData === undefined) return;
    const item = tree.add(segmentData, tvb, 0, length);
    if (item.visible) item.setText(`${prefix}${segmentTitle ?? `${name} segment data`} (${plural(length, "byte")})`);
  }

  /** Dissects bytes that continue no message. */
  private dissectFresh(
    tvb: Tvb,
    offset: number,
    packet: Packet,
    parent: Item,
    segment: StreamSegment,
    context: Context,
  ): void {
    let start: { isIncomplete: boolean } | undefined;
    if (packet.session.revisits) {
      start = packet.visited ? packet.recall(startMemo) : packet.remember(startMemo, { isIncomplete: false });
    }
    // As in tshark, a later pass does not offer the payload a message that is known to be incomplete.
    if (start?.isIncomplete) this.hold(tvb, offset, packet, segment, offset === 0);
    else if (this.callPayload(offset === 0 ? tvb : tvb.from(offset), packet, parent, context)) {
      if (start) start.isIncomplete = packet.missingOffset === 0;
      this.hold(tvb, offset + packet.missingOffset, packet, segment, offset + packet.missingOffset === 0);
    }
  }

  /** Whether the payload asked for more. */
  private callPayload(tvb: Tvb, packet: Packet, parent: Item, context: Context): boolean {
    packet.missingOffset = packet.missingLength = 0;
    packet.desegmentReach = 2;
    packet.guard(this.carrier.dissect, tvb, parent, context);
    packet.desegmentReach = 0;
    return packet.missingLength > 0 && packet.missingOffset >= 0 && packet.missingOffset <= tvb.capturedLength;
  }

  /** Whether another message starts within the piece, and needs more. */
  private dissectWhole(
    piece: StreamPiece,
    bytes: Uint8Array,
    rest: Tvb,
    packet: Packet,
    parent: Item,
    segment: StreamSegment,
    context: Context,
  ): boolean {
    const { assembler, tree } = segment;
    const { sources } = packet;
    const sourceCount = sources.length;
    const lastItem = parent.children.at(-1) ?? tree;
    const whole = packet.addSource(`Reassembled ${this.carrier.name}`, bytes);
    const wantsMore = this.callPayload(whole, packet, parent, context);
    if (wantsMore && packet.missingOffset <= bytes.length - piece.length && (piece.wasExtended || !packet.visited)) {
      if (packet.missingOffset === 0) sources.length = sourceCount;
      if (!packet.visited) assembler.extend(piece, missingBytes(packet));
      if (piece.length === rest.capturedLength)
        this.showPart(rest, piece.message, packet, segment, packet.missingOffset === 0);
      packet.missingLength = 0;
      return false;
    }
    const startsAnother = wantsMore && packet.missingOffset > bytes.length - piece.length;
    // The last fragment's share ends where the next message starts.
    const end = startsAnother ? packet.missingOffset : bytes.length;
    const fragments = piece.message.fragments.map((each) =>
      each.offset + each.length > end ? { ...each, length: Math.max(0, end - each.offset) } : each,
    );
    this.addSegmentData(tree, rest, piece.length);
    addFragmentList(parent, this.carrier.fragments, whole, fragments, packet);
    if (parent.visible) parent.moveLastAfter(lastItem);
    release(piece, packet, segment);
    return startsAnother;
  }

  /** Keeps the bytes from `start` on as the beginning of a message, and shows them as that. */
  private hold(tvb: Tvb, start: number, packet: Packet, segment: StreamSegment, isAlone: boolean): void {
    const end = tvb.capturedLength;
    this.showPart(
      tvb.subset(start, end - start),
      this.begin(tvb, start, end, packet, segment),
      packet,
      segment,
      isAlone,
    );
  }

  private begin(
    tvb: Tvb,
    start: number,
    end: number,
    packet: Packet,
    segment: StreamSegment,
  ): StreamMessage | undefined {
    const part = tvb.subset(start, end - start);
    const message = packet.visited
      ? packet.recall(messageMemo)
      : packet.remember(
          messageMemo,
          segment.assembler.begin(segment.sequence + start, packet.number, part.bytes(), missingBytes(packet)),
        );
    packet.missingLength = 0;
    return message;
  }

  private showPart(
    part: Tvb,
    message: StreamMessage | undefined,
    packet: Packet,
    { tree }: StreamSegment,
    isAlone: boolean,
  ): void {
    const { name, fragments } = this.carrier;
    const isLinked = message !== undefined && (message.isWhole || message.firstFrame === packet.number);
    if (fragments.reassembledIn && isLinked && message.completedIn !== 0 && message.completedIn !== packet.number) {
      tree.addGenerated(fragments.reassembledIn, NO_BYTES, message.completedIn);
    }
    if (isAlone && packet.info.active && this.carrier.segmentData) {
      if (name === "TCP") packet.protocolColumn.set(name);
      this.carrier.resetColumns?.(packet);
      packet.info.appendSeparated(" ", `[${name} segment of a reassembled PDU]`);
    }
    this.addSegmentData(tree, part, part.capturedLength);
  }
}
