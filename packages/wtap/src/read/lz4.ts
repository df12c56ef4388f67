import lz4 from "lz4js";
import { BadRecord } from "../errors.ts";
import type { ByteQueue } from "./byte-queue.ts";

const MAGIC = 0x184d2204;
const SKIPPABLE_MAGIC = 0x184d2a5;
const WINDOW_BYTES = 64 * 1024;
const STORED = 0x80000000;
const Flag = { blockChecksum: 0x10, contentSize: 0x08, contentChecksum: 0x04, dictionary: 0x01 } as const;

/** Walks the LZ4 frame format block by block, which lz4js can only do for a whole file in memory. */
export async function* lz4Chunks(queue: ByteQueue): AsyncGenerator<Uint8Array> {
  async function take(length: number): Promise<Uint8Array> {
    if (!(await queue.fill(length))) throw new BadRecord("lz4", "cut-short");
    const bytes = queue.bytes.subarray(0, length);
    queue.skip(length);
    return bytes;
  }
  const word = async (): Promise<number> => Buffer.from(await take(4)).readUInt32LE();

  while (await queue.fill(1)) {
    const magic = await word();
    if (magic >>> 4 === SKIPPABLE_MAGIC) {
      for (let left = await word(); left > 0; left -= WINDOW_BYTES) await take(Math.min(left, WINDOW_BYTES));
      continue;
    }
    if (magic !== MAGIC) throw new BadRecord("lz4: a frame has no magic number");
    const [flags, descriptor] = await take(2);
    if (flags & Flag.dictionary) throw new BadRecord("lz4: a dictionary", "unsupported");
    await take(flags & Flag.contentSize ? 9 : 1);
    const maxBlockBytes = 1 << (8 + 2 * ((descriptor >> 4) & 7));
    let window: Uint8Array = new Uint8Array(0);
    for (let header = await word(); header !== 0; header = await word()) {
      const length = header & ~STORED;
      if (length > maxBlockBytes) throw new BadRecord("lz4: a block is larger than its frame allows");
      const block = await take(length);
      const output = new Uint8Array(window.length + maxBlockBytes);
      output.set(window);
      if (header & STORED) output.set(block, window.length);
      const end =
        header & STORED ? window.length + length : lz4.decompressBlock(block, output, 0, length, window.length);
      if (!(end <= output.length)) throw new BadRecord("lz4: a block is larger than its frame allows");
      yield output.subarray(window.length, end);
      window = output.subarray(Math.max(0, end - WINDOW_BYTES), end);
      if (flags & Flag.blockChecksum) await take(4);
    }
    if (flags & Flag.contentChecksum) await take(4);
  }
  queue.rethrow();
}
