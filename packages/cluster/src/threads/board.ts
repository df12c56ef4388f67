import { decode } from "@thresher/wire";
import type { Follower } from "../follower.ts";

/** Memory that a job's threads share: the first share that nobody has taken, and how far each thread has come. */
export class Board {
  readonly memory: SharedArrayBuffer;
  private readonly cells: BigInt64Array;

  constructor(memory: SharedArrayBuffer) {
    this.memory = memory;
    this.cells = new BigInt64Array(memory);
  }

  static for(threads: number): Board {
    return new Board(new SharedArrayBuffer((1 + threads) * BigInt64Array.BYTES_PER_ELEMENT));
  }

  get taken(): number {
    return Number(Atomics.load(this.cells, 0));
  }

  /** The position of the thread that is furthest behind. */
  get slowest(): number {
    return Math.min(...Array.from(this.cells.subarray(1), Number));
  }

  /** The first thread to reach a share works on it, and gets the result. The others follow. */
  step(thread: number, follower: Follower, bytes: Uint8Array): Uint8Array | undefined {
    const share = decode("Share", bytes);
    const index = BigInt(share.index);
    const isMine = Atomics.compareExchange(this.cells, 0, index, index + 1n) === index;
    const result = isMine ? follower.work(share) : void follower.follow(share);
    Atomics.store(this.cells, 1 + thread, index + 1n);
    return result;
  }
}
