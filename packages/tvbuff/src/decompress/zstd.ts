import { Decompress } from "fzstd";
import { DecompressionError } from "./sink.ts";

const FRAME_MAGIC = 0xfd2fb528;
const RUN_BLOCK = 1;

export interface ZstdLimits {
  readonly windowBytes: number;
  /** Each block moves the whole window, so a few bytes of input can ask for a great deal of work. */
  readonly movedBytes?: number;
}

/** Zstandard, RFC 8878, in pieces. It walks the headers ahead of fzstd, which would allocate whatever they ask for. */
export class ZstdDecoder {
  private readonly stream: Decompress;
  private readonly walk: Generator<number, never, number>;
  /** How many bytes the walk wants next: as a little-endian number, or if negative to be passed over. */
  private wanted: number;
  private taken = 0;
  private value = 0;

  constructor(onData: (bytes: Uint8Array) => void, limits: ZstdLimits) {
    this.stream = new Decompress(onData);
    this.walk = walkFrames(limits);
    this.wanted = this.walk.next().value;
  }

  push(bytes: Uint8Array, isLast: boolean): void {
    for (let at = 0; at < bytes.length || this.wanted === 0; ) {
      const count = this.wanted > 0 ? 1 : Math.min(bytes.length - at, -this.wanted - this.taken);
      if (this.wanted > 0) this.value += bytes[at] * 256 ** this.taken;
      at += count;
      this.taken += count;
      if (this.taken < Math.abs(this.wanted)) continue;
      this.wanted = this.walk.next(this.value).value;
      this.taken = this.value = 0;
    }
    this.stream.push(bytes, isLast);
  }
}

function* walkFrames({
  windowBytes,
  movedBytes = Number.POSITIVE_INFINITY,
}: ZstdLimits): Generator<number, never, number> {
  for (let moved = 0; ; ) {
    // Anything else is a skippable frame, or is refused by fzstd.
    while ((yield 4) !== FRAME_MAGIC) yield -(yield 4);
    const flags = yield 1;
    const isSingleSegment = (flags & 0x20) !== 0;
    const descriptor = isSingleSegment ? 0 : yield 1;
    yield -[0, 1, 2, 4][flags & 3];
    const size = yield [isSingleSegment ? 1 : 0, 2, 4, 8][flags >> 6];
    const window = isSingleSegment ? size : 2 ** (7 + (descriptor >> 3)) * (8 + (descriptor & 7));
    if (window > windowBytes) throw new DecompressionError(`The zstd window is over ${windowBytes} bytes`);
    for (let header = 0; !(header & 1); ) {
      header = yield 3;
      moved += window;
      if (moved > movedBytes) throw new DecompressionError("The zstd data has too many blocks for its window");
      yield ((header >> 1) & 3) === RUN_BLOCK ? -1 : -(header >> 3);
    }
    if (flags & 4) yield -4;
  }
}
