import { close, createReadStream, fstat, open, read } from "node:fs";
import { Socket } from "node:net";
import type { Readable } from "node:stream";
import { promisify } from "node:util";

/** Small enough that a chunk's frames die young, large enough that reading costs little. */
const CHUNK_BYTES = 128 * 1024;

/** A path (`-` for the standard input), the bytes of a capture, or a stream of them. */
export type CaptureInput = string | Uint8Array | AsyncIterable<Uint8Array>;

export interface OpenInput {
  readonly chunks: AsyncIterable<Uint8Array>;
  /** Known for regular files and bytes. */
  readonly size: number | undefined;
  close(): Promise<void>;
}

export async function openInput(input: CaptureInput): Promise<OpenInput> {
  if (input instanceof Uint8Array) return { chunks: slices(input), size: input.length, close: async () => {} };
  if (input === "-") return streamInput(process.stdin);
  if (typeof input !== "string") return streamInput(input);
  const fd = await promisify(open)(input, "r");
  const stats = await promisify(fstat)(fd);
  // A pipe is polled, since a thread that is blocked in read() would keep the process from ending.
  if (stats.isFIFO()) return streamInput(new Socket({ fd, readable: true, writable: false }));
  if (!stats.isFile()) return streamInput(createReadStream(input, { fd }));
  return fileInput(fd, stats.size);
}

function streamInput(stream: AsyncIterable<Uint8Array>): OpenInput {
  const iterator = stream[Symbol.asyncIterator]();
  return {
    chunks: { [Symbol.asyncIterator]: () => iterator },
    size: undefined,
    async close() {
      (stream as Partial<Readable>).destroy?.();
      // Not awaited: a generator finishes only after the read that it is waiting for.
      iterator.return?.().catch(() => {});
    },
  };
}

function fileInput(fd: number, size: number): OpenInput {
  let pending: Promise<Uint8Array> | undefined;
  let closed = false;
  function readChunk(): Promise<Uint8Array> {
    const chunk = Buffer.allocUnsafeSlow(CHUNK_BYTES);
    const reading = new Promise<Uint8Array>((resolve, reject) => {
      read(fd, chunk, 0, CHUNK_BYTES, null, (error, count) =>
        error ? reject(error) : resolve(chunk.subarray(0, count)),
      );
    });
    // It may fail before anyone waits for it.
    reading.catch(() => {});
    return reading;
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    pending = readChunk();
    for (let chunk = await pending; chunk.length > 0 && !closed; chunk = await pending) {
      pending = readChunk();
      yield chunk;
    }
  }
  return {
    chunks: chunks(),
    size,
    async close() {
      if (closed) return;
      closed = true;
      await pending?.catch(() => {});
      await promisify(close)(fd);
    },
  };
}

async function* slices(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}
