import { type Layouts, remainder, sized } from "../../toolkit/layout.ts";
import { channelMap } from "../common/channel-map.ts";
import { eventFields as f } from "./event-fields.ts";
import * as parts from "./event-parts.ts";
import { classOfDevice, inquiryResponse, type Subject } from "./subject.ts";

/** The commands whose outcome comes in an event of its own, after Command Status. */
export const ANSWERED_LATER: readonly number[] = [
  0x401, 0x405, 0x406, 0x407, 0x409, 0x40a, 0x40f, 0x411, 0x413, 0x415, 0x417, 0x419, 0x41b, 0x41c, 0x41d, 0x41f, 0x428,
  0x429, 0x42a, 0x435, 0x436, 0x437, 0x438, 0x439, 0x43a, 0x43c, 0x43d, 0x43e, 0x43f, 0x443, 0x444, 0x801, 0x803, 0x804,
  0x805, 0x806, 0x807, 0x80b, 0x810, 0xc35, 0xc53, 0xc5f, 0xc6b, 0x200d, 0x2013, 0x2016, 0x2019, 0x2025, 0x2026, 0x205e,
  0x2064, 0x2066, 0x2068, 0x2069, 0x206a, 0x206b, 0x206d, 0x2077, 0x207e,
];

/** What Command Complete returns, by opcode. Any other known command returns a status alone. */
export const RESULTS: Layouts<Subject> = {
  0x408: [f.status, parts.address], // Create Connection Cancel
  0x40b: [f.status, parts.address], // Link Key Request Reply
  0x40c: [f.status, parts.address], // Link Key Request Negative Reply
  0x40d: [f.status, parts.address], // PIN Code Request Reply
  0x40e: [f.status, parts.address], // PIN Code Request Negative Reply
  0x41a: [f.status, parts.address], // Remote Name Request Cancel
  0x420: [f.status, f.connection_handle, sized(f.lmp_handle, 1)], // Read LMP Handle
  0x42b: [f.status, parts.address], // IO Capability Request Reply
  0x42c: [f.status, parts.address], // User Confirmation Request Reply
  0x42d: [f.status, parts.address], // User Confirmation Request Negative Reply
  0x42e: [f.status, parts.address], // User Passkey Request Reply
  0x42f: [f.status, parts.address], // User Passkey Request Negative Reply
  0x430: [f.status, parts.address], // Remote OOB Data Request Reply
  0x433: [f.status, parts.address], // Remote OOB Data Request Negative Reply
  0x434: [f.status, parts.address], // IO Capability Request Negative Reply
  0x43b: [f.status, f.physical_link_handle, f.flow_spec_id], // Logical Link Cancel
  0x440: [f.status, parts.address], // Truncated Page Cancel
  0x441: [f.status, f.lt_addr, f.connectionless_slave_broadcast_interval], // Set Connectionless Slave Broadcast
  0x442: [f.status, parts.address, f.lt_addr], // Set Connectionless Slave Broadcast Receive
  0x445: [f.status, parts.address], // Remote OOB Extended Data Request Reply
  0x809: [f.status, f.connection_handle, f.curr_role], // Role Discovery
  0x80c: [f.status, f.connection_handle, parts.linkPolicy], // Read Link Policy Settings
  0x80d: [f.status, f.connection_handle], // Write Link Policy Settings
  0x80e: [f.status, parts.linkPolicy], // Read Default Link Policy Settings
  0x811: [f.status, f.connection_handle], // Sniff Subrating
  0xc08: [f.status, f.connection_handle], // Flush
  0xc09: [f.status, f.pin_type], // Read PIN Type
  0xc0d: [f.status, f.max_num_keys, f.num_keys_read], // Read Stored Link Key
  0xc11: [f.status, f.num_keys_written], // Write Stored Link Key
  0xc12: [f.status, f.num_keys_deleted], // Delete Stored Link Key
  0xc14: [f.status, parts.localName], // Read Local Name
  0xc15: [f.status, f.timeout], // Read Connection Accept Timeout
  0xc17: [f.status, f.timeout], // Read Page Timeout
  0xc19: [f.status, f.scan_enable], // Read Scan Enable
  0xc1b: [f.status, f.interval, f.window], // Read Page Scan Activity
  0xc1d: [f.status, f.interval, f.window], // Read Inquiry Scan Activity
  0xc1f: [f.status, f.auth_enable], // Read Authentication Enable
  0xc21: [f.status, f.encryption_mode], // Read Encryption Mode
  0xc23: [f.status, classOfDevice], // Read Class of Device
  0xc25: [f.status, parts.voiceSetting], // Read Voice Setting
  0xc27: [f.status, f.connection_handle, f.timeout], // Read Automatic Flush Timeout
  0xc28: [f.status, f.connection_handle], // Write Automatic Flush Timeout
  0xc29: [f.status, f.num_broad_retran], // Read Num Broadcast Retransmissions
  0xc2b: [f.status, parts.holdModeActivity], // Read Hold Mode Activity
  0xc2d: [f.status, f.connection_handle, f.transmit_power_level], // Read Tx Power Level
  0xc2e: [f.status, f.sco_flow_cont_enable], // Read SCO Flow Control Enable
  0xc36: [f.status, f.connection_handle, f.timeout], // Read Link Supervision Timeout
  0xc37: [f.status, f.connection_handle], // Write Link Supervision Timeout
  0xc38: [f.status, f.num_supp_iac], // Read Number of Supported IAC
  0xc3b: [f.status, f.page_scan_period_mode], // Read Page Scan Period Mode
  0xc3d: [f.status, f.page_scan_mode], // Read Page Scan Mode
  0xc42: [f.status, f.inq_scan_type], // Read Inquiry Scan Type
  0xc44: [f.status, f.inq_mode], // Read Inquiry Mode
  0xc46: [f.status, f.inq_scan_type], // Read Page Scan Type
  0xc48: [f.status, f.afh_ch_assessment_mode], // Read AFH Channel Assessment Mode
  0xc51: [f.status, f.fec_required, inquiryResponse], // Read Extended Inquiry Response
  0xc55: [f.status, f.simple_pairing_mode], // Read Simple Pairing Mode
  0xc57: [f.status, sized(f.hash_c, 16), sized(f.randomizer_r, 16)], // Read Local OOB Data
  0xc58: [f.status, f.power_level_type], // Read Inquiry Response Tx Power Level
  0xc5a: [f.status, f.err_data_reporting], // Read Default Erroneous Data Reporting
  0xc60: [f.status, parts.address], // Send Keypress Notification
  0xc61: [f.status, f.timeout], // Read Logical Link Accept Timeout
  0xc64: [
    f.status,
    f.location_domain_aware,
    sized(f.location_domain, 2),
    sized(f.location_domain_options, 1),
    f.location_options,
  ], // Read Location Data
  0xc66: [f.status, f.flow_control_mode], // Read Flow Control Mode
  0xc68: [
    f.status,
    f.connection_handle,
    f.transmit_power_level_gfsk,
    f.transmit_power_level_dqpsk,
    f.transmit_power_level_8dpsk,
  ], // Read Enhanced Transmit Power Level
  0xc69: [f.status, f.flushto], // Read Best Effort Flush Timeout
  0xc6c: [f.status, f.le_supported_host, f.le_simultaneous_host], // Read LE Host Supported
  0xc70: [
    f.mws_bt_rx_priority_assert_offset,
    f.mws_bt_rx_priority_assert_jitter,
    f.mws_bt_rx_priority_deassert_offset,
    f.mws_bt_rx_priority_deassert_jitter,
    f.mws_802_rx_priority_assert_offset,
    f.mws_802_rx_priority_assert_jitter,
    f.mws_802_rx_priority_deassert_offset,
    f.mws_802_rx_priority_deassert_jitter,
    f.mws_bt_tx_priority_assert_offset,
    f.mws_bt_tx_priority_assert_jitter,
    f.mws_bt_tx_priority_deassert_offset,
    f.mws_bt_tx_priority_deassert_jitter,
    f.mws_802_tx_priority_assert_offset,
    f.mws_802_tx_priority_assert_jitter,
    f.mws_802_tx_priority_deassert_offset,
    f.mws_802_tx_priority_deassert_jitter,
  ], // Set MWS Signaling
  0xc74: [f.status, f.lt_addr], // Set Reserved LT_ADDR
  0xc75: [f.status, f.lt_addr], // Delete Reserved LT_ADDR
  0xc76: [f.status, f.lt_addr], // Set Connectionless Slave Broadcast Data
  0xc77: [f.status, f.sync_train_interval, f.sync_train_to, f.service_data], // Read Synchronization Train Parameters
  0xc78: [f.status, f.sync_train_interval], // Write Synchronization Train Parameters
  0xc79: [f.status, f.secure_connection_host_support], // Read Secure Connections Host Support
  0xc7b: [f.status, f.connection_handle, f.authenticated_payload_timeout], // Read Authenticated Payload Timeout
  0xc7c: [f.status, f.connection_handle], // Write Authenticated Payload Timeout
  0xc7d: [f.status, sized(f.c192, 16), sized(f.r192, 16), sized(f.c256, 16), sized(f.r256, 16)], // Read Local OOB Extended Data
  0xc7e: [f.status, f.timeout], // Read Extended Page Timeout
  0xc80: [f.status, f.extended_inquiry_length], // Read Extended Inquiry Length
  0x1001: [f.status, f.hci_vers_nr, f.hci_revision, f.lmp_vers_nr, f.comp_id, f.lmp_sub_vers_nr], // Read Local Version Information
  0x1002: [f.status, sized(f.local_supported_cmds, 64)], // Read Local Supported Commands
  0x1003: [f.status, parts.lmpFeatures], // Read Local Supported Features
  0x1004: [f.status, parts.extendedFeatures], // Read Local Extended Features
  0x1005: [f.status, f.max_data_length_acl, f.max_data_length_sco, f.max_data_num_acl, f.max_data_num_sco], // Read Buffer Size
  0x1007: [f.status, f.country_code], // Read Country Code
  0x1009: [f.status, parts.address], // Read BD ADDR
  0x100a: [f.status, f.max_acl_data_packet_length, f.data_block_length, f.total_num_data_blocks], // Read Data Block Size
  0x1401: [f.status, f.connection_handle, f.failed_contact_counter], // Read Failed Contact Counter
  0x1402: [f.status, f.connection_handle], // Reset Failed Contact Counter
  0x1403: [f.status, f.connection_handle, f.link_quality], // Read Link Quality
  0x1405: [f.status, f.connection_handle, f.rssi], // Read RSSI
  0x1406: [f.status, f.connection_handle, f.afh_mode, sized(f.afh_channel_map, 10)], // Read AFH Channel Map
  0x1408: [f.status, f.connection_handle, f.enc_key_size], // Read Encryption Key Size
  0x1409: [
    f.status,
    f.amp_status,
    f.total_bandwidth,
    f.max_guaranteed_bandwidth,
    f.min_latency,
    f.max_pdu_size,
    f.controller_type,
    sized(f.pal_capabilities, 2),
    sized(f.max_amp_assoc_length, 2),
    f.max_flush_to,
    f.best_effort_flush_to,
  ], // Read Local AMP Info
  0x140a: [f.status, f.physical_link_handle, f.amp_remaining_assoc_length, remainder(f.amp_assoc_fragment)], // Read Local AMP Assoc
  0x140b: [f.status, f.physical_link_handle], // Write Remote AMP Assoc
  0x1801: [f.status, f.loopback_mode], // Read Loopback Mode
  0x180a: [f.status, f.connection_handle], // Write Secure Connections Test Mode
  0x2002: [f.status, f.le_acl_data_pkt_len, f.le_total_num_acl_data_pkts], // LE Read Buffer Size [v1]
  0x2003: [f.status, parts.leFeatures], // LE Read Local Supported Features
  0x2007: [f.status, f.transmit_power_level], // LE Read Advertising Channel Tx Power
  0x200f: [f.status, f.le_white_list_size], // LE Read White List Size
  0x2015: [f.status, f.connection_handle, channelMap(f.le_channel_map)], // LE Read Channel Map
  0x2017: [f.status, sized(f.le_encrypted_data, 16)], // LE Encrypt
  0x2018: [f.status, sized(f.le_random_number, 8)], // LE Rand
  0x201a: [f.status, f.connection_handle], // LE Long Term Key Request Reply
  0x201b: [f.status, f.connection_handle], // LE Long Term Key Request Negative Reply
  0x201c: [f.status, parts.leStates], // LE Read Supported States
  0x201f: [f.status, f.le_num_packets], // LE Test End
  0x2020: [f.status, f.connection_handle], // LE Remote Connection Parameter Request Reply
  0x2021: [f.status, f.connection_handle], // LE Remote Connection Parameter Request Negative Reply
  0x2022: [f.status, f.connection_handle], // LE Set Data Length
  0x2023: [f.status, f.suggested_max_tx_octets, f.suggested_max_tx_time], // LE Read Suggested Default Data Length
  0x202a: [f.status, f.resolving_list_size], // LE Read Resolving List Size
  0x202b: [f.status, parts.address], // LE Read Peer Resolvable Address
  0x202c: [f.status, parts.address], // LE Read Local Resolvable Address
  0x202f: [
    f.status,
    f.suggested_max_tx_octets,
    f.suggested_max_tx_time,
    f.suggested_max_rx_octets,
    f.suggested_max_rx_time,
  ], // LE Read Maximum Data Length
  0x2030: [f.status, f.connection_handle, f.le_tx_phy, f.le_rx_phy], // LE Read PHY
  0x2036: [f.status, f.selected_power_level], // LE Set Extended Advertising Parameters
  0x203a: [f.status, f.max_adv_data_length], // LE Read Maximum Advertising Data Length
  0x203b: [f.status, f.num_supported_adv_sets], // LE Read Number of Supported Advertising Sets
  0x204a: [f.status, f.le_periodic_adv_list_size], // LE Read Periodic Advertiser List Size
  0x204b: [f.status, f.min_tx_power, f.max_tx_power], // LE Read Transmit Power
  0x204c: [f.status, f.rf_tx_path_compensation_value, f.rf_rx_path_compensation_value], // LE Read RF Path Compensation
  0x2053: [f.status, f.sync_handle], // LE Set Connectionless IQ Sampling Enable
  0x2054: [f.status, f.connection_handle], // LE Set Connection CTE Receive Parameters
  0x2055: [f.status, f.connection_handle], // LE Set Connection CTE Transmit Parameters
  0x2056: [f.status, f.connection_handle], // LE Connection CTE Request Enable
  0x2057: [f.status, f.connection_handle], // LE Connection CTE Response Enable
  0x205a: [f.status, f.connection_handle], // LE Periodic Advertising Sync Transfer
  0x205b: [f.status, f.connection_handle], // LE Periodic Advertising Set Info Transfer
  0x205c: [f.status, f.connection_handle], // LE Set Periodic Advertising Sync Transfer Parameters
  0x2060: [
    f.status,
    f.le_acl_data_pkt_len,
    f.le_total_num_acl_data_pkts,
    f.iso_data_pkt_len,
    f.total_num_iso_data_pkts,
  ], // LE Read Buffer Size [v2]
  0x2061: [f.status, f.cis_bis_handle, f.sdu_packet_seq_num, f.sdu_packet_timestamp, f.sdu_packet_offset], // LE Read ISO Tx Sync
  0x2065: [f.status, f.cig_id], // LE Remove CIG
  0x2067: [f.status, f.cis_handle], // LE Reject CIS Request
  0x206c: [f.status, f.big_handle], // LE BIG Terminate Sync
  0x206e: [f.status, f.cis_bis_handle], // LE Setup ISO Data Path
  0x206f: [f.status, f.cis_bis_handle], // LE Remove ISO Data Path
  0x2070: [f.status, f.cis_bis_handle], // LE ISO Transmit Test
  0x2071: [f.status, f.cis_bis_handle], // LE ISO Receive Test
  0x2072: [f.status, f.cis_bis_handle, f.received_packet_counter, f.missed_packet_counter, f.failed_packet_counter], // LE ISO Read Test Counters
  0x2073: [f.status, f.cis_bis_handle, f.received_packet_counter, f.missed_packet_counter, f.failed_packet_counter], // LE ISO Test End
  0x2075: [
    f.status,
    f.cis_bis_handle,
    f.pkt_count_tx_unacked,
    f.pkt_count_tx_flushed,
    f.pkt_count_tx_last_subevent,
    f.pkt_count_tx_retransmitted,
    f.pkt_count_rx_crc_error,
    f.pkt_count_rx_unreceived,
    f.pkt_count_rx_duplicate,
  ], // LE Read ISO Link Quality
  0x2076: [f.status, f.connection_handle, f.phy_and_coding, f.transmit_power_level, f.max_transmit_power_level], // LE Enhanced Read Transmit Power Level
  0x2078: [f.status, f.connection_handle], // LE Set Path Loss Reporting Parameters
  0x2079: [f.status, f.connection_handle], // LE Set Path Loss Reporting Enable
  0x207a: [f.status, f.connection_handle], // LE Set Transmit Power Reporting Enable
  ...parts.RESULT_LISTS,
};
