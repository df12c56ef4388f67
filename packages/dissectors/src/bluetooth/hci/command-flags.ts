import { defineFields, type FieldSet, flag, uint8, uint16, uint64 } from "@thresher/proto-tree";

const LITTLE = { littleEndian: true };

export const commandPacketTypes = defineFields(
  "bthci_cmd",
  {
    packet_type_dh5: flag("DH5", 0x8000, { name: "packet_type.dh5" }),
    packet_type_dm5: flag("DM5", 0x4000, { name: "packet_type.dm5" }),
    packet_type_3dh5: flag("3-DH5", 0x2000, { name: "packet_type.3dh5" }),
    packet_type_2dh5: flag("2-DH5", 0x1000, { name: "packet_type.2dh5" }),
    packet_type_dh3: flag("DH3", 0x800, { name: "packet_type.dh3" }),
    packet_type_dm3: flag("DM3", 0x400, { name: "packet_type.dm3" }),
    packet_type_3dh3: flag("3-DH3", 0x200, { name: "packet_type.3dh3" }),
    packet_type_2dh3: flag("2-DH3", 0x100, { name: "packet_type.2dh3" }),
    packet_type_reserved_5_7: uint16("Reserved", { name: "packet_type.reserved.5_7", base: "hex", mask: 0xe0 }),
    packet_type_dh1: flag("DH1", 0x10, { name: "packet_type.dh1", bits: 16 }),
    packet_type_dm1: flag("DM1", 0x8, { name: "packet_type.dm1", bits: 16 }),
    packet_type_3dh1: flag("3-DH1", 0x4, { name: "packet_type.3dh1", bits: 16 }),
    packet_type_2dh1: flag("2-DH1", 0x2, { name: "packet_type.2dh1", bits: 16 }),
    packet_type_reserved_0: flag("Reserved", 0x1, { name: "packet_type.reserved.0", bits: 16 }),
  },
  LITTLE,
);
export const commandScoTypes = defineFields(
  "bthci_cmd",
  {
    sco_packet_type_reserved: uint16("Reserved", { name: "sco_packet_type.reserved", base: "hex", mask: 0xfc00 }),
    sco_packet_type_3ev5: flag("3-EV5 may NOT be used", 0x200, { name: "sco_packet_type.3ev5" }),
    sco_packet_type_2ev5: flag("2-EV5 may NOT be used", 0x100, { name: "sco_packet_type.2ev5" }),
    sco_packet_type_3ev3: flag("3-EV3 may NOT be used", 0x80, { name: "sco_packet_type.3ev3", bits: 16 }),
    sco_packet_type_2ev3: flag("2-EV3 may NOT be used", 0x40, { name: "sco_packet_type.2ev3", bits: 16 }),
    sco_packet_type_ev5: flag("EV5 may be used", 0x20, { name: "sco_packet_type.ev5", bits: 16 }),
    sco_packet_type_ev4: flag("EV4 may be used", 0x10, { name: "sco_packet_type.ev4", bits: 16 }),
    sco_packet_type_ev3: flag("EV3 may be used", 0x8, { name: "sco_packet_type.ev3", bits: 16 }),
    sco_packet_type_hv3: flag("HV3 may be used", 0x4, { name: "sco_packet_type.hv3", bits: 16 }),
    sco_packet_type_hv2: flag("HV2 may be used", 0x2, { name: "sco_packet_type.hv2", bits: 16 }),
    sco_packet_type_hv1: flag("HV1 may be used", 0x1, { name: "sco_packet_type.hv1", bits: 16 }),
  },
  LITTLE,
);
export const commandVoice = defineFields(
  "bthci_cmd",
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
export const maskedServiceClasses = defineFields(
  "bthci_cmd",
  {
    class_of_device_mask_major_service_classes_information: flag("Major Service Classes Mask: Information", 0x8000, {
      name: "class_of_device_mask.major_service_classes.information",
    }),
    class_of_device_mask_major_service_classes_telephony: flag("Major Service Classes Mask: Telephony", 0x4000, {
      name: "class_of_device_mask.major_service_classes.telephony",
    }),
    class_of_device_mask_major_service_classes_audio: flag("Major Service Classes Mask: Audio", 0x2000, {
      name: "class_of_device_mask.major_service_classes.audio",
    }),
    class_of_device_mask_major_service_classes_object_transfer: flag(
      "Major Service Classes Mask: Object Transfer",
      0x1000,
      { name: "class_of_device_mask.major_service_classes.object_transfer" },
    ),
    class_of_device_mask_major_service_classes_capturing: flag("Major Service Classes Mask: Capturing", 0x800, {
      name: "class_of_device_mask.major_service_classes.capturing",
    }),
    class_of_device_mask_major_service_classes_rendering: flag("Major Service Classes Mask: Rendering", 0x400, {
      name: "class_of_device_mask.major_service_classes.rendering",
    }),
    class_of_device_mask_major_service_classes_networking: flag("Major Service Classes Mask: Networking", 0x200, {
      name: "class_of_device_mask.major_service_classes.networking",
    }),
    class_of_device_mask_major_service_classes_positioning: flag("Major Service Classes Mask: Positioning", 0x100, {
      name: "class_of_device_mask.major_service_classes.positioning",
    }),
    class_of_device_mask_major_service_classes_reserved: uint16("Major Service Classes Mask: Reserved", {
      name: "class_of_device_mask.major_service_classes.reserved",
      base: "hex",
      mask: 0x80,
    }),
    class_of_device_mask_major_service_classes_le_audio: uint16("Major Service Classes Mask: LE Audio", {
      name: "class_of_device_mask.major_service_classes.le_audio",
      base: "hex",
      mask: 0x40,
    }),
    class_of_device_mask_major_service_classes_limited_discoverable_mode: flag(
      "Major Service Classes Mask: Limited Discoverable Mode",
      0x20,
      { name: "class_of_device_mask.major_service_classes.limited_discoverable_mode", bits: 16 },
    ),
    class_of_device_mask_major_device_class: uint16("Major Device Class Mask", {
      name: "class_of_device_mask.major_device_class",
      base: "hex",
      mask: 0x1f,
    }),
  },
  LITTLE,
);
export const eventMaskFlags = defineFields("bthci_cmd", {
  evt_mask_00: uint8("Inquiry Complete", { base: "hex", mask: 0x1, names: { 0: "false", 1: "true" } }),
  evt_mask_01: uint8("Inquiry Result", { base: "hex", mask: 0x2, names: { 0: "false", 1: "true" } }),
  evt_mask_02: uint8("Connect Complete", { base: "hex", mask: 0x4, names: { 0: "false", 1: "true" } }),
  evt_mask_03: uint8("Connect Request", { base: "hex", mask: 0x8, names: { 0: "false", 1: "true" } }),
  evt_mask_04: uint8("Disconnect Complete", { base: "hex", mask: 0x10, names: { 0: "false", 1: "true" } }),
  evt_mask_05: uint8("Auth Complete", { base: "hex", mask: 0x20, names: { 0: "false", 1: "true" } }),
  evt_mask_06: uint8("Remote Name Req Complete", { base: "hex", mask: 0x40, names: { 0: "false", 1: "true" } }),
  evt_mask_07: uint8("Encrypt Change", { base: "hex", mask: 0x80, names: { 0: "false", 1: "true" } }),
  evt_mask_10: uint8("Change Connection Link Key Complete", {
    base: "hex",
    mask: 0x1,
    names: { 0: "false", 1: "true" },
  }),
  evt_mask_11: uint8("Master Link Key Complete", { base: "hex", mask: 0x2, names: { 0: "false", 1: "true" } }),
  evt_mask_12: uint8("Read Remote Supported Features", { base: "hex", mask: 0x4, names: { 0: "false", 1: "true" } }),
  evt_mask_13: uint8("Read Remote Ver Info Complete", { base: "hex", mask: 0x8, names: { 0: "false", 1: "true" } }),
  evt_mask_14: uint8("QoS Setup Complete", { base: "hex", mask: 0x10, names: { 0: "false", 1: "true" } }),
  evt_mask_17: uint8("Hardware Error", { base: "hex", mask: 0x80, names: { 0: "false", 1: "true" } }),
  evt_mask_20: uint8("Flush Occurred", { base: "hex", mask: 0x1, names: { 0: "false", 1: "true" } }),
  evt_mask_21: uint8("Role Change", { base: "hex", mask: 0x2, names: { 0: "false", 1: "true" } }),
  evt_mask_23: uint8("Mode Change", { base: "hex", mask: 0x8, names: { 0: "false", 1: "true" } }),
  evt_mask_24: uint8("Return Link Keys", { base: "hex", mask: 0x10, names: { 0: "false", 1: "true" } }),
  evt_mask_25: uint8("PIN Code Request", { base: "hex", mask: 0x20, names: { 0: "false", 1: "true" } }),
  evt_mask_26: uint8("Link Key Request", { base: "hex", mask: 0x40, names: { 0: "false", 1: "true" } }),
  evt_mask_27: uint8("Link Key Notification", { base: "hex", mask: 0x80, names: { 0: "false", 1: "true" } }),
  evt_mask_30: uint8("Loopback Command", { base: "hex", mask: 0x1, names: { 0: "false", 1: "true" } }),
  evt_mask_31: uint8("Data Buffer Overflow", { base: "hex", mask: 0x2, names: { 0: "false", 1: "true" } }),
  evt_mask_32: uint8("Max Slots Change", { base: "hex", mask: 0x4, names: { 0: "false", 1: "true" } }),
  evt_mask_33: uint8("Read Clock Offset Complete", { base: "hex", mask: 0x8, names: { 0: "false", 1: "true" } }),
  evt_mask_34: uint8("Connection Packet Type Changed", { base: "hex", mask: 0x10, names: { 0: "false", 1: "true" } }),
  evt_mask_35: uint8("QoS Violation", { base: "hex", mask: 0x20, names: { 0: "false", 1: "true" } }),
  evt_mask_36: uint8("Page Scan Mode Change", { base: "hex", mask: 0x40, names: { 0: "false", 1: "true" } }),
  evt_mask_37: uint8("Page Scan Repetition Mode Change", { base: "hex", mask: 0x80, names: { 0: "false", 1: "true" } }),
  evt_mask_40: uint8("Flow Specification Complete", { base: "hex", mask: 0x1, names: { 0: "false", 1: "true" } }),
  evt_mask_41: uint8("Inquiry Result With RSSI", { base: "hex", mask: 0x2, names: { 0: "false", 1: "true" } }),
  evt_mask_42: uint8("Read Remote Ext. Features Complete", {
    base: "hex",
    mask: 0x4,
    names: { 0: "false", 1: "true" },
  }),
  evt_mask_53: uint8("Synchronous Connection Complete", { base: "hex", mask: 0x8, names: { 0: "false", 1: "true" } }),
  evt_mask_54: uint8("Synchronous Connection Changed", { base: "hex", mask: 0x10, names: { 0: "false", 1: "true" } }),
  evt_mask_55: uint8("Sniff Subrate", { base: "hex", mask: 0x20, names: { 0: "false", 1: "true" } }),
  evt_mask_56: uint8("Extended Inquiry Result", { base: "hex", mask: 0x40, names: { 0: "false", 1: "true" } }),
  evt_mask_57: uint8("Encryption Key Refresh Complete", { base: "hex", mask: 0x80, names: { 0: "false", 1: "true" } }),
  evt_mask_60: uint8("IO Capability Request", { base: "hex", mask: 0x1, names: { 0: "false", 1: "true" } }),
  evt_mask_61: uint8("IO Capability Response", { base: "hex", mask: 0x2, names: { 0: "false", 1: "true" } }),
  evt_mask_62: uint8("User Confirmation Request", { base: "hex", mask: 0x4, names: { 0: "false", 1: "true" } }),
  evt_mask_63: uint8("User Passkey Request", { base: "hex", mask: 0x8, names: { 0: "false", 1: "true" } }),
  evt_mask_64: uint8("Remote OOB Data Request", { base: "hex", mask: 0x10, names: { 0: "false", 1: "true" } }),
  evt_mask_65: uint8("Simple Pairing Complete", { base: "hex", mask: 0x20, names: { 0: "false", 1: "true" } }),
  evt_mask_67: uint8("Link Supervision Timeout Changed", { base: "hex", mask: 0x80, names: { 0: "false", 1: "true" } }),
  evt_mask_70: uint8("Enhanced Flush Complete", { base: "hex", mask: 0x1, names: { 0: "false", 1: "true" } }),
  evt_mask_72: uint8("User Passkey Notification", { base: "hex", mask: 0x4, names: { 0: "false", 1: "true" } }),
  evt_mask_73: uint8("Keypress Notification", { base: "hex", mask: 0x8, names: { 0: "false", 1: "true" } }),
});
export const eventMaskPage2Flags = defineFields("bthci_cmd", {
  evt_mask2_00: uint8("Physical Link Complete", { base: "hex", mask: 0x1, names: { 0: "false", 1: "true" } }),
  evt_mask2_01: uint8("Channel Selected", { base: "hex", mask: 0x2, names: { 0: "false", 1: "true" } }),
  evt_mask2_02: uint8("Disconnection Physical Link", { base: "hex", mask: 0x4, names: { 0: "false", 1: "true" } }),
  evt_mask2_03: uint8("Physical Link Loss Early Warning", { base: "hex", mask: 0x8, names: { 0: "false", 1: "true" } }),
  evt_mask2_04: uint8("Physical Link Recovery", { base: "hex", mask: 0x10, names: { 0: "false", 1: "true" } }),
  evt_mask2_05: uint8("Logical Link Complete", { base: "hex", mask: 0x20, names: { 0: "false", 1: "true" } }),
  evt_mask2_06: uint8("Disconnection Logical Link Complete", {
    base: "hex",
    mask: 0x40,
    names: { 0: "false", 1: "true" },
  }),
  evt_mask2_07: uint8("Flow Spec Modify Complete", { base: "hex", mask: 0x80, names: { 0: "false", 1: "true" } }),
  evt_mask2_10: uint8("Number Of Completed Data Blocks", { base: "hex", mask: 0x1, names: { 0: "false", 1: "true" } }),
  evt_mask2_11: uint8("AMP Start Test", { base: "hex", mask: 0x2, names: { 0: "false", 1: "true" } }),
  evt_mask2_12: uint8("AMP Test End", { base: "hex", mask: 0x4, names: { 0: "false", 1: "true" } }),
  evt_mask2_13: uint8("AMP Receiver Report", { base: "hex", mask: 0x8, names: { 0: "false", 1: "true" } }),
  evt_mask2_14: uint8("Short Range Mode Change Complete", {
    base: "hex",
    mask: 0x10,
    names: { 0: "false", 1: "true" },
  }),
  evt_mask2_15: uint8("AMP Status Change", { base: "hex", mask: 0x20, names: { 0: "false", 1: "true" } }),
});
export const leEventMaskFlags = defineFields(
  "bthci_cmd",
  {
    le_event_mask_reserved: uint64("Reserved", {
      name: "le_event_mask.reserved",
      base: "hex",
      mask: 0xfffffff800000000n,
    }),
    le_event_mask_le_subrate_changed: flag("LE Subrate Changed", 0x400000000n, {
      name: "le_event_mask.le_subrate_changed",
    }),
    le_event_mask_le_biginfo_advertising_report: flag("LE BIGInfo Advertising Report", 0x200000000n, {
      name: "le_event_mask.le_biginfo_advertising_report",
    }),
    le_event_mask_le_transmit_power_reporting: flag("LE Transmit Power Reporting", 0x100000000n, {
      name: "le_event_mask.le_transmit_power_reporting",
    }),
    le_event_mask_le_path_loss_threshold: flag("LE Path Loss Threshold", 0x80000000, {
      name: "le_event_mask.le_path_loss_threshold",
      bits: 64,
    }),
    le_event_mask_le_request_peer_sca_complete: flag("LE Request Peer SCA Complete", 0x40000000, {
      name: "le_event_mask.le_request_peer_sca_complete",
      bits: 64,
    }),
    le_event_mask_le_big_sync_lost: flag("LE BIG Sync Lost", 0x20000000, {
      name: "le_event_mask.le_big_sync_lost",
      bits: 64,
    }),
    le_event_mask_le_big_sync_established: flag("LE BIG Sync Established", 0x10000000, {
      name: "le_event_mask.le_big_sync_established",
      bits: 64,
    }),
    le_event_mask_le_terminate_big_complete: flag("LE Terminate BIG Complete", 0x8000000, {
      name: "le_event_mask.le_terminate_big_complete",
      bits: 64,
    }),
    le_event_mask_le_create_big_complete: flag("LE Create BIG Complete", 0x4000000, {
      name: "le_event_mask.le_create_big_complete",
      bits: 64,
    }),
    le_event_mask_le_cis_request: flag("LE CIS Request", 0x2000000, { name: "le_event_mask.le_cis_request", bits: 64 }),
    le_event_mask_le_cis_established: flag("LE CIS Established", 0x1000000, {
      name: "le_event_mask.le_cis_established",
      bits: 64,
    }),
    le_event_mask_le_periodic_advertising_sync_transfer_received: flag(
      "LE Periodic Advertising Sync Transfer Received",
      0x800000,
      { name: "le_event_mask.le_periodic_advertising_sync_transfer_received", bits: 64 },
    ),
    le_event_mask_le_cte_request_failed: flag("LE CTE Request Failed", 0x400000, {
      name: "le_event_mask.le_cte_request_failed",
      bits: 64,
    }),
    le_event_mask_le_connection_iq_report: flag("LE Connection IQ Report", 0x200000, {
      name: "le_event_mask.le_connection_iq_report",
      bits: 64,
    }),
    le_event_mask_le_connectionless_iq_report: flag("LE Connectionless IQ Report", 0x100000, {
      name: "le_event_mask.le_connectionless_iq_report",
      bits: 64,
    }),
    le_event_mask_le_channel_selection_algorithm: flag("LE Channel Selection Algorithm", 0x80000, {
      name: "le_event_mask.le_channel_selection_algorithm",
      bits: 64,
    }),
    le_event_mask_le_scan_request_received: flag("LE Scan Request Received", 0x40000, {
      name: "le_event_mask.le_scan_request_received",
      bits: 64,
    }),
    le_event_mask_le_extended_advertising_set_terminated: flag("LE Extended Advertising Set Terminated", 0x20000, {
      name: "le_event_mask.le_extended_advertising_set_terminated",
      bits: 64,
    }),
    le_event_mask_le_extended_scan_timeout: flag("LE Extended Scan Timeout", 0x10000, {
      name: "le_event_mask.le_extended_scan_timeout",
      bits: 64,
    }),
    le_event_mask_le_periodic_advertising_sync_lost: flag("LE Periodic Advertising Sync Lost", 0x8000, {
      name: "le_event_mask.le_periodic_advertising_sync_lost",
      bits: 64,
    }),
    le_event_mask_le_periodic_advertising_report: flag("LE Periodic Advertising Report", 0x4000, {
      name: "le_event_mask.le_periodic_advertising_report",
      bits: 64,
    }),
    le_event_mask_le_periodic_advertising_sync_established: flag("LE Periodic Advertising Sync Established", 0x2000, {
      name: "le_event_mask.le_periodic_advertising_sync_established",
      bits: 64,
    }),
    le_event_mask_le_extended_advertising_report: flag("LE Extended Advertising Report", 0x1000, {
      name: "le_event_mask.le_extended_advertising_report",
      bits: 64,
    }),
    le_event_mask_le_phy_update_complete: flag("LE PHY Update Complete", 0x800, {
      name: "le_event_mask.le_phy_update_complete",
      bits: 64,
    }),
    le_event_mask_le_direct_advertising_report: flag("LE Direct Advertising Report", 0x400, {
      name: "le_event_mask.le_direct_advertising_report",
      bits: 64,
    }),
    le_event_mask_le_enhanced_connection_complete: flag("LE Enhanced Connection Complete", 0x200, {
      name: "le_event_mask.le_enhanced_connection_complete",
      bits: 64,
    }),
    le_event_mask_le_generate_dhkey_complete: flag("LE Generate DHKey Complete", 0x100, {
      name: "le_event_mask.le_generate_dhkey_complete",
      bits: 64,
    }),
    le_event_mask_le_read_local_p256_public_key_complete: flag("LE Read Local P-256 Public Key Complete", 0x80, {
      name: "le_event_mask.le_read_local_p256_public_key_complete",
      bits: 64,
    }),
    le_event_mask_le_data_length_change: flag("LE Data Length Change", 0x40, {
      name: "le_event_mask.le_data_length_change",
      bits: 64,
    }),
    le_event_mask_le_remote_connection_parameter_request: flag("LE Remote Connection Parameter Request", 0x20, {
      name: "le_event_mask.le_remote_connection_parameter_request",
      bits: 64,
    }),
    le_event_mask_le_long_term_key_request: flag("LE Long Term Key Request", 0x10, {
      name: "le_event_mask.le_long_term_key_request",
      bits: 64,
    }),
    le_event_mask_le_read_remote_features_complete: flag("LE Read Remote Features Complete", 0x8, {
      name: "le_event_mask.le_read_remote_features_complete",
      bits: 64,
    }),
    le_event_mask_le_connection_update_complete: flag("LE Connection Update Complete", 0x4, {
      name: "le_event_mask.le_connection_update_complete",
      bits: 64,
    }),
    le_event_mask_le_advertising_report: flag("LE Advertising Report", 0x2, {
      name: "le_event_mask.le_advertising_report",
      bits: 64,
    }),
    le_event_mask_le_connection_complete: flag("LE Connection Complete", 0x1, {
      name: "le_event_mask.le_connection_complete",
      bits: 64,
    }),
  },
  LITTLE,
);
export const advertisingPropertyFlags = defineFields(
  "bthci_cmd",
  {
    adv_properties_reserved: uint16("Reserved", { name: "adv_properties.reserved", base: "hex", mask: 0xff80 }),
    adv_properties_txpower: flag("Include Tx Power", 0x40, { name: "adv_properties.txpower", bits: 16 }),
    adv_properties_anonymous_adv: flag("Anonymous Advertisement", 0x20, {
      name: "adv_properties.anonymous_adv",
      bits: 16,
    }),
    adv_properties_legacy_adv: flag("Use Legacy PDUs", 0x10, { name: "adv_properties.legacy_adv", bits: 16 }),
    adv_properties_hdc_connectable_directed: flag("High Duty Cycle Connectable Directed", 0x8, {
      name: "adv_properties.hdc_connectable_directed",
      bits: 16,
    }),
    adv_properties_directed: flag("Directed", 0x4, { name: "adv_properties.directed", bits: 16 }),
    adv_properties_scannable: flag("Scannable", 0x2, { name: "adv_properties.scannable", bits: 16 }),
    adv_properties_connectable: flag("Connectable", 0x1, { name: "adv_properties.connectable", bits: 16 }),
  },
  LITTLE,
);
export const syncCteTypeFlags = defineFields("bthci_cmd", {
  sync_cte_type_reserved: uint8("Reserved", { name: "sync_cte_type.reserved", base: "hex", mask: 0xe8 }),
  sync_cte_type_sync_only_with_cte: flag("Sync only to packets with CTE", 0x10, {
    name: "sync_cte_type.sync_only_with_cte",
  }),
  sync_cte_type_no_sync_aod_2us: flag("No sync to packets with AoD 2 usec CTE", 0x4, {
    name: "sync_cte_type.no_sync_aod_2us",
  }),
  sync_cte_type_no_sync_aod_1us: flag("No sync to packets with AoD 1 usec CTE", 0x2, {
    name: "sync_cte_type.no_sync_aod_1us",
  }),
  sync_cte_type_no_sync_aoa: flag("No sync to packets with AoA CTE", 0x1, { name: "sync_cte_type.no_sync_aoa" }),
});

export const COMMAND_FLAG_SETS: readonly FieldSet[] = [
  commandPacketTypes,
  commandScoTypes,
  commandVoice,
  maskedServiceClasses,
  eventMaskFlags,
  eventMaskPage2Flags,
  leEventMaskFlags,
  advertisingPropertyFlags,
  syncCteTypeFlags,
];
