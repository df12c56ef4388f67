import type { Packet } from "@thresher/epan";
import { Address, formatFloat, type ValueNames } from "@thresher/ftypes";
import type { Cursor, Field } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import {
  addLayout,
  bitFields,
  bitmask,
  type Layout,
  type LayoutStep,
  type Layouts,
  nested,
  skipped,
} from "../../toolkit/layout.ts";
import { adapterOf } from "../adapter.ts";
import { channelMap } from "../common/channel-map.ts";
import { type AirContext, Connection } from "./connection.ts";
import { leFields as f } from "./fields.ts";

const Pdu = {
  indication: 0,
  direct: 1,
  scanRequest: 3,
  scanResponse: 4,
  connect: 5,
  extended: 7,
  connectResponse: 8,
} as const;
const PRIMARY_NAMES = [
  "ADV_IND",
  "ADV_DIRECT_IND",
  "ADV_NONCONN_IND",
  "SCAN_REQ",
  "SCAN_RSP",
  "CONNECT_IND",
  "ADV_SCAN_IND",
  "ADV_EXT_IND",
];
const AUXILIARY_NAMES: ValueNames = { 3: "AUX_SCAN_REQ", 5: "AUX_CONNECT_REQ", 7: "AUX_COMMON", 8: "AUX_CONNECT_RSP" };
const BROADCAST = new Uint8Array(6).fill(0xff);

interface Advertisement {
  readonly packet: Packet;
  from?: Uint8Array;
  to?: Uint8Array;
}
type Step = LayoutStep<Advertisement>;

const end =
  (role: "from" | "to", field: Field<"ether">): Step =>
  (cursor, advertisement) => {
    advertisement[role] = cursor.read(field);
  };
const advertiser = end("from", f.advertising_address);
const target = end("to", f.target_address);

const advertisingData: Step = (cursor, { packet }) => {
  if (cursor.remaining > 0) cursor.skip(packet.call("btcommon.eir_ad.ad", cursor.tvb.from(cursor.offset), cursor.tree));
};
const scanResponseData: Step = (cursor, advertisement) => {
  advertisingData(
    cursor.tree.add(f.scan_responce_data, cursor.tvb, cursor.offset).cursor(cursor.tvb, cursor.offset),
    advertisement,
  );
};

const connectionParameters = nested(f.link_layer_data, 22, [
  f.link_layer_data_access_address,
  f.link_layer_data_crc_init,
  f.link_layer_data_window_size,
  f.link_layer_data_window_offset,
  f.link_layer_data_interval,
  f.link_layer_data_latency,
  f.link_layer_data_timeout,
  channelMap(f.link_layer_data_channel_map),
  bitFields(1, [f.link_layer_data_hop, f.link_layer_data_sleep_clock_accuracy]),
]);

const connect: Step = (cursor, advertisement) => {
  const { packet, from, to } = advertisement;
  const accessAddress = cursor.tvb.uint32le(cursor.offset);
  connectionParameters(cursor, advertisement);
  if (!packet.visited && from && to)
    adapterOf(packet).connect(accessAddress, packet.number).onAir = new Connection(from, to, packet.number);
};

/** An offset in units of 30 or 300 microseconds. */
function timeOffset(field: Field<"uint16">, isCoarse: (tvb: Tvb, offset: number) => number): LayoutStep {
  return ({ tree, tvb, offset }) =>
    tree
      .add(field, tvb, offset)
      .appendText(() => ` (${(tvb.uint16le(offset) & 0x1fff) * (isCoarse(tvb, offset) ? 300 : 30)} usec)`);
}

const auxiliaryPointer = nested(f.extended_advertising_aux_pointer, 3, [
  bitFields(1, [
    f.extended_advertising_header_aux_pointer_channel,
    f.extended_advertising_header_aux_pointer_ca,
    f.extended_advertising_header_aux_pointer_offset_units,
  ]),
  timeOffset(f.extended_advertising_header_aux_pointer_aux_offset, (tvb, offset) => tvb.uint8(offset - 1) & 0x80),
  f.extended_advertising_header_aux_pointer_aux_phy,
]);

const syncInfo = nested(f.extended_advertising_sync_info, 18, [
  timeOffset(f.extended_advertising_header_sync_info_sync_offset, (tvb, offset) => tvb.uint8(offset + 1) & 0x20),
  bitFields(2, [
    f.extended_advertising_header_sync_info_offset_units,
    f.extended_advertising_header_sync_info_offset_adjust,
    f.sync_reserved,
  ]),
  (cursor) =>
    cursor
      .add(f.extended_advertising_header_sync_info_interval)
      .appendText(() => ` (${formatFloat(1.25 * cursor.tvb.uint16le(cursor.offset - 2))} msec)`),
  channelMap(f.extended_advertising_header_sync_info_channel_map, 37),
  skipped(-1),
  f.extended_advertising_header_sync_info_sleep_clock_accuracy,
  f.extended_advertising_header_sync_info_access_address,
  f.extended_advertising_header_sync_info_crc_init,
  f.extended_advertising_header_sync_info_event_counter,
]);

export function toneExtension(head: Field, time: Field, ...rest: Field[]): LayoutStep {
  return nested(head, 1, [
    ({ tree, tvb, offset }) =>
      tree.add(time, tvb, offset).appendText(() => ` (${(tvb.uint8(offset) & 0x1f) * 8} usec)`),
    bitFields(1, rest),
  ]);
}

