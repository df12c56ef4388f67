import { DecompressionError } from "./sink.ts";

/** A prefix code in which shorter codes come first, and codes of one length follow their symbols' order. */
export class CanonicalCode {
  private readonly countByLength: number[] = [];
  private readonly symbols: number[];

  /** A symbol of length 0 has no code. */
  constructor(lengths: readonly number[]) {
    for (const length of lengths) this.countByLength[length] = (this.countByLength[length] ?? 0) + 1;
    this.symbols = [...lengths.keys()].filter((symbol) => lengths[symbol] > 0).sort((a, b) => lengths[a] - lengths[b]);
  }

  decode(nextBit: () => number): number {
    for (let length = 1, rank = 0, skipped = 0; length < this.countByLength.length; length++) {
      const count = this.countByLength[length] ?? 0;
      rank = 2 * rank + nextBit();
      if (rank < count) return this.symbols[skipped + rank];
      rank -= count;
      skipped += count;
    }
    throw new DecompressionError("The bits are no code");
  }
}
