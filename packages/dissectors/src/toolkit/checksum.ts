import type { Packet } from "@thresher/epan";
import type { Address } from "@thresher/ftypes";
import type { Tvb } from "@thresher/tvbuff";

function sumBytes(buffer: Uint8Array, start: number, length: number): number {
  const end = start + length;
  let sum = 0;
  let at = start;
  for (; at + 1 < end; at += 2) sum += (buffer[at] << 8) | buffer[at + 1];
  return at < end ? sum + (buffer[at] << 8) : sum;
}

/** The RFC 1071 checksum that the first `length` bytes should hold at `checksumOffset`. */
export function internetChecksum(tvb: Tvb, length: number, checksumOffset: number, pseudoHeaderSum = 0): number {
  tvb.ensure(0, length);
  const sum = pseudoHeaderSum + sumBytes(tvb.buffer, tvb.start, length) - tvb.uint16(checksumOffset);
  return sum === 0 ? 0xffff : 0xfffe - ((sum - 1) % 0xffff);
}

/** The sum of the addresses, protocol and length that TCP, UDP and ICMPv6 checksums also cover. */
export function pseudoHeaderSum({ source, destination }: Packet, protocol: number, length: number): number {
  const sum = (address: Address | undefined) =>
    address ? sumBytes(address.buffer, address.offset, address.length) : 0;
  return sum(source) + sum(destination) + protocol + length;
}
