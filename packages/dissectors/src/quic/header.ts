import type { Tvb } from "@thresher/tvbuff";
import { isVersion2 } from "./versions.ts";
import { readVarint, varintSize } from "./wire.ts";

export const LONG_FORM = 0x80;
export const FIXED_BIT = 0x40;
export const MAX_ID_LENGTH = 20;

export type LongKind = "Initial" | "0-RTT" | "Handshake" | "Retry" | "Version Negotiation";
const KINDS = ["Initial", "0-RTT", "Handshake", "Retry"] as const;

/** RFC 9000 section 17.2. The ids are views of the frame. */
export interface LongHeader {
  readonly kind: LongKind;
  readonly version: number;
  readonly destinationId: Uint8Array;
  readonly sourceId: Uint8Array;
  /** The offset after the ids. */
  readonly end: number;
}

export function readLongHeader(tvb: Tvb): LongHeader {
  const version = tvb.uint32(1);
  // Version 2 shifts the types by one.
  const type = ((tvb.uint8(0) >> 4) + (isVersion2(version) ? 3 : 0)) & 3;
  const destinationId = tvb.bytes(6, tvb.uint8(5));
  const sourceAt = 7 + destinationId.length;
  const sourceId = tvb.bytes(sourceAt, tvb.uint8(sourceAt - 1));
  return {
    kind: version === 0 ? "Version Negotiation" : KINDS[type],
    version,
    destinationId,
    sourceId,
    end: sourceAt + sourceId.length,
  };
}

/** How much of the datagram's rest the packet takes. One that states no length, or too great a one, takes all. */
export function measurePacket(tvb: Tvb, { kind, end }: LongHeader): number {
  if (kind === "Retry" || kind === "Version Negotiation") return tvb.reportedLength;
  const after = (offset: number) => offset + varintSize(tvb, offset) + readVarint(tvb, offset);
  return Math.min(tvb.reportedLength, after(kind === "Initial" ? after(end) : end));
}
