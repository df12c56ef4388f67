import { RequestTracker } from "@thresher/conversation";
import { type Dissect, defineProtocol, defineTap, type Packet, type Protocol, type Tap } from "@thresher/epan";
import type { Time } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { flagLetters } from "../toolkit/text.ts";
import { dissectPdus, type PduFraming } from "../transport/pdus.ts";
import { ADVICE, addAvps } from "./avps.ts";
import { avpFields } from "./dictionary.ts";
import { diameterFields as f } from "./fields.ts";
import { APPLICATION_NAMES, COMMAND_NAMES } from "./names.ts";

export interface DiameterMessage {
  readonly command: number;
  readonly commandName: string;
  readonly isRequest: boolean;
  readonly requestFrame: number;
  readonly answerFrame: number;
  readonly responseTime: Time | undefined;
  readonly tvb: Tvb;
}

export const diameterTap: Tap<DiameterMessage> = defineTap("diameter");

const HEADER_BYTES = 20;
const IS_REQUEST = 0x80;
const FLAGS = [
  f.flags_request,
  f.flags_proxyable,
  f.flags_error,
  f.flags_T,
  f.flags_reserved4,
  f.flags_reserved5,
  f.flags_reserved6,
  f.flags_reserved7,
];
const FRAMING: PduFraming = { headerLength: 4, measure: (tvb, offset) => tvb.uint24(offset + 1) };

const requests = new RequestTracker();

function link(tree: Item, tvb: Tvb, packet: Packet, command: number, isRequest: boolean): void {
  const { flow, number, frame } = packet;
  if (flow === undefined || packet.quoted) return;
  const key = `${tvb.uint32(12)} ${tvb.uint32(16)}`;
  const transaction = isRequest
    ? requests.request(flow, key, number, frame.seconds, frame.nanoseconds, undefined)
    : requests.response(flow, key, number);
  const { requestFrame = 0, responseFrame: answerFrame = 0 } = transaction ?? {};
  const responseTime =
    transaction && !isRequest ? packet.since(transaction.seconds, transaction.nanoseconds) : undefined;
  if (isRequest && answerFrame !== 0) tree.addGenerated(f.answer_in, tvb, answerFrame);
  if (responseTime) {
    tree.addGenerated(f.answer_to, tvb, requestFrame);
    tree.addGenerated(f.resp_time, tvb, responseTime);
  }
  packet.publish(diameterTap, {
    command,
    commandName: COMMAND_NAMES[command] ?? "Unknown",
    isRequest,
    requestFrame,
    answerFrame,
    responseTime,
    tvb,
  });
}

const dissectMessage: Dissect<undefined> = (tvb, packet, parent) => {
  packet.setProtocol("DIAMETER");
  const tree = parent.addProtocol(diameter, tvb);
  const cursor = tree.cursor(tvb).addEach(f.version, f.length);
  cursor.addBitmask(f.flags, FLAGS);
  const [flags, command, application] = [tvb.uint8(4), tvb.uint24(5), tvb.uint32(8)];
  const commandItem = cursor.add(f.cmd_code, 3);
  if (!(command in COMMAND_NAMES)) commandItem.addExpert(f.cmd_code_unknown);
  const applicationItem = cursor.add(f.applicationId);
  if (!(application in APPLICATION_NAMES))
    applicationItem.addExpertItem(
      f.applicationId_unknown,
      tvb,
      8,
      4,
      `Unknown Application Id (${application}), ${ADVICE}`,
    );
  const [hop, end] = [cursor.read(f.hopbyhopid), cursor.read(f.endtoendid)];
  const isRequest = (flags & IS_REQUEST) !== 0;
  packet.info.set(() => {
    const what = `cmd=${COMMAND_NAMES[command] ?? "Unknown"} ${isRequest ? "Request" : "Answer"}(${command}) flags=${flagLetters(flags, "RPET", "-")}`;
    return `${what} appl=${APPLICATION_NAMES[application] ?? "Unknown"}(${application}) h2h=${hop.toString(16)} e2e=${end.toString(16)} | `;
  });
  packet.info.fence();
  link(tree, tvb, packet, command, isRequest);
  addAvps(tree, tvb, HEADER_BYTES);
  return tvb.capturedLength;
};

/** Diameter, RFC 6733. */
export const diameter: Protocol = defineProtocol({
  name: "diameter",
  title: "Diameter Protocol",
  layer: "application",
  fields: [f, avpFields],
  taps: [diameterTap],
  on: { "tcp.port": 3868, "sctp.port": 3868, "sctp.ppi": 46, "tls.port": 5868, "dtls.port": 5868 },
  dissect(tvb, packet, parent) {
    if (tvb.uint8(0) !== 1 || (tvb.has(0, 5) && (tvb.uint24(1) < HEADER_BYTES || tvb.uint8(4) & 0x0f))) return 0;
    return dissectPdus(tvb, packet, parent, FRAMING, dissectMessage, undefined);
  },
});
