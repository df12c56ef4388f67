import { defineProtocol, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  double,
  expert,
  type Field,
  float,
  type Item,
  uint8,
  uint16,
  uint32,
  uint64,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { forEachTlv, type TlvFormat } from "../toolkit/tlv.ts";
import { dissectFrame } from "./mac/wpan.ts";
import { MODE_FSK_A_NAMES, MODE_FSK_B_NAMES, SUN_BAND_NAMES, TLV_TYPE_NAMES } from "./names.ts";

const NANOSECONDS = { unit: "ns" };
const MICROSECONDS = { format: (time: number) => `${time.toFixed(3)} µs` };

const f = defineFields(
  "wpan-tap",
  {
    tlv_invalid_type: expert("warning", "malformed", "Invalid TLV type", "tlv.invalid_type"),
    rss: float("RSS", { format: (power) => `${power.toFixed(2)} dBm` }),
    bit_rate: uint32("Bit Rate", { unit: "bits/s" }),
    sof_ts: uint64("Start of frame timestamp", { ...NANOSECONDS }),
    eof_ts: uint64("End of frame timestamp", { ...NANOSECONDS }),
    slot_start_ts: uint64("Start of slot timestamp", { ...NANOSECONDS }),
    timeslot_length: uint32("Timeslot length", { unit: "µs" }),
    asn: uint64("ASN"),
    ch_num: uint16("Channel"),
    ch_page: uint8("Page", {
      names: {
        0: "Default",
        1: "ASK",
        2: "O-QPSK",
        3: "CSS",
        4: "HRP UWB",
        5: "780 MHz",
        6: "GFSK",
        7: "MSK",
        8: "LRP_UWB",
        9: "SUN",
        10: "SUN FSK",
        11: "2380 MHz",
        12: "LECIM",
        13: "RCC",
      },
    }),
    data_length: uint16("Data Length"),
    fcs_type: uint8("FCS Type", { names: { 0: "None", 1: "ITU-T CRC16", 2: "ITU-T CRC32" } }),
    length: uint16("Length"),
    lqi: uint8("Link Quality Indicator"),
    mode_fsk_a: uint8("FSK-A mode", { name: "mode.fsk_a", names: MODE_FSK_A_NAMES }),
    mode_fsk_b: uint8("FSK-B mode", { name: "mode.fsk_b", names: MODE_FSK_B_NAMES }),
    reserved: uint8("Reserved"),
    sun_band: uint8("Band", { names: SUN_BAND_NAMES }),
    sun_mode: uint8("Mode"),
    sun_type: uint8("Type", {
      names: {
        0: "FSK-A",
        1: "FSK-B",
        2: "O-QPSK-A",
        3: "O-QPSK-B",
        4: "O-QPSK-C",
        5: "OFDM Option 1",
        6: "OFDM Option 2",
        7: "OFDM Option 3",
        8: "OFDM Option 4",
      },
    }),
    tlv_length: uint16("TLV Length", { name: "tlv.length" }),
    tlv_padding: bytes("Padding", { name: "tlv.padding" }),
    tlv_type: uint16("TLV Type", { name: "tlv.type", names: TLV_TYPE_NAMES }),
    tlv_unknown: bytes("Unknown", { name: "tlv.unknown" }),
    version: uint8("Version"),
  },
  { littleEndian: true },
);
const slotFields = defineFields("wpan.tsch", {
  frame_start_offset: double("Frame start offset", { ...MICROSECONDS }),
  frame_duration: double("Frame duration", { ...MICROSECONDS }),
  frame_end_offset: double("Frame end offset", { ...MICROSECONDS }),
});

const TAP = 206;
const FORMAT: TlvFormat = { typeBytes: 2, lengthBytes: 2, alignment: 4, littleEndian: true };
/** By FCS type. */
const FCS_BYTES = [0, 2, 4];
const FSK_MODES = [f.mode_fsk_a, f.mode_fsk_b];

/** Times are in nanoseconds. */
interface Facts {
  fcsBytes: number;
  start?: bigint;
  end?: bigint;
  slotStart?: bigint;
  slotMicroseconds?: number;
}

const named = (field: Field, value: number): string => `${nameOfValue(field, value) ?? "Unknown"} (${value})`;

function timestamp(
  field: Field<"uint64">,
  key: "start" | "end" | "slotStart",
): (cursor: Cursor, facts: Facts) => string {
  return (cursor, facts) => {
    const time = cursor.read(field);
    facts[key] = time;
    return `${time / 1_000_000_000n}.${`${time % 1_000_000_000n}`.padStart(9, "0")} s`;
  };
}

/** By type. Each adds a value, and returns its text for the element's label. */
const VALUES: readonly ((cursor: Cursor, facts: Facts) => string)[] = [
  (cursor, facts) => {
    const type = cursor.read(f.fcs_type);
    facts.fcsBytes = FCS_BYTES[type] ?? 0;
    return named(f.fcs_type, type);
  },
  (cursor) => `${cursor.read(f.rss).toFixed(2)} dBm`,
  (cursor) => `${(cursor.read(f.bit_rate) / 1000).toFixed(3)} kbps`,
  (cursor) => {
    const channel = cursor.read(f.ch_num);
    return `Page: ${named(f.ch_page, cursor.read(f.ch_page))}, Number: ${channel}`;
  },
  (cursor) => {
    const [band, type] = [cursor.read(f.sun_band), cursor.read(f.sun_type)];
    return `Band: ${named(f.sun_band, band)}, Type: ${named(f.sun_type, type)}, Mode: ${cursor.read(FSK_MODES[type] ?? f.sun_mode)}`;
  },
  timestamp(f.sof_ts, "start"),
  timestamp(f.eof_ts, "end"),
  (cursor) => `${cursor.read(f.asn)}`,
  timestamp(f.slot_start_ts, "slotStart"),
  (cursor, facts) => {
    facts.slotMicroseconds = cursor.read(f.timeslot_length);
    return `${facts.slotMicroseconds} µs`;
  },
  (cursor) => `${cursor.read(f.lqi)}`,
];

function addElement(tree: Item, type: number, value: Tvb, whole: Tvb, header: Tvb, facts: Facts): void {
  const offset = whole.start - header.start;
  const padding = -value.reportedLength & 3;
  const item = tree.addText(
    header,
    offset,
    whole.reportedLength + padding,
    nameOfValue(f.tlv_type, type) ?? "Unknown TLV",
  );
  item.add(f.tlv_type, whole, 0);
  if (nameOfValue(f.tlv_type, type) === undefined) item.addExpert(f.tlv_invalid_type);
  item.add(f.tlv_length, whole, 2);
  if (type < VALUES.length) item.appendText(`: ${VALUES[type](item.cursor(value), facts)}`);
  else item.add(f.tlv_unknown, value, 0);
  if (padding > 0) item.add(f.tlv_padding, header, offset + whole.reportedLength, padding);
}

function addSlotTimes(tree: Item, tvb: Tvb, { start, end, slotStart, slotMicroseconds }: Facts): void {
  const add = (field: Field<"double">, from: bigint | undefined, to: bigint | undefined) => {
    if (from !== undefined && to !== undefined) tree.addGenerated(field, tvb, Number(to - from) / 1000);
  };
  add(slotFields.frame_start_offset, slotStart, start);
  add(slotFields.frame_duration, start, end);
  if (slotStart !== undefined && slotMicroseconds !== undefined)
    add(slotFields.frame_end_offset, slotStart + 1000n * BigInt(slotMicroseconds), end);
}

/** What a sniffer's radio says about a frame: LINKTYPE_IEEE802_15_4_TAP. */
export const wpanTap: Protocol = defineProtocol({
  name: "wpan-tap",
  title: "IEEE 802.15.4 TAP",
  fields: [f, slotFields],
  on: { wtap_encap: TAP },
  dissect(tvb, packet, parent) {
    const length = tvb.uint16le(2);
    if (tvb.uint8(0) !== 0 || length < 4) return 0;
    const header = tvb.subset(0, length);
    const tree = parent.addProtocol(wpanTap, header);
    tree.addText(tvb, 0, 4, "Header").cursor(tvb).addEach(f.version, f.reserved, f.length);
    const facts: Facts = { fcsBytes: 0 };
    forEachTlv(header, 4, FORMAT, (type, value, whole) => addElement(tree, type, value, whole, header, facts));
    addSlotTimes(tree, tvb, facts);
    const rest = tvb.from(length);
    tree.addGenerated(f.data_length, tvb, rest.reportedLength);
    const isWhole = rest.capturedLength === rest.reportedLength;
    dissectFrame(isWhole ? packet.addSource("IEEE 802.15.4 Data", rest.bytes()) : rest, packet, parent, facts.fcsBytes);
    return tvb.capturedLength;
  },
});
