// Channels and data rates. IEEE 802.11-2020, clauses 19.5 and 21.5.
import type { HtInfo, VhtInfo } from "./info.ts";

/** By MCS: the modulation, and the data bits that one subcarrier of one stream carries in a symbol. */
const SCHEMES: readonly (readonly [name: string, bits: number])[] = [
  ["BPSK 1/2", 1 / 2],
  ["QPSK 1/2", 1],
  ["QPSK 3/4", 3 / 2],
  ["16-QAM 1/2", 2],
  ["16-QAM 3/4", 3],
  ["64-QAM 2/3", 4],
  ["64-QAM 3/4", 9 / 2],
  ["64-QAM 5/6", 5],
  ["256-QAM 3/4", 6],
  ["256-QAM 5/6", 20 / 3],
  ["1024-QAM 3/4", 15 / 2],
  ["1024-QAM 5/6", 25 / 3],
];
/** At 20, 40, 80 and 160 MHz. */
const SUBCARRIERS = [52, 108, 234, 468];
/** Above this the streams of HT have unequal modulations, which no radio uses. */
const MAX_HT_MCS = 31;

export const DSSS_RATES: readonly number[] = [1, 2, 5.5, 11, 22, 33];
export const OFDM_RATES: readonly number[] = [6, 9, 12, 18, 24, 36, 48, 54];

export const schemeName = (mcs: number): string => SCHEMES[mcs]?.[0] ?? "invalid";
export const htStreams = (mcs: number): number => (mcs >> 3) + 1;
const symbolMicroseconds = (isShortGuard: boolean): number => (isShortGuard ? 3.6 : 4);

export function htBitsPerSymbol({ mcs, bandwidth }: HtInfo): number | undefined {
  if (mcs === undefined || mcs > MAX_HT_MCS || bandwidth === undefined) return undefined;
  return SCHEMES[mcs & 7][1] * htStreams(mcs) * SUBCARRIERS[bandwidth === 1 ? 1 : 0];
}

export function htRate(ht: HtInfo): number | undefined {
  const bits = htBitsPerSymbol(ht);
  return bits === undefined || ht.isShortGuard === undefined ? undefined : bits / symbolMicroseconds(ht.isShortGuard);
}

/** Radiotap's code for a bandwidth also tells which part of a wider channel was used. */
function widthIndex(code: number): number {
  if (code === 11) return 3;
  if ([4, 12, 13].includes(code)) return 2;
  return [1, 5, 6, 14, 15, 16, 17].includes(code) ? 1 : 0;
}

/** The rate of one stream. */
export function vhtStreamRate({ bandwidth, isShortGuard }: VhtInfo, mcs: number): number | undefined {
  if (bandwidth === undefined || isShortGuard === undefined || mcs >= SCHEMES.length) return undefined;
  return (SCHEMES[mcs][1] * SUBCARRIERS[widthIndex(bandwidth)]) / symbolMicroseconds(isShortGuard);
}

export function channelOf(megahertz: number): number | undefined {
  if (megahertz === 2484) return 14;
  if (megahertz >= 2412 && megahertz <= 2472) return Math.floor((megahertz - 2407) / 5);
  if (megahertz >= 4910 && megahertz <= 4980) return Math.floor((megahertz - 4000) / 5);
  if (megahertz >= 5000 && megahertz <= 5925) return Math.floor((megahertz - 5000) / 5);
  return megahertz >= 5955 && megahertz <= 7115 ? Math.floor((megahertz - 5950) / 5) : undefined;
}

export const rateText = (rate: number): string => `${rate.toFixed(1)} Mb/s`;
