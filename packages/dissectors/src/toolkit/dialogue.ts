import { defineMemo, type Packet } from "@thresher/epan";
import { defineState, type StateKey } from "@thresher/wmem";
import { connectionState } from "../transport/tcp/connection.ts";

/** Whether the client sent this packet: by the port that led here, else by the handshake, else by the lower port. */
export function isFromClient(packet: Packet): boolean {
  const { matchedKey, sourcePort, destinationPort } = packet;
  if (destinationPort === matchedKey) return true;
  if (sourcePort === matchedKey) return false;
  const serverPort = packet.flow?.peek(connectionState)?.serverPort;
  return destinationPort === serverPort || (sourcePort !== serverPort && destinationPort < sourcePort);
}

/**
 * Where a flow's dialogue stands, for a protocol whose messages mean what earlier ones made them mean.
 * A dissector changes the state freely: a frame that is dissected again gets a copy of what it first found.
 * The copy is shallow, so replace what the state holds, and never change it in place.
 */
export class Dialogue<State extends object> {
  private readonly key: StateKey<State>;
  private readonly memo = defineMemo<State>();

  constructor(create: () => State, bytes?: number) {
    this.key = defineState(create, bytes);
  }

  /** In a second pass, where the dialogue ended. */
  outcome(packet: Packet): Readonly<State> | undefined {
    return packet.visited && packet.session.revisits ? packet.flow?.peek(this.key) : undefined;
  }

  enter(packet: Packet): State {
    if (packet.visited) return { ...(packet.recall(this.memo) ?? this.key.create()) };
    const state = packet.flow?.state(this.key) ?? this.key.create();
    if (packet.session.remembers) packet.remember(this.memo, { ...state });
    return packet.quoted ? { ...state } : state;
  }
}
