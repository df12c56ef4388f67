import { closeSync, fstatSync, openSync, readSync, writeSync } from "node:fs";
import { writeFully } from "@thresher/wtap";
import { LuaError } from "../vm/errors.ts";
import { bytesOf, isAscii, stringOf } from "../vm/text.ts";

/** What lies under a Lua file. Data has one character for each byte. */
export interface Device {
  /** Gives nothing only at the end. */
  read?(position: number, length: number): string;
  write?(position: number, data: string): void;
  /** Absent where there is no seeking. */
  size?(): number;
  flush?(): void;
  close?(): void;
  /** It buffers for itself, or must not be held back. */
  readonly isDirect?: boolean;
}

export function descriptorDevice(descriptor: number, isAppending = false): Device {
  const seeks = descriptor > 2 && fstatSync(descriptor).isFile();
  return {
    read(position, length) {
      const buffer = Buffer.allocUnsafe(length);
      return buffer.toString("latin1", 0, readSync(descriptor, buffer, 0, length, seeks ? position : null));
    },
    write(position, data) {
      const bytes = bytesOf(data);
      if (!seeks || isAppending) writeFully(descriptor, bytes);
      else
        for (let at = 0; at < bytes.length; ) at += writeSync(descriptor, bytes, at, bytes.length - at, position + at);
    },
    size: seeks ? () => fstatSync(descriptor).size : undefined,
    close() {
      if (descriptor > 2) closeSync(descriptor);
    },
  };
}

/** `mode` is as C's `fopen` takes it. */
export function fileDevice(path: string, mode: string): Device {
  const [, letter, both = ""] = /^([rwa])[bt]?(\+)?b?$/.exec(mode) ?? [];
  if (letter === undefined) throw new LuaError(`invalid mode '${mode}'`);
  const device = descriptorDevice(openSync(path, letter + both), letter === "a");
  return both ? device : letter === "r" ? { ...device, write: undefined } : { ...device, read: undefined };
}

export function memoryDevice(bytes: Uint8Array): Device {
  return {
    read: (position, length) => stringOf(bytes.subarray(position, position + length)),
    size: () => bytes.length,
  };
}

export function outputDevice(write: (chunk: string | Uint8Array) => void, flush?: () => void): Device {
  return { write: (_, data) => write(isAscii(data) ? data : bytesOf(data)), flush, isDirect: true };
}
