// IPv6 header compression, RFC 6282.

import type { Packet } from "@thresher/epan";
import { Address, hex } from "@thresher/ftypes";
import type { Cursor, Field, Item } from "@thresher/proto-tree";
import { MalformedError, type Tvb } from "@thresher/tvbuff";
import { zeroPadded } from "../../toolkit/addresses.ts";
import { lowpanFields as f } from "./fields.ts";

/** IPv6 headers and extension headers inside one another. */
const MAX_HEADERS = 32;
const LINK_LOCAL = Uint8Array.of(0xfe, 0x80, 0, 0, 0, 0, 0, 0);
const HOP_LIMITS = [0, 1, 64, 255];
/** By address mode: the bytes that are sent of a unicast and of a multicast address. */
const UNICAST_BYTES = [16, 8, 2, 0];
const MULTICAST_BYTES = [16, 6, 4, 1];
/** By extension header ID. */
const NEXT_HEADERS = [0, 43, 44, 60, 135, 59, 59, 41];
const Next = { udp: 17, ipv6: 41 } as const;
const IPHC_FLAGS = [f.iphc_tf, f.iphc_nh, f.iphc_hlim, f.iphc_cid, f.iphc_sac];

const modeText = (bytes: number): string =>
  bytes === 16 ? "Inline" : bytes === 0 ? "Compressed" : `${8 * bytes}-bits inline`;

/** The interface identifiers that a header may leave out. */
export type Identifiers = readonly [source: Uint8Array, destination: Uint8Array];

export interface Decompression {
  readonly packet: Packet;
  /** The prefixes, by context number. */
  readonly prefixOf: (context: number) => Uint8Array | undefined;
}

/** A header in full, and where the length that it leaves out belongs. */
interface Header {
  readonly bytes: Uint8Array;
  readonly length?: { readonly at: number; readonly excludes: number };
}

export const shortIdentifier = (short: number): Uint8Array => Uint8Array.of(0, 0, 0, 0xff, 0xfe, 0, short >> 8, short);
export const longIdentifier = (long: Uint8Array): Uint8Array => long.map((byte, i) => (i === 0 ? byte ^ 0x02 : byte));

/** Returns the first four bytes of the IPv6 header. */
function readTraffic(cursor: Cursor, format: number): number[] {
  const { tree, tvb } = cursor;
  let bit = 8 * cursor.offset;
  const read = (field: Field, count: number) => {
    tree.addBits(field, tvb, bit, count);
    bit += count;
    return tvb.bits(bit - count, count);
  };
  const congestion = format === 3 ? 0 : read(f.ecn, 2);
  const trafficClass = ((format & 1 ? 0 : read(f.dscp, 6)) << 2) | congestion;
  if (trafficClass !== 0) tree.addGenerated(f.class, tvb, trafficClass);
  if (format < 2) read(f.padding, format === 0 ? 4 : 2);
  const flow = format < 2 ? read(f.flow, 20) : 0;
  cursor.offset = bit >> 3;
  return [0x60 | (trafficClass >> 4), (trafficClass << 4) | (flow >> 16), flow >> 8, flow];
}

function unicastAddress(sent: Uint8Array, prefix: Uint8Array | undefined, identifier: Uint8Array): Uint8Array {
  const address = zeroPadded(prefix ?? [], 16);
  if (sent.length === 16) return sent;
  address.set(sent.length === 8 ? sent : sent.length === 2 ? shortIdentifier((sent[0] << 8) | sent[1]) : identifier, 8);
  return address;
}

function multicastAddress(sent: Uint8Array, isStateful: boolean, prefix: Uint8Array | undefined): Uint8Array {
  if (sent.length === 16) return sent;
  const address = zeroPadded(
    isStateful ? [0xff, sent[0], sent[1], 64, ...(prefix ?? [])] : [0xff, sent.length === 1 ? 0x02 : sent[0]],
    16,
  );
  const tail = sent.subarray(isStateful ? 2 : sent.length === 1 ? 0 : 1);
  address.set(tail, 16 - tail.length);
  return address;
}

