import type { Packet } from "@thresher/epan";
import { Address, nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  expert,
  flag,
  type Item,
  ipv6,
  none,
  States,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { QUICK_START_RATES } from "./names.ts";

const PAD1 = 0;

export const ipv6OptionFields = defineFields("ipv6", {
  opt: none("IPv6 Option"),
  opt_type: uint8("Type", {
    name: "opt.type",
    base: "hex",
    names: {
      0: "Pad1",
      1: "PadN",
      4: "Tunnel Encapsulation Limit",
      5: "Router Alert",
      7: "CALIPSO",
      8: "SMF_DPD",
      15: "Performance and Diagnostic Metrics",
      30: "Experimental (0x1E)",
      38: "Quick-Start",
      48: "Path MTU Option",
      49: "IOAM Option",
      62: "Experimental (0x3E)",
      65: "Tunnel Payload Forwarding (TPF) Information",
      94: "Experimental (0x5E)",
      99: "RPL Option",
      109: "MPL Option",
      126: "Experimental (0x7E)",
      138: "Endpoint Identification",
      139: "ILNP Nonce",
      140: "Line-Identification Option",
      158: "Experimental (0x9E)",
      190: "Experimental (0xBE)",
      194: "Jumbo Payload",
      201: "Home Address",
      222: "Experimental (0xDE)",
      238: "IP_DFF",
      254: "Experimental (0xFE)",
    },
  }),
  opt_type_action: uint8("Action", {
    name: "opt.type.action",
    mask: 0xc0,
    names: {
      0: "Skip and continue",
      1: "Discard",
      2: "Discard and send ICMP Parameter Problem",
      3: "Discard and send ICMP if not multicast",
    },
  }),
  opt_type_change: flag("May Change", 0x20, { name: "opt.type.change", states: States.yes }),
  opt_type_rest: uint8("Low-Order Bits", { name: "opt.type.rest", base: "hex", mask: 0x1f }),
  opt_length: uint8("Length", { name: "opt.length" }),
  opt_pad1: none("Pad1", { name: "opt.pad1" }),
  opt_padn: bytes("PadN", { name: "opt.padn", allowEmpty: true }),
  opt_tel: uint8("Tunnel Encapsulation Limit", { name: "opt.tel" }),
  opt_router_alert: uint16("Router Alert", {
    name: "opt.router_alert",
    names: { 0: "MLD", 1: "RSVP", 2: "Active Network" },
  }),
  opt_jumbo: uint32("Payload Length", { name: "opt.jumbo" }),
  opt_mipv6_home_address: ipv6("MIPv6 Home Address", { name: "opt.mipv6.home_address" }),
  opt_experimental: bytes("Experimental Option", { name: "opt.experimental" }),
  opt_unknown: bytes("Unknown Option Payload", { name: "opt.unknown" }),
  opt_unknown_data: bytes("Unknown Data"),
  opt_unknown_data_expert: expert("note", "undecoded", "Unknown Data (not interpreted)", "opt.unknown_data.expert"),
  opt_invalid_len: expert("error", "malformed", "Invalid IPv6 option length", "opt.invalid_len"),
  opt_header_mismatch: expert("warning", "protocol", "Wrong options extension header for type", "opt.header_mismatch"),
  opt_jumbo_prohibited: expert(
    "warning",
    "protocol",
    "When IPv6 payload length does not equal 0 a Jumbo Payload option must not be present",
    "opt.jumbo.prohibited",
  ),
  opt_calipso_doi: uint32("CALIPSO Domain of Interpretation", { name: "opt.calipso.doi" }),
  opt_calipso_cmpt_length: uint8("Compartment Length", { name: "opt.calipso.cmpt.length" }),
  opt_calipso_sens_level: uint8("Sensitivity Level", { name: "opt.calipso.sens_level" }),
  opt_calipso_checksum: uint16("Checksum", { name: "opt.calipso.checksum", base: "hex" }),
  opt_calipso_cmpt_bitmap: bytes("Compartment Bitmap", { name: "opt.calipso.cmpt_bitmap" }),
  opt_qs_func: uint8("Function", { name: "opt.qs_func", mask: 0xf0, names: { 0: "Rate request", 8: "Rate report" } }),
  opt_qs_rate: uint8("Rate", { name: "opt.qs_rate", mask: 0xf, names: QUICK_START_RATES }),
  opt_qs_ttl: uint8("QS TTL", { name: "opt.qs_ttl" }),
  opt_qs_ttl_diff: uint8("TTL Diff", { name: "opt.qs_ttl_diff" }),
  opt_qs_unused: uint8("Not Used", { name: "opt.qs_unused" }),
  opt_qs_nonce: uint32("QS Nonce", { name: "opt.qs_nonce", base: "hex", mask: 0xfffffffc }),
  opt_qs_reserved: uint32("Reserved", { name: "opt.qs_reserved", base: "hex", mask: 0x3 }),
  opt_rpl_flag: uint8("Flag", { name: "opt.rpl.flag", base: "hex" }),
  opt_rpl_flag_o: flag("Down", 0x80, { name: "opt.rpl.flag.o" }),
  opt_rpl_flag_r: flag("Rank Error", 0x40, { name: "opt.rpl.flag.r" }),
  opt_rpl_flag_f: flag("Forwarding Error", 0x20, { name: "opt.rpl.flag.f" }),
  opt_rpl_flag_rsv: uint8("Reserved", { name: "opt.rpl.flag.rsv", base: "hex", mask: 0x1f }),
  opt_rpl_instance_id: uint8("RPLInstanceID", { name: "opt.rpl.instance_id", base: "hex" }),
  opt_rpl_sender_rank: uint16("Sender Rank", { name: "opt.rpl.sender_rank", base: "hex" }),
  opt_mpl_flag: uint8("Flag", { name: "opt.mpl.flag", base: "hex" }),
  opt_mpl_flag_s: uint8("Seed ID Length", {
    name: "opt.mpl.flag.s",
    mask: 0xc0,
    names: { 0: "0", 1: "16-bit unsigned integer", 2: "64-bit unsigned integer", 3: "128-bit unsigned integer" },
  }),
  opt_mpl_flag_m: flag("Largest Sequence", 0x20, { name: "opt.mpl.flag.m" }),
  opt_mpl_flag_v: flag("Version", 0x10, { name: "opt.mpl.flag.v" }),
  opt_mpl_flag_rsv: uint8("Reserved", { name: "opt.mpl.flag.rsv", base: "hex", mask: 0xf }),
  opt_mpl_sequence: uint8("Sequence", { name: "opt.mpl.sequence", base: "hex" }),
  opt_mpl_seed_id: bytes("Seed ID", { name: "opt.mpl.seed_id" }),
  opt_pdm_scale_dtlr: uint8("Scale DTLR", { name: "opt.pdm.scale_dtlr" }),
  opt_pdm_scale_dtls: uint8("Scale DTLS", { name: "opt.pdm.scale_dtls" }),
  opt_pdm_psn_this_pkt: uint16("PSN This Packet", { name: "opt.pdm.psn_this_pkt" }),
  opt_pdm_psn_last_recv: uint16("PSN Last Received", { name: "opt.pdm.psn_last_recv" }),
  opt_pdm_delta_last_recv: uint16("Delta Time Last Received", { name: "opt.pdm.delta_last_recv" }),
  opt_pdm_delta_last_sent: uint16("Delta Time Last Sent", { name: "opt.pdm.delta_last_sent" }),
});
const f = ipv6OptionFields;

type Home = "hop-by-hop" | "destination";

interface Option {
  /** The only header that it may stand in. */
  readonly home?: Home;
  /** Its name in the complaint about its length, and that length. */
  readonly fixed?: readonly [name: string, length: number];
  dissect(cursor: Cursor, packet: Packet, header: Tvb): void;
}

const EXPERIMENTAL: Option = { dissect: (cursor) => cursor.add(f.opt_experimental) };
const RPL: Option = {
  home: "hop-by-hop",
  dissect(cursor) {
    cursor.addBitmask(f.opt_rpl_flag, [f.opt_rpl_flag_o, f.opt_rpl_flag_r, f.opt_rpl_flag_f, f.opt_rpl_flag_rsv]);
    cursor.addEach(f.opt_rpl_instance_id, f.opt_rpl_sender_rank);
  },
};

const OPTIONS: Readonly<Record<number, Option>> = {
  1: { dissect: (cursor) => cursor.add(f.opt_padn) },
  4: { home: "destination", fixed: ["Tunnel Encapsulation", 1], dissect: (cursor) => cursor.add(f.opt_tel) },
  5: { home: "hop-by-hop", fixed: ["Router alert", 2], dissect: (cursor) => cursor.add(f.opt_router_alert) },
  7: {
    home: "hop-by-hop",
    dissect: (cursor) =>
      cursor.addEach(
        f.opt_calipso_doi,
        f.opt_calipso_cmpt_length,
        f.opt_calipso_sens_level,
        f.opt_calipso_checksum,
        f.opt_calipso_cmpt_bitmap,
      ),
  },
  15: {
    home: "destination",
    fixed: ["PDM", 10],
    dissect: (cursor) =>
      cursor.addEach(
        f.opt_pdm_scale_dtlr,
        f.opt_pdm_scale_dtls,
        f.opt_pdm_psn_this_pkt,
        f.opt_pdm_psn_last_recv,
        f.opt_pdm_delta_last_recv,
        f.opt_pdm_delta_last_sent,
      ),
  },
  35: RPL,
  38: {
    home: "hop-by-hop",
    dissect(cursor, _, header) {
      const { tree, tvb } = cursor;
      const [word, ttl] = tvb.bytes(2, 2);
      const difference = (header.uint8(7) - ttl) & 0xff;
      tree.appendText(`, ${QUICK_START_RATES[word & 15]}`);
      cursor.addFlags([f.opt_qs_func, f.opt_qs_rate], 1).add(word >> 4 === 0 ? f.opt_qs_ttl : f.opt_qs_unused);
      if (word >> 4 === 0)
        tree
          .appendText(`, QS TTL ${ttl}, QS TTL diff ${difference}`)
          .addValue(f.opt_qs_ttl_diff, tvb, 3, 1, difference)
          .markGenerated();
      cursor.addFlags([f.opt_qs_nonce, f.opt_qs_reserved], 4);
    },
  },
  99: RPL,
  109: {
    home: "hop-by-hop",
    dissect(cursor) {
      cursor.addBitmask(f.opt_mpl_flag, [f.opt_mpl_flag_s, f.opt_mpl_flag_m, f.opt_mpl_flag_v, f.opt_mpl_flag_rsv]);
      cursor.add(f.opt_mpl_sequence);
      if (cursor.remaining > 0) cursor.add(f.opt_mpl_seed_id);
    },
  },
  194: {
    home: "hop-by-hop",
    fixed: ["Jumbo Payload", 4],
    dissect(cursor, _, header) {
      cursor.add(f.opt_jumbo);
      if (header.uint16(4) !== 0) cursor.tree.addExpert(f.opt_jumbo_prohibited);
    },
  },
  201: {
    home: "destination",
    fixed: ["Home Address", 16],
    dissect(cursor, packet) {
      packet.source = packet.networkSource = new Address("ipv6", cursor.read(f.opt_mipv6_home_address));
    },
  },
};

/** The options of a hop-by-hop or destination header, RFC 8200 section 4.2. */
export function addIpv6Options(tree: Item, tvb: Tvb, packet: Packet, header: Tvb, home: Home): void {
  for (let at = 2; at < tvb.reportedLength; ) {
    const type = tvb.uint8(at);
    const length = type === PAD1 ? 0 : tvb.uint8(at + 1);
    const name = nameOfValue(f.opt_type, type) ?? `Unknown IPv6 Option (${type})`;
    const item = tree.add(f.opt, tvb, at, 2 + length).setText(name);
    if (type === PAD1) {
      item.add(f.opt_pad1, tvb, at++, 1);
      continue;
    }
    const option: Option | undefined = OPTIONS[type] ?? ((type & 0x1f) === 0x1e ? EXPERIMENTAL : undefined);
    const typeItem = item.add(f.opt_type, tvb, at);
    if (option?.home && option.home !== home)
      typeItem.addExpert(f.opt_header_mismatch, `${name} must use a ${option.home} options header`);
    typeItem.addFlags([f.opt_type_action, f.opt_type_change, f.opt_type_rest], tvb, at, 1);
    const lengthItem = item.add(f.opt_length, tvb, at + 1);
    if (option?.fixed && option.fixed[1] !== length)
      lengthItem.addExpert(f.opt_invalid_len, `${option.fixed[0]}: Invalid Length (${length} bytes)`);
    const cursor = item.cursor(tvb.subset(at, 2 + length), 2);
    if (option) option.dissect(cursor, packet, header);
    else cursor.add(f.opt_unknown).addExpert(f.opt_unknown_data_expert);
    if (cursor.remaining > 0) cursor.add(f.opt_unknown_data).addExpert(f.opt_unknown_data_expert);
    at += 2 + length;
  }
}
