import { defineProtocol, type Protocol } from "@thresher/epan";
import {
  bytes,
  type Cursor,
  defineFields,
  flag,
  type Item,
  none,
  uint8,
  uint16,
  uint32,
  uint64,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addTagMessage, tagFields } from "./google-tags.ts";
import { type Carrier, dissectCryptoData } from "./streams.ts";
import { GOOGLE_Q050 } from "./versions.ts";
import { addVarint } from "./wire.ts";

const f = defineFields("gquic", {
  frame: none("Frame"),
  frame_type: uint8("Frame Type", {
    base: "hex",
    ranges: [
      [0x0, 0x0, "PADDING"],
      [0x1, 0x1, "RST_STREAM"],
      [0x2, 0x2, "CONNECTION_CLOSE"],
      [0x3, 0x3, "GOAWAY"],
      [0x4, 0x4, "WINDOW_UPDATE"],
      [0x5, 0x5, "BLOCKED"],
      [0x6, 0x6, "STOP_WAITING"],
      [0x7, 0x7, "PING"],
      [0x8, 0x8, "CRYPTO"],
      [0x9, 0x1f, "Unknown"],
      [0x20, 0x3f, "CONGESTION_FEEDBACK (Special Frame Type)"],
      [0x40, 0x7f, "ACK (Special Frame Type)"],
      [0x80, 0x100, "STREAM (Special Frame Type)"],
    ],
  }),
  isStream: flag("Stream", 0x80, { name: "frame_type.stream" }),
  paddingLength: uint32("Padding Length", { name: "frame_type.padding.length" }),
  padding: bytes("Padding", { name: "frame_type.padding" }),
  cryptoOffset: uint64("Offset", { name: "crypto.offset" }),
  cryptoLength: uint64("Length", { name: "crypto.length" }),
  cryptoData: none("Crypto Data", { name: "crypto.crypto_data" }),
  isAck: flag("ACK", 0x40, { name: "frame_type.ack" }),
  hasBlocks: flag("NACK", 0x20, { name: "frame_type.ack.n" }),
  unused: flag("Unused", 0x10, { name: "frame_type.ack.u" }),
  largestSize: uint8("Largest Observed Length", {
    name: "frame_type.ack.ll",
    mask: 0xc,
    names: { 0: "1 Byte", 1: "2 Bytes", 2: "4 Bytes", 3: "6 Bytes" },
  }),
  blockSize: uint8("Missing Packet Length", {
    name: "frame_type.ack.mm",
    mask: 0x3,
    names: { 0: "1 Byte", 1: "2 Bytes", 2: "4 Bytes", 3: "6 Bytes" },
  }),
  largest: uint64("Largest Acked", { name: "frame_type.ack.largest_acked" }),
  delay: uint16("Largest Acked Delta Time", { name: "frame_type.ack.largest_acked_delta_time" }),
  blockCount: uint8("Num blocks", { name: "frame_type.ack.num_blocks" }),
  firstBlock: uint64("First Ack block length", { name: "frame_type.ack.first_ack_block_length" }),
  gap: uint8("Gap to next block", { name: "frame_type.ack.gap_to_next_block" }),
  block: uint64("Ack block length", { name: "frame_type.ack.ack_block_length" }),
  timeCount: uint8("Num Timestamp", { name: "frame_type.ack.num_timestamp" }),
});

/** The frames that Google's versions Q050, T050 and T051 put in their Initial packets, inside the IETF's headers. */
export const gquic: Protocol = defineProtocol({
  name: "gquic",
  title: "GQUIC (Google Quick UDP Internet Connections)",
  fields: [f, tagFields],
});

const Frame = { padding: 0, ping: 7, crypto: 8 } as const;
const SIZES = [1, 2, 4, 6];

/** Returns whether it read the whole frame. Timestamps, which no client sends, are not read. */
function addAcknowledgement(cursor: Cursor, type: number): boolean {
  const blockSize = SIZES[type & 3];
  cursor.add(f.largest, SIZES[(type >> 2) & 3]);
  cursor.add(f.delay);
  const count = type & 0x20 ? cursor.read(f.blockCount) : 0;
  cursor.add(f.firstBlock, blockSize);
  for (let i = 0; i < count; i++) cursor.addEach(f.gap).add(f.block, blockSize);
  return cursor.read(f.timeCount) === 0;
}

function addCrypto(cursor: Cursor, carrier: Carrier): void {
  const offset = addVarint(cursor, f.cryptoOffset);
  const length = addVarint(cursor, f.cryptoLength);
  const data = cursor.tvb.subset(cursor.offset, length);
  cursor.add(f.cryptoData, length);
  if (carrier.connection.version !== GOOGLE_Q050) {
    carrier.packet.info.append(", CRYPTO");
    dissectCryptoData(data, offset, cursor.tree, carrier);
  } else if (offset === 0) addTagMessage(cursor.tree.cursor(data), carrier.packet);
}

export function addGoogleFrames(tvb: Tvb, parent: Item, carrier: Carrier): void {
  for (const cursor = parent.cursor(tvb); cursor.remaining > 0; ) {
    const { offset } = cursor;
    const type = tvb.uint8(offset);
    const tree = parent
      .add(f.frame, tvb, offset, 1)
      .setText(() => f.frame_type.ranges?.find(([low, high]) => type >= low && type <= high)?.[2] ?? "Unknown");
    cursor.tree = tree;
    const isAck = type >> 6 === 1;
    const bits = isAck ? [f.isStream, f.isAck, f.hasBlocks, f.unused, f.largestSize, f.blockSize] : [f.isStream];
    cursor.add(f.frame_type).addFlags(type >= Frame.crypto ? bits : [], tvb, offset, 1);
    if (type === Frame.padding) {
      tree
        .appendText(` Length: ${cursor.remaining}`)
        .addGenerated(f.paddingLength, tvb, cursor.remaining, cursor.offset);
      cursor.add(f.padding);
    } else if (type === Frame.crypto) addCrypto(cursor, carrier);
    else if (type !== Frame.ping && !(isAck && addAcknowledgement(cursor, type))) return;
  }
}
