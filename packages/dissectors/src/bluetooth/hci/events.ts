import { type Layouts, sized } from "../../toolkit/layout.ts";
import { eventFields as f } from "./event-fields.ts";
import * as parts from "./event-parts.ts";
import { classOfDevice, type Subject } from "./subject.ts";

/** The parameters of events, by code. */
export const EVENTS: Layouts<Subject> = {
  0x01: [f.status], // Inquiry Complete
  0x03: [f.status, f.connection_handle, parts.address, f.link_type, f.encryption_mode], // Connect Complete
  0x04: [parts.address, classOfDevice, f.link_type], // Connect Request
  0x05: [f.status, f.connection_handle, f.reason], // Disconnect Complete
  0x06: [f.status, f.connection_handle], // Authentication Complete
  0x07: [f.status, parts.address, parts.remoteName], // Remote Name Request Complete
  0x08: [f.status, f.connection_handle, f.encryption_enable], // Encryption Change
  0x09: [f.status, f.connection_handle], // Change Connection Link Key Complete
  0x0a: [f.status, f.connection_handle, f.key_flag], // Master Link Key Complete
  0x0b: [f.status, f.connection_handle, parts.lmpFeatures], // Read Remote Supported Features
  0x0c: [f.status, f.connection_handle, f.lmp_vers_nr, f.comp_id, f.lmp_sub_vers_nr], // Read Remote Version Information Complete
  0x0d: [
    f.status,
    f.connection_handle,
    f.flags,
    f.service_type,
    f.token_rate,
    f.peak_bandwidth,
    f.latency,
    f.delay_variation,
  ], // QoS Setup Complete
  0x10: [f.hardware_code], // Hardware Error
  0x11: [f.connection_handle], // Flush Occurred
  0x12: [f.status, parts.address, f.role], // Role Change
  0x16: [parts.address], // PIN Code Request
  0x17: [parts.address], // Link Key Request
  0x18: [parts.address, sized(f.link_key, 16), f.key_type], // Link Key Notification
  0x1a: [f.link_type], // Data Buffer Overflow
  0x1b: [f.connection_handle, f.max_slots], // Max Slots Change
  0x1e: [f.connection_handle], // QoS Violation
  0x1f: [parts.address, f.page_scan_mode], // Page Scan Mode Change
  0x20: [parts.address, f.page_scan_repetition_mode], // Page Scan Repetition Mode Change
  0x21: [
    f.status,
    f.connection_handle,
    f.flags,
    f.flow_direction,
    f.service_type,
    f.token_rate,
    f.token_bucket_size,
    f.peak_bandwidth,
    f.latency,
  ], // Flow Specification Complete
  0x23: [f.status, f.connection_handle, parts.extendedFeatures], // Read Remote Extended Features Complete
  0x2c: [
    f.status,
    f.connection_handle,
    parts.address,
    f.sync_link_type,
    f.sync_tx_interval,
    f.sync_rtx_window,
    f.sync_rx_pkt_len,
    f.sync_tx_pkt_len,
    f.air_mode,
  ], // Synchronous Connection Complete
  0x2d: [f.status, f.connection_handle, f.sync_tx_interval, f.sync_rtx_window, f.sync_rx_pkt_len, f.sync_tx_pkt_len], // Synchronous Connection Changed
  0x2e: [f.status, f.connection_handle, f.max_tx_latency, f.max_rx_latency, f.min_remote_timeout, f.min_local_timeout], // Sniff Subrating
  0x30: [f.status, f.connection_handle], // Encryption Key Refresh Complete
  0x31: [parts.address], // IO Capability Request
  0x32: [parts.address, f.io_capability, f.oob_data_present, f.auth_requirements], // IO Capability Response
  0x33: [parts.address, f.numeric_value], // User Confirmation Request
  0x34: [parts.address], // User Passkey Request
  0x35: [parts.address], // Remote OOB Data Request
  0x36: [f.status, parts.address], // Simple Pairing Complete
  0x38: [f.connection_handle, f.link_supervision_timeout], // Link Supervision Timeout Changed
  0x39: [f.connection_handle], // Enhanced Flush Complete
  0x3b: [parts.address, f.passkey], // User Passkey Notification
  0x3c: [parts.address, f.notification_type], // Keypress Notification
  0x3d: [parts.address, parts.lmpFeatures], // Remote Host Supported Features Notification
  0x40: [f.status, f.physical_link_handle], // Physical Link Complete
  0x41: [f.physical_link_handle], // Channel Selected
  0x42: [f.status, f.physical_link_handle, f.reason], // Disconnect Physical Link Complete
  0x43: [f.physical_link_handle, f.link_loss_reason], // Physical Link Loss Early Warning
  0x44: [f.physical_link_handle], // Physical Link Recovery
  0x45: [f.status, f.logical_link_handle, f.physical_link_handle, f.flow_spec_id], // Logical Link Complete
  0x46: [f.status, f.logical_link_handle, f.reason], // Disconnect Logical Link Complete
  0x47: [f.status, f.connection_handle], // Flow Spec Modify Complete
  0x49: [f.status, f.test_scenario], // AMP Start Test
  0x4a: [f.status, f.test_scenario], // AMP Test End
  0x4b: [
    f.controller_type,
    f.report_reason,
    f.report_event_type,
    f.num_frames,
    f.num_error_frames,
    f.num_bits,
    f.num_error_bits,
  ], // AMP Receiver Report
  0x4c: [f.status, f.physical_link_handle, f.short_range_mode_state], // Short Range Mode Change Complete
  0x4d: [f.status, f.amp_status], // AMP Status Change
  0x58: [
    f.connection_handle,
    f.local_sam_index,
    f.local_sam_tx_availability,
    f.local_sam_rx_availability,
    f.remote_sam_index,
    f.remote_sam_tx_availability,
    f.remote_sam_rx_availability,
  ], // SAM Status Change
  ...parts.EVENT_LISTS,
};

