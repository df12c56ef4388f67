// The parameters that several events share, and the events that hold lists or choices.

import { defineMemo } from "@thresher/epan";
import type { Field } from "@thresher/proto-tree";
import {
  bitFields,
  bitmask,
  flagBytes,
  type LayoutStep,
  type Layouts,
  lengthPrefixed,
  nested,
  repeated,
  sized,
} from "../../toolkit/layout.ts";
import { eventFields as f } from "./event-fields.ts";
import {
  eventPacketTypes,
  eventVoice,
  leFeatureFlags,
  leStateFlags,
  lmpFeatureFlags,
  reportTypeFlags,
} from "./event-flags.ts";
import { addDeviceData, addressStep, classOfDevice, inquiryResponse, localNameStep, type Subject } from "./subject.ts";

export const address = addressStep(f.bd_addr);
export const localName = localNameStep(f.device_name);
export const voiceSetting = bitFields(2, eventVoice);
export const linkPolicy = bitFields(2, [
  f.link_policy_switch,
  f.link_policy_hold,
  f.link_policy_sniff,
  f.link_policy_park,
]);
export const holdModeActivity = bitFields(1, [f.hold_mode_page, f.hold_mode_inquiry, f.hold_mode_periodic]);
export const leFeatures = bitmask(f.le_features, leFeatureFlags);
export const leStates = nested(f.le_states, 8, flagBytes(leStateFlags));

export const remoteName: LayoutStep<Subject> = (cursor, { packet, adapter, address: device }) => {
  const name = cursor.read(f.remote_name, 248);
  if (device && !packet.visited) adapter.device(device).name = name;
};

const LMP_FLAGS: readonly Field[] = Object.values(lmpFeatureFlags);
const { lmp_features_reserved, lmp_features_secure_simple_pairing_host, lmp_features_csb_master_operation } =
  lmpFeatureFlags;
const featurePage = (first: Field, next: Field): LayoutStep => {
  const flags = flagBytes(LMP_FLAGS.slice(LMP_FLAGS.indexOf(first), LMP_FLAGS.indexOf(next)));
  return nested(f.lmp_features, 8, (cursor) => {
    const end = cursor.offset + 8;
    flags(cursor, undefined);
    if (cursor.offset < end) cursor.add(lmp_features_reserved, end - cursor.offset);
  });
};
const FEATURE_PAGES = [
  featurePage(LMP_FLAGS[0], lmp_features_secure_simple_pairing_host),
  featurePage(lmp_features_secure_simple_pairing_host, lmp_features_csb_master_operation),
  featurePage(lmp_features_csb_master_operation, lmp_features_reserved),
  featurePage(lmp_features_reserved, lmp_features_reserved),
];
export const lmpFeatures = FEATURE_PAGES[0];
export const extendedFeatures: LayoutStep = (cursor) => {
  const page = cursor.read(f.page_number);
  cursor.add(f.max_page_number);
  FEATURE_PAGES[Math.min(page, 3)](cursor, undefined);
};

const linkKindMemo = defineMemo<boolean | undefined>();
const aclPacketTypes = bitmask(f.packet_type, eventPacketTypes);
const scoPacketTypes = bitmask(f.sco_packet_type, [
  f.packet_type_reserved_15_8,
  f.packet_type_hv3,
  f.packet_type_hv2,
  f.packet_type_hv1,
  f.packet_type_reserved_4_0,
]);

/** The bits mean different things on the two kinds of link. Where the kind is not known, both readings are shown. */
const changedPacketTypes: LayoutStep<Subject> = (cursor, { packet, adapter }) => {
  const link = adapter.links.get(cursor.tvb.uint16le(cursor.offset) & 0xfff);
  const isSynchronous = packet.visited
    ? packet.recall(linkKindMemo)
    : packet.remember(linkKindMemo, link?.peer && link.isSynchronous);
  const handle = cursor.add(f.connection_handle);
  if (isSynchronous === undefined) handle.addExpert(f.bad_link_type, "Unknown link type, try ACL and SCO");
  if (isSynchronous !== true) aclPacketTypes(cursor, undefined);
  if (isSynchronous === undefined) cursor.skip(-2);
  if (isSynchronous !== false) scoPacketTypes(cursor, undefined);
};

