import { type Layouts, remainder, sized } from "../../toolkit/layout.ts";
import { commandFields as f } from "./command-fields.ts";
import * as parts from "./command-parts.ts";
import { classOfDevice, inquiryResponse, type Subject } from "./subject.ts";

const ENHANCED_SYNCHRONOUS = [
  f.tx_bandwidth,
  f.rx_bandwidth,
  parts.codingFormat(f.transmit_coding_format),
  parts.codingFormat(f.receive_coding_format),
  f.transmit_codec_frame_size,
  f.receive_codec_frame_size,
  f.input_bandwidth,
  f.output_bandwidth,
  parts.codingFormat(f.input_coding_format),
  parts.codingFormat(f.output_coding_format),
  f.input_coded_data_size,
  f.output_coded_data_size,
  f.input_pcm_data_format,
  f.output_pcm_data_format,
  f.input_pcm_sample_payload_msb_position,
  f.output_pcm_sample_payload_msb_position,
  f.input_data_path,
  f.output_data_path,
  f.input_transport_unit_size,
  f.output_transport_unit_size,
  f.max_latency_ms,
  parts.synchronousPacketTypes,
  f.retransmission_effort,
];

/** The parameters of the commands for BR/EDR links and for the controller, by opcode. */
export const CLASSIC_COMMANDS: Layouts<Subject> = {
  0x401: [f.lap, f.inq_length, f.num_responses], // Inquiry
  0x402: [], // Inquiry Cancel
  0x403: [f.max_period_length, f.min_period_length, f.lap, f.inq_length, f.num_responses], // Periodic Inquiry Mode
  0x404: [], // Exit Periodic Inquiry Mode
  0x405: [
    parts.address,
    parts.packetTypes,
    f.page_scan_repetition_mode,
    f.page_scan_mode,
    parts.clockOffset,
    f.allow_role_switch,
  ], // Create Connection
  0x406: [f.connection_handle, f.reason], // Disconnect
  0x408: [parts.address], // Create Connection Cancel
  0x409: [parts.address, f.acr_role], // Accept Connection Request
  0x40a: [parts.address, f.reason], // Reject Connection Request
  0x40b: [parts.address, sized(f.link_key, 16)], // Link Key Request Reply
  0x40c: [parts.address], // Link Key Request Negative Reply
  0x40d: [parts.address, f.pin_code_length, sized(f.pin_code, 16)], // PIN Code Request Reply
  0x40e: [parts.address], // PIN Code Request Negative Reply
  0x40f: [f.connection_handle, parts.packetTypes], // Change Connection Packet Type
  0x411: [f.connection_handle], // Authentication Requested
  0x413: [f.connection_handle, f.encryption_enable], // Set Connection Encryption
  0x415: [f.connection_handle], // Change Connection Link Key
  0x417: [f.key_flag], // Master Link Key
  0x419: [parts.address, f.page_scan_repetition_mode, f.page_scan_mode, parts.clockOffset], // Remote Name Request
  0x41a: [parts.address], // Remote Name Request Cancel
  0x41b: [f.connection_handle], // Read Remote Supported Features
  0x41c: [f.connection_handle, f.page_number], // Read Remote Extended Features
  0x41d: [f.connection_handle], // Read Remote Version Information
  0x41f: [f.connection_handle], // Read Clock offset
  0x420: [f.connection_handle], // Read LMP Handle
  0x428: [
    f.connection_handle,
    f.tx_bandwidth,
    f.rx_bandwidth,
    f.max_latency_ms,
    parts.voiceSetting,
    f.retransmission_effort,
    parts.synchronousPacketTypes,
  ], // Setup Synchronous Connection
  0x429: [
    parts.address,
    f.tx_bandwidth,
    f.rx_bandwidth,
    f.max_latency_ms,
    parts.voiceSetting,
    f.retransmission_effort,
    parts.synchronousPacketTypes,
  ], // Accept Synchronous Connection Request
  0x42a: [parts.address, f.reason], // Reject Synchronous Connection Request
  0x42b: [parts.address, f.io_capability, f.oob_data_present, f.auth_requirements], // IO Capability Request Reply
  0x42c: [parts.address], // User Confirmation Request Reply
  0x42d: [parts.address], // User Confirmation Request Negative Reply
  0x42e: [parts.address, f.passkey], // User Passkey Request Reply
  0x42f: [parts.address], // User Passkey Request Negative Reply
  0x430: [parts.address, sized(f.hash_c, 16), sized(f.randomizer_r, 16)], // Remote OOB Data Request Reply
  0x433: [parts.address], // Remote OOB Data Request Negative Reply
  0x434: [parts.address, f.reason], // IO Capability Request Negative Reply
  0x435: [f.physical_link_handle, f.dedicated_amp_key_length, f.dedicated_amp_key_type, remainder(f.dedicated_amp_key)], // Create Physical Link
  0x436: [f.physical_link_handle, f.dedicated_amp_key_length, f.dedicated_amp_key_type, remainder(f.dedicated_amp_key)], // Accept Physical Link
  0x437: [f.physical_link_handle, f.reason], // Disconnect Physical Link
  0x43a: [f.logical_link_handle], // Disconnect Logical Link
  0x43b: [f.physical_link_handle, f.ident], // Logical Link Cancel
  0x43d: [f.connection_handle, ...ENHANCED_SYNCHRONOUS], // Enhanced Setup Synchronous Connection
  0x43e: [parts.address, ...ENHANCED_SYNCHRONOUS], // Enhanced Accept Synchronous Connection Request
  0x43f: [parts.address, f.page_scan_repetition_mode, parts.clockOffset], // Truncated Page
  0x440: [parts.address], // Truncated Page Cancel
  0x441: [
    f.connectionless_slave_broadcast,
    f.lt_addr,
    f.lpo_allowed,
    parts.packetTypes,
    f.interval_min,
    f.interval_max,
    f.csb_supervision_to,
  ], // Set Connectionless Slave Broadcast
  0x442: [
    f.connectionless_slave_broadcast_receive,
    parts.address,
    f.lt_addr,
    f.interval,
    f.clock_offset_32,
    f.next_csb_clock,
    f.csb_supervision_to,
    f.remote_timing_accuracy,
    f.csb_skip,
    parts.packetTypes,
    sized(f.afh_channel_map, 10),
  ], // Set Connectionless Slave Broadcast Receive
  0x443: [], // Start Synchronization Train
  0x444: [parts.address, f.synchronization_scan_to, f.window, f.interval], // Receive Synchronization Train
  0x445: [parts.address, sized(f.c192, 16), sized(f.r192, 16), sized(f.c256, 16), sized(f.r256, 16)], // Remote OOB Extended Data Request Reply
  0x801: [f.connection_handle, f.hold_mode_max_int, f.hold_mode_min_int], // Hold Mode
  0x803: [f.connection_handle, f.sniff_max_int, f.sniff_min_int, f.sniff_attempt, f.sniff_timeout], // Sniff Mode
  0x804: [f.connection_handle], // Exit Sniff Mode
  0x805: [f.connection_handle, f.beacon_max_int, f.beacon_min_int], // Park Mode
  0x806: [f.connection_handle], // Exit Park Mode
  0x807: [f.connection_handle, f.flags, f.service_type, f.token_rate, f.peak_bandwidth, f.latency, f.delay_variation], // QoS Setup
  0x809: [f.connection_handle], // Role Discovery
  0x80b: [parts.address, f.role], // Switch Role
  0x80c: [f.connection_handle], // Read Link Policy Settings
  0x80d: [f.connection_handle, parts.linkPolicy], // Write Link Policy Settings
  0x80e: [], // Read Default Link Policy Settings
  0x80f: [parts.linkPolicy], // Write Default Link Policy Settings
  0x810: [
    f.connection_handle,
    f.flags,
    f.flow_direction,
    f.service_type,
    f.token_rate,
    f.token_bucket_size,
    f.peak_bandwidth,
    f.latency,
  ], // Flow Specification
  0x811: [f.connection_handle, f.max_latency, f.min_remote_timeout, f.min_local_timeout], // Sniff Subrating
  0xc01: [parts.eventMask], // Set Event Mask
  0xc03: [], // Reset
  0xc08: [f.connection_handle], // Flush
  0xc09: [], // Read PIN Type
  0xc0a: [f.pin_type], // Write PIN Type
  0xc0b: [], // Create New Unit Key
  0xc0d: [parts.address, f.read_all_flag], // Read Stored Link Key
  0xc12: [parts.address, f.delete_all_flag], // Delete Stored Link Key
  0xc13: [parts.localName], // Change Local Name
  0xc14: [], // Read Local Name
  0xc15: [], // Read Connection Accept Timeout
  0xc16: [f.timeout], // Write Connection Accept Timeout
  0xc17: [], // Read Page Timeout
  0xc18: [f.timeout], // Write Page Timeout
  0xc19: [], // Read Scan Enable
  0xc1a: [f.scan_enable], // Write Scan Enable
  0xc1b: [], // Read Page Scan Activity
  0xc1c: [f.interval, f.window], // Write Page Scan Activity
  0xc1d: [], // Read Inquiry Scan Activity
  0xc1e: [f.interval, f.window], // Write Inquiry Scan Activity
  0xc1f: [], // Read Authentication Enable
  0xc20: [f.auth_enable], // Write Authentication Enable
  0xc21: [], // Read Encryption Mode
  0xc22: [f.encrypt_mode], // Write Encryption Mode
  0xc23: [], // Read Class of Device
  0xc24: [classOfDevice], // Write Class of Device
  0xc25: [], // Read Voice Setting
  0xc26: [parts.voiceSetting], // Write Voice Setting
  0xc27: [f.connection_handle], // Read Automatic Flush Timeout
  0xc28: [f.connection_handle, f.timeout], // Write Automatic Flush Timeout
  0xc29: [], // Read Num Broadcast Retransmissions
  0xc2a: [f.num_broad_retran], // Write Num Broadcast Retransmissions
  0xc2b: [], // Read Hold Mode Activity
  0xc2c: [parts.holdModeActivity], // Write Hold Mode Activity
  0xc2d: [f.connection_handle, f.tx_power_level_type], // Read Tx Power Level
  0xc2e: [], // Read SCO Flow Control Enable
  0xc2f: [f.flow_control], // Write SCO Flow Control Enable
  0xc31: [f.flow_contr_enable], // Set Host Controller To Host Flow Control
  0xc33: [f.max_data_length_acl, f.max_data_length_sco, f.max_data_num_acl, f.max_data_num_sco], // Host Buffer Size
  0xc36: [f.connection_handle], // Read Link Supervision Timeout
  0xc37: [f.connection_handle, f.timeout], // Write Link Supervision Timeout
  0xc38: [], // Read Number of Supported IAC
  0xc39: [], // Read Current IAC LAP
  0xc3b: [], // Read Page Scan Period Mode
  0xc3c: [f.page_scan_period_mode], // Write Page Scan Period Mode
  0xc3d: [], // Read Page Scan Mode
  0xc3e: [f.page_scan_mode], // Write Page Scan Mode
  0xc3f: [sized(f.afh_ch_classification, 10)], // Set AFH Host Channel Classification
  0xc42: [], // Read Inquiry Scan Type
  0xc43: [f.inq_scan_type], // Write Inquiry Scan Type
  0xc44: [], // Read Inquiry Mode
  0xc45: [f.inq_mode], // Write Inquiry Mode
  0xc46: [], // Read Page Scan Type
  0xc47: [f.inq_scan_type], // Write Page Scan Type
  0xc48: [], // Read AFH Channel Assessment Mode
  0xc49: [f.afh_ch_assessment_mode], // Write AFH Channel Assessment Mode
  0xc51: [], // Read Extended Inquiry Response
  0xc52: [f.fec_required, inquiryResponse], // Write Extended Inquiry Response
  0xc53: [f.connection_handle], // Refresh Encryption Key
  0xc55: [], // Read Simple Pairing Mode
  0xc56: [f.simple_pairing_mode], // Write Simple Pairing Mode
  0xc57: [], // Read Local OOB Data
  0xc58: [], // Read Inquiry Response Tx Power Level
  0xc59: [f.power_level], // Write Inquiry Tx Power Level
  0xc5a: [], // Read Default Erroneous Data Reporting
  0xc5b: [f.err_data_reporting], // Write Default Erroneous Data Reporting
  0xc5f: [f.connection_handle, f.flush_packet_type], // Enhanced Flush
  0xc60: [parts.address, f.notification_type], // Send Keypress Notification
  0xc61: [], // Read Logical Link Accept Timeout
  0xc62: [f.timeout], // Write Logical Link Accept Timeout
  0xc63: [parts.eventMaskPage2], // Set Event Mask Page 2
  0xc64: [], // Read Location Data
  0xc65: [
    f.location_domain_aware,
    sized(f.location_domain, 2),
    sized(f.location_domain_options, 1),
    f.location_options,
  ], // Write Location Data
  0xc66: [], // Read Flow Control Mode
  0xc67: [f.flow_control_mode], // Write Flow Control Mode
  0xc68: [f.connection_handle, f.tx_power_level_type], // Read Enhanced Transmit Power Level
  0xc69: [f.logical_link_handle], // Read Best Effort Flush Timeout
  0xc6a: [f.logical_link_handle, f.flushto], // Write Best Effort Flush Timeout
  0xc6b: [f.physical_link_handle, f.short_range_mode], // Short Range Mode
  0xc6c: [], // Read LE Host Supported
  0xc6d: [f.le_supported_host, f.le_simultaneous_host], // Write LE Host Supported
  0xc6e: [
    f.mws_channel,
    f.mws_rx_center_frequency,
    f.mws_tx_center_frequency,
    f.mws_rx_channel_bandwidth,
    f.mws_tx_channel_bandwidth,
    f.mws_channel_type,
  ], // Set MWS Channel Parameters
  0xc70: [
    f.mws_rx_assert_offset,
    f.mws_rx_assert_jitter,
    f.mws_rx_deassert_offset,
    f.mws_rx_deassert_jitter,
    f.mws_tx_assert_offset,
    f.mws_tx_assert_jitter,
    f.mws_tx_deassert_offset,
    f.mws_tx_deassert_jitter,
    f.mws_pattern_assert_offset,
    f.mws_pattern_assert_jitter,
    f.mws_inactivity_duration_assert_offset,
    f.mws_inactivity_duration_assert_jitter,
    f.mws_scan_frequency_assert_offset,
    f.mws_scan_frequency_assert_jitter,
    f.mws_priority_assert_offset_request,
  ], // Set MWS Signaling
  0xc71: [f.mws_transport_layer, f.mws_to_baud_rate, f.mws_from_baud_rate], // Set MWS Transport Layer
  0xc74: [f.lt_addr], // Set Reserved LT_ADDR
  0xc75: [f.lt_addr], // Delete Reserved LT_ADDR
  0xc77: [], // Read Synchronization Train Parameters
  0xc78: [f.interval_min, f.interval_max, f.sync_train_to, f.service_data], // Write Synchronization Train Parameters
  0xc79: [], // Read Secure Connections Host Support
  0xc7a: [f.secure_connection_host_support], // Write Secure Connections Host Support
  0xc7b: [f.connection_handle], // Read Authenticated Payload Timeout
  0xc7c: [f.connection_handle, f.authenticated_payload_timeout], // Write Authenticated Payload Timeout
  0xc7d: [], // Read Local OOB Extended Data
  0xc7e: [], // Read Extended Page Timeout
  0xc7f: [f.timeout], // Write Extended Page Timeout
  0xc80: [], // Read Extended Inquiry Length
  0xc81: [f.extended_inquiry_length], // Write Extended Inquiry Length
  0x1001: [], // Read Local Version Information
  0x1002: [], // Read Local Supported Commands
  0x1003: [], // Read Local Supported Features
  0x1004: [f.page_number], // Read Local Extended Features
  0x1005: [], // Read Buffer Size
  0x1007: [], // Read Country Code
  0x1009: [], // Read BD ADDR
  0x100a: [], // Read Data Block Size
  0x100b: [], // Read Local Supported Codecs
  0x100c: [], // Read Local Simple Pairing Options
  0x1401: [f.connection_handle], // Read Failed Contact Counter
  0x1402: [f.connection_handle], // Reset Failed Contact Counter
  0x1403: [f.connection_handle], // Read Link Quality
  0x1405: [f.connection_handle], // Read RSSI
  0x1406: [f.connection_handle], // Read AFH Channel Map
  0x1407: [f.connection_handle, f.which_clock], // Read Clock
  0x1408: [f.connection_handle], // Read Encryption Key Size
  0x1409: [], // Read Local AMP Info
  0x140a: [f.physical_link_handle, f.length_so_far, f.amp_assoc_length], // Read Local AMP Assoc
  0x140b: [f.physical_link_handle, f.length_so_far, f.amp_remaining_assoc_length, remainder(f.amp_assoc_fragment)], // Write Remote AMP Assoc
  0x140c: [], // Get MWS Transport Layer Configuration
  0x140d: [
    f.connection_handle,
    f.triggered_clock_capture,
    f.which_clock,
    f.lpo_allowed,
    f.number_of_clock_captures_to_filter,
  ], // Set Triggered Clock Capture
  0x1801: [], // Read Loopback Mode
  0x1802: [f.loopback_mode], // Write Loopback Mode
  0x1803: [], // Enable Device Under Test Mode
  0x1804: [f.simple_pairing_debug_mode], // Write Simple Pairing Debug Mode
  0x1807: [f.enable_amp_recv_reports, f.amp_recv_report_interval], // Enable AMP Receiver Reports
  0x1808: [], // AMP Test End
  0x1809: [f.controller_type], // AMP Test
  0x180a: [f.connection_handle, f.dm1_acl_u_mode, f.esco_loopback_mode], // Write Secure Connections Test Mode
  ...parts.CLASSIC_LISTS,
};
