// Feedback messages, RFC 4585 and RFC 5104.

import type { ValueNames } from "@thresher/ftypes";
import { nameOfValue } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import { addLayout, bitFields, type Layout, type LayoutStep, type Layouts, nested } from "../../toolkit/layout.ts";
import { congestionFeedback } from "./congestion.ts";
import { rtcpFields as f } from "./fields.ts";
import type { Report } from "./reports.ts";

const negativeAcknowledgements: LayoutStep<Report> = (cursor, { end }) => {
  const { tree, tvb } = cursor;
  let total = 0;
  while (cursor.offset < end) {
    const first = cursor.read(f.rtpfb_nack_pid);
    const { offset } = cursor;
    const mask = tvb.uint16(offset);
    const lost = Array.from({ length: 16 }, (_, bit) => (mask & (1 << bit) ? [first + bit + 1] : [])).flat();
    const item = cursor
      .add(f.rtpfb_nack_blp)
      .appendText(mask === 0 ? " (No additional frames lost)" : ` (Frames ${lost.join(" ")} lost)`);
    for (const frame of lost)
      item.addValue(f.rtpfb_nack_pid, tvb, offset, 2, frame).setText(`Frame ${frame} also lost`);
    total += 1 + lost.length;
  }
  tree.appendText(`: NACK: ${total} frames lost`);
};

function entries(name: string, length: number, layout: Layout<Item>): LayoutStep<Report> {
  return (cursor, { end }) => {
    for (let index = 1; cursor.offset < end; index++) nested(`${name} ${index}`, length, layout)(cursor, cursor.tree);
  };
}

const rateLimit = (name: string): LayoutStep<Report> =>
  entries(name, 8, [
    f.rtpfb_tmmbr_fci_ssrc,
    ({ tree, tvb, offset }, top) => {
      const exponent = tree.read(f.rtpfb_tmmbr_fci_exp, tvb, offset);
      const mantissa = tree.read(f.rtpfb_tmmbr_fci_mantissa, tvb, offset);
      tree.addValue(f.rtpfb_tmmbr_fci_bitrate, tvb, offset, 3, `${mantissa}*2^${exponent}`);
      tree.add(f.rtpfb_tmmbr_fci_measuredoverhead, tvb, offset + 2);
      top.appendText(`: ${name}: ${mantissa}*2^${exponent}`);
    },
  ]);

const estimate: LayoutStep<Item> = (cursor, top) => {
  const { tree, tvb } = cursor;
  cursor.add(f.psfb_remb_identifier, 4);
  const count = cursor.read(f.psfb_remb_fci_number_ssrcs);
  const exponent = tree.read(f.psfb_remb_fci_br_exp, tvb, cursor.offset);
  const mantissa = tree.read(f.psfb_remb_fci_br_mantissa, tvb, cursor.offset, 3);
  const bitrate = `${BigInt(mantissa) << BigInt(exponent)}`;
  cursor.addValue(f.psfb_remb_fci_bitrate, 3, bitrate);
  top.appendText(`: REMB: max bitrate=${bitrate}`);
  for (let index = 0; index < count; index++) cursor.add(f.psfb_remb_fci_ssrc);
};

/** Google's bandwidth estimate, or else what Microsoft's header would say. */
const applicationFeedback: LayoutStep<Report> = (cursor, { end }) => {
  if (cursor.tvb.equals(cursor.offset, "REMB")) nested("REMB 0", 8, estimate)(cursor, cursor.tree);
  else if (cursor.offset < end) {
    const type = cursor.add(f.psfb_ms_afb_type);
    if (nameOfValue(f.psfb_ms_afb_type, cursor.tvb.uint16(cursor.offset - 2)) === undefined)
      type.addExpert(f.psfb_ms_afb_type_unknown);
    cursor.add(f.psfb_ms_length);
  }
  cursor.offset = end;
};

const TRANSPORT_FEEDBACK: Layouts<Report> = {
  1: negativeAcknowledgements,
  3: rateLimit("TMMBR"),
  4: rateLimit("TMMBN"),
  15: congestionFeedback,
};
const PAYLOAD_FEEDBACK: Layouts<Report> = {
  2: entries("SLI", 4, bitFields(4, [f.psfb_fir_sli_first, f.psfb_fir_sli_number, f.psfb_fir_sli_picture_id])),
  4: entries("FIR", 8, [f.psfb_fir_fci_ssrc, f.psfb_fir_fci_csn, f.psfb_fir_fci_reserved]),
  15: applicationFeedback,
};
const PAYLOAD_FEEDBACK_WORDS: ValueNames = {
  1: "PLI",
  2: "SLI",
  3: "RPSI",
  4: "FIR",
  5: "TSTR",
  6: "TSTN",
  7: "VBCM",
  15: "ALFB",
};
const undecoded: LayoutStep<Report> = (cursor, { end }) =>
  cursor.offset < end && cursor.add(f.fci, end - cursor.offset);

export const transportFeedback: LayoutStep<Report> = (cursor, report) =>
  addLayout(cursor, [f.senderssrc, f.mediassrc, TRANSPORT_FEEDBACK[report.count] ?? undecoded], report);

export const payloadFeedback: LayoutStep<Report> = (cursor, report) => {
  const { packet, count } = report;
  packet.info.append(`${PAYLOAD_FEEDBACK_WORDS[count] ?? "Unknown"}  `);
  cursor.addEach(f.senderssrc).add(f.mediassrc).appendText(" ");
  addLayout(cursor, PAYLOAD_FEEDBACK[count] ?? undecoded, report);
};
