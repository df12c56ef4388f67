import { FragmentTable, type Reassembly } from "@thresher/conversation";
import { defineMemo, type Packet } from "@thresher/epan";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";

const pending = defineState<FragmentTable | undefined>(() => undefined);
const memo = defineMemo<Reassembly | undefined>();

function tableOf({ session }: Packet): FragmentTable {
  return session.state(pending) ?? session.setState(pending, new FragmentTable(session.budget));
}

/** Starts a message that will have `total` bytes. Bluetooth sends the pieces of one in order, and numbers none. */
export function startPieces(packet: Packet, key: string, piece: Tvb, total: number): Reassembly | undefined {
  if (packet.visited) return packet.recall(memo);
  const table = tableOf(packet);
  table.discard(key);
  return packet.remember(memo, table.add(key, packet.number, 0, piece.bytes(), true, total));
}

/** Adds to the message that was started under this key, if there is one. */
export function continuePieces(packet: Packet, key: string, piece: Tvb): Reassembly | undefined {
  if (packet.visited) return packet.recall(memo);
  const table = tableOf(packet);
  const last = table.peek(key)?.fragments.at(-1);
  return packet.remember(memo, last && table.add(key, packet.number, last.offset + last.length, piece.bytes(), true));
}

/** The whole message, in the frame that completes it. */
export function joinedPieces(packet: Packet, message: Reassembly | undefined, name: string): Tvb | undefined {
  if (message?.bytes === undefined || message.completedIn !== packet.number) return undefined;
  for (const { frame } of message.fragments) packet.dependsOn(frame);
  return packet.addSource(name, message.bytes);
}
