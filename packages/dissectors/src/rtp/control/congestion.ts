// Transport-wide congestion control, draft-holmer-rmcat-transport-wide-cc-extensions-01.
import type { LayoutStep } from "../../toolkit/layout.ts";
import { rtcpFields as f } from "./fields.ts";
import type { Report } from "./reports.ts";

const Status = { lost: 0, smallDelta: 1, largeDelta: 2 } as const;
const RUN_NAMES = ["Packet not received.", "Small Delta.", "Large or Negative Delta.", "[Reserved]."];
const ONE_BIT_NAMES = ["N", "R"];
const TWO_BIT_NAMES = ["NR", "SD", "LD", "WO"];

/** The statuses of the next `left` packets at most, and the chunk's description. */
function readChunk(chunk: number, left: number): [statuses: number[], text: string] {
  if (chunk < 0x8000) {
    const [status, length] = [chunk >> 13, chunk & 0x1fff];
    return [Array(Math.min(length, left)).fill(status), ` [Run Length Chunk] ${RUN_NAMES[status]} Length : ${length}`];
  }
  const bits = chunk & 0x4000 ? 2 : 1;
  const all = Array.from({ length: 14 / bits }, (_, index) => (chunk >> (14 - bits * (index + 1))) & (2 * bits - 1));
  const cells = all.map(
    (status, index) => ` ${index < left ? (bits === 1 ? ONE_BIT_NAMES : TWO_BIT_NAMES)[status] : "_".repeat(bits)} |`,
  );
  return [all.slice(0, left), ` [${bits === 1 ? "1 bit" : "2 bits"} Status Vector Chunk]: |${cells.join("")}`];
}

export const congestionFeedback: LayoutStep<Report> = (outer, { end }) => {
  const { tvb, offset } = outer;
  const cursor = outer.tree.addText(tvb, offset, end - offset, "Transport-cc").cursor(tvb, offset);
  const { tree } = cursor;
  const [first, count] = [cursor.read(f.rtpfb_transportcc_baseseq), cursor.read(f.rtpfb_transportcc_statuscount)];
  cursor.addEach(f.rtpfb_transportcc_reftime, f.rtpfb_transportcc_pktcount);
  const statuses: number[] = [];
  cursor.tree = tree.addText(tvb, cursor.offset, 0, "Packet Chunks");
  while (statuses.length < count) {
    const [more, text] = readChunk(tvb.uint16(cursor.offset), count - statuses.length);
    cursor.add(f.rtpfb_transportcc_pktchunk).appendText(text);
    statuses.push(...more);
  }
  cursor.tree = tree.addText(tvb, cursor.offset, 0, "Recv Delta");
  for (const [index, status] of statuses.entries()) {
    if (status !== Status.smallDelta && status !== Status.largeDelta) continue;
    const quarters = status === Status.smallDelta ? tvb.uint8(cursor.offset) : tvb.int16(cursor.offset);
    const kind = status === Status.smallDelta ? "Small" : quarters < 0 ? "Negative" : "Large";
    cursor
      .add(f.rtpfb_transportcc_recv_delta, status)
      .appendText(() => ` ${kind} Delta: [seq: ${first + index}] ${(quarters / 4).toFixed(6)} ms`);
  }
  outer.offset = end;
};
