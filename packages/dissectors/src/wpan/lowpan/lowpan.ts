import { type Dissect, definePreference, defineProtocol, type Protocol } from "@thresher/epan";
import { formatHex, formatIPv6, parseIPv6 } from "@thresher/ftypes";
import type { Cursor, Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { zeroPadded } from "../../toolkit/addresses.ts";
import { Defragmenter } from "../../toolkit/fragments.ts";
import type { Station, WpanContext } from "../mac/addresses.ts";
import { type Decompression, decompress, type Identifiers, longIdentifier, shortIdentifier } from "./decompress.ts";
import { lowpanFields as f } from "./fields.ts";

/** The first byte of each header, with the bits that its pattern has. */
const Dispatch = {
  ipv6: [0x41, 8],
  broadcast: [0x50, 8],
  compressed: [0x60, 3],
  mesh: [0x80, 2],
  first: [0xc0, 5],
  later: [0xe0, 5],
  recoverable: [0xe8, 7],
  acknowledgement: [0xea, 7],
} as const;
type Pattern = (typeof Dispatch)[keyof typeof Dispatch];

const CONTEXT_COUNT = 16;
const DEEP_HOPS = 0x0f;

const prefixes = Array.from({ length: CONTEXT_COUNT }, (_, index) =>
  definePreference<Uint8Array | undefined>({
    description: `The prefix of context ${index}`,
    takes: "An IPv6 prefix of 64 bits at most, such as 2001:db8::/64",
    initial: undefined,
    parse: (text) => (text.trim() === "" ? new Uint8Array(0) : parseIPv6(text.trim().split("/")[0])?.subarray(0, 8)),
    format: (prefix) => (prefix?.length ? `${formatIPv6(zeroPadded(prefix, 16))}/64` : ""),
  }),
);

const defragmenter = new Defragmenter("Reassembled 6LoWPAN", {
  all: f.fragments,
  one: f.fragment,
  count: f.fragment_count,
  length: f.reassembled_length,
  reassembledIn: f.reassembled_in,
});

interface Datagram extends Decompression {
  readonly parent: Item;
  identifiers: Identifiers;
}

const matches = (byte: number, [pattern, bits]: Pattern): boolean => byte >> (8 - bits) === pattern >> (8 - bits);
const isAt = ({ tvb, offset }: Cursor, pattern: Pattern): boolean => matches(tvb.uint8(offset), pattern);
const keyOf = ({ identifiers }: Datagram, tag: string): string =>
  `${formatHex(identifiers[0])}${formatHex(identifiers[1])}/${tag}`;

function identifierOf({ short, long }: Station): Uint8Array {
  return short !== undefined ? shortIdentifier(short) : long ? longIdentifier(long) : new Uint8Array(8);
}

function addHeader({ tree, tvb, offset }: Cursor, title: string, length: number, [, bits]: Pattern): Item {
  const item = tree.addText(tvb, offset, length, title);
  item.addBits(f.pattern, tvb, 8 * offset, bits);
  return item;
}

function readMeshHeader(cursor: Cursor, datagram: Datagram): void {
  const flags = cursor.tvb.uint8(cursor.offset);
  const read = (isShort: number, short: Field<"uint16">, long: Field) =>
    isShort
      ? shortIdentifier(cursor.read(short))
      : cursor.add(long) && longIdentifier(cursor.tvb.bytes(cursor.offset - 8, 8));
  cursor.subtree("Mesh Header", () => {
    addHeader(cursor, "Flags", 1, Dispatch.mesh).addFlags(
      [f.mesh_v, f.mesh_f, f.mesh_hops],
      cursor.tvb,
      cursor.offset,
      1,
    );
    cursor.skip(1);
    if ((flags & DEEP_HOPS) === DEEP_HOPS) cursor.add(f.mesh_hops8);
    datagram.identifiers = [
      read(flags & 0x20, f.mesh_orig16, f.mesh_orig64),
      read(flags & 0x10, f.mesh_dest16, f.mesh_dest64),
    ];
  });
}

/** The IPv6 packet at the cursor, or its start. */
function readPacket(cursor: Cursor, datagram: Datagram, size?: number): Tvb | undefined {
  if (isAt(cursor, Dispatch.compressed)) return decompress(cursor, datagram.identifiers, datagram, size);
  cursor.tree.addBits(f.pattern, cursor.tvb, 8 * cursor.offset, 8);
  return isAt(cursor, Dispatch.ipv6) ? cursor.tvb.from(cursor.offset + 1) : undefined;
}

/** RFC 4944 cuts the packet, whose first fragment it then compresses. */
function readFragment(cursor: Cursor, datagram: Datagram): Tvb | undefined {
  const { tree, tvb, offset } = cursor;
  const isFirst = isAt(cursor, Dispatch.first);
  const item = addHeader(cursor, "Fragmentation Header", isFirst ? 4 : 5, Dispatch.first);
  const size = tvb.uint16(offset) & 0x7ff;
  item.addValue(f.frag_size, tvb, offset, 2, size);
  const tag = item.read(f.frag_tag, tvb, offset + 2);
  const position = isFirst ? 0 : 8 * tvb.uint8(offset + 4);
  if (!isFirst) item.addValue(f.frag_offset, tvb, offset + 4, 1, position);
  const piece = isFirst ? readPacket(cursor.skip(4), datagram, size) : tvb.from(offset + 5);
  if (piece === undefined) return undefined;
  const whole = defragmenter.add(
    datagram.packet,
    tree,
    keyOf(datagram, `${tag}`),
    piece,
    position,
    position + piece.reportedLength < size,
  );
  if (whole === undefined) datagram.packet.callData(piece, datagram.parent);
  return whole;
}

/** RFC 8931 compresses the packet, and then cuts it. Only the first fragment tells the whole length. */
function readRecoverableFragment(cursor: Cursor, datagram: Datagram): Tvb | undefined {
  const { tree, tvb, offset } = cursor;
  const { packet } = datagram;
  const item = addHeader(cursor, "RFRAG Header", 6, Dispatch.recoverable);
  item.add(f.rfrag_congestion, tvb, offset);
  const tag = item.read(f.rfrag_tag, tvb, offset + 1);
  item.addFlags([f.rfrag_ack_requested, f.rfrag_sequence, f.rfrag_size], tvb, offset + 2, 2);

  const isFirst = (tvb.uint8(offset + 2) & 0x7c) === 0;
  const value = item.read(isFirst ? f.rfrag_datagram_size : f.rfrag_offset, tvb, offset + 4);
  const piece = tvb.from(offset + 6);
  if (isFirst) readPacket(tree.cursor(piece), datagram);
  const whole = defragmenter.add(
    packet,
    tree,
    keyOf(datagram, `r${tag}`),
    piece,
    isFirst ? 0 : value,
    true,
    isFirst ? value : undefined,
  );
  if (whole === undefined) packet.callData(piece, datagram.parent);
  return whole && readPacket(tree.cursor(whole), datagram);
}

function addAcknowledgement(cursor: Cursor): undefined {
  const { tvb, offset } = cursor;
  const item = addHeader(cursor, "RFRAG ACK Header", 6, Dispatch.acknowledgement);
  item.add(f.rfrag_congestion, tvb, offset);
  item.add(f.rfrag_tag, tvb, offset + 1);
  item.addBits(f.rfrag_ack_bitmask, tvb, 8 * (offset + 2), 32);
}

const dissect: Dissect<WpanContext | undefined> = (tvb, packet, parent, context) => {
  packet.protocolColumn.set("6LoWPAN");
  const cursor = parent.addProtocol(sixLowpan, tvb).setText("6LoWPAN").cursor(tvb);
  const { source = { pan: 0 }, destination = { pan: 0 } } = context ?? {};
  const prefixOf = (index: number) => packet.preference(prefixes[index]);
  const datagram: Datagram = {
    packet,
    parent,
    prefixOf,
    identifiers: [identifierOf(source), identifierOf(destination)],
  };
  if (isAt(cursor, Dispatch.mesh)) readMeshHeader(cursor, datagram);
  if (isAt(cursor, Dispatch.broadcast)) {
    addHeader(cursor, "Broadcast Header", 2, Dispatch.broadcast).add(f.bcast_seqnum, tvb, cursor.offset + 1);
    cursor.skip(2);
  }
  const isFragment = isAt(cursor, Dispatch.first) || isAt(cursor, Dispatch.later);
  const read = isFragment
    ? readFragment
    : isAt(cursor, Dispatch.recoverable)
      ? readRecoverableFragment
      : isAt(cursor, Dispatch.acknowledgement)
        ? addAcknowledgement
        : readPacket;
  const whole = read(cursor, datagram);
  if (whole) {
    packet.sourceColumn.clear();
    packet.destinationColumn.clear();
    packet.call("ipv6", whole, parent);
  }
  return tvb.capturedLength;
};

const PATTERNS = Object.values(Dispatch);
const guess: Dissect<WpanContext> = (tvb, packet, parent, context) =>
  PATTERNS.some((pattern) => matches(tvb.uint8(0), pattern)) ? dissect(tvb, packet, parent, context) : 0;

/** IPv6 over IEEE 802.15.4, RFC 4944. */
export const sixLowpan: Protocol = defineProtocol({
  name: "6lowpan",
  title: "IPv6 over Low power Wireless Personal Area Networks",
  shortName: "6LoWPAN",
  fields: f,
  preferences: Object.fromEntries(prefixes.map((prefix, index) => [`context${index}`, prefix])),
  on: { ethertype: 0xa0ed },
  dissect,
  heuristics: [{ name: "6lowpan_wlan", on: "wpan", dissect: guess }],
});
