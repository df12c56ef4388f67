import { defineProtocol, type Protocol } from "@thresher/epan";
import { defineFields, flag, int8, uint8, uint16, uint32 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { LE_LINK_LAYER_WITH_RF } from "../bluetooth.ts";
import type { AirContext } from "./connection.ts";
import { PDU_TYPE_NAMES } from "./names.ts";

const f = defineFields(
  "btle_rf",
  {
    access_address_offenses: uint8("Access Address Offenses"),
    channel: uint8("RF Channel"),
    flags: uint16("Flags", { base: "hex" }),
    flags_access_address_offenses_valid: flag("Access Address Offenses Valid", 0x20, {
      name: "flags.access_address_offenses_valid",
      bits: 16,
    }),
    flags_channel_aliased: flag("Channel Aliased", 0x40, { name: "flags.channel_aliased", bits: 16 }),
    flags_crc_checked: flag("CRC Checked", 0x400, { name: "flags.crc_checked" }),
    flags_crc_valid: flag("CRC Valid", 0x800, { name: "flags.crc_valid" }),
    flags_decrypted: flag("Decrypted", 0x8, { name: "flags.decrypted", bits: 16 }),
    flags_dewhitened: flag("Dewhitened", 0x1, { name: "flags.dewhitened", bits: 16 }),
    flags_mic_checked: flag("MIC Checked", 0x1000, { name: "flags.mic_checked" }),
    flags_mic_valid: flag("MIC Valid", 0x2000, { name: "flags.mic_valid" }),
    flags_noise_dbm_valid: flag("Noise Power Valid", 0x4, { name: "flags.noise_dbm_valid", bits: 16 }),
    flags_reference_access_address_valid: flag("Reference Access Address Valid", 0x10, {
      name: "flags.reference_access_address_valid",
      bits: 16,
    }),
    flags_signal_dbm_valid: flag("Signal Power Valid", 0x2, { name: "flags.signal_dbm_valid", bits: 16 }),
    noise_dbm: int8("Noise dBm"),
    pdu_type: uint16("PDU Type", { mask: 0x380, names: PDU_TYPE_NAMES }),
    phy: uint16("PHY", { mask: 0xc000, names: { 0: "LE 1M", 1: "LE 2M", 2: "LE Coded", 3: "Reserved" } }),
    reference_access_address: uint32("Reference Access Address", { base: "hex" }),
    signal_dbm: int8("Signal dBm"),
    signed_byte_unused: int8("Unused signed byte"),
    unsigned_byte_unused: uint8("Unused unsigned byte"),
    word_unused: uint32("Unused word", { base: "hex" }),
  },
  { littleEndian: true },
);

const HEADER_BYTES = 10;
const Flag = {
  signal: 0x02,
  noise: 0x04,
  reference: 0x10,
  offenses: 0x20,
  crcChecked: 0x400,
  crcValid: 0x800,
} as const;
const PduType = { auxiliary: 1, fromCentral: 2, fromPeripheral: 3 } as const;
const CODED_PHY = 2;
const FLAGS = [
  f.flags_dewhitened,
  f.flags_signal_dbm_valid,
  f.flags_noise_dbm_valid,
  f.flags_decrypted,
  f.flags_reference_access_address_valid,
  f.flags_access_address_offenses_valid,
  f.flags_channel_aliased,
  f.pdu_type,
  f.flags_crc_checked,
  f.flags_crc_valid,
  f.flags_mic_checked,
  f.flags_mic_valid,
  f.phy,
];
const ADVERTISING_CHANNELS: Readonly<Record<number, number | undefined>> = { 0: 37, 12: 38, 39: 39 };

function describeChannel(channel: number): string {
  const advertising = ADVERTISING_CHANNELS[channel];
  const index = advertising ? `Advertising channel ${advertising}` : `Data channel ${channel - (channel < 12 ? 1 : 2)}`;
  return `, ${2402 + 2 * channel} MHz, ${index}`;
}

function checkAddress(tvb: Tvb, flags: number): AirContext["addressCheck"] {
  if (flags & Flag.reference && tvb.has(HEADER_BYTES, 4))
    return tvb.uint32le(4) === tvb.uint32le(HEADER_BYTES) ? "matched" : "damaged";
  return flags & Flag.offenses && tvb.uint8(3) > 0 ? "illegal" : undefined;
}

/** What a sniffer's radio says about an LE packet: LINKTYPE_BLUETOOTH_LE_LL_WITH_PHDR. */
export const btleRf: Protocol = defineProtocol({
  name: "btle_rf",
  title: "Bluetooth Low Energy RF Info",
  shortName: "BTLE RF",
  fields: f,
  on: { "bluetooth.encap": LE_LINK_LAYER_WITH_RF },
  dissect(tvb, packet, parent) {
    if (!tvb.has(0, HEADER_BYTES)) return 0;
    const flags = tvb.uint16le(8);
    const tree = parent.addProtocol(btleRf, tvb);
    const cursor = tree.cursor(tvb);
    cursor.add(f.channel).appendText(() => describeChannel(tvb.uint8(0)));
    cursor.add(flags & Flag.signal ? f.signal_dbm : f.signed_byte_unused);
    cursor.add(flags & Flag.noise ? f.noise_dbm : f.signed_byte_unused);
    cursor.add(flags & Flag.offenses ? f.access_address_offenses : f.unsigned_byte_unused);
    cursor.add(flags & Flag.reference ? f.reference_access_address : f.word_unused);
    cursor.addBitmask(f.flags, FLAGS, { summary: "none" });

    const type = (flags >> 7) & 7;
    const air: AirContext = {
      sender: type === PduType.fromCentral ? 0 : type === PduType.fromPeripheral ? 1 : undefined,
      isAuxiliary: type === PduType.auxiliary || !(tvb.uint8(0) in ADVERTISING_CHANNELS),
      isCoded: flags >> 14 === CODED_PHY,
      addressCheck: checkAddress(tvb, flags),
      isCrcValid: flags & Flag.crcChecked ? (flags & Flag.crcValid) !== 0 : undefined,
    };
    return HEADER_BYTES + packet.call("btle", tvb.from(HEADER_BYTES), parent, air);
  },
});
