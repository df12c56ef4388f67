import { defineProtocol, type Protocol } from "@thresher/epan";
import { LE_LINK_LAYER } from "../bluetooth.ts";
import { addAdvertisingPdu } from "./advertising.ts";
import type { AirContext } from "./connection.ts";
import { addDataPdu } from "./data.ts";
import { leFields as f } from "./fields.ts";

export const ADVERTISING_ADDRESS = 0x8e89bed6;
/** The seed 0x555555 and the polynomial, with their bits in the order of the air. */
const ADVERTISING_CRC_SEED = 0xaaaaaa;
const CRC_POLYNOMIAL = 0xda6000;
const ADDRESS_CHECKS = {
  matched: f.access_address_matched,
  damaged: f.access_address_bit_errors,
  illegal: f.access_address_illegal,
};

function advertisingCrc(pdu: Uint8Array): number {
  let crc = ADVERTISING_CRC_SEED;
  for (const byte of pdu) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ CRC_POLYNOMIAL : crc >>> 1;
  }
  return crc;
}

function reverse24(value: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 24; bit++) reversed = (reversed << 1) | ((value >> bit) & 1);
  return reversed;
}

/** The Low Energy link layer. Bluetooth Core Specification, volume 6, part B. */
export const btle: Protocol = defineProtocol({
  name: "btle",
  title: "Bluetooth Low Energy Link Layer",
  shortName: "BT LE LL",
  fields: f,
  on: { "bluetooth.encap": LE_LINK_LAYER },
  dissect(tvb, packet, parent, given: AirContext | undefined) {
    const air = given ?? {};
    packet.protocolColumn.set("LE LL");
    const tree = parent.addProtocol(btle, tvb);
    const cursor = tree.cursor(tvb);
    const address = cursor.add(f.access_address);
    if (air.addressCheck) address.addExpert(ADDRESS_CHECKS[air.addressCheck]);
    if (air.isCoded) cursor.add(f.coding_indicator);

    const start = cursor.offset;
    const isAdvertising = tvb.uint32le(0) === ADVERTISING_ADDRESS;
    const end = isAdvertising ? addAdvertisingPdu(cursor, packet, air) : addDataPdu(cursor, packet, parent, air);
    const sent = tvb.uint24le(end);
    const crc = tree.addValue(f.crc, tvb, end, 3, reverse24(sent));
    const isValid =
      air.isCrcValid ?? (isAdvertising ? advertisingCrc(tvb.bytes(start, end - start)) === sent : undefined);
    if (isValid !== true) crc.addExpert(isValid === false ? f.crc_incorrect : f.crc_indeterminate);
    return tvb.capturedLength;
  },
});
