import type { Packet } from "@thresher/epan";
import { hex, nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Column,
  type Cursor,
  defineFields,
  expert,
  type Field,
  type FieldGroup,
  type FieldSet,
  fieldGroup,
  flag,
  type Item,
  none,
  uint8,
  uint16,
  uint24,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { QUICK_START_RATES } from "../../ip/names.ts";
import { optionLengthFault } from "../../toolkit/options.ts";
import { decimal } from "../../toolkit/text.ts";
import { TcpFlag, type TcpSegment } from "./connection.ts";
import { isAfter } from "./in-flight.ts";
import { addMultipathOption, mptcp, multipathFields } from "./multipath.ts";
import { learnMultipath, MULTIPATH_KIND } from "./multipath-state.ts";
import { addNegativeAck, addSpaceCapabilities, spaceFields } from "./space-options.ts";

const FIRST_OPTION = 20;
const Kind = { end: 0, noOperation: 1, maxSegmentSize: 2, windowScale: 3, selectiveAck: 5 } as const;
const MAX_WINDOW_SHIFT = 14;
const FAST_OPEN_EXPERIMENT = 0xf989;

const f = defineFields("tcp", {
  options: bytes("TCP Options"),
  option_kind: uint8("Kind", {
    names: {
      0: "End of Option List",
      1: "No-Operation",
      2: "Maximum Segment Size",
      3: "Window Scale",
      4: "SACK Permitted",
      5: "SACK",
      6: "Echo",
      7: "Echo Reply",
      8: "Time Stamp Option",
      9: "Partial Order Connection Permitted",
      10: "Partial Order Service Profile",
      11: "CC",
      12: "CC.NEW",
      13: "CC.ECHO",
      14: "TCP Alternate Checksum Request",
      15: "TCP Alternate Checksum Data",
      16: "Skeeter",
      17: "Bubba",
      18: "Trailer Checksum Option",
      19: "MD5 Signature Option",
      20: "SCPS Capabilities",
      21: "Selective Negative Acknowledgements",
      22: "Record Boundaries",
      23: "Corruption experienced",
      24: "SNAP",
      25: "Unassigned",
      26: "TCP Compression Filter",
      27: "Quick-Start Response",
      28: "User Timeout Option",
      29: "The TCP Authentication Option",
      30: "Multipath TCP",
      34: "TCP Fast Open Cookie",
      76: "Riverbed Probe",
      78: "Riverbed Transparency",
      172: "Accurate ECN Order 0",
      174: "Accurate ECN Order 1",
      253: "RFC3692-style Experiment 1",
      254: "RFC3692-style Experiment 2",
    },
  }),
  option_len: uint8("Length"),
  option_len_invalid: expert("note", "sequence", "Invalid length for option", "option.len.invalid"),
  nop: expert("warning", "protocol", "4 NOP in a row - a router may have removed some options"),
  options_mss_val: uint16("MSS Value", { name: "options.mss_val" }),
  options_mss_absent: expert("note", "protocol", "The SYN packet does not contain a MSS option", "options.mss.absent"),
  options_mss_present: expert(
    "warning",
    "protocol",
    "The non-SYN packet does contain a MSS option",
    "options.mss.present",
  ),
  options_wscale_shift: uint8("Shift count", { name: "options.wscale.shift" }),
  options_wscale_multiplier: uint16("Multiplier", { name: "options.wscale.multiplier" }),
  options_wscale_shift_invalid: expert(
    "warning",
    "protocol",
    "Window scale shift exceeds 14",
    "options.wscale.shift.invalid",
  ),
  options_timestamp_tsval: uint32("Timestamp value", { name: "options.timestamp.tsval" }),
  options_timestamp_tsecr: uint32("Timestamp echo reply", { name: "options.timestamp.tsecr" }),
  options_sack_le: uint32("TCP SACK Left Edge", { name: "options.sack_le" }),
  options_sack_re: uint32("TCP SACK Right Edge", { name: "options.sack_re" }),
  options_sack_count: uint8("TCP SACK Count", { name: "options.sack.count" }),
  options_sack_dsack_le: uint32("TCP D-SACK Left Edge", { name: "options.sack.dsack_le" }),
  options_sack_dsack_re: uint32("TCP D-SACK Right Edge", { name: "options.sack.dsack_re" }),
  options_sack_dsack: expert("warning", "sequence", "D-SACK Sequence", "options.sack.dsack"),
  options_echo_value: uint32("TCP Echo Option", { name: "options.echo_value" }),
  options_cc_value: uint32("TCP CC Option", { name: "options.cc_value" }),
  options_md5_digest: bytes("MD5 digest", { name: "options.md5.digest" }),
  options_qs_rate: uint8("QS Rate", { name: "options.qs.rate", mask: 0xf, names: QUICK_START_RATES }),
  options_qs_ttl_diff: uint8("QS Rate", { name: "options.qs.ttl_diff" }),
  options_user_to_granularity: flag("Granularity", 0x8000, {
    name: "options.user_to_granularity",
    states: ["Minutes", "Seconds"],
  }),
  options_user_to_val: uint16("User Timeout", { name: "options.user_to_val", mask: 0x7fff }),
  options_ao_keyid: uint8("AO KeyID", { name: "options.ao.keyid" }),
  options_ao_rnextkeyid: uint8("AO RNextKeyID", { name: "options.ao.rnextkeyid" }),
  options_ao_mac: bytes("AO MAC", { name: "options.ao.mac" }),
  options_tfo_request: none("Fast Open Cookie Request", { name: "options.tfo.request" }),
  options_tfo_cookie: bytes("Fast Open Cookie", { name: "options.tfo.cookie" }),
  analysis_tfo_syn: expert("note", "sequence", "TCP SYN with TFO Cookie", "analysis.tfo_syn"),
  options_experimental_exid: uint16("Experiment Identifier", {
    name: "options.experimental.exid",
    base: "hex",
    names: {
      172: "TCP ACK Rate Request",
      840: "Host ID",
      2573: "Autonomous System Compensation",
      3232: "Capability Option",
      3792: "Extended Data Offset",
      17742: "Encryption Negotiation",
      21283: "Service Number",
      30188: "Timestamp Interval",
      44224: "Accurate ECN - Order 0",
      44225: "Accurate ECN - Order 1",
      44238: "Accurate ECN",
      58068: "Shared Memory communications over RMDA protocol",
      63881: "Fast Open",
      63888: "Low Latency",
    },
  }),
  options_experimental_data: bytes("Data", { name: "options.experimental.data" }),
  options_acc_ecn_ee0b: uint24("Accurate ECN Echo ECT(0) Byte Counter", { name: "options.acc_ecn.ee0b" }),
  options_acc_ecn_eceb: uint24("Accurate ECN Echo CE Byte Counter", { name: "options.acc_ecn.eceb" }),
  options_acc_ecn_ee1b: uint24("Accurate ECN Echo ECT(1) Byte Counter", { name: "options.acc_ecn.ee1b" }),
  options_unknown_payload: bytes("Payload", { name: "options.unknown.payload" }),
});

interface Option {
  readonly field: Field;
  readonly title: string;
  readonly length?: number;
  /** `cursor` stands after the length, in a buffer that ends with the option. Returns its words for the summary. */
  dissect?(cursor: Cursor, segment: TcpSegment, info: Column): string | undefined;
}

function option(name: string, title: string, length?: number, dissect?: Option["dissect"]): Option {
  return {
    field: bytes(`TCP Option - ${title}`, { name: `tcp.options.${name}`, hideValue: true }),
    title,
    length,
    dissect,
  };
}

const echo = option("echo", "Echo", 6, (cursor) => {
  const value = cursor.read(f.options_echo_value);
  cursor.tree.appendText(`: ${value}`);
  return ` ECHO=${value}`;
});
const connectionCount = option("cc", "CC", 6, (cursor) => ` CC=${cursor.read(f.options_cc_value)}`);
const experimental = option("experimental", "Experimental", undefined, (cursor, segment) => {
  if (cursor.remaining < 2) return undefined;
  const id = cursor.read(f.options_experimental_exid);
  cursor.tree.appendText(`: ${nameOfValue(f.options_experimental_exid, id) ?? "Unknown"}`);
  if (id === FAST_OPEN_EXPERIMENT) return addFastOpen(cursor, segment);
  if (cursor.remaining > 0) cursor.add(f.options_experimental_data);
  return ` ExID=${hex(id, 4).slice(2)}`;
});
const accurateEcn = option("acc_ecn", "Accurate ECN", undefined, (cursor) => {
  const order = cursor.tvb.uint8(0) === 172 ? 0 : 1;
  const counters = [f.options_acc_ecn_ee0b, f.options_acc_ecn_eceb, f.options_acc_ecn_ee1b];
  const present = (order === 0 ? counters : counters.reverse()).slice(0, Math.floor(cursor.remaining / 3));
  const values = present.map((field) => `${field.name.slice(-4).toUpperCase()} ${cursor.read(field)}`);
  cursor.tree.appendText(
    ` (Order ${order})${values.length > 0 ? ":" : ""}${values.map((value) => ` ${value}`).join()}`,
  );
  return values.map((value) => ` ${value.replace(" ", "=")}`).join("");
});
const UNKNOWN = option("unknown", "Unknown", undefined, (cursor) => {
  if (cursor.remaining > 0) cursor.add(f.options_unknown_payload);
  return undefined;
});

const OPTIONS: Readonly<Record<number, Option>> = {
  [Kind.end]: option("eol", "End of Option List (EOL)"),
  [Kind.noOperation]: option("nop", "No-Operation (NOP)"),
  [Kind.maxSegmentSize]: option("mss", "Maximum segment size", 4, (cursor) => {
    const size = cursor.read(f.options_mss_val);
    cursor.tree.appendText(`: ${size} bytes`);
    return ` MSS=${size}`;
  }),
  [Kind.windowScale]: option("wscale", "Window scale", 3, ({ tree, tvb }) => {
    const shift = tvb.uint8(2);
    const multiplier = 1 << Math.min(shift, MAX_WINDOW_SHIFT);
    const item = tree.add(f.options_wscale_shift, tvb, 2);
    if (shift > MAX_WINDOW_SHIFT) item.addExpert(f.options_wscale_shift_invalid);
    tree
      .appendText(`: ${shift} (multiply by ${multiplier})`)
      .addValue(f.options_wscale_multiplier, tvb, 2, 1, multiplier)
      .markGenerated();
    return ` WS=${multiplier}`;
  }),
  4: option("sack_perm", "SACK permitted", 2, () => " SACK_PERM"),
  [Kind.selectiveAck]: option("sack", "SACK", undefined, addSelectiveAcks),
  6: echo,
  7: { ...echo, title: "Echo reply" },
  8: option("timestamp", "Timestamps", 10, ({ tree, tvb }, _, info) => {
    const value = tvb.uint32(2);
    const echoed = tvb.uint32(6);
    tree.addValue(f.options_timestamp_tsval, tvb, 2, 4, value);
    tree.addValue(f.options_timestamp_tsecr, tvb, 6, 4, echoed);
    if (tree.visible) tree.appendText(`: TSval ${decimal(value)}, TSecr ${decimal(echoed)}`);
    // Most segments have this option, so it makes no string for the summary.
    info.appendNumber(" TSval=", value);
    info.appendNumber(" TSecr=", echoed);
    return undefined;
  }),
  11: connectionCount,
  12: { ...connectionCount, title: "CC.NEW" },
  13: { ...connectionCount, title: "CC.ECHO" },
  19: option("md5", "TCP MD5 signature", 18, (cursor) => cursor.addEach(f.options_md5_digest) && " MD5"),
  20: option("scps", "SCPS capabilities", undefined, addSpaceCapabilities),
  21: option("snack", "Selective Negative Acknowledgment", 6, addNegativeAck),
  22: option("scpsrec", "SCPS record boundary", 2),
  23: option("scpscor", "SCPS corruption experienced", 2),
  27: option("qs", "Quick-Start", 8, (cursor) => {
    const rate = cursor.read(f.options_qs_rate);
    cursor.add(f.options_qs_ttl_diff);
    return ` QSresp=${QUICK_START_RATES[rate]}`;
  }),
  28: option("user_to", "User Timeout", 4, ({ tree, tvb }) => {
    tree.add(f.options_user_to_granularity, tvb, 2);
    return ` USER_TO=${tree.read(f.options_user_to_val, tvb, 2)}`;
  }),
  29: option(
    "ao",
    "TCP AO",
    undefined,
    (cursor) => cursor.addEach(f.options_ao_keyid, f.options_ao_rnextkeyid, f.options_ao_mac) && "TCP AO",
  ),
  [MULTIPATH_KIND]: { field: mptcp.field, title: "MPTCP", dissect: addMultipathOption },
  34: option("tfo", "TCP Fast Open", undefined, addFastOpen),
  172: accurateEcn,
  174: accurateEcn,
  253: experimental,
  254: experimental,
};

export const tcpOptionFields: FieldSet = {
  ...f,
  ...spaceFields,
  ...Object.fromEntries(
    [UNKNOWN, ...Object.values(OPTIONS)]
      .filter(({ field }) => field !== mptcp.field)
      .map(({ field }) => [field.name, field]),
  ),
};
export const anyOptionField: FieldGroup = fieldGroup(tcpOptionFields, mptcp.field, ...multipathFields);

/** Records what later segments depend on: the window scale, selective acknowledgements and multipath keys. */
export function learnOptions(tvb: Tvb, segment: TcpSegment, packet: Packet): void {
  const { headerLength, sender, flags } = segment;
  sender.selectiveAcks = undefined;
  for (let at = FIRST_OPTION; at + 1 < headerLength; ) {
    const kind = tvb.uint8(at);
    const length = kind === Kind.noOperation ? 1 : tvb.uint8(at + 1);
    if (kind === Kind.end || (kind !== Kind.noOperation && length < 2) || at + length > headerLength) return;
    if (kind === Kind.windowScale && length === 3 && flags & TcpFlag.syn)
      sender.windowShift = Math.min(tvb.uint8(at + 2), MAX_WINDOW_SHIFT);
    if (kind === Kind.selectiveAck && length >= 10) sender.selectiveAcks = edgesOf(tvb.subset(at, length));
    if (kind === MULTIPATH_KIND && length > 2) learnMultipath(tvb.subset(at, length), segment, packet);
    at += length;
  }
}

export function addTcpOptions(parent: Item, tvb: Tvb, segment: TcpSegment, packet: Packet): void {
  const { headerLength } = segment;
  const tree = parent.add(f.options, tvb, FIRST_OPTION, headerLength - FIRST_OPTION);
  if (tree.visible) tree.setText(`Options: (${headerLength - FIRST_OPTION} bytes)`);
  const isWanted = tree.wants(anyOptionField);
  let hasSegmentSize = false;
  for (let at = FIRST_OPTION, idleRun = 0; at < headerLength; ) {
    const kind = tvb.uint8(at);
    const known = OPTIONS[kind] ?? UNKNOWN;
    const length = kind <= Kind.noOperation ? 1 : at + 1 < headerLength ? tvb.uint8(at + 1) : undefined;
    const fault = kind <= Kind.noOperation ? undefined : optionLengthFault(length, headerLength - at);
    if (fault || length === undefined) {
      tree.addExpertItem(f.option_len_invalid, tvb, at, length === undefined ? 1 : 2, `${known.title} (${fault})`);
      return;
    }
    // A run that starts within a word is padding, however long it is.
    if (kind !== Kind.noOperation) idleRun = 0;
    else if (idleRun >= 0) idleRun = idleRun > 0 || at % 4 === 0 ? idleRun + 1 : -1;
    if (idleRun === 4) tree.addExpert(f.nop);
    if (tree.visible) tree.appendText(`, ${known.title}${known === UNKNOWN ? ` (${hex(kind, 2)})` : ""}`);
    if (length === 1 && !isWanted) {
      at++;
      continue;
    }
    const item = tree.add(known.field, tvb, at, length);
    item.add(f.option_kind, tvb, at);
    if (length > 1) {
      const lengthItem = item.add(f.option_len, tvb, at + 1);
      if (kind === Kind.maxSegmentSize && !(segment.flags & TcpFlag.syn)) item.addExpert(f.options_mss_present);
      if (length === (known.length ?? length))
        packet.info.append(known.dissect?.(item.cursor(tvb.subset(at, length), 2), segment, packet.info) ?? "");
      else lengthItem.addExpert(f.option_len_invalid, `option length should be ${known.length}`);
    }
    hasSegmentSize ||= kind === Kind.maxSegmentSize;
    at += length;
  }
  if (segment.flags & TcpFlag.syn && !hasSegmentSize) tree.addExpert(f.options_mss_absent);
}

function edgesOf(option: Tvb): number[] {
  return Array.from({ length: 2 * ((option.reportedLength - 2) >> 3) }, (_, i) => option.int32(2 + 4 * i));
}

/** RFC 2018, and the duplicate reports of RFC 2883. */
function addSelectiveAcks({ tree, tvb }: Cursor, segment: TcpSegment): string {
  const edges = edgesOf(tvb);
  const shown = edges.map((edge) => (edge - segment.acknowledgementBase) >>> 0);
  const add = (field: Field<"uint32">, index: number, name: string) =>
    tree
      .addValue(field, tvb, 2 + 4 * index, 4, shown[index])
      .setText(`${name} = ${shown[index]}${segment.isRelative ? " (relative)" : ""}`);
  let summary = "";
  for (let i = 0; i < edges.length; i += 2) {
    add(f.options_sack_le, i, "left edge");
    add(f.options_sack_re, i + 1, "right edge");
    tree.appendText(` ${shown[i]}-${shown[i + 1]}`);
    summary += ` SLE=${shown[i]} SRE=${shown[i + 1]}`;
  }
  if (edges.length === 0) return summary;
  tree.addGenerated(f.options_sack_count, tvb, edges.length / 2);
  const isWithinSecond = edges.length > 2 && !isAfter(edges[2], edges[0]) && !isAfter(edges[1], edges[3]);
  if (isAfter(segment.acknowledgement, edges[0]) || isWithinSecond) {
    add(f.options_sack_dsack_le, 0, "D-SACK Left Edge").markGenerated();
    add(f.options_sack_dsack_re, 1, "D-SACK Right Edge").markGenerated();
    tree.addExpertItem(f.options_sack_dsack, tvb, 2, 8);
  }
  return summary;
}

/** RFC 7413. */
function addFastOpen(cursor: Cursor, { flags }: TcpSegment): string {
  if (cursor.remaining === 0) {
    cursor.tree.add(f.options_tfo_request, cursor.tvb, cursor.offset - 2, 2);
    return " TFO=R";
  }
  const item = cursor.add(f.options_tfo_cookie);
  if ((flags & (TcpFlag.syn | TcpFlag.ack)) === TcpFlag.syn) item.addExpert(f.analysis_tfo_syn);
  return " TFO=C";
}
