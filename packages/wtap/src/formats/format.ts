import type { CaptureInterface, Frame, InterfaceCounts } from "../frame.ts";
import type { BatchBuilder, CaptureInfo, HostName, Secrets } from "../source.ts";
import type { RecordBuffer } from "../write/record-buffer.ts";

/** Cuts a format into records and reads each. The file's header is its first record. */
export interface RecordReader {
  /** The bytes that `measure` needs. */
  readonly prefixLength: number;
  /** The whole length of the record at `at`. */
  measure(view: DataView, at: number): number;
  read(bytes: Uint8Array, view: DataView, at: number, length: number): void;
}

export interface ReadableFormat {
  readonly name: string;
  readonly title: string;
  /** How many bytes `recognises` wants. It gets fewer only when the file has no more. */
  readonly headLength: number;
  recognises(head: DataView): boolean;
  createReader(found: BatchBuilder, head: DataView): RecordReader;
}

/** Encodes one file. A method throws a `BadRecord` for what the format cannot hold. */
export interface RecordWriter {
  /** Runs before the first frame, or at the end if there is none. */
  begin(first: Frame | undefined): void;
  frame(frame: Frame): void;
  names?(names: readonly HostName[]): void;
  secrets?(secrets: Secrets): void;
  statistics?(described: CaptureInterface, counts: InterfaceCounts, time: Date): void;
}

export interface WritableFormat {
  readonly name: string;
  readonly title: string;
  readonly holdsComments: boolean;
  createWriter(out: RecordBuffer, info: CaptureInfo): RecordWriter;
}

export function startsWith(head: DataView, magic: string): boolean {
  return head.byteLength >= magic.length && [...magic].every((char, i) => head.getUint8(i) === char.charCodeAt(0));
}
