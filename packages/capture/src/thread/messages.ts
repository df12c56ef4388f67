import type { Batch, CaptureInterface } from "@thresher/wtap";
import type { CaptureErrorCode } from "../errors.ts";
import type { CapturePlan } from "../options.ts";
import type { PackedFrames } from "./packing.ts";

export interface Counts {
  /** Frames that the capture took, and wrote to its file if it has one. */
  readonly captured: number;
  /** Frames lost before that, in the kernel. */
  readonly dropped: number;
  /** Captured frames that were not delivered, because the queue was full. */
  readonly overflowed: number;
}

export interface SourceName {
  readonly name: string;
  readonly description: string | undefined;
}

export interface SourceStatistics extends SourceName, Counts {
  /** The number of its first interface, if it came to have one. */
  readonly interfaceId: number | undefined;
}

export interface ThreadData {
  readonly plan: CapturePlan;
  /** One number: the bytes on their way to the reader. */
  readonly queued: Int32Array;
  /** The `Counts` of all sources together, in that order. */
  readonly totals: Float64Array;
}

/** What the capture thread says. It is told only one thing: to stop. */
export type ThreadMessage =
  | { readonly kind: "started"; readonly sources: readonly SourceName[] }
  | { readonly kind: "interface"; readonly described: CaptureInterface }
  | { readonly kind: "frames"; readonly packed: PackedFrames; readonly cost: number }
  | ({ readonly kind: "learned"; readonly cost: number } & Pick<Batch, "names" | "secrets">)
  | { readonly kind: "warning"; readonly message: string }
  | { readonly kind: "file-closed"; readonly path: string }
  | {
      readonly kind: "ended";
      readonly statistics: readonly SourceStatistics[];
      readonly failure: { readonly code: CaptureErrorCode; readonly message: string } | undefined;
    };

export type Post = (message: ThreadMessage, transfer?: ArrayBuffer[]) => void;
