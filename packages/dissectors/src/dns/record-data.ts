import type { Packet } from "@thresher/epan";
import { escapeText, formatDuration, formatFloat, formatIPv4, formatIPv6, formatValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  ether,
  eui64,
  type Field,
  flag,
  type Item,
  ipv4,
  ipv6,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import { Tvb } from "@thresher/tvbuff";
import { IP_PROTOCOL_NAMES } from "../ip/names.ts";
import { zeroPadded } from "../toolkit/addresses.ts";
import { addDomainName, readDomainName } from "../toolkit/domain-name.ts";
import { FAMILY_NAMES } from "./names.ts";

/** One record's data. The cursor runs over the whole message, since names point into it. */
export interface RecordData {
  readonly cursor: Cursor;
  /** The message with the length that a stream puts before it. */
  readonly whole: Tvb;
  readonly end: number;
  readonly owner: string;
  readonly packet: Packet;
}

/** Adds a record's data. It may return words for the summary line, and for the record's label. */
export type RecordReader = (data: RecordData) => readonly [summary: string, label: string] | undefined;

export const plainRecordFields = defineFields("dns", {
  a: ipv4("Address"),
  aaaa: ipv6("AAAA Address"),
  ns: string("Name Server"),
  cname: string("CNAME"),
  dname: string("Dname"),
  md: string("Mail Destination"),
  mf: string("Mail Forwarder"),
  mb: string("MailBox Domaine"),
  mg: string("Mail Group member"),
  mr: string("Mail Rename domaine"),
  null: bytes("Null (data)"),
  ptr_domain_name: string("Domain Name", { name: "ptr.domain_name" }),
  nsap_ptr_owner: string("Owner", { name: "nsap_ptr.owner" }),
  nsap_rdata: bytes("NSAP Data", { name: "nsap.rdata" }),
  soa_mname: string("Primary name server", { name: "soa.mname" }),
  soa_rname: string("Responsible authority's mailbox", { name: "soa.rname" }),
  soa_serial_number: uint32("Serial Number", { name: "soa.serial_number" }),
  soa_refresh_interval: uint32("Refresh Interval", { name: "soa.refresh_interval" }),
  soa_retry_interval: uint32("Retry Interval", { name: "soa.retry_interval" }),
  soa_expire_limit: uint32("Expire limit", { name: "soa.expire_limit" }),
  soa_minimum_ttl: uint32("Minimum TTL", { name: "soa.minimum_ttl" }),
  wks_address: ipv4("Address", { name: "wks.address" }),
  wks_protocol: uint8("Protocol", { name: "wks.protocol", names: IP_PROTOCOL_NAMES }),
  wks_bits: uint8("Bits", { name: "wks.bits", base: "hex" }),
  hinfo_cpu_length: uint8("CPU Length", { name: "hinfo.cpu_length" }),
  hinfo_cpu: string("CPU", { name: "hinfo.cpu" }),
  hinfo_os_length: uint8("OS Length", { name: "hinfo.os_length" }),
  hinfo_os: string("OS", { name: "hinfo.os" }),
  minfo_r: string("Responsible Mailbox", { name: "minfo.r" }),
  minfo_e: string("Error Mailbox", { name: "minfo.e" }),
  mx_preference: uint16("Preference", { name: "mx.preference" }),
  mx_mail_exchange: string("Mail Exchange", { name: "mx.mail_exchange" }),
  txt_length: uint8("TXT Length", { name: "txt.length" }),
  txt: string("TXT"),
  spf_length: uint8("SPF Length", { name: "spf.length" }),
  spf: string("SPF"),
  rp_mailbox: string("Mailbox", { name: "rp.mailbox" }),
  rp_txt_rr: string("TXT RR", { name: "rp.txt_rr" }),
  afsdb_subtype: uint16("Subtype", { name: "afsdb.subtype" }),
  afsdb_hostname: string("Hostname", { name: "afsdb.hostname" }),
  x25_length: uint8("Length", { name: "x25.length" }),
  x25_psdn_address: string("PSDN-Address", { name: "x25.psdn_address" }),
  idsn_length: uint8("Length", { name: "idsn.length" }),
  idsn_address: string("ISDN Address", { name: "idsn.address" }),
  idsn_sa_length: uint8("Length", { name: "idsn.sa.length" }),
  idsn_sa_address: string("Sub Address", { name: "idsn.sa.address" }),
  rt_subtype: uint16("Preference", { name: "rt.subtype" }),
  rt_intermediate_host: string("Intermediate Hostname", { name: "rt.intermediate_host" }),
  px_preference: uint16("Preference", { name: "px.preference" }),
  px_map822: string("MAP822", { name: "px.map822" }),
  px_map400: string("MAPX400", { name: "px.map400" }),
  gpos_longitude_length: uint8("Longitude length", { name: "gpos.longitude_length" }),
  gpos_longitude: string("Longitude", { name: "gpos.longitude" }),
  gpos_latitude_length: uint8("Latitude length", { name: "gpos.latitude_length" }),
  gpos_latitude: string("Latitude", { name: "gpos.latitude" }),
  gpos_altitude_length: uint8("Altitude length", { name: "gpos.altitude_length" }),
  gpos_altitude: string("Altitude", { name: "gpos.altitude" }),
  loc_version: uint8("Version", { name: "loc.version" }),
  loc_size: uint8("Size", { name: "loc.size" }),
  loc_horizontal_precision: uint8("Horizontal Precision", { name: "loc.horizontal_precision" }),
  loc_vertical_precision: uint8("Vertical Precision", { name: "loc.vertical_precision" }),
  loc_latitude: uint32("Latitude", { name: "loc.latitude" }),
  loc_longitude: uint32("Longitude", { name: "loc.longitude" }),
  loc_altitude: uint32("Altitude", { name: "loc.altitude" }),
  srv_priority: uint16("Priority", { name: "srv.priority" }),
  srv_weight: uint16("Weight", { name: "srv.weight" }),
  srv_port: uint16("Port", { name: "srv.port" }),
  srv_target: string("Target", { name: "srv.target" }),
  naptr_order: uint16("Order", { name: "naptr.order" }),
  naptr_preference: uint16("Preference", { name: "naptr.preference" }),
  naptr_flags_length: uint8("Flags Length", { name: "naptr.flags_length" }),
  naptr_flags: string("Flags", { name: "naptr.flags" }),
  naptr_service_length: uint8("Service Length", { name: "naptr.service_length" }),
  naptr_service: string("Service", { name: "naptr.service" }),
  naptr_regex_length: uint8("Regex Length", { name: "naptr.regex_length" }),
  naptr_regex: string("Regex", { name: "naptr.regex" }),
  naptr_replacement_length: uint8("Replacement Length", { name: "naptr.replacement_length" }),
  naptr_replacement: string("Replacement", { name: "naptr.replacement" }),
  kx_preference: uint16("Preference", { name: "kx.preference" }),
  kx_key_exchange: string("Key Exchange", { name: "kx.key_exchange" }),
  a6_prefix_len: uint8("Prefix len", { name: "a6.prefix_len" }),
  a6_address_suffix: ipv6("Address Suffix", { name: "a6.address_suffix" }),
  a6_prefix_name: string("Prefix name", { name: "a6.prefix_name" }),
  apl_address_family: uint16("Address Family", { name: "apl.address_family", names: FAMILY_NAMES }),
  apl_coded_prefix: uint8("Prefix Length", { name: "apl.coded_prefix" }),
  apl_negation: flag("Negation Flag", 0x80, { name: "apl.negation", states: ["Yes (!)", "No (0)"] }),
  apl_afdlength: uint8("Address Length", { name: "apl.afdlength", mask: 0x7f }),
  apl_afdpart_ipv4: ipv4("Address", { name: "apl.afdpart.ipv4" }),
  apl_afdpart_ipv6: ipv6("Address", { name: "apl.afdpart.ipv6" }),
  apl_afdpart_data: bytes("Address", { name: "apl.afdpart.data" }),
  dhcid_rdata: bytes("DHCID Data", { name: "dhcid.rdata" }),
  ilnp_nid_preference: uint16("Preference", { name: "ilnp.nid.preference" }),
  ilnp_nid: bytes("NodeID", { name: "ilnp.nid" }),
  ilnp_l32_preference: uint16("Preference", { name: "ilnp.l32.preference" }),
  ilnp_l32: ipv4("Locator32", { name: "ilnp.l32" }),
  ilnp_l64_preference: uint16("Preference", { name: "ilnp.l64.preference" }),
  ilnp_l64: bytes("Locator64", { name: "ilnp.l64" }),
  ilnp_lp_preference: uint16("Preference", { name: "ilnp.lp.preference" }),
  ilnp_lp: string("Locator FQDN", { name: "ilnp.lp" }),
  eui48: ether("EUI48 Address"),
  eui64: eui64("EUI64 Address"),
  caa_flags: uint8("CAA Flags", { name: "caa.flags", base: "hex" }),
  caa_flags_issuer_critical: flag("Issuer Critical", 0x80, {
    name: "caa.flags.issuer_critical",
    states: ["Critical", "Not critical"],
  }),
  caa_issue: string("Issue", { name: "caa.issue" }),
  caa_issuewild: string("Issue Wildcard", { name: "caa.issuewild" }),
  caa_iodef: string("Report URL", { name: "caa.iodef" }),
  caa_unknown: string("Unknown tag", { name: "caa.unknown" }),
  caa_tag_length: uint8("Tag length", { name: "caa.tag_length" }),
  caa_tag: string("Tag", { name: "caa.tag" }),
  caa_value: string("Value", { name: "caa.value" }),
});
const f = plainRecordFields;

/** Fields one after another. A string is a domain name, bytes run to the end, and a pair is a length with its text. */
export function layout(
  ...parts: readonly (Field | readonly [length: Field<"uint8" | "uint16">, content: Field])[]
): RecordReader {
  return ({ cursor, end }) => {
    for (const part of parts) {
      if (!("type" in part)) cursor.add(part[1], cursor.read(part[0]));
      else if (part.type === "string") addDomainName(cursor, part as Field<"string">);
      else cursor.add(part, part.type === "bytes" ? end - cursor.offset : undefined);
    }
    return undefined;
  };
}

export function addSeconds(cursor: Cursor, field: Field<"uint32" | "int32">): Item {
  const seconds = cursor.tvb.uint32(cursor.offset);
  const item = cursor.add(field);
  return item.visible ? item.appendText(` (${formatDuration(seconds)})`) : item;
}

function named(field: Field<"string">, word: string): RecordReader {
  return ({ cursor }) => {
    const name = addDomainName(cursor, field);
    return [name, word + name];
  };
}

function preferred(preference: Field<"uint16">, host: Field<"string">, word: string): RecordReader {
  return ({ cursor }) => {
    const [rank, name] = [cursor.read(preference), addDomainName(cursor, host)];
    return [`${rank} ${name}`, `preference ${rank}, ${word} ${name}`];
  };
}

function address(field: Field<"ipv4" | "ipv6">): RecordReader {
  return ({ cursor, owner, packet }) => {
    const value = cursor.read(field);
    if (packet.engine.names.learnsFromDns && !packet.visited) packet.engine.names.learnHost(value, owner);
    const text = formatValue(field, value);
    return [text, `addr ${text}`];
  };
}

function strings(length: Field<"uint8">, text: Field<"string">): RecordReader {
  return ({ cursor, end }) => {
    while (cursor.offset < end) cursor.add(text, cursor.read(length), "utf-8");
    return undefined;
  };
}

const counted = (cursor: Cursor, length: Field<"uint8">, text: Field<"string">): string =>
  escapeText(cursor.read(text, cursor.read(length)));

export const PLAIN_RECORDS: Readonly<Record<number, RecordReader>> = {
  1: address(f.a),
  2: named(f.ns, "ns "),
  3: layout(f.md),
  4: layout(f.mf),
  5: named(f.cname, "cname "),
  6({ cursor }) {
    const primary = addDomainName(cursor, f.soa_mname);
    addDomainName(cursor, f.soa_rname);
    cursor.add(f.soa_serial_number);
    for (const field of [f.soa_refresh_interval, f.soa_retry_interval, f.soa_expire_limit, f.soa_minimum_ttl])
      addSeconds(cursor, field);
    return [primary, `mname ${primary}`];
  },
  7: layout(f.mb),
  8: layout(f.mg),
  9: layout(f.mr),
  10: layout(f.null),
  11({ cursor, end }) {
    const host = formatIPv4(cursor.read(f.wks_address));
    cursor.add(f.wks_protocol);
    for (let first = 0; cursor.offset < end; first += 8) {
      const bits = cursor.tvb.uint8(cursor.offset);
      const ports = [0, 1, 2, 3, 4, 5, 6, 7].filter((bit) => bits & (0x80 >> bit)).map((bit) => first + bit);
      if (bits === 0) cursor.skip(1);
      else cursor.add(f.wks_bits).appendText(` (${ports.join(", ")})`);
    }
    return [host, `addr ${host}`];
  },
  12: named(f.ptr_domain_name, ""),
  13({ cursor }) {
    const [cpu, system] = [
      counted(cursor, f.hinfo_cpu_length, f.hinfo_cpu),
      counted(cursor, f.hinfo_os_length, f.hinfo_os),
    ];
    return [`${cpu} ${system}`, `CPU ${cpu}, OS ${system}`];
  },
  14: layout(f.minfo_r, f.minfo_e),
  15: preferred(f.mx_preference, f.mx_mail_exchange, "mx"),
  16: strings(f.txt_length, f.txt),
  17: layout(f.rp_mailbox, f.rp_txt_rr),
  18: layout(f.afsdb_subtype, f.afsdb_hostname),
  19: layout([f.x25_length, f.x25_psdn_address]),
  20({ cursor, end }) {
    counted(cursor, f.idsn_length, f.idsn_address);
    if (cursor.offset < end) counted(cursor, f.idsn_sa_length, f.idsn_sa_address);
    return undefined;
  },
  21: layout(f.rt_subtype, f.rt_intermediate_host),
  22: layout(f.nsap_rdata),
  23: layout(f.nsap_ptr_owner),
  26: layout(f.px_preference, f.px_map822, f.px_map400),
  27: layout(
    [f.gpos_longitude_length, f.gpos_longitude],
    [f.gpos_latitude_length, f.gpos_latitude],
    [f.gpos_altitude_length, f.gpos_altitude],
  ),
  28: address(f.aaaa),
  29: addLocation,
  33({ cursor }) {
    const [priority, weight, port] = [cursor.read(f.srv_priority), cursor.read(f.srv_weight), cursor.read(f.srv_port)];
    const target = addDomainName(cursor, f.srv_target);
    return [
      `${priority} ${weight} ${port} ${target}`,
      `priority ${priority}, weight ${weight}, port ${port}, target ${target}`,
    ];
  },
  35({ cursor }) {
    const [order, preference, flags] = [
      cursor.read(f.naptr_order),
      cursor.read(f.naptr_preference),
      counted(cursor, f.naptr_flags_length, f.naptr_flags),
    ];
    counted(cursor, f.naptr_service_length, f.naptr_service);
    counted(cursor, f.naptr_regex_length, f.naptr_regex);
    cursor.addValue(f.naptr_replacement_length, 0, readDomainName(cursor.tvb, cursor.offset).length).markGenerated();
    addDomainName(cursor, f.naptr_replacement);
    return [`${order} ${preference} ${flags}`, `order ${order}, preference ${preference}, flags ${flags}`];
  },
  36: preferred(f.kx_preference, f.kx_key_exchange, "kx"),
  38({ cursor }) {
    const prefixBits = Math.min(128, cursor.read(f.a6_prefix_len));
    const size = (128 - prefixBits + 7) >> 3;
    const suffix = zeroPadded(cursor.tvb.copy(cursor.offset, size).reverse(), 16).reverse();
    if (size > 0) cursor.addValue(f.a6_address_suffix, size, suffix);
    const words = `${prefixBits} ${formatIPv6(suffix)} ${prefixBits > 0 ? addDomainName(cursor, f.a6_prefix_name) : ""}`;
    return [words, `addr ${words}`];
  },
  39: named(f.dname, "dname "),
  42({ cursor, end }) {
    while (cursor.offset < end) {
      const family = cursor.read(f.apl_address_family);
      const length = cursor.addEach(f.apl_coded_prefix).tvb.uint8(cursor.offset) & 0x7f;
      addShortAddress(
        cursor.addFlags([f.apl_negation, f.apl_afdlength], 1),
        length,
        [f.apl_afdpart_data, f.apl_afdpart_ipv4, f.apl_afdpart_ipv6][family] ?? f.apl_afdpart_data,
      );
    }
    return undefined;
  },
  49: layout(f.dhcid_rdata),
  99: strings(f.spf_length, f.spf),
  104: layout(f.ilnp_nid_preference, f.ilnp_nid),
  105: layout(f.ilnp_l32_preference, f.ilnp_l32),
  106: layout(f.ilnp_l64_preference, f.ilnp_l64),
  107: layout(f.ilnp_lp_preference, f.ilnp_lp),
  108: layout(f.eui48),
  109: layout(f.eui64),
  257({ cursor, end }) {
    const { tvb, tree } = cursor;
    cursor.addBitmask(f.caa_flags, [f.caa_flags_issuer_critical], { summary: "none" });
    const { offset } = cursor;
    const tag = tvb.string(offset + 1, tvb.uint8(offset));
    const valueAt = offset + 1 + tag.length;
    const field =
      [f.caa_issue, f.caa_issuewild, f.caa_iodef].find(({ name }) => name === `dns.caa.${tag}`) ?? f.caa_unknown;
    const inner = tree
      .addValue(field, tvb, offset, end - offset, tvb.string(valueAt, end - valueAt))
      .cursor(tvb, offset);
    counted(inner, f.caa_tag_length, f.caa_tag);
    inner.add(f.caa_value, end - valueAt);
    return undefined;
  },
};

/** An address whose trailing zeros are left out. */
export function addShortAddress(cursor: Cursor, length: number, field: Field): void {
  if (field.type === "bytes" || length > field.width)
    cursor.add(field.type === "bytes" ? field : f.apl_afdpart_data, length);
  else {
    const whole = zeroPadded(cursor.tvb.bytes(cursor.offset, length), field.width);
    cursor.addValue(field, length, field.type === "ipv4" ? Tvb.of(whole).uint32(0) : whole);
  }
}

/** RFC 1876. */
function addLocation({ cursor }: RecordData): undefined {
  const { tvb } = cursor;
  if (cursor.read(f.loc_version) !== 0) return;
  for (const field of [f.loc_size, f.loc_horizontal_precision, f.loc_vertical_precision]) {
    const code = tvb.uint8(cursor.offset);
    cursor.add(field).appendText(` (${formatFloat(((code >> 4) * 10 ** (code & 15)) / 100)} m)`);
  }
  for (const [field, sides] of [
    [f.loc_latitude, "SN"],
    [f.loc_longitude, "WE"],
  ] as const) {
    const signed = tvb.uint32(cursor.offset) - 2 ** 31;
    const angle = Math.abs(signed);
    const [degrees, minutes, seconds] = [
      Math.floor(angle / 3_600_000),
      Math.floor(angle / 60_000) % 60,
      (angle % 60_000) / 1000,
    ];
    cursor
      .add(field)
      .appendText(` (${degrees} deg ${minutes} min ${seconds.toFixed(3)} sec ${sides[Number(signed >= 0)]})`);
  }
  const altitude = (tvb.int32(cursor.offset) - 10_000_000) / 100;
  cursor.add(f.loc_altitude).appendText(` (${formatFloat(altitude)} m)`);
}
