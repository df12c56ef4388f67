import { StreamAssembler } from "@thresher/conversation";
import { defineMemo, defineTap, type Packet, type Tap } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { tlsFields } from "../tls/handshake/fields.ts";
import type { CryptoContext } from "../tls/handshake/stream.ts";
import { enterState, publishSecrets } from "../tls/state.ts";
import { addFragmentList } from "../toolkit/fragments.ts";
import { StreamDissector } from "../toolkit/stream.ts";
import { type FlowPayload, publishPayload } from "../transport/ports.ts";
import type { Level } from "./connection.ts";
import type { Route } from "./connections.ts";
import { cryptoFragmentFields, frameFields as f, streamFragmentFields } from "./fields.ts";
import { type Arrival, Resequencer } from "./resequencer.ts";

/** The streams of one connection that are kept. The oldest go first. */
export const MAX_STREAMS = 4096;
const STREAM_BYTES = 768;

/** The packet whose frames are being dissected. */
export interface Carrier extends Route {
  readonly packet: Packet;
  readonly level: Level;
  /** Where the protocols in its streams go. */
  readonly root: Item;
}

/** What the `quic.proto` table passes with a stream's bytes. */
export interface StreamContext {
  readonly id: number;
  /** The bytes are the first of their direction. */
  readonly isStart: boolean;
  /** The application's own, for this stream. */
  readonly notes: { kind?: number };
}

export interface QuicStream {
  /** The client's and the server's. */
  readonly sides: readonly { readonly order: Resequencer; readonly assembler: StreamAssembler }[];
  readonly notes: StreamContext["notes"];
}

/** Each stream's bytes, in order. A connection's number stands for the flow. */
export const quicPayloadTap: Tap<FlowPayload> = defineTap("quic_follow");

const arrivalMemo = defineMemo<Arrival | undefined>();

function arrive(packet: Packet, order: Resequencer, offset: number, data: Tvb): Arrival | undefined {
  if (packet.visited) return packet.recall(arrivalMemo);
  return packet.remember(arrivalMemo, packet.quoted ? undefined : order.add(packet.number, offset, data.bytes()));
}

/** Gives TLS what a CRYPTO frame puts in order. */
export function dissectCryptoData(data: Tvb, offset: number, tree: Item, carrier: Carrier): void {
  const { packet, connection, level, fromServer } = carrier;
  const { crypto, handshake } = connection.sending(level, fromServer);
  const arrival = arrive(packet, crypto, offset, data);
  if (arrival?.kind === "repeat") tree.addExpertItem(f.retransmission, data, 0, undefined);
  if (arrival?.kind !== "next") return;
  if (arrival.skipped > 0) tree.addExpertItem(f.overlap, data, 0, arrival.skipped);
  const ordered = arrival.joined
    ? packet.addSource("Reassembled QUIC CRYPTO", arrival.joined.bytes)
    : data.from(arrival.skipped);
  if (arrival.joined) addFragmentList(tree, cryptoFragmentFields, ordered, arrival.joined.fragments, packet);
  const state = enterState(packet, connection.tls);
  const context: CryptoContext = {
    sender: { f: tlsFields, packet, state, carrier: "quic", fromServer },
    buffer: handshake,
  };
  packet.tryCall("tls13-handshake", ordered, tree, context);
  publishSecrets(packet, state.keys);
}

const applications = new StreamDissector<StreamContext & { readonly protocol: string }>({
  name: "QUIC",
  fragments: streamFragmentFields,
  dissect: (tvb, packet, parent, context) => packet.tryTable("quic.proto", context.protocol, tvb, parent, context),
});

function streamOf({ connection, packet }: Carrier, id: number): QuicStream {
  const { streams } = connection;
  let stream = streams.get(id);
  if (stream) return stream;
  const side = () => ({
    order: new Resequencer(connection),
    assembler: new StreamAssembler(connection, packet.session.buffers),
  });
  stream = { sides: [side(), side()], notes: {} };
  if (streams.size < MAX_STREAMS) connection.charge(STREAM_BYTES);
  else if (!packet.session.revisits) streams.delete(streams.keys().next().value as number);
  streams.set(id, stream);
  return stream;
}

/** Gives the application that ALPN chose what a STREAM frame puts in order. */
export function dissectStreamData(data: Tvb, id: number, offset: number, tree: Item, carrier: Carrier): void {
  const { packet, connection, fromServer, root } = carrier;
  // The drafts of a protocol have names such as h3-29.
  const protocol = connection.tls.protocolName?.replace(/-\d+$/, "") ?? "";
  const hasApplication = packet.lookup("quic.proto", protocol) !== undefined;
  if (data.capturedLength === 0 || !(hasApplication || packet.isTapped(quicPayloadTap))) return;
  const { sides, notes } = streamOf(carrier, id);
  const { order, assembler } = sides[Number(fromServer)];
  const arrival = arrive(packet, order, offset, data);
  if (arrival?.kind !== "next") return;
  const ordered = arrival.joined
    ? packet.addSource("Reassembled QUIC", arrival.joined.bytes)
    : data.from(arrival.skipped);
  publishPayload(packet, quicPayloadTap, { stream: connection.number, substream: id, bytes: ordered.bytes() });
  if (!hasApplication) return;
  const context = { protocol, id, notes, isStart: arrival.offset === 0 };
  applications.dissect(ordered, packet, root, { assembler, sequence: arrival.offset | 0, tree }, context);
}
