import type { Packet } from "@thresher/epan";
import { hex, nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  expert,
  type Field,
  type FieldSet,
  flag,
  type Item,
  ipv4,
  States,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addressAt, withName } from "../toolkit/addresses.ts";
import { optionLengthFault } from "../toolkit/options.ts";
import { DESTINATION } from "./ipv4-fields.ts";
import { QUICK_START_RATES } from "./names.ts";
import { addIpAddress } from "./payload.ts";

const FIRST_OPTION = 20;
const END = 0;
const NO_OPERATION = 1;
const LOOSE_ROUTE = 131;
const STRICT_ROUTE = 137;

const PROTECTED = [
  "Datagram protected in accordance with its rules",
  "Datagram not protected in accordance with its rules",
] as const;

export const ipv4OptionFields = defineFields("ip", {
  opt_type: uint8("Type", { name: "opt.type" }),
  opt_type_copy: flag("Copy on fragmentation", 0x80, { name: "opt.type.copy", states: States.yes }),
  opt_type_class: uint8("Class", {
    name: "opt.type.class",
    mask: 0x60,
    names: { 0: "Control", 1: "Reserved for future use", 2: "Debugging and measurement", 3: "Reserved for future use" },
  }),
  opt_type_number: uint8("Number", {
    name: "opt.type.number",
    mask: 0x1f,
    names: {
      0: "End of Option List (EOL)",
      1: "No-Operation (NOP)",
      2: "Security",
      3: "Loose source route",
      4: "Time stamp",
      5: "Extended security",
      6: "Commercial IP security option",
      7: "Record route",
      8: "Stream identifier",
      9: "Strict source route",
      10: "Experimental Measurement",
      11: "MTU probe",
      12: "MTU Reply",
      13: "Experimental Flow Control",
      14: "Experimental Access Control",
      15: "Ask Estrin",
      16: "IMI Traffic Descriptor",
      17: "Extended Internet Protocol",
      18: "Traceroute",
      19: "Address Extension",
      20: "Router Alert",
      21: "Selective Directed Broadcast",
      22: "Unassigned",
      23: "Dynamic Packet State",
      24: "Upstream Multicast Packet",
      25: "Quick-Start",
      30: "RFC 3692-style experiment",
    },
  }),
  opt_len: uint8("Length", { name: "opt.len" }),
  opt_len_invalid: expert("warning", "protocol", "Invalid length for option", "opt.len.invalid"),
  nop: expert("warning", "protocol", "4 NOP in a row - a router may have removed some options"),
  opt_ptr: uint8("Pointer", { name: "opt.ptr" }),
  opt_sid: uint16("Stream Identifier", { name: "opt.sid" }),
  opt_mtu: uint16("MTU", { name: "opt.mtu" }),
  opt_id_number: uint16("ID Number", { name: "opt.id_number" }),
  opt_ohc: uint16("Outbound Hop Count", { name: "opt.ohc" }),
  opt_rhc: uint16("Return Hop Count", { name: "opt.rhc" }),
  opt_originator: ipv4("Originator IP Address", { name: "opt.originator" }),
  opt_ra: uint16("Router Alert", {
    name: "opt.ra",
    ranges: [
      [0, 0, "Router shall examine packet"],
      [1, 65535, "Reserved"],
    ],
  }),
  opt_addr: ipv4("IP Address", { name: "opt.addr" }),
  opt_qs_func: uint8("Function", { name: "opt.qs_func", mask: 0xf0, names: { 0: "Rate request", 8: "Rate report" } }),
  opt_qs_rate: uint8("Rate", { name: "opt.qs_rate", mask: 0xf, names: QUICK_START_RATES }),
  opt_qs_ttl: uint8("QS TTL", { name: "opt.qs_ttl" }),
  opt_qs_ttl_diff: uint8("TTL Diff", { name: "opt.qs_ttl_diff" }),
  opt_qs_unused: uint8("Not Used", { name: "opt.qs_unused" }),
  opt_qs_nonce: uint32("QS Nonce", { name: "opt.qs_nonce", base: "hex", mask: 0xfffffffc }),
  opt_qs_reserved: uint32("Reserved", { name: "opt.qs_reserved", base: "hex", mask: 0x3 }),
  opt_overflow: uint8("Overflow", { name: "opt.overflow", mask: 0xf0 }),
  opt_flag: uint8("Flag", {
    name: "opt.flag",
    base: "hex",
    mask: 0xf,
    names: { 0: "Time stamps only", 1: "Time stamp and address", 3: "Time stamps for prespecified addresses" },
  }),
  opt_time_stamp: uint32("Time stamp", { name: "opt.time_stamp" }),
  opt_time_stamp_addr: ipv4("Address", { name: "opt.time_stamp_addr" }),
  opt_sec_rfc791_sec: uint16("Security", {
    name: "opt.sec_rfc791_sec",
    base: "hex",
    names: {
      0: "Unclassified",
      4958: "Reserved",
      9405: "Reserved",
      13794: "Reserved",
      19832: "Reserved",
      24102: "PROG",
      27589: "Top secret",
      30874: "EFTO",
      35247: "Reserved",
      39665: "Reserved",
      44819: "Restricted",
      48205: "MMMM",
      50390: "Reserved",
      55176: "Secret",
      57963: "Reserved",
      61749: "Confidential",
    },
  }),
  opt_sec_rfc791_comp: uint16("Compartments", { name: "opt.sec_rfc791_comp" }),
  opt_sec_rfc791_hr: string("Handling Restrictions", { name: "opt.sec_rfc791_hr" }),
  opt_sec_rfc791_tcc: string("Transmission Control Code", { name: "opt.sec_rfc791_tcc" }),
  opt_sec_cl: uint8("Classification Level", {
    name: "opt.sec_cl",
    base: "hex",
    names: {
      1: "Reserved 4",
      61: "Top secret",
      90: "Secret",
      102: "Reserved 3",
      150: "Confidential",
      171: "Unclassified",
      204: "Reserved 2",
      241: "Reserved 1",
    },
  }),
  opt_sec_prot_auth_flags: uint8("Protection Authority Flags", { name: "opt.sec_prot_auth_flags", base: "hex" }),
  opt_sec_prot_auth_genser: flag("GENSER", 0x80, { name: "opt.sec_prot_auth_genser", states: PROTECTED }),
  opt_sec_prot_auth_siop_esi: flag("SIOP-ESI", 0x40, { name: "opt.sec_prot_auth_siop_esi", states: PROTECTED }),
  opt_sec_prot_auth_sci: flag("SCI", 0x20, { name: "opt.sec_prot_auth_sci", states: PROTECTED }),
  opt_sec_prot_auth_nsa: flag("NSA", 0x10, { name: "opt.sec_prot_auth_nsa", states: PROTECTED }),
  opt_sec_prot_auth_doe: flag("DOE", 0x8, { name: "opt.sec_prot_auth_doe", states: PROTECTED }),
  opt_sec_prot_auth_unassigned: uint8("Unassigned", { name: "opt.sec_prot_auth_unassigned", base: "hex", mask: 0x6 }),
  opt_sec_prot_auth_fti: flag("Field Termination Indicator", 0x1, {
    name: "opt.sec_prot_auth_fti",
    states: ["Additional octet present", "Final octet"],
  }),
  opt_ext_sec_add_sec_info_format_code: uint8("Additional Security Info Format Code", {
    name: "opt.ext_sec_add_sec_info_format_code",
    base: "hex",
  }),
  opt_ext_sec_add_sec_info: bytes("Additional Security Info", { name: "opt.ext_sec_add_sec_info" }),
  cur_rt: ipv4("Current Route"),
  cur_rt_host: string("Current Route Host"),
  rec_rt: ipv4("Recorded Route"),
  rec_rt_host: string("Recorded Route Host"),
  src_rt: ipv4("Source Route"),
  src_rt_host: string("Source Route Host"),
  empty_rt: ipv4("Empty Route"),
  empty_rt_host: string("Empty Route Host"),
  cipso_doi: uint32("DOI", { name: "cipso.doi" }),
  cipso_tag_type: uint8("Tag Type", {
    name: "cipso.tag_type",
    names: {
      0: "Padding",
      1: "Restrictive Category Bitmap",
      2: "Enumerated Categories",
      5: "Ranged Categories",
      6: "Permissive Categories",
      7: "Free Form",
    },
  }),
  cipso_sensitivity_level: uint8("Sensitivity Level", { name: "cipso.sensitivity_level" }),
  cipso_categories: string("Categories", { name: "cipso.categories" }),
  cipso_tag_data: bytes("Tag data", { name: "cipso.tag_data" }),
});
const f = ipv4OptionFields;

