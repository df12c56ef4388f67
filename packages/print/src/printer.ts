import type { Packet } from "@thresher/epan";

/** Turns the frames of one pass into output. It asks the pass for what it needs when it is made. */
export interface Printer<Chunk = string> {
  begin(): Chunk;
  print(packet: Packet): Chunk;
  end(): Chunk;
}

/** Colours as `#rrggbb`. */
export interface Highlight {
  readonly foreground: string;
  readonly background: string;
}