const EXTENDED_FLAGS = [
  f.extended_advertising_header_flags_advertiser_address,
  f.extended_advertising_header_flags_target_address,
  f.extended_advertising_header_flags_cte_info,
  f.extended_advertising_header_advertiser_data_info,
  f.extended_advertising_header_flags_aux_pointer,
  f.extended_advertising_header_flags_sync_info,
  f.extended_advertising_header_flags_tx_power,
  f.extended_advertising_header_flags_reserved,
];
/** By the bit that says they are present. */
const EXTENDED_PARTS: readonly Layout<Advertisement>[] = [
  advertiser,
  target,
  toneExtension(
    f.extended_advertising_header_cte_info,
    f.extended_advertising_header_cte_info_time,
    f.extended_advertising_header_cte_info_rfu,
    f.extended_advertising_header_cte_info_type,
  ),
  bitmask(f.extended_advertising_advertising_data_info, [
    f.extended_advertising_advertising_data_info_did,
    f.extended_advertising_advertising_data_info_sid,
  ]),
  auxiliaryPointer,
  syncInfo,
  f.extended_advertising_header_tx_power,
];

const extendedHeader: Step = (cursor, advertisement) => {
  const length = 1 + (cursor.tvb.uint8(cursor.offset) & 0x3f);
  const tvb = cursor.tvb.subset(cursor.offset, length);
  const header = cursor.add(f.extended_advertising_header, length).cursor(tvb);
  header.addFlags([f.extended_advertising_header_length, f.extended_advertising_header_mode], 1);
  if (length === 1) return;
  header.addBitmask(f.extended_advertising_header_flags, EXTENDED_FLAGS, { summary: "none" });
  addLayout(
    header,
    EXTENDED_PARTS.filter((_, bit) => tvb.uint8(1) & (1 << bit)),
    advertisement,
  );
  advertisingData(header, advertisement);
};

const PDUS: Layouts<Advertisement> = {
  0: [advertiser, advertisingData],
  1: [advertiser, target],
  2: [advertiser, advertisingData],
  3: [end("from", f.scanning_address), end("to", f.advertising_address)],
  4: [advertiser, scanResponseData],
  5: [end("from", f.initiator_address), end("to", f.advertising_address), connect],
  6: [advertiser, advertisingData],
  7: [extendedHeader, advertisingData],
  8: [extendedHeader, advertisingData],
};

export const unknownData: LayoutStep = ({ tree, tvb, offset, remaining }) =>
  remaining > 0 && tree.addExpertItem(f.unknown_data, tvb, offset, remaining);

/** Which of the header's ChSel, TxAdd and RxAdd bits mean something in this PDU. */
function meaningfulBits(type: number, payload: Tvb, isPrimary: boolean): boolean[] {
  if (type === Pdu.extended || type === Pdu.connectResponse) {
    const flags = payload.has(0, 2) && payload.uint8(0) & 0x3f ? payload.uint8(1) : 0;
    return [false, (flags & 1) !== 0, (flags & 2) !== 0];
  }
  return [
    type === Pdu.indication || (isPrimary && (type === Pdu.direct || type === Pdu.connect)),
    type < Pdu.extended,
    type === Pdu.direct || type === Pdu.scanRequest || type === Pdu.connect,
  ];
}

const HEADER_BITS = [
  [f.advertising_header_ch_sel, f.advertising_header_rfu_2, "ChSel"],
  [f.advertising_header_randomized_tx, f.advertising_header_rfu_3, "TxAdd"],
  [f.advertising_header_randomized_rx, f.advertising_header_rfu_4, "RxAdd"],
] as const;

/** Adds a PDU of an advertising channel, from its header at the cursor. Returns where the CRC starts. */
export function addAdvertisingPdu(cursor: Cursor, packet: Packet, { isAuxiliary }: AirContext): number {
  const { tree, tvb, offset } = cursor;
  const [first, length] = [tvb.uint8(offset), tvb.uint8(offset + 1)];
  const type = first & 0x0f;
  const name = (isAuxiliary ? AUXILIARY_NAMES : PRIMARY_NAMES)[type] ?? "Unknown";
  const payload = tvb.subset(offset + 2, length);
  packet.info.set(name);

  const header = cursor.add(f.advertising_header).appendText(` (PDU Type: ${name}`);
  header.add(f.advertising_header_pdu_type, tvb, offset).appendText(` ${name}`);
  header.add(f.advertising_header_rfu_1, tvb, offset);
  for (const [index, isUsed] of meaningfulBits(type, payload, isAuxiliary === false).entries()) {
    const [field, reserved, word] = HEADER_BITS[index];
    header.add(isUsed ? field : reserved, tvb, offset);
    if (isUsed) header.appendText(() => `, ${word}: ${field.states?.[first & (0x20 << index) ? 0 : 1]}`);
  }
  header.appendText(")").add(f.advertising_header_length, tvb, offset + 1);
  tree.addHidden(f.length, tvb, offset + 1, 1, length);

  const advertisement: Advertisement = { packet };
  addLayout(tree.cursor(payload), PDUS[type] ?? unknownData, advertisement);
  const { from, to = BROADCAST } = advertisement;
  const ends = [from ? new Address("ether", from) : Address.text("Anonymous"), new Address("ether", to)] as const;
  if (type < Pdu.extended) packet.setLinkAddresses(...ends);
  else if (type in PDUS) packet.setNetworkAddresses(...ends);
  return offset + 2 + length;
}
