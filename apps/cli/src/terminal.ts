import { isatty } from "node:tty";
import { escapeText } from "@thresher/ftypes";
import { Output } from "@thresher/print";
import { writeFully } from "@thresher/wtap";

// Writes block until they are taken, so a slow reader slows the run and nothing piles up.
export const stdout = new Output((bytes) => writeFully(1, bytes));

export const isTerminal = { stdout: isatty(1), stderr: isatty(2) };

export function writeError(text: string): void {
  try {
    writeFully(2, Buffer.from(text));
  } catch {
    // With stderr gone there is nowhere left to say so.
  }
}

/** A line on stderr. Control characters from a file or a user stay text. */
export function warn(message: string): void {
  writeError(`thresher: ${message.split("\n").map(escapeText).join("\n")}\n`);
}
