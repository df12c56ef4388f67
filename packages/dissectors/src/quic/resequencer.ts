import type { Fragment } from "@thresher/conversation";

/** The pieces of one stream that may wait for a gap to be filled. Later ones are dropped. */
export const MAX_EARLY_PIECES = 4096;
const PIECE_BYTES = 128;

/** What a piece of a stream turned out to be. */
export interface Arrival {
  /** `repeat`: all its bytes came before. `early`: it waits for earlier ones. */
  readonly kind: "next" | "repeat" | "early";
  /** Where the bytes that are now in order begin in the stream. */
  readonly offset: number;
  /** How many of the piece's first bytes came before. */
  readonly skipped: number;
  /** The piece's new bytes, with the early ones that follow them, if there were any. */
  readonly joined?: { readonly bytes: Uint8Array; readonly fragments: readonly Fragment[] };
}

/** Puts the pieces of one direction of a stream in order. */
export class Resequencer {
  private expected = 0;
  private readonly early: { readonly frame: number; readonly offset: number; readonly bytes: Uint8Array }[] = [];
  private readonly owner: { charge(bytes: number): void };

  constructor(owner: { charge(bytes: number): void }) {
    this.owner = owner;
  }

  add(frame: number, offset: number, bytes: Uint8Array): Arrival {
    const { early, expected } = this;
    const skipped = expected - offset;
    if (skipped > 0 && skipped >= bytes.length) return { kind: "repeat", offset, skipped: bytes.length };
    if (skipped < 0) {
      if (early.length < MAX_EARLY_PIECES) {
        early.splice(early.findLastIndex((piece) => piece.offset <= offset) + 1, 0, {
          frame,
          offset,
          bytes: new Uint8Array(bytes),
        });
        this.owner.charge(PIECE_BYTES + bytes.length);
      }
      return { kind: "early", offset, skipped: 0 };
    }
    const parts: Uint8Array[] = [];
    const fragments: Fragment[] = [];
    const take = (from: number, part: Uint8Array) => {
      parts.push(part);
      fragments.push({
        frame: from,
        offset: this.expected - expected,
        length: part.length,
        overlap: false,
        conflict: false,
        multipleTails: false,
        tooLong: false,
      });
      this.expected += part.length;
    };
    take(frame, bytes.subarray(skipped));
    while (early.length > 0 && early[0].offset <= this.expected) {
      const [piece] = early.splice(0, 1);
      this.owner.charge(-PIECE_BYTES - piece.bytes.length);
      if (piece.offset + piece.bytes.length > this.expected)
        take(piece.frame, piece.bytes.subarray(this.expected - piece.offset));
    }
    return {
      kind: "next",
      offset: expected,
      skipped,
      joined: parts.length > 1 ? { bytes: Buffer.concat(parts), fragments } : undefined,
    };
  }
}
