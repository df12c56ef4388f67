import { closeSync, createReadStream, openSync, readFileSync, statSync } from "node:fs";
import { constants, gunzipSync } from "node:zlib";
import { CaptureFileError } from "@thresher/wtap";
import { MAX_HELD_FILE_BYTES } from "../../limits.ts";
import { type Device, descriptorDevice, memoryDevice } from "../../stdlib/devices.ts";

/** A capture's bytes, in which a script can seek. */
export interface Seekable {
  readonly device: Device;
  readonly isCompressed: boolean;
}

export function isRegularFile(path: string): boolean {
  return path !== "-" && statSync(path, { throwIfNoEntry: false })?.isFile() === true;
}

async function readPipe(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
    size += chunk.length;
    if (size > MAX_HELD_FILE_BYTES) throw new RangeError(`it is larger than ${MAX_HELD_FILE_BYTES} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

const isGzip = (head: string | undefined) => head === "\x1f\x8b";

/** A pipe or a gzip file is read whole. */
export async function openSeekable(path: string): Promise<Seekable> {
  try {
    const isFile = isRegularFile(path);
    if (isFile) {
      const descriptor = openSync(path, "r");
      const device = { ...descriptorDevice(descriptor), write: undefined };
      if (!isGzip(device.read?.(0, 2))) return { device, isCompressed: false };
      closeSync(descriptor);
    }
    const held = isFile ? readFileSync(path) : await readPipe(path);
    const isCompressed = isGzip(held.toString("latin1", 0, 2));
    const bytes = isCompressed
      ? gunzipSync(held, { maxOutputLength: MAX_HELD_FILE_BYTES, finishFlush: constants.Z_SYNC_FLUSH })
      : held;
    return { device: memoryDevice(bytes), isCompressed };
  } catch (error) {
    throw new CaptureFileError(
      "open",
      `The file ${JSON.stringify(path)} could not be read: ${(error as Error).message}.`,
    );
  }
}