const inquiryResult = [address, f.page_scan_repetition_mode, f.reserved, classOfDevice, f.clock_offset, f.rssi];

export const EVENT_LISTS: Layouts<Subject> = {
  0x02: repeated(f.num_responses, [
    address,
    f.page_scan_repetition_mode,
    f.page_scan_period_mode,
    f.page_scan_mode,
    classOfDevice,
    f.clock_offset,
  ]), // Inquiry Result
  0x13: repeated(f.num_handles, [f.connection_handle, f.num_compl_packets]), // Number of Completed Packets
  0x14: [f.status, f.connection_handle, f.current_mode, f.mode_interval], // Mode Change
  0x15: repeated(f.num_keys, [address, sized(f.link_key, 16)]), // Return Link Keys
  0x19: (cursor, { packet }) => cursor.skip(packet.call("bthci_cmd", cursor.tvb.from(cursor.offset), cursor.tree)), // Loopback Command
  0x1c: [f.status, f.connection_handle, f.remote_clock_offset], // Read Clock Offset Complete
  0x1d: [f.status, changedPacketTypes], // Connection Packet Type Changed
  0x22: repeated(f.num_responses, inquiryResult), // Inquiry Result With RSSI
  0x2f: [f.num_responses, inquiryResult, inquiryResponse], // Extended Inquiry Result
  0x48: [
    f.total_num_data_blocks,
    repeated(f.num_handles, [f.connection_handle, f.num_compl_packets, f.num_compl_blocks]),
  ], // Number Of Completed Data Blocks
  0x57: f.connection_handle, // Authenticated Payload Timeout Expired
};

const reportData: LayoutStep<Subject> = (cursor, subject) => {
  const length = cursor.read(f.data_length);
  if (length > 0) addDeviceData(cursor, subject, "btcommon.eir_ad.ad", length);
};
const bigSchedule = [f.nse, f.bn, f.pto, f.irc, f.max_pdu, f.iso_interval, repeated(f.num_bis, f.bis_handle)];

export const LE_EVENT_LISTS: Layouts<Subject> = {
  0x02: repeated(f.le_num_reports, [f.le_advts_event_type, f.le_peer_address_type, address, reportData, f.rssi]), // LE Advertising Report
  0x0d: repeated(f.le_num_reports, [
    bitmask(f.le_ext_advts_event_type, reportTypeFlags),
    f.le_peer_address_type,
    address,
    f.primary_phy,
    f.secondary_phy,
    f.advertising_sid,
    f.tx_power,
    f.rssi,
    f.periodic_advertising_interval,
    f.le_direct_address_type,
    f.direct_bd_addr,
    reportData,
  ]), // LE Extended Advertising Report
  0x0f: [f.sync_handle, f.tx_power, f.rssi, f.cte_type, f.data_status, lengthPrefixed(f.data_length, f.data)], // LE Periodic Advertising Report
  0x1b: [f.status, f.big_handle, f.big_sync_delay, f.big_transport_latency, f.phy, bigSchedule], // LE Create BIG Complete
  0x1d: [f.status, f.big_handle, f.big_transport_latency, bigSchedule], // LE BIG Sync Established
  0x21: [
    f.status,
    f.connection_handle,
    f.power_report_reason,
    f.phy_and_coding,
    f.transmit_power_level,
    bitmask(f.power_level_flags, [
      f.transmit_power_level_flags_minimum_power,
      f.transmit_power_level_flags_maximum_power,
      f.transmit_power_level_flags_reserved,
    ]),
    f.power_level_delta,
  ], // LE Transmit Power Reporting
};

const cigHandles = [f.status, f.cig_id, repeated(f.cis_count, f.cis_handle)];

export const RESULT_LISTS: Layouts<Subject> = {
  0xc39: [f.status, repeated(f.num_curr_iac, f.iac_lap)], // Read Current IAC LAP
  0x1407: [f.status, f.connection_handle, f.clock, f.clock_accuracy], // Read Clock
  0x2062: cigHandles, // LE Set CIG Parameters
  0x2063: cigHandles, // LE Set CIG Parameters Test
};
