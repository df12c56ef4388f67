import { type Budget, BudgetEntry } from "@thresher/wmem";
import { type AddressBytes, packAddress } from "./packed-address.ts";

/** Twice what the largest IP datagram makes at the smallest fragment size. */
export const MAX_FRAGMENTS = 16_384;
export const MAX_REASSEMBLED_BYTES = 64 * 1024 * 1024;

const REASSEMBLY_BYTES = 600;
const FRAGMENT_BYTES = 480;
const NO_BYTES = new Uint8Array(0);

/** One piece of a message. The flags are final once the message is complete. */
export interface Fragment {
  readonly frame: number;
  /** Where it lies in the assembled bytes. */
  readonly offset: number;
  readonly length: number;
  /** It covers bytes that another fragment had given. */
  readonly overlap: boolean;
  /** It overlaps, with different bytes. */
  readonly conflict: boolean;
  /** It claims to be the last, but another one did so with a different end. */
  readonly multipleTails: boolean;
  /** It reaches past the message's end. */
  readonly tooLong: boolean;
}

/** A message in the making. Keep it with each of its frames, and a second pass can tell where it was completed. */
export interface Reassembly {
  /** In the order of their offsets or sequence numbers. */
  readonly fragments: readonly Fragment[];
  /** The whole message, once it is complete. */
  readonly bytes: Uint8Array | undefined;
  /** The frame that completed it, or 0. */
  readonly completedIn: number;
}

type Piece = { -readonly [K in keyof Fragment]: Fragment[K] } & { start: number; end: number; data: Uint8Array };

/** A key from what identifies a datagram: its addresses, and numbers such as its id and protocol. */
export function fragmentKey(source: AddressBytes, destination: AddressBytes, ...ids: number[]): string {
  let key = `${source.length},${packAddress(source)},${packAddress(destination)}`;
  for (const id of ids) key += `,${id}`;
  return key;
}

/** Positions count bytes or, when `numbered`, fragments. */
class PendingMessage extends BudgetEntry implements Reassembly {
  readonly fragments: Piece[] = [];
  bytes: Uint8Array | undefined = undefined;
  completedIn = 0;
  heldBytes = 0;
  /** The position where the message ends, once known. */
  end = -1;
  /** The position up to which nothing is missing, and how many fragments lie before the first gap. */
  private covered = 0;
  private coveringCount = 0;
  private readonly key: string;
  private readonly pending: Map<string, PendingMessage>;

  constructor(key: string, pending: Map<string, PendingMessage>) {
    super();
    this.key = key;
    this.pending = pending;
  }

  evict(): void {
    this.pending.delete(this.key);
    // Its frames may still hold the message.
    for (const piece of this.fragments) piece.data = NO_BYTES;
  }

  get complete(): boolean {
    return this.end >= 0 && this.covered >= this.end;
  }

  insert(piece: Piece): void {
    const { fragments } = this;
    let at = fragments.length;
    while (at > 0 && fragments[at - 1].start > piece.start) at--;
    if (at === fragments.length) fragments.push(piece);
    else fragments.splice(at, 0, piece);
    this.heldBytes += piece.length;
    if (at < this.coveringCount) {
      this.coveringCount++;
      this.covered = Math.max(this.covered, piece.end);
    }
    while (this.coveringCount < fragments.length && fragments[this.coveringCount].start <= this.covered) {
      this.covered = Math.max(this.covered, fragments[this.coveringCount++].end);
    }
  }

  /** Turns sequence numbers into offsets, and the end into a length. A repeated number lies over its original. */
  layOutNumbered(): void {
    let length = 0;
    let original: Piece | undefined;
    for (const piece of this.fragments) {
      if (piece.start === original?.start) {
        piece.offset = original.offset;
        piece.conflict = piece.length !== original.length;
        piece.data = piece.data.subarray(0, original.length);
        continue;
      }
      original = piece;
      piece.offset = length;
      if (piece.start < this.end) length += piece.length;
    }
    this.end = length;
  }

