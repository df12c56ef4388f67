import { StreamAssembler } from "@thresher/conversation";
import { booleanPreference, defineTap, type Packet, type Tap } from "@thresher/epan";
import { bool, bytes, defineFields, framenum, type Item, none, uint32 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import { publishFollowed } from "../http/follow.ts";
import { StreamDissector } from "../toolkit/stream.ts";
import type { FlowPayload } from "../transport/ports.ts";
import { dissectApplication } from "./application.ts";
import type { Sender } from "./handshake/vectors.ts";
import { SHORT_VERSION_NAMES } from "./names.ts";
import { tlsState } from "./state.ts";

export const segmentFields = defineFields("tls", {
  all: none("Reassembled TLS segments", { name: "segments" }),
  one: framenum("TLS segment", { name: "segment" }),
  overlap: bool("Segment overlap", { name: "segment.overlap" }),
  conflict: bool("Conflicting data in segment overlap", { name: "segment.overlap.conflict" }),
  count: uint32("Segment count", { name: "segment.count" }),
  length: uint32("Reassembled PDU length", { name: "reassembled.length" }),
  data: bytes("Reassembled PDU data", { name: "reassembled.data" }),
  reassembledIn: framenum("Reassembled PDU in frame", { name: "reassembled_in" }),
  segmentData: bytes("TLS segment data", { name: "segment.data" }),
});

export const joinsPlaintext = booleanPreference("Whether to reassemble application data that spans records", true);

/** The decrypted application data of each record. Any other decrypted record comes with no bytes. */
export const tlsPayloadTap: Tap<FlowPayload> = defineTap("tls_follow");

const stream = new StreamDissector<Sender>({
  name: "TLS",
  fragments: segmentFields,
  segmentData: segmentFields.segmentData,
  resetColumns: (packet) => packet.setProtocol(SHORT_VERSION_NAMES[packet.flow?.peek(tlsState)?.version ?? 0] ?? "TLS"),
  dissect: dissectApplication,
});

/** By the flow's direction. */
const plaintextState = defineState((): { assembler: StreamAssembler; sequence: number }[] => [], 256);

/** Dissects one record's application data as the next stretch of its direction's stream. */
export function dissectPlaintext(tvb: Tvb, packet: Packet, parent: Item, tree: Item, sender: Sender): void {
  const { flow, direction, desegmentReach } = packet;
  publishFollowed(packet, tvb, tvb.capturedLength, tlsPayloadTap);
  if (tvb.capturedLength === 0) return;
  if (flow === undefined || !packet.preference(joinsPlaintext)) {
    packet.desegmentReach = 0;
    packet.guard(dissectApplication, tvb, parent, sender);
  } else {
    const sides = flow.state(plaintextState);
    sides[direction] ??= { assembler: new StreamAssembler(flow, packet.session.buffers), sequence: 0 };
    const { assembler, sequence } = sides[direction];
    if (!packet.visited) sides[direction].sequence = (sequence + tvb.capturedLength) | 0;
    stream.dissect(tvb, packet, parent, { assembler, sequence, tree }, sender);
  }
  // What the application asked for was asked of this stream, and not of TCP's.
  packet.missingLength = 0;
  packet.desegmentReach = desegmentReach;
}
