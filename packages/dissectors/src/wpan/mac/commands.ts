// Beacons and MAC commands. IEEE 802.15.4-2020, clauses 7.3.1 and 7.5.

import type { Packet } from "@thresher/epan";
import { hex, nameOfValue, type ValueNames } from "@thresher/ftypes";
import type { Cursor, Field } from "@thresher/proto-tree";
import {
  addLayout,
  bitFields,
  type Layout,
  type LayoutStep,
  type Layouts,
  nested,
  skipped,
} from "../../toolkit/layout.ts";
import { macAddresses, type WpanContext } from "./addresses.ts";
import { wpanFields as f } from "./fields.ts";

export interface Frame extends WpanContext {
  readonly packet: Packet;
}

/** A subtree whose label goes on to name the flags that are set. */
export function flagGroup(title: string, length: number, flags: readonly Field[]): LayoutStep {
  return nested(title, length, ({ tree, tvb, offset }) => {
    tree.addFlags(flags, tvb, offset, length);
    const word = tvb.uint(offset, length, true);
    tree.appendText(() =>
      flags
        .flatMap((field) => {
          const value = (word & Number(field.mask)) >> field.shift;
          if (field.type === "boolean") return value ? [field.title] : [];
          return field.names ? [`${field.title}: ${nameOfValue(field, value) ?? "Unknown"}`] : [];
        })
        .join(", "),
    );
  });
}

const superframe = flagGroup("Superframe Specification: ", 2, [
  f.beacon_order,
  f.superframe_order,
  f.cap,
  f.battery_ext,
  f.bcn_coord,
  f.assoc_permit,
]);

const guaranteedSlots: LayoutStep = (cursor) => {
  const { tvb, offset } = cursor;
  const count = tvb.uint8(offset) & 0x07;
  const item = cursor.tree.addText(tvb, offset, count === 0 ? 1 : 2 + 3 * count, "GTS");
  item.addValue(f.gts_count, tvb, offset, 1, count);
  item.addValue(f.gts_permit, tvb, offset, 1, tvb.uint8(offset) >= 0x80);
  cursor.skip(count === 0 ? 1 : 2 + 3 * count);
  if (count === 0) return;
  const receives = Array.from({ length: count }, (_, slot) => (tvb.uint8(offset + 1) & (1 << slot)) !== 0);
  const received = receives.filter(Boolean).length;
  const directions = item.addText(
    tvb,
    offset + 1,
    1,
    `GTS Directions: ${received} Receive & ${count - received} Transmit`,
  );
  const descriptors = item.addText(tvb, offset + 2, 3 * count, "GTS Descriptors");
  for (const [slot, isReceive] of receives.entries()) {
    const at = offset + 2 + 3 * slot;
    directions
      .addValue(f.gts_direction, tvb, offset + 1, 1, isReceive)
      .setText(`GTS Slot ${slot + 1}: ${isReceive ? "Receive" : "Transmit"} Only`);
    descriptors
      .addValue(f.gts_address, tvb, at, 3, tvb.uint16le(at))
      .appendText(`, Slot: ${tvb.uint8(at + 2) & 0x0f}, Length: ${tvb.uint8(at + 2) >> 4}`);
  }
};

const pendingAddresses: LayoutStep = (cursor) => {
  const [shorts, longs] = [cursor.tvb.uint8(cursor.offset) & 0x07, (cursor.tvb.uint8(cursor.offset) >> 4) & 0x07];
  const addresses = [skipped(1), Array(shorts).fill(f.pending16), Array(longs).fill(f.pending64)];
  nested(
    `Pending Addresses: ${shorts} Short and ${longs} Long`,
    1 + 2 * shorts + 8 * longs,
    addresses,
  )(cursor, undefined);
};

export const beaconFields: Layout = [superframe, guaranteedSlots, pendingAddresses];

const ASSOCIATION_STATUSES = ["Association Successful", "PAN Full", "Association Denied"];
const DISASSOCIATION_REASONS: ValueNames = { 1: "Coordinator requests device to leave", 2: "Device wishes to leave" };

const associationRequest: LayoutStep<Frame> = (cursor, { packet }) => {
  packet.info.append(cursor.tvb.uint8(cursor.offset) & 0x02 ? ", FFD" : ", RFD");
  cursor.addFlags(
    [
      f.cinfo_alt_coord,
      f.cinfo_device_type,
      f.cinfo_power_src,
      f.cinfo_idle_rx,
      f.cinfo_sec_capable,
      f.cinfo_alloc_addr,
    ],
    1,
  );
};

const associationResponse: LayoutStep<Frame> = (cursor, { packet, destination }) => {
  const short = cursor.read(f.asoc_addr);
  const status = cursor.tvb.uint8(cursor.offset);
  cursor.add(f.assoc_status).appendText(` (${ASSOCIATION_STATUSES[status] ?? "Reserved"})`);
  packet.info.append(status === 0 ? `, PAN: ${hex(destination.pan, 4)} Addr: ${hex(short, 4)}` : ", Unsuccessful");
  if (status === 0 && destination.long) macAddresses.learn(packet, destination.pan, short, destination.long);
};

const realignment: LayoutStep<Frame> = (cursor, { packet, destination }) => {
  const [pan, coordinator] = [cursor.read(f.realign_pan), cursor.read(f.realign_addr)];
  const [channel, short] = [cursor.read(f.realign_channel), cursor.read(f.short_address)];
  packet.info.append(
    `, PAN: ${hex(pan, 4)}, Coordinator: ${hex(coordinator, 4)}, Channel: ${channel}${destination.long ? `, Addr: ${hex(short, 4)}` : ""}`,
  );
  if (destination.long) macAddresses.learn(packet, pan, short, destination.long);
  if (cursor.remaining > 0) cursor.add(f.realign_channel_page);
};

const COMMANDS: Layouts<Frame> = {
  1: associationRequest,
  2: associationResponse,
  3: (cursor) =>
    cursor
      .add(f.disassoc_reason)
      .appendText(` (${DISASSOCIATION_REASONS[cursor.tvb.uint8(cursor.offset - 1)] ?? "Reserved"})`),
  8: realignment,
  9: bitFields(1, [f.gtsreq_length, f.gtsreq_direction, f.gtsreq_type]),
};

export function addCommandId(cursor: Cursor, packet: Packet): number {
  const id = cursor.read(f.cmd);
  packet.info.set(() => nameOfValue(f.cmd, id) ?? "Unknown Command");
  return id;
}

export function addCommand(cursor: Cursor, id: number, frame: Frame): void {
  const name = nameOfValue(f.cmd, id);
  const layout = COMMANDS[id];
  if (name === undefined) cursor.tree.addExpert(f.cmd_unknown_cmd);
  else if (layout) cursor.subtree(name, () => addLayout(cursor, layout, frame));
  frame.packet.callData(cursor.tvb.from(cursor.offset), cursor.tree);
}