interface Option {
  readonly field: Field<"bytes">;
  readonly title: string;
  /** `cursor` stands after the length, in a buffer that ends with the option. */
  dissect?(cursor: Cursor, packet: Packet, header: Tvb): void;
}

function option(name: string, title: string, dissect?: Option["dissect"]): Option {
  return { field: bytes(`IP Option - ${title}`, { name: `ip.options.${name}`, hideValue: true }), title, dissect };
}

const OPTIONS: Readonly<Record<number, Option>> = {
  [END]: option("eol", "End of Options List (EOL)"),
  [NO_OPERATION]: option("nop", "No-Operation (NOP)"),
  7: option("record_route", "Record Route", (cursor, packet) => addRoute(cursor, packet, false)),
  11: option("mtu_probe", "MTU Probe", (cursor) => cursor.add(f.opt_mtu)),
  12: option("mtu_reply", "MTU Reply", (cursor) => cursor.add(f.opt_mtu)),
  25: option("qs", "Quick-Start", addQuickStart),
  68: option("timestamp", "Time Stamp", addTimestamps),
  82: option("traceroute", "Traceroute", (cursor) =>
    cursor.addEach(f.opt_id_number, f.opt_ohc, f.opt_rhc, f.opt_originator),
  ),
  130: option("security", "Security", addSecurity),
  [LOOSE_ROUTE]: option("route", "Loose Source Route", (cursor, packet) => addRoute(cursor, packet, true)),
  133: option("ext_security", "Extended Security", (cursor) =>
    cursor.addEach(f.opt_ext_sec_add_sec_info_format_code, f.opt_ext_sec_add_sec_info),
  ),
  134: option("cipso", "Commercial Security", addCipso),
  136: option("sid", "Stream ID", (cursor) => cursor.add(f.opt_sid)),
  [STRICT_ROUTE]: option("source_route", "Strict Source Route", (cursor, packet) => addRoute(cursor, packet, true)),
  148: option("routeralert", "Router Alert", (cursor) => {
    const value = cursor.read(f.opt_ra);
    cursor.tree.appendText(`: ${nameOfValue(f.opt_ra, value)} (${value})`);
  }),
  149: option("sdb", "Selective Directed Broadcast", (cursor) => {
    while (cursor.remaining >= 4) cursor.add(f.opt_addr);
  }),
};

