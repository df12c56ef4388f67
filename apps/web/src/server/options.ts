import type { FilterOptions } from "@thresher/dfilter";
import type { Engine, Packet, Pass } from "@thresher/epan";
import type { EventLog } from "@thresher/events";
import type { ColumnFormat, Highlight, TimeFormat } from "@thresher/print";
import type { CaptureFile, FrameSource } from "@thresher/wtap";
import type { Desk } from "./desk.ts";

/** What the viewer needs of Lua plugins. */
export interface Scripts {
  listen(pass: Pass): void;
  draw(): void;
  reset(): void;
}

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
  readonly scripts?: Scripts;
  /** The log of decoders that are attached to the engine, which must keep all. By default the built-in decoders run. */
  readonly events?: EventLog;
}
