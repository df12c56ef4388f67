import { RequestTracker } from "@thresher/conversation";
import { defineProtocol, defineTap, type Packet, type Protocol, type Tap } from "@thresher/epan";
import type { Time } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { byName, Span } from "../toolkit/span.ts";
import { mgcpFields as f } from "./fields.ts";
import { addParameter } from "./parameters.ts";

export interface MgcpMessage {
  readonly isRequest: boolean;
  readonly isDuplicate: boolean;
  /** Of the request, where it was seen. */
  readonly verb: string | undefined;
  readonly responseTime?: Time;
}

export const mgcpTap: Tap<MgcpMessage> = defineTap("mgcp");

export const MGCP_VERBS: ReadonlyMap<string, string> = byName({
  EPCF: "EndpointConfiguration",
  CRCX: "CreateConnection",
  MDCX: "ModifyConnection",
  DLCX: "DeleteConnection",
  RQNT: "NotificationRequest",
  NTFY: "Notify",
  AUEP: "AuditEndpoint",
  AUCX: "AuditConnection",
  RSIP: "RestartInProgress",
  MESG: "Message",
});
const FIRST_WORD = /^(?:\d{3}|EPCF|CRCX|MDCX|DLCX|RQNT|NTFY|AUEP|AUCX|RSIP|MESG|X[A-Z]{3})[ \t]/i;
const FIRST_FINAL_CODE = 200;

interface Command {
  readonly verb: string;
  /** The frame of the first final response. */
  finalFrame: number;
}

const commands = new RequestTracker<Command>();

function addDuplicate(
  tree: Item,
  tvb: Tvb,
  packet: Packet,
  id: number,
  kind: "Request" | "Response",
  original: number,
): void {
  packet.info.append(`, Duplicate ${kind} ${id}`);
  tree.addHidden(f.dup, tvb, 0, 0, id);
  tree.addGenerated(kind === "Request" ? f.req_dup : f.rsp_dup, tvb, id);
  tree.addGenerated(kind === "Request" ? f.req_dup_frame : f.rsp_dup_frame, tvb, original);
}

function addRequestLine(tree: Item, line: Span, packet: Packet): void {
  const { tvb } = line;
  const [word, transaction, endpoint, version] = line.words();
  const verb = word.text.toUpperCase();
  word.addTo(tree, f.req_verb).setText(() => `${word.label} (${MGCP_VERBS.get(verb) ?? "*Experimental*"})`);
  transaction?.addTo(tree, f.transid);
  endpoint?.addTo(tree, f.req_endpoint);
  version?.until(line.end).addTo(tree, f.version);
  tree.addHidden(f.req, tvb, line.start, 0, true);
  const { flow, number, frame } = packet;
  if (flow === undefined || packet.quoted) return;
  const id = transaction?.number ?? 0;
  const { requestFrame, responseFrame } =
    commands.find(flow, id, number) ??
    commands.request(flow, id, number, frame.seconds, frame.nanoseconds, { verb, finalFrame: 0 });
  if (requestFrame !== number) addDuplicate(tree, tvb, packet, id, "Request", requestFrame);
  if (responseFrame !== 0)
    tree
      .addGenerated(f.rspframe, tvb, responseFrame)
      .setText(`The response to this request is in frame ${responseFrame}`);
  packet.publish(mgcpTap, { isRequest: true, isDuplicate: requestFrame !== number, verb });
}

function addResponseLine(tree: Item, line: Span, packet: Packet): void {
  const { tvb } = line;
  const [code, transaction, comment] = line.words();
  code.addTo(tree, f.rsp_rspcode);
  transaction?.addTo(tree, f.transid);
  comment?.until(line.end).addTo(tree, f.rsp_rspstring);
  tree.addHidden(f.rsp, tvb, line.start, 0, true);
  const id = transaction?.number ?? 0;
  const request = packet.flow && !packet.quoted ? commands.response(packet.flow, id, packet.number) : undefined;
  if (request === undefined) {
    packet.publish(mgcpTap, { isRequest: false, isDuplicate: false, verb: undefined });
    return;
  }
  const { requestFrame, data } = request;
  const responseTime = packet.since(request.seconds, request.nanoseconds);
  tree.addGenerated(f.reqframe, tvb, requestFrame).setText(`This is a response to a request in frame ${requestFrame}`);
  tree.addGenerated(f.time, tvb, responseTime);
  const isFinal = (code.number ?? 0) >= FIRST_FINAL_CODE;
  if (isFinal) data.finalFrame ||= packet.number;
  const isDuplicate = isFinal && data.finalFrame !== packet.number;
  if (isDuplicate) addDuplicate(tree, tvb, packet, id, "Response", request.responseFrame);
  packet.publish(mgcpTap, { isRequest: false, isDuplicate, verb: data.verb, responseTime });
}

function addMessage(tree: Item, message: Span, packet: Packet, parent: Item): void {
  if (!FIRST_WORD.test(message.slice(0, 5).text)) return;
  const [first, rest] = message.cutLine();
  (/^\d/.test(first.text) ? addResponseLine : addRequestLine)(tree, first, packet);
  if (rest.length === 0) return;
  const { tvb } = message;
  const list = tree.add(f.params, tvb, rest.start, rest.length);
  for (const [line, whole] of rest.lines()) {
    if (line.length === 0 && whole.end < message.end) {
      list.setEnd(tvb, line.start);
      tree.setEnd(tvb, whole.end);
      packet.call("sdp", tvb.subset(whole.end, message.end - whole.end), parent);
      return;
    }
    addParameter(list, line);
  }
}

/** The messages of a datagram, which lines of one dot part. */
function* messagesOf(text: Span): Generator<Span> {
  let start = 0;
  for (const [line, whole] of text.lines()) {
    if (line.text !== ".") continue;
    yield text.slice(start, line.start);
    start = whole.end;
  }
  if (start < text.length) yield text.slice(start);
}

/** Media Gateway Control Protocol, RFC 3435. */
export const mgcp: Protocol = defineProtocol({
  name: "mgcp",
  title: "Media Gateway Control Protocol",
  layer: "application",
  fields: f,
  taps: [mgcpTap],
  on: { "udp.port": [2427, 2727], "tcp.port": [2427, 2727] },
  dissect(tvb, packet, parent) {
    if (!FIRST_WORD.test(Span.of(tvb, 5).text)) return 0;
    packet.setProtocol("MGCP");
    const text = Span.of(tvb);
    packet.info.set(() => text.cutLine()[0].label);
    let count = 0;
    let tree = parent;
    for (const message of messagesOf(text)) {
      tree = parent.addProtocol(mgcp, tvb, 0, message.length);
      addMessage(tree, message, packet, parent);
      count++;
    }
    tree.addHidden(f.messagecount, tvb, 0, 0, count);
    return tvb.capturedLength;
  },
});