export const ipv4OptionProtocols: FieldSet = Object.fromEntries(
  Object.values(OPTIONS).map(({ field }) => [field.name, field]),
);

/** Where the datagram's last destination stands: in a source route that is not used up, or else in the header. */
export function finalDestinationOffset(header: Tvb, headerLength: number): number {
  for (let at = FIRST_OPTION; at + 2 < headerLength && header.has(at, 3) && header.uint8(at) !== END; ) {
    const [type, length, pointer] = header.bytes(at, 3);
    const isRoute = type === LOOSE_ROUTE || type === STRICT_ROUTE;
    if (isRoute && pointer >= 4 && pointer % 4 === 0 && pointer <= length && at + length <= headerLength)
      return at + length - 4;
    at += type === NO_OPERATION ? 1 : Math.max(2, length);
  }
  return 16;
}

/** The header's destination, when a source route makes it only the next hop. */
export function addCurrentRoute(tree: Item, header: Tvb, packet: Packet): void {
  addHop(tree, f.cur_rt, f.cur_rt_host, header, 16, packet);
  tree.appendText(() => `, Via: ${withName(addressAt("ipv4", header, 16, 4), packet)}`);
}

export function addIpv4Options(parent: Item, header: Tvb, headerLength: number, packet: Packet): void {
  const tree = parent.addText(
    header,
    FIRST_OPTION,
    headerLength - FIRST_OPTION,
    `Options: (${headerLength - FIRST_OPTION} bytes)`,
  );
  let idleRun = 0;
  for (let at = FIRST_OPTION; at < headerLength; ) {
    const type = header.uint8(at);
    const known: Option | undefined = OPTIONS[type];
    const title = known?.title ?? `Unknown (${hex(type, 2)})`;
    const length = type <= NO_OPERATION ? 1 : at + 1 < headerLength ? header.uint8(at + 1) : undefined;
    const fault = type <= NO_OPERATION ? undefined : optionLengthFault(length, headerLength - at);
    if (fault || length === undefined) {
      tree.addExpertItem(f.opt_len_invalid, header, at, length === undefined ? 1 : 2, `${title} (${fault})`);
      return;
    }
    idleRun = type === NO_OPERATION && (idleRun > 0 || at % 4 === 0) ? idleRun + 1 : 0;
    if (idleRun === 4) tree.addExpert(f.nop);
    const item = known ? tree.add(known.field, header, at, length) : tree.addText(header, at, length, title);
    if (length > 1) item.appendText(` (${length} bytes)`);
    if (known)
      item.addBitmask(f.opt_type, header, at, [f.opt_type_copy, f.opt_type_class, f.opt_type_number], {
        summary: "none",
      });
    if (known?.dissect) {
      item.add(f.opt_len, header, at + 1);
      known.dissect(item.cursor(header.subset(at, length), 2), packet, header);
      tree.appendText(`, ${title}`);
    }

    if (type === END) return;
    at += length;
  }
}

