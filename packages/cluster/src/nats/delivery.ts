import { randomUUID } from "node:crypto";
import { brotliCompressSync, brotliDecompressSync, constants } from "node:zlib";
import type { MsgHdrs } from "@nats-io/transport-node";
import { WireError } from "@thresher/wire";
import { cutIntoParts, MAX_MESSAGE_BYTES, type Part } from "./parts.ts";

/** Names the delivery that a part of a result belongs to. */
export const DELIVERY_HEADER = "Thresher-Delivery";
/** The size of a compressed result, once it is plain. */
const BROTLI_HEADER = "Thresher-Brotli";
const MIN_COMPRESSED_BYTES = 16 * 1024;
/** Printed trees shrink tenfold even so, and that costs less than sending them whole over loopback. */
const QUICKLY = {
  params: { [constants.BROTLI_PARAM_QUALITY]: 1, [constants.BROTLI_PARAM_LGWIN]: 18 },
  chunkSize: 256 * 1024,
};

/** The messages that carry an encoded result to its client. */
export function deliveryOf(result: Uint8Array, partBytes: number, mayCompress: boolean): Required<Part>[] {
  const compresses = mayCompress && result.length >= MIN_COMPRESSED_BYTES;
  const parts = cutIntoParts(compresses ? brotliCompressSync(result, QUICKLY) : result, partBytes);
  const delivery = randomUUID();
  for (const { headers } of parts) {
    headers.set(DELIVERY_HEADER, delivery);
    if (compresses) headers.set(BROTLI_HEADER, `${result.length}`);
  }
  return parts;
}

export function unpackResult(joined: Uint8Array, headers: MsgHdrs | undefined): Uint8Array {
  const size = Math.min(Number(headers?.get(BROTLI_HEADER)), MAX_MESSAGE_BYTES);
  try {
    return size ? brotliDecompressSync(joined, { maxOutputLength: size, chunkSize: size + 64 }) : joined;
  } catch {
    throw new WireError("A compressed result is damaged.");
  }
}
