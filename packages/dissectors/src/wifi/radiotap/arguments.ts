// The fields that a radiotap header may hold, as radiotap.org defines them.

import type { Field } from "@thresher/proto-tree";
import { bitFields, bitmask, type Layout, type LayoutStep, nested, sized } from "../../toolkit/layout.ts";
import { Phy, type RadioInfo, type VhtInfo } from "../radio/info.ts";
import { channelOf, htRate, rateText, schemeName, vhtStreamRate } from "../radio/rates.ts";
import { radiotapFields as f } from "./fields.ts";
import {
  aggregateFlags,
  channelFlags,
  extendedChannelFlags,
  frameFlags,
  knownHtFlags,
  transmitFlags,
} from "./flags.ts";

type Step = LayoutStep<RadioInfo>;

const Flag = { shortPreamble: 0x02, fcs: 0x10, padded: 0x20 } as const;
const Channel = {
  turbo: 0x10,
  cck: 0x20,
  ofdm: 0x40,
  at2GHz: 0x80,
  at5GHz: 0x100,
  dynamic: 0x400,
  gfsk: 0x800,
} as const;

/** A number that the radio information takes over as it is. */
function noted(field: Field<"int8" | "uint8">, key: "signalDbm" | "noiseDbm" | "signalDb" | "noiseDb"): Step {
  return (cursor, info) => {
    info[key] = cursor.read(field);
  };
}

const FRAME_FLAGS = Object.values(frameFlags);
const flags: Step = (cursor, info) => {
  const value = cursor.tvb.uint8(cursor.offset);
  info.isShortPreamble = (value & Flag.shortPreamble) !== 0;
  info.hasFcs = (value & Flag.fcs) !== 0;
  info.isPadded = (value & Flag.padded) !== 0;
  cursor.addBitmask(f.flags, FRAME_FLAGS, { summary: "none" });
};

function tune(info: RadioInfo, frequency: number, kind: number): void {
  info.frequency = frequency || undefined;
  info.channel = channelOf(frequency);
  info.isTurbo = (kind & Channel.turbo) !== 0;
  if (kind & Channel.at5GHz && kind & Channel.ofdm) info.phy = Phy.a;
  else if (kind & Channel.at2GHz && kind & (Channel.ofdm | Channel.dynamic)) info.phy = Phy.g;
  else if (kind & Channel.at2GHz && kind & Channel.cck) info.phy = Phy.b;
  else if (kind & Channel.at2GHz && kind & Channel.gfsk) info.phy = Phy.fhss;
}

const channel: Layout<RadioInfo> = [
  ({ tvb, offset }, info) => tune(info, tvb.uint16le(offset), tvb.uint16le(offset + 2)),
  sized(f.channel_freq, 2),
  bitmask(f.channel_flags, channelFlags),
];

const EXTENDED_CHANNEL_FLAGS = Object.values(extendedChannelFlags);
const extendedChannel: Step = ({ tree, tvb, offset }, info) => {
  tune(info, tvb.uint16le(offset + 4), tvb.uint32le(offset));
  info.channel = tree.read(f.xchannel_channel, tvb, offset + 6, 1);
  tree.add(f.xchannel_freq, tvb, offset + 4, 2);
  tree.addBitmask(f.xchannel_flags, tvb, offset, EXTENDED_CHANNEL_FLAGS);
};

const KNOWN_HT_FLAGS = Object.values(knownHtFlags);
const highThroughput: Step = ({ tree, tvb, offset }, info) => {
  const known = tvb.uint8(offset);
  const item = tree.add(f.mcs, tvb, offset, 3);
  item.addBitmask(f.mcs_known, tvb, offset, known & 0x40 ? [...KNOWN_HT_FLAGS, f.mcs_ness_bit1] : KNOWN_HT_FLAGS);
  const read = (bit: number, field: Field<"uint8">, at = 1) =>
    known & bit ? item.read(field, tvb, offset + at) : undefined;
  const [bandwidth, guard, format, fec, stbcStreams, lowBit] = [
    read(0x01, f.mcs_bw),
    read(0x04, f.mcs_gi),
    read(0x08, f.mcs_format),
    read(0x10, f.mcs_fec),
    read(0x20, f.mcs_stbc),
    read(0x40, f.mcs_ness_bit0),
  ];
  const isSet = (value: number | undefined) => (value === undefined ? undefined : value !== 0);
  const extensionStreams = lowBit === undefined ? undefined : ((known >> 6) & 2) | lowBit;
  info.ht = {
    mcs: read(0x02, f.mcs_index, 2),
    bandwidth,
    isShortGuard: isSet(guard),
    isGreenfield: isSet(format),
    fec,
    stbcStreams,
    extensionStreams,
  };
  const rate = htRate(info.ht);
  if (rate)
    tree
      .addValue(f.datarate, tvb, offset, 3, Math.fround(rate))
      .setText(() => `Data Rate: ${rateText(rate)}`)
      .markGenerated();
};

const KNOWN_VHT_FLAGS = [
  f.vht_have_stbc,
  f.vht_have_txop_ps,
  f.vht_have_gi,
  f.vht_have_sgi_nsym_da,
  f.vht_ldpc_extra,
  f.vht_have_beamformed,
  f.vht_have_bw,
  f.mcs_have_gid,
  f.mcs_have_paid,
];
const USER_FIELDS = [
  [f.vht_mcs_0, f.vht_nss_0, f.vht_nsts_0, f.vht_coding_0, f.vht_datarate_0],
  [f.vht_mcs_1, f.vht_nss_1, f.vht_nsts_1, f.vht_coding_1, f.vht_datarate_1],
  [f.vht_mcs_2, f.vht_nss_2, f.vht_nsts_2, f.vht_coding_2, f.vht_datarate_2],
  [f.vht_mcs_3, f.vht_nss_3, f.vht_nsts_3, f.vht_coding_3, f.vht_datarate_3],
] as const;

