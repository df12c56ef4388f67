import { defineMemo, type Packet } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import type { Cursor } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addLayout, bitFields, bitmask, flagBytes, type Layouts, nested, sized } from "../../toolkit/layout.ts";
import { channelMap } from "../common/channel-map.ts";
import { unknownData } from "./advertising.ts";
import type { Connection, ControlRequest, Sender } from "./connection.ts";
import { leFields as f } from "./fields.ts";

const features = nested(f.control_feature_set, 8, [
  flagBytes([
    f.control_feature_set_le_encryption,
    f.control_feature_set_connection_parameters_request_procedure,
    f.control_feature_set_extended_reject_indication,
    f.control_feature_set_slave_initiated_features_exchange,
    f.control_feature_set_le_ping,
    f.control_feature_set_le_pkt_len_ext,
    f.control_feature_set_le_privacy,
    f.control_feature_set_ext_scan_flt_pol,
    f.control_feature_set_le_2m_phy,
    f.control_feature_set_st_mod_idx_tx,
    f.control_feature_set_st_mod_idx_rx,
    f.control_feature_set_le_coded_phy,
    f.control_feature_set_le_extended_adv,
    f.control_feature_set_periodic_adv,
    f.control_feature_set_ch_sel_2,
    f.control_feature_set_le_power_class_1,
    f.control_feature_set_min_num_used_ch_proc,
    f.control_feature_set_reserved_bits,
  ]),
  sized(f.control_feature_set_reserved, 5),
]);
const parameters = [
  f.control_interval_min,
  f.control_interval_max,
  f.control_latency,
  f.requested_timeout,
  f.control_preferred_periodicity,
  f.control_reference_connection_event_count,
  f.control_offset_0,
  f.control_offset_1,
  f.control_offset_2,
  f.control_offset_3,
  f.control_offset_4,
  f.control_offset_5,
];
const lengths = [f.control_max_rx_octets, f.control_max_rx_time, f.control_max_tx_octets, f.control_max_tx_time];

const PREFERRED_PHYS = [
  f.control_phys_le_1m_phy,
  f.control_phys_le_2m_phy,
  f.control_phys_le_coded_phy,
  f.control_phys_reserved,
];
const UPDATED_PHYS = [f.update_1m, f.update_2m, f.update_coded, f.control_phys_reserved];
const phys = [bitmask(f.control_tx_phys, PREFERRED_PHYS), bitmask(f.control_rx_phys, PREFERRED_PHYS)];
const powerPhy = bitmask(f.control_pwr_phy, [
  f.control_pwr_phy_le_1m_phy,
  f.control_pwr_phy_le_2m_phy,
  f.control_pwr_phy_le_coded_s8_phy,
  f.control_pwr_phy_le_coded_s2_phy,
  f.control_pwr_phy_reserved,
]);
const powerFlags = bitmask(f.control_pwrflags, [f.control_min, f.control_max, f.control_pwrctrl_reserved]);
const streamOffsets = [f.control_cis_offset_min, f.control_cis_offset_max, f.control_conn_event_count];

const streamRequest = [
  f.control_cig_id,
  f.control_cis_id,
  bitmask(f.control_m_to_s_phy, [
    f.control_m_to_s_phy_le_1m_phy,
    f.control_m_to_s_phy_le_2m_phy,
    f.control_m_to_s_phy_le_coded_phy,
    f.control_m_to_s_phy_reserved,
  ]),
  bitmask(f.control_s_to_m_phy, [
    f.control_s_to_m_phy_le_1m_phy,
    f.control_s_to_m_phy_le_2m_phy,
    f.control_s_to_m_phy_le_coded_phy,
    f.control_s_to_m_phy_reserved,
  ]),
  bitFields(2, [f.control_max_sdu_m_to_s, f.control_rfu_1, f.control_framed]),
  bitFields(2, [f.control_max_sdu_s_to_m, f.control_rfu_2]),
  bitFields(3, [f.control_sdu_interval_m_to_s, f.control_rfu_3]),
  bitFields(3, [f.control_sdu_interval_s_to_m, f.control_rfu_4]),
  f.control_max_pdu_m_to_s,
  f.control_max_pdu_s_to_m,
  f.control_num_sub_events,
  f.control_sub_interval,
  bitFields(1, [f.control_bn_m_to_s, f.control_bn_s_to_m]),
  f.control_ft_m_to_s,
  f.control_ft_s_to_m,
  f.control_iso_interval,
  streamOffsets,
];

