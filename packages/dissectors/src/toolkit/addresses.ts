import type { Packet, Tap } from "@thresher/epan";
import { Address, type AddressType } from "@thresher/ftypes";
import type { Tvb } from "@thresher/tvbuff";

/** An address that lies in the packet. */
export function addressAt(type: AddressType, tvb: Tvb, offset: number, length: number): Address {
  tvb.ensure(offset, length);
  return new Address(type, tvb.buffer, tvb.start + offset, length);
}

/** `name (address)`, or the address alone where it has no name. */
export function withName(address: Address, packet: Packet): string {
  const text = address.toString();
  const name = address.type === "ether" ? packet.names.ether(address.bytes()) : address.resolved(packet.names);
  return name === undefined || (name === text && address.type !== "ether") ? text : `${name} (${text})`;
}

/** What the taps of Ethernet, IP, TCP and UDP carry. Its addresses are views of the frame. */
export interface Exchange {
  readonly source: Address;
  readonly destination: Address;
  /** Zero below the transport layer. */
  readonly sourcePort: number;
  readonly destinationPort: number;
  /** The index that `tcp.stream` or `udp.stream` shows, or -1. */
  readonly stream: number;
  /** For a transport with connections: this one's handshake was seen. */
  readonly opened?: boolean;
}

/** Publishes the packet's present addresses, and its ports if it has a stream. */
export function publishExchange(packet: Packet, tap: Tap<Exchange>, stream = -1, opened?: boolean): void {
  const { source, destination } = packet;
  if (!packet.isTapped(tap) || source === undefined || destination === undefined) return;
  const sourcePort = stream < 0 ? 0 : packet.sourcePort;
  const destinationPort = stream < 0 ? 0 : packet.destinationPort;
  packet.publish(tap, { source, destination, sourcePort, destinationPort, stream, opened });
}

/** A copy of `bytes` with zeros after it, up to `length`. */
export function zeroPadded(bytes: ArrayLike<number>, length: number): Uint8Array {
  const padded = new Uint8Array(length);
  padded.set(bytes);
  return padded;
}
