import { defineMemo, type Packet } from "@thresher/epan";
import type { Direction, Link } from "../adapter.ts";

/** One connection-oriented channel. */
export interface Channel {
  readonly psm: number;
  readonly connectFrame: number;
  /** Where an end asked to close it, and whether the other has agreed. */
  disconnectFrame: number;
  isClosed: boolean;
  readonly isCreditBased: boolean;
  /** 0 for basic mode, in which packets have no control word. */
  mode: number;
  /** For credit-based channels, the bytes that each direction's SDU still lacks. */
  readonly missing: [sent: number, received: number];
}

/** A channel has an identifier at each end. This is the key of the one that packets going in `direction` are sent to. */
export function channelKey(cid: number, direction: Direction): number {
  return direction === "sent" ? 0x10000 + cid : cid;
}

export function opposite(direction: Direction): Direction {
  return direction && (direction === "sent" ? "received" : "sent");
}

const memo = defineMemo<Channel | undefined>();

/** The open channel with this identifier, as it was when the frame was first seen. */
export function findChannel(packet: Packet, link: Link, cid: number, direction: Direction): Channel | undefined {
  if (packet.visited) return packet.recall(memo);
  const channel = direction && link.channels.get(channelKey(cid, direction));
  return packet.remember(memo, channel?.isClosed ? undefined : channel);
}
