import { type Layouts, sized } from "../../toolkit/layout.ts";
import { channelMap } from "../common/channel-map.ts";
import { commandFields as f } from "./command-fields.ts";
import * as parts from "./command-parts.ts";
import type { Subject } from "./subject.ts";

/** The parameters of the LE commands, by opcode. */
export const LE_COMMANDS: Layouts<Subject> = {
  0x2001: [parts.leEventMask], // LE Set Event Mask
  0x2002: [], // LE Read Buffer Size [v1]
  0x2003: [], // LE Read Local Supported Features
  0x2005: [parts.address], // LE Set Random Address
  0x2006: [
    f.le_advts_interval_min,
    f.le_advts_interval_max,
    f.le_advts_type,
    f.le_own_address_type,
    f.le_direct_address_type,
    parts.address,
    parts.advertisingChannels,
    f.le_advts_filter_policy,
  ], // LE Set Advertising Parameters
  0x2007: [], // LE Read Advertising Channel Tx Power
  0x200a: [f.le_advts_enable], // LE Set Advertise Enable
  0x200b: [f.le_scan_type, f.le_scan_interval, f.le_scan_window, f.le_own_address_type, f.le_scan_filter_policy], // LE Set Scan Parameters
  0x200c: [f.le_scan_enable, f.le_filter_duplicates], // LE Set Scan Enable
  0x200d: [
    f.le_scan_interval,
    f.le_scan_window,
    f.le_initiator_filter_policy,
    f.le_peer_address_type,
    parts.address,
    f.le_own_address_type,
    f.le_con_interval_min,
    f.le_con_interval_max,
    f.le_con_latency,
    f.le_supv_timeout,
    f.le_min_ce_length,
    f.le_max_ce_length,
  ], // LE Create Connection
  0x200e: [], // LE Create Connection Cancel
  0x200f: [], // LE Read White List Size
  0x2010: [], // LE Clear White List
  0x2011: [f.le_address_type, parts.address], // LE Add Device To White List
  0x2012: [f.le_address_type, parts.address], // LE Remove Device From White List
  0x2013: [
    f.connection_handle,
    f.le_con_interval_min,
    f.le_con_interval_max,
    f.le_con_latency,
    f.le_supv_timeout,
    f.le_min_ce_length,
    f.le_max_ce_length,
  ], // LE Connection Update
  0x2014: [channelMap(f.le_channel_map)], // LE Set Host Channel Classification
  0x2015: [f.connection_handle], // LE Read Channel Map
  0x2016: [f.connection_handle], // LE Read Remote Features
  0x2017: [sized(f.le_key, 16), sized(f.le_plaintext, 16)], // LE Encrypt
  0x2018: [], // LE Rand
  0x2019: [
    f.connection_handle,
    sized(f.le_random_number, 8),
    f.le_encrypted_diversifier,
    sized(f.le_long_term_key, 16),
  ], // LE Start Encryption
  0x201a: [f.connection_handle, sized(f.le_long_term_key, 16)], // LE Long Term Key Request Reply
  0x201b: [f.connection_handle], // LE Long Term Key Request Negative Reply
  0x201c: [], // LE Read Supported States
  0x201d: [f.rx_frequency], // LE Receiver Test [v1]
  0x201e: [f.tx_frequency, f.le_test_data_length, f.le_test_payload], // LE Transmitter Test [v1]
  0x201f: [], // LE Test End
  0x2020: [
    f.connection_handle,
    f.le_con_interval_min,
    f.le_con_interval_max,
    f.le_con_latency,
    f.le_supv_timeout,
    f.le_min_ce_length,
    f.le_max_ce_length,
  ], // LE Remote Connection Parameter Request Reply
  0x2021: [f.connection_handle, f.reason], // LE Remote Connection Parameter Request Negative Reply
  0x2022: [f.connection_handle, f.le_tx_octets, f.le_tx_time], // LE Set Data Length
  0x2023: [], // LE Read Suggested Default Data Length
  0x2024: [f.le_suggested_max_tx_octets, f.le_suggested_max_tx_time], // LE Write Suggested Default Data Length
  0x2025: [], // LE Read Local P-256 Public Key
  0x2026: [sized(f.le_remote_p_256_public_key, 64)], // LE Generate DHKey [v1]
  0x2027: [f.le_peer_identity_address_type, parts.address, sized(f.le_peer_irk, 16), sized(f.le_local_irk, 16)], // LE Add Device to Resolving List
  0x2028: [f.le_peer_identity_address_type, parts.address], // LE Remove Device From Resolving List
  0x2029: [], // LE Clear Resolving List
  0x202a: [], // LE Read Resolving List Size
  0x202b: [f.le_peer_identity_address_type, parts.address], // LE Read Peer Resolvable Address
  0x202c: [f.le_peer_identity_address_type, parts.address], // LE Read Local Resolvable Address
  0x202d: [f.le_address_resolution_enable], // LE Set Address Resolution Enable
  0x202e: [f.le_rpa_timeout], // LE Set Resolvable Private Address Timeout
  0x202f: [], // LE Read Maximum Data Length
  0x2030: [f.connection_handle], // LE Read PHY
  0x2031: [parts.phyPreferences], // LE Set Default PHY
  0x2033: [f.rx_frequency, f.phy, f.modulation_index], // LE Receiver Test [v2]
  0x2034: [f.tx_frequency, f.le_test_data_length, f.le_test_payload, f.phy], // LE Transmitter Test [v2]
  0x2035: [f.advertising_handle, parts.address], // LE Set Advertising Set Random Address
  0x2036: [
    f.advertising_handle,
    parts.advertisingProperties,
    sized(f.le_advts_interval_min, 3),
    sized(f.le_advts_interval_max, 3),
    parts.advertisingChannels,
    f.le_own_address_type,
    f.le_peer_address_type,
    parts.address,
    f.le_advts_filter_policy,
    f.power_level,
    f.primary_advertising_phy,
    f.secondary_advertising_max_skip,
    f.secondary_advertising_phy,
    f.advertising_sid,
    f.scan_request_notification_enable,
  ], // LE Set Extended Advertising Parameters
  0x203a: [], // LE Read Maximum Advertising Data Length
  0x203b: [], // LE Read Number of Supported Advertising Sets
  0x203c: [f.advertising_handle], // LE Remove Advertising Set
  0x203d: [], // LE Clear Advertising Sets
  0x2040: [f.le_advts_enable, f.advertising_handle], // LE Set Periodic Advertising Enable
  0x2042: [f.le_scan_enable, f.le_filter_duplicates, f.scan_duration, f.scan_period], // LE Set Extended Scan Enable
  0x2044: [
    f.le_sync_filter_policy,
    f.advertising_sid,
    f.le_peer_address_type,
    parts.address,
    f.skip,
    f.le_supv_timeout,
    parts.syncCteType,
  ], // LE Periodic Advertising Create Sync
  0x2045: [], // LE Periodic Advertising Create Sync Cancel
  0x2046: [f.sync_handle], // LE Periodic Advertising Terminate Sync
  0x2047: [f.le_peer_address_type, parts.address, f.advertising_sid], // LE Add Device To Periodic Advertiser List
  0x2048: [f.le_peer_address_type, parts.address, f.advertising_sid], // LE Remove Device From Periodic Advertiser List
  0x2049: [], // LE Clear Periodic Advertiser List
  0x204a: [], // LE Read Periodic Advertiser List Size
  0x204b: [], // LE Read Transmit Power
  0x204c: [], // LE Read RF Path Compensation
  0x204d: [f.rf_tx_path_compensation_value, f.rf_rx_path_compensation_value], // LE Write RF Path Compensation
  0x204e: [f.le_peer_identity_address_type, parts.address, f.le_privacy_mode], // LE Set Privacy Mode
  0x204f: [f.rx_frequency, f.phy, f.modulation_index, f.cte_length, f.cte_type, f.slot_durations, parts.antennaPattern], // LE Receiver Test [v3]
  0x2050: [
    f.tx_frequency,
    f.le_test_data_length,
    f.le_test_payload,
    f.phy,
    f.cte_length,
    f.cte_type,
    parts.antennaPattern,
  ], // LE Transmitter Test [v3]
  0x2051: [f.advertising_handle, f.cte_length, f.cte_type, f.cte_count, parts.antennaPattern], // LE Set Connectionless CTE Transmit Parameters
  0x2052: [f.advertising_handle, f.cte_enable], // LE Set Connectionless CTE Transmit Enable
  0x2053: [f.sync_handle, f.iq_sampling_enable, f.slot_durations, f.max_sampled_ctes, parts.antennaPattern], // LE Set Connectionless IQ Sampling Enable
  0x2054: [f.connection_handle, f.iq_sampling_enable, f.slot_durations, parts.antennaPattern], // LE Set Connection CTE Receive Parameters
  0x2056: [f.connection_handle, f.cte_enable, f.cte_request_interval, f.cte_length, f.cte_type], // LE Connection CTE Request Enable
  0x2057: [f.connection_handle, f.cte_enable], // LE Connection CTE Response Enable
  0x2058: [], // LE Read Antenna Information
  0x2059: [f.sync_handle, f.reporting_enable], // LE Set Periodic Advertising Receive Enable
  0x205a: [f.connection_handle, f.service_data_past, f.sync_handle], // LE Periodic Advertising Sync Transfer
  0x205b: [f.connection_handle, f.service_data_past, f.advertising_handle], // LE Periodic Advertising Set Info Transfer
  0x205c: [f.connection_handle, f.sync_mode, f.skip, f.le_supv_timeout, parts.syncCteType], // LE Set Periodic Advertising Sync Transfer Parameters
  0x205d: [f.sync_mode, f.skip, f.le_supv_timeout, parts.syncCteType], // LE Set Default Periodic Advertising Sync Transfer Parameters
  0x205e: [sized(f.le_remote_p_256_public_key, 64), f.key_type], // LE Generate DHKey [v2]
  0x205f: [f.sca_action], // LE Modify Sleep Clock Accuracy
  0x2060: [], // LE Read Buffer Size [v2]
  0x2061: [f.cis_bis_handle], // LE Read ISO Tx Sync
  0x2065: [f.cig_id], // LE Remove CIG
  0x2066: [f.cis_handle], // LE Accept CIS Request
  0x2067: [f.connection_handle, f.reason], // LE Reject CIS Request
  0x2068: [
    sized(f.big_handle, 1),
    f.advertising_handle,
    f.num_bis,
    f.sdu_interval,
    f.max_sdu,
    f.max_transport_latency,
    f.rtn,
    parts.phyChoice(f.phy),
    f.packing,
    f.framing,
    f.encryption,
    sized(f.broadcast_code, 16),
  ], // LE Create BIG
  0x2069: [
    sized(f.big_handle, 1),
    f.advertising_handle,
    f.num_bis,
    f.sdu_interval,
    f.iso_interval,
    f.nse,
    f.max_sdu,
    f.max_pdu,
    parts.phyChoice(f.phy),
    f.packing,
    f.framing,
    f.bn,
    f.irc,
    f.pto,
    f.encryption,
    sized(f.broadcast_code, 16),
  ], // LE Create BIG Test
  0x206a: [sized(f.big_handle, 1), f.reason], // LE Terminate BIG
  0x206c: [sized(f.big_handle, 1)], // LE BIG Terminate Sync
  0x206d: [f.connection_handle], // LE Request Peer SCA
  0x206f: [f.cis_bis_handle, f.data_path_direction], // LE Remove ISO Data Path
  0x2070: [f.cis_bis_handle, f.payload_type], // LE ISO Transmit Test
  0x2071: [f.cis_bis_handle, f.payload_type], // LE ISO Receive Test
  0x2072: [f.cis_bis_handle], // LE ISO Read Test Counters
  0x2073: [f.cis_bis_handle], // LE ISO Test End
  0x2074: [f.feature_bit_number, f.feature_bit_value], // LE Set Host Feature
  0x2075: [f.cis_bis_handle], // LE Read ISO Link Quality
  0x2076: [f.connection_handle, f.phy_and_coding], // LE Enhanced Read Transmit Power Level
  0x2077: [f.connection_handle, f.phy_and_coding], // LE Read Remote Transmit Power Level
  0x2078: [
    f.connection_handle,
    f.high_threshold,
    f.high_hysteresis,
    f.low_threshold,
    f.low_hysteresis,
    f.min_time_spent,
  ], // LE Set Path Loss Reporting Parameters
  0x2079: [f.connection_handle, f.reporting_enable], // LE Set Path Loss Reporting Enable
  0x207a: [f.connection_handle, f.local_reporting_enable, f.remote_reporting_enable], // LE Set Transmit Power Reporting Enable
  0x207d: [f.subrate_min, f.subrate_max, f.le_con_latency, f.continuation_number, f.le_supv_timeout], // LE Set Default Subrate
  0x207e: [
    f.connection_handle,
    f.subrate_min,
    f.subrate_max,
    f.le_con_latency,
    f.continuation_number,
    f.le_supv_timeout,
  ], // LE Subrate Request
  ...parts.LE_LISTS,
};
