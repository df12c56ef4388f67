import type { CaptureInterface, Frame } from "./frame.ts";

/** A name that the capture gives to an IPv4 or IPv6 address. */
export interface HostName {
  readonly address: Uint8Array;
  readonly name: string;
}

/** Keys that the capture carries. `type` is a pcapng secrets type, such as 0x544c534b for a TLS key log. */
export interface Secrets {
  readonly type: number;
  readonly data: Uint8Array;
}

/** Frames that arrived together. Its names and secrets come before its frames. */
export interface Batch {
  readonly frames: Frame[];
  readonly names: HostName[];
  readonly secrets: Secrets[];
}

/** What a capture says of itself. It grows as the capture is read. */
export interface CaptureInfo {
  /** The format's name, as `-F` takes it. */
  format: string;
  /** Digits of a second that the first interface's timestamps carry. */
  timePrecision: number;
  /** The encapsulation of the first interface. */
  encapsulation: number | undefined;
  snapLength: number;
  readonly interfaces: CaptureInterface[];
  readonly comments: string[];
  hardware?: string;
  system?: string;
  application?: string;
}

/** Where frames come from: a file, a pipe or a live interface. */
export interface FrameSource {
  readonly info: CaptureInfo;
  /** Yields all that can be read before it throws a `CaptureFileError`. It can be iterated once. */
  batches(): AsyncIterable<Batch>;
  close(): Promise<void>;
}

export function emptyInfo(format: string): CaptureInfo {
  return { format, timePrecision: 6, encapsulation: undefined, snapLength: 0, interfaces: [], comments: [] };
}

/** Collects what a reader finds, in order. */
export class BatchBuilder {
  readonly info: CaptureInfo;
  frames: Frame[] = [];
  private batches: Batch[] = [{ frames: this.frames, names: [], secrets: [] }];

  constructor(info: CaptureInfo) {
    this.info = info;
  }

  /** The batch that takes names and secrets, so that they reach no frame before them. */
  ahead(): Batch {
    if (this.frames.length > 0) this.startBatch();
    return this.batches[this.batches.length - 1];
  }

  take(): Batch[] {
    const taken = this.batches.filter((batch) => batch.frames.length + batch.names.length + batch.secrets.length > 0);
    this.batches = [];
    this.startBatch();
    return taken;
  }

  private startBatch(): void {
    this.frames = [];
    this.batches.push({ frames: this.frames, names: [], secrets: [] });
  }
}
