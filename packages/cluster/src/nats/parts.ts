import { headers, type MsgHdrs } from "@nats-io/transport-node";
import { WireError } from "@thresher/wire";

/** `OFFSET/TOTAL`, in bytes. A message without it is whole. */
const PART_HEADER = "Thresher-Part";
export const MAX_MESSAGE_BYTES = 1024 * 1024 * 1024;

export interface Part {
  readonly data: Uint8Array;
  readonly headers?: MsgHdrs;
}

/** Cuts a message into parts that fit the server's payload limit. */
export function cutIntoParts(message: Uint8Array, partBytes: number): Required<Part>[] {
  return Array.from({ length: Math.max(1, Math.ceil(message.length / partBytes)) }, (_, index) => {
    const part = { data: message.subarray(index * partBytes, (index + 1) * partBytes), headers: headers() };
    part.headers.set(PART_HEADER, `${index * partBytes}/${message.length}`);
    return part;
  });
}

/** Joins the parts of one message after another. They come in order, and may come twice. */
export class Joiner {
  private message = new Uint8Array(0);
  private filled = 0;

  /** Returns the message with its last part. Throws a `WireError` if a part is missing. */
  add({ data, headers }: Part): Uint8Array | undefined {
    const [offset, total] = (headers?.get(PART_HEADER) || `0/${data.length}`).split("/").map(Number);
    if (offset === 0 && total === data.length) return data;
    if (offset === 0 && Number.isInteger(total) && total > 0 && total <= MAX_MESSAGE_BYTES) {
      this.message = Buffer.allocUnsafeSlow(total);
      this.filled = 0;
    }
    if (!(total === this.message.length && offset >= 0 && offset <= this.filled && offset + data.length <= total))
      throw new WireError("A part of a message is missing or does not fit.");
    this.message.set(data, offset);
    this.filled = Math.max(this.filled, offset + data.length);
    if (this.filled < total) return undefined;
    const { message } = this;
    this.message = new Uint8Array(0);
    return message;
  }
}
