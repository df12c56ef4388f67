import { closeSync, fstatSync, ftruncateSync, openSync, unlinkSync, writeSync } from "node:fs";

/** Takes a file's bytes, in pieces that each end with a whole record. It must copy what it keeps. */
export interface ByteSink {
  write(bytes: Uint8Array): void;
  close?(): void;
}

const sleeper = new Int32Array(new SharedArrayBuffer(4));

/** Writes all of `bytes`, waiting while a pipe that does not block is full. */
export function writeFully(fd: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) {
    try {
      at += writeSync(fd, bytes, at);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(sleeper, 0, 0, 1);
    }
  }
}

/** A file, or for `-` the standard output. */
export function fileSink(path: string, mode: number): ByteSink {
  if (path === "-") return { write: (bytes) => writeFully(1, bytes) };
  const fd = openSync(path, "w", mode);
  let whole = 0;
  return {
    write(bytes) {
      try {
        writeFully(fd, bytes);
        whole += bytes.length;
      } catch (error) {
        // Without the piece that failed, the file ends on a record and stays readable.
        if (fstatSync(fd).isFile()) ftruncateSync(fd, whole);
        throw error;
      }
    },
    close() {
      // A file that never got its header is no capture.
      if (whole === 0 && fstatSync(fd).isFile()) unlinkSync(path);
      closeSync(fd);
    },
  };
}
