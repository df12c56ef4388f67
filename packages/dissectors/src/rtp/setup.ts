// How a signalling protocol announces a stream, and how RTP and RTCP find what it said.

import type { Packet } from "@thresher/epan";
import { Address, parseIPv4, parseIPv6 } from "@thresher/ftypes";
import type { Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";

const SETUP_BYTES = 400;
/** Calls that one address and port remember. */
const MAX_CALLS_PER_PORT = 16;
const NOWHERE = new Address("bytes", new Uint8Array(0));

/** The message that announced a stream. */
export interface StreamOrigin {
  readonly method: string;
  readonly frame: number;
  /** The SIP calls that have used its address and port, oldest first. */
  readonly callIds?: readonly string[];
}

export interface PayloadFormat {
  readonly name: string;
  readonly clockRate: number;
}

/** The trailer of an SRTP packet. */
export interface Protection {
  readonly tagBytes: number;
  /** Of the master key identifier. */
  readonly indexBytes: number;
}

export interface StreamSetup extends StreamOrigin {
  readonly formats?: ReadonlyMap<number, PayloadFormat>;
  readonly protection?: Protection;
}

export interface ExpectedStream extends StreamSetup {
  /** The latest sequence number, with its wraps. */
  sequence: number;
}

/** One wrap up, so that a late packet from before the first has a number too. */
export const FIRST_SEQUENCE = 0x10000;

const streamState = defineState(
  (): ExpectedStream => ({ method: "", frame: 0, sequence: FIRST_SEQUENCE }),
  SETUP_BYTES,
);

export function parseHost(text: string): Address | undefined {
  const ipv4 = parseIPv4(text);
  if (ipv4 !== undefined) return new Address("ipv4", Uint8Array.of(ipv4 >>> 24, ipv4 >>> 16, ipv4 >>> 8, ipv4));
  const ipv6 = parseIPv6(text);
  return ipv6 && new Address("ipv6", ipv6);
}

/** Sends all UDP to and from an address and port to RTP or RTCP, from this frame on. */
export function expectMedia(
  packet: Packet,
  dissector: "rtp" | "rtcp",
  source: Address,
  sourcePort: number,
  setup: StreamSetup,
): void {
  if (packet.visited || packet.quoted || sourcePort > 0xffff) return;
  const callIds = [
    ...new Set([...(streamAt(packet, source, sourcePort)?.callIds ?? []), ...(setup.callIds ?? [])]),
  ].slice(-MAX_CALLS_PER_PORT);
  const flow = packet.session.flows.expect({
    transport: "udp",
    source,
    sourcePort,
    dissector,
    frameNumber: packet.number,
    stayOpen: true,
  });
  Object.assign(flow.state(streamState), setup, { callIds });
}

/** The stream that was announced for an address and port, as of this frame. */
export function streamAt(packet: Packet, address: Address, port: number): ExpectedStream | undefined {
  return packet.session.flows.find("udp", address, port, NOWHERE, 0, packet.number)?.peek(streamState);
}

/** Where both ends were announced, the receiver's description holds. */
export function findStream(packet: Packet): ExpectedStream | undefined {
  const announced = packet.flow?.peek(streamState);
  return (announced && packet.destination && streamAt(packet, packet.destination, packet.destinationPort)) ?? announced;
}

const adoptedState = defineState(
  (): ExpectedStream & { frame: number } => ({ method: "DECODE AS", frame: 0, sequence: FIRST_SEQUENCE }),
  SETUP_BYTES,
);

/** Takes the packet's flow as a stream that nothing announced. */
export function adoptFlow({ flow, number }: Packet): ExpectedStream | undefined {
  const stream = flow?.state(adoptedState);
  if (stream) stream.frame ||= number;
  return stream;
}

export interface SetupFields {
  readonly setup: Field<"string">;
  readonly setup_frame: Field<"framenum">;
  readonly setup_method: Field<"string">;
}

export function addSetup(tree: Item, fields: SetupFields, tvb: Tvb, { method, frame }: StreamOrigin): Item {
  const item = tree.addGenerated(fields.setup, tvb, "").setText(() => `Stream setup by ${method} (frame ${frame})`);
  item.addGenerated(fields.setup_frame, tvb, frame);
  item.addGenerated(fields.setup_method, tvb, method);
  return item;
}

/** Takes the packet's own flow for the SRTP whose keys a DTLS handshake on it agrees. */
export function expectSecureMedia(packet: Packet, protection: Protection): void {
  // A flow that STUN has taken stays its own.
  if (packet.visited || packet.quoted || packet.flow === undefined || packet.flow.dissector !== undefined) return;
  packet.claimFlow("rtp");
  Object.assign(packet.flow.state(streamState), { method: "DTLS-SRTP", frame: packet.number, protection });
}
