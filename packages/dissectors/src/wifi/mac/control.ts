import type { Packet } from "@thresher/epan";
import { nameOfValue, type ValueNames } from "@thresher/ftypes";
import type { Column, Cursor, Item } from "@thresher/proto-tree";
import { addressAt } from "../../toolkit/addresses.ts";
import { bitmask, type LayoutStep } from "../../toolkit/layout.ts";
import { addMacAddress, Role } from "./addresses.ts";
import { macFields as f } from "./fields.ts";
import { FrameType, type MacHeader, RECEIVER, TRANSMITTER } from "./frame.ts";

const Control = { blockAckRequest: 8, blockAck: 9, poll: 10, clearToSend: 12, acknowledgement: 13, end: 14 } as const;
const SHORT_HEADER_BYTES = 10;
const HEADER_BYTES = 16;
const BLOCK_ACK_KINDS: ValueNames = { 0: "Basic", 2: "Compressed" };
const BASIC = 0;

const blockAckControl = bitmask(
  f.ba_control,
  [f.ba_control_ackpolicy, f.ba_control_ba_type, f.ba_control_reserved, f.ba_basic_tidinfo],
  { summary: "none" },
);
export const startingSequence: LayoutStep = bitmask(f.fixed_ssc, [f.fixed_ssc_fragment, f.fixed_ssc_sequence]);

function addBitmap(cursor: Cursor, isBasic: boolean): void {
  const { tvb, offset } = cursor;
  const first = tvb.uint16le(offset - 2) >> 4;
  const length = isBasic ? 128 : tvb.uint8(offset - 2) & 0x04 ? 32 : 8;
  const item = cursor.add(f.ba_bm, length);
  if (isBasic || !item.wants(f.ba_bm_missing_frame)) return;
  for (let bit = 0; bit < 8 * length; bit++) {
    const at = offset + (bit >> 3);
    if (!(tvb.uint8(at) & (1 << (bit & 7)))) item.addValue(f.ba_bm_missing_frame, tvb, at, 1, (first + bit) & 0xfff);
  }
}

function addBlockAck(cursor: Cursor, isRequest: boolean): void {
  const kind = (cursor.tvb.uint8(cursor.offset) >> 1) & 0x0f;
  cursor.subtree(
    `${BLOCK_ACK_KINDS[kind] ?? nameOfValue(f.ba_control_ba_type, kind)?.replace(" BlockAck", "") ?? "Reserved"} BlockAck ${isRequest ? "Request" : "Response"}`,
    () => {
      blockAckControl(cursor, undefined);
      if (!(kind in BLOCK_ACK_KINDS)) return;
      startingSequence(cursor, undefined);
      if (!isRequest) addBitmap(cursor, kind === BASIC);
    },
  );
}

export const isPoll = ({ type, subtype }: MacHeader): boolean => type === FrameType.control && subtype === Control.poll;

/** Adds what follows the duration in a control frame. */
export function addControlFrame(tree: Item, header: MacHeader, packet: Packet): void {
  const { tvb, subtype } = header;
  const add = (role: keyof typeof Role, offset: number) => addMacAddress(tree, Role[role], tvb, offset, packet);
  const show = (column: Column, offset: number, role: string) => {
    const address = addressAt("ether", tvb, offset, 6);
    column.set(() => `${address.resolved(packet.names)} (${role})`);
    return address;
  };
  const isShort = subtype === Control.clearToSend || subtype === Control.acknowledgement || subtype < 2;
  tree.setLength(isShort ? SHORT_HEADER_BYTES : HEADER_BYTES);
  add("receiver", RECEIVER);
  add("any", RECEIVER);
  packet.setLinkAddresses(undefined, show(packet.destinationColumn, RECEIVER, isPoll(header) ? "BSSID" : "RA"));
  if (isShort) return;
  if (isPoll(header)) add("bssid", RECEIVER);
  add(subtype === Control.end ? "bssid" : "transmitter", TRANSMITTER);
  add("any", TRANSMITTER);
  packet.setLinkAddresses(
    show(packet.sourceColumn, TRANSMITTER, subtype === Control.end ? "BSSID" : "TA"),
    packet.destination,
  );
  if (subtype === Control.blockAckRequest || subtype === Control.blockAck)
    addBlockAck(tree.cursor(tvb, HEADER_BYTES), subtype === Control.blockAckRequest);
}
