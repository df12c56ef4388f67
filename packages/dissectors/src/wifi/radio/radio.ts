import { defineMemo, defineProtocol, type Protocol } from "@thresher/epan";
import type { FieldType, ValueOf } from "@thresher/ftypes";
import { type Field, fieldGroup, type Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import { airtimeOf } from "./airtime.ts";
import { radioFields as f, oddlyNamedFields } from "./fields.ts";
import { type HtInfo, Phy, type RadioInfo, type VhtInfo } from "./info.ts";
import { htRate, schemeName, vhtStreamRate } from "./rates.ts";

const AggregateFlag = { last: 0x08, badDelimiter: 0x10 } as const;
const anyField = fieldGroup(f, oddlyNamedFields);
/** When the previous frame ended, by the radio's clock. */
const clock = defineState((): { end?: bigint } => ({}));
const previousEndMemo = defineMemo<bigint | undefined>();

type Adder = <T extends FieldType>(field: Field<T>, value: ValueOf[T] | undefined, parent?: Item) => Item | undefined;

function addHt(add: Adder, ht: HtInfo): number | undefined {
  add(f._11n_mcs_index, ht.mcs);
  add(f._11n_bandwidth, ht.bandwidth);
  add(f._11n_short_gi, ht.isShortGuard);
  add(f._11n_greenfield, ht.isGreenfield);
  add(f._11n_fec, ht.fec);
  add(f._11n_stbc_streams, ht.stbcStreams);
  add(f._11n_ness, ht.extensionStreams);
  return htRate(ht);
}

function addVht(add: Adder, vht: VhtInfo): number | undefined {
  add(f._11ac_short_gi, vht.isShortGuard);
  add(f._11ac_bandwidth, vht.bandwidth);
  add(f._11ac_stbc, vht.hasStbc);
  add(oddlyNamedFields.txop_ps_not_allowed, vht.forbidsPowerSave ?? false);
  let rate: number | undefined;
  for (const { index, mcs, streams, fec } of vht.users) {
    const user = add(f._11ac_user, null)?.appendText(` ${index}: MCS ${mcs}`);
    add(f._11ac_mcs, mcs, user)?.appendText(` (${schemeName(mcs)})`);
    add(f._11ac_nss, streams, user);
    if (vht.hasStbc !== undefined) add(f._11ac_nsts, vht.hasStbc ? 2 * streams : streams, user);
    add(f._11ac_fec, fec, user);
    rate = (vhtStreamRate(vht, mcs) ?? 0) * streams || rate;
  }
  return rate;
}

/** Adds what is particular to the PHY, and returns the data rate. */
function addPhy(add: Adder, info: RadioInfo): number | undefined {
  add(f.phy, info.phy);
  if (info.ht) return addHt(add, info.ht) ?? info.rate;
  if (info.vht) return addVht(add, info.vht) ?? info.rate;
  if (info.phy === Phy.b) add(f.short_preamble, info.isShortPreamble);
  else if (info.phy === Phy.a) add(f._11a_turbo_type, Number(info.isTurbo ?? false));
  else if (info.phy === Phy.g) add(f._11g_mode, Number(info.isTurbo ?? false));
  add(f.fhss_hop_set, info.hop?.[0]);
  add(f.fhss_hop_pattern, info.hop?.[1]);
  return info.rate;
}

function addInfo(tree: Item, tvb: Tvb, info: RadioInfo, previousEnd: bigint | undefined): void {
  const add: Adder = (field, value, parent = tree) =>
    value === undefined ? undefined : parent.addValue(field, tvb, 0, 0, value);
  const { signalDbm, noiseDbm, aggregate, timestamp } = info;
  const rate = addPhy(add, info);
  add(f.data_rate, rate && Math.fround(rate));
  add(f.channel, info.channel);
  add(f.frequency, info.frequency);
  add(f.signal_db, info.signalDb);
  add(f.signal_dbm, signalDbm);
  add(f.noise_db, info.noiseDb);
  add(f.noise_dbm, noiseDbm);
  if (signalDbm !== undefined && noiseDbm !== undefined) add(f.snr, signalDbm - noiseDbm);
  add(f.timestamp, timestamp);
  if (aggregate) {
    add(f.last_part_of_an_ampdu, (aggregate.flags & AggregateFlag.last) !== 0);
    add(f.a_mpdu_delim_crc_error, (aggregate.flags & AggregateFlag.badDelimiter) !== 0);
    add(f.a_mpdu_aggregate_id, aggregate.id);
  }
  const airtime = rate ? airtimeOf(info, tvb.reportedLength, rate) : undefined;
  if (airtime === undefined) return;
  const item = tree.addGenerated(f.duration, tvb, airtime.duration);
  for (const assumption of airtime.assumptions) item.addExpert(assumption);
  item.addGenerated(f.preamble, tvb, airtime.preamble);
  if (timestamp === undefined) return;
  const start = BigInt.asUintN(64, timestamp - BigInt(airtime.duration));
  if (previousEnd !== undefined) item.addGenerated(f.ifs, tvb, BigInt.asIntN(64, start - previousEnd));
  item.addGenerated(f.start_tsf, tvb, start);
  item.addGenerated(f.end_tsf, tvb, timestamp);
}

/** The facts of every kind of radio header under one set of names. */
export const wlanRadio: Protocol = defineProtocol({
  name: "wlan_radio",
  title: "802.11 radio information",
  shortName: "802.11 Radio",
  fields: [f, oddlyNamedFields],
  dissect(tvb, packet, parent, info: RadioInfo | undefined) {
    const tree = parent.addProtocol(wlanRadio, tvb, 0, 0);
    const state = packet.session.state(clock);
    const previousEnd = packet.visited ? packet.recall(previousEndMemo) : packet.remember(previousEndMemo, state.end);
    if (!packet.visited) state.end = info?.timestamp;
    if (info && tree.wants(anyField)) addInfo(tree, tvb, info, previousEnd);
    packet.call("wlan", tvb, parent, info);
    return Math.max(1, tvb.capturedLength);
  },
});
