import type { BufferPool } from "@thresher/wmem";
import { type Fragment, MAX_FRAGMENTS, MAX_REASSEMBLED_BYTES } from "./fragment-table.ts";

/** Messages that one direction of a stream tracks, complete ones included, to recognise their retransmissions. */
const MAX_TRACKED_MESSAGES = 16;
const MESSAGE_BYTES = 256;
const PIECE_BYTES = 96;
const NO_BYTES = new Uint8Array(0);

/** A message that spans segments. */
export interface StreamMessage {
  readonly firstFrame: number;
  /** In the order of their offsets. */
  readonly fragments: readonly Fragment[];
  /** The last frame with which it was complete, or 0. */
  readonly completedIn: number;
  /** It is complete, and was not extended since. */
  readonly isWhole: boolean;
}

/** What the start of a segment turned out to be. */
export interface StreamPiece {
  readonly message: StreamMessage;
  /** How many of the segment's bytes belong to the message. */
  readonly length: number;
  /** It repeats the message's first segment. */
  readonly isRepeat: boolean;
  /** The whole message, if this piece completed it. */
  readonly bytes: Uint8Array | undefined;
  /** The message seemed whole with this piece, but was then extended. */
  wasExtended?: boolean;
}

class Message implements StreamMessage {
  readonly firstFrame: number;
  readonly start: number;
  fragments: Fragment[] = [];
  completedIn = 0;
  isWhole = false;
  length = 0;
  /** The length is only a minimum: the next segment belongs to the message whole. */
  takesWholeSegment = false;
  buffer: Uint8Array = NO_BYTES;
  /** The bytes from the start that have no gap. */
  filled = 0;
  charged = 0;
  private early: { readonly offset: number; readonly data: Uint8Array }[] | undefined = undefined;

  private readonly pool: BufferPool;

  constructor(start: number, firstFrame: number, pool: BufferPool) {
    this.pool = pool;
    this.start = start;
    this.firstFrame = firstFrame;
  }

  /** Returns how many more bytes the message holds. */
  add(frame: number, offset: number, data: Uint8Array): number {
    const { fragments, buffer } = this;
    const shared = Math.max(0, Math.min(data.length, this.filled - offset));
    let conflict = false;
    for (let i = 0; i < shared && !conflict; i++) conflict = data[i] !== buffer[offset + i];
    let at = fragments.length;
    while (at > 0 && fragments[at - 1].offset > offset) at--;
    const fragment = {
      frame,
      offset,
      length: data.length,
      overlap: shared > 0,
      conflict,
      multipleTails: false,
      tooLong: false,
    };
    if (fragments.length < 4) this.fragments = fragments.toSpliced(at, 0, fragment);
    else if (at === fragments.length) fragments.push(fragment);
    else fragments.splice(at, 0, fragment);
    if (offset > this.filled) {
      this.early ??= [];
      this.early.splice(this.early.findLastIndex((piece) => piece.offset <= offset) + 1, 0, {
        offset,
        data: new Uint8Array(data),
      });
      return PIECE_BYTES + data.length;
    }
    this.append(offset, data);
    for (let next = this.early?.[0]; next !== undefined && next.offset <= this.filled; next = this.early?.[0]) {
      this.early?.shift();
      this.append(next.offset, next.data);
    }
    return PIECE_BYTES + this.buffer.length - buffer.length;
  }

  forget(): void {
    this.buffer = NO_BYTES;
    this.early = undefined;
  }

  private append(offset: number, data: Uint8Array): void {
    const end = offset + data.length;
    if (end <= this.filled) return;
    if (end > this.buffer.length) {
      // A claimed length is trusted only as far as the bytes so far make it likely.
      const grown = this.pool.take(
        Math.max(end, this.takesWholeSegment ? 2 * this.filled : Math.min(this.length, 4 * end)),
      );
      if (this.filled > 0) grown.set(this.buffer.subarray(0, this.filled));
      this.pool.give(this.buffer);
      this.buffer = grown;
    }
    this.buffer.set(offset === this.filled ? data : data.subarray(this.filled - offset), this.filled);
    this.filled = end;
  }
}

/** Joins the segments of one direction of a byte stream into messages. Sequence numbers wrap at 32 bits. */
export class StreamAssembler {
  private messages: Message[] = [];
  private readonly owner: { charge(bytes: number): void };

  private readonly pool: BufferPool;

