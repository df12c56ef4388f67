// The values of GATT's declarations and descriptors, and of the characteristics that most devices have.

import { hex } from "@thresher/ftypes";
import type { Cursor, Field } from "@thresher/proto-tree";
import { addLayout, bitmask, type LayoutStep, type Layouts, remainder, sized } from "../../toolkit/layout.ts";
import { type Uuid, uuidName, uuidText } from "../uuid.ts";
import { attFields as f } from "./fields.ts";
import { type AttPdu, learn, readHandle, readUuid } from "./handles.ts";

interface Value {
  readonly pdu: AttPdu;
  readonly handle: number;
}

function summarizeUuid({ tree }: Cursor, { packet }: AttPdu, uuid: Uuid, prefix = ""): void {
  packet.info.append(() => `, ${uuidName(uuid)}`);
  tree.appendText(() => `${prefix}, ${uuid.bytes.length === 2 ? "UUID" : "UUID128"}: ${uuidName(uuid)}`);
}

const service: LayoutStep<Value> = (cursor, { pdu, handle }) => {
  const uuid = readUuid(cursor);
  summarizeUuid(cursor, pdu, uuid);
  learn(pdu, handle, "service", uuid);
};

const PROPERTIES = [
  f.characteristic_properties_extended_properties,
  f.characteristic_properties_authenticated_signed_writes,
  f.characteristic_properties_indicate,
  f.characteristic_properties_notify,
  f.characteristic_properties_write,
  f.characteristic_properties_write_without_response,
  f.characteristic_properties_read,
  f.characteristic_properties_broadcast,
];

const characteristic: LayoutStep<Value> = (cursor, { pdu }) => {
  cursor.addBitmask(f.characteristic_properties, PROPERTIES);
  const [handle] = readHandle(cursor, pdu, f.value_handle);
  const uuid = readUuid(cursor);
  summarizeUuid(cursor, pdu, uuid, `, Characteristic Handle: ${hex(handle, 4)}`);
  learn(pdu, handle, "characteristic", uuid);
};

const HEART_RATE_FLAGS = [
  f.heart_rate_measurement_flags_reserved,
  f.heart_rate_measurement_flags_rr_interval,
  f.heart_rate_measurement_flags_energy_expended,
  f.heart_rate_measurement_flags_sensor_contact_status_support,
  f.heart_rate_measurement_flags_sensor_contact_status_contact,
  f.heart_rate_measurement_flags_value_16,
];

const heartRate: LayoutStep = (cursor) => {
  const flags = cursor.tvb.uint8(cursor.offset);
  cursor.addBitmask(f.heart_rate_measurement_flags, HEART_RATE_FLAGS);
  cursor.add(flags & 0x01 ? f.heart_rate_measurement_value_16 : f.heart_rate_measurement_value_8);
  if (flags & 0x08) cursor.add(f.heart_rate_measurement_energy_expended);
  if (!(flags & 0x10)) return;
  cursor.subtree(f.heart_rate_measurement_rr_intervals, (item) => {
    item.appendText(` [count = ${String(cursor.remaining >> 1).padStart(2)}]`);
    while (cursor.remaining > 0) cursor.add(f.heart_rate_measurement_rr_interval);
  });
};

/** By category. */
const SUBCATEGORIES: Readonly<Record<number, Field | undefined>> = {
  0x03: f.appearance_subcategory_watch,
  0x0c: f.appearance_subcategory_thermometer,
  0x0d: f.appearance_subcategory_heart_rate,
  0x0e: f.appearance_subcategory_blood_pressure,
  0x0f: f.appearance_subcategory_hid,
  0x11: f.appearance_subcategory_running_walking_sensor,
  0x12: f.appearance_subcategory_cycling,
  0x31: f.appearance_subcategory_pulse_oximeter,
  0x33: f.appearance_subcategory_personal_mobility_device,
  0x35: f.appearance_subcategory_insulin_pump,
  0x51: f.appearance_subcategory_outdoor_sports_activity,
};

const appearance: LayoutStep = (cursor) => {
  const subcategory = SUBCATEGORIES[cursor.tvb.uint16le(cursor.offset) >> 6] ?? f.appearance_subcategory;
  cursor.addBitmask(f.appearance, [f.appearance_category, subcategory]);
};

const VALUES: Layouts<Value> = {
  0x2800: service,
  0x2801: service,
  0x2803: characteristic,
  0x2900: bitmask(f.characteristic_extended_properties, [
    f.characteristic_extended_properties_reserved,
    f.characteristic_extended_properties_writable_auxiliaries,
    f.characteristic_extended_properties_reliable_write,
  ]),
  0x2901: remainder(f.characteristic_user_description),
  0x2902: bitmask(f.characteristic_configuration_client, [
    f.characteristic_configuration_client_reserved,
    f.characteristic_configuration_client_indication,
    f.characteristic_configuration_client_notification,
  ]),
  0x2903: bitmask(f.characteristic_configuration_server, [
    f.characteristic_configuration_server_reserved,
    f.characteristic_configuration_server_broadcast,
  ]),
  0x2904: [
    f.characteristic_presentation_format,
    f.characteristic_presentation_exponent,
    f.characteristic_presentation_unit,
    f.characteristic_presentation_namespace,
    f.characteristic_presentation_namespace_description,
  ],
  0x2908: [f.report_reference_report_id, f.report_reference_report_type],
  0x2a00: remainder(f.device_name),
  0x2a01: appearance,
  0x2a04: [
    f.minimum_connection_interval,
    f.maximum_connection_interval,
    f.slave_latency,
    f.connection_supervision_timeout_multiplier,
  ],
  0x2a05: [f.starting_handle, f.ending_handle],
  0x2a06: f.alert_level,
  0x2a07: f.tx_power_level,
  0x2a19: f.battery_level,
  0x2a23: [f.system_id_manufacturer_identifier, f.system_id_organizationally_unique_identifier],
  0x2a24: remainder(f.model_number_string),
  0x2a25: remainder(f.serial_number_string),
  0x2a26: remainder(f.firmware_revision_string),
  0x2a27: remainder(f.hardware_revision_string),
  0x2a28: remainder(f.software_revision_string),
  0x2a29: remainder(f.manufacturer_string),
  0x2a37: heartRate,
  0x2a38: f.body_sensor_location,
  0x2a39: f.heart_rate_control_point,
  0x2a4c: f.hogp_hid_control_point_command,
  0x2a4e: f.hogp_protocol_mode,
  0x2aa6: f.central_address_resolution,
};

/** Adds the value of an attribute of this type, from the next `length` bytes at most. */
export function addAttributeValue(
  cursor: Cursor,
  pdu: AttPdu,
  handle: number,
  type: Uuid | undefined,
  length = cursor.remaining,
): void {
  const value = cursor.tree.cursor(cursor.tvb.subset(cursor.offset, length));
  const { packet } = pdu;
  // A vendor's own protocol is bound to its handle or its UUID.
  const isTaken =
    packet.tryTable("btatt.handle", handle, value.tvb, cursor.tree) ||
    (type && packet.tryTable("bluetooth.uuid", uuidText(type), value.tvb, cursor.tree));
  if (isTaken) value.skip(length);
  else addLayout(value, (type?.isAssigned && VALUES[type.short]) || sized(f.value, length), { pdu, handle });
  cursor.skip(value.offset);
}
