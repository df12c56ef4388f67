import { close, openSync, rmSync } from "node:fs";
import { type Batch, CaptureFileError, type CaptureInfo, CaptureWriter, type Frame } from "@thresher/wtap";
import { CaptureError, systemCodeOf } from "../errors.ts";
import type { FileOptions, StopConditions } from "../options.ts";
import { ringFileName } from "./names.ts";

const NEVER = Number.POSITIVE_INFINITY;
const OWNER_ONLY = 0o600;

export interface FileEvents {
  /** The last chance to add to a file. */
  closing(writer: CaptureWriter): void;
  closed(path: string): void;
}

interface OpenFile {
  readonly path: string;
  readonly writer: CaptureWriter;
  /** On the steady clock. */
  readonly closesAt: number;
  /** Which of the wall clock's intervals it belongs to. */
  readonly interval: number;
  frames: number;
}

/** The one file, or the ring of files, that a capture is written to. */
export class FileSet {
  /** A stop condition on files is met, and nothing more may be written. */
  isFull = false;
  readonly #options: FileOptions;
  readonly #stop: StopConditions;
  readonly #info: CaptureInfo;
  readonly #events: FileEvents;
  readonly #kept: string[] = [];
  #opened = 0;
  #file: OpenFile | undefined;

  constructor(options: FileOptions, stop: StopConditions, info: CaptureInfo, events: FileEvents) {
    this.#options = options;
    this.#stop = stop;
    this.#info = info;
    this.#events = events;
    this.#current();
  }

  write(frame: Frame): void {
    const file = this.#current();
    const { ring } = this.#options;
    file.writer.write(frame);
    const maxBytes = ring?.bytes ?? this.#stop.fileBytes ?? NEVER;
    if (++file.frames >= (ring?.frames ?? NEVER) || file.writer.bytesWritten >= maxBytes) this.close();
  }

  learn({ names, secrets }: Pick<Batch, "names" | "secrets">): void {
    const { writer } = this.#current();
    writer.writeNames(names);
    for (const each of secrets) writer.writeSecrets(each);
  }

  /** Hands all that was written to the system, and moves on to the next file if its time has come. */
  flush(): void {
    const file = this.#file;
    if (file && (performance.now() >= file.closesAt || this.#interval() !== file.interval)) this.close();
    if (this.isFull) return;
    const { writer } = this.#current();
    // A pcap header needs the link type, which a pipe tells only later.
    if (this.#info.encapsulation !== undefined) writer.begin();
    writer.flush();
  }

  /** Finishes the current file. */
  close(): void {
    const file = this.#file;
    if (file === undefined) return;
    this.#file = undefined;
    this.isFull = this.#options.ring === undefined || this.#opened >= (this.#stop.files ?? NEVER);
    try {
      this.#events.closing(file.writer);
    } finally {
      file.writer.close();
    }
    this.#events.closed(file.path);
  }

  #interval(): number {
    return Math.floor(Date.now() / 1000 / (this.#options.ring?.intervalSeconds ?? NEVER));
  }

  #current(): OpenFile {
    if (this.#file) return this.#file;
    const { ring, mode = OWNER_ONLY } = this.#options;
    const number = ++this.#opened;
    const path = ring ? ringFileName(this.#options.path, number, new Date(), ring.timeFirst) : this.#options.path;
    if (ring?.files && this.#kept.push(path) > ring.files) remove(this.#kept.shift() as string);
    this.#file = {
      path,
      writer: new CaptureWriter(path, { ...this.#options, mode, info: this.#info }),
      closesAt: performance.now() + 1000 * (ring?.seconds ?? NEVER),
      interval: this.#interval(),
      frames: 0,
    };
    return this.#file;
  }
}

/** The name goes at once. Freeing a large file's blocks is slow, and falls to the last close, off this thread. */
function remove(path: string): void {
  try {
    const held = openSync(path, "r");
    rmSync(path);
    close(held, () => {});
  } catch (error) {
    // The user may have moved it away.
    if (systemCodeOf(error) !== "ENOENT") throw error;
  }
}

/** Explains a failure to write. */
export function writeError(error: unknown): CaptureError {
  const { message } = error as Error;
  const code = systemCodeOf(error);
  if (code === "EPIPE") return new CaptureError("reader-gone", "The reader of the capture has closed its pipe.");
  if (code === "ENOSPC" || code === "EDQUOT") {
    const advice =
      'Free some space, or bound the capture with a ring buffer, such as "-b filesize:100000 -b files:10".';
    return new CaptureError("disk-full", `${message} ${advice}`);
  }
  return new CaptureError("write-failed", error instanceof CaptureFileError ? message : `Writing failed: ${message}.`);
}
