import { packAddress } from "@thresher/conversation";
import { defineMemo, type Packet } from "@thresher/epan";
import type { Address, Time } from "@thresher/ftypes";
import { defineState } from "@thresher/wmem";
import { RecentMap } from "../toolkit/recent-map.ts";

/** Directions of associations that are remembered. */
const MAX_SENDERS = 65_536;
/** DATA chunks that are remembered, to tell retransmissions. */
const MAX_TRANSMISSIONS = 131_072;
/** Retransmissions that are listed with the first transmission. */
const MAX_LISTED_REPEATS = 100;

/** One direction of an association. Its ports and verification tag name it, since its addresses may vary. */
export interface Sender {
  readonly id: number;
  peer: Sender | undefined;
  /** What relative sequence numbers count from, and the frame that set it. */
  firstTsn: number;
  firstDataFrame: number;
}

export interface Sighting {
  readonly frame: number;
  readonly time: Time;
}

export interface Transmission extends Sighting {
  repeats?: Sighting[];
}

const registry = defineState(() => ({
  count: 0,
  byTag: new RecentMap<string, Sender>(MAX_SENDERS),
  bySocket: new RecentMap<string, Sender>(MAX_SENDERS),
  transmissions: new RecentMap<number, Transmission>(MAX_TRANSMISSIONS),
}));
const senderMemo = defineMemo<Sender | undefined>();
const transmissionMemo = defineMemo<Transmission>();

export const senderOf = (packet: Packet, tag: number): Sender | undefined =>
  packet.visited
    ? packet.recall(senderMemo)
    : packet.remember(senderMemo, tag === 0 || packet.quoted ? undefined : obtainSender(packet, tag));

function obtainSender(packet: Packet, tag: number): Sender {
  const { source, destination, sourcePort, destinationPort } = packet;
  const state = packet.session.state(registry);
  const socket = (address: Address | undefined, from: number, to: number): string =>
    `${from},${to},${address && packAddress(address)}`;
  return state.byTag.obtain(`${sourcePort},${destinationPort},${tag}`, () => {
    const sender: Sender = { id: state.count++ % MAX_SENDERS, peer: undefined, firstTsn: 0, firstDataFrame: 0 };
    const opposite = state.bySocket.get(socket(destination, destinationPort, sourcePort));
    if (opposite === undefined) state.bySocket.set(socket(source, sourcePort, destinationPort), sender);
    else if (opposite.peer === undefined) {
      opposite.peer = sender;
      sender.peer = opposite;
    }
    return sender;
  });
}

/** A number that stands for one TSN of one sender. */
export const chunkKey = (sender: Sender, tsn: number): number => sender.id * 2 ** 32 + (tsn >>> 0);

export const relativeTsn = (sender: Sender | undefined, tsn: number): number => (tsn - (sender?.firstTsn ?? 0)) >>> 0;

/** Notes a DATA chunk, and returns the first transmission of its TSN. */
export function transmit(packet: Packet, sender: Sender, tsn: number): Transmission | undefined {
  if (packet.visited) return packet.recall(transmissionMemo);
  const sighting: Transmission = { frame: packet.number, time: packet.time };
  if (sender.firstDataFrame === 0) Object.assign(sender, { firstTsn: tsn, firstDataFrame: packet.number });
  const first = packet.session.state(registry).transmissions.obtain(chunkKey(sender, tsn), () => sighting);
  if (first.frame !== packet.number) {
    first.repeats ??= [];
    if (first.repeats.length < MAX_LISTED_REPEATS) first.repeats.push(sighting);
  }
  return packet.remember(transmissionMemo, first);
}
