import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import type { ValueNames } from "@thresher/ftypes";
import {
  defineFields,
  expert,
  flag,
  framenum,
  type Item,
  ipv4,
  relativeTime,
  States,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import {
  Asn1Module,
  type Asn1Reader,
  type Asn1Type,
  applicationTag,
  characterString,
  contextTag,
  custom,
  dissectAsn1,
  type Element,
  implicit,
  integer,
  objectIdentifier,
  observe,
  octetString,
  readElement,
  readInteger,
  Universal,
} from "../toolkit/asn1/index.ts";
// The Simple Network Management Protocol: RFC 1157, 1901, 3412, 3414 and 3416.
import { defineMessageLinks } from "../toolkit/transactions.ts";
import { dissectPdus, type PduFraming } from "../transport/pdus.ts";
import { binding, bindingFields } from "./bindings.ts";
import { addEngineId, engineFields } from "./engine-id.ts";

const SEQUENCE = 0x30;
const USER_BASED_SECURITY = 3;
const RESPONSE = 2;
const CONFIRMED_REQUESTS = [0, 1, 3, 5, 6];
const PDU_NAMES = [
  "get-request",
  "get-next-request",
  "get-response",
  "set-request",
  "trap",
  "getBulkRequest",
  "informRequest",
  "snmpV2-trap",
  "report",
];

const VERSION_NAMES: ValueNames = { 0: "version-1", 1: "v2c", 2: "v2u", 3: "snmpv3" };
const ERROR_NAMES: ValueNames = {
  0: "noError",
  1: "tooBig",
  2: "noSuchName",
  3: "badValue",
  4: "readOnly",
  5: "genErr",
  6: "noAccess",
  7: "wrongType",
  8: "wrongLength",
  9: "wrongEncoding",
  10: "wrongValue",
  11: "noCreation",
  12: "inconsistentValue",
  13: "resourceUnavailable",
  14: "commitFailed",
  15: "undoFailed",
  16: "authorizationError",
  17: "notWritable",
  18: "inconsistentName",
};
const TRAP_NAMES: ValueNames = {
  0: "coldStart",
  1: "warmStart",
  2: "linkDown",
  3: "linkUp",
  4: "authenticationFailure",
  5: "egpNeighborLoss",
  6: "enterpriseSpecific",
};
const SECURITY_MODEL_NAMES: ValueNames = { 0: "Any", 1: "V1", 2: "V2C", 3: "USM" };

const fields = defineFields("snmp", {
  data: uint32("data", {
    names: {
      0: "get-request",
      1: "get-next-request",
      2: "get-response",
      3: "set-request",
      4: "trap",
      5: "getBulkRequest",
      6: "informRequest",
      7: "snmpV2-trap",
      8: "report",
    },
  }),
  msgData: uint32("msgData", { names: { 0: "plaintext", 1: "encryptedPDU" } }),
  agent_addr: ipv4("agent-addr"),
  report: flag("Reportable", 0x4, { name: "v3.flags.report", states: States.set }),
  crypt: flag("Encrypted", 0x2, { name: "v3.flags.crypt", states: States.set }),
  auth: flag("Authenticated", 0x1, { name: "v3.flags.auth", states: States.set }),
  response_in: framenum("Response In"),
  response_to: framenum("Response To"),
  time: relativeTime("Time"),
  unknownVersion: expert("warning", "protocol", "Unknown version", "version.unknown"),
});

const linkMessage = defineMessageLinks(fields);

const m = new Asn1Module("snmp");
const text = characterString(Universal.octetString);
const engineId = observe(octetString, (bytes, { item }) => addEngineId(item, bytes));
const bindings = m.sequenceOf("VarBind", binding);

const PDU = m.sequence({
  "request-id": integer(),
  "error-status": integer("int32", ERROR_NAMES),
  "error-index": integer(),
  "variable-bindings": bindings,
});
const BulkPDU = m.sequence({
  "request-id": integer(),
  "non-repeaters": integer("uint32"),
  "max-repetitions": integer("uint32"),
  "variable-bindings": bindings,
});
const TrapPDU = m.sequence({
  enterprise: observe(objectIdentifier, (oid, { packet }) =>
    packet.info.append(() => ` ${oid.replace(/^1\b/, "iso")}`),
  ),
  "agent-addr": custom(
    ({ tvb }, { offset, length }, parent) => parent.add(fields.agent_addr, tvb, offset, length),
    applicationTag(0),
  ),
  "generic-trap": integer("int32", TRAP_NAMES),
  "specific-trap": integer(),
  "time-stamp": implicit(applicationTag(3), integer("uint32")),
  "variable-bindings": bindings,
});
const PDUS = PDU_NAMES.map((name, tag) =>
  m.component(name, implicit(tag, name === "trap" ? TrapPDU : name === "getBulkRequest" ? BulkPDU : PDU)),
);

const data: Asn1Type<void> = custom(({ tvb, packet }, element, parent) => {
  const type = element.tag - contextTag(0);
  if (PDUS[type] === undefined) return;
  packet.info.set(PDU_NAMES[type]);
  dissectAsn1(
    PDUS[type],
    tvb,
    packet,
    parent.addValue(fields.data, tvb, element.start, element.end - element.start, type),
    element.start,
  );
  if (type !== RESPONSE && !CONFIRMED_REQUESTS.includes(type)) return;
  const id = Number(readInteger(tvb, readElement(tvb, element.offset)));
  linkMessage(parent, tvb, packet, id, type === RESPONSE, element.start);
});

const CommunityMessage = { type: m.sequence({ version: integer("int32", VERSION_NAMES), community: text, data }) };

const UserSecurity = {
  type: m.sequence({
    msgAuthoritativeEngineID: engineId,
    msgAuthoritativeEngineBoots: integer("uint32"),
    msgAuthoritativeEngineTime: integer("uint32"),
    msgUserName: text,
    msgAuthenticationParameters: octetString,
    msgPrivacyParameters: octetString,
  }),
};
const otherSecurity = m.component("msgSecurityParameters", octetString);
const plaintext = m.component("plaintext", m.sequence({ contextEngineID: engineId, contextName: text, data }));
const encrypted = m.component("encryptedPDU", octetString);

function addSecurityParameters({ tvb, packet }: Asn1Reader, { start, offset }: Element, parent: Item): void {
  // The model is the header's last value, so its low byte stands right before the parameters.
  if (tvb.uint8(start - 1) === USER_BASED_SECURITY) dissectAsn1(UserSecurity, tvb, packet, parent, offset);
  else dissectAsn1(otherSecurity, tvb, packet, parent, start);
}

function addScopedPdu({ tvb, packet }: Asn1Reader, { tag, start, end }: Element, parent: Item): void {
  const isEncrypted = tag === Universal.octetString;
  if (isEncrypted) packet.info.set("encryptedPDU: privKey Unknown");
  dissectAsn1(
    isEncrypted ? encrypted : plaintext,
    tvb,
    packet,
    parent.addValue(fields.msgData, tvb, start, end - start, Number(isEncrypted)),
    start,
  );
}

const Version3Message = {
  type: m.sequence({
    msgVersion: integer("int32", VERSION_NAMES),
    msgGlobalData: m.sequence({
      msgID: integer("uint32"),
      msgMaxSize: integer("uint32"),
      msgFlags: observe(octetString, (flags, { item }) =>
        item.addFlags([fields.report, fields.crypt, fields.auth], flags, 0, 1),
      ),
      msgSecurityModel: integer("uint32", SECURITY_MODEL_NAMES),
    }),
    msgSecurityParameters: custom(addSecurityParameters, Universal.octetString),
    msgData: custom(addScopedPdu),
  }),
};

const OVER_STREAM: PduFraming = {
  headerLength: 6,
  measure: (tvb, offset) => readElement(tvb, offset).end - offset,
};

export const snmp: Protocol = defineProtocol({
  name: "snmp",
  layer: "application",
  title: "Simple Network Management Protocol",

  fields: [fields, bindingFields, engineFields, m.fields],
  on: { "udp.port": [161, 162, 8161], ethertype: 0x814c },
  dissect(tvb, packet, parent) {
    if (!looksLikeMessage(tvb)) return 0;
    splitFlow(packet);
    return dissectMessage(tvb, packet, parent);
  },
  dissectors: {
    "snmp.stream": {
      on: { "tcp.port": [161, 162] },
      dissect: (tvb, packet, parent) =>
        tvb.uint8(0) === SEQUENCE ? dissectPdus(tvb, packet, parent, OVER_STREAM, dissectMessage, undefined) : 0,
    },
    "snmp.text": {
      dissect(tvb, packet, parent) {
        // There is no protocol item, and yet tshark lists the protocol once more.
        packet.tree.protocolItems++;
        parent.add(bindingFields.text, tvb, 0);
        return tvb.capturedLength;
      },
    },
  },
});

/**
 * tshark gives all that follows a flow's first message a UDP stream of its own, and in two passes that message too.
 * Since this moves `udp.stream`, SNMP is no application that a job may skip.
 */
function splitFlow(packet: Packet): void {
  const { flow, source, sourcePort, destination, destinationPort, session, number } = packet;
  if (
    packet.visited ||
    packet.quoted ||
    flow?.transport !== "udp" ||
    flow.dissector === "snmp" ||
    !source ||
    !destination
  )
    return;
  packet.flow = session.flows.replace(
    flow,
    source,
    sourcePort,
    destination,
    destinationPort,
    session.revisits ? number : number + 1,
  );
  packet.claimFlow("snmp");
}

/** A sequence that fits, and starts with an integer. */
function looksLikeMessage(tvb: Tvb): boolean {
  if (tvb.capturedLength < 5 || tvb.uint8(0) !== SEQUENCE) return false;
  const first = tvb.uint8(1) > 0x80 ? 2 + (tvb.uint8(1) & 0x7f) : 2;
  if (first > 6 || !tvb.has(first, 1) || tvb.uint8(first) !== Universal.integer) return false;
  return first + (first > 2 ? tvb.uint(2, first - 2) : tvb.uint8(1) & 0x7f) <= tvb.reportedLength;
}

function dissectMessage(tvb: Tvb, packet: Packet, parent: Item): number {
  packet.protocolColumn.set("SNMP");
  const { offset, end } = readElement(tvb, 0);
  const tree = parent.addProtocol(snmp, tvb, 0, end);
  const version = Number(readInteger(tvb, readElement(tvb, offset)));
  if (version === 0 || version === 1) dissectAsn1(CommunityMessage, tvb, packet, tree);
  else if (version === 3) dissectAsn1(Version3Message, tvb, packet, tree);
  else tree.addExpert(fields.unknownVersion);
  if (end < tvb.capturedLength) packet.callData(tvb.from(end), parent);
  return tvb.capturedLength;
}