  /** `owner`, most often a flow, is charged for what is held. */
  constructor(owner: { charge(bytes: number): void }, pool: BufferPool) {
    this.pool = pool;
    this.owner = owner;
  }

  /** Starts a message with its first bytes. It lacks `missing` more, or with `undefined` at least one more segment. */
  begin(sequence: number, frame: number, data: Uint8Array, missing: number | undefined): StreamMessage {
    const message = new Message(sequence | 0, frame, this.pool);
    if (this.messages.length >= MAX_TRACKED_MESSAGES) this.drop(this.messages[0]);
    // Unlike push, concat leaves no spare room.
    this.messages = this.messages.concat(message);
    this.expect(message, data.length, missing);
    this.charge(message, MESSAGE_BYTES + message.add(frame, 0, data));
    return message;
  }

  /** Gives a segment to the message that it continues. `undefined` means that it starts something new. */
  add(sequence: number, frame: number, data: Uint8Array): StreamPiece | undefined {
    const message = this.messageAt(sequence);
    if (message === undefined) return undefined;
    const offset = (sequence - message.start) | 0;
    if (offset === 0) return { message, length: data.length, isRepeat: true, bytes: undefined };
    if (message.takesWholeSegment && offset + data.length >= message.length) message.length = offset + data.length;
    const length = Math.min(data.length, message.length - offset);
    if (message.isWhole) return { message, length, isRepeat: false, bytes: undefined };
    if (message.fragments.length >= MAX_FRAGMENTS * 4 || message.charged > 2 * MAX_REASSEMBLED_BYTES) {
      this.drop(message);
      return undefined;
    }
    this.charge(message, message.add(frame, offset, length === data.length ? data : data.subarray(0, length)));
    if (offset + length === message.length) message.takesWholeSegment = false;
    const isWhole = message.filled >= message.length;
    message.isWhole = isWhole;
    message.completedIn = isWhole ? frame : 0;
    return {
      message,
      length,
      isRepeat: false,
      bytes: isWhole ? message.buffer.subarray(0, message.length) : undefined,
    };
  }

  /** Says that a message which seemed whole needs more, as in `begin`. */
  extend(piece: StreamPiece, missing: number | undefined): void {
    const message = piece.message as Message;
    message.isWhole = false;
    piece.wasExtended = true;
    this.expect(message, message.length, missing);
  }

  /** Frees the bytes of a whole message. */
  release(whole: StreamMessage): void {
    const message = whole as Message;
    this.pool.give(message.buffer);
    message.buffer = NO_BYTES;
    this.charge(message, MESSAGE_BYTES + PIECE_BYTES * message.fragments.length - message.charged);
  }

  /** Ends the stream, and with it the message that was to last until then. */
  finish(frame: number): StreamPiece | undefined {
    const message = this.messages.at(-1);
    if (message === undefined || message.length !== Number.POSITIVE_INFINITY) return undefined;
    message.length = message.filled;
    message.add(frame, message.filled, NO_BYTES);
    message.isWhole = true;
    message.completedIn = frame;
    return { message, length: 0, isRepeat: false, bytes: message.buffer.subarray(0, message.filled) };
  }

  /** Gives up every message, as when the stream is aborted. Says whether one was incomplete. */
  clear(): boolean {
    const isLoss = this.messages.some(({ isWhole }) => !isWhole);
    while (this.messages.length > 0) this.drop(this.messages[0]);
    // An emptied array keeps its room.
    this.messages = [];
    return isLoss;
  }

  private expect(message: Message, held: number, missing: number | undefined): void {
    message.length = held + (missing ?? 1);
    message.takesWholeSegment = missing === undefined;
  }

  private messageAt(sequence: number): Message | undefined {
    let nearest: Message | undefined;
    for (const message of this.messages) {
      if (((sequence - message.start) | 0) < 0) continue;
      if (nearest === undefined || ((message.start - nearest.start) | 0) >= 0) nearest = message;
    }
    return nearest !== undefined && ((sequence - nearest.start) | 0) < nearest.length ? nearest : undefined;
  }

  private drop(message: Message): void {
    this.pool.give(message.buffer);
    message.forget();
    this.messages.splice(this.messages.indexOf(message), 1);
    this.charge(message, -message.charged);
  }

  private charge(message: Message, bytes: number): void {
    message.charged += bytes;
    this.owner.charge(bytes);
  }
}
