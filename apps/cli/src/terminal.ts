import { write } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { isatty } from "node:tty";
import { promisify } from "node:util";
import { escapeText } from "@thresher/ftypes";
import { Output } from "@thresher/print";
import { writeFully } from "@thresher/wtap";
import { WriteBehind } from "./output/write-behind.ts";

let behind: WriteBehind | undefined;

// Writes block until they are taken, so a slow reader slows the run and nothing piles up.
export const stdout = new Output((bytes) => (behind ? behind.write(bytes) : writeFully(1, bytes)));

/** While `run` lasts, `stdout.flush` may return before its bytes are written. Nothing else may write there. */
export async function writingBehind(run: () => Promise<void>): Promise<void> {
  const writer = new WriteBehind(1);
  behind = writer;
  try {
    await run();
  } finally {
    behind = undefined;
    writer.drain();
  }
}

/** As `stdout.write`, but the event loop runs while a slow reader is waited for. */
export async function writeOutputLater(bytes: Uint8Array): Promise<void> {
  stdout.flush();
  behind?.drain();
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
