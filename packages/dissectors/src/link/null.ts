import { defineProtocol, type Protocol } from "@thresher/epan";
import { defineFields, uint16, uint32 } from "@thresher/proto-tree";
import { Encapsulation } from "@thresher/wtap";
import { ETHERTYPE_NAMES } from "./names.ts";

const HEADER_BYTES = 4;
const MAX_FAMILY = 1500;

const fields = defineFields("null", {
  family: uint32("Family", {
    names: { 2: "IP", 7: "OSI", 16: "Appletalk", 23: "Netware IPX/SPX", 24: "IPv6", 28: "IPv6", 30: "IPv6" },
  }),
  type: uint16("Type", { base: "hex", names: ETHERTYPE_NAMES }),
});

/** The BSD loopback header: an address family, or on some systems an ethertype, in the writer's byte order. */
export const loopback: Protocol = defineProtocol({
  name: "null",
  title: "Null/Loopback",
  shortName: "Null",
  fields,
  tables: { "null.type": { title: "Null type", keys: "uint32" } },
  on: { wtap_encap: [Encapsulation.null, Encapsulation.loop] },
  dissect(tvb, packet, parent) {
    packet.protocolColumn.set("N/A");
    packet.info.set("Null/Loopback");
    const tree = parent.addProtocol(loopback, tvb, 0, HEADER_BYTES);
    const value = Math.min(tvb.uint32(0), tvb.uint32le(0));
    const type = value > 0xffff ? Math.min(tvb.uint16(0) || 0xffff, tvb.uint16(2) || 0xffff) : value;
    const isFamily = type <= MAX_FAMILY;
    tree.addValue(isFamily ? fields.family : fields.type, tvb, 0, HEADER_BYTES, type);
    packet.callTable(isFamily ? "null.type" : "ethertype", type, tvb.from(HEADER_BYTES), parent);
    return tvb.capturedLength;
  },
});