  /** Where fragments overlap, the one that starts first wins. */
  assemble(frame: number): void {
    const bytes = new Uint8Array(this.end);
    let filled = 0;
    for (const piece of this.fragments) {
      const { offset } = piece;
      const data = piece.data.subarray(0, Math.max(0, bytes.length - offset));
      const shared = Math.max(0, Math.min(data.length, filled - offset));
      piece.tooLong = data.length < piece.data.length;
      piece.overlap = shared > 0;
      for (let i = 0; i < shared && !piece.conflict; i++) piece.conflict = data[i] !== bytes[offset + i];
      if (data.length > shared) {
        bytes.set(data.subarray(shared), offset + shared);
        filled = offset + data.length;
      }
      piece.data = NO_BYTES;
    }
    this.bytes = bytes;
    this.completedIn = frame;
  }
}

/** Joins fragments that arrive in any order. It copies what it keeps, and forgets a message once that is complete. */
export class FragmentTable {
  private readonly budget: Budget;
  private readonly pending = new Map<string, PendingMessage>();

  constructor(budget: Budget) {
    this.budget = budget;
  }

  /** How many messages are incomplete. */
  get size(): number {
    return this.pending.size;
  }

  /** Adds a fragment that knows its offset. Give `totalLength` where the protocol states that in place of a last flag. */
  add(key: string, frame: number, offset: number, data: Uint8Array, more: boolean, totalLength?: number): Reassembly {
    const end = offset + data.length;
    return this.put(key, newPiece(frame, offset, end, data), totalLength ?? (more ? -1 : end), false);
  }

  /** Adds a fragment that knows its sequence number, counted from 0. */
  addNumbered(key: string, frame: number, sequence: number, data: Uint8Array, more: boolean): Reassembly {
    return this.put(key, newPiece(frame, sequence, sequence + 1, data), more ? -1 : sequence + 1, true);
  }

  /** Adds the fragment that follows those so far, for protocols that number nothing. */
  addNext(key: string, frame: number, data: Uint8Array, more: boolean): Reassembly {
    return this.addNumbered(key, frame, this.pending.get(key)?.fragments.length ?? 0, data, more);
  }

  /** The incomplete message with this key, if any. */
  peek(key: string): Reassembly | undefined {
    return this.pending.get(key);
  }

  /** Gives up an incomplete message. */
  discard(key: string): void {
    const message = this.pending.get(key);
    if (message === undefined) return;
    this.budget.release(message);
    message.evict();
  }

  private put(key: string, piece: Piece, messageEnd: number, numbered: boolean): Reassembly {
    let message = this.pending.get(key);
    if (message === undefined) {
      message = new PendingMessage(key, this.pending);
      this.pending.set(key, message);
      this.budget.charge(message, REASSEMBLY_BYTES);
    }
    if (message.fragments.length >= MAX_FRAGMENTS || message.heldBytes + piece.length > MAX_REASSEMBLED_BYTES) {
      this.discard(key);
      return message;
    }
    if (message.end < 0) message.end = messageEnd;
    else if (messageEnd >= 0 && messageEnd !== message.end) piece.multipleTails = true;
    message.insert(piece);
    this.budget.charge(message, FRAGMENT_BYTES + piece.length);
    if (message.complete) {
      if (numbered) message.layOutNumbered();
      message.assemble(piece.frame);
      this.discard(key);
    }
    return message;
  }
}

function newPiece(frame: number, start: number, end: number, view: Uint8Array): Piece {
  // Not slice: on a Node Buffer that makes a view.
  const data = new Uint8Array(view);
  return {
    frame,
    offset: start,
    length: data.length,
    overlap: false,
    conflict: false,
    multipleTails: false,
    tooLong: false,
    start,
    end,
    data,
  };
}
