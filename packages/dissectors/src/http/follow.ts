import { defineTap, type Packet, type Tap } from "@thresher/epan";
import type { Tvb } from "@thresher/tvbuff";
import { type FlowPayload, publishPayload } from "../transport/ports.ts";
import { connectionState } from "../transport/tcp/connection.ts";

/** Each message's head, and then its body, de-chunked and decompressed. */
export const httpPayloadTap: Tap<FlowPayload> = defineTap("http_follow");

export function publishFollowed(
  packet: Packet,
  tvb: Tvb,
  length: number = tvb.capturedLength,
  tap: Tap<FlowPayload> = httpPayloadTap,
  substream?: number,
): void {
  if (!packet.isTapped(tap)) return;
  const stream = packet.flow?.peek(connectionState)?.stream ?? -1;
  publishPayload(packet, tap, { stream, substream, bytes: tvb.bytes(0, Math.min(length, tvb.capturedLength)) });
}
