import { type Dissect, defineMemo, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { Address, hex, nameOfValue } from "@thresher/ftypes";
import type { Cursor, Field } from "@thresher/proto-tree";
import { AddressBook, type KnownDevice, macAddresses, type WpanContext } from "../../wpan/mac/addresses.ts";
import { givenKeys, openPayload, SECURITY_FIELD_SETS } from "../security.ts";
import { addCommand, addRelays, NETWORK_COMMANDS } from "./commands.ts";
import { networkFields as f } from "./fields.ts";

const Type = { data: 0, command: 1, interPan: 3 } as const;
const Control = {
  multicast: 0x100,
  secured: 0x200,
  sourceRoute: 0x400,
  longDestination: 0x800,
  longSource: 0x1000,
} as const;
const FIRST_BROADCAST = 0xfffc;
const CONTROL_PARTS = [
  f.frame_type,
  f.proto_version,
  f.discovery,
  f.multicast,
  f.security,
  f.src_route,
  f.ext_dst,
  f.ext_src,
  f.end_device_initiator,
];
const MULTICAST_PARTS = [f.multicast_mode, f.multicast_radius, f.multicast_max_radius];

/** What the network layer hands to the application layer. */
export interface NetworkContext {
  readonly sender: Uint8Array | undefined;
}

const networkAddresses = new AddressBook();
const memo = defineMemo<KnownDevice | undefined>();
const deviceText = (short: number): string => (short >= FIRST_BROADCAST ? "Broadcast" : hex(short, 4));

function readShort(cursor: Cursor, field: Field<"uint16">): number {
  const short = cursor.read(field);
  cursor.tree.addHidden(f.addr, cursor.tvb, cursor.offset - 2, 2, short);
  return short;
}

function readLong(cursor: Cursor, field: Field<"eui64">): Uint8Array {
  const long = cursor.read(field);
  cursor.tree.addHidden(f.addr64, cursor.tvb, cursor.offset - 8, 8, long);
  return long;
}

function readSender(
  cursor: Cursor,
  control: number,
  packet: Packet,
  pan: number,
  source: number,
): Uint8Array | undefined {
  const { tree, tvb, offset } = cursor;
  if (control & Control.longSource) {
    const long = readLong(cursor, f.src64);
    networkAddresses.learn(packet, pan, source, long);
    return long;
  }
  const known = packet.visited
    ? packet.recall(memo)
    : packet.remember(memo, networkAddresses.find(packet, pan, source) ?? macAddresses.find(packet, pan, source));
  // tshark shows it on a second pass only.
  if (known === undefined || !(packet.visited && packet.session.revisits)) return known?.long;
  tree.addGenerated(f.src64, tvb, known.long, offset);
  tree.addHidden(f.addr64, tvb, offset, 0, known.long);
  tree.addGenerated(f.src64_origin, tvb, known.origin);
  return known.long;
}

function addSourceRoute(cursor: Cursor): void {
  const count = cursor.tvb.uint8(cursor.offset);
  cursor.subtree(`Source Route, Length: ${count}`, () =>
    addRelays(cursor.addEach(f.relay_count, f.relay_index), f.relay, "Relay", count),
  );
}

const dissect: Dissect<WpanContext | undefined> = (tvb, packet, parent, mac) => {
  packet.setProtocol("ZigBee");
  const control = tvb.uint16le(0);
  const type = control & 3;
  const name = nameOfValue(f.frame_type, type) ?? "Unknown Type";
  const tree = parent.addProtocol(zigbeeNetwork, tvb).appendText(` ${name}`);
  const cursor = tree.cursor(tvb);
  cursor.addBitmask(f.fcf, CONTROL_PARTS).appendText(` ${name}`);
  packet.info.set(name);
  if (type === Type.interPan) return 2 + packet.call("zbee_aps", tvb.from(2), parent, { sender: undefined });

  const [destination, source] = [readShort(cursor, f.dst), readShort(cursor, f.src)];
  packet.setNetworkAddresses(Address.text(deviceText(source)), Address.text(deviceText(destination)));
  packet.sourceColumn.clear();
  packet.destinationColumn.clear();
  const ends = () => `, Dst: ${deviceText(destination)}, Src: ${deviceText(source)}`;
  tree.appendText(ends);
  packet.info.append(ends);
  cursor.addEach(f.radius, f.seqno);
  if (control & Control.longDestination) readLong(cursor, f.dst64);
  const { pan = 0, short: hop } = mac?.source ?? {};
  const sender = readSender(cursor, control, packet, pan, source);
  if (control & Control.multicast) cursor.addBitmask(f.multicast_cf, MULTICAST_PARTS, { summary: "none" });
  if (control & Control.sourceRoute) addSourceRoute(cursor);

  // Each hop seals the frame anew, so the header's address is that of the MAC's source.
  const learnHop = (long: Uint8Array) => {
    if (hop === undefined || packet.visited) return;
    networkAddresses.learn(packet, pan, hop, long);
    if (mac?.sighting) mac.sighting.revised = networkAddresses.find(packet, pan, hop);
  };
  const payload = control & Control.secured ? openPayload(cursor, packet, sender, learnHop) : tvb.from(cursor.offset);
  if (payload && type === Type.command)
    addCommand(tree, payload, f.cmd_id, NETWORK_COMMANDS, { packet, source, destination });
  else if (payload) packet.call("zbee_aps", payload, parent, { sender });
  return tvb.capturedLength;
};

const guess: Dissect<WpanContext> = (tvb, packet, parent, mac) => {
  if (!tvb.has(0, 2)) return 0;
  const [type, version] = [tvb.uint8(0) & 3, (tvb.uint8(0) >> 2) & 0x0f];
  const isAddressed = type === Type.interPan || (mac.source.short !== undefined && mac.destination.short !== undefined);
  return version >= 1 && version <= 2 && type !== 2 && isAddressed ? dissect(tvb, packet, parent, mac) : 0;
};

/** Zigbee Specification, chapter 3. */
export const zigbeeNetwork: Protocol = defineProtocol({
  name: "zbee_nwk",
  title: "ZigBee Network Layer",
  shortName: "ZigBee",
  fields: [f, ...SECURITY_FIELD_SETS],
  preferences: { "uat:zigbee_pc_keys": givenKeys },
  dissect,
  heuristics: [{ name: "zbee_nwk_wpan", on: "wpan", dissect: guess }],
});
