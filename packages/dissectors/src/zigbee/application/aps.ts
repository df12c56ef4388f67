import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { hex, nameOfValue, type ValueNames } from "@thresher/ftypes";
import type { Cursor } from "@thresher/proto-tree";
import { type LayoutStep, type Layouts, selected, sized } from "../../toolkit/layout.ts";
import { addCommand, outcome } from "../network/commands.ts";
import type { NetworkContext } from "../network/nwk.ts";
import { learnKey, openPayload } from "../security.ts";
import { applicationFields as f } from "./fields.ts";

const Type = { data: 0, command: 1, acknowledgement: 2, interPan: 3 } as const;
const Control = { ofCommand: 0x10, secured: 0x20, extended: 0x80 } as const;
const GROUP_DELIVERY = 3;
const DEVICE_PROFILE = 0;
const NETWORK_KEY_TYPES = [1, 5];
const APPLICATION_KEY_TYPES = [2, 3];
const PROFILE_INITIALS: ValueNames = { 0x0104: "HA", 0x0109: "SE" };
const KEY_BYTES = 16;

type Step = LayoutStep<{ readonly packet: Packet }>;

const transportKey: Step = (cursor, { packet }) => {
  const type = cursor.read(f.cmd_key_type);
  learnKey(packet, cursor.read(f.cmd_key, KEY_BYTES));
  if (NETWORK_KEY_TYPES.includes(type)) cursor.add(f.cmd_seqno);
  if (APPLICATION_KEY_TYPES.includes(type)) cursor.addEach(f.cmd_partner, f.cmd_init_flag);
  else cursor.addEach(f.cmd_dst, f.cmd_src);
};

/** Zigbee Specification, clause 4.4.10. */
const COMMANDS: Layouts<{ readonly packet: Packet }> = {
  0x05: transportKey,
  0x06: [f.cmd_device, f.cmd_addr, f.cmd_update_status],
  0x07: f.cmd_device,
  0x08: selected(f.cmd_key_type, { 2: f.cmd_partner }),
  0x09: f.cmd_seqno,
  0x0f: [f.cmd_key_type, f.cmd_src, sized(f.cmd_key_hash, KEY_BYTES)],
  0x10: [outcome(f.cmd_status), f.cmd_key_type, f.cmd_dst],
};

/** Adds the endpoints, the cluster and the profile, and returns the last. */
function readAddressing(cursor: Cursor, packet: Packet, control: number): number {
  const { tree, tvb } = cursor;
  const hasEndpoints = (control & 3) !== Type.interPan;
  const show = (text: string) => {
    tree.appendText(text);
    packet.info.append(text);
  };
  if (((control >> 2) & 3) === GROUP_DELIVERY) show(`, Group: ${hex(cursor.read(f.group), 4)}`);
  else if (hasEndpoints) show(`, Dst Endpt: ${cursor.read(f.dst)}`);
  cursor.add(tvb.uint16le(cursor.offset + 2) === DEVICE_PROFILE ? f.zdp_cluster : f.cluster);
  const profile = cursor.read(f.profile);
  if ((control & 3) !== Type.acknowledgement) packet.protocolColumn.append(` ${PROFILE_INITIALS[profile] ?? ""}`);
  if (hasEndpoints) show(`, Src Endpt: ${cursor.read(f.src)}`);
  return profile;
}

/** Returns whether the frame is one block of several. */
function readExtendedHeader(cursor: Cursor, isAcknowledgement: boolean): boolean {
  const { tvb, offset } = cursor;
  const isBlock = (tvb.uint8(offset) & 3) !== 0;
  const item = cursor.tree.addText(tvb, offset, 1, `Extended Frame Control Field (${hex(tvb.uint8(offset), 2)})`);
  const own = item.cursor(tvb, offset).addEach(f.fragmentation);
  if (isBlock) own.add(f.block);
  if (isBlock && isAcknowledgement) own.add(f.block_acks);
  cursor.offset = own.offset;
  return isBlock;
}

/** Zigbee Specification, chapter 2. */
export const zigbeeApplication: Protocol = defineProtocol({
  name: "zbee_aps",
  title: "ZigBee Application Support Layer",
  shortName: "ZigBee APS",
  fields: f,
  tables: { "zbee.profile": { title: "ZigBee Profile ID", keys: "uint16" } },
  dissect(tvb, packet, parent, network: NetworkContext | undefined) {
    const control = tvb.uint8(0);
    const type = control & 3;
    const name = nameOfValue(f.type, type) ?? "Unknown";
    const tree = parent.addProtocol(zigbeeApplication, tvb).appendText(` ${name}`);
    packet.info.set(`APS: ${name}`);
    const parts = [
      f.type,
      f.delivery,
      ...(type === Type.acknowledgement ? [f.ack_format] : []),
      f.security,
      f.ack_req,
      f.ext_header,
    ];
    tree.addText(tvb, 0, 1, `Frame Control Field: ${name} (${hex(control, 2)})`).addFlags(parts, tvb, 0, 1);
    const cursor = tree.cursor(tvb, 1);
    const isAddressed = type !== Type.command && !(type === Type.acknowledgement && control & Control.ofCommand);
    const profile = isAddressed ? readAddressing(cursor, packet, control) : undefined;
    if (type !== Type.interPan) cursor.add(f.counter);
    const isBlock = (control & Control.extended) !== 0 && readExtendedHeader(cursor, type === Type.acknowledgement);

    const payload = control & Control.secured ? openPayload(cursor, packet, network?.sender) : tvb.from(cursor.offset);
    if (payload === undefined || payload.reportedLength === 0) return tvb.capturedLength;
    if (type === Type.command) addCommand(tree, payload, f.cmd_id, COMMANDS, { packet });
    else if (profile === undefined || isBlock) packet.callData(payload, parent);
    else packet.callTable("zbee.profile", profile, payload, parent);
    return tvb.capturedLength;
  },
});
