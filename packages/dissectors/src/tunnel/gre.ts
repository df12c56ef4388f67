import { defineProtocol, type Protocol } from "@thresher/epan";
import {
  addChecksum,
  bytes,
  type Cursor,
  checksumStatus,
  defineFields,
  expert,
  flag,
  none,
  States,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import { GRE_PAYLOAD_NAMES } from "../link/names.ts";
import { internetChecksum } from "../toolkit/checksum.ts";
import { bitFields, nested } from "../toolkit/layout.ts";
import { upperHex } from "../toolkit/value-text.ts";

const CHECKSUM = 0x8000;
const ROUTING = 0x4000;
const KEY = 0x2000;
const SEQUENCE = 0x1000;
const ACKNOWLEDGMENT = 0x0080;
const VERSION = 0x0007;
const PPP = 0x880b;
const WCCP = 0x883e;
/** Payloads with the enhanced header of RFC 2637: PPP, and that of CDMA2000's A10 interface. */
const ENHANCED_TYPES = [PPP, 0x88d2, 0x8881];

const fields = defineFields("gre", {
  flags_and_version: uint16("Flags and Version", { base: "hex" }),
  proto: uint16("Protocol Type", { base: "hex", names: GRE_PAYLOAD_NAMES }),
  checksum: uint16("Checksum", { base: "hex" }),
  offset: uint16("Offset"),
  key: uint32("Key", { base: "hex" }),
  key_payload_length: uint16("Payload Length", { name: "key.payload_length" }),
  key_call_id: uint16("Call ID", { name: "key.call_id" }),
  sequence_number: uint32("Sequence Number"),
  ack_number: uint32("Acknowledgment Number"),
  routing: none("Routing"),
  routing_address_family: uint16("Address Family", { name: "routing.address_family" }),
  routing_sre_offset: uint8("SRE Offset", { name: "routing.sre_offset" }),
  routing_src_length: uint8("SRE Length", { name: "routing.src_length" }),
  routing_information: bytes("Routing Information", { name: "routing.information" }),
  bad: expert("warning", "protocol", "Incorrect GRE Checksum", "checksum.incorrect"),
  status: checksumStatus("Checksum Status", "checksum.status"),
});

const f = defineFields("gre.flags", {
  checksum: flag("Checksum Bit", 0x8000, { states: States.yes }),
  routing: flag("Routing Bit", 0x4000, { states: States.yes }),
  key: flag("Key Bit", 0x2000, { states: States.yes }),
  sequence_number: flag("Sequence Number Bit", 0x1000, { states: States.yes }),
  strict_source_route: flag("Strict Source Route Bit", 0x800, { states: States.yes }),
  recursion_control: uint16("Recursion control", { mask: 0x700 }),
  ack: flag("Acknowledgment", 0x80, { bits: 16, states: States.yes }),
  reserved: uint16("Flags (Reserved)", { mask: 0xf8 }),
  enhancedReserved: uint16("Flags (Reserved)", { name: "reserved", mask: 0x78 }),
  version: uint16("Version", { mask: 0x7, names: { 0: "GRE", 1: "Enhanced GRE" } }),
});
const LEADING_FLAGS = [f.checksum, f.routing, f.key, f.sequence_number, f.strict_source_route, f.recursion_control];
const PLAIN_FLAGS = [...LEADING_FLAGS, f.reserved, f.version];
const ENHANCED_FLAGS = [...LEADING_FLAGS, f.ack, f.enhancedReserved, f.version];

const w = defineFields("gre.wccp", {
  redirect_header: none("Redirect Header"),
  dynamic_service: flag("Dynamic Service", 0x1, { states: ["Dynamic service", "Well-known service"] }),
  alternative_bucket_used: flag("Alternative bucket used", 0x2, {
    states: ["Alternative bucket used", "Primary bucket used"],
  }),
  redirect_header_valid: flag("WCCP Redirect header is valid", 0x4, {
    states: ["Header is present, but ignore contents", "Header contents are valid"],
  }),
  service_id: uint8("Service ID", { names: { 0: "HTTP" } }),
  alternative_bucket: uint8("Alternative Bucket"),
  primary_bucket: uint8("Primary Bucket"),
});
const addRedirectHeader = nested(w.redirect_header, 4, [
  bitFields(1, [w.dynamic_service, w.alternative_bucket_used, w.redirect_header_valid]),
  w.service_id,
  w.alternative_bucket,
  w.primary_bucket,
]);

/** What GRE passes to its payload. */
export interface GreContext {
  readonly hasSequence: boolean;
}

/** Generic Routing Encapsulation: RFC 1701, 2784 and 2890. */
export const gre: Protocol = defineProtocol({
  name: "gre",
  title: "Generic Routing Encapsulation",
  fields: [fields, f, w],
  tables: { "gre.proto": { title: "GRE protocol type", keys: "uint16" } },
  on: { "ip.proto": 47, "udp.port": 4754 },
  dissect(tvb, packet, parent) {
    const flags = tvb.uint16(0);
    const type = tvb.uint16(2);
    const isEnhanced = ENHANCED_TYPES.includes(type) && (type !== PPP || (flags & VERSION) !== 0);
    packet.setProtocol("GRE");
    packet.info.set(() => `Encapsulated ${GRE_PAYLOAD_NAMES[type] ?? `${upperHex(type, 4)} (unknown)`}`);
    const tree = parent
      .addProtocol(gre, tvb)
      .appendText(() => ` (${GRE_PAYLOAD_NAMES[type] ?? `${upperHex(type, 4)} - unknown`})`);
    const cursor = tree.cursor(tvb);
    cursor.addBitmask(fields.flags_and_version, isEnhanced ? ENHANCED_FLAGS : PLAIN_FLAGS, { summary: "none" });
    cursor.add(fields.proto);
    if (flags & (CHECKSUM | ROUTING)) {
      const checks = flags & CHECKSUM && !packet.fragmented && tvb.has(0, tvb.reportedLength);
      addChecksum(tree, fields, tvb, 4, checks ? internetChecksum(tvb, tvb.reportedLength, 4) : undefined);
      cursor.skip(2).add(fields.offset);
    }
    if (flags & KEY)
      cursor.addEach(...(isEnhanced && type === PPP ? [fields.key_payload_length, fields.key_call_id] : [fields.key]));
    if (flags & SEQUENCE) cursor.add(fields.sequence_number);
    if (isEnhanced && flags & ACKNOWLEDGMENT) cursor.add(fields.ack_number);
    if (flags & ROUTING) addSourceRoute(cursor);
    // WCCP's second version puts a header before the IPv4 packet.
    if (type === WCCP && tvb.uint8(cursor.offset) >> 4 !== 4) addRedirectHeader(cursor, undefined);
    tree.setLength(cursor.offset);
    if (!(flags & SEQUENCE) && cursor.remaining === 0) return cursor.offset;
    const payload = tvb.from(cursor.offset);
    const context: GreContext = { hasSequence: (flags & SEQUENCE) !== 0 };
    if (packet.tryTable("gre.proto", type, payload, parent, context) === 0) packet.callData(payload, tree);
    return tvb.capturedLength;
  },
});

function addSourceRoute(cursor: Cursor): void {
  const { tree, tvb } = cursor;
  for (;;) {
    const length = tvb.uint8(cursor.offset + 3);
    tree.add(fields.routing, tvb, cursor.offset, 4 + length);
    const family = cursor.read(fields.routing_address_family);
    cursor.addEach(fields.routing_sre_offset, fields.routing_src_length);
    if (family === 0 && length === 0) return;
    cursor.add(fields.routing_information, length);
  }
}
