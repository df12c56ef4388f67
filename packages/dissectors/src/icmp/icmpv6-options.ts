import type { Packet } from "@thresher/epan";
import { formatEther, formatHex, formatIPv6, nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  eui64,
  expert,
  type Field,
  flag,
  type Item,
  ipv6,
  none,
  States,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { zeroPadded } from "../toolkit/addresses.ts";
import { addDomainName } from "../toolkit/domain-name.ts";
import { notImplemented } from "../toolkit/text.ts";
import { ND_OPTION_NAMES } from "./icmp-names.ts";

const LIFETIME = { names: { 4294967295: "Infinity" }, namesAreSpecial: true } as const;

export const ndOptionFields = defineFields("icmpv6", {
  opt: none("ICMPv6 Option"),
  opt_type: uint8("Type", { name: "opt.type", names: ND_OPTION_NAMES }),
  opt_length: uint8("Length", { name: "opt.length" }),
  opt_reserved: none("Reserved", { name: "opt.reserved" }),
  opt_padding: none("Padding", { name: "opt.padding" }),
  opt_linkaddr: bytes("Link-layer address", { name: "opt.linkaddr", base: "colon" }),
  opt_src_linkaddr: bytes("Source Link-layer address", { name: "opt.src_linkaddr", base: "colon" }),
  opt_target_linkaddr: bytes("Target Link-layer address", { name: "opt.target_linkaddr", base: "colon" }),
  opt_linkaddr_eui64: eui64("Link-layer address", { name: "opt.linkaddr_eui64" }),
  opt_mtu: uint32("MTU", { name: "opt.mtu" }),
  opt_nonce: bytes("Nonce", { name: "opt.nonce" }),
  opt_ipv6_address: ipv6("IPv6 Address", { name: "opt.ipv6_address" }),
  opt_advertisement_interval: uint32("Advertisement Interval", { name: "opt.advertisement_interval" }),
  opt_home_agent_preference: uint16("Home Agent Preference", { name: "opt.home_agent_preference" }),
  opt_home_agent_lifetime: uint16("Home Agent Preference", { name: "opt.home_agent_lifetime" }),
  opt_redirected_packet: none("Redirected Packet", { name: "opt.redirected_packet" }),
  opt_captive_portal: string("Captive Portal", { name: "opt.captive_portal" }),
  opt_dnssl: string("Domain Names", { name: "opt.dnssl" }),
  opt_rdnss: ipv6("Recursive DNS Servers", { name: "opt.rdnss" }),
  data: bytes("Data"),
  invalid_option_length: expert("error", "malformed", "Invalid Option Length"),
  undecoded_option: expert("note", "undecoded", "Undecoded option", "undecoded.option"),
  opt_prefix: ipv6("Prefix", { name: "opt.prefix" }),
  opt_prefix_length: uint8("Prefix Length", { name: "opt.prefix.length" }),
  opt_prefix_flag: uint8("Flag", { name: "opt.prefix.flag", base: "hex" }),
  opt_prefix_flag_l: flag("On-link flag(L)", 0x80, { name: "opt.prefix.flag.l", states: States.set }),
  opt_prefix_flag_a: flag("Autonomous address-configuration flag(A)", 0x40, {
    name: "opt.prefix.flag.a",
    states: States.set,
  }),
  opt_prefix_flag_r: flag("Router address flag(R)", 0x20, { name: "opt.prefix.flag.r", states: States.set }),
  opt_prefix_flag_reserved: uint8("Reserved", { name: "opt.prefix.flag.reserved", mask: 0x1f }),
  opt_prefix_valid_lifetime: uint32("Valid Lifetime", { name: "opt.prefix.valid_lifetime", ...LIFETIME }),
  opt_prefix_preferred_lifetime: uint32("Preferred Lifetime", { name: "opt.prefix.preferred_lifetime", ...LIFETIME }),
  opt_route_lifetime: uint32("Route Lifetime", { name: "opt.route_lifetime", ...LIFETIME }),
  opt_rdnss_lifetime: uint32("Lifetime", { name: "opt.rdnss.lifetime", ...LIFETIME }),
  opt_dnssl_lifetime: uint32("Lifetime", { name: "opt.dnssl.lifetime", ...LIFETIME }),
  opt_route_info_flag: uint8("Flag", { name: "opt.route_info.flag", base: "hex" }),
  opt_route_info_flag_route_preference: uint8("Route Preference", {
    name: "opt.route_info.flag.route_preference",
    mask: 0x18,
    names: { 0: "Medium", 1: "High", 2: "Reserved", 3: "Low" },
  }),
  opt_route_info_flag_reserved: uint8("Reserved", { name: "opt.route_info.flag.reserved", mask: 0xe7 }),
  opt_efo: uint16("Flags Expansion Option", { name: "opt.efo", base: "hex" }),
  opt_efo_m: flag("Managed address configuration", 0x8000, { name: "opt.efo.m", states: States.set }),
  opt_efo_o: flag("Other configuration", 0x4000, { name: "opt.efo.o", states: States.set }),
  opt_efo_h: flag("Home Agent", 0x2000, { name: "opt.efo.h", states: States.set }),
  opt_efo_prf: uint16("Prf (Default Router Preference)", {
    name: "opt.efo.prf",
    mask: 0x1800,
    names: { 0: "Medium", 1: "High", 2: "Reserved", 3: "Low" },
  }),
  opt_efo_p: flag("Proxy", 0x400, { name: "opt.efo.p", states: States.set }),
  opt_efo_rsv: uint16("Reserved", { name: "opt.efo.rsv", mask: 0x2ff }),
  opt_pref64_scaled_lifetime: uint16("Scaled Lifetime", { name: "opt.pref64.scaled_lifetime", mask: 0xfff8 }),
  opt_pref64_plc: uint16("PLC (Prefix Length Code)", {
    name: "opt.pref64.plc",
    base: "hex",
    mask: 0x7,
    names: {
      0: "96 bits prefix length",
      1: "64 bits prefix length",
      2: "56 bits prefix length",
      3: "48 bits prefix length",
      4: "40 bits prefix length",
      5: "32 bits prefix length",
    },
  }),
  opt_pref64_prefix: ipv6("Prefix", { name: "opt.pref64.prefix" }),
  opt_6co_context_length: uint8("Context Length", { name: "opt.6co.context_length" }),
  opt_6co_flag: uint8("Flag", { name: "opt.6co.flag", base: "hex" }),
  opt_6co_flag_c: flag("Compression Flag", 0x10, { name: "opt.6co.flag.c", states: States.set }),
  opt_6co_flag_cid: uint8("CID", { name: "opt.6co.flag.cid", mask: 0xf }),
  opt_6co_flag_reserved: uint8("Reserved", { name: "opt.6co.flag.reserved", mask: 0xe0 }),
  opt_6co_valid_lifetime: uint16("Lifetime", { name: "opt.6co.valid_lifetime" }),
  opt_6co_context_prefix: ipv6("Context Prefix", { name: "opt.6co.context_prefix" }),
  opt_abro_version_low: uint16("Version Low", { name: "opt.abro.version_low" }),
  opt_abro_version_high: uint16("Version", { name: "opt.abro.version_high" }),
  opt_abro_valid_lifetime: uint16("Valid Lifetime", { name: "opt.abro.valid_lifetime" }),
  opt_abro_6lbr_address: ipv6("6LBR Address", { name: "opt.abro.6lbr_address" }),
  opt_aro_status: uint8("Status", {
    name: "opt.aro.status",
    names: { 0: "Success", 1: "Duplicate Exists", 2: "Neighbor Cache Full" },
  }),
  opt_aro_registration_lifetime: uint16("Registration  Lifetime", { name: "opt.aro.registration_lifetime" }),
  opt_aro_eui64: eui64("EUI-64", { name: "opt.aro.eui64" }),
});
const f = ndOptionFields;

/** `cursor` stands after the length, in a buffer that ends with the option. Returns the words for its label. */
type Option = (cursor: Cursor, packet: Packet) => string | Cursor;

const reserved = (cursor: Cursor, length: number): Cursor => cursor.add(f.opt_reserved, length) && cursor;

function linkAddress(side: Field<"bytes">, joiner: string): Option {
  return (cursor, packet) => {
    const { tree, tvb, remaining } = cursor;
    if (remaining === 14 && tvb.uint(10, 6) === 0) {
      const address = formatHex(cursor.read(f.opt_linkaddr_eui64), ":");
      cursor.add(f.opt_padding);
      packet.info.append(` ${joiner} ${address}`);
      return ` : ${address}`;
    }
    if (remaining !== 6) return cursor;
    const address = formatEther(cursor.read(f.opt_linkaddr, 6));
    tree.add(side, tvb, 2, 6).hide();
    packet.info.append(` ${joiner} ${address}`);
    return ` : ${address}`;
  };
}

/** A prefix whose trailing zeros are left out. */
function addPrefix(cursor: Cursor, field: Field<"ipv6">): string {
  const length = Math.min(16, cursor.remaining);
  const prefix = zeroPadded(cursor.tvb.bytes(cursor.offset, length), 16);
  if (length > 0) cursor.addValue(field, length, prefix);
  return formatIPv6(prefix);
}

function addAddresses(cursor: Cursor, field: Field<"ipv6">): string {
  return Array.from({ length: cursor.remaining >> 4 }, () => ` ${formatIPv6(cursor.read(field))}`).join("");
}

const OPTIONS: Readonly<Record<number, Option>> = {
  1: linkAddress(f.opt_src_linkaddr, "from"),
  2: linkAddress(f.opt_target_linkaddr, "is at"),
  3(cursor) {
    const length = cursor.read(f.opt_prefix_length);
    cursor.addBitmask(f.opt_prefix_flag, [
      f.opt_prefix_flag_l,
      f.opt_prefix_flag_a,
      f.opt_prefix_flag_r,
      f.opt_prefix_flag_reserved,
    ]);
    reserved(cursor.addEach(f.opt_prefix_valid_lifetime, f.opt_prefix_preferred_lifetime), 4);
    return ` : ${formatIPv6(cursor.read(f.opt_prefix))}/${length}`;
  },
  4(cursor, packet) {
    reserved(cursor, 6).add(f.opt_redirected_packet);
    packet.callQuoted("ipv6", cursor.tvb.from(8), cursor.tree);
    return cursor;
  },
  5: (cursor) => ` : ${reserved(cursor, 2).read(f.opt_mtu)}`,
  7: (cursor) => ` : ${reserved(cursor, 2).read(f.opt_advertisement_interval)}`,
  8: (cursor) => reserved(cursor, 2).addEach(f.opt_home_agent_preference, f.opt_home_agent_lifetime),
  9: (cursor) => addAddresses(reserved(cursor, 6), f.opt_ipv6_address),
  10: (cursor) => addAddresses(reserved(cursor, 6), f.opt_ipv6_address),
  14: (cursor) => cursor.addEach(f.opt_nonce),
  24(cursor) {
    const length = cursor.read(f.opt_prefix_length);
    const preference = nameOfValue(f.opt_route_info_flag_route_preference, cursor.tvb.bits(27, 2));
    cursor.addBitmask(f.opt_route_info_flag, [f.opt_route_info_flag_route_preference, f.opt_route_info_flag_reserved]);
    return ` : ${preference} ${addPrefix(cursor.addEach(f.opt_route_lifetime), f.opt_prefix)}/${length}`;
  },
  25: (cursor) => addAddresses(reserved(cursor, 2).addEach(f.opt_rdnss_lifetime), f.opt_rdnss),
  26(cursor) {
    cursor.addBitmask(f.opt_efo, [f.opt_efo_m, f.opt_efo_o, f.opt_efo_h, f.opt_efo_prf, f.opt_efo_p, f.opt_efo_rsv]);
    return reserved(cursor, 4);
  },
  31(cursor) {
    let names = "";
    reserved(cursor, 2).add(f.opt_dnssl_lifetime);
    while (cursor.remaining > 0 && cursor.tvb.uint8(cursor.offset) !== 0)
      names += ` ${addDomainName(cursor, f.opt_dnssl)}`;
    if (cursor.remaining > 0) cursor.add(f.opt_padding);
    return names;
  },
  33(cursor) {
    const status = nameOfValue(f.opt_aro_status, cursor.read(f.opt_aro_status)) ?? "Unknown";
    reserved(cursor, 3).add(f.opt_aro_registration_lifetime);
    return ` : Register ${formatHex(cursor.read(f.opt_aro_eui64), ":")} ${status}`;
  },
  34(cursor) {
    const length = cursor.read(f.opt_6co_context_length);
    cursor.addBitmask(f.opt_6co_flag, [f.opt_6co_flag_c, f.opt_6co_flag_cid, f.opt_6co_flag_reserved]);
    return ` ${addPrefix(reserved(cursor, 2).addEach(f.opt_6co_valid_lifetime), f.opt_6co_context_prefix)}/${length}`;
  },
  35(cursor) {
    const [low, high, lifetime] = [f.opt_abro_version_low, f.opt_abro_version_high, f.opt_abro_valid_lifetime].map(
      (field) => cursor.read(field),
    );
    return ` : Version ${high}.${low}, Valid Lifetime : ${lifetime}, 6LBR : ${formatIPv6(cursor.read(f.opt_abro_6lbr_address))}`;
  },
  37: (cursor) => cursor.addEach(f.opt_captive_portal),
  38: (cursor) =>
    addPrefix(cursor.addFlags([f.opt_pref64_scaled_lifetime, f.opt_pref64_plc], 2), f.opt_pref64_prefix) && cursor,
};

/** The Neighbor Discovery options of RFC 4861 and its successors, from `offset` to the end. */
export function addNdOptions(parent: Item, tvb: Tvb, offset: number, packet: Packet): void {
  for (let at = offset; at < tvb.reportedLength; ) {
    const [type, length] = [tvb.uint8(at), 8 * tvb.uint8(at + 1)];
    const tree = parent.add(f.opt, tvb, at, length).appendText(` (${ND_OPTION_NAMES[type] ?? `Unknown ${type}`}`);
    tree.add(f.opt_type, tvb, at);
    const lengthItem = tree.add(f.opt_length, tvb, at + 1).appendText(` (${length} bytes)`);
    if (length === 0) {
      lengthItem.addExpert(f.invalid_option_length, "Invalid option length (Zero)");
      return;
    }
    const cursor = tree.cursor(tvb.subset(at, length), 2);
    const words = OPTIONS[type]?.(cursor, packet);
    if (words === undefined) {
      tree.addExpert(f.undecoded_option, notImplemented(`ICMPv6 Option (${type})`));
      cursor.add(f.data);
    }
    tree.appendText(`${typeof words === "string" ? words : ""})`);
    at += length;
  }
}
