import type { Cursor } from "@thresher/proto-tree";
import { addLayout, type Layout, sized } from "../../toolkit/layout.ts";
import { l2capFields as f } from "./fields.ts";

const RETRANSMISSION = 4;

const OPTIONS: Readonly<Record<number, readonly [name: string, layout: Layout] | undefined>> = {
  1: ["MTU", f.option_mtu],
  2: ["Flush Timeout", f.option_flushto],
  3: [
    "QOS",
    [
      f.option_flags,
      f.option_servicetype,
      f.option_tokenrate,
      f.option_tokenbsize,
      f.option_peakbandwidth,
      f.option_latency,
      f.option_delayvar,
    ],
  ],
  [RETRANSMISSION]: [
    "Retransmission and Flow Control",
    [f.retransmissionmode, f.txwindow, f.maxtransmit, f.retransmittimeout, f.monitortimeout, f.mps],
  ],
  5: ["FCS", sized(f.option_fcs, 1)],
  6: [
    "Extended Flow Specification",
    [
      f.option_ident,
      f.option_servicetype,
      f.option_sdu_size,
      f.option_sdu_arrival_time,
      f.option_access_latency,
      f.flush_timeout,
    ],
  ],
  7: ["Extended Window Size", f.option_window],
};

/** Adds configuration options up to the end, and returns the channel mode among them, if any. */
export function readOptions(cursor: Cursor): number | undefined {
  const { tree, tvb } = cursor;
  let mode: number | undefined;
  while (cursor.remaining > 0) {
    const { offset } = cursor;
    const [type, length] = [tvb.uint8(offset), tvb.uint8(offset + 1)];
    const [name = "unknown", layout = []] = OPTIONS[type] ?? [];
    const item = tree.add(f.conf_param_option, tvb, offset, 2 + length).setText("Option: ");
    const option = item.cursor(tvb, offset).addEach(f.option_type, f.option_length);
    if (length > 0) {
      addLayout(option, layout, undefined);
      item.appendText(name);
      if (type === RETRANSMISSION) mode = tvb.uint8(offset + 2);
    }
    cursor.skip(2 + length);
  }
  return mode;
}
