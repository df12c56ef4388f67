import { type FlowTable, isPackedAs } from "@thresher/conversation";
import type { Exchange } from "@thresher/dissectors";
import type { Packet } from "@thresher/epan";
import type { Statistic } from "../statistic.ts";
import { byFirstFrame, elapsed } from "../toolkit/numbers.ts";
import { conversationsText } from "./conversations-text.ts";
import { Parties, type Party, type TrafficLayer } from "./traffic.ts";

/** The traffic between two endpoints. A is the one that sent first. */
export interface Conversation {
  readonly addressA: string;
  readonly portA?: number;
  readonly addressB: string;
  readonly portB?: number;
  framesToB: number;
  bytesToB: number;
  framesToA: number;
  bytesToA: number;
  /** In seconds from the capture's first frame. */
  start: number;
  end: number;
  readonly firstFrame: number;
  /** What `tcp.stream` or `udp.stream` shows in its first frame. */
  readonly stream?: number;
  /** Its handshake was seen, so it is not the rest of an earlier one between the same endpoints. */
  readonly opened?: boolean;
}

export interface ConversationTable {
  /** The time of the capture's first frame, in seconds since 1970. */
  readonly origin: number;
  /** The busiest come first. */
  readonly conversations: readonly Conversation[];
}

/** Past this, the product of two parties' indices is no longer exact. A JavaScript map holds fewer. */
const PARTY_SPAN = 2 ** 26;

interface Entry {
  readonly conversation: Conversation;
  readonly partyA: Party;
  stream: number;
}

/** Keeps its own index of endpoints, so its totals do not depend on the flows that the memory budget keeps. */
class Collector {
  readonly conversations: Conversation[] = [];
  private readonly parties = new Parties();
  private readonly latest = new Map<number, Entry>();
  /** By stream index, which spares most frames the search. */
  private readonly ofStream: (Entry | undefined)[] = [];
  private flows: FlowTable | undefined = undefined;
  private readonly hasPorts: boolean;

  constructor(hasPorts: boolean) {
    this.hasPorts = hasPorts;
  }

  add(exchange: Exchange, packet: Packet): void {
    const { source, sourcePort, stream } = exchange;
    const time = elapsed(packet);
    // Frames and streams count anew after a session is reset.
    if (packet.session.flows !== this.flows) [this.flows, this.ofStream.length] = [packet.session.flows, 0];
    const { conversation, partyA } = (stream >= 0 && this.ofStream[stream]) || this.obtain(exchange, packet, time);
    if (partyA.port === sourcePort && isPackedAs(partyA.packed, source)) {
      conversation.framesToB++;
      conversation.bytesToB += packet.frame.length;
    } else {
      conversation.framesToA++;
      conversation.bytesToA += packet.frame.length;
    }
    if (time < conversation.start) conversation.start = time;
    if (time > conversation.end) conversation.end = time;
  }

  private obtain(exchange: Exchange, packet: Packet, time: number): Entry {
    const { source, sourcePort, destination, destinationPort, stream, opened } = exchange;
    const from = this.parties.obtain(source, sourcePort, packet.number);
    const to = this.parties.obtain(destination, destinationPort, packet.number);
    const key = Math.min(from.index, to.index) * PARTY_SPAN + Math.max(from.index, to.index);
    let entry = this.latest.get(key);
    if (entry === undefined || (opened && entry.stream !== stream)) {
      const counts = {
        framesToB: 0,
        bytesToB: 0,
        framesToA: 0,
        bytesToA: 0,
        start: time,
        end: time,
        firstFrame: packet.number,
      };
      const conversation = this.hasPorts
        ? {
            addressA: from.address,
            portA: from.port,
            addressB: to.address,
            portB: to.port,
            ...counts,
            stream,
            opened: opened === true,
          }
        : { addressA: from.address, addressB: to.address, ...counts };
      entry = { conversation, partyA: from, stream };
      this.latest.set(key, entry);
      this.conversations.push(conversation);
    }
    if (stream >= 0 && entry.stream === stream) this.ofStream[stream] = entry;
    return entry;
  }
}

const framesOf = ({ framesToA, framesToB }: Conversation) => framesToA + framesToB;
const busiestFirst = (all: Conversation[]) => all.sort((a, b) => framesOf(b) - framesOf(a) || byFirstFrame(a, b));

/** `conv,NAME`: who talked with whom, how much and for how long. */
export function conversationTable<Name extends string>(
  layer: TrafficLayer<Name>,
): Statistic<ConversationTable, `conv,${Name}`> {
  return {
    name: `conv,${layer.name}`,
    collect({ listen, pass: { session } }) {
      const collector = new Collector(layer.transport !== undefined);
      listen(layer.tap, (exchange, packet) => collector.add(exchange, packet));
      return () => ({
        origin: session.startSeconds + session.startNanoseconds / 1e9,
        conversations: busiestFirst(collector.conversations.map((conversation) => ({ ...conversation }))),
      });
    },
    merge: (a, b) => ({
      origin: a.origin || b.origin,
      conversations: busiestFirst(joinContinued([...a.conversations, ...b.conversations].sort(byFirstFrame))),
    }),
    text: (table, view, filter) => conversationsText(layer, table, view, filter),
    rows: ({ conversations }) => conversations.map((conversation) => ({ ...conversation })),
  };
}

function joinContinued(inOrder: readonly Conversation[]): Conversation[] {
  const joined: Conversation[] = [];
  const latest = new Map<string, Conversation>();
  for (const next of inOrder) {
    const key = [`${next.addressA} ${next.portA}`, `${next.addressB} ${next.portB}`].sort().join(" ");
    const held = latest.get(key);
    // A part that begins with the handshake's answer continues the part that holds its start.
    const isAnswer = held !== undefined && held.framesToA === 0 && !startsAlike(held, next);
    if (held === undefined || (next.opened && !isAnswer)) {
      joined.push({ ...next });
      latest.set(key, joined[joined.length - 1]);
      continue;
    }
    const isAlike = startsAlike(held, next);
    held.framesToB += isAlike ? next.framesToB : next.framesToA;
    held.bytesToB += isAlike ? next.bytesToB : next.bytesToA;
    held.framesToA += isAlike ? next.framesToA : next.framesToB;
    held.bytesToA += isAlike ? next.bytesToA : next.bytesToB;
    held.start = Math.min(held.start, next.start);
    held.end = Math.max(held.end, next.end);
  }
  return joined;
}

const startsAlike = (a: Conversation, b: Conversation) => a.addressA === b.addressA && a.portA === b.portA;
