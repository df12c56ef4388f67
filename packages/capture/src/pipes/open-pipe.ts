import { constants, createReadStream, fstatSync, openSync, statSync } from "node:fs";
import { connect, Socket } from "node:net";
import type { Readable } from "node:stream";
import { isatty } from "node:tty";
import { CaptureError } from "../errors.ts";

export const WINDOWS_PIPES = "\\\\.\\pipe\\";

/** Opens a named pipe without waiting for its writer. Polled, it leaves no thread blocked when the capture ends. */
export function openFifo(path: string): Readable {
  return new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
}

/** A named pipe, a Unix socket, or for `-` the standard input, which on a thread is not `process.stdin`. */
export function openPipe(path: string): Readable {
  if (path !== "-") return path.startsWith(WINDOWS_PIPES) || statSync(path).isSocket() ? connect(path) : openFifo(path);
  if (isatty(0)) throw new CaptureError("bad-option", "The standard input is a terminal. Pipe a capture into it.");
  const status = fstatSync(0);
  if (status.isFIFO() || status.isSocket()) return new Socket({ fd: 0, writable: false });
  return createReadStream("", { fd: 0, autoClose: false });
}
