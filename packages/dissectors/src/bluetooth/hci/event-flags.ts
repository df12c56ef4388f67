import { bytes, defineFields, type FieldSet, flag, uint8, uint16, uint64 } from "@thresher/proto-tree";
import { scaled } from "../../toolkit/layout.ts";

const LITTLE = { littleEndian: true };

export const eventPacketTypes = defineFields(
  "bthci_evt",
  {
    packet_type_dh5: flag("DH5 may be used", 0x8000, { name: "packet_type.dh5" }),
    packet_type_dm5: flag("DM5 may be used", 0x4000, { name: "packet_type.dm5" }),
    packet_type_3dh5: flag("3-DH5 shall NOT be used", 0x2000, { name: "packet_type.3dh5" }),
    packet_type_2dh5: flag("2-DH5 shall NOT be used", 0x1000, { name: "packet_type.2dh5" }),
    packet_type_dh3: flag("DH3 may be used", 0x800, { name: "packet_type.dh3" }),
    packet_type_dm3: flag("DM3 may be used", 0x400, { name: "packet_type.dm3" }),
    packet_type_3dh3: flag("3-DH3 shall NOT be used", 0x200, { name: "packet_type.3dh3" }),
    packet_type_2dh3: flag("2-DH3 shall NOT be used", 0x100, { name: "packet_type.2dh3" }),
    packet_type_reserved_5_7: uint16("Reserved", { name: "packet_type.reserved_5_7", base: "hex", mask: 0xe0 }),
    packet_type_dh1: flag("DH1 may be used", 0x10, { name: "packet_type.dh1", bits: 16 }),
    packet_type_dm1: flag("DM1 may be used", 0x8, { name: "packet_type.dm1", bits: 16 }),
    packet_type_3dh1: flag("3-DH1 shall NOT be used", 0x4, { name: "packet_type.3dh1", bits: 16 }),
    packet_type_2dh1: flag("2-DH1 shall NOT be used", 0x2, { name: "packet_type.2dh1", bits: 16 }),
    packet_type_reserved_0: flag("Reserved", 0x1, { name: "packet_type.reserved_0", bits: 16 }),
  },
  LITTLE,
);
export const eventVoice = defineFields(
  "bthci_evt",
  {
    voice_unused: uint16("Unused bits", { name: "voice.unused", base: "hex", mask: 0xfc00 }),
    voice_input_coding: uint16("Input Coding", {
      name: "voice.input_coding",
      mask: 0x300,
      names: { 0: "Linear", 1: "µ-law", 2: "A-law" },
    }),
    voice_input_data_format: uint16("Input Data Format", {
      name: "voice.input_data_format",
      mask: 0xc0,
      names: { 0: "1's complement", 1: "2's complement", 2: "Sign-Magnitude", 3: "Unsigned" },
    }),
    voice_input_sample_size: uint16("Input Sample Size", {
      name: "voice.input_sample_size",
      mask: 0x20,
      names: { 0: "8 bit (only for Linear PCM)", 1: "16 bit (only for Linear PCM)" },
    }),
    voice_linear_pcm_bit_pos: uint16("Linear PCM Bit Position", { name: "voice.linear_pcm_bit_pos", mask: 0x1c }),
    voice_air_coding_format: uint16("Air Coding Format", {
      name: "voice.air_coding_format",
      mask: 0x3,
      names: { 0: "CVSD", 1: "µ-law", 2: "A-law", 3: "Transparent" },
    }),
  },
  LITTLE,
);
/** The three pages of LMP features, in rising order. */
export const lmpFeatureFlags = defineFields("bthci_evt", {
  lmp_features_3slot_packets: flag("3-slot packets", 0x1, { name: "lmp_features.3slot_packets" }),
  lmp_features_5slot_packets: flag("5-slot packets", 0x2, { name: "lmp_features.5slot_packets" }),
  lmp_features_encryption: flag("Encryption", 0x4, { name: "lmp_features.encryption" }),
  lmp_features_slot_offset: flag("Slot Offset", 0x8, { name: "lmp_features.slot_offset" }),
  lmp_features_timing_accuracy: flag("Timing Accuracy", 0x10, { name: "lmp_features.timing_accuracy" }),
  lmp_features_role_switch: flag("Role Switch", 0x20, { name: "lmp_features.role_switch" }),
  lmp_features_hold_mode: flag("Hold Mode", 0x40, { name: "lmp_features.hold_mode" }),
  lmp_features_sniff_mode: flag("Sniff Mode", 0x80, { name: "lmp_features.sniff_mode" }),
  lmp_features_park_state: flag("Park Mode", 0x1, { name: "lmp_features.park_state" }),
  lmp_features_power_control_requests: flag("Power Control Requests", 0x2, {
    name: "lmp_features.power_control_requests",
  }),
  lmp_features_channel_quality_driven_data_rate: flag("Channel Quality Driven Data Rate", 0x4, {
    name: "lmp_features.channel_quality_driven_data_rate",
  }),
  lmp_features_sco_link: flag("SCO Link", 0x8, { name: "lmp_features.sco_link" }),
  lmp_features_hv2_packets: flag("HV2 packets", 0x10, { name: "lmp_features.hv2_packets" }),
  lmp_features_hv3_packets: flag("HV3 packets", 0x20, { name: "lmp_features.hv3_packets" }),
  lmp_features_u_law_log_synchronous_data: flag("u-law Log Synchronous Data", 0x40, {
    name: "lmp_features.u_law_log_synchronous_data",
  }),
  lmp_features_a_law_log_synchronous_data: flag("A-law Log Synchronous Data", 0x80, {
    name: "lmp_features.a_law_log_synchronous_data",
  }),
  lmp_features_cvsd_synchronous_data: flag("CVSD Synchronous Data", 0x1, {
    name: "lmp_features.cvsd_synchronous_data",
  }),
  lmp_features_paging_parameter_negotiation: flag("Paging Parameter Negotiation", 0x2, {
    name: "lmp_features.paging_parameter_negotiation",
  }),
  lmp_features_power_control: flag("Power Control", 0x4, { name: "lmp_features.power_control" }),
  lmp_features_transparent_synchronous_data: flag("Transparent Synchronous Data", 0x8, {
    name: "lmp_features.transparent_synchronous_data",
  }),
  lmp_features_flow_control_lag: uint8("Flow Control Lag", {
    format: scaled(256, "bytes"),
    name: "lmp_features.flow_control_lag",
    mask: 0x70,
  }),
  lmp_features_broadcast_encryption: flag("Broadband Encryption", 0x80, { name: "lmp_features.broadcast_encryption" }),
  lmp_features_reserved_24: flag("Reserved", 0x1, { name: "lmp_features.reserved.24" }),
  lmp_features_edr_acl_2mbps_mode: flag("EDR ACL 2 Mbps Mode", 0x2, { name: "lmp_features.edr_acl_2mbps_mode" }),
  lmp_features_edr_acl_3mbps_mode: flag("EDR ACL 3 Mbps Mode", 0x4, { name: "lmp_features.edr_acl_3mbps_mode" }),
  lmp_features_enhanced_inquiry_scan: flag("Enhanced Inquiry Scan", 0x8, {
    name: "lmp_features.enhanced_inquiry_scan",
  }),
  lmp_features_interlaced_inquiry_scan: flag("Interlaced Inquiry Scan", 0x10, {
    name: "lmp_features.interlaced_inquiry_scan",
  }),
  lmp_features_interlaced_page_scan: flag("Interlaced Page Scan", 0x20, { name: "lmp_features.interlaced_page_scan" }),
  lmp_features_rssi_with_inquiry_results: flag("RSSI with Inquiry Results", 0x40, {
    name: "lmp_features.rssi_with_inquiry_results",
  }),
  lmp_features_ev3_packets: flag("EV3 Packets", 0x80, { name: "lmp_features.ev3_packets" }),
  lmp_features_ev4_packets: flag("EV4 Packets", 0x1, { name: "lmp_features.ev4_packets" }),
  lmp_features_ev5_packets: flag("EV5 Packets", 0x2, { name: "lmp_features.ev5_packets" }),
  lmp_features_reserved_34: flag("Reserved", 0x4, { name: "lmp_features.reserved.34" }),
  lmp_features_afh_capable_slave: flag("AFH Capable Slave", 0x8, { name: "lmp_features.afh_capable_slave" }),
  lmp_features_afh_classification_slave: flag("AFH Classification Slave", 0x10, {
    name: "lmp_features.afh_classification_slave",
  }),
  lmp_features_br_edr_not_supported: flag("BR/EDR Not Supported", 0x20, { name: "lmp_features.br_edr_not_supported" }),
  lmp_features_le_supported_controller: flag("LE Supported Controller", 0x40, {
    name: "lmp_features.le_supported_controller",
  }),
  lmp_features_3slot_edr_acl_packets: flag("3-slot EDR ACL packets", 0x80, {
    name: "lmp_features.3slot_edr_acl_packets",
  }),
  lmp_features_5slot_edr_acl_packets: flag("5-slot EDR ACL packets", 0x1, {
    name: "lmp_features.5slot_edr_acl_packets",
  }),
  lmp_features_sniff_subrating: flag("Sniff Subrating", 0x2, { name: "lmp_features.sniff_subrating" }),
  lmp_features_pause_encryption: flag("Pause Encryption", 0x4, { name: "lmp_features.pause_encryption" }),
  lmp_features_afh_capable_master: flag("AFH Capable Master", 0x8, { name: "lmp_features.afh_capable_master" }),
  lmp_features_afh_classification_master: flag("AFH Classification Master", 0x10, {
    name: "lmp_features.afh_classification_master",
  }),
  lmp_features_edr_esco_2mbps_mode: flag("EDR eSCO 2 Mbps Mode", 0x20, { name: "lmp_features.edr_esco_2mbps_mode" }),
  lmp_features_edr_esco_3mbps_mode: flag("EDR eSCO 3 Mbps Mode", 0x40, { name: "lmp_features.edr_esco_3mbps_mode" }),
  lmp_features_3slot_edr_esco_packets: flag("3-slot EDR eSCO Packets", 0x80, {
    name: "lmp_features.3slot_edr_esco_packets",
  }),
  lmp_features_extended_inquiry_response: flag("Extended Inquiry Response", 0x1, {
    name: "lmp_features.extended_inquiry_response",
  }),
  lmp_features_simultaneous_le_and_br_edr_controller: flag(
    "Simultaneous LE and BR/EDR to Same Device Capable Controller",
    0x2,
    { name: "lmp_features.simultaneous_le_and_br_edr.controller" },
  ),
  lmp_features_reserved_50: flag("Reserved", 0x4, { name: "lmp_features.reserved.50" }),
  lmp_features_secure_simple_pairing: flag("Secure Simple Pairing", 0x8, {
    name: "lmp_features.secure_simple_pairing",
  }),
  lmp_features_encapsulated_pdu: flag("Encapsulated PDU", 0x10, { name: "lmp_features.encapsulated_pdu" }),
  lmp_features_erroneous_data_reporting: flag("Erroneous Data Reporting", 0x20, {
    name: "lmp_features.erroneous_data_reporting",
  }),
  lmp_features_non_flushable_packet_boundary_flag: flag("Non-flushable Packet Boundary Flag", 0x40, {
    name: "lmp_features.non_flushable_packet_boundary_flag",
  }),
  lmp_features_reserved_55: flag("Reserved", 0x80, { name: "lmp_features.reserved.55" }),
  lmp_features_supervision_timeout_changed_event: flag("Link Supervision Timeout Changed Event", 0x1, {
    name: "lmp_features.supervision_timeout_changed_event",
  }),
  lmp_features_inquiry_tx_power_level: flag("Inquiry TX Power Level", 0x2, {
    name: "lmp_features.inquiry_tx_power_level",
  }),
  lmp_features_enhanced_power_control: flag("Enhanced Power Control", 0x4, {
    name: "lmp_features.enhanced_power_control",
  }),
  lmp_features_reserved_59_62: flag("Reserved", 0x78, { name: "lmp_features.reserved.59_62" }),
  lmp_features_extended_features: flag("Extended Features", 0x80, { name: "lmp_features.extended_features" }),
  lmp_features_secure_simple_pairing_host: flag("Secure Simple Pairing Host", 0x1, {
    name: "lmp_features.secure_simple_pairing_host",
  }),
  lmp_features_le_supported_host: flag("LE Supported Host", 0x2, { name: "lmp_features.le_supported.host" }),
  lmp_features_simultaneous_le_and_br_edr_host: flag("Simultaneous LE and BR/EDR to Same Device Capable Host", 0x4, {
    name: "lmp_features.simultaneous_le_and_br_edr.host",
  }),
  lmp_features_secure_connections_host: flag("Secure Connections Host", 0x8, {
    name: "lmp_features.secure_connections_host",
  }),
  lmp_features_reserved_68_71: uint8("Reserved", { name: "lmp_features.reserved.68_71", base: "hex", mask: 0xf0 }),
  lmp_features_csb_master_operation: flag("Connectionless Slave Broadcast Master Operation", 0x1, {
    name: "lmp_features.csb_master_operation",
  }),
  lmp_features_csb_slave_operation: flag("Connectionless Slave Broadcast Slave Operation", 0x2, {
    name: "lmp_features.csb_slave_operation",
  }),
  lmp_features_synchronization_train: flag("Synchronization Train", 0x4, {
    name: "lmp_features.synchronization_train",
  }),
  lmp_features_synchronization_scan: flag("Synchronization Scan", 0x8, { name: "lmp_features.synchronization_scan" }),
  lmp_features_inquiry_response_notification_event: flag("Inquiry Response Notification Event", 0x10, {
    name: "lmp_features.inquiry_response_notification_event",
  }),
  lmp_features_generalized_interlaced_scan: flag("Generalized Interlaced Scan", 0x20, {
    name: "lmp_features.generalized_interlaced_scan",
  }),
  lmp_features_coarse_clock_adjustment: flag("Coarse Clock Adjustment", 0x40, {
    name: "lmp_features.coarse_clock_adjustment",
  }),
  lmp_features_reserved_135: flag("Reserved", 0x80, { name: "lmp_features.reserved_135" }),
  lmp_features_secure_connections_controller: flag("Secure Connections Controller", 0x1, {
    name: "lmp_features.secure_connections_controller",
  }),
  lmp_features_ping: flag("Ping", 0x2, { name: "lmp_features.ping" }),
  lmp_features_reserved_138: flag("Reserved", 0x4, { name: "lmp_features.reserved_138" }),
  lmp_features_train_nudging: flag("Train Nudging", 0x8, { name: "lmp_features.train_nudging" }),
  lmp_features_slot_availability_mask: flag("Slot Availability Mask", 0x10, {
    name: "lmp_features.slot_availability_mask",
  }),
  lmp_features_reserved: bytes("Reserved", { name: "lmp_features.reserved" }),
});
export const leFeatureFlags = defineFields(
  "bthci_evt",
  {
    le_features_encryption: flag("LE Encryption", 0x1, { name: "le_features.encryption", bits: 64 }),
    le_features_connection_parameters_request_procedure: flag("Connection Parameters Request Procedure", 0x2, {
      name: "le_features.connection_parameters_request_procedure",
      bits: 64,
    }),
    le_features_extended_reject_indication: flag("Extended Reject Indication", 0x4, {
      name: "le_features.extended_reject_indication",
      bits: 64,
    }),
    le_features_slave_initiated_features_exchange: flag("Slave-Initiated Features Exchange", 0x8, {
      name: "le_features.slave_initiated_features_exchange",
      bits: 64,
    }),
    le_features_ping: flag("Ping", 0x10, { name: "le_features.ping", bits: 64 }),
    le_features_data_packet_length_extension: flag("Data Packet Length Extension", 0x20, {
      name: "le_features.data_packet_length_extension",
      bits: 64,
    }),
    le_features_ll_privacy: flag("LL Privacy", 0x40, { name: "le_features.ll_privacy", bits: 64 }),
    le_features_extended_scanner_filter_policies: flag("Extended Scanner Filter Policies", 0x80, {
      name: "le_features.extended_scanner_filter_policies",
      bits: 64,
    }),
    le_features_2m_phy: flag("LE 2M PHY", 0x100, { name: "le_features.2m_phy", bits: 64 }),
    le_features_stable_modulation_index_tx: flag("Stable Modulation Index - Tx", 0x200, {
      name: "le_features.stable_modulation_index_tx",
      bits: 64,
    }),
    le_features_stable_modulation_index_rx: flag("Stable Modulation Index - Rx", 0x400, {
      name: "le_features.stable_modulation_index_rx",
      bits: 64,
    }),
    le_features_coded_phy: flag("LE Coded PHY", 0x800, { name: "le_features.coded_phy", bits: 64 }),
    le_features_extended_advertising: flag("LE Extended Advertising", 0x1000, {
      name: "le_features.extended_advertising",
      bits: 64,
    }),
    le_features_periodic_advertising: flag("LE Periodic Advertising", 0x2000, {
      name: "le_features.periodic_advertising",
      bits: 64,
    }),
    le_features_channel_selection_algorithm_2: flag("Channel Selection Algorithm #2", 0x4000, {
      name: "le_features.channel_selection_algorithm_2",
      bits: 64,
    }),
    le_features_power_class_1: flag("Power Class 1", 0x8000, { name: "le_features.power_class_1", bits: 64 }),
    le_features_minimum_number_of_used_channels_procedure: flag("Minimum Number of Used Channels Procedure", 0x10000, {
      name: "le_features.minimum_number_of_used_channels_procedure",
      bits: 64,
    }),
    le_features_connection_cte_request: flag("Connection CTE Request", 0x20000, {
      name: "le_features.connection_cte_request",
      bits: 64,
    }),
    le_features_connection_cte_response: flag("Connection CTE Response", 0x40000, {
      name: "le_features.connection_cte_response",
      bits: 64,
    }),
    le_features_connectionless_cte_tx: flag("Connectionless CTE Tx", 0x80000, {
      name: "le_features.connectionless_cte_tx",
      bits: 64,
    }),
    le_features_connectionless_cte_rx: flag("Connectionless CTE Rx", 0x100000, {
      name: "le_features.connectionless_cte_rx",
      bits: 64,
    }),
    le_features_antenna_switching_during_cte_tx_aod: flag("Antenna Switching During CTE Tx (AoD)", 0x200000, {
      name: "le_features.antenna_switching_during_cte_tx_aod",
      bits: 64,
    }),
    le_features_antenna_switching_during_cte_rx_aoa: flag("Antenna Switching During CTE Rx (AoA)", 0x400000, {
      name: "le_features.antenna_switching_during_cte_rx_aoa",
      bits: 64,
    }),
    le_features_receiving_cte: flag("Receiving CTE", 0x800000, { name: "le_features.receiving_cte", bits: 64 }),
    le_features_periodic_advertising_sync_transfer_sender: flag(
      "Periodic Advertising Sync Transfer - Sender",
      0x1000000,
      { name: "le_features.periodic_advertising_sync_transfer_sender", bits: 64 },
    ),
    le_features_periodic_advertising_sync_transfer_receiver: flag(
      "Periodic Advertising Sync Transfer - Receiver",
      0x2000000,
      { name: "le_features.periodic_advertising_sync_transfer_receiver", bits: 64 },
    ),
    le_features_sleep_clock_accuracy_updates: flag("Sleep Clock Accuracy Updates", 0x4000000, {
      name: "le_features.sleep_clock_accuracy_updates",
      bits: 64,
    }),
    le_features_remote_public_key_validation: flag("Remote Public Key Validation", 0x8000000, {
      name: "le_features.remote_public_key_validation",
      bits: 64,
    }),
    le_features_cis_master: flag("Connected Isochronous Stream - Master", 0x10000000, {
      name: "le_features.cis_master",
      bits: 64,
    }),
    le_features_cis_slave: flag("Connected Isochronous Stream - Slave", 0x20000000, {
      name: "le_features.cis_slave",
      bits: 64,
    }),
    le_features_isochronous_broadcaster: flag("Isochronous Broadcaster", 0x40000000, {
      name: "le_features.isochronous_broadcaster",
      bits: 64,
    }),
    le_features_synchronized_receiver: flag("Synchronized Receiver", 0x80000000, {
      name: "le_features.synchronized_receiver",
      bits: 64,
    }),
    le_features_isochronous_channels_host_support: flag("Isochronous Channels (Host_support)", 0x100000000n, {
      name: "le_features.isochronous_channels_host_support",
    }),
    le_features_power_control_request: flag("Power Control Request", 0x200000000n, {
      name: "le_features.power_control_request",
    }),
    le_features_power_change_indication: flag("Power Change Indication", 0x400000000n, {
      name: "le_features.power_change_indication",
    }),
    le_features_path_loss_monitoring: flag("Path Loss Monitoring", 0x800000000n, {
      name: "le_features.path_loss_monitoring",
    }),
    le_features_periodic_advertising_adi: flag("Periodic Advertising ADI", 0x1000000000n, {
      name: "le_features.periodic_advertising_adi",
    }),
    le_features_connection_subrating: flag("Connection Subrating", 0x2000000000n, {
      name: "le_features.connection_subrating",
    }),
    le_features_connection_subrating_host_support: flag("Connection Subrating (Host support)", 0x4000000000n, {
      name: "le_features.connection_subrating_host_support",
    }),
    le_features_channel_classification: flag("Channel Classification", 0x8000000000n, {
      name: "le_features.channel_classification",
    }),
    le_features_reserved: uint64("Reserved", { name: "le_features.reserved", base: "hex", mask: 0xffffff0000000000n }),
  },
  LITTLE,
);
export const leStateFlags = defineFields("bthci_evt", {
  le_states_00: flag("Non-connectable Advertising State", 0x1),
  le_states_01: flag("Scannable Advertising State", 0x2),
  le_states_02: flag("Connectable Advertising State", 0x4),
  le_states_03: flag("Directed Advertising State", 0x8),
  le_states_04: flag("Passive Scanning State", 0x10),
  le_states_05: flag("Active Scanning State", 0x20),
  le_states_06: flag("Initiating State. Connection State in Master Role", 0x40),
  le_states_07: flag("Connection State in Slave Role", 0x80),
  le_states_10: flag("Non-connectable Advertising State and Passive Scanning State combination", 0x1),
  le_states_11: flag("Scannable Advertising State and Passive Scanning State combination", 0x2),
  le_states_12: flag("Connectable Advertising State and Passive Scanning State combination", 0x4),
  le_states_13: flag("Directed Advertising State and Passive Scanning State combination", 0x8),
  le_states_14: flag("Non-connectable Advertising State and Active Scanning State combination", 0x10),
  le_states_15: flag("Scannable Advertising State and Active Scanning State combination", 0x20),
  le_states_16: flag("Connectable Advertising State and Active Scanning State combination", 0x40),
  le_states_17: flag("Directed Advertising State and Active Scanning State combination", 0x80),
  le_states_20: flag("Non-connectable Advertising State and Initiating State combination", 0x1),
  le_states_21: flag("Scannable Advertising State and Initiating State combination", 0x2),
  le_states_22: flag("Non-connectable Advertising State and Master Role combination", 0x4),
  le_states_23: flag("Scannable Advertising State and Master Role combination", 0x8),
  le_states_24: flag("Non-connectable Advertising State and Slave Role combination", 0x10),
  le_states_25: flag("Scannable Advertising State and Slave Role combination", 0x20),
  le_states_26: flag("Passive Scanning State and Initiating State combination", 0x40),
  le_states_27: flag("Active Scanning State and Initiating State combination", 0x80),
  le_states_30: flag("Passive Scanning State and Master Role combination", 0x1),
  le_states_31: flag("Active Scanning State and Master Role combination", 0x2),
  le_states_32: flag("Passive Scanning state and Slave Role combination", 0x4),
  le_states_33: flag("Active Scanning state and Slave Role combination", 0x8),
  le_states_34: flag("Initiating State and Master Role combination. Master Role and Master Role combination", 0x10),
});
export const reportTypeFlags = defineFields(
  "bthci_evt",
  {
    le_ext_advts_event_type_connectable: flag("Connectable", 0x1, {
      name: "le_ext_advts_event_type.connectable",
      bits: 16,
    }),
    le_ext_advts_event_type_scannable: flag("Scannable", 0x2, { name: "le_ext_advts_event_type.scannable", bits: 16 }),
    le_ext_advts_event_type_directed: flag("Directed", 0x4, { name: "le_ext_advts_event_type.directed", bits: 16 }),
    le_ext_advts_event_type_scan_response: flag("Scan Response", 0x8, {
      name: "le_ext_advts_event_type.scan_response",
      bits: 16,
    }),
    le_ext_advts_event_type_legacy: flag("Legacy", 0x10, { name: "le_ext_advts_event_type.legacy", bits: 16 }),
    le_ext_advts_event_type_data_status: uint16("Data Status", {
      name: "le_ext_advts_event_type.data_status",
      base: "hex",
      mask: 0x60,
      names: {
        0: "Complete",
        1: "Incomplete, more to come",
        2: "Incomplete, truncated, no more to come",
        3: "Reserved",
      },
    }),
    le_ext_advts_event_type_reserved: uint16("Reserved", {
      name: "le_ext_advts_event_type.reserved",
      base: "hex",
      mask: 0xff80,
    }),
  },
  LITTLE,
);

export const EVENT_FLAG_SETS: readonly FieldSet[] = [
  eventPacketTypes,
  eventVoice,
  lmpFeatureFlags,
  leFeatureFlags,
  leStateFlags,
  reportTypeFlags,
];
