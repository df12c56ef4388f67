// The entries of advertising data and of inquiry responses. Core Specification Supplement, part A.

import type { Dissect, Packet } from "@thresher/epan";
import { escapeText, formatFloat, nameOfValue } from "@thresher/ftypes";
import type { Field, Item } from "@thresher/proto-tree";
import {
  addLayout,
  bitFields,
  type LayoutStep,
  type Layouts,
  optional,
  remainder,
  selected,
  sized,
  untilEnd,
} from "../../toolkit/layout.ts";
import { uuidAt, uuidName, uuidText } from "../uuid.ts";
import { channelMap } from "./channel-map.ts";
import { deviceDataFields as f } from "./device-data-fields.ts";

export interface DeviceDataContext {
  learnName(name: string): void;
}

interface Entry {
  readonly packet: Packet;
  readonly owner: DeviceDataContext | undefined;
  /** The item that holds all the entries. */
  readonly list: Item;
}

const uuid32: LayoutStep = (cursor) => {
  const isAssigned = cursor.tvb.uint16le(cursor.offset + 2) === 0;
  cursor.add(isAssigned ? f.entry_uuid_32 : f.entry_custom_uuid_32).appendText(" (Unknown)");
};

const uuid128: LayoutStep = (cursor) => {
  const uuid = uuidAt(cursor.tvb, cursor.offset, 16);

  if (uuid.isAssigned) cursor.add(f.entry_uuid_128, 16).appendText(() => ` (${uuidName(uuid)})`);
  else cursor.addValue(f.entry_custom_uuid_128, 16, uuid.bytes).setValueText(() => `${uuidText(uuid)} (Unknown)`);
};

const deviceName: LayoutStep<Entry> = (cursor, { packet, owner }) => {
  const name = cursor.read(f.entry_device_name, cursor.remaining);
  cursor.tree.appendText(() => `: ${escapeText(name)}`);
  if (!packet.visited) owner?.learnName(name);
};

const undecoded: LayoutStep = (cursor) => cursor.add(f.entry_data, cursor.remaining).addExpert(f.undecoded);

const manufacturerData: LayoutStep<Entry> = (cursor, { packet }) => {
  const company = cursor.read(f.entry_company_id);
  if (cursor.remaining === 0) return;
  if (
    packet.tryTable(
      "btcommon.eir_ad.manufacturer_company_id",
      company,
      cursor.tvb.from(cursor.offset),
      packet.tree.root,
    )
  )
    cursor.skip(cursor.remaining);
  else undecoded(cursor, undefined);
};

const connectionIntervals: LayoutStep<Entry> = (cursor, { list }) => {
  const [low, high] = [f.entry_connection_interval_min, f.entry_connection_interval_max].map((field, i) =>
    formatFloat(1.25 * list.read(field, cursor.tvb, cursor.offset + 2 * i)),
  );
  cursor.skip(4).tree.appendText(`: ${low} - ${high} msec`);
};

const uuids16 = untilEnd(f.entry_uuid_16);
const hash = sized(f.entry_hash_c, 16);
const randomizer = sized(f.entry_randomizer_r, 16);
const serviceData = remainder(f.entry_service_data);
const SIG_SOURCE = 1;
const deviceId = [
  selected(f.entry_did_vendor_id_source, { [SIG_SOURCE]: f.entry_did_vendor_id }, f.usb_vendor_id),
  f.entry_did_product_id,
  f.entry_did_version,
];

const ENTRIES: Layouts<Entry> = {
  0x01: optional(
    bitFields(1, [
      f.entry_flags_reserved,
      f.entry_flags_le_bredr_support_host,
      f.entry_flags_le_bredr_support_controller,
      f.entry_flags_bredr_not_supported,
      f.entry_flags_le_general_discoverable_mode,
      f.entry_flags_le_limited_discoverable_mode,
    ]),
  ),
  0x02: uuids16,
  0x03: uuids16,
  0x04: untilEnd(uuid32),
  0x05: untilEnd(uuid32),
  0x06: untilEnd(uuid128),
  0x07: untilEnd(uuid128),
  0x08: deviceName,
  0x09: deviceName,
  0x0a: f.entry_power_level,
  0x0b: f.entry_ssp_oob_length,
  0x0c: f.entry_bd_addr,
  0x0d: (cursor, { packet }) =>
    cursor.skip(packet.call("btcommon.cod", cursor.tvb.subset(cursor.offset, 3), cursor.tree)),
  0x0e: hash,
  0x0f: randomizer,
  0x10: (cursor) => addLayout(cursor, cursor.remaining === 8 ? deviceId : undecoded, undefined),
  0x11: bitFields(1, [
    f.entry_oob_flags_oob_reserved,
    f.entry_oob_flags_oob_address_type,
    f.entry_oob_flags_oob_le_bredr_support,
    f.entry_oob_flags_oob_le_supported_host,
    f.entry_oob_flags_oob_data_present,
  ]),
  0x12: connectionIntervals,
  0x14: uuids16,
  0x15: untilEnd(uuid128),
  0x16: [f.entry_uuid_16, serviceData],
  0x17: untilEnd(f.entry_bd_addr),
  0x18: untilEnd(f.entry_bd_addr),
  0x19: (cursor) => {
    const appearance = cursor.read(f.entry_appearance);
    cursor.tree.appendText(() => `: ${nameOfValue(f.entry_appearance, appearance) ?? "Unknown"}`);
  },
  0x1a: f.entry_advertising_interval,
  0x1b: [bitFields(1, [f.entry_le_bd_addr_reserved, f.entry_le_bd_addr_type]), f.entry_bd_addr],
  0x1c: f.entry_le_role,
  0x1d: hash,
  0x1e: randomizer,
  0x1f: untilEnd(uuid32),
  0x20: [uuid32, serviceData],
  0x21: [uuid128, serviceData],
  0x22: sized(f.entry_le_secure_confirmation_value, 16),
  0x23: sized(f.entry_le_secure_random_value, 16),
  0x24: remainder(f.entry_uri),
  0x28: [channelMap(f.entry_le_channel_map), f.entry_instant],
  0x2d: remainder(f.entry_broadcast_code),
  0xff: manufacturerData,
};

const unknownEntry: LayoutStep = (cursor) => cursor.add(f.entry_data, cursor.remaining).addExpert(f.unknown);

/** A dissector of entries, each a length, a type and a value, under `head`. */
export function deviceData(head: Field): Dissect<DeviceDataContext | undefined> {
  return (tvb, packet, parent, owner) => {
    const list = parent.add(head, tvb, 0);
    let offset = 0;
    while (offset < tvb.reportedLength && tvb.uint8(offset) !== 0) {
      const length = tvb.uint8(offset);
      const type = tvb.uint8(offset + 1);
      const item = list
        .add(f.entry, tvb, offset, length + 1)
        .setText(() => nameOfValue(f.entry_type, type) ?? "Unknown");
      const cursor = item.cursor(tvb.subset(offset, length + 1)).addEach(f.entry_length, f.entry_type);
      addLayout(cursor, ENTRIES[type] ?? (nameOfValue(f.entry_type, type) ? undecoded : unknownEntry), {
        packet,
        owner,
        list,
      });
      if (cursor.remaining > 0) item.addExpertItem(f.unknown, cursor.tvb, cursor.offset, cursor.remaining);
      offset += 1 + length;
    }
    if (offset < tvb.reportedLength) list.add(f.unused, tvb, offset);
    return tvb.capturedLength;
  };
}
