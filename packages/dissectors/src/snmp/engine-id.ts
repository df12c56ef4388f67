// SnmpEngineID, RFC 3411 section 5, and the older form of RFC 1910.
import { formatAbsoluteTime, type ValueNames } from "@thresher/ftypes";
import {
  absoluteTime,
  bytes,
  type Cursor,
  defineFields,
  ether,
  flag,
  type Item,
  ipv4,
  ipv6,
  string,
  uint8,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { ENTERPRISE_NAMES } from "../toolkit/enterprises.ts";
import { addRest } from "../toolkit/tlv.ts";

const CISCO = 9;
const NET_SNMP = [2021, 8072];
const OLD_FORM_BYTES = 12;
const Format = { ipv4: 1, ipv6: 2, mac: 3, text: 4, random: 128 } as const;

const FORMAT_NAMES: ValueNames = {
  1: "IPv4 address",
  2: "IPv6 address",
  3: "MAC address",
  4: "Text, administratively assigned",
  5: "Octets, administratively assigned",
};

export const engineFields = defineFields("snmp", {
  conform: flag("Engine ID Conformance", 0x80, {
    name: "engineid.conform",
    states: ["RFC3411 (SNMPv3)", "RFC1910 (Non-SNMPv3)"],
  }),
  enterprise: uint32("Engine Enterprise ID", { name: "engineid.enterprise", names: ENTERPRISE_NAMES }),
  format: uint8("Engine ID Format", {
    name: "engineid.format",
    format: (format) => `${FORMAT_NAMES[format] ?? "Reserved/Enterprise-specific"} (${format})`,
  }),
  ipv4: ipv4("Engine ID Data: IPv4 address", { name: "engineid.ipv4" }),
  ipv6: ipv6("Engine ID Data: IPv6 address", { name: "engineid.ipv6" }),
  ciscoType: uint8("Engine ID Data: Cisco type", {
    name: "engineid.cisco.type",
    base: "hex",
    names: { 0: "Agent", 1: "Manager" },
  }),
  mac: ether("Engine ID Data: MAC address", { name: "engineid.mac" }),
  text: string("Engine ID Data: Text", { name: "engineid.text" }),
  time: absoluteTime("Engine ID Data: Creation Time", { name: "engineid.time" }),
  data: bytes("Engine ID Data", { name: "engineid.data" }),
  agentid_trailer: bytes("AgentID Trailer"),
});
const f = engineFields;

export function addEngineId(tree: Item, tvb: Tvb): void {
  if (tvb.reportedLength === 0) return;
  const conforms = tree.read(f.conform, tvb, 0);
  if (tvb.reportedLength < 4) return;
  const enterprise = tvb.uint32(0) & 0x7fffffff;
  const cursor = tree.cursor(tvb);
  cursor.addValue(f.enterprise, 4, enterprise);
  if (!conforms) {
    if (tvb.reportedLength === OLD_FORM_BYTES) addRest(cursor, f.agentid_trailer);
    return;
  }
  if (cursor.remaining === 0) return;
  const format = tvb.uint8(4);
  const item = cursor.add(f.format);
  if (format === Format.mac && enterprise === CISCO && cursor.remaining === 7) cursor.add(f.ciscoType);
  const { remaining } = cursor;
  if (format === Format.ipv4 && remaining === 4) cursor.add(f.ipv4);
  else if (format === Format.ipv6 && remaining === 16) cursor.add(f.ipv6);
  else if (format === Format.mac && remaining === 6) cursor.add(f.mac);
  else if (format === Format.text) addRest(cursor, f.text);
  else if (format === Format.random && NET_SNMP.includes(enterprise)) {
    item.appendText(enterprise === NET_SNMP[0] ? ": UCD-SNMP Random" : ": Net-SNMP Random");
    if (remaining === 8 || remaining === 12) addCreation(cursor);
  }
  addRest(cursor, f.data);
}

/** Four random bytes, and then the time as the agent's machine keeps it. */
function addCreation(cursor: Cursor): void {
  cursor.add(f.data, 4);
  const time = { seconds: cursor.tvb.uint32le(cursor.offset), nanoseconds: 0 };
  cursor
    .addValue(f.time, cursor.remaining, time)
    .setValueText(() => formatAbsoluteTime(time, "local").replace(".000000000", ""));
}
