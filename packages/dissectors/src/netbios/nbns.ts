// The NetBIOS Name Service, RFC 1002 section 4.2.
import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { formatDuration, nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  ether,
  expert,
  flag,
  ipv4,
  States,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import { domainNameSize } from "../toolkit/domain-name.ts";
import { ipv4Text } from "../toolkit/value-text.ts";
import { NAME_BYTES, nameOfBytes, readEncodedName, withPurpose } from "./name.ts";

const RESPONSE = 0x8000;
const WAIT_FOR_ACKNOWLEDGMENT = 7;
const NB = 32;
const NBSTAT = 33;
const NODE_TYPES = "BPMH";
const SECTIONS = ["Queries", "Answers", "Authoritative nameservers", "Additional records"];

const fields = defineFields("nbns", {
  id: uint16("Transaction ID", { base: "hex" }),
  flags: uint16("Flags", { base: "hex" }),
  count_queries: uint16("Questions", { name: "count.queries" }),
  count_answers: uint16("Answer RRs", { name: "count.answers" }),
  count_auth_rr: uint16("Authority RRs", { name: "count.auth_rr" }),
  count_add_rr: uint16("Additional RRs", { name: "count.add_rr" }),
  name: string("Name"),
  type: uint16("Type", { names: { 32: "NB", 33: "NBSTAT" } }),
  class: uint16("Class", { names: { 1: "IN", 2: "CS", 3: "CH", 4: "HS", 254: "NONE", 255: "ANY" } }),
  ttl: uint32("Time to live", { format: formatDuration }),
  data_length: uint16("Data length"),
  data: bytes("Data"),
  nb_flags: uint16("Name flags", { base: "hex" }),
  nb_flags_group: flag("Name type", 0x8000, { name: "nb_flags.group", states: ["Group name", "Unique name"] }),
  nb_flags_ont: uint16("ONT", {
    name: "nb_flags.ont",
    mask: 0x6000,
    names: { 0: "B-node", 8192: "P-node", 16384: "M-node", 24576: "H-node" },
  }),
  addr: ipv4("Addr"),
  number_of_names: uint8("Number of names"),
  netbios_name: string("Name"),
  name_flags: uint16("Name flags", { base: "hex" }),
  incomplete_entry: expert("error", "malformed", "incomplete entry"),
});
const COUNTS = [fields.count_queries, fields.count_answers, fields.count_auth_rr, fields.count_add_rr];

const f = defineFields("nbns.flags", {
  response: flag("Response", 0x8000, { states: ["Message is a response", "Message is a query"] }),
  opcode: uint16("Opcode", {
    mask: 0x7800,
    names: {
      0: "Name query",
      5: "Registration",
      6: "Release",
      7: "Wait for acknowledgment",
      8: "Refresh",
      9: "Refresh (alternate opcode)",
      15: "Multi-homed registration",
    },
  }),
  authoritative: flag("Authoritative", 0x400, {
    states: ["Server is an authority for domain", "Server is not an authority for domain"],
  }),
  truncated: flag("Truncated", 0x200, { states: ["Message is truncated", "Message is not truncated"] }),
  recdesired: flag("Recursion desired", 0x100, { states: ["Do query recursively", "Don't do query recursively"] }),
  recavail: flag("Recursion available", 0x80, {
    bits: 16,
    states: ["Server can do recursive queries", "Server can't do recursive queries"],
  }),
  broadcast: flag("Broadcast", 0x10, { bits: 16, states: ["Broadcast packet", "Not a broadcast packet"] }),
  rcode: uint16("Reply code", {
    mask: 0xf,
    names: {
      0: "No error",
      1: "Request was invalidly formatted",
      2: "Server failure",
      3: "Requested name does not exist",
      4: "Request is not implemented",
      5: "Request was refused",
      6: "Name is owned by another node",
      7: "Name is in conflict",
    },
  }),
});
const RESPONSE_FLAGS = Object.values(f);
const QUERY_FLAGS = [f.response, f.opcode, f.truncated, f.recdesired, f.broadcast];

const nameFlags = defineFields("nbns.name_flags", {
  group: flag("Name type", 0x8000, { states: ["Group name", "Unique name"] }),
  ont: uint16("ONT", { mask: 0x6000, names: { 0: "B-node", 8192: "P-node", 16384: "M-node" } }),
  drg: flag("Name is being deregistered", 0x1000, { states: States.yes }),
  cnf: flag("Name is in conflict", 0x800, { states: States.yes }),
  act: flag("Name is active", 0x400, { states: States.yes }),
  prm: flag("Permanent node name", 0x200, { states: States.yes }),
});

const statistics = defineFields("nbns", {
  unit_id: ether("Unit ID"),
  jumpers: uint8("Jumpers", { base: "hex" }),
  test_result: uint8("Test result", { base: "hex" }),
  version_number: uint16("Version number", { base: "hex" }),
  period_of_statistics: uint16("Period of statistics", { base: "hex" }),
  num_crcs: uint16("Number of CRCs"),
  num_alignment_errors: uint16("Number of alignment errors"),
  num_collisions: uint16("Number of collisions"),
  num_send_aborts: uint16("Number of send aborts"),
  num_good_sends: uint32("Number of good sends"),
  num_good_receives: uint32("Number of good receives"),
  numretransmits: uint16("Number of retransmits"),
  num_no_resource_conditions: uint16("Number of no resource conditions"),
  numcommand_blocks: uint16("Number of command blocks"),
  numpending_sessions: uint16("Number of pending sessions"),
  max_num_pending_sessions: uint16("Max number of pending sessions"),
  max_total_sessions_possible: uint16("Max total sessions possible"),
  session_data_packet_size: uint16("Session data packet size"),
});

export const nbns: Protocol = defineProtocol({
  name: "nbns",
  title: "NetBIOS Name Service",
  layer: "application",
  fields: [fields, f, nameFlags, statistics],
  on: { "udp.port": 137 },
  dissect(tvb, packet, parent) {
    packet.setProtocol("NBNS");
    const flags = tvb.uint16(2);
    const opcode = (flags >> 11) & 15;
    const isResponse = (flags & RESPONSE) !== 0;
    packet.info.set(
      () => `${nameOfValue(f.opcode, opcode) ?? `Unknown operation (${opcode})`}${isResponse ? " response" : ""}`,
    );
    const cursor = parent.addProtocol(nbns, tvb).cursor(tvb).addEach(fields.id);
    addHeaderFlags(cursor);
    if (isResponse && flags & 15) packet.info.append(() => `, ${nameOfValue(f.rcode, flags & 15) ?? "Unknown error"}`);
    const counts = COUNTS.map((field) => cursor.read(field));
    counts.forEach((count, section) => {
      if (count === 0) return;
      const summarized = section === Number(isResponse) ? packet : undefined;
      cursor.subtree(SECTIONS[section], () => {
        for (let left = count; left > 0; left--) addEntry(cursor, section > 0, opcode, summarized);
      });
    });
    return tvb.capturedLength;
  },
});

function addHeaderFlags(cursor: Cursor): void {
  cursor.addBitmask(fields.flags, cursor.tvb.uint16(cursor.offset) & RESPONSE ? RESPONSE_FLAGS : QUERY_FLAGS);
}

/** Adds a question or a record. `summarized` is the packet, if its summary is to tell of this entry. */
function addEntry(cursor: Cursor, isRecord: boolean, opcode: number, summarized: Packet | undefined): void {
  const { tvb, offset } = cursor;
  const size = domainNameSize(tvb, offset);
  const name = readEncodedName(tvb, offset);
  const type = tvb.uint16(offset + size);
  const typeName = nameOfValue(fields.type, type) ?? "Unknown";
  const className = nameOfValue(fields.class, tvb.uint16(offset + size + 2)) ?? "Unknown";
  if (opcode !== WAIT_FOR_ACKNOWLEDGMENT)
    summarized?.info.append(isRecord ? ` ${typeName}` : ` ${typeName} ${name.text}`);
  const entryBytes = size + (isRecord ? 10 + tvb.uint16(offset + size + 8) : 4);
  cursor
    .subtree(
      () => `${name.text}: type ${typeName}, class ${className}`,
      () => {
        if (isRecord) cursor.skip(1);
        cursor
          .addValue(fields.name, isRecord ? size - 1 : size, isRecord && type === NB ? withPurpose(name) : name.text)
          .appendText(!isRecord && name.purpose ? ` (${name.purpose})` : "");
        cursor.addEach(fields.type, fields.class);
        if (!isRecord) return;
        const length = cursor.addEach(fields.ttl).read(fields.data_length);
        const data = cursor.tree.cursor(tvb.subset(cursor.offset, length));
        if (type === NB && opcode === WAIT_FOR_ACKNOWLEDGMENT) addHeaderFlags(data);
        else if (type === NB) addOwners(data);
        else if (type === NBSTAT) addStatus(data);
        else data.add(fields.data, length);
        if (type === NB && length >= 6) summarized?.info.append(() => ` ${ipv4Text(data.tvb, 2)}`);
        cursor.skip(data.offset);
      },
    )
    .setLength(entryBytes);
}

/** Whether `length` bytes are left. If not, the entry is marked. */
function holds({ tree, tvb, offset, remaining }: Cursor, length: number): boolean {
  if (remaining < length) tree.addExpertItem(fields.incomplete_entry, tvb, offset, remaining);
  return remaining >= length;
}

function addOwners(cursor: Cursor): void {
  while (cursor.remaining > 0 && holds(cursor, 2)) {
    const flags = cursor.tvb.uint16(cursor.offset);
    cursor
      .addBitmask(fields.nb_flags, [fields.nb_flags_group, fields.nb_flags_ont])
      .appendText(() => ` (${NODE_TYPES[(flags >> 13) & 3]}-node, ${flags & 0x8000 ? "group" : "unique"})`);
    if (!holds(cursor, 4)) return;
    cursor.add(fields.addr);
  }
}

function addStatus(cursor: Cursor): void {
  if (!holds(cursor, 1)) return;
  for (let left = cursor.read(fields.number_of_names); left > 0; left--) {
    if (!holds(cursor, NAME_BYTES + 2)) return;
    const name = nameOfBytes(cursor.tvb.bytes(cursor.offset, NAME_BYTES));
    cursor
      .addValue(fields.netbios_name, NAME_BYTES, name.text.slice(0, -"<00>".length))
      .setValueText(() => withPurpose(name));
    cursor.addBitmask(fields.name_flags, Object.values(nameFlags));
  }
  for (const field of Object.values(statistics)) {
    if (!holds(cursor, field.width)) return;
    cursor.add(field);
  }
}
