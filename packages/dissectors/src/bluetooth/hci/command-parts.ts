// The parameters that several commands share, and the commands that hold lists or choices.

import { hex } from "@thresher/ftypes";
import type { Field } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import {
  bitFields,
  bitmask,
  flagBytes,
  type Layout,
  type LayoutStep,
  type Layouts,
  lengthPrefixed,
  nested,
  remainder,
  repeated,
  selected,
  sized,
  skipped,
} from "../../toolkit/layout.ts";
import { commandFields as f } from "./command-fields.ts";
import {
  advertisingPropertyFlags,
  commandPacketTypes,
  commandScoTypes,
  commandVoice,
  eventMaskFlags,
  eventMaskPage2Flags,
  leEventMaskFlags,
  maskedServiceClasses,
  syncCteTypeFlags,
} from "./command-flags.ts";
import { addDeviceData, addressStep, classOfDevice, type Subject } from "./subject.ts";

export const address = addressStep(f.bd_addr);
export const localName = sized(f.device_name, 248);
export const packetTypes = bitmask(f.packet_type, commandPacketTypes);
export const synchronousPacketTypes = bitmask(f.sco_packet_type, commandScoTypes);
export const voiceSetting = bitFields(2, commandVoice);
export const clockOffset = bitFields(2, [f.clock_offset, f.clock_offset_valid]);
export const linkPolicy = bitFields(2, [
  f.link_policy_switch,
  f.link_policy_hold,
  f.link_policy_sniff,
  f.link_policy_park,
]);
export const holdModeActivity = bitFields(1, [f.hold_mode_page, f.hold_mode_inquiry, f.hold_mode_periodic]);
const EVENT_FLAGS = Object.values(eventMaskFlags);
/** Reserved bits hide the start of the sixth byte. */
const SIXTH_BYTE = EVENT_FLAGS.indexOf(eventMaskFlags.evt_mask_53);
export const eventMask = [flagBytes(EVENT_FLAGS.slice(0, SIXTH_BYTE)), flagBytes(EVENT_FLAGS.slice(SIXTH_BYTE))];
export const eventMaskPage2 = [flagBytes(eventMaskPage2Flags), skipped(6)];
export const leEventMask = bitmask(f.le_event_mask, leEventMaskFlags);
export const advertisingChannels = bitFields(1, [f.le_advts_ch_map_1, f.le_advts_ch_map_2, f.le_advts_ch_map_3]);
export const advertisingProperties = bitmask(f.advertising_properties, advertisingPropertyFlags);
export const syncCteType = bitmask(f.sync_cte_type, syncCteTypeFlags);

const PREFERRED_PHYS = [f.phys_pref_reserved, f.phys_pref_le_coded, f.phys_pref_le_2m, f.phys_pref_le_1m];
export const phyPreferences = [
  bitmask(f.all_phys, [f.all_phys_reserved, f.all_phys_rx_preference, f.all_phys_tx_preference]),
  bitmask(f.tx_phys, PREFERRED_PHYS),
  bitmask(f.rx_phys, PREFERRED_PHYS),
];

export function phyChoice(field: Field): LayoutStep {
  return bitmask(field, [f.le_phys_reserved, f.le_phys_le_coded, f.le_phys_le_2m, f.le_phys_le_1m]);
}

export function codingFormat(field: Field): LayoutStep {
  return nested(field, 5, [f.codec_id, f.company_id, f.vendor_codec_id]);
}

export const antennaPattern: LayoutStep = (cursor) => {
  const count = cursor.read(f.antenna_switching_pattern_length);
  if (count === 0) return;
  cursor.subtree(f.antenna_switching_pattern, (item) => {
    item.appendText(": ");
    for (let i = 0; i < count; i++) item.appendText(`${cursor.read(f.antenna_id)} `);
  });
};

const maskedClass = [
  classOfDevice,
  nested(f.class_of_device_mask, 3, [
    bitFields(1, [f.class_of_device_mask_minor_device_class, f.class_of_device_mask_format_type]),
    bitFields(2, maskedServiceClasses),
  ]),
];
const CONDITIONS: Layouts<Subject> = { 1: maskedClass, 2: address };
const flowSpecification = [f.ident, f.servicetype, f.sdu_size, f.sdu_arrival_time, f.access_latency, f.flushto];
const flowSpecifications = [nested(f.flow_spec, 16, flowSpecification), nested(f.flow_spec, 16, flowSpecification)];

