// The GPRS Tunnelling Protocol, versions 0 and 1: GSM 09.60, and 3GPP TS 29.060 and 29.281.

import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  flag,
  framenum,
  type Item,
  none,
  relativeTime,
  States,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import { ReportedBoundsError, type Tvb } from "@thresher/tvbuff";
import { addLayout, bitFields, type Layouts, nested } from "../toolkit/layout.ts";
import { defineMessageLinks } from "../toolkit/transactions.ts";
import { elementFields, lengthFields } from "./element-fields.ts";
import { addElements } from "./elements.ts";
import { packedDigits } from "./identities.ts";
import { EXTENSION_HEADER_NAMES, MESSAGE_NAMES } from "./names.ts";

const T_PDU = 0xff;
const MIN_HEADER_BYTES = 8;
const V0_HEADER_BYTES = 20;
const HAS_PDU_NUMBER = 1;
const HAS_SEQUENCE = 2;
const HAS_EXTENSION = 4;
/** Echo, and the making, changing and ending of a tunnel. A response's type is its request's plus one. */
const REQUESTS = [1, 16, 18, 20];

const fields = defineFields("gtp", {
  flags: uint8("Flags", { base: "hex" }),
  message: uint8("Message Type", { base: "hex", names: MESSAGE_NAMES }),
  teid: uint32("TEID", { base: "hex-dec" }),
  seq_number: uint16("Sequence number", { base: "hex-dec" }),
  npdu_number: uint8("N-PDU Number", { base: "hex" }),
  flow_label: uint16("Flow label", { base: "hex" }),
  sndcp_number: uint8("SNDCP N-PDU LLC Number", { base: "hex" }),
  tid: string("TID"),
  ext_hdr: none("Extension header"),
  tpdu_data: bytes("T-PDU Data"),
  response_in: framenum("Response In"),
  response_to: framenum("Response To"),
  time: relativeTime("Time"),
  spareHalf: uint8("Spare", { name: "spare.h1", base: "hex", mask: 0xf }),
  spareTop: uint8("Spare", { name: "spare.b7b6", base: "hex", mask: 0xc0 }),
});
const f = defineFields("gtp.flags", {
  version: uint8("Version", {
    mask: 0xe0,
    names: {
      0: "GTP release 97/98 version",
      1: "GTP release 99 version",
      2: "GTPv2-C",
      3: "None",
      4: "None",
      5: "None",
      6: "None",
      7: "None",
    },
  }),
  payload: uint8("Protocol type", { mask: 0x10, names: { 0: "GTP'", 1: "GTP" } }),
  reserved: uint8("Reserved", { mask: 0xe }),
  e: flag("Is Next Extension Header present?", 0x4, { states: States.yes }),
  s: flag("Is Sequence Number present?", 0x2, { states: States.yes }),
  pn: flag("Is N-PDU number present?", 0x1, { states: States.yes }),
  snn: flag("Is SNDCP N-PDU included?", 0x1, { states: States.yes }),
  spare: uint8("Reserved", { name: "reserved", mask: 0x08 }),
});
const x = defineFields("gtp.ext_hdr", {
  next: uint8("Next extension header type", {
    base: "hex",
    names: EXTENSION_HEADER_NAMES,
  }),
  length: uint8("Extension Header Length"),
  pdcp_sn: uint16("PDCP Sequence Number"),
  udp_port: uint16("UDP Port"),
  pduType: uint8("PDU Type", {
    name: "pdu_ses_con.pdu_type",
    mask: 0xf0,
    names: { 0: "DL PDU SESSION INFORMATION", 1: "UL PDU SESSION INFORMATION" },
  }),
  flow: uint8("QoS Flow Identifier (QFI)", { name: "pdu_ses_con.qos_flow_id", mask: 0x3f }),
  paging: flag("Paging Policy Presence (PPP)", 0x80, { name: "pdu_ses_cont.ppp", states: States.present }),
  reflective: flag("Reflective QoS Indicator (RQI)", 0x40, { name: "pdu_ses_cont.rqi", states: States.present }),
});
const linkMessage = defineMessageLinks(fields);
const V0_FLAGS = [f.version, f.payload, f.reserved, f.snn];
const V1_FLAGS = [f.version, f.payload, f.spare, f.e, f.s, f.pn];

function addSessionContainer(cursor: Cursor): void {
  const isUplink = cursor.tvb.uint8(cursor.offset) >> 4 === 1;
  const flow = bitFields(1, isUplink ? [fields.spareTop, x.flow] : [x.paging, x.reflective, x.flow]);
  nested("PDU Session Container", cursor.remaining, [bitFields(1, [x.pduType, fields.spareHalf]), flow])(
    cursor,
    undefined,
  );
}

