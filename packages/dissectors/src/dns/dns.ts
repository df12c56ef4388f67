import { defineProtocol, defineTap, type Packet, type Protocol, type Tap } from "@thresher/epan";
import { hex, type Time } from "@thresher/ftypes";
import { type Field, fieldGroup, type Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { dissectPdus, type PduFraming } from "../transport/pdus.ts";
import { extensionRecordFields } from "./extension-records.ts";
import { closingFields, dnsHeaderFields, questionFields, recordFields } from "./fields.ts";
import { OPCODE_NAMES, REPLY_CODE_NAMES } from "./names.ts";
import { plainRecordFields } from "./record-data.ts";
import { addQuestion, addRecord, type Question } from "./sections.ts";
import { securityRecordFields } from "./security-records.ts";
import { addMatch, matchMessage, retransmissionSeconds } from "./transactions.ts";

const HEADER_BYTES = 12;
const RESPONSE = 0x8000;
const AUTHENTICATED = 0x0020;
const UPDATE = 5;
const ZONE_TRANSFERS = [251, 252];

const h = dnsHeaderFields;
const SECTIONS = ["Queries", "Answers", "Authoritative nameservers", "Additional records"];
const UPDATE_SECTIONS = ["Zone", "Prerequisites", "Updates", "Additional records"];
const COUNTS = [h.count_queries, h.count_answers, h.count_auth_rr, h.count_add_rr];
const UPDATE_COUNTS = [h.count_zones, h.count_prerequisites, h.count_updates, h.count_add_rr];

const allRecordFields = [recordFields, plainRecordFields, securityRecordFields, extensionRecordFields, closingFields];
const anyHeaderField = fieldGroup(h);
const anyRecordField = fieldGroup(...allRecordFields);
const anyClosingField = fieldGroup(closingFields);

/** What the `dns` tap carries for each message. */
export interface DnsEvent {
  readonly isResponse: boolean;
  readonly opcode: number;
  readonly replyCode: number;
  readonly question: Question | undefined;
  /** Questions, answers, authorities and additional records. */
  readonly counts: readonly number[];
  readonly length: number;
  readonly isUnsolicited: boolean;
  readonly isRetransmission: boolean;
  readonly responseTime: Time | undefined;
}

export const dnsTap: Tap<DnsEvent> = defineTap("dns");

const OVER_STREAM: PduFraming = { headerLength: 2, measure: (tvb, offset) => 2 + tvb.uint16(offset) };

/** Whether the header is that of an ordinary query, or of a response with no more records than is usual. */
function isPlausible(tvb: Tvb): boolean {
  if (tvb.capturedLength <= 12 || (tvb.uint8(2) & 0x78) !== 0 || tvb.uint16(10) > 10) return false;
  if (!(tvb.uint16(2) & RESPONSE)) return tvb.uint16(4) === 1 && tvb.uint32(6) === 0;
  return tvb.uint16(4) <= 1 && tvb.uint16(6) <= 100 && tvb.uint16(8) <= 10;
}

/** The Domain Name System, RFC 1035. */
export const dns: Protocol = defineProtocol({
  name: "dns",
  title: "Domain Name System",
  layer: "application",
  fields: [h, questionFields, ...allRecordFields],
  preferences: { retransmission_timer: retransmissionSeconds },
  taps: [dnsTap],
  on: { "udp.port": 53, "sctp.port": 53, media_type: "application/dns-message" },
  dissect: (tvb, packet, parent) => dissectMessage(tvb, packet, parent, dns, 0),
  heuristics: [
    {
      name: "dns_udp",
      on: "udp",
      dissect: (tvb, packet, parent) => (isPlausible(tvb) ? dissectMessage(tvb, packet, parent, dns, 0) : 0),
    },
  ],
  dissectors: {
    "dns.stream": {
      on: { "tcp.port": 53, "tls.port": 853 },
      dissect: (tvb, packet, parent) =>
        dissectPdus(
          tvb,
          packet,
          parent,
          OVER_STREAM,
          (message) => dissectMessage(message, packet, parent, dns, 2),
          undefined,
        ),
    },
  },
});

/** Multicast DNS, RFC 6762. */
export const mdns: Protocol = defineProtocol({
  name: "mdns",
  title: "Multicast Domain Name System",
  layer: "application",
  shortName: "mDNS",
  on: { "udp.port": 5353 },
  dissect: (tvb, packet, parent) => dissectMessage(tvb, packet, parent, mdns, 0),
});

/** Link-Local Multicast Name Resolution, RFC 4795. */
export const llmnr: Protocol = defineProtocol({
  name: "llmnr",
  title: "Link-local Multicast Name Resolution",
  layer: "application",
  on: { "udp.port": 5355 },
  dissect: (tvb, packet, parent) => dissectMessage(tvb, packet, parent, llmnr, 0),
});

const opcodeName = (opcode: number) => OPCODE_NAMES[opcode] ?? `Unknown operation (${opcode})`;
const replyName = (code: number) => REPLY_CODE_NAMES[code] ?? `Unknown error (${code})`;

function dissectMessage(whole: Tvb, packet: Packet, parent: Item, protocol: Protocol, prefixBytes: number): number {
  packet.setProtocol(protocol === mdns ? "MDNS" : protocol.shortName);
  const tvb = prefixBytes === 0 ? whole : whole.from(prefixBytes);
  const id = tvb.uint16(0);
  const flags = tvb.uint16(2);
  const isResponse = (flags & RESPONSE) !== 0;
  const opcode = (flags >> 11) & 15;
  const replyCode = flags & 15;
  if (packet.info.active) {
    packet.info.set(
      `${opcodeName(opcode)}${isResponse ? " response" : ""} ${hex(id, 4)}${isResponse && replyCode !== 0 ? ` ${replyName(replyCode)}` : ""}`,
    );
  }
  const tree = parent.addProtocol(protocol, whole).appendText(isResponse ? " (response)" : " (query)");
  const isTapped = packet.isTapped(dnsTap);
  // Matching is the only state, so a job that reads none of it, in this pass or a later one, need not keep it.
  const match =
    isTapped || packet.session.anyPassWants(anyClosingField) ? matchMessage(packet, id, isResponse) : undefined;
  if (prefixBytes > 0) tree.add(h.length, whole, 0);
  const idItem = tree.add(h.id, tvb, 0);
  if (tree.wants(anyHeaderField)) addHeader(tree, tvb, flags, protocol === llmnr);
  tvb.ensure(0, HEADER_BYTES);

  const cursor = tree.cursor(tvb, HEADER_BYTES);
  const titles = opcode === UPDATE ? UPDATE_SECTIONS : SECTIONS;
  const { names } = packet.engine;
  const readsRecords = isTapped || packet.info.active || tree.wants(anyRecordField) || names.learnsFromDns;
  let question: Question | undefined;
  for (let section = 0; section < (readsRecords ? 4 : 1); section++) {
    const count = tvb.uint16(4 + 2 * section);
    if (count === 0) continue;
    cursor.tree = tree.addText(tvb, cursor.offset, undefined, titles[section]);
    for (let i = 0; i < count; i++) {
      if (section === 0) question = addQuestion(cursor, packet, protocol === mdns);
      else addRecord(cursor, whole, packet, protocol === mdns);
    }
    cursor.tree.setEnd(tvb, cursor.offset);
  }
  if (match === undefined) return whole.capturedLength;

  const { transaction, isRetransmission } = match;
  if (transaction && question && !isResponse) transaction.data = ZONE_TRANSFERS.includes(question.type);
  addMatch(tree, idItem, whole, packet, match, isResponse);
  if (readsRecords && cursor.remaining > 0) addExtraneous(tree, tvb, cursor.offset);
  if (isTapped && protocol === dns) {
    const counts = [4, 6, 8, 10].map((at) => tvb.uint16(at));
    const responseTime =
      isResponse && transaction && !isRetransmission
        ? packet.since(transaction.seconds, transaction.nanoseconds)
        : undefined;
    const isUnsolicited = isResponse && transaction === undefined;
    packet.publish(dnsTap, {
      isResponse,
      opcode,
      replyCode,
      question,
      counts,
      length: whole.capturedLength,
      isUnsolicited,
      isRetransmission,
      responseTime,
    });
  }
  return whole.capturedLength;
}

function addHeader(tree: Item, tvb: Tvb, flags: number, isLlmnr: boolean): void {
  const isResponse = (flags & RESPONSE) !== 0;
  const opcode = (flags >> 11) & 15;
  let parts: Field[];
  if (isLlmnr) parts = [h.flags_conflict, h.flags_truncated, h.flags_tentative, ...(isResponse ? [h.flags_rcode] : [])];
  else if (isResponse) {
    parts = [
      h.flags_authoritative,
      h.flags_truncated,
      h.flags_recdesired,
      h.flags_recavail,
      h.flags_z,
      h.flags_authenticated,
      h.flags_checkdisable,
      h.flags_rcode,
    ];
  } else
    parts = [
      h.flags_truncated,
      h.flags_recdesired,
      h.flags_z,
      ...(flags & AUTHENTICATED ? [h.queryAuthenticated] : []),
      h.flags_checkdisable,
    ];
  const item = tree
    .add(h.flags, tvb, 2)
    .addFlags([h.flags_response, h.flags_opcode], tvb, 2, 2)
    .addFlags(parts, tvb, 2, 2);
  if (item.visible)
    item.appendText(
      ` ${OPCODE_NAMES[opcode] ?? "Unknown operation"}${isResponse ? ` response, ${REPLY_CODE_NAMES[flags & 15] ?? "Unknown error"}` : ""}`,
    );
  const counts = opcode === UPDATE ? UPDATE_COUNTS : COUNTS;
  for (let i = 0; i < counts.length; i++) tree.add(counts[i], tvb, 4 + 2 * i);
}

function addExtraneous(parent: Item, tvb: Tvb, offset: number): void {
  const length = tvb.reportedRemaining(offset);
  const tree = parent.addText(tvb, offset, length, `Extraneous Data (${length} bytes)`);
  tree.add(closingFields.extraneous_data, tvb, offset, length);
  tree.addGenerated(closingFields.extraneous_length, tvb, length);
  tree.addExpertItem(closingFields.extraneous, tvb, offset, length).markGenerated();
}
