import { BadRecord } from "./errors.ts";

/** Captured bytes in one frame. tshark's own limit is 256 KiB on most links. */
export const MAX_FRAME_BYTES = 16 * 1024 * 1024;
/** One pcapng block, or any other record. */
export const MAX_RECORD_BYTES = 128 * 1024 * 1024;
/** A Network Monitor file, which is held whole since its index comes last. */
export const MAX_INDEXED_FILE_BYTES = 2 * 1024 * 1024 * 1024 - 1;
export const MAX_INTERFACES = 65_536;

export function checkFrameSize(format: string, length: number): number {
  if (length > MAX_FRAME_BYTES) {
    throw new BadRecord(`${format}: a frame has ${length} bytes, more than the limit of ${MAX_FRAME_BYTES}`);
  }
  return length;
}
