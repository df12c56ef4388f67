import { closeSync, createReadStream, fstat, open, read, readSync } from "node:fs";
import { Socket } from "node:net";
import type { Readable } from "node:stream";
import { promisify } from "node:util";
import { withRoomBefore } from "./byte-queue.ts";

/** Small enough that a chunk's frames die young, large enough that reading costs little. */
const CHUNK_BYTES = 112 * 1024;
const ROOM_BYTES = 8 * 1024;
const READS_AHEAD = 4;

/** A path (`-` for the standard input), the bytes of a capture, or a stream of them. */
export type CaptureInput = string | Uint8Array | AsyncIterable<Uint8Array>;

export interface OpenInput {
  readonly chunks: AsyncIterable<Uint8Array>;
  /** Known for regular files and bytes. */
  readonly size: number | undefined;
  /** From now on, a chunk need only last until the one after the next is asked for. */
  reuseBuffers?(): void;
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
  const pending: Promise<Uint8Array>[] = [];
  let position = 0;
  let closed = false;
  let reused: Uint8Array[] | undefined;
  function readAhead(): void {
    const buffer = Buffer.allocUnsafeSlow(ROOM_BYTES + CHUNK_BYTES);
    const reading = new Promise<Uint8Array>((resolve, reject) => {
      read(fd, buffer, ROOM_BYTES, CHUNK_BYTES, position, (error, count) =>
        error ? reject(error) : resolve(withRoomBefore(new Uint8Array(buffer.buffer, ROOM_BYTES, count))),
      );
    });
    // It may fail before anyone waits for it.
    reading.catch(() => {});
    pending.push(reading);
    position += CHUNK_BYTES;
  }
  /** Fresh memory and a second thread both cost more than the reading itself. */
  function readNow([buffer]: Uint8Array[]): Uint8Array {
    const count = readSync(fd, buffer, ROOM_BYTES, CHUNK_BYTES, position);
    position += CHUNK_BYTES;
    return withRoomBefore(buffer.subarray(ROOM_BYTES, ROOM_BYTES + count));
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let length = CHUNK_BYTES; length === CHUNK_BYTES && !closed; ) {
      while (!reused && (pending.length === 0 || (pending.length < READS_AHEAD && position < size))) readAhead();
      const chunk = (await pending.shift()) ?? readNow(reused?.reverse() ?? []);
      length = chunk.length;
      yield chunk;
    }
  }
  return {
    chunks: chunks(),
    size,
    reuseBuffers() {
      reused = [0, 1].map(() => new Uint8Array(ROOM_BYTES + CHUNK_BYTES));
    },
    async close() {
      if (closed) return;
      closed = true;
      await Promise.allSettled(pending);
      closeSync(fd);
    },
  };
}

async function* slices(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}
