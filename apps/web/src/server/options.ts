import type { FilterOptions } from "@thresher/dfilter";
import type { Engine, Packet, Pass } from "@thresher/epan";
import type { ColumnFormat, Highlight, TimeFormat } from "@thresher/print";
import type { CaptureFile, FrameSource } from "@thresher/wtap";
import type { Desk } from "./desk.ts";

export interface ViewerOptions {
  readonly engine: Engine;
  /** The viewer reads it to its end, or until it is closed itself. */
  readonly source: FrameSource | CaptureFile;
  readonly name: string;
  /** By default the loopback address, and any free port. */
  readonly host?: string;
  readonly port?: number;
  readonly filterOptions?: FilterOptions;
  readonly columns?: readonly ColumnFormat[];
  readonly timeFormat?: TimeFormat;
  /** Makes the function that colours the rows of a pass. */
  readonly colouring?: (pass: Pass) => (packet: Packet) => Highlight | undefined;
  /** The bytes that unfinished reassembly may hold. */
  readonly memory?: number;
  /** Where scripts put their menus and windows. */
  readonly desk?: Desk;
}
