import { BadRecord, CaptureFileError, describeFile, readError } from "../errors.ts";
import type { ReadableFormat, RecordReader } from "../formats/format.ts";
import { FORMATS_WITH_MAGIC, GUESSED_FORMATS } from "../formats/index.ts";
import { type Batch, BatchBuilder, emptyInfo, type FrameSource } from "../source.ts";
import { ByteQueue } from "./byte-queue.ts";
import { type Compression, decompressed } from "./decompress.ts";
import { type CaptureInput, openInput } from "./input.ts";

export interface OpenOptions {
  /** The name or title of the format to read, in place of recognising it. */
  readonly format?: string;
  /** What messages call a stream. */
  readonly name?: string;
}

export interface CaptureFile extends FrameSource {
  readonly compression: Compression | undefined;
  /** The input's size where it is known, and how much of it has been read. Both count compressed bytes. */
  readonly size: number | undefined;
  readonly bytesRead: number;
  /** With `transient`, a batch's bytes last only until the next batch is asked for. That reads a file faster. */
  batches(options?: { readonly transient?: boolean }): AsyncIterable<Batch>;
}

/** Opens a capture in any supported format and compression. Throws a `CaptureFileError`. */
export async function openCapture(input: CaptureInput, options: OpenOptions = {}): Promise<CaptureFile> {
  const name = options.name ?? (typeof input === "string" ? input : "(stream)");
  const opened = await openInput(input).catch((error) => Promise.reject(readError(error, name)));
  let bytesRead = 0;
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of opened.chunks) {
      bytesRead += chunk.length;
      yield chunk;
    }
  }
  try {
    const { queue, compression } = await decompressed(new ByteQueue(counted()));
    const format = await chooseFormat(queue, name, options.format);
    const found = new BatchBuilder(emptyInfo(format.name));
    const reader = format.createReader(found, queue.view());
    return {
      info: found.info,
      compression,
      size: opened.size,
      get bytesRead() {
        return bytesRead;
      },
      async *batches({ transient = false } = {}) {
        if (transient && compression === undefined) opened.reuseBuffers?.();
        try {
          yield* readBatches(queue, reader, found);
        } catch (error) {
          throw readError(error, name);
        } finally {
          await opened.close();
        }
      },
      close: opened.close,
    };
  } catch (error) {
    await opened.close();
    throw readError(error, name);
  }
}

async function chooseFormat(queue: ByteQueue, name: string, wanted: string | undefined): Promise<ReadableFormat> {
  const all = [...FORMATS_WITH_MAGIC, ...GUESSED_FORMATS];
  const lowered = wanted?.toLowerCase();
  const formats = all.filter((format) => !lowered || lowered === format.name || lowered === format.title.toLowerCase());
  if (formats.length === 0) {
    const names = all.map((format) => format.name).join(", ");
    throw new CaptureFileError("format", `${JSON.stringify(wanted)} is no read format. These are: ${names}.`);
  }
  // As in tshark, an empty file is a capture with no frames.
  if (!(await queue.fill(1))) {
    queue.rethrow();
    return formats[0];
  }
  for (const format of formats) {
    await queue.fill(format.headLength);
    if (format.recognises(queue.view()) || (wanted && GUESSED_FORMATS.includes(format))) return format;
  }
  queue.rethrow();
  const expected = wanted ? `the format ${formats[0].name}` : "a format that thresher understands";
  throw new CaptureFileError("format", `${describeFile(name)} isn't a capture file in ${expected}.`);
}

async function* readBatches(queue: ByteQueue, reader: RecordReader, found: BatchBuilder): AsyncGenerator<Batch> {
  for (let needed = reader.prefixLength; await queue.fill(needed); ) {
    try {
      needed = readRecords(queue, reader);
    } finally {
      yield* found.take();
    }
  }
  queue.rethrow();
  if (queue.bytes.length > 0) throw new BadRecord("the last record is incomplete", "cut-short");
}

/** Reads the whole records at hand, and returns how many bytes the next one needs. */
function readRecords(queue: ByteQueue, reader: RecordReader): number {
  const { bytes } = queue;
  const view = queue.view();
  for (let at = 0; ; ) {
    const left = bytes.length - at;
    const length = left < reader.prefixLength ? reader.prefixLength : reader.measure(view, at);
    if (length > left) {
      queue.skip(at);
      return length;
    }
    reader.read(bytes, view, at, length);
    at += length;
  }
}