/** The parameters of LE Meta events, by subevent. */
export const LE_EVENTS: Layouts<Subject> = {
  0x01: [
    f.status,
    f.connection_handle,
    f.role,
    f.le_peer_address_type,
    parts.address,
    f.le_con_interval,
    f.le_con_latency,
    f.le_supv_timeout,
    f.le_master_clock_accuracy,
  ], // LE Connection Complete
  0x03: [f.status, f.connection_handle, f.le_con_interval, f.le_con_latency, f.le_supv_timeout], // LE Connection Update Complete
  0x04: [f.status, f.connection_handle, parts.leFeatures], // LE Read Remote Features Complete
  0x05: [f.connection_handle, sized(f.le_random_number, 8), f.le_encrypted_diversifier], // LE Long Term Key Request
  0x06: [f.connection_handle, f.le_min_interval, f.le_max_interval, f.le_con_latency, f.le_supv_timeout], // LE Remote Connection Parameter Request
  0x07: [f.connection_handle, f.max_tx_octets, f.max_tx_time, f.max_rx_octets, f.max_rx_time], // LE Data Length Change
  0x08: [f.status, sized(f.le_local_p_256_public_key, 64)], // LE Read Local P-256 Public Key Complete
  0x09: [f.status, sized(f.dhkey, 32)], // LE Generate DHKey Complete
  0x0a: [
    f.status,
    f.connection_handle,
    f.role,
    f.le_peer_address_type,
    parts.address,
    f.le_local_rpa,
    f.le_peer_rpa,
    f.le_con_interval,
    f.le_con_latency,
    f.le_supv_timeout,
    f.le_master_clock_accuracy,
  ], // LE Enhanced Connection Complete
  0x0c: [f.status, f.connection_handle, f.le_tx_phy, f.le_rx_phy], // LE PHY Update Complete
  0x0e: [
    f.status,
    f.sync_handle,
    f.advertising_sid,
    f.le_peer_address_type,
    parts.address,
    f.adv_phy,
    f.periodic_advertising_interval,
    f.adv_clock_accuracy,
  ], // LE Periodic Advertising Sync Established
  0x10: [f.sync_handle], // LE Periodic Advertising Sync Lost
  0x11: [], // LE Scan Timeout
  0x12: [f.status, f.adv_handle, f.connection_handle, f.num_compl_ext_adv_events], // LE Advertising Set Terminated
  0x13: [f.adv_handle, f.le_address_type, parts.address], // LE Scan Request Received
  0x14: [f.connection_handle, f.channel_selection_algorithm], // LE Channel Selection Algorithm
  0x17: [f.status, f.connection_handle], // LE CTE Request Failed
  0x18: [
    f.status,
    f.connection_handle,
    f.service_data_past,
    f.sync_handle,
    f.advertising_sid,
    f.le_peer_address_type,
    parts.address,
    f.adv_phy,
    f.periodic_advertising_interval,
    f.adv_clock_accuracy,
  ], // LE Periodic Advertising Sync Transfer Received
  0x19: [
    f.status,
    f.cis_handle,
    f.cig_sync_delay,
    f.cis_sync_delay,
    f.transport_latency_m_to_s,
    f.transport_latency_s_to_m,
    f.phy_m_to_s,
    f.phy_s_to_m,
    f.nse,
    f.bn_m_to_s,
    f.bn_s_to_m,
    f.ft_m_to_s,
    f.ft_s_to_m,
    f.max_pdu_m_to_s,
    f.max_pdu_s_to_m,
    f.iso_interval,
  ], // LE CIS Established
  0x1a: [f.connection_handle, f.cis_handle, f.cig_id, f.cis_id], // LE CIS Request
  0x1c: [f.big_handle, f.reason], // LE Terminate BIG Complete
  0x1e: [f.big_handle, f.reason], // LE BIG Sync Lost
  0x1f: [f.status, f.connection_handle, f.peer_clock_accuracy], // LE Request Peer SCA Complete
  0x20: [f.connection_handle, f.current_path_loss, f.zone_entered], // LE Path Loss Threshold
  0x22: [
    f.sync_handle,
    f.num_bis,
    f.nse,
    f.iso_interval,
    f.bn,
    f.pto,
    f.irc,
    f.max_pdu,
    f.sdu_interval,
    f.max_sdu,
    f.phy,
    f.framing,
    f.encryption_mode,
  ], // LE BIGInfo Advertising Report
  0x23: [f.status, f.connection_handle, f.subrate_factor, f.le_con_latency, f.continuation_number, f.le_supv_timeout], // LE Subrate Change
  ...parts.LE_EVENT_LISTS,
};