function addHop(
  tree: Item,
  address: Field<"ipv4">,
  host: Field<"string">,
  tvb: Tvb,
  offset: number,
  packet: Packet,
): Item {
  const item = tree.add(address, tvb, offset);
  tree.addHidden(host, tvb, offset, 4, addressAt("ipv4", tvb, offset, 4).resolved(packet.names));
  return item;
}

function addRoute(cursor: Cursor, packet: Packet, isSourceRoute: boolean): void {
  const { tree, tvb } = cursor;
  const next = cursor.read(f.opt_ptr) - 1;
  for (; cursor.remaining >= 4; cursor.skip(4)) {
    const { offset } = cursor;
    if (offset < next) addHop(tree, f.rec_rt, f.rec_rt_host, tvb, offset, packet);
    else if (isSourceRoute && cursor.remaining === 4) addIpAddress(tree, DESTINATION, tvb, offset, packet);
    else {
      const item = isSourceRoute
        ? addHop(tree, f.src_rt, f.src_rt_host, tvb, offset, packet)
        : addHop(tree, f.empty_rt, f.empty_rt_host, tvb, offset, packet);
      if (offset === next) item.appendText(" <- (next)");
    }
  }
}

function addTimestamps(cursor: Cursor): void {
  cursor.add(f.opt_ptr);
  const hasAddresses = (cursor.tvb.uint8(3) & 1) !== 0;
  cursor.addFlags([f.opt_overflow, f.opt_flag], 1);
  while (cursor.remaining >= (hasAddresses ? 8 : 4)) {
    if (hasAddresses) {
      const isEmpty = cursor.tvb.uint32(cursor.offset) === 0;
      const item = cursor.add(f.opt_time_stamp_addr);
      if (isEmpty) item.setValueText("-");
    }
    cursor.add(f.opt_time_stamp);
  }
}

