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

/** Adds the packet at `offset`, and returns where its content ended. */
function addPacket(tree: Item, tvb: Tvb, offset: number, length: number, packet: Packet, isProtected: boolean): number {
  const [first, type] = [tvb.uint8(offset), tvb.uint8(offset + 1)];
  const [countField, body] = PACKETS[type] ?? [undefined, type === EXTENDED_REPORT ? extendedReport : undefined];
  tree.addFlags(countField ? [f.version, f.padding, countField] : [f.version, f.padding], tvb, offset, 1);
  const cursor = tree.cursor(tvb, offset + 1).addEach(f.pt, f.length);
  const last = offset + length - 1;
  const padding = first & 0x20 && !isProtected && tvb.has(last, 1) ? Math.min(tvb.uint8(last), length - 4) : 0;
  // Only the sender is in the clear.
  if (isProtected) cursor.add(f.senderssrc);
  if (isProtected || body === undefined) return offset + length;
  addLayout(cursor, body, { packet, count: first & 0x1f, end: offset + length - padding });
  if (padding === 0) return cursor.offset;
  if (padding > 1) tree.add(f.padding_data, tvb, last - padding + 1, padding - 1);
  tree.add(f.padding_count, tvb, last);
  return Math.max(cursor.offset, last + 1);
}

const dissect: Dissect = (tvb, packet, parent) => {
  const stream = findStream(packet);
  const isProtected = stream?.protection !== undefined;
  packet.setProtocol(isProtected ? "SRTCP" : "RTCP");
  let offset = 0;
  let stated = 0;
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
    offset = addPacket(tree, tvb, offset, length, packet, isProtected);
    stated += length;
  }
  const lengths = `(expected ${stated} bytes, found ${offset})`;
  const check = tree
    ?.addGenerated(f.length_check, tvb, offset === stated)
    .setValueText(offset === stated ? `OK - ${offset} bytes` : `Wrong ${lengths}`);
  if (offset !== stated) check?.addExpert(f.wrong_length, `${f.wrong_length.title} ${lengths}`);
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
