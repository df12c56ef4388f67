// The Link Control Protocol: RFC 1661, with the options of RFC 1570, 1663, 1990, 2153, 2484 and 2686.
import type { Packet, Protocol } from "@thresher/epan";
import { hex, nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  ether,
  type Field,
  flag,
  ipv4,
  string,
  uint8,
  uint16,
  uint24,
  uint32,
} from "@thresher/proto-tree";
import { addLayout, bitmask, headline, type Layouts, remainder, untilEnd } from "../toolkit/layout.ts";
import { defineControlProtocol, OptionSet } from "./control.ts";
import { PPP_PROTOCOL_NAMES } from "./names.ts";

const CHAP = 0xc223;
const CONTROL_CHARACTERS =
  "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US".split(
    " ",
  );
const FLOW_CONTROL: Readonly<Record<string, string>> = { DC1: "DC1 (XON)", DC3: "DC3 (XOFF)" };

const fields = defineFields("lcp", {
  magic_number: uint32("Magic Number", { base: "hex" }),
  data: bytes("Data"),
  message: string("Message"),
  secs_remaining: uint32("Seconds Remaining", { unit: " seconds" }),
  rej_proto: uint16("Rejected Protocol", { base: "hex", names: PPP_PROTOCOL_NAMES }),
});

const o = defineFields("lcp.opt", {
  oui: uint24("OUI", { base: "oui" }),
  kind: uint8("Kind", { base: "dec-hex" }),
  data: bytes("Data"),
  mru: uint16("Maximum Receive Unit"),
  asyncmap: uint32("Async Control Character Map", { base: "hex" }),
  auth_protocol: uint16("Authentication Protocol", { base: "hex", names: PPP_PROTOCOL_NAMES }),
  algorithm: uint8("Algorithm", {
    ranges: [
      [0, 4, "Reserved"],
      [5, 5, "CHAP with MD5"],
      [6, 6, "CHAP with SHA-1"],
      [128, 128, "MS-CHAP"],
      [129, 129, "MS-CHAP-2"],
    ],
  }),
  quality_protocol: uint16("Quality Protocol", { base: "hex", names: PPP_PROTOCOL_NAMES }),
  reporting_period: uint32("Reporting Period", { unit: " microseconds" }),
  magic_number: uint32("Magic Number", { base: "hex" }),
  fcs_alternatives: uint8("FCS Alternatives", { base: "hex" }),
  maximum: uint8("Maximum", { unit: [" octet", " octets"] }),
  window: uint8("Window", { unit: [" frame", " frames"] }),
  hdlc_address: bytes("Address"),
  operation: uint8("Operation", {
    names: {
      0: "Location is determined by user authentication",
      1: "Message is dialing string",
      2: "Message is location identifier",
      3: "Message is E.164",
      4: "Message is distinguished name",
      5: "unassigned",
      6: "Location is determined during CBCP negotiation",
    },
  }),
  message: bytes("Message"),
  mrru: uint16("MRRU"),
  ep_disc_class: uint8("Class", {
    names: {
      0: "Null",
      1: "Locally assigned address",
      2: "Internet Protocol (IP) address",
      3: "IEEE 802.1 globally assigned MAC address",
      4: "PPP magic-number block",
      5: "Public switched network directory number",
    },
  }),
  ip_address: ipv4("IP Address"),
  macAddress: ether("IEEE 802.1 Address", { name: "802_1_address" }),
  magic_block: bytes("PPP Magic-Number Block"),
  psndn: bytes("Public Switched Network Directory Number"),
  link_discrim: uint16("Link Discriminator", { base: "dec-hex" }),
  code: uint8("Code", {
    names: {
      2: "Long sequence number fragment format with classes",
      6: "Short sequence number fragment format with classes",
    },
  }),
  max_susp_classes: uint8("Max suspendable classes"),
  MIBenum: uint32("MIBenum", { names: { 3: "US-ASCII", 4: "ISO-8859-1", 106: "UTF-8" } }),
  language_tag: string("Language-Tag"),
});

const checkSequences = defineFields("lcp.opt.fcs_alternatives", {
  ccitt32: flag("CCITT 32-bit", 0x4),
  ccitt16: flag("CCITT 16-bit", 0x2),
  null: flag("NULL FCS", 0x1),
});

const escapedCharacters = defineFields(
  "lcp.opt.asyncmap",
  Object.fromEntries(
    CONTROL_CHARACTERS.map((name, bit) => [
      name.toLowerCase(),
      flag(FLOW_CONTROL[name] ?? name, 2 ** bit, { bits: 32 }),
    ]).reverse(),
  ),
);
const escapeFlags: readonly Field[] = Object.values(escapedCharacters);

/** As `headline`, with the value's name alone. */
function readNamed(cursor: Cursor, field: Field<"uint8">, lead = ""): number {
  const value = cursor.read(field);
  cursor.tree.appendText(() => `: ${lead}${nameOfValue(field, value) ?? "Unknown"}`);
  return value;
}