export const CLASSIC_LISTS: Layouts<Subject> = {
  0x407: [f.connection_handle, bitFields(2, [f.packet_type_hv1, f.packet_type_hv2, f.packet_type_hv3])], // Add SCO Connection
  0x438: [f.physical_link_handle, flowSpecifications], // Create Logical Link
  0x439: [f.physical_link_handle, flowSpecifications], // Accept Logical Link
  0xc05: selected(f.filter_type, {
    1: selected(f.filter_condition_type, CONDITIONS),
    2: [selected(f.connection_filter_type, CONDITIONS), f.auto_accept_flag],
  }), // Set Event Filter
  0xc11: repeated(f.num_link_keys, [address, sized(f.link_key, 16)]), // Write Stored Link Key
  0xc35: repeated(f.num_handles, [f.connection_handle, f.num_compl_packets]), // Host Number of Completed Packets
  0xc3a: repeated(f.num_curr_iac, f.num_iac_lap), // Write Current IAC LAP
  0xc76: [f.lt_addr, f.csb_fragment, lengthPrefixed(f.csb_data_length, f.csb_data)], // Set Connectionless Broadcast Data
};

const legacyAdvertisingData: Layout<Subject> = [
  f.le_data_length,
  (cursor, subject) => addDeviceData(cursor, subject, "btcommon.eir_ad.ad", 31),
];
const advertisingData: LayoutStep<Subject> = (cursor, subject) =>
  addDeviceData(cursor, subject, "btcommon.eir_ad.ad", cursor.read(f.le_data_length));
const extendedData = [f.advertising_handle, f.adv_data_operation, f.adv_fragment_preference, advertisingData];

/** An item whose label is made from its first bytes. */
function labelled(
  head: Field<"none">,
  length: number,
  label: (tvb: Tvb, offset: number) => string,
  layout: Layout,
): LayoutStep {
  return nested(head, length, [({ tree, tvb, offset }) => tree.setText(label(tvb, offset)), layout]);
}

/** A mask of PHYs, and then `layout` for each one in it. */
function forEachPhy(mask: LayoutStep, head: Field<"none">, length: number, layout: Layout): LayoutStep {
  return (cursor) => {
    const phys = cursor.tvb.uint8(cursor.offset);
    mask(cursor, undefined);
    for (const [bit, name] of ["LE 1M", "LE 2M", "LE Coded"].entries()) {
      if (phys & (1 << bit)) labelled(head, length, () => `${head.title}: ${name}`, layout)(cursor, undefined);
    }
  };
}

const cisLabel = (tvb: Tvb, offset: number) => `CIS Parameters, CIS Id: ${hex(tvb.uint8(offset), 1)}`;
const cisPhys = [phyChoice(f.phy_m_to_s), phyChoice(f.phy_s_to_m)];
const cigStart = [f.cig_id, f.sdu_interval_m_to_s, f.sdu_interval_s_to_m];
const cigFormat = [f.slaves_clock_accuracy, f.packing, f.framing];

