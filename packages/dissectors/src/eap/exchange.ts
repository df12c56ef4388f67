import type { Flow } from "@thresher/conversation";
import type { Packet } from "@thresher/epan";
import { Address } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";

export const REQUEST = 1;
export const RESPONSE = 2;

/** What a method knows of the message around it. */
export interface Exchange {
  readonly packet: Packet;
  readonly code: number;
  readonly id: number;
  readonly type: number;
  readonly idItem: Item;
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
