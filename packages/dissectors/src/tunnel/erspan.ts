import { defineProtocol, type Protocol } from "@thresher/epan";
import { defineFields, expert, flag, uint16, uint32 } from "@thresher/proto-tree";
import { addLayout, bitFields } from "../toolkit/layout.ts";
import type { GreContext } from "./gre.ts";

const PLATFORM_HEADER_BYTES = 8;

const f = defineFields("erspan", {
  version: uint16("Version", { mask: 0xf000, names: { 1: "Type II", 2: "Type III" } }),
  vlan: uint16("Vlan", { mask: 0xfff }),
  cos: uint16("COS", { mask: 0xe000 }),
  encap: uint16("Encap", {
    mask: 0x1800,
    names: {
      0: "Originally without VLAN tag",
      1: "Originally ISL encapsulated",
      2: "Originally 802.1Q encapsulated",
      3: "VLAN tag preserved in frame",
    },
  }),
  bso: uint16("Bad/Short/Oversized", {
    mask: 0x1800,
    names: { 0: "Good or unknown integrity", 1: "Short frame", 2: "Oversized frame", 3: "CRC or alignment error" },
  }),
  truncated: uint16("Truncated", { mask: 0x400, names: { 0: "Not truncated", 1: "Truncated" } }),
  spanid: uint16("SpanID", { mask: 0x3ff }),
  reserved: uint32("Reserved", { mask: 0xfff00000 }),
  index: uint32("Index", { mask: 0xfffff }),
  timestamp: uint32("Timestamp", { mask: 0xffffffff }),
  sgt: uint16("Security Group Tag", { mask: 0xffff }),
  p: uint16("Has Ethernet PDU", { mask: 0x8000 }),
  ft: uint16("Frame Type", { mask: 0x7c00, names: { 0: "Ethernet", 2: "IP" } }),
  hw: uint16("Hardware ID", { mask: 0x3f0 }),
  direction: flag("Direction", 0x8, { bits: 16, states: ["Egress", "Ingress"] }),
  gra: uint16("Timestamp granularity", {
    mask: 0x6,
    names: { 0: "100 microseconds", 1: "100 nanoseconds", 2: "IEEE 1588", 3: "Custom granularity" },
  }),
  o: uint16("Optional Sub headers", { mask: 0x1 }),
  platid: uint32("Platform ID", { mask: 0xfc000000 }),
  unknownVersion: expert(
    "warning",
    "undecoded",
    "Unknown version, please report or test to use fake ERSPAN preference",
    "version.unknown",
  ),
});

const TYPE_2 = [bitFields(2, [f.cos, f.encap, f.truncated, f.spanid]), bitFields(4, [f.reserved, f.index])];
const TYPE_3 = [
  bitFields(2, [f.cos, f.bso, f.truncated, f.spanid]),
  f.timestamp,
  f.sgt,
  bitFields(2, [f.p, f.ft, f.hw, f.direction, f.gra, f.o]),
];

/** Cisco's port mirroring over GRE, draft-foschiano-erspan. */
export const erspan: Protocol = defineProtocol({
  name: "erspan",
  title: "Encapsulated Remote Switch Packet ANalysis",
  fields: f,
  on: { "gre.proto": [0x88be, 0x22eb] },
  dissect(tvb, packet, parent, context: GreContext | undefined) {
    packet.setProtocol("ERSPAN");
    // Type I has no header. Only its lack of a sequence number tells it from type II.
    if (packet.matchedKey === 0x88be && !context?.hasSequence) {
      parent.addProtocol(erspan, tvb, 0, 0).appendText(" Type I");
      return packet.call("eth_withoutfcs", tvb, parent);
    }
    const tree = parent.addProtocol(erspan, tvb);
    const version = tree.read(f.version, tvb, 0);
    if (version !== 1 && version !== 2) {
      tree.addExpert(f.unknownVersion);
      return 2;
    }
    const cursor = tree.appendText(version === 1 ? " Type II" : " Type III").cursor(tvb);
    addLayout(cursor, [f.vlan, version === 1 ? TYPE_2 : TYPE_3], undefined);
    const options = version === 1 ? 0 : tvb.uint16(10);
    if (options & 1) {
      tree.add(f.platid, tvb, cursor.offset);
      cursor.skip(PLATFORM_HEADER_BYTES);
    }
    const isEthernet = (options & Number(f.ft.mask)) === 0;
    packet.call(isEthernet ? "eth_withoutfcs" : "data", tvb.from(cursor.offset), parent);
    return tvb.capturedLength;
  },
});
