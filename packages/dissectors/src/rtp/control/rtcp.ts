import { type Dissect, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import { defineFields, type Field, type Item, subprotocol } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addLayout, type Layout } from "../../toolkit/layout.ts";
import { addSetup, findStream } from "../setup.ts";
import { extendedReport } from "./extended.ts";
import { payloadFeedback, transportFeedback } from "./feedback.ts";
import { rtcpFields as f } from "./fields.ts";
import { application, descriptions, goodbye, type Report, receptionReports, senderInfo } from "./reports.ts";

const Type = {
  first: 192,
  sender: 200,
  receiver: 201,
  goodbye: 203,
  application: 204,
  payloadFeedback: 206,
  last: 209,
} as const;
/** The types that can open a compound packet. */
const OPENERS: readonly number[] = [Type.sender, Type.receiver, Type.goodbye, Type.application, Type.payloadFeedback];

/** By type: what the five bits of the first byte are, and what follows the length. */
const PACKETS: Readonly<Record<number, readonly [count: Field, body: Layout<Report>] | undefined>> = {
  200: [f.rc, [f.senderssrc, senderInfo, receptionReports]],
  201: [f.rc, [f.senderssrc, receptionReports]],
  202: [f.sc, descriptions],
  203: [f.sc, goodbye],
  204: [f.app_subtype, application],
  205: [f.rtpfb_fmt, transportFeedback],
  206: [f.psfb_fmt, payloadFeedback],
};
const EXTENDED_REPORT = 207;

/** The same protocol under the name that it has where SDP said it is encrypted. */
const secureField = defineFields("", { srtcp: subprotocol("Secure Real-time Transport Control Protocol") });

function addPacket(tree: Item, tvb: Tvb, packet: Packet, isProtected: boolean): void {
  const [first, type] = [tvb.uint8(0), tvb.uint8(1)];
  const [countField, body = type === EXTENDED_REPORT ? extendedReport : []] = PACKETS[type] ?? [];
  tree.addFlags(countField ? [f.version, f.padding, countField] : [f.version, f.padding], tvb, 0, 1);
  const padding = first & 0x20 && !isProtected ? tvb.uint8(tvb.reportedLength - 1) : 0;
  const cursor = tree.cursor(tvb.subset(0, Math.max(4, tvb.reportedLength - padding)), 1).addEach(f.pt, f.length);
  // Only the sender is in the clear.
  addLayout(cursor, isProtected ? f.senderssrc : body, { packet, count: first & 0x1f });
  if (padding === 0) return;
  if (padding > 1) tree.add(f.padding_data, tvb, tvb.reportedLength - padding, padding - 1);
  tree.add(f.padding_count, tvb, tvb.reportedLength - 1);
}

const dissect: Dissect = (tvb, packet, parent) => {
  const stream = findStream(packet);
  const isProtected = stream?.protection !== undefined;
  packet.setProtocol(isProtected ? "SRTCP" : "RTCP");
  let offset = 0;
  let tree: Item | undefined;
  while (tvb.has(offset, 4) && !(isProtected && tree)) {
    const type = tvb.uint8(offset + 1);
    if (type < Type.first || type > Type.last) break;
    const length = 4 * tvb.uint16(offset + 2) + 4;
    const name = nameOfValue(f.pt, type) ?? "Unknown";
    tree = parent
      .addProtocol(isProtected ? { field: secureField.srtcp } : rtcp, tvb, offset, length)
      .appendText(` (${name})`);
    packet.info.append(`${name}   `);
    if (stream) addSetup(tree, f, tvb, stream);
    addPacket(tree, tvb.subset(offset, length), packet, isProtected);
    offset += length;
  }
  const isRight = offset <= tvb.reportedLength;
  const check = tree?.addGenerated(f.length_check, tvb, isRight);
  check?.setValueText(
    isRight ? `OK - ${offset} bytes` : `Wrong (expected ${offset} bytes, found ${tvb.reportedLength})`,
  );
  if (!isRight) check?.addExpert(f.wrong_length);
  return tvb.capturedLength;
};

const guess: Dissect = (tvb, packet, parent, context) =>
  tvb.has(0, 2) && tvb.uint8(0) >> 6 === 2 && tvb.reportedLength % 4 === 0 && OPENERS.includes(tvb.uint8(1))
    ? dissect(tvb, packet, parent, context)
    : 0;

/** RTP Control Protocol, RFC 3550. */
export const rtcp: Protocol = defineProtocol({
  name: "rtcp",
  title: "Real-time Transport Control Protocol",
  layer: "application",
  fields: [f, secureField],
  on: { "udp.port": [] },
  dissect,
  heuristics: [
    { name: "rtcp_udp", on: "udp", dissect: guess },
    { name: "rtcp_stun", on: "stun", dissect: guess },
  ],
});