function readAddress(
  cursor: Cursor,
  field: Field<"ipv6">,
  length: number,
  expand: (sent: Uint8Array) => Uint8Array,
): Uint8Array {
  const address = expand(cursor.tvb.bytes(cursor.offset, length));
  cursor.addValue(field, length, address).generated = length === 0;
  return address;
}

function readIpHeader(
  cursor: Cursor,
  identifiers: Identifiers,
  { packet, prefixOf }: Decompression,
): [header: Uint8Array, isNextCompressed: boolean] {
  const { tree, tvb, offset } = cursor;
  const word = tvb.uint16(offset);
  const [hasContexts, isSourceStateful, isMulticast, isDestinationStateful] = [0x80, 0x40, 0x08, 0x04].map(
    (mask) => (word & mask) !== 0,
  );
  const [sourceMode, destinationMode] = [(word >> 4) & 3, word & 3];
  const item = tree.addText(tvb, offset, 2, "IPHC Header");
  item.addBits(f.pattern, tvb, 8 * offset, 3);
  const isUnspecified = isSourceStateful && sourceMode === 0;
  const sourceBytes = isUnspecified ? 0 : UNICAST_BYTES[sourceMode];
  const destinationBytes = !isMulticast
    ? UNICAST_BYTES[destinationMode]
    : isDestinationStateful
      ? 6
      : MULTICAST_BYTES[destinationMode];
  item.addFlags(IPHC_FLAGS, tvb, offset, 2);
  item
    .add(f.iphc_sam, tvb, offset)
    .setValueText(
      () => `${isUnspecified ? "Unspecified address (::)" : modeText(sourceBytes)} (${hex(sourceMode, 4)})`,
    );
  item.addFlags([f.iphc_m, f.iphc_dac], tvb, offset, 2);
  item.add(f.iphc_dam, tvb, offset).setValueText(() => `${modeText(destinationBytes)} (${hex(destinationMode, 4)})`);
  cursor.skip(2);
  const contexts = hasContexts ? tvb.uint8(cursor.offset) : 0;
  if (hasContexts) cursor.offset = item.cursor(tvb, cursor.offset).addFlags([f.iphc_sci, f.iphc_dci], 1).offset;
  const sourcePrefix = isSourceStateful ? prefixOf(contexts >> 4) : LINK_LOCAL;
  const destinationPrefix = isDestinationStateful ? prefixOf(contexts & 0x0f) : LINK_LOCAL;

  const start = readTraffic(cursor, (word >> 11) & 3);
  const isNextCompressed = (word & 0x400) !== 0;
  const next = isNextCompressed ? 0 : cursor.read(f.next);
  const hopLimit = HOP_LIMITS[(word >> 8) & 3] || cursor.read(f.hops);
  const source = readAddress(cursor, f.src, sourceBytes, (sent) =>
    isUnspecified ? new Uint8Array(16) : unicastAddress(sent, sourcePrefix, identifiers[0]),
  );
  const destination = readAddress(cursor, f.dst, destinationBytes, (sent) =>
    isMulticast
      ? multicastAddress(sent, isDestinationStateful, destinationPrefix)
      : unicastAddress(sent, destinationPrefix, identifiers[1]),
  );
  if (sourcePrefix && sourceMode !== 0)
    item.addGenerated(f.iphc_sctx_prefix, tvb, zeroPadded(sourcePrefix, 16), offset);
  if (destinationPrefix && destinationMode !== 0)
    item.addGenerated(f.iphc_dctx_prefix, tvb, zeroPadded(destinationPrefix, 16), offset);
  const text = (address: Uint8Array) => new Address("ipv6", address).resolved(packet.names);
  tree.appendText(() => `, Src: ${text(source)}, Dest: ${text(destination)}`);
  return [Uint8Array.of(...start, 0, 0, next, hopLimit, ...source, ...destination), isNextCompressed];
}

