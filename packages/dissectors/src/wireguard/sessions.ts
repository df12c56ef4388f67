import { packAddress } from "@thresher/conversation";
import { defineMemo, type Packet } from "@thresher/epan";
import type { Address } from "@thresher/ftypes";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import { RecentMap } from "../toolkit/recent-map.ts";

/** Ends of sessions that are remembered. A session lasts for two minutes. */
const MAX_SESSION_ENDS = 65_536;

export const MessageType = { initiation: 1, response: 2, cookie: 3, data: 4 } as const;

export interface Handshake {
  readonly stream: number;
  readonly initiationFrame: number;
  /** 0 until it is answered. */
  responseFrame: number;
}

const registry = defineState(() => ({ count: 0, byEnd: new RecentMap<string, Handshake>(MAX_SESSION_ENDS) }));
const handshakeMemo = defineMemo<Handshake | undefined>();

/** Peers may roam, so a message is matched by its receiver alone: the index that it chose, and its socket. */
const endKey = (index: number, address: Address | undefined, port: number): string =>
  `${index},${port},${address && packAddress(address)}`;

/** The handshake that a message belongs to, if the capture holds it. */
export const handshakeOf = (tvb: Tvb, packet: Packet): Handshake | undefined =>
  packet.visited ? packet.recall(handshakeMemo) : packet.remember(handshakeMemo, track(tvb, packet));

function track(tvb: Tvb, packet: Packet): Handshake | undefined {
  const state = packet.session.state(registry);
  const type = tvb.uint8(0);
  const senderKey = (): string => endKey(tvb.uint32le(4), packet.source, packet.sourcePort);
  if (type === MessageType.initiation) {
    const started = { stream: state.count++, initiationFrame: packet.number, responseFrame: 0 };
    state.byEnd.set(senderKey(), started);
    return started;
  }
  const receiver = tvb.uint32le(type === MessageType.response ? 8 : 4);
  const handshake = state.byEnd.get(endKey(receiver, packet.destination, packet.destinationPort));
  if (handshake === undefined || type === MessageType.data) return handshake;
  if (handshake.responseFrame !== 0) return undefined;
  handshake.responseFrame = packet.number;
  if (type === MessageType.response) state.byEnd.set(senderKey(), handshake);
  return handshake;
}
