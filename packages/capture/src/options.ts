import type { WriterOptions } from "@thresher/wtap";
import { CaptureError } from "./errors.ts";

/** The largest snapshot length that libpcap and capture files agree on, and the default. */
export const MAX_SNAP_LENGTH = 262_144;
/** libpcap takes the kernel buffer's size as a C int of bytes. */
export const MAX_BUFFER_MEBIBYTES = 2047;
/** File names hold five digits of the file's number. */
export const MAX_RING_FILES = 99_999;
export const DEFAULT_QUEUE_BYTES = 64 * 1024 * 1024;
/** The queue's size is kept in a 32-bit counter. */
export const MAX_QUEUE_BYTES = 1024 * 1024 * 1024;

/** A network interface, a pipe or an extcap interface, and how to capture on it. */
export interface InterfaceOptions {
  /**
   * A name, a number from `listInterfaces` counting from 1, a pipe's path, or `-` for standard input.
   * Without it, the first interface that is not a loopback.
   */
  readonly name?: string;
  /** A capture filter, in the syntax of pcap-filter(7). */
  readonly filter?: string;
  readonly snapLength?: number;
  /** On unless `false`. */
  readonly promiscuous?: boolean;
  readonly monitorMode?: boolean;
  readonly bufferMebibytes?: number;
  /** A name that `listLinkTypes` gives, such as `EN10MB`. */
  readonly linkType?: string;
  /** A name that `listTimestampTypes` gives, such as `adapter`. */
  readonly timestampType?: string;
  /** Settings of an extcap interface, by the name of its argument: `{ "remote-host": "gateway" }`. */
  readonly extcap?: Readonly<Record<string, string>>;
}

export type DeviceOptions = InterfaceOptions & { readonly name: string };

/** A source of your own: a module whose default export is an `OpenSource`. It is loaded on the capture thread. */
export interface ModuleOptions {
  readonly module: URL | string;
  /** Copied to the capture thread and given to the module's function. */
  readonly settings?: unknown;
}

/** The capture ends when the first of these is met. */
export interface StopConditions {
  readonly seconds?: number;
  readonly frames?: number;
  /** The size of the one file being written. */
  readonly fileBytes?: number;
  /** Files completed in a ring buffer. */
  readonly files?: number;
}

/** Writing moves on to the next file when the first of `seconds`, `intervalSeconds`, `bytes` and `frames` is met. */
export interface RingOptions {
  readonly seconds?: number;
  /** Switch whenever the time is a multiple of this. */
  readonly intervalSeconds?: number;
  readonly bytes?: number;
  readonly frames?: number;
  /** Keep only this many files, deleting the oldest. */
  readonly files?: number;
  /** Put the time before the number in file names. */
  readonly timeFirst?: boolean;
}

/** A new file can be read only by its owner, unless `mode` says otherwise. */
export interface FileOptions extends Omit<WriterOptions, "info"> {
  /** `-` is standard output. */
  readonly path: string;

  readonly ring?: RingOptions;
}

/** All that the capture thread is told. */
export interface CapturePlan {
  /** The first interface that is not a loopback, unless given. */
  readonly sources?: readonly (string | InterfaceOptions | ModuleOptions)[];
  readonly stop?: StopConditions;
  readonly file?: FileOptions;
  /** With `false`, frames only go to the file. */
  readonly deliver?: boolean;
  /** How many bytes of frames may wait to be read. */
  readonly queueBytes?: number;
  /** Where extcap programs are looked for, in place of Wireshark's folders. */
  readonly extcapFolders?: readonly string[];
}

export interface CaptureOptions extends CapturePlan {
  /** Ends the capture in good order: the file is finished and waiting frames are still delivered. */
  readonly signal?: AbortSignal;
  /** Told of what did not stop the capture, such as an interface that cannot be promiscuous. */
  readonly onWarning?: (message: string) => void;
  /** Told of each file once it is complete. */
  readonly onFileClosed?: (path: string) => void;
}

function refuse(message: string): never {
  throw new CaptureError("bad-option", message);
}

function checkCount(what: string, value: number | undefined, max = Number.MAX_SAFE_INTEGER): void {
  if (value === undefined || (Number.isInteger(value) && value >= 1 && value <= max)) return;
  const range = max === Number.MAX_SAFE_INTEGER ? "above 0" : `from 1 to ${max}`;
  refuse(`The ${what} must be a whole number ${range}, not ${value}.`);
}

function checkSeconds(what: string, value: number | undefined): void {
  if (value !== undefined && !(value > 0 && Number.isFinite(value))) {
    refuse(`The ${what} must be a number of seconds above 0, not ${value}.`);
  }
}

function checkRing(path: string, ring: RingOptions): void {
  if (path === "-") refuse("A ring buffer cannot be written to standard output. Name a file.");
  checkSeconds("duration of a file", ring.seconds);
  checkCount("interval between files", ring.intervalSeconds);
  checkCount("size of a file", ring.bytes);
  checkCount("number of packets in a file", ring.frames);
  checkCount("number of files in a ring buffer", ring.files, MAX_RING_FILES);
  if ((ring.seconds ?? ring.intervalSeconds ?? ring.bytes ?? ring.frames) === undefined) {
    refuse("A ring buffer needs to know when to switch files. Give a duration, interval, file size or packet count.");
  }
}

/** Refuses a plan that cannot work, before anything is opened. */
export function checkPlan({ sources = [], stop = {}, file, deliver, queueBytes }: CapturePlan): void {
  for (const source of sources) {
    if (typeof source === "string" || "module" in source) continue;
    checkCount("snapshot length", source.snapLength, MAX_SNAP_LENGTH);
    checkCount("buffer size in MiB", source.bufferMebibytes, MAX_BUFFER_MEBIBYTES);
  }
  checkSeconds("duration", stop.seconds);
  checkCount("packet count", stop.frames);
  checkCount("file size", stop.fileBytes);
  checkCount("number of files", stop.files);
  checkCount("size of the queue", queueBytes, MAX_QUEUE_BYTES);
  if (file?.ring) checkRing(file.path, file.ring);
  if (stop.fileBytes !== undefined && !file) refuse("Stopping at a file size needs a file to write to.");
  if (stop.fileBytes !== undefined && file?.ring) refuse("In a ring buffer, give the file size as part of the ring.");
  if (stop.files !== undefined && !file?.ring) refuse("Stopping after a number of files needs a ring buffer.");
  if (deliver === false && !file) refuse("Frames that are not delivered need a file to be written to.");
}