const EXTENSIONS: Layouts = { 64: x.udp_port, 133: addSessionContainer, 192: x.pdcp_sn };

export const gtp: Protocol = defineProtocol({
  name: "gtp",
  title: "GPRS Tunneling Protocol",
  fields: [fields, f, x, ...elementFields],
  on: { "udp.port": [2123, 2152] },
  dissect: dissectMessage,
});

/** Version 0 shares its port with the charging protocol, under whose name tshark lists it. Charging messages are declined. */
export const gtpPrime: Protocol = defineProtocol({
  name: "gtpprime",
  title: "GPRS Tunneling Protocol Prime",
  shortName: "GTP (Prime)",
  on: { "udp.port": 3386 },
  dissect: dissectMessage,
});

function dissectMessage(tvb: Tvb, packet: Packet, parent: Item): number {
  if (tvb.capturedLength < 4) return 0;
  const flags = tvb.uint8(0);
  const type = tvb.uint8(1);
  const version = flags >> 5;
  if (
    version > 1 ||
    !(flags & 0x10) ||
    tvb.reportedLength < MIN_HEADER_BYTES ||
    type === 0 ||
    MESSAGE_NAMES[type] === undefined
  )
    return 0;
  packet.setProtocol("GTP");
  packet.info.set(MESSAGE_NAMES[type]);
  const tree = parent.addProtocol(gtp, tvb);
  const cursor = tree.cursor(tvb);
  cursor.addBitmask(fields.flags, version === 0 ? V0_FLAGS : V1_FLAGS, { summary: "none" });
  cursor.addEach(fields.message, lengthFields.length);
  const sequence = version === 0 ? addV0Header(cursor) : addV1Header(cursor, flags);
  if (type === T_PDU) {
    tree.setLength(cursor.offset);
    const length = Math.min(
      cursor.remaining,
      (version === 0 ? V0_HEADER_BYTES : MIN_HEADER_BYTES) + tvb.uint16(2) - cursor.offset,
    );
    if (length > 0) dissectPayload(tvb.subset(cursor.offset, length), packet, parent);
  } else {
    const isResponse = REQUESTS.includes(type - 1);
    addElements(cursor, { packet, isResponse });
    if (isResponse || REQUESTS.includes(type)) linkMessage(tree, tvb, packet, sequence, isResponse);
  }
  return tvb.capturedLength;
}

/** Both headers return the sequence number. */
function addV0Header(cursor: Cursor): number {
  const sequence = cursor.read(fields.seq_number);
  cursor.addEach(fields.flow_label, fields.sndcp_number).skip(3);
  cursor.addValue(fields.tid, 8, packedDigits(cursor.tvb, cursor.offset, 8));
  return sequence;
}

function addV1Header(cursor: Cursor, flags: number): number {
  const { tree, tvb } = cursor.addEach(fields.teid);
  if (!(flags & (HAS_PDU_NUMBER | HAS_SEQUENCE | HAS_EXTENSION))) return 0;
  const sequence = flags & HAS_SEQUENCE ? tree.read(fields.seq_number, tvb, 8) : 0;
  if (flags & HAS_PDU_NUMBER) tree.add(fields.npdu_number, tvb, 10);
  cursor.skip(4);
  for (let next = flags & HAS_EXTENSION ? tree.read(x.next, tvb, 11) : 0; next !== 0; ) {
    const type = next;
    const length = 4 * tvb.uint8(cursor.offset);
    if (length === 0) throw new ReportedBoundsError();
    const header = tvb.subset(cursor.offset, length);
    const item = cursor.add(fields.ext_hdr, length).appendText(() => ` (${nameOfValue(x.next, type) ?? "Unknown"})`);
    addLayout(item.cursor(header), [x.length, EXTENSIONS[type] ?? []], undefined);
    next = item.read(x.next, header, length - 1);
  }
  return sequence;
}

function dissectPayload(tvb: Tvb, packet: Packet, parent: Item): void {
  const first = tvb.uint8(0);
  if (first >= 0x45 && first <= 0x4e) packet.call("ip", tvb, parent);
  else if (first >> 4 === 6) packet.call("ipv6", tvb, parent);
  else parent.add(fields.tpdu_data, tvb, 0);
  packet.protocolColumn.prepend("GTP <");
  packet.protocolColumn.append(">");
}
