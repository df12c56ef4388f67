// How long a frame is on the air, in microseconds.

import type { Field } from "@thresher/proto-tree";
import { padded } from "../../toolkit/tlv.ts";
import { radioFields as f } from "./fields.ts";
import { type HtInfo, Phy, type RadioInfo } from "./info.ts";
import { DSSS_RATES, htBitsPerSymbol, htStreams, OFDM_RATES } from "./rates.ts";

export interface Airtime {
  readonly duration: number;
  readonly preamble: number;
  /** The expert items for what the header left out. */
  readonly assumptions: readonly Field[];
}

const SERVICE_BITS = 16;
const TAIL_BITS = 6;
const DELIMITER_BYTES = 4;
/** Long training fields, by the number of space-time streams. */
const TRAINING_FIELDS = [0, 1, 2, 4, 4];

const unknown = (...pairs: readonly (readonly [unknown, Field])[]): Field[] =>
  pairs.flatMap(([value, field]) => (value === undefined ? [field] : []));

function htAirtime(ht: HtInfo, bytes: number, rate: number): Airtime | undefined {
  const bitsPerSymbol = htBitsPerSymbol(ht);
  const { mcs = 0, stbcStreams = 0, extensionStreams = 0 } = ht;
  const trainingFields = TRAINING_FIELDS[htStreams(mcs) + stbcStreams] + TRAINING_FIELDS[extensionStreams];
  if (bitsPerSymbol === undefined || Number.isNaN(trainingFields)) return undefined;
  const preamble = (ht.isGreenfield ? 24 : 32) + 4 * trainingFields;
  const encoders = rate > 300 ? 2 : 1;
  const block = stbcStreams > 0 ? 2 : 1;
  const symbols = block * Math.ceil((8 * bytes + SERVICE_BITS + TAIL_BITS * encoders) / (block * bitsPerSymbol));
  const assumptions = unknown(
    [ht.isGreenfield, f.assumed_non_greenfield],
    [ht.stbcStreams, f.assumed_no_stbc],
    [ht.extensionStreams, f.assumed_no_extension_streams],
    [ht.fec, f.assumed_bcc_fec],
  );
  return { duration: preamble + Math.round(symbols * (ht.isShortGuard ? 3.6 : 4)), preamble, assumptions };
}

export function airtimeOf(info: RadioInfo, frameBytes: number, rate: number): Airtime | undefined {
  const { phy, ht, vht, isShortPreamble } = info;
  const bytes = info.aggregate ? padded(frameBytes + DELIMITER_BYTES, 4) : frameBytes;
  if (ht) return htAirtime(ht, bytes, rate);
  if (vht) {
    const preamble = 32 + 4 * (vht.users.at(0)?.streams ?? 0) * (vht.hasStbc ? 2 : 1);
    return {
      duration: preamble + Math.floor((8 * bytes + SERVICE_BITS) / rate),
      preamble,
      assumptions: unknown([vht.hasStbc, f.assumed_no_stbc]),
    };
  }
  if (phy === Phy.b || (phy === undefined && DSSS_RATES.includes(rate))) {
    const preamble = isShortPreamble === false ? 192 : 96;
    return {
      duration: Math.ceil(preamble + (8 * frameBytes) / rate),
      preamble,
      assumptions: unknown([isShortPreamble, f.assumed_short_preamble]),
    };
  }
  if (phy !== Phy.a && phy !== Phy.g && !(phy === undefined && OFDM_RATES.includes(rate))) return undefined;
  return {
    duration: 20 + 4 * Math.ceil((SERVICE_BITS + 8 * frameBytes + TAIL_BITS) / (4 * rate)),
    preamble: 20,
    assumptions: [],
  };
}
