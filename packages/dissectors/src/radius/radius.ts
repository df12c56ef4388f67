// Remote Authentication Dial In User Service: RFC 2865, 2866, 3579 and 5176.
import { RequestTracker } from "@thresher/conversation";
import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { formatHex, hex, type ValueNames } from "@thresher/ftypes";
import {
  bool,
  bytes,
  defineFields,
  framenum,
  type Item,
  relativeTime,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addPairs, pairFields } from "./pairs.ts";

const HEADER_BYTES = 20;
const MAX_MESSAGE_BYTES = 4096;
const REQUESTS = [1, 4, 7, 21, 23, 26, 29, 33, 40, 43, 50];
const RESPONSES = [2, 3, 5, 8, 9, 11, 22, 24, 25, 27, 28, 34, 41, 42, 44, 45, 51];

const CODE_NAMES: ValueNames = {
  1: "Access-Request",
  2: "Access-Accept",
  3: "Access-Reject",
  4: "Accounting-Request",
  5: "Accounting-Response",
  6: "Accounting-Status",
  7: "Password-Request",
  8: "Password-Ack",
  9: "Password-Reject",
  10: "Accounting-Message",
  11: "Access-Challenge",
  12: "Status-Server",
  13: "Status-Client",
  21: "Resource-Free-Request",
  22: "Resource-Free-Response",
  23: "Resource-Query-Request",
  24: "Query_Response",
  25: "Alternate-Resource-Reclaim-Request",
  26: "NAS-Reboot-Request",
  27: "NAS-Reboot-Response",
  29: "Next-Passcode",
  30: "New-Pin",
  31: "Terminate-Session",
  32: "Password-Expired",
  33: "Event-Request",
  34: "Event-Response",
  40: "Disconnect-Request",
  41: "Disconnect-ACK",
  42: "Disconnect-NAK",
  43: "CoA-Request",
  44: "CoA-ACK",
  45: "CoA-NAK",
  50: "IP-Address-Allocate",
  51: "IP-Address-Release",
  129: "ALU-State-Request",
  130: "ALU-State-Accept",
  131: "ALU-State-Reject",
  132: "ALU-State-Error",
};

const fields = defineFields("radius", {
  code: uint8("Code", { names: CODE_NAMES }),
  id: uint8("Packet identifier", { format: (id) => `${hex(id, 1)} (${id})` }),
  length: uint16("Length"),
  authenticator: bytes("Authenticator"),
  req: bool("Request"),
  rsp: bool("Response"),
  reqframe: framenum("Request Frame"),
  rspframe: framenum("Response Frame"),
  time: relativeTime("Time from request"),
  dup: uint32("Duplicate Message ID"),
  req_dup: framenum("Duplicate Request Frame Number", { name: "req.dup" }),
  rsp_dup: framenum("Duplicate Response Frame Number", { name: "rsp.dup" }),
});

/** By identifier, with the authenticator that tells a repeat from a new request. */
const requests = new RequestTracker<string>(1024);

export const radius: Protocol = defineProtocol({
  name: "radius",
  title: "RADIUS Protocol",
  layer: "application",
  fields: [fields, ...pairFields],
  on: { "udp.port": [1645, 1646, 1700, 1812, 1813, 3799] },
  dissect(tvb, packet, parent) {
    if (tvb.capturedLength < 4) return 0;
    const code = tvb.uint8(0);
    const id = tvb.uint8(1);
    const length = tvb.uint16(2);
    if (CODE_NAMES[code] === undefined || length < HEADER_BYTES || length > MAX_MESSAGE_BYTES) return 0;
    packet.setProtocol("RADIUS");
    packet.info.set(() => `${CODE_NAMES[code]} id=${id}`);
    const tree = parent.addProtocol(radius, tvb, 0, length);
    tree.cursor(tvb).addEach(fields.code, fields.id, fields.length).add(fields.authenticator, 16);
    if (REQUESTS.includes(code)) linkRequest(tree, tvb, packet, id);
    else if (RESPONSES.includes(code)) linkResponse(tree, tvb, packet, id);
    if (length > HEADER_BYTES) {
      const pairs = tvb.subset(HEADER_BYTES, length - HEADER_BYTES);
      addPairs(tree.addText(pairs, 0, pairs.reportedLength, "Attribute Value Pairs"), pairs, packet);
    }
    return tvb.capturedLength;
  },
});

function linkRequest(tree: Item, tvb: Tvb, packet: Packet, id: number): void {
  const { flow, number, frame } = packet;
  if (!packet.quoted) tree.addHidden(fields.req, tvb, 0, 0, true);
  if (flow === undefined || packet.quoted) return;
  const authenticator = formatHex(tvb.bytes(4, 16));
  const known = requests.find(flow, id, number);
  const { requestFrame, responseFrame } =
    known?.data === authenticator
      ? known
      : requests.request(flow, id, number, frame.seconds, frame.nanoseconds, authenticator, authenticator.length);
  if (requestFrame !== number) {
    packet.info.append(", Duplicate Request");
    tree.addHidden(fields.dup, tvb, 0, 0, id);
    tree.addGenerated(fields.req_dup, tvb, requestFrame);
  }
  if (responseFrame !== 0)
    tree
      .addGenerated(fields.rspframe, tvb, responseFrame)
      .setText(() => `The response to this request is in frame ${responseFrame}`);
}

function linkResponse(tree: Item, tvb: Tvb, packet: Packet, id: number): void {
  const { flow, number } = packet;
  if (!packet.quoted) tree.addHidden(fields.rsp, tvb, 0, 0, true);
  const transaction = flow && !packet.quoted ? requests.response(flow, id, number) : undefined;
  if (transaction === undefined) return;
  const { requestFrame, responseFrame, seconds, nanoseconds } = transaction;
  tree
    .addGenerated(fields.reqframe, tvb, requestFrame)
    .setText(() => `This is a response to a request in frame ${requestFrame}`);
  tree.addGenerated(fields.time, tvb, packet.since(seconds, nanoseconds));
  if (responseFrame === number) return;
  packet.info.append(", Duplicate Response");
  tree.addHidden(fields.dup, tvb, 0, 0, id);
  tree.addGenerated(fields.rsp_dup, tvb, responseFrame);
}