export const LE_LISTS: Layouts<Subject> = {
  0x2008: legacyAdvertisingData, // LE Set Advertising Data
  0x2009: legacyAdvertisingData, // LE Set Scan Response Data
  0x2032: [f.connection_handle, phyPreferences, bitmask(f.phy_options, [f.phy_options_reserved, f.phy_options_coding])], // LE Set PHY
  0x2037: extendedData, // LE Set Extended Advertising Data
  0x2038: extendedData, // LE Set Extended Scan Response Data
  0x2039: [
    f.le_advts_enable,
    repeated(
      f.adv_num_sets,
      labelled(f.le_adv_set, 4, (tvb, offset) => `Set, Handle: ${tvb.uint8(offset)}`, [
        f.advertising_handle,
        f.adv_duration,
        f.max_extended_advertising_events,
      ]),
    ),
  ], // LE Set Extended Advertising Enable
  0x203e: [
    f.advertising_handle,
    f.le_advts_interval_min,
    f.le_advts_interval_max,
    bitmask(f.periodic_adv_properties, [
      f.periodic_adv_properties_reserved,
      advertisingPropertyFlags.adv_properties_txpower,
    ]),
  ], // LE Set Periodic Advertising Parameters
  0x203f: [f.advertising_handle, f.adv_data_operation, advertisingData], // LE Set Periodic Advertising Data
  0x2041: [
    f.le_own_address_type,
    f.le_scan_filter_policy,
    forEachPhy(
      bitmask(f.le_scan_phys, [f.le_scan_phys_reserved, f.le_scan_phys_le_coded, f.le_scan_phys_le_1m]),
      f.le_scan_phy_param,
      5,
      [f.le_scan_type, f.le_scan_interval, f.le_scan_window],
    ),
  ], // LE Set Extended Scan Parameters
  0x2043: [
    f.le_initiator_filter_policy,
    f.le_own_address_type,
    f.le_peer_address_type,
    address,
    forEachPhy(phyChoice(f.le_init_phys), f.le_init_phy_param, 16, [
      f.le_scan_interval,
      f.le_scan_window,
      f.le_con_interval_min,
      f.le_con_interval_max,
      f.le_con_latency,
      f.le_supv_timeout,
      f.le_min_ce_length,
      f.le_max_ce_length,
    ]),
  ], // LE Extended Create Connection
  0x2055: [
    f.connection_handle,
    bitmask(f.cte_types, [f.cte_types_reserved, f.cte_types_aod_2us, f.cte_types_aod_1us, f.cte_types_aoa]),
    antennaPattern,
  ], // LE Set Connection CTE Transmit Parameters
  0x2062: [
    cigStart,
    cigFormat,
    f.max_transport_latency_m_to_s,
    f.max_transport_latency_s_to_m,
    repeated(
      f.cis_count,
      labelled(f.cis_params, 9, cisLabel, [
        f.cis_id,
        f.max_sdu_m_to_s,
        f.max_sdu_s_to_m,
        cisPhys,
        f.rtn_m_to_s,
        f.rtn_s_to_m,
      ]),
    ),
  ], // LE Set CIG Parameters
  0x2063: [
    cigStart,
    f.ft_m_to_s,
    f.ft_s_to_m,
    f.iso_interval,
    cigFormat,
    repeated(
      f.cis_count,
      labelled(f.cis_params, 14, cisLabel, [
        f.cis_id,
        f.nse,
        f.max_sdu_m_to_s,
        f.max_sdu_s_to_m,
        f.max_pdu_m_to_s,
        f.max_pdu_s_to_m,
        cisPhys,
        f.bn_m_to_s,
        f.bn_s_to_m,
      ]),
    ),
  ], // LE Set CIG Parameters Test
  0x2064: repeated(
    f.cis_count,
    labelled(
      f.cis_params,
      4,
      (tvb, offset) =>
        `CIS Handle: ${hex(tvb.uint16le(offset), 3)}, Connection Handle: ${hex(tvb.uint16le(offset + 2), 3)}`,
      [f.cis_handle, f.connection_handle],
    ),
  ), // LE Create CIS
  0x206b: [
    sized(f.big_handle, 1),
    f.sync_handle,
    f.encryption,
    sized(f.broadcast_code, 16),
    f.mse,
    f.sync_timeout,
    repeated(f.num_bis, f.bis_index),
  ], // LE BIG Create Sync
  0x206e: [
    f.cis_bis_handle,
    f.data_path_direction,
    f.data_path_id,
    codingFormat(f.coding_format),
    f.controller_delay,
    f.codec_config_length,
    remainder(f.codec_config),
  ], // LE Setup ISO Data Path
  0x207c: [
    f.advertising_handle,
    bitmask(f.addr_change_reasons, [
      f.addr_change_reasons_reserved,
      f.addr_change_reasons_scan_rsp_data,
      f.addr_change_reasons_adv_data,
    ]),
  ], // LE Set Data Related Address Changes
};