const CONNECTION_UPDATE = 0x00;
const VERSION = 0x0c;

const CONTROL_PDUS: Layouts<{ readonly packet: Packet }> = {
  0x00: [
    f.control_window_size,
    f.control_window_offset,
    f.control_interval,
    f.control_latency,
    f.control_timeout,
    f.control_instant,
  ],
  0x01: [channelMap(f.control_channel_map), f.control_instant],
  0x02: f.control_error_code,
  0x03: [
    f.control_random_number,
    f.control_encrypted_diversifier,
    f.control_master_session_key_diversifier,
    f.control_master_session_initialization_vector,
  ],
  0x04: [f.control_slave_session_key_diversifier, sized(f.control_slave_session_initialization_vector, 4)],
  0x07: f.control_unknown_type,
  0x08: features,
  0x09: features,
  0x0c: [f.control_version_number, f.control_company_id, f.control_subversion_number],
  0x0d: f.control_error_code,
  0x0e: features,
  0x0f: parameters,
  0x10: parameters,
  0x11: [f.control_reject_opcode, f.control_error_code],
  0x14: lengths,
  0x15: lengths,
  0x16: phys,
  0x17: phys,
  0x18: [bitmask(f.control_m_to_s_phy, UPDATED_PHYS), bitmask(f.control_s_to_m_phy, UPDATED_PHYS), f.control_instant],
  0x19: [
    bitmask(f.control_phys, [f.used_1m, f.used_2m, f.used_coded, f.control_phys_reserved]),
    f.control_min_used_channels,
  ],
  0x1d: f.control_sleep_clock_accuracy,
  0x1e: f.control_sleep_clock_accuracy,
  0x1f: streamRequest,
  0x20: streamOffsets,
  0x21: [
    f.control_access_address,
    f.control_cis_offset,
    f.control_cig_sync_delay,
    f.control_cis_sync_delay,
    f.control_conn_event_count,
  ],
  0x22: [f.control_cig_id, f.control_cis_id, f.control_error_code],
  0x23: [powerPhy, f.control_delta, f.control_txpower],
  0x24: [powerFlags, f.control_delta, f.control_txpower, f.control_acceptable_power_reduction],
  0x25: [powerPhy, powerFlags, f.control_delta, f.control_txpower],
};

/** The opcode that answers each request. */
const ANSWERS: Readonly<Record<number, number | undefined>> = {
  0x03: 0x04,
  0x08: 0x09,
  0x0a: 0x0b,
  [VERSION]: VERSION,
  0x0e: 0x09,
  0x0f: 0x10,
  0x12: 0x13,
  0x14: 0x15,
  0x16: 0x17,
  0x1a: 0x1b,
  0x1d: 0x1e,
  0x1f: 0x20,
  0x23: 0x24,
};
const memo = defineMemo<ControlRequest | undefined>();

function track({ requests }: Connection, opcode: number, frame: number): ControlRequest | undefined {
  const answered = requests.get(opcode);
  if (answered) {
    requests.delete(opcode);
    answered.responseFrame = frame;
    return answered;
  }
  const answer = ANSWERS[opcode];
  if (answer !== undefined) requests.set(answer, { frame, responseFrame: 0 });
  return answer === undefined ? undefined : requests.get(answer);
}

/** Adds a control PDU from `payload`. Procedures are followed only where the sender is known. */
export function addControlPdu(
  { tree, tvb }: Cursor,
  payload: Tvb,
  packet: Packet,
  connection: Connection | undefined,
  sender: Sender,
): void {
  const cursor = tree.cursor(payload);
  const opcode = cursor.read(f.control_opcode);
  const name = nameOfValue(f.control_opcode, opcode);
  packet.info.set(`Control Opcode: ${name ?? "Unknown"}`);
  addLayout(cursor, [CONTROL_PDUS[opcode] ?? [], unknownData], { packet });
  if (connection && opcode === CONNECTION_UPDATE && !packet.visited) connection.parametersFrame = packet.number;
  if (connection === undefined || sender === undefined) return;
  const request = packet.visited
    ? packet.recall(memo)
    : packet.remember(memo, track(connection, opcode, packet.number));
  if (request?.responseFrame === packet.number) tree.addGenerated(f.request_in_frame, tvb, request.frame);
  else if (request?.responseFrame) tree.addGenerated(f.response_in_frame, tvb, request.responseFrame);
}