const veryHighThroughput: Step = ({ tree, tvb, offset }, info) => {
  const [known, set] = [tvb.uint16le(offset), tvb.uint8(offset + 2)];
  const item = tree.add(f.vht, tvb, offset, 12);
  item.addValue(f.vht_known, tvb, offset, 2, tvb.uint16(offset)).addFlags(KNOWN_VHT_FLAGS, tvb, offset, 2);
  const read = (bit: number, field: Field) =>
    known & bit ? item.add(field, tvb, offset + 2) && (set & bit) !== 0 : undefined;
  const vht: VhtInfo = {
    hasStbc: read(0x01, f.vht_stbc),
    forbidsPowerSave: read(0x02, f.vht_txop_ps),
    isShortGuard: read(0x04, f.vht_gi),
    users: [],
  };
  read(0x08, f.vht_sgi_nsym_da);
  read(0x20, f.vht_beamformed);
  if (known & 0x40) vht.bandwidth = item.read(f.vht_bw, tvb, offset + 3) & 0x1f;
  for (const [index, [mcsField, streamsField, spaceTimeField, codingField, rateField]] of USER_FIELDS.entries()) {
    const at = offset + 4 + index;
    const [mcs, streams] = [tvb.uint8(at) >> 4, tvb.uint8(at) & 0x0f];
    if (streams === 0) continue;
    const user = item.add(f.vht_user, tvb, offset + 4, 5).appendText(` ${index}: MCS ${mcs}`);
    user.add(mcsField, tvb, at).appendText(` (${schemeName(mcs)})`);
    user.add(streamsField, tvb, at);
    if (vht.hasStbc !== undefined)
      user.addValue(spaceTimeField, tvb, at, 1, vht.hasStbc ? 2 * streams : streams).markGenerated();
    user.add(codingField, tvb, offset + 8);
    // tshark rounds the rate of one stream here.
    const rate = Number(vhtStreamRate(vht, mcs)?.toFixed(1) ?? 0) * streams;
    if (rate)
      user
        .addValue(rateField, tvb, offset, 12, Math.fround(rate))
        .setText(() => `Data Rate: ${rateText(rate)}`)
        .markGenerated();
    vht.users.push({ index, mcs, streams, fec: (tvb.uint8(offset + 8) >> index) & 1 });
  }
  if (known & 0x80) item.add(f.vht_gid, tvb, offset + 9);
  if (known & 0x100) item.add(f.vht_paid, tvb, offset + 10);
  info.vht = vht;
};

const aggregate = nested<RadioInfo>(f.ampdu, 8, [
  ({ tvb, offset }, info) => {
    info.aggregate = { id: tvb.uint32le(offset), flags: tvb.uint16le(offset + 4) };
  },
  f.ampdu_reference,
  bitmask(f.ampdu_flags, aggregateFlags, { summary: "none" }),
]);

/** By the bit that says it is present. Those without a layout are passed over. */
export const ARGUMENTS: readonly (readonly [alignment: number, length: number, layout?: Layout<RadioInfo>])[] = [
  [8, 8, (cursor, info) => Object.assign(info, { timestamp: cursor.read(f.mactime) })],
  [1, 1, flags],
  [
    1,
    1,
    (cursor, info) => {
      const rate = cursor.tvb.uint8(cursor.offset) / 2;
      info.rate = rate;
      cursor.addValue(f.datarate, 1, rate).setText(() => `Data Rate: ${rateText(rate)}`);
    },
  ],
  [2, 4, channel],
  [
    2,
    2,
    (cursor, info) =>
      Object.assign(info, { phy: Phy.fhss, hop: [cursor.read(f.fhss_hopset), cursor.read(f.fhss_pattern)] }),
  ],
  [1, 1, noted(f.dbm_antsignal, "signalDbm")],
  [1, 1, noted(f.dbm_antnoise, "noiseDbm")],
  [2, 2, f.quality],
  [2, 2, f.txattenuation],
  [2, 2, f.db_txattenuation],
  [1, 1, f.txpower],
  [1, 1, sized(f.antenna, 1)],
  [1, 1, noted(f.db_antsignal, "signalDb")],
  [1, 1, noted(f.db_antnoise, "noiseDb")],
  [2, 2, bitmask(f.rxflags, [f.rxflags_badplcp])],
  [2, 2, bitmask(f.txflags, transmitFlags)],
  [1, 1],
  [1, 1, f.data_retries],
  [4, 8, extendedChannel],
  [1, 3, highThroughput],
  [4, 8, aggregate],
  [2, 12, veryHighThroughput],
  [
    8,
    12,
    nested(f.timestamp, 12, [
      f.timestamp_ts,
      f.timestamp_accuracy,
      bitFields(1, [f.timestamp_unit, f.timestamp_samplingpos]),
      bitFields(1, [f.timestamp_flags_32bit, f.timestamp_flags_accuracy]),
    ]),
  ],
  [2, 12],
  [2, 12],
  [2, 6],
  [1, 1, f._0_len_psdu_type],
  [2, 4],
];
