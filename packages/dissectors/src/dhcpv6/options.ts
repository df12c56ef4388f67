// The options of RFC 8415, 3319, 3646, 3898, 4075, 4580, 4649, 4833, 5908, 6334 and 8910.
import type { Packet } from "@thresher/epan";
import { formatEther, formatHex, hex } from "@thresher/ftypes";
import {
  absoluteTime,
  bytes,
  type Cursor,
  defineFields,
  type Field,
  type Item,
  ipv6,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import { MalformedError, type Tvb } from "@thresher/tvbuff";
import { HARDWARE_NAMES } from "../link/names.ts";
import { ENTERPRISE_NAMES } from "../toolkit/enterprises.ts";
import {
  addLayout,
  type Layout,
  type LayoutStep,
  type Layouts,
  lengthPrefixed,
  nested,
  remainder,
  selected,
  sized,
  untilEnd,
} from "../toolkit/layout.ts";
import { forEachTlv } from "../toolkit/tlv.ts";
import { addTlvList, type TlvList } from "../toolkit/tlv-items.ts";
import { ipv6Text, shortHex } from "../toolkit/value-text.ts";
import { addClientName, addDomains } from "./domains.ts";
import { MESSAGE_NAMES, OPTION_NAMES } from "./names.ts";

/** Options and relayed messages inside one another. Relays stop at 32 hops. */
const MAX_NESTING = 64;
const OPTION = { typeBytes: 2, lengthBytes: 2 };
const INFINITY = 0xffffffff;
const YEAR_2000 = 946_684_800;
const MAC_HARDWARE = [1, 6];

export interface Message {
  readonly packet: Packet;
  readonly type: number;
  readonly depth: number;
  /** Adds a message that a relay wrapped. */
  addMessage(tvb: Tvb, packet: Packet, parent: Item, depth: number): void;
}

const lifetime = (seconds: number): string => (seconds === INFINITY ? "infinity" : `${seconds}`);

export const optionFields = defineFields("dhcpv6", {
  option: string("Option", { name: "option.type_str" }),
  type: uint16("Option", { name: "option.type", names: OPTION_NAMES }),
  length: uint16("Length", { name: "option.length" }),
  duid_bytes: bytes("DUID", { name: "duid.bytes" }),
  duid_type: uint16("DUID Type", {
    name: "duid.type",
    names: {
      1: "link-layer address plus time",
      2: "assigned by vendor based on Enterprise number",
      3: "link-layer address",
      4: "Universally Unique IDentifier (UUID)",
    },
  }),
  duidllt_hwtype: uint16("Hardware type", { name: "duidllt.hwtype", names: HARDWARE_NAMES }),
  duidllt_time: absoluteTime("DUID Time", { name: "duidllt.time" }),
  duidllt_link_layer_addr: string("Link-layer address", { name: "duidllt.link_layer_addr" }),
  duidll_hwtype: uint16("Hardware type", { name: "duidll.hwtype", names: HARDWARE_NAMES }),
  duidll_link_layer_addr: string("Link-layer address", { name: "duidll.link_layer_addr" }),
  duiden_enterprise: uint32("Enterprise ID", { name: "duiden.enterprise", names: ENTERPRISE_NAMES }),
  duiden_identifier: bytes("Identifier", { name: "duiden.identifier" }),
  duiduuid_bytes: bytes("UUID", { name: "duiduuid.bytes" }),
  iaid: string("IAID"),
  iaid_t1: uint32("T1", { name: "iaid.t1", format: lifetime }),
  iaid_t2: uint32("T2", { name: "iaid.t2", format: lifetime }),
  iata: string("IATA"),
  iaaddr_ip: ipv6("IPv6 address", { name: "iaaddr.ip" }),
  iaaddr_pref_lifetime: uint32("Preferred lifetime", { name: "iaaddr.pref_lifetime", format: lifetime }),
  iaaddr_valid_lifetime: uint32("Valid lifetime", { name: "iaaddr.valid_lifetime" }),
  iaprefix_pref_lifetime: uint32("Preferred lifetime", { name: "iaprefix.pref_lifetime", format: lifetime }),
  iaprefix_valid_lifetime: uint32("Valid lifetime", { name: "iaprefix.valid_lifetime", format: lifetime }),
  iaprefix_pref_len: uint8("Prefix length", { name: "iaprefix.pref_len" }),
  iaprefix_pref_addr: ipv6("Prefix address", { name: "iaprefix.pref_addr" }),
  requested_option_code: uint16("Requested Option code", { names: OPTION_NAMES }),
  option_preference: uint8("Pref-value"),
  elapsed_time: uint16("Elapsed time", { unit: "ms" }),
  auth_protocol: uint8("Protocol", { name: "auth.protocol" }),
  auth_algorithm: uint8("Algorithm", { name: "auth.algorithm" }),
  auth_rdm: uint8("RDM", { name: "auth.rdm" }),
  auth_replay_detection: bytes("Replay Detection", { name: "auth.replay_detection" }),
  auth_info: bytes("Authentication Information", { name: "auth.info" }),
  unicast: ipv6("IPv6 address"),
  status_code: uint16("Status Code", {
    names: {
      0: "Success",
      1: "UnspecFail",
      2: "NoAddrAvail",
      3: "NoBinding",
      4: "NotOnLink",
      5: "UseMulticast",
      6: "NoPrefixAvail",
      7: "UnknownQueryType",
      8: "MalformedQuery",
      9: "NotConfigured",
      10: "NotAllowed",
      11: "QueryTerminated",
      12: "DataMissing",
      13: "CatchUpComplete",
      14: "NotSupported",
      15: "TLSConnectionRefused",
    },
  }),
  status_msg: string("Status Message"),
  userclass_length: uint16("Length", { name: "userclass.length" }),
  userclass_opaque_data: bytes("Suboption", { name: "userclass.opaque_data" }),
  vendorclass_enterprise: uint32("Enterprise ID", { name: "vendorclass.enterprise", names: ENTERPRISE_NAMES }),
  vendorclass_data: string("vendor-class-data", { name: "vendorclass.data" }),
  vendoropts_enterprise: uint32("Enterprise ID", { name: "vendoropts.enterprise", names: ENTERPRISE_NAMES }),
  vendorCode: uint16("Option code", { name: "vendoropts.enterprise.option_code" }),
  vendorLength: uint16("Option length", { name: "vendoropts.enterprise.option_length" }),
  vendorData: bytes("Option data", { name: "vendoropts.enterprise.option_data" }),
  interface_id: bytes("Interface-ID"),
  reconf_msg: uint8("Reconfigure message type", { names: MESSAGE_NAMES }),
  sip_server_domain_search_fqdn: string("SIP Server Domain Search FQDN"),
  sip_server_a: ipv6("SIP server address"),
  dns_server: ipv6("DNS server address"),
  search_list_entry: string("List entry"),
  nis_server: ipv6("NIS server address"),
  nisp_server: ipv6("NISP server address"),
  nis_fqdn: string("NIS FQDN"),
  nisp_fqdn: string("NISP FQDN"),
  sntp_server: ipv6("SNTP server address"),
  lifetime: uint32("Lifetime"),
  remoteid_enterprise: uint32("Enterprise ID", { name: "remoteid.enterprise", names: ENTERPRISE_NAMES }),
  remoteid_enterprise_id: bytes("Remote-ID"),
  subscriber_id: string("Subscriber-ID"),
  timezone: string("Time-zone"),
  tzdb: string("TZ-database"),
  timeSourceType: uint16("Suboption", {
    name: "ntpserver.option.type",
    names: { 1: "NTP Server Address", 2: "NTP Multicast Address", 3: "NTP Server FQDN" },
  }),
  timeSourceLength: uint16("Length", { name: "ntpserver.option.length" }),
  ntpserver_addr: ipv6("NTP Server Address", { name: "ntpserver.addr" }),
  ntpserver_mc_addr: ipv6("NTP Multicast Address", { name: "ntpserver.mc_addr" }),
  ntpserver_fqdn: string("NTP Server FQDN", { name: "ntpserver.fqdn" }),
  aftr_name: string("DS-Lite AFTR Name"),
  captive_portal: string("Captive Portal"),
});
const f = optionFields;

const linkAddress =
  (field: Field<"string">): LayoutStep =>
  (cursor) => {
    const bytes = cursor.tvb.bytes(cursor.offset);
    if (bytes.length > 0)
      cursor.addValue(
        field,
        bytes.length,
        bytes.length === 6 && MAC_HARDWARE.includes(cursor.tvb.uint16(2)) ? formatEther(bytes) : formatHex(bytes),
      );
  };

const DUID: Layout = [
  ({ tree, tvb }) => tree.add(f.duid_bytes, tvb, 0),
  selected(f.duid_type, {
    1: [
      f.duidllt_hwtype,
      (cursor) => cursor.addValue(f.duidllt_time, 4, { seconds: YEAR_2000 + cursor.tvb.uint32(4), nanoseconds: 0 }),
      linkAddress(f.duidllt_link_layer_addr),
    ],
    2: [f.duiden_enterprise, remainder(f.duiden_identifier)],
    3: [f.duidll_hwtype, linkAddress(f.duidll_link_layer_addr)],
    4: sized(f.duiduuid_bytes, 16),
  }),
];

const associationId =
  (field: Field<"string">): LayoutStep =>
  (cursor) =>
    cursor.addValue(field, 4, hex(cursor.tvb.uint32(0), 8).slice(2));
const ASSOCIATION = [associationId(f.iaid), f.iaid_t1, f.iaid_t2, addOptions];

function addLease(cursor: Cursor, { packet }: Message): void {
  const { tvb } = cursor;
  cursor.addEach(f.iaaddr_ip, f.iaaddr_pref_lifetime);
  packet.info.append(() => `IAA: ${ipv6Text(tvb, 0)} `);
  const valid = cursor.add(f.iaaddr_valid_lifetime);
  // The wrong title is tshark's.
  if (tvb.uint32(20) === INFINITY) valid.setText("Preferred lifetime: infinity");
}

const numbered =
  (field: Field): LayoutStep =>
  (cursor) => {
    for (let index = 1; cursor.remaining > 0; index++) cursor.add(field).prependText(`${index} `.padStart(3));
  };

const domains =
  (heading: string, field: Field<"string">): LayoutStep =>
  (cursor) =>
    cursor.subtree(heading, () => addDomains(cursor, field));

function addUserClass(cursor: Cursor): void {
  nested(
    "User Class suboption",
    cursor.tvb.uint16(cursor.offset),
    lengthPrefixed(f.userclass_length, f.userclass_opaque_data),
  )(cursor, undefined);
  cursor.skip(2);
}

function addVendorOption(cursor: Cursor): void {
  cursor.subtree("option", () =>
    addLayout(cursor, [f.vendorCode, lengthPrefixed(f.vendorLength, f.vendorData)], undefined),
  );
}

const TIME_SOURCES: TlvList = {
  format: OPTION,
  header: [f.timeSourceType, f.timeSourceLength],
  kinds: {
    1: ["NTP Server Address", f.ntpserver_addr],
    2: ["NTP Multicast Address", f.ntpserver_mc_addr],
    3: ["NTP Server FQDN", (cursor) => addDomains(cursor, f.ntpserver_fqdn)],
  },
  unknown: (type) => [`NTP Server suboption ${type}`, []],
};

const OPTIONS: Layouts<Message> = {
  1: [({ tvb }, { packet }) => packet.info.append(() => `CID: ${shortHex(tvb.bytes())} `), DUID],
  2: DUID,
  3: ASSOCIATION,
  4: [associationId(f.iata), addOptions],
  5: [addLease, addOptions],
  6: untilEnd(f.requested_option_code),
  7: f.option_preference,
  8: (cursor) => cursor.addValue(f.elapsed_time, 2, 10 * cursor.tvb.uint16(0)),
  9: ({ tree, tvb }, { packet, depth, addMessage }) => addMessage(tvb, packet, tree, depth),
  11: [f.auth_protocol, f.auth_algorithm, f.auth_rdm, sized(f.auth_replay_detection, 8), remainder(f.auth_info)],
  12: f.unicast,
  13: [f.status_code, remainder(f.status_msg)],
  15: untilEnd(addUserClass),
  16: [
    f.vendorclass_enterprise,
    (cursor) => cursor.remaining > 2 && cursor.skip(2).add(f.vendorclass_data, cursor.remaining),
  ],
  17: [f.vendoropts_enterprise, untilEnd(addVendorOption)],
  18: f.interface_id,
  19: f.reconf_msg,
  21: domains("SIP Servers Domain Search List", f.sip_server_domain_search_fqdn),
  22: untilEnd(f.sip_server_a),
  23: numbered(f.dns_server),
  24: domains("Domain name suffix search list", f.search_list_entry),
  25: ASSOCIATION,
  26: [f.iaprefix_pref_lifetime, f.iaprefix_valid_lifetime, f.iaprefix_pref_len, f.iaprefix_pref_addr, addOptions],
  27: untilEnd(f.nis_server),
  28: untilEnd(f.nisp_server),
  29: domains("nis-domain-name", f.nis_fqdn),
  30: domains("nisp-domain-name", f.nisp_fqdn),
  31: numbered(f.sntp_server),
  32: f.lifetime,
  37: [f.remoteid_enterprise, f.remoteid_enterprise_id],
  38: f.subscriber_id,
  39: (cursor, { type }) => addClientName(cursor, type),
  41: f.timezone,
  42: f.tzdb,
  56: (cursor) => addTlvList(cursor, TIME_SOURCES, undefined),
  64: (cursor) => addDomains(cursor, f.aftr_name),
  103: f.captive_portal,
};

export function addOptions({ tree, tvb, offset }: Cursor, outer: Message): void {
  if (outer.depth >= MAX_NESTING) throw new MalformedError(`DHCPv6 options are nested more than ${MAX_NESTING} deep`);
  const message = { ...outer, depth: outer.depth + 1 };
  forEachTlv(tvb, offset, OPTION, (type, value, whole) => {
    const name = OPTION_NAMES[type] ?? `DHCP option ${type}`;
    const item = tree.addValue(f.option, whole, 0, whole.capturedLength, name).setText(name);
    item.cursor(whole).addEach(f.type, f.length);
    addLayout(item.cursor(value), OPTIONS[type] ?? [], message);
  });
}
