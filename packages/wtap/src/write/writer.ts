import { gzipSync } from "node:zlib";
import lz4 from "lz4js";
import { BadRecord, CaptureFileError } from "../errors.ts";
import type { RecordWriter } from "../formats/format.ts";
import { WRITABLE } from "../formats/index.ts";
import type { CaptureInterface, Frame, InterfaceCounts } from "../frame.ts";
import { type CaptureInfo, emptyInfo, type HostName, type Secrets } from "../source.ts";
import { type ByteSink, fileSink } from "./file-sink.ts";
import { RecordBuffer } from "./record-buffer.ts";

const FLUSH_BYTES = 64 * 1024;

/** Each piece is compressed alone. Readers join such pieces, and a file that stops early is still whole. */
const COMPRESSORS: Readonly<Record<string, (bytes: Uint8Array) => Uint8Array>> = {
  none: (bytes) => bytes,
  gzip: (bytes) => gzipSync(bytes),
  lz4: (bytes) => lz4.compress(bytes),
};

export interface WriterOptions {
  /** pcapng by default. */
  readonly format?: string;
  readonly compression?: "none" | "gzip" | "lz4";
  /** The capture that the frames come from, for its comments, interfaces and time precision. */
  readonly info?: CaptureInfo;
  /** More comments on the whole capture. */
  readonly comments?: readonly string[];
  /** The permissions of a new file. */
  readonly mode?: number;
}

/** Writes frames to a file (`-` for the standard output) or a sink. Every failure is a `CaptureFileError`. */
export class CaptureWriter {
  /** The bytes of the file so far, before compression. */
  bytesWritten = 0;
  private readonly name: string;
  private readonly buffer = new RecordBuffer();
  private readonly compress: (bytes: Uint8Array) => Uint8Array;
  private readonly sink: ByteSink;
  private readonly createRecords: () => RecordWriter;
  private records: RecordWriter | undefined;
  private state: "open" | "failed" | "closed" = "open";

  constructor(target: string | ByteSink, options: WriterOptions = {}) {
    const { format: wanted = "pcapng", compression = "none", comments = [] } = options;
    const format = WRITABLE.find((candidate) => candidate.name === wanted);
    if (format === undefined)
      throw notOneOf(
        wanted,
        "capture file type",
        WRITABLE.map(({ name }) => name),
      );
    if (!Object.hasOwn(COMPRESSORS, compression)) throw notOneOf(compression, "compression", Object.keys(COMPRESSORS));
    if (comments.length > 0 && !format.holdsComments) {
      throw new CaptureFileError("unsupported", `A ${wanted} file cannot hold capture comments; pcapng can.`);
    }
    // The info is read late, since a capture says most about itself only as it is read.
    const info = options.info ?? { ...emptyInfo(wanted), timePrecision: 9 };
    this.createRecords = () => format.createWriter(this.buffer, { ...info, comments: [...info.comments, ...comments] });
    this.compress = COMPRESSORS[compression];
    this.name = typeof target === "string" ? target : "(stream)";
    try {
      this.sink = typeof target === "string" ? fileSink(target, options.mode ?? 0o666) : target;
    } catch (error) {
      throw this.explain(error);
    }
  }

  /** Writes the file's header now, and not with the first frame. */
  begin(): void {
    this.encode(undefined, () => {});
  }

  write(frame: Frame): void {
    this.encode(frame, (records) => records.frame(frame));
  }

  /** Formats that have no place for names drop them. */
  writeNames(names: readonly HostName[]): void {
    if (names.length > 0) this.encode(undefined, (records) => records.names?.(names));
  }

  /** Formats that have no place for secrets drop them. */
  writeSecrets(secrets: Secrets): void {
    this.encode(undefined, (records) => records.secrets?.(secrets));
  }

  /** Formats that have no place for counts drop them. */
  writeStatistics(described: CaptureInterface, counts: InterfaceCounts, time = new Date()): void {
    this.encode(undefined, (records) => records.statistics?.(described, counts, time));
  }

  flush(): void {
    if (this.buffer.length === 0) return;
    try {
      this.sink.write(this.compress(this.buffer.take()));
    } catch (error) {
      this.state = "failed";
      throw this.explain(error);
    }
  }

  close(): void {
    if (this.state === "closed") return;
    try {
      if (this.state === "open") this.begin();
      this.flush();
    } finally {
      this.state = "closed";
      this.sink.close?.();
    }
  }

  private encode(frame: Frame | undefined, encode: (records: RecordWriter) => void): void {
    if (this.state !== "open") throw new CaptureFileError("write", `The file ${JSON.stringify(this.name)} is closed.`);
    const before = this.buffer.length;
    try {
      if (this.records === undefined) {
        this.records = this.createRecords();
        this.records.begin(frame);
      }
      encode(this.records);
    } catch (error) {
      throw this.explain(error);
    }
    this.bytesWritten += this.buffer.length - before;
    if (this.buffer.length >= FLUSH_BYTES) this.flush();
  }

  private explain(error: unknown): unknown {
    const file = `The file ${JSON.stringify(this.name)} could not be written`;
    if (error instanceof BadRecord) return new CaptureFileError("unsupported", `${file}: ${error.message}.`);
    const { code = "", syscall, message } = error as NodeJS.ErrnoException;
    // A closed pipe is for the caller to judge.
    if (syscall === undefined || code === "EPIPE") return error;
    const causes: Record<string, string> = {
      ENOSPC: "there is no space left on the file system",
      EDQUOT: "the disk quota is used up",
      ENOENT: "its folder doesn't exist",
      EACCES: "permission denied",
      EISDIR: "it is a directory",
    };
    return new CaptureFileError("write", `${file}: ${causes[code] ?? message}.`, { cause: error });
  }
}

function notOneOf(wanted: string, kind: string, names: readonly string[]): CaptureFileError {
  return new CaptureFileError(
    "format",
    `${JSON.stringify(wanted)} isn't a valid ${kind}. These are: ${names.join(", ")}.`,
  );
}
