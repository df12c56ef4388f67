import type { Flow } from "@thresher/conversation";
import { defineMemo, type Packet } from "@thresher/epan";
import { Address } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import { defineState } from "@thresher/wmem";

export const REQUEST = 1;
export const RESPONSE = 2;
const [INITIATE, FINISH] = [5, 6];

/** What a method knows of the message around it. */
export interface Exchange {
  readonly packet: Packet;
  readonly code: number;
  readonly type: number;
  readonly isRepeat: boolean;
  readonly typeItem: Item;
}

const LINK = Address.text("link");
const SERVER_PORT = 443;

/**
 * The flow of an authentication. On a bare link the ends often write to a group address, so the code of a message
 * tells them apart, and their addresses do not.
 */
export function enterAuthentication({ packet, code }: Exchange): Flow {
  if (packet.flow !== undefined) return packet.flow;
  const { source, destination } = packet;
  packet.source = packet.destination = LINK;
  const flow = code === REQUEST ? packet.enterFlow("eap", SERVER_PORT, 0) : packet.enterFlow("eap", 0, SERVER_PORT);
  packet.source = source;
  packet.destination = destination;
  return flow;
}

const lastIds = defineState(() => [-1, -1], 64);
const repeatMemo = defineMemo<boolean>();

/** Whether a message has the id of the last one from its side. A request for an identity starts anew. */
export function repeatsLast(packet: Packet, code: number, id: number, asksIdentity: boolean): boolean {
  const side = code === REQUEST || code === INITIATE ? 0 : code === RESPONSE || code === FINISH ? 1 : -1;
  if (side < 0) return false;
  if (packet.visited) return packet.recall(repeatMemo) ?? false;
  const flow = packet.flow ?? packet.session.flows.obtain("eap", LINK, SERVER_PORT, LINK, 0, packet.number);
  const ids = flow.state(lastIds);
  if (asksIdentity) ids.fill(-1);
  const isRepeat = ids[side] === id;
  ids[side] = id;
  return packet.remember(repeatMemo, isRepeat);
}
