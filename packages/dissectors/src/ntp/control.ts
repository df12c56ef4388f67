import type { Packet } from "@thresher/epan";
import { escapeText, formatIPv4 } from "@thresher/ftypes";
import {
  type Cursor,
  defineFields,
  flag,
  ipv4,
  ipv6,
  none,
  States,
  stringz,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import { REQUEST_CODE_NAMES } from "./names.ts";
import { linkMessage } from "./transactions.ts";

const HEADER_BYTES = 12;
const READ_STATUS = 1;

export const controlFields = defineFields("ntp", {
  ctrl_flags2: uint8("Flags 2", { name: "ctrl.flags2", base: "hex" }),
  ctrl_flags2_r: uint8("Response bit", { name: "ctrl.flags2.r", mask: 0x80, names: { 0: "Request", 1: "Response" } }),
  ctrl_flags2_error: uint8("Error bit", { name: "ctrl.flags2.error", mask: 0x40 }),
  ctrl_flags2_more: uint8("More bit", { name: "ctrl.flags2.more", mask: 0x20 }),
  ctrl_flags2_opcode: uint8("Opcode", {
    name: "ctrl.flags2.opcode",
    mask: 0x1f,
    names: {
      0: "reserved",
      1: "read status",
      2: "read variables",
      3: "write variables",
      4: "read clock variables",
      5: "write clock variables",
      6: "set trap address/port",
      7: "asynchronous message",
      8: "runtime configuration",
      9: "save config to file",
      10: "retrieve MRU (mrulist)",
      11: "retrieve ordered list",
      12: "request a client nonce",
      31: "unset trap address/port",
    },
  }),
  ctrl_sequence: uint16("Sequence", { name: "ctrl.sequence" }),
  ctrl_status: uint16("Status", { name: "ctrl.status", base: "hex" }),
  ctrl_err_status: uint16("Error Status Word", {
    name: "ctrl.err_status",
    mask: 0xff00,
    names: {
      0: "unspecified",
      1: "authentication failure",
      2: "invalid message length or format",
      3: "invalid opcode",
      4: "unknown association identifier",
      5: "unknown variable name",
      6: "invalid variable value",
      7: "administratively prohibited",
    },
  }),
  ctrl_associd: uint16("AssociationID", { name: "ctrl.associd" }),
  ctrl_offset: uint16("Offset", { name: "ctrl.offset" }),
  ctrl_count: uint16("Count", { name: "ctrl.count" }),
  ctrl_data: none("Data", { name: "ctrl.data" }),
  ctrl_item: none("Item", { name: "ctrl.item" }),
  ctrl_sys_status_li: uint16("Leap Indicator", {
    name: "ctrl.sys_status.li",
    mask: 0xc000,
    names: {
      0: "no warning",
      1: "last minute of the day has 61 seconds",
      2: "last minute of the day has 59 seconds",
      3: "unknown (clock unsynchronized)",
    },
  }),
  ctrl_sys_status_clksrc: uint16("Clock Source", {
    name: "ctrl.sys_status.clksrc",
    mask: 0x3f00,
    names: {
      0: "unspecified or unknown",
      1: "Calibrated atomic clock (e.g. HP 5061)",
      2: "VLF (band 4) or LF (band 5) radio (e.g. OMEGA, WWVB)",
      3: "HF (band 7) radio (e.g. CHU, MSF, WWV/H)",
      4: "UHF (band 9) satellite (e.g. GOES, GPS)",
      5: "local net (e.g. DCN, TSP, DTS)",
      6: "UDP/NTP",
      7: "UDP/TIME",
      8: "eyeball-and-wristwatch",
      9: "telephone modem (e.g. NIST)",
    },
  }),
  ctrl_sys_status_count: uint16("System Event Counter", { name: "ctrl.sys_status.count", mask: 0xf0 }),
  ctrl_sys_status_code: uint16("System Event Code", {
    name: "ctrl.sys_status.code",
    mask: 0xf,
    names: {
      0: "unspecified",
      1: "frequency correction (drift) file not available",
      2: "frequency correction started (frequency stepped)",
      3: "spike detected and ignored, starting stepout timer",
      4: "frequency training started",
      5: "clock synchronized",
      6: "system restart",
      7: "panic stop (required step greater than panic threshold)",
      8: "no system peer",
      9: "leap second insertion/deletion armed",
      10: "leap second disarmed",
      11: "leap second inserted or deleted",
      12: "clock stepped (stepout timer expired)",
      13: "kernel loop discipline status changed",
      14: "leapseconds table loaded from file",
      15: "leapseconds table outdated, updated file needed",
    },
  }),
  ctrl_peer_status_config: flag("Peer Status", 0x8000, {
    name: "ctrl.peer_status.config",
    states: ["configured (peer.config)", "not configured (peer.config)"],
  }),
  ctrl_peer_status_authenable: flag("Peer Status", 0x4000, {
    name: "ctrl.peer_status.authenable",
    states: ["authentication enabled (peer.authenable)", "authentication disabled (peer.authenable)"],
  }),
  ctrl_peer_status_authentic: flag("Peer Status", 0x2000, {
    name: "ctrl.peer_status.authentic",
    states: ["authentication okay (peer.authentic)", "authentication not okay (peer.authentic)"],
  }),
  ctrl_peer_status_reach: flag("Peer Status", 0x1000, {
    name: "ctrl.peer_status.reach",
    states: ["reachability okay (peer.reach != 0)", "reachability not okay (peer.reach != 0)"],
  }),
  ctrl_peer_status_bcast: flag("Peer Status broadcast association", 0x800, {
    name: "ctrl.peer_status.bcast",
    states: States.set,
  }),
  ctrl_peer_status_selection: uint16("Peer Selection", {
    name: "ctrl.peer_status.selection",
    mask: 0x700,
    names: {
      0: "rejected",
      1: "passed sanity checks (tests 1 through 8 in Section 3.4.3)",
      2: "passed correctness checks (intersection algorithm in Section 4.2.1)",
      3: "passed candidate checks (if limit check implemented)",
      4: "passed outlier checks (clustering algorithm in Section 4.2.2)",
      5: "current synchronization source; max distance exceeded (if limit check implemented)",
      6: "current synchronization source; max distance okay",
      7: "reserved",
    },
  }),
  ctrl_peer_status_count: uint16("Peer Event Counter", { name: "ctrl.peer_status.count", mask: 0xf0 }),
  ctrl_peer_status_code: uint16("Peer Event Code", {
    name: "ctrl.peer_status.code",
    mask: 0xf,
    names: {
      0: "unspecified",
      1: "association mobilized",
      2: "association demobilized",
      3: "peer unreachable (peer.reach was nonzero now zero)",
      4: "peer reachable (peer.reach was zero now nonzero)",
      5: "association restarted or timed out",
      6: "no server found (ntpdate mode)",
      7: "rate exceeded (kiss code RATE)",
      8: "access denied (kiss code DENY)",
      9: "leap armed from server LI code",
      10: "become system peer",
      11: "reference clock event (see clock status word)",
      12: "authentication failure",
      13: "popcorn spike suppressor",
      14: "entering interleave mode",
      15: "interleave error (recovered)",
      16: "leapsecond values update from server",
    },
  }),
  priv_flags_r: uint8("Response bit", { name: "priv.flags.r", mask: 0x80, names: { 0: "Request", 1: "Response" } }),
  priv_flags_more: uint8("More bit", { name: "priv.flags.more", mask: 0x40 }),
  priv_auth_seq: uint8("Auth, sequence", { name: "priv.auth_seq" }),
  priv_auth: uint8("Auth bit", { name: "priv.auth", mask: 0x80 }),
  priv_seq: uint8("Sequence number", { name: "priv.seq", mask: 0x7f }),
  priv_impl: uint8("Implementation", {
    name: "priv.impl",
    names: { 0: "UNIV", 2: "XNTPD_OLD (pre-IPv6)", 3: "XNTPD" },
  }),
  priv_reqcode: uint8("Request code", { name: "priv.reqcode", names: REQUEST_CODE_NAMES }),
  priv_err: uint8("Err", {
    name: "priv.err",
    base: "hex",
    names: {
      0: "No error",
      1: "incompatible implementation number",
      2: "unimplemented request code",
      3: "format error",
      4: "no data available",
      5: "unknown",
      6: "unknown",
      7: "authentication failure",
    },
  }),
  priv_numitems: uint16("Number of data items", { name: "priv.numitems" }),
  priv_reserved: uint8("Reserved", { name: "priv.reserved", base: "hex" }),
  priv_itemsize: uint16("Size of data item", { name: "priv.itemsize" }),
  priv_mode7_item: stringz("Mode7 item", { name: "priv.mode7.item" }),
  priv_monlist_avgint: uint32("avgint", { name: "priv.monlist.avgint" }),
  priv_monlist_lsint: uint32("lsint", { name: "priv.monlist.lsint" }),
  priv_monlist_restr: uint32("restr", { name: "priv.monlist.restr", base: "hex" }),
  priv_monlist_count: uint32("count", { name: "priv.monlist.count" }),
  priv_monlist_remote_address: ipv4("remote address", { name: "priv.monlist.remote_address" }),
  priv_monlist_local_address: ipv4("local address", { name: "priv.monlist.local_address" }),
  priv_monlist_flags: uint32("flags", { name: "priv.monlist.flags", base: "hex" }),
  priv_monlist_port: uint16("port", { name: "priv.monlist.port" }),
  priv_monlist_mode: uint8("mode", { name: "priv.monlist.mode" }),
  priv_monlist_version: uint8("version", { name: "priv.monlist.version" }),
  priv_monlist_ipv6: uint32("ipv6", { name: "priv.monlist.ipv6", base: "hex" }),
  priv_monlist_unused: uint32("unused", { name: "priv.monlist.unused", base: "hex" }),
  priv_monlist_addr6: ipv6("ipv6 remote addr", { name: "priv.monlist.addr6" }),
  priv_monlist_daddr6: ipv6("ipv6 local addr", { name: "priv.monlist.daddr6" }),
});
const f = controlFields;

const SYSTEM_STATUS = [f.ctrl_sys_status_li, f.ctrl_sys_status_clksrc, f.ctrl_sys_status_count, f.ctrl_sys_status_code];
const PEER_STATUS = [
  ...[f.ctrl_peer_status_config, f.ctrl_peer_status_authenable, f.ctrl_peer_status_authentic, f.ctrl_peer_status_reach],
  ...[f.ctrl_peer_status_bcast, f.ctrl_peer_status_selection, f.ctrl_peer_status_count, f.ctrl_peer_status_code],
];

/** Mode 6, RFC 9327. The cursor stands after the first byte. */
export function addControlMessage(cursor: Cursor, packet: Packet): void {
  const { tree, tvb } = cursor;
  const flags = tvb.uint8(1);
  const isResponse = (flags & 0x80) !== 0;
  cursor.addBitmask(f.ctrl_flags2, [f.ctrl_flags2_r, f.ctrl_flags2_error, f.ctrl_flags2_more, f.ctrl_flags2_opcode]);
  const status = !isResponse
    ? []
    : flags & 0x40
      ? [f.ctrl_err_status]
      : tvb.uint16(6) === 0
        ? SYSTEM_STATUS
        : PEER_STATUS;
  linkMessage(cursor, packet, cursor.tvb.uint8(1) < 0x80, cursor.read(f.ctrl_sequence));
  cursor.addBitmask(f.ctrl_status, status);
  const count = cursor.addEach(f.ctrl_associd, f.ctrl_offset).read(f.ctrl_count);
  if (count === 0) return;
  const data = cursor.add(f.ctrl_data, count);
  if ((flags & 0x1f) === READ_STATUS && tvb.uint16(6) === 0) {
    for (let at = HEADER_BYTES; at + 4 <= HEADER_BYTES + count; at += 4) {
      data.add(f.ctrl_item, tvb, at, 4).add(f.ctrl_associd, tvb, at);
      tree.addBitmask(f.ctrl_status, tvb, at + 2, PEER_STATUS);
    }
    return;
  }
  for (const match of data.visible ? tvb.string(HEADER_BYTES, count).matchAll(/[^\s,](?:"[^"]*"|[^,\r\n])*/g) : []) {
    data.addText(tvb, HEADER_BYTES + match.index, match[0].length, escapeText(match[0]));
  }
}

const MONITOR_LIST = 42;
const MONITOR_ENTRY = [
  ...[
    f.priv_monlist_avgint,
    f.priv_monlist_lsint,
    f.priv_monlist_restr,
    f.priv_monlist_count,
    f.priv_monlist_remote_address,
  ],
  ...[
    f.priv_monlist_local_address,
    f.priv_monlist_flags,
    f.priv_monlist_port,
    f.priv_monlist_mode,
    f.priv_monlist_version,
  ],
  ...[f.priv_monlist_ipv6, f.priv_monlist_unused, f.priv_monlist_addr6, f.priv_monlist_daddr6],
];

/** Mode 7, ntpd's own. The cursor stands after the first byte. */
export function addPrivateMessage(cursor: Cursor, packet: Packet): void {
  const { tree, tvb } = cursor;
  const isResponse = (tvb.uint8(0) & 0x80) !== 0;
  linkMessage(cursor, packet, cursor.tvb.uint8(0) < 0x80, cursor.tvb.uint8(1) & 0x7f);
  cursor.addBitmask(f.priv_auth_seq, [f.priv_auth, f.priv_seq]);
  const code = cursor.addEach(f.priv_impl).read(f.priv_reqcode);
  packet.info.append(`, ${isResponse ? "Response" : "Request"}, ${REQUEST_CODE_NAMES[code] ?? "Unknown"}`);
  for (const [offset, high, low] of [
    [4, f.priv_err, f.priv_numitems],
    [6, f.priv_reserved, f.priv_itemsize],
  ] as const) {
    tree.addBits(high, tvb, 8 * offset, 4);
    tree.addBits(low, tvb, 8 * offset + 4, 12);
  }
  const size = tvb.bits(52, 12);
  if (!isResponse || code !== MONITOR_LIST || size < 32) return;
  for (let index = 0; index < tvb.bits(36, 12); index++) {
    const entry = tvb.subset(8 + index * size, size);
    const item = tree.addValue(f.priv_mode7_item, entry, 0, size, "Monlist Item");
    const inner = item
      .setText(`Monlist item: address: ${formatIPv4(entry.uint32(16))}:${entry.uint16(28)}`)
      .cursor(entry);
    for (const field of MONITOR_ENTRY) if (inner.remaining > 0) inner.add(field);
  }
}
