import { defineMemo, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import {
  defineFields,
  expert,
  type Field,
  flag,
  type Item,
  int8,
  none,
  States,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import { ADVERTISING_ADDRESS } from "./btle.ts";
import type { AirContext } from "./connection.ts";

const MICROSECONDS = { unit: "µs" };

const f = defineFields(
  "nordic_ble",
  {
    crc_bad: expert("error", "checksum", "CRC is bad", "crc.bad"),
    mic_bad: expert("error", "checksum", "MIC is bad", "mic.bad"),
    rssi: int8("RSSI", { unit: " dBm" }),
    time: uint32("Timestamp", { ...MICROSECONDS }),
    delta_time: uint32("Delta time (end to start)", { ...MICROSECONDS }),
    delta_time_ss: uint32("Delta time (start to start)", { ...MICROSECONDS }),
    packet_time: uint32("Packet time (start to end)", { ...MICROSECONDS }),
    address_resolved: flag("Address Resolved", 0x8, { states: States.yes }),
    aux_type: uint8("Aux Type", {
      mask: 0x6,
      names: { 0: "AUX_ADV_IND", 1: "AUX_CHAIN_IND", 2: "AUX_SYNC_IND", 3: "AUX_SCAN_RSP" },
    }),
    board_id: uint8("Board"),
    channel: uint8("Channel Index"),
    crcok: flag("CRC", 0x1, { states: ["Ok", "Error"] }),
    direction: flag("Direction", 0x2, { states: ["Master -> Slave", "Slave -> Master"] }),
    encrypted: flag("Encrypted", 0x4, { states: States.yes }),
    event_counter: uint16("Event counter"),
    flag_reserved1: uint8("Reserved", { mask: 0x2 }),
    flag_reserved2: uint8("Reserved", { mask: 0x4 }),
    flag_reserved7: uint8("Reserved", { mask: 0x80 }),
    flags: uint8("Flags", { base: "hex" }),
    header: none("Header"),
    len: uint16("Length of packet"),
    mic_not_relevant: uint8("MIC (not relevant)", { mask: 0x8 }),
    micok: flag("MIC", 0x8, { states: ["Ok", "Error"] }),
    packet_counter: uint16("Packet counter"),
    packet_id: uint8("Packet ID"),
    phy: uint8("PHY", {
      mask: 0x70,
      names: {
        0: "LE 1M",
        1: "LE 2M",
        2: "LE Coded",
        3: "Reserved",
        4: "Reserved",
        5: "Reserved",
        6: "Reserved",
        7: "Reserved",
      },
    }),
    plen: uint16("Length of payload"),
    protover: uint8("Protocol version"),
  },
  { littleEndian: true },
);

const NORDIC_SNIFFER = 186;
const HEADER_BYTES = 7;
const FLAGS_OFFSET = 8;
const TIME_OFFSET = 13;
const LINK_LAYER_OFFSET = 17;
/** The packet IDs of the events that hold a PDU. */
const PDU_EVENTS = [2, 6];
/** From this version on, a packet has a timestamp in place of the gap before it. */
const TIMESTAMPED = 3;
const FIRST_PRIMARY_CHANNEL = 37;
const Flag = { crcOk: 0x01, fromCentral: 0x02, encrypted: 0x04, micOk: 0x08 } as const;
const Phy = { double: 1, coded: 2 } as const;

/** In microseconds. */
interface Timing {
  readonly start: number;
  readonly duration: number;
}
const latest = defineState((): { timing?: Timing } => ({}));
const memo = defineMemo<Timing | undefined>();

/** Bluetooth Core Specification, volume 6, part B, sections 2.1 and 2.2. */
function airtime(pdu: Tvb, phy: number): number {
  const bytes = pdu.reportedLength;
  if (phy === Phy.coded) return 376 + (pdu.uint8(4) & 3 ? 2 : 8) * (8 * (bytes - 5) + 3);
  return phy === Phy.double ? 4 * (2 + bytes) : 8 * (1 + bytes);
}

function addFlags(tree: Item, tvb: Tvb, isAdvertising: boolean, isPrimary: boolean): void {
  const flags = tvb.uint8(FLAGS_OFFSET);
  const item = tree.add(f.flags, tvb, FLAGS_OFFSET);
  const add = (field: Field) => item.add(field, tvb, FLAGS_OFFSET, 1);
  const crc = add(f.crcok);
  if (!(flags & Flag.crcOk)) crc.addExpert(f.crc_bad);
  const parts = !isAdvertising
    ? [f.direction, f.encrypted]
    : isPrimary
      ? [f.flag_reserved1, f.flag_reserved2]
      : [f.aux_type];
  item.addFlags(parts, tvb, FLAGS_OFFSET, 1);
  const last = add(isAdvertising ? f.address_resolved : flags & Flag.encrypted ? f.micok : f.mic_not_relevant);
  if (!isAdvertising && flags & Flag.encrypted && !(flags & Flag.micOk)) last.addExpert(f.mic_bad);
  item.addFlags([f.phy, f.flag_reserved7], tvb, FLAGS_OFFSET, 1);
}

function addTimes(tree: Item, tvb: Tvb, packet: Packet, isTimestamped: boolean, duration: number): void {
  const value = tree.read(isTimestamped ? f.time : f.delta_time, tvb, TIME_OFFSET);
  const state = packet.session.state(latest);
  const previous = packet.visited ? packet.recall(memo) : packet.remember(memo, state.timing);
  if (!packet.visited) state.timing = { start: value, duration };
  const add = (field: Field<"uint32">, time: number) =>
    tree.addValue(field, tvb, TIME_OFFSET, 4, time >>> 0).markGenerated();
  add(f.packet_time, duration);
  if (previous === undefined) return;
  if (isTimestamped) add(f.delta_time, value - previous.start - previous.duration);
  add(f.delta_time_ss, isTimestamped ? value - previous.start : value + previous.duration);
}

/** The header of Nordic's nRF Sniffer, in versions 2 and 3: LINKTYPE_NORDIC_BLE. */
export const nordicBle: Protocol = defineProtocol({
  name: "nordic_ble",
  title: "nRF Sniffer for Bluetooth LE",
  fields: f,
  on: { wtap_encap: NORDIC_SNIFFER },
  dissect(tvb, packet, parent) {
    const tree = parent.addProtocol(nordicBle, tvb, 0, LINK_LAYER_OFFSET);
    const cursor = tree.cursor(tvb).addEach(f.board_id);
    const version = tvb.uint8(3);
    cursor
      .add(f.header, HEADER_BYTES - 1)
      .appendText(` Version: ${version}, Packet counter: ${tvb.uint16le(4)}`)
      .cursor(tvb, 1)
      .addEach(f.plen, f.protover, f.packet_counter, f.packet_id);
    if (!PDU_EVENTS.includes(tvb.uint8(HEADER_BYTES - 1)))
      return HEADER_BYTES + packet.callData(tvb.from(HEADER_BYTES), parent);

    const [flags, channel] = [tvb.uint8(FLAGS_OFFSET), tvb.uint8(FLAGS_OFFSET + 1)];
    const pdu = tvb.from(LINK_LAYER_OFFSET);
    const isAdvertising = pdu.uint32le(0) === ADVERTISING_ADDRESS;
    const phy = (flags >> 4) & 7;
    cursor.add(f.len, 1);
    addFlags(tree, tvb, isAdvertising, channel >= FIRST_PRIMARY_CHANNEL);
    cursor
      .skip(1)
      .addEach(f.channel)
      .addValue(f.rssi, 1, -tvb.uint8(FLAGS_OFFSET + 2));
    cursor.add(f.event_counter);
    addTimes(tree, tvb, packet, version >= TIMESTAMPED, airtime(pdu, phy));

    const isCrcValid = (flags & Flag.crcOk) !== 0;
    const air: AirContext = {
      sender: isAdvertising ? undefined : flags & Flag.fromCentral ? 0 : 1,
      isAuxiliary: channel < FIRST_PRIMARY_CHANNEL,
      isCoded: phy === Phy.coded,
      isCrcValid,
    };
    packet.call("btle", pdu, parent, air);
    if (!isAdvertising && flags & Flag.encrypted && !(flags & Flag.micOk))
      packet.info.set(`Encrypted packet decrypted incorrectly (bad ${isCrcValid ? "MIC" : "CRC"})`);
    return tvb.capturedLength;
  },
});
