import { defineProtocol, type Protocol } from "@thresher/epan";
import { escapeText, formatIPv4, nameOfValue } from "@thresher/ftypes";
import {
  absoluteTime,
  bytes,
  type Cursor,
  defineFields,
  expert,
  fieldGroup,
  none,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addControlMessage, addPrivateMessage, controlFields } from "./control.ts";
import { CLOCK_NAMES, EXTENSION_NAMES } from "./names.ts";
import { linkMessage, transactionFields } from "./transactions.ts";

const HEADER_BYTES = 48;
/** A key id and a SHA-1 digest. More than this after the header must start with an extension. */
const MAX_MAC_BYTES = 24;
const Mode = { client: 3, server: 4, control: 6, private: 7 } as const;
const TIMESTAMP = { base: "ntp-utc", encoding: "ntp" } as const;

const f = defineFields("ntp", {
  flags: uint8("Flags", { base: "hex" }),
  flags_li: uint8("Leap Indicator", {
    name: "flags.li",
    mask: 0xc0,
    names: {
      0: "no warning",
      1: "last minute of the day has 61 seconds",
      2: "last minute of the day has 59 seconds",
      3: "unknown (clock unsynchronized)",
    },
  }),
  flags_vn: uint8("Version number", {
    name: "flags.vn",
    mask: 0x38,
    names: {
      0: "reserved",
      1: "NTP Version 1",
      2: "NTP Version 2",
      3: "NTP Version 3",
      4: "NTP Version 4",
      5: "reserved",
      6: "reserved",
      7: "reserved",
    },
  }),
  flags_mode: uint8("Mode", {
    name: "flags.mode",
    mask: 0x7,
    names: {
      0: "reserved",
      1: "symmetric active",
      2: "symmetric passive",
      3: "client",
      4: "server",
      5: "broadcast",
      6: "reserved for NTP control message",
      7: "reserved for private use",
    },
  }),
  stratum: uint8("Peer Clock Stratum", {
    ranges: [
      [0, 0, "unspecified or invalid"],
      [1, 1, "primary reference"],
      [2, 15, "secondary reference"],
      [16, 16, "unsynchronized"],
      [17, 255, "reserved"],
    ],
  }),
  ppoll: uint8("Peer Polling Interval"),
  precision: uint8("Peer Clock Precision"),
  rootdelay: uint32("Root Delay"),
  rootdispersion: uint32("Root Dispersion"),
  refid: bytes("Reference ID"),
  reftime: absoluteTime("Reference Timestamp", { ...TIMESTAMP }),
  org: absoluteTime("Origin Timestamp", { ...TIMESTAMP }),
  rec: absoluteTime("Receive Timestamp", { ...TIMESTAMP }),
  xmt: absoluteTime("Transmit Timestamp", { ...TIMESTAMP }),
  keyid: bytes("Key ID"),
  mac: bytes("Message Authentication Code"),
  ext: none("Extension"),
  ext_type: uint16("Field Type", { name: "ext.type", base: "hex", names: EXTENSION_NAMES }),
  ext_length: uint16("Length", { name: "ext.length" }),
  ext_value: bytes("Value", { name: "ext.value" }),
  ext_invalid_length: expert("warning", "protocol", "Extension invalid length", "ext.invalid_length"),
});
const anyNtpField = fieldGroup(f, controlFields);

/** The Network Time Protocol, RFC 5905. */
export const ntp: Protocol = defineProtocol({
  name: "ntp",
  title: "Network Time Protocol",
  layer: "application",
  fields: [f, controlFields, transactionFields],
  on: { "udp.port": 123, "tcp.port": 123 },
  dissect(tvb, packet, parent) {
    packet.setProtocol("NTP");
    const mode = tvb.uint8(0) & 7;
    const modeName =
      mode === Mode.control ? "control" : mode === Mode.private ? "private" : nameOfValue(f.flags_mode, mode);
    const summary = () => `${nameOfValue(f.flags_vn, (tvb.uint8(0) >> 3) & 7)}, ${modeName}`;
    packet.info.set(summary);
    const tree = parent.addProtocol(ntp, tvb).appendText(() => ` (${summary()})`);
    if (
      !tree.wants(anyNtpField) &&
      !packet.session.revisits &&
      (!packet.info.active || (mode < Mode.control && tvb.capturedLength === HEADER_BYTES))
    )
      return tvb.capturedLength;
    const cursor = tree.cursor(tvb);
    const first = mode === Mode.private ? [controlFields.priv_flags_r, controlFields.priv_flags_more] : [f.flags_li];
    cursor.addBitmask(f.flags, [...first, f.flags_vn, f.flags_mode]);
    if (mode === Mode.client || mode === Mode.server) linkMessage(cursor, packet, mode === Mode.client);
    if (mode === Mode.control) addControlMessage(cursor, packet);
    else if (mode === Mode.private) addPrivateMessage(cursor, packet);
    else addTimeMessage(cursor);
    return tvb.capturedLength;
  },
});

function addTimeMessage(cursor: Cursor): void {
  const { tvb } = cursor;
  const stratum = cursor.read(f.stratum);
  const poll = tvb.int8(2);
  cursor
    .add(f.ppoll)
    .setValueText(() => (poll >= 4 && poll <= 17 ? `${poll} (${2 ** poll} seconds)` : `invalid (${poll})`));
  cursor.add(f.precision).setValueText(() => `${(2 ** tvb.int8(3)).toFixed(6).padStart(8)} seconds`);
  for (const field of [f.rootdelay, f.rootdispersion]) {
    const seconds = tvb.uint32(cursor.offset) / 65_536;
    cursor.add(field).setValueText(() => `${seconds.toFixed(6)} seconds`);
  }
  cursor.add(f.refid, 4).setValueText(() => describeReference(tvb, stratum));
  for (const field of [f.reftime, f.org, f.rec, f.xmt]) cursor.add(field, 8);
  while (cursor.remaining > MAX_MAC_BYTES) {
    const length = tvb.uint16(cursor.offset + 2);
    const inner = cursor
      .add(f.ext, length)
      .cursor(tvb, cursor.offset - length)
      .addEach(f.ext_type, f.ext_length);
    if (length < 8 || length % 4 !== 0) {
      inner.tree.addExpert(
        f.ext_invalid_length,
        `Extension length ${length} ${length < 8 ? "< 8" : "isn't a multiple of 4"}`,
      );
      return;
    }
    inner.add(f.ext_value, length - 4);
  }
  if (cursor.remaining >= 4) cursor.add(f.keyid, 4);
  if (cursor.remaining > 0) cursor.add(f.mac, cursor.remaining);
}

function describeReference(tvb: Tvb, stratum: number): string {
  if (stratum > 1) return formatIPv4(tvb.uint32(12));
  const code = tvb.string(12, 4).split("\0")[0];
  return Object.hasOwn(CLOCK_NAMES, code) ? CLOCK_NAMES[code] : `Unidentified reference source '${escapeText(code)}'`;
}
