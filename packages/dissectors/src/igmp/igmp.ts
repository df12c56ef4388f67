// The Internet Group Management Protocol: RFC 988 (version 0), 1112, 2236 and 3376.
import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { hex, nameOfValue } from "@thresher/ftypes";
import {
  addChecksum,
  bytes,
  type Cursor,
  checksumStatus,
  defineFields,
  expert,
  flag,
  ipv4,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { internetChecksum } from "../toolkit/checksum.ts";
import { ipv4Text } from "../toolkit/value-text.ts";
import { addTrace, TRACE_QUERY, TRACE_RESPONSE, traceFields, traceName } from "./traceroute.ts";

const QUERY = 0x11;
const V1_REPORT = 0x12;
const V2_REPORT = 0x16;
const LEAVE = 0x17;
const V3_REPORT = 0x22;
const LAST_V0_TYPE = 0x0f;
const V0_CREATE = 1;
const LAST_V0_REPLY_CODE = 4;
const V3_QUERY_BYTES = 12;

const fields = defineFields("igmp", {
  version: uint8("IGMP Version"),
  type: uint8("Type", {
    base: "hex",
    names: {
      1: "Create Group Request",
      2: "Create Group Reply",
      3: "Join Group Request",
      4: "Join Group Reply",
      5: "Leave Group Request",
      6: "Leave Group Reply",
      7: "Confirm Group Request",
      8: "Confirm Group Reply",
      17: "Membership Query",
      18: "Membership Report",
      19: "DVMRP Protocol",
      20: "PIM Routing Message",
      22: "Membership Report",
      23: "Leave Group",
      30: "Traceroute Response",
      31: "Traceroute Query or Request",
      34: "Membership Report",
    },
  }),
  reserved: bytes("Reserved"),
  group_type: uint8("Type Of Group", { names: { 0: "Public Group", 1: "Private Group" } }),
  reply: uint8("Reply", {
    names: {
      0: "Request Granted",
      1: "Request Denied, No Resources",
      2: "Request Denied, Invalid Code",
      3: "Request Denied, Invalid Group",
      4: "Request Denied, Invalid Key",
    },
  }),
  reply_pending: uint8("Reply Pending", { name: "reply.pending" }),
  checksum: uint16("Checksum", { base: "hex" }),
  identifier: uint32("Identifier"),
  access_key: bytes("Access Key"),
  max_resp: uint8("Max Resp Time", { format: (tenths) => `${(tenths / 10).toFixed(1)} sec` }),
  max_resp_exp: uint8("Exponent", { name: "max_resp.exp", base: "hex", mask: 0x70 }),
  max_resp_mant: uint8("Mantissa", { name: "max_resp.mant", base: "hex", mask: 0xf }),
  s: flag("S", 0x8, { states: ["SUPPRESS router side processing", "Do not suppress router side processing"] }),
  qrv: uint8("QRV", { mask: 0x7 }),
  qqic: uint8("QQIC"),
  num_src: uint16("Num Src"),
  saddr: ipv4("Source Address"),
  num_grp_recs: uint16("Num Group Records"),
  record_type: uint8("Record Type", {
    names: {
      1: "Mode Is Include",
      2: "Mode Is Exclude",
      3: "Change To Include Mode",
      4: "Change To Exclude Mode",
      5: "Allow New Sources",
      6: "Block Old Sources",
    },
  }),
  aux_data_len: uint8("Aux Data Len"),
  maddr: ipv4("Multicast Address"),
  aux_data: bytes("Aux Data"),
  data: bytes("Data"),
  bad: expert("error", "checksum", "Bad checksum", "bad_checksum"),
  status: checksumStatus("Checksum Status", "checksum.status"),
});

/** Adds all that follows the type. */
type Body = (cursor: Cursor, packet: Packet) => void;

export const igmp: Protocol = defineProtocol({
  name: "igmp",
  title: "Internet Group Management Protocol",
  fields: [fields, traceFields],
  on: { "ip.proto": 2 },
  dissect(tvb, packet, parent) {
    const type = tvb.uint8(0);
    const version = versionOf(type, tvb);
    packet.setProtocol(version === undefined ? "IGMP" : `IGMPv${version}`);
    packet.info.set(() => nameOfValue(fields.type, type) ?? `Unknown Type:${hex(type, 2)}`);
    const tree = parent.addProtocol(igmp, tvb);
    const cursor = tree.cursor(tvb);
    if (type === TRACE_QUERY || type === TRACE_RESPONSE) {
      packet.addLayer(igmp);
      const name = traceName(type, tvb.reportedLength);
      packet.info.set(name);
      cursor.add(fields.type).setValueText(`${name} (${hex(type, 2)})`);
      addIgmpChecksum(cursor.addEach(traceFields.max_hops), packet);
      addTrace(cursor.addEach(fields.maddr), packet);
      return tvb.capturedLength;
    }
    if (version === undefined) {
      cursor.addEach(fields.type, fields.data);
      return tvb.capturedLength;
    }
    // tshark lists it once more, for the table of types that it passes through.
    packet.addLayer(igmp);
    tree.addGenerated(fields.version, tvb, version);
    cursor.add(fields.type);
    (type === V3_REPORT ? addReport : BODIES[version])(cursor, packet);
    return tvb.capturedLength;
  },
});

function versionOf(type: number, tvb: Tvb): number | undefined {
  if (type === QUERY) return tvb.reportedLength >= V3_QUERY_BYTES ? 3 : tvb.uint8(1) === 0 ? 1 : 2;
  if (type === V2_REPORT || type === LEAVE) return 2;
  return type === V3_REPORT ? 3 : type === V1_REPORT ? 1 : type <= LAST_V0_TYPE ? 0 : undefined;
}

function addIgmpChecksum(cursor: Cursor, packet: Packet, length = cursor.tvb.reportedLength): void {
  const { tree, tvb } = cursor;
  addChecksum(
    tree,
    fields,
    tvb,
    2,
    !packet.fragmented && tvb.has(0, length) ? internetChecksum(tvb, length, 2) : undefined,
  );
  cursor.skip(2);
}

function addGroup(cursor: Cursor, packet: Packet): void {
  const group = cursor.read(fields.maddr);
  const type = cursor.tvb.uint8(0);
  const lead = type === QUERY ? ", specific for group" : type === LEAVE ? "" : " group";
  packet.info.append(() => (group === 0 ? ", general" : `${lead} ${ipv4Text(cursor.tvb, 4)}`));
}

/** Adds some source addresses, and goes on with the summary `{a, b}`. */
function addSources(cursor: Cursor, packet: Packet, count: number): void {
  for (let index = 0; index < count; index++) {
    cursor.add(fields.saddr);
    packet.info.append(
      () => `${index === 0 ? " {" : ", "}${ipv4Text(cursor.tvb, cursor.offset - 4)}${index === count - 1 ? "}" : ""}`,
    );
  }
}

const BODIES: readonly Body[] = [
  (cursor, packet) => {
    const type = cursor.tvb.uint8(0);
    const code = cursor.tvb.uint8(1);
    if (type === V0_CREATE) cursor.add(fields.group_type);
    else if (type & 1) cursor.skip(1);
    else cursor.add(code > LAST_V0_REPLY_CODE ? fields.reply_pending : fields.reply);
    addIgmpChecksum(cursor, packet, 20);
    cursor.addEach(fields.identifier, fields.maddr).add(fields.access_key, 8);
  },
  (cursor, packet) => {
    cursor.add(fields.reserved, 1);
    addIgmpChecksum(cursor, packet, 8);
    cursor.add(fields.maddr);
  },
  (cursor, packet) => {
    cursor.add(fields.max_resp).appendText(() => ` (${hex(cursor.tvb.uint8(1), 2)})`);
    addIgmpChecksum(cursor, packet, 8);
    addGroup(cursor, packet);
  },
  (cursor, packet) => {
    const code = cursor.tvb.uint8(1);
    const isFloat = code >= 0x80;
    const item = cursor
      .addValue(fields.max_resp, 1, isFloat ? ((code & 15) | 16) << (((code >> 4) & 7) + 3) : code)
      .appendText(` (${hex(code, 2)})`);
    if (isFloat) item.addFlags([fields.max_resp_exp, fields.max_resp_mant], cursor.tvb, 1, 1);
    addIgmpChecksum(cursor, packet);
    addGroup(cursor, packet);
    const count = cursor.addFlags([fields.s, fields.qrv], 1).addEach(fields.qqic).read(fields.num_src);
    if (count > 0) packet.info.append(count > 1 ? ", sources" : ", source");
    addSources(cursor, packet, count);
  },
];

function addReport(cursor: Cursor, packet: Packet): void {
  cursor.add(fields.reserved, 1);
  addIgmpChecksum(cursor, packet);
  cursor.add(fields.reserved, 2);
  const count = cursor.read(fields.num_grp_recs);
  if (count === 0) packet.info.append(" - General query");
  for (let left = count; left > 0; left--) {
    const { tvb, offset } = cursor;
    cursor.subtree(
      () => `Group Record : ${ipv4Text(tvb, offset + 4)}  ${nameOfValue(fields.record_type, tvb.uint8(offset)) ?? ""}`,
      () => {
        const type = cursor.read(fields.record_type);
        const auxiliaryWords = cursor.read(fields.aux_data_len);
        const sources = cursor.read(fields.num_src);
        cursor.add(fields.maddr);
        packet.info.append(() => ` / ${describeRecord(type, ipv4Text(tvb, offset + 4), sources)}`);
        addSources(cursor, packet, sources);
        if (auxiliaryWords > 0) cursor.add(fields.aux_data, auxiliaryWords * 4);
      },
    );
  }
}

function describeRecord(type: number, group: string, count: number): string {
  const sources = count > 1 ? "sources" : "source";
  const among = count > 1 ? " in" : "";
  const noSource = "but no source specified (?)";
  switch (type) {
    case 1:
    case 3:
      return count === 0 ? `Leave group ${group}` : `Join group ${group} for ${sources}${among}`;
    case 2:
    case 4:
      return count === 0 ? `Join group ${group} for any sources` : `Join group ${group}, for ${sources} not${among}`;
    case 5:
      return `Group ${group}, ${count === 0 ? `ALLOW_NEW_SOURCES ${noSource}` : `new ${sources}`}`;
    case 6:
      return `Group ${group}, ${count === 0 ? `BLOCK_OLD_SOURCES ${noSource}` : `block ${sources}`}`;
    default:
      return `Group ${group}, unknown record type (?)${count === 0 ? "" : ", sources"}`;
  }
}
