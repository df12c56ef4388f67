// Open Shortest Path First: RFC 2328 and 5340.
import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { hex, nameOfValue } from "@thresher/ftypes";
import {
  bool,
  bytes,
  type Cursor,
  defineFields,
  flag,
  ipv4,
  none,
  States,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { internetChecksum, pseudoHeaderSum } from "../toolkit/checksum.ts";
import {
  addLayout,
  bitmask,
  type Layout,
  type LayoutStep,
  type Layouts,
  nested,
  sized,
  untilEnd,
} from "../toolkit/layout.ts";
import { commonFields, reserved, v2Options, v3Options } from "./common.ts";
import { addV2Advertisement, v2Fields, v2Request } from "./lsa-v2.ts";
import { addV3Advertisement, v3Fields, v3Request } from "./lsa-v3.ts";
import { opaqueFields } from "./opaque.ts";
import { addTrailers, trailerFields } from "./trailers.ts";

const PROTOCOL = 89;
const V2_HEADER_BYTES = 24;
const V3_HEADER_BYTES = 16;
const CRYPTOGRAPHIC = 2;

const fields = defineFields("ospf", {
  header: none("OSPF Header"),
  version: uint8("Version"),
  msg: uint8("Message Type", {
    names: { 1: "Hello Packet", 2: "DB Description", 3: "LS Request", 4: "LS Update", 5: "LS Acknowledge" },
  }),
  packet_length: uint16("Packet Length"),
  srcrouter: ipv4("Source OSPF Router"),
  area_id: ipv4("Area ID"),
  checksum: uint16("Checksum", { base: "hex" }),
  instance_id: uint8("Instance ID", {
    ranges: [
      [0, 31, "IPv6 unicast AF"],
      [32, 63, "IPv6 multicast AF"],
      [64, 95, "IPv4 unicast AF"],
      [96, 127, "IPv4 multicast AF"],
      [128, 255, "Reserved"],
    ],
  }),
  auth_type: uint16("Auth Type", { name: "auth.type", names: { 0: "Null", 1: "Simple password", 2: "Cryptographic" } }),
  auth_none: bytes("Auth Data (none)", { name: "auth.none" }),
  auth_simple: string("Auth Data (Simple)", { name: "auth.simple" }),
  auth_unknown: bytes("Auth Unknown", { name: "auth.unknown" }),
  keyId: uint8("Auth Crypt Key id", { name: "auth.crypt.key_id" }),
  digestLength: uint8("Auth Crypt Data Length", { name: "auth.crypt.data_length" }),
  digestSequence: uint32("Auth Crypt Sequence Number", { name: "auth.crypt.seq_nbr" }),
  digest: bytes("Auth Crypt Data", { name: "auth.crypt.data" }),
  hello: none("OSPF Hello Packet"),
  mtu: uint16("Interface MTU", { name: "db.interface_mtu" }),
  dbd: uint8("DB Description", { base: "hex" }),
  sequence: uint32("DD Sequence", { name: "db.dd_sequence" }),
  count: uint32("Number of LSAs", { name: "ls.number_of_lsas" }),
});
const kinds = defineFields("ospf.msg", {
  hello: bool("Hello"),
  dbdesc: bool("Database Description"),
  lsreq: bool("Link State Adv Request"),
  lsupdate: bool("Link State Adv Update"),
  lsack: bool("Link State Adv Acknowledgement"),
});
const h = defineFields("ospf.hello", {
  network_mask: ipv4("Network Mask"),
  interface_id: uint32("Interface ID"),
  hello_interval: uint32("Hello Interval [sec]"),
  router_priority: uint8("Router Priority"),
  router_dead_interval: uint32("Router Dead Interval [sec]"),
  designated_router: ipv4("Designated Router"),
  backup_designated_router: ipv4("Backup Designated Router"),
  active_neighbor: ipv4("Active Neighbor"),
});
const description = defineFields("ospf.dbd", {
  r: flag("(R) OOBResync", 0x8, { states: States.set }),
  i: flag("(I) Init", 0x4, { states: States.set }),
  m: flag("(M) More", 0x2, { states: States.set }),
  ms: flag("(MS) Master", 0x1, { states: States.yes }),
});

const ROUTERS = [h.designated_router, h.backup_designated_router, untilEnd(h.active_neighbor)];

/** An item over all the rest of the packet, with `layout` beneath it. What follows `layout` goes beside it. */
const section =
  (head: typeof fields.hello | string, layout: Layout): LayoutStep =>
  (cursor) => {
    const { tree, tvb, offset, remaining } = cursor;
    cursor.tree =
      typeof head === "string" ? tree.addText(tvb, offset, remaining, head) : tree.add(head, tvb, offset, remaining);
    addLayout(cursor, layout, undefined);
    cursor.tree = tree;
  };

function bodies(
  hello: Layout,
  parameters: Layout,
  request: Layout,
  add: (cursor: Cursor, hasBody: boolean) => void,
): Layouts {
  const headers = untilEnd((cursor) => add(cursor, false));
  return {
    1: section(fields.hello, [hello, ROUTERS]),
    2: [section("OSPF DB Description", [parameters, bitmask(fields.dbd, description), fields.sequence]), headers],
    3: untilEnd(nested("Link State Request", 12, request)),
    4: section("LS Update Packet", (cursor) => {
      for (let left = cursor.read(fields.count); left > 0; left--) add(cursor, true);
    }),
    5: headers,
  };
}

const V2_BODIES = bodies(
  [h.network_mask, sized(h.hello_interval, 2), v2Options, h.router_priority, h.router_dead_interval],
  [fields.mtu, v2Options],
  v2Request,
  addV2Advertisement,
);
const V3_BODIES = bodies(
  [h.interface_id, h.router_priority, v3Options, sized(h.hello_interval, 2), sized(h.router_dead_interval, 2)],
  [reserved(1), v3Options, fields.mtu, reserved(1)],
  v3Request,
  addV3Advertisement,
);

export const ospf: Protocol = defineProtocol({
  name: "ospf",
  title: "Open Shortest Path First",
  fields: [fields, kinds, h, description, ...trailerFields, ...commonFields, ...v2Fields, ...v3Fields, ...opaqueFields],
  on: { "ip.proto": PROTOCOL },
  dissect(tvb, packet, parent) {
    packet.setProtocol("OSPF");
    const isV2 = tvb.uint8(0) === 2;
    const type = tvb.uint8(1);
    const length = tvb.uint16(2);
    packet.info.set(() => nameOfValue(fields.msg, type) ?? `Unknown (${type})`);
    const tree = parent.addProtocol(ospf, tvb);
    const headerBytes = isV2 ? V2_HEADER_BYTES : V3_HEADER_BYTES;
    const header = tree.add(fields.header, tvb, 0, headerBytes).cursor(tvb).addEach(fields.version, fields.msg);
    const kind = Object.values(kinds)[type - 1];
    if (kind) header.tree.addHidden(kind, tvb, 1, 1, true);
    header
      .addEach(fields.packet_length, fields.srcrouter)
      .add(fields.area_id)
      .appendText(tvb.uint32(8) === 0 ? " (Backbone)" : "");
    header.add(fields.checksum).appendText(() => judgeChecksum(tvb, packet, isV2));
    let end = length;
    if (isV2) end += addAuthentication(header, length);
    else addLayout(header, [fields.instance_id, reserved(1)], undefined);
    const body = tree.cursor(tvb.subset(headerBytes, Math.max(0, length - headerBytes)));
    addLayout(
      body,
      (isV2 ? V2_BODIES : V3_BODIES)[type] ?? (({ tvb: rest }) => packet.callData(rest, parent)),
      undefined,
    );
    addTrailers(tree, tvb, end, isV2);
    return tvb.capturedLength;
  },
});

function judgeChecksum(tvb: Tvb, packet: Packet, isV2: boolean): string {
  const length = isV2 ? tvb.uint16(2) : tvb.reportedLength;
  const given = tvb.uint16(12);
  if (given === 0) return " (None)";
  if (packet.fragmented || !tvb.has(0, Math.max(length, isV2 ? V2_HEADER_BYTES : V3_HEADER_BYTES))) return "";
  // Version 2 leaves its authentication out of the sum. Adding a word's complement takes it out.
  const extra = isV2
    ? [16, 18, 20, 22].reduce((sum, at) => sum + 0xffff - tvb.uint16(at), 0)
    : pseudoHeaderSum(packet, PROTOCOL, tvb.uint16(2));
  const expected = internetChecksum(tvb, length, 12, extra);
  return expected === given ? " [correct]" : ` [incorrect, should be ${hex(expected, 4)}]`;
}

/** Returns the length of the digest that follows the packet. */
function addAuthentication(cursor: Cursor, packetLength: number): number {
  const type = cursor.read(fields.auth_type);
  if (type !== CRYPTOGRAPHIC) {
    cursor.add([fields.auth_none, fields.auth_simple][type] ?? fields.auth_unknown, 8);
    return 0;
  }
  const length = cursor.skip(2).addEach(fields.keyId).read(fields.digestLength);
  cursor.add(fields.digestSequence);
  if (cursor.tvb.has(packetLength, length)) cursor.tree.add(fields.digest, cursor.tvb, packetLength, length);
  return length;
}
