// Each takes a frame's whole body, and gives the plain bytes only if their check holds.

import { createDecipheriv } from "node:crypto";
import { Tvb } from "@thresher/tvbuff";
import { openCcm } from "../../toolkit/ccm.ts";
import { crc32 } from "../../toolkit/crc.ts";
import { FOURTH_ADDRESS, FrameType, type MacHeader, RECEIVER, SEQUENCE, TRANSMITTER } from "../mac/frame.ts";
import { rc4 } from "./rc4.ts";
import { mixKey } from "./tkip.ts";

export type Cipher = "WEP" | "TKIP" | "CCMP";

export const EXTENDED_HEADER_BYTES = 8;
const ICV_BYTES = 4;
const MIC_BYTES = 8;
const MANAGEMENT_NONCE_FLAG = 0x10;

function openRc4(key: Uint8Array, sealed: Uint8Array): Uint8Array | undefined {
  if (sealed.length < ICV_BYTES) return undefined;
  const plain = rc4(key, sealed);
  const end = plain.length - ICV_BYTES;
  return crc32(plain.subarray(0, end)) === Tvb.of(plain).uint32le(end) ? plain.subarray(0, end) : undefined;
}

export function openWep(key: Uint8Array, body: Uint8Array): Uint8Array | undefined {
  return openRc4(Buffer.concat([body.subarray(0, 3), key]), body.subarray(4));
}

export function openTkip(key: Uint8Array, header: MacHeader, body: Uint8Array): Uint8Array | undefined {
  if (body.length < EXTENDED_HEADER_BYTES + MIC_BYTES + ICV_BYTES) return undefined;
  return openRc4(mixKey(key, header.address(TRANSMITTER), body), body.subarray(EXTENDED_HEADER_BYTES))?.subarray(
    0,
    -MIC_BYTES,
  );
}

/** The parts of the header that a resend leaves alone. IEEE 802.11-2020, clause 12.5.3.3.3. */
function authenticatedData(header: MacHeader): Uint8Array {
  const { tvb, type, flags, qosOffset } = header;
  const first = tvb.uint8(0) & (type === FrameType.management ? 0xff : 0x8f);
  return Buffer.concat([
    Uint8Array.of(first, flags & (qosOffset === undefined ? 0xc7 : 0x47)),
    tvb.bytes(RECEIVER, SEQUENCE - RECEIVER),
    Uint8Array.of(tvb.uint8(SEQUENCE) & 0x0f, 0),
    header.hasFourAddresses ? header.address(FOURTH_ADDRESS) : Uint8Array.of(),
    qosOffset === undefined ? Uint8Array.of() : Uint8Array.of(header.priority, 0),
  ]);
}

export function openCcmp(key: Uint8Array, header: MacHeader, body: Uint8Array): Uint8Array | undefined {
  if (key.length !== 16 || body.length <= EXTENDED_HEADER_BYTES + MIC_BYTES) return undefined;
  const flags = header.type === FrameType.management ? MANAGEMENT_NONCE_FLAG : header.priority;
  const nonce = Uint8Array.of(
    flags,
    ...header.address(TRANSMITTER),
    body[7],
    body[6],
    body[5],
    body[4],
    body[1],
    body[0],
  );
  return openCcm(key, nonce, authenticatedData(header), body.subarray(EXTENDED_HEADER_BYTES), MIC_BYTES);
}

/** RFC 3394. */
export function unwrapKeyData(key: Uint8Array, wrapped: Uint8Array): Uint8Array | undefined {
  if (wrapped.length < 24 || wrapped.length % 8 !== 0) return undefined;
  try {
    return createDecipheriv("id-aes128-wrap", key, Buffer.alloc(8, 0xa6)).update(wrapped);
  } catch {
    return undefined;
  }
}
