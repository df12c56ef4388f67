import { write } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { isatty } from "node:tty";
import { promisify } from "node:util";
import { escapeText } from "@thresher/ftypes";
import { Output } from "@thresher/print";
import { writeFully } from "@thresher/wtap";

// Writes block until they are taken, so a slow reader slows the run and nothing piles up.
export const stdout = new Output((bytes) => writeFully(1, bytes));

/** As `stdout.write`, but the event loop runs while a slow reader is waited for. */
export async function writeOutputLater(bytes: Uint8Array): Promise<void> {
  stdout.flush();
  for (let at = 0; at < bytes.length; ) {
    try {
      at += (await promisify(write)(1, bytes, at)).bytesWritten;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      await sleep(1);
    }
  }
}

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