function readUdpHeader(cursor: Cursor): Header {
  const { tree, tvb, offset } = cursor;
  const flags = tvb.uint8(offset);
  const item = tree.addText(tvb, offset, 1, "UDP header compression");
  item.addBits(f.nhc_pattern, tvb, 8 * offset, 5);
  item.addFlags([f.nhc_udp_checksum, f.nhc_udp_ports], tvb, offset, 1);
  let bit = 8 * (offset + 1);
  const [source, destination] = [f.udp_src, f.udp_dst].map((field, index) => {
    const count = (flags & 3) === 3 ? 4 : flags & (2 >> index) ? 8 : 16;
    const port = (count === 4 ? 0xf0b0 : count === 8 ? 0xf000 : 0) | tvb.bits(bit, count);
    tree.addValue(field, tvb, bit >> 3, Math.ceil(count / 8), port);
    bit += count;
    return port;
  });
  cursor.offset = bit >> 3;
  const checksum = flags & 0x04 ? 0xffff : cursor.read(f.udp_checksum);
  return {
    bytes: Uint8Array.of(source >> 8, source, destination >> 8, destination, 0, 0, checksum >> 8, checksum),
    length: { at: 4, excludes: 0 },
  };
}

/** An extension header, padded again to a multiple of eight bytes. */
function readExtension(item: Item, cursor: Cursor, isNextCompressed: boolean, packet: Packet): Uint8Array {
  const own = item.cursor(cursor.tvb, cursor.offset);
  const next = isNextCompressed ? 0 : own.read(f.nhc_ext_next);
  const length = own.read(f.nhc_ext_length);
  const content = cursor.tvb.subset(own.offset, length);
  packet.callData(content, item);
  cursor.offset = own.offset + length;
  const padding = -(2 + length) & 7;
  return zeroPadded(
    [next, (2 + length + padding) / 8 - 1, ...content.bytes(0, length), ...(padding > 1 ? [1, padding - 2] : [])],
    2 + length + padding,
  );
}

function readHeaders(cursor: Cursor, outer: Identifiers, decompression: Decompression): Header[] {
  const { tree, tvb } = cursor;
  const headers: Header[] = [];
  let identifiers = outer;
  let next: number = Next.ipv6;
  let item = tree;
  for (let isNextCompressed = true; headers.length < MAX_HEADERS; ) {
    if (next === Next.udp) return [...headers, readUdpHeader(cursor)];
    let bytes: Uint8Array;
    if (next === Next.ipv6) {
      [bytes, isNextCompressed] = readIpHeader(cursor, identifiers, decompression);
      identifiers = [bytes.subarray(16, 24), bytes.subarray(32, 40)];
    } else bytes = readExtension(item, cursor, isNextCompressed, decompression.packet);
    const isIp = next === Next.ipv6;
    headers.push({ bytes, length: isIp ? { at: 4, excludes: bytes.length } : undefined });
    if (!isNextCompressed) return headers;

    const first = tvb.uint8(cursor.offset);
    next = first >> 4 === 0x0e ? NEXT_HEADERS[(first >> 1) & 7] : Next.udp;
    bytes[isIp ? 6 : 0] = next;
    if (next === Next.udp) continue;
    item = tree.addText(tvb, cursor.offset, 2, "IPv6 extension header");
    item.addBits(f.nhc_pattern, tvb, 8 * cursor.offset, 4);
    item.addFlags([f.nhc_ext_eid, f.nhc_ext_nh], tvb, cursor.offset, 1);
    isNextCompressed = (first & 1) !== 0;
    cursor.skip(1);
  }
  throw new MalformedError(`More than ${MAX_HEADERS} headers are compressed`);
}

/** Adds the compressed headers at the cursor, and returns the IPv6 packet. `size` is its whole length where this is only its start. */
export function decompress(cursor: Cursor, identifiers: Identifiers, decompression: Decompression, size?: number): Tvb {
  const headers = readHeaders(cursor, identifiers, decompression);
  const bytes = new Uint8Array(
    Buffer.concat([...headers.map((header) => header.bytes), cursor.tvb.bytes(cursor.offset)]),
  );
  let left = size ?? bytes.length + cursor.remaining - cursor.tvb.capturedRemaining(cursor.offset);
  let offset = 0;
  for (const header of headers) {
    if (header.length)
      bytes.set([(left - header.length.excludes) >> 8, left - header.length.excludes], offset + header.length.at);
    offset += header.bytes.length;
    left -= header.bytes.length;
  }
  return decompression.packet.addSource("Decompressed 6LoWPAN IPHC", bytes);
}
