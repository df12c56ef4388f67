import type { CaptureFile } from "@thresher/wtap";
import { isTerminal, writeError } from "../terminal.ts";

const QUIET_MS = 2000;
const REDRAW_MS = 250;
const CLEAR_LINE = "\r\x1b[K";

/** One line on stderr that shows how far a long run is, where nothing else would appear on the terminal. */
export class Progress {
  private readonly write: (text: string) => void;
  private readonly now: () => number;
  private due: number;
  private isShown = false;

  constructor(isWanted: boolean, write = writeError, now = () => performance.now()) {
    this.write = write;
    this.now = now;
    this.due = isWanted ? now() + QUIET_MS : Number.POSITIVE_INFINITY;
  }

  static forRun(isQuiet: boolean, printsFrames: boolean): Progress {
    return new Progress(!isQuiet && isTerminal.stderr && !(isTerminal.stdout && printsFrames));
  }

  update(frames: number, { bytesRead, size }: Pick<CaptureFile, "bytesRead" | "size">): void {
    if (this.now() < this.due) return;
    this.due = this.now() + REDRAW_MS;
    this.isShown = true;
    const share = size ? `${Math.min(100, Math.floor((100 * bytesRead) / size))}%, ` : "";
    this.write(`${CLEAR_LINE}${share}${frames} frames, ${Math.round(bytesRead / 2 ** 20)} MiB`);
  }

  clear(): void {
    if (this.isShown) this.write(CLEAR_LINE);
    this.isShown = false;
  }
}
