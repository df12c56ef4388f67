import type { Packet } from "@thresher/epan";

/** Writes the frames of one pass to an output. It asks the pass for what it needs when it is made. */
export interface Printer {
  begin(): void;
  print(packet: Packet): void;
  /** Writes what follows the frames. Flush the output after it. */
  end(): void;
}

/** Colours as `#rrggbb`. */
export interface Highlight {
  readonly foreground: string;
  readonly background: string;
}

export const NOTHING = (): void => {};