function addCharacterMap(cursor: Cursor): void {
  const map = cursor.tvb.uint32(cursor.offset);
  const item = cursor.addBitmask(o.asyncmap, escapeFlags);
  if (!item.visible) return;
  const whole = map === 0 ? " (None)" : map === 0xffffffff ? " (All)" : "";
  const listed = escapeFlags.filter(({ shift }) => (map >>> shift) & 1).map(({ title }) => title);
  item.appendText(whole);
  cursor.tree.appendText(`: ${hex(map, 8)}${whole || `${listed.join(", ")})`}`);
}

const DISCRIMINATORS: Layouts = {
  2: o.ip_address,
  3: o.macAddress,
  4: ({ tree, tvb, offset }) =>
    untilEnd(o.magic_number)(tree.add(o.magic_block, tvb, offset).cursor(tvb, offset), undefined),
  5: o.psndn,
};

function addDiscriminator(cursor: Cursor): void {
  const kind = readNamed(cursor, o.ep_disc_class, "Class: ");
  if (cursor.remaining > 0) addLayout(cursor, DISCRIMINATORS[kind] ?? o.data, undefined);
}

function addAlgorithm(cursor: Cursor): void {
  if (cursor.remaining > 0) cursor.add(cursor.tvb.uint16(2) === CHAP ? o.algorithm : o.data);
}

const options = new OptionSet("lcp.opt", {
  0: { name: "vendor", title: "Vendor Specific", length: 6, varies: true, layout: [o.oui, o.kind, remainder(o.data)] },
  1: { name: "mtu_bytes", title: "Maximum Receive Unit", length: 4, layout: headline(o.mru) },
  2: { name: "asyncmap_bytes", title: "Async Control Character Map", length: 6, layout: addCharacterMap },
  3: {
    name: "auth_protocol_bytes",
    title: "Authentication Protocol",
    length: 4,
    varies: true,
    layout: [headline(o.auth_protocol), addAlgorithm],
  },
  4: {
    name: "quality_protocol_bytes",
    title: "Quality Protocol",
    length: 4,
    varies: true,
    layout: [headline(o.quality_protocol), remainder(o.data)],
  },
  5: { name: "magic_number_bytes", title: "Magic Number", length: 6, layout: headline(o.magic_number) },
  6: { name: "linkqualmon", title: "Link Quality Monitoring", length: 6, layout: headline(o.reporting_period) },
  7: { name: "field_compress", title: "Protocol Field Compression", length: 2 },
  8: { name: "addr_field_compress", title: "Address and Control Field Compression", length: 2 },
  9: {
    name: "fcs_alternatives_bytes",
    title: "FCS Alternatives",
    length: 3,
    layout: [
      (cursor) => cursor.tree.appendText(() => `: ${hex(cursor.tvb.uint8(2), 2)}`),
      bitmask(o.fcs_alternatives, checkSequences),
    ],
  },
  10: { name: "self_desc_pad", title: "Self Describing Pad", length: 3, layout: headline(o.maximum) },
  11: {
    name: "numbered_mode",
    title: "Numbered Mode",
    length: 4,
    varies: true,
    layout: [headline(o.window), o.hdlc_address],
  },
  13: {
    name: "callback",
    title: "Callback",
    length: 3,
    varies: true,
    layout: [(cursor) => readNamed(cursor, o.operation), remainder(o.message)],
  },
  15: { name: "compound_frames", title: "Compound Frames (Deprecated)", length: 2 },
  17: { name: "multilink_mrru", title: "Multilink MRRU", length: 4, layout: headline(o.mrru) },
  18: { name: "multilink_ssnh", title: "Multilink Short Sequence Number Header", length: 2 },
  19: {
    name: "multilink_ep_disc",
    title: "Multilink Endpoint Discriminator",
    length: 3,
    varies: true,
    layout: addDiscriminator,
  },
  23: { name: "link_discrim_bytes", title: "Link Discriminator for BACP", length: 4, layout: headline(o.link_discrim) },
  27: { name: "multilink_hdr_fmt", title: "Multilink header format", length: 4, layout: [o.code, o.max_susp_classes] },
  28: {
    name: "internationalization",
    title: "Internationalization",
    length: 7,
    varies: true,
    layout: [o.MIBenum, o.language_tag],
  },
});

function addRejected(cursor: Cursor, packet: Packet): void {
  const rejected = packet.lookup("ppp.protocol", cursor.read(fields.rej_proto));
  if (cursor.remaining > 0) packet.callQuoted(rejected?.name ?? "data", cursor.tvb.from(cursor.offset), cursor.tree);
}

const echo = [fields.magic_number, remainder(fields.data)];

export const lcp: Protocol = defineControlProtocol({
  name: "lcp",
  title: "PPP Link Control Protocol",
  number: 0xc021,
  fields: [fields, o, checkSequences, escapedCharacters],
  options,
  codeNames: {
    8: "Protocol Reject",
    9: "Echo Request",
    10: "Echo Reply",
    11: "Discard Request",
    12: "Identification",
    13: "Time Remaining",
  },
  bodies: {
    8: addRejected,
    9: echo,
    10: echo,
    11: echo,
    12: [fields.magic_number, remainder(fields.message)],
    13: [fields.magic_number, fields.secs_remaining, remainder(fields.message)],
  },
});
