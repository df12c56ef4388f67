// The Transport header, which says where a session's media will travel.

import type { Packet } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import { defineState, type StateKey } from "@thresher/wmem";
import { expectMedia, parseHost } from "../rtp/setup.ts";
import { rtspFields as f } from "./fields.ts";

const CHANNEL_COUNT = 256;

/** By channel: the dissector of what is interleaved on it. */
export const channels: StateKey<Map<number, "rtp" | "rtcp">> = defineState(() => new Map());

/** `name=first-second`, where the second is optional. */
function pairOf(transport: string, name: string): number[] {
  const [, first, second] = new RegExp(`\\b${name}=(\\d{1,5})(?:-(\\d{1,5}))?`).exec(transport) ?? [];
  return [first, second].filter(Boolean).map(Number);
}

export function followTransport(item: Item, transport: string, packet: Packet, isResponse: boolean): void {
  if (!/^(RTP\/AVP|x-real-rdt|x-pn-tng)/i.test(transport)) item.addExpert(f.unknown_transport_type);
  const { flow, destination } = packet;
  if (!/^RTP\//i.test(transport) || flow === undefined || destination === undefined || packet.visited) return;
  for (const [index, channel] of pairOf(transport, "interleaved").entries()) {
    if (channel < CHANNEL_COUNT) flow.state(channels).set(channel, index === 0 ? "rtp" : "rtcp");
  }
  if (!isResponse) return;
  const client = parseHost(/\bdestination=([^;]*)/.exec(transport)?.[1] ?? "") ?? destination;
  for (const [index, port] of pairOf(transport, "client_port").entries()) {
    expectMedia(packet, index === 0 ? "rtp" : "rtcp", client, port, { method: "RTSP", frame: packet.number });
  }
}
