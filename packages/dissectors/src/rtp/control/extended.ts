// Extended reports, RFC 3611.

import type { Field } from "@thresher/proto-tree";
import { addLayout, bitFields, type LayoutStep, type Layouts, nested, sized, skipped } from "../../toolkit/layout.ts";
import { rtcpFields as f } from "./fields.ts";
import type { Report } from "./reports.ts";

const SUMMARY = 6;

function score(field: Field<"float">): LayoutStep {
  return (cursor) => cursor.addValue(field, 1, Math.fround(cursor.tvb.uint8(cursor.offset) / 10));
}

const BLOCKS: Layouts = {
  4: sized(f.xr_timestamp, 8),
  5: (cursor) => {
    for (let index = 1; cursor.remaining > 0; index++)
      nested(`Source ${index}`, 12, [f.ssrc_identifier, f.xr_lrr, f.xr_dlrr])(cursor, undefined);
  },
  [SUMMARY]: [
    f.ssrc_identifier,
    f.xr_beginseq,
    f.xr_endseq,
    f.xr_stats_lost,
    f.xr_stats_dups,
    f.xr_stats_minjitter,
    f.xr_stats_maxjitter,
    f.xr_stats_meanjitter,
    f.xr_stats_devjitter,
    f.xr_stats_minttl,
    f.xr_stats_maxttl,
    f.xr_stats_meanttl,
    f.xr_stats_devttl,
  ],
  7: [
    f.ssrc_identifier,
    f.ssrc_fraction,
    f.ssrc_discarded,
    f.xr_voipmetrics_burstdensity,
    f.xr_voipmetrics_gapdensity,
    f.xr_voipmetrics_burstduration,
    f.xr_voipmetrics_gapduration,
    f.xr_voipmetrics_rtdelay,
    f.xr_voipmetrics_esdelay,
    f.xr_voipmetrics_signallevel,
    f.xr_voipmetrics_noiselevel,
    f.xr_voipmetrics_rerl,
    f.xr_voipmetrics_gmin,
    f.xr_voipmetrics_rfactor,
    f.xr_voipmetrics_extrfactor,
    score(f.xr_voipmetrics_moslq),
    score(f.xr_voipmetrics_moscq),
    bitFields(1, [f.xr_voipmetrics_plc, f.xr_voipmetrics_jba, f.xr_voipmetrics_jbrate]),
    skipped(1),
    f.xr_voipmetrics_jbnominal,
    f.xr_voipmetrics_jbmax,
    f.xr_voipmetrics_jbabsmax,
  ],
};
const summaryFlags = bitFields(1, [f.xr_stats_lrflag, f.xr_stats_dupflag, f.xr_stats_jitterflag, f.xr_stats_ttl]);

export const extendedReport: LayoutStep<Report> = (cursor, { end }) => {
  cursor.add(f.senderssrc);
  for (let index = 1; cursor.offset < end; index++) {
    const length = 4 * cursor.tvb.uint16(cursor.offset + 2);
    const tvb = cursor.tvb.subset(cursor.offset, 4 + length);
    const type = tvb.uint8(0);
    const block = cursor.tree.addText(tvb, 0, 4 + length, `Block ${index}`).cursor(tvb);
    addLayout(
      block,
      [f.xr_bt, type === SUMMARY ? summaryFlags : f.xr_bs, f.xr_bl, nested("Contents", length, BLOCKS[type] ?? [])],
      undefined,
    );
    cursor.skip(4 + length);
  }
};
