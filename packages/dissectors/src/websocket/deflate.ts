import { constants, inflateRawSync } from "node:zlib";
import { MAX_DECOMPRESSED_BYTES } from "@thresher/tvbuff/decompress";

export const WINDOW_BYTES = 32 * 1024;
/** The sender leaves out the end of its last empty block. */
const TAIL = Uint8Array.of(0, 0, 0xff, 0xff);

/** One direction of permessage-deflate, RFC 7692. A message may refer to the bytes of earlier ones. */
export class MessageInflater {
  private window: Uint8Array = new Uint8Array(0);

  /** Gives `undefined` for damaged data, or for more than `MAX_DECOMPRESSED_BYTES`. */
  inflate(message: Uint8Array): Uint8Array | undefined {
    try {
      const plain = inflateRawSync(Buffer.concat([message, TAIL]), {
        finishFlush: constants.Z_SYNC_FLUSH,
        maxOutputLength: MAX_DECOMPRESSED_BYTES,
        ...(this.window.length > 0 && { dictionary: this.window }),
      });
      this.window = Buffer.concat([this.window, plain.subarray(-WINDOW_BYTES)]).subarray(-WINDOW_BYTES);
      return plain;
    } catch {
      return undefined;
    }
  }
}