/** RFC 791's form has 11 bytes, and RFC 1108's any other number. */
function addSecurity(cursor: Cursor): void {
  if (cursor.remaining === 9 && nameOfValue(f.opt_sec_rfc791_sec, cursor.tvb.uint16(2))) {
    cursor.addEach(f.opt_sec_rfc791_sec, f.opt_sec_rfc791_comp).add(f.opt_sec_rfc791_hr, 2);
    cursor.add(f.opt_sec_rfc791_tcc, 3);
    return;
  }
  const authorities = [
    f.opt_sec_prot_auth_genser,
    f.opt_sec_prot_auth_siop_esi,
    f.opt_sec_prot_auth_sci,
    f.opt_sec_prot_auth_nsa,
    f.opt_sec_prot_auth_doe,
  ];
  cursor.add(f.opt_sec_cl);
  if (cursor.remaining > 0)
    cursor.addBitmask(f.opt_sec_prot_auth_flags, [
      ...authorities,
      f.opt_sec_prot_auth_unassigned,
      f.opt_sec_prot_auth_fti,
    ]);
}

/** RFC 4782. */
function addQuickStart(cursor: Cursor, _: Packet, header: Tvb): void {
  const { tree, tvb } = cursor;
  const [word, ttl] = tvb.bytes(2, 2);
  const difference = (header.uint8(8) - ttl) & 0xff;
  tree.appendText(
    `: ${nameOfValue(f.opt_qs_func, word >> 4) ?? "Unknown"} (${word >> 4}), ${QUICK_START_RATES[word & 15]}`,
  );
  cursor.addFlags([f.opt_qs_func, f.opt_qs_rate], 1).add(word >> 4 === 0 ? f.opt_qs_ttl : f.opt_qs_unused);
  if (word >> 4 === 0)
    tree
      .appendText(`, QS TTL ${ttl}, QS TTL diff ${difference}`)
      .addValue(f.opt_qs_ttl_diff, tvb, 3, 1, difference)
      .markGenerated();
  cursor.addFlags([f.opt_qs_nonce, f.opt_qs_reserved], 4);
}

/** The Commercial IP Security Option, FIPS 188. */
function addCipso(cursor: Cursor): void {
  const { tvb } = cursor;
  cursor.add(f.cipso_doi);
  while (cursor.remaining > 0) {
    const start = cursor.offset;
    const type = cursor.read(f.cipso_tag_type);
    if (type === 0) continue;
    const end = start + tvb.uint8(start + 1);
    if (end < start + 4 || end > tvb.reportedLength) return;
    if (type === 1 || type === 2 || type === 5) {
      cursor.skip(2).add(f.cipso_sensitivity_level);
      const list = tvb.subset(cursor.offset, end - cursor.offset);
      if (list.reportedLength > 0 && cursor.tree.wants(f.cipso_categories))
        cursor.addValue(f.cipso_categories, list.reportedLength, categories(type, list).join());
      cursor.offset = end;
    } else cursor.skip(1).add(f.cipso_tag_data, end - start - 2);
  }
}

function categories(type: number, tvb: Tvb): (number | string)[] {
  const indexes = (count: number) => Array.from({ length: count }, (_, i) => i);
  if (type === 1) return indexes(8 * tvb.reportedLength).filter((bit) => tvb.bits(bit, 1) === 1);
  const words = indexes(tvb.reportedLength >> 1).map((i) => tvb.uint16(2 * i));
  if (type === 2) return words;
  return indexes((words.length + 1) >> 1).map((i) =>
    words[2 * i] === (words[2 * i + 1] ?? 0) ? words[2 * i] : `${words[2 * i]}-${words[2 * i + 1] ?? 0}`,
  );
}
