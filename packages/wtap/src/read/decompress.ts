import { BadRecord } from "../errors.ts";
import { ByteQueue } from "./byte-queue.ts";
import { lz4Chunks } from "./lz4.ts";

export type Compression = "gzip" | "zstd" | "lz4";

/** As far as the zstd command goes without being told. */
const MAX_ZSTD_WINDOW_BYTES = 128 * 1024 * 1024;
// Input is fed in small pieces, which bounds what one piece can swell to.
const GZIP_FEED_BYTES = 32 * 1024;
const ZSTD_FEED_BYTES = 2 * 1024;

/** Looks at the first bytes, and gives a queue of the uncompressed ones. */
export async function decompressed(queue: ByteQueue): Promise<{ queue: ByteQueue; compression?: Compression }> {
  if (!(await queue.fill(4))) return { queue };
  const magic = queue.view().getUint32(0);
  if (magic >>> 8 === 0x1f8b08) return { queue: new ByteQueue(gzipChunks(queue)), compression: "gzip" };
  if (magic === 0x28b52ffd) return { queue: new ByteQueue(zstdChunks(queue)), compression: "zstd" };
  if (magic === 0x04224d18) return { queue: new ByteQueue(lz4Chunks(queue)), compression: "lz4" };
  return { queue };
}

/** Runs `feed` on each piece and once more at the end. What it put out before a fault is still yielded. */
async function* transform(
  queue: ByteQueue,
  pieceBytes: number,
  output: Uint8Array[],
  feed: (piece: Uint8Array | undefined) => Promise<Error | null | undefined>,
): AsyncGenerator<Uint8Array> {
  for await (const chunk of queue.rest()) {
    for (let at = 0; at < chunk.length; at += pieceBytes) {
      const error = await feed(chunk.subarray(at, at + pieceBytes));
      yield* output.splice(0);
      if (error) throw new BadRecord(`it cannot be decompressed: ${error.message}`);
    }
  }
  const error = await feed(undefined);
  yield* output.splice(0);
  if (error) throw new BadRecord(error.message, "cut-short");
}

async function* gzipChunks(queue: ByteQueue): AsyncGenerator<Uint8Array> {
  const { createGunzip } = await import("node:zlib");
  const output: Uint8Array[] = [];
  const gunzip = createGunzip({ chunkSize: 128 * 1024 }).on("data", (chunk) => output.push(chunk));
  let settle: (error?: Error | null) => void = () => {};
  gunzip.on("error", (error) => settle(error)).on("end", () => settle());
  yield* transform(queue, GZIP_FEED_BYTES, output, (piece) => {
    // It ends early at bytes that follow the last member.
    if (gunzip.readableEnded) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      settle = resolve;
      if (piece) gunzip.write(piece, resolve);
      else gunzip.end();
    });
  });
}

async function* zstdChunks(queue: ByteQueue): AsyncGenerator<Uint8Array> {
  const { ZstdDecoder } = await import("@thresher/tvbuff/decompress");
  const output: Uint8Array[] = [];
  const stream = new ZstdDecoder((chunk) => output.push(chunk), { windowBytes: MAX_ZSTD_WINDOW_BYTES });
  yield* transform(queue, ZSTD_FEED_BYTES, output, async (piece) => {
    try {
      stream.push(piece ?? new Uint8Array(0), piece === undefined);
      return undefined;
    } catch (error) {
      return error as Error;
    }
  });
}
