import { type Dissect, defineProtocol, defineTap, type Packet, type Protocol, type Tap } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import type { CallContext } from "../sdp/sdp.ts";
import { Span } from "../toolkit/span.ts";
import { plural } from "../toolkit/text.ts";
import { awaitsMessage } from "../toolkit/text-message.ts";
import { addUri, REQUEST_URI } from "./addresses.ts";
import { callFields } from "./call-id.ts";
import { sipFields as f } from "./fields.ts";
import { headerFields } from "./header-fields.ts";
import { MessageFacts } from "./header-values.ts";
import { addHeaders } from "./headers.ts";
import { type Relations, relate } from "./transactions.ts";

export interface SipMessage {
  /** Empty for a response. */
  readonly method: string;
  /** 0 for a request. */
  readonly status: number;
  readonly isResend: boolean;
  /** For an ACK, the milliseconds since its INVITE. */
  readonly setupTime: number | undefined;
}

export const sipTap: Tap<SipMessage> = defineTap("sip");

const METHODS = new Set(
  "ACK BYE CANCEL DO INFO INVITE MESSAGE NOTIFY OPTIONS PRACK QAUTH REFER REGISTER SPRACK SUBSCRIBE UPDATE PUBLISH".split(
    " ",
  ),
);
const STATUS_LINE = /^SIP\/2\.0 \d{3}(?: |$)/i;
const REQUEST_LINE = /^[!-~]+ [^ :]*:[^ ]* SIP\/2\.0$/i;
const CONTENT_LENGTH = /^(?:content-length|l)[ \t]*:[ \t]*(\d+)/im;
/** How far a first line may run. */
const MAX_START_LINE_BYTES = 8192;
const SPACE = 0x20;

const isPrintable = (tvb: Tvb, offset: number): boolean =>
  tvb.has(offset, 1) && tvb.uint8(offset) >= SPACE && tvb.uint8(offset) < 0x7f;

function startsMessage(tvb: Tvb, offset: number): boolean {
  // Every first line opens with a method or the version, in capitals.
  for (let at = offset; at < offset + 2; at++) if (!tvb.has(at, 1) || (tvb.uint8(at) - 0x41) >>> 0 > 25) return false;
  const length =
    tvb.lineEnd(offset, MAX_START_LINE_BYTES)?.length ?? Math.min(tvb.capturedRemaining(offset), MAX_START_LINE_BYTES);
  if (!tvb.equals(offset, "SIP/") && !(length > 7 && tvb.equals(offset + length - 7, "SIP/"))) return false;
  const line = tvb.string(offset, length, "iso-8859-1");
  return STATUS_LINE.test(line) || REQUEST_LINE.test(line);
}

function addStartLine(tree: Item, line: Span, packet: Packet): { item: Item; method: string; status: number } {
  const [first, second] = line.words();
  tree.appendText(() => ` (${(STATUS_LINE.test(line.text) ? second : first).label})`);
  if (STATUS_LINE.test(line.text)) {
    packet.info.append(() => `Status: ${line.slice(first.length + 1).label}`);
    const item = line.addTo(tree, f.Status_Line);
    second.addTo(item, f.Status_Code);
    return { item, method: "", status: second.number ?? 0 };
  }
  packet.info.append(
    () => `${METHODS.has(first.text) ? "Request" : "Unknown request"}: ${line.until(second.end).label}`,
  );
  const item = line.addTo(tree, f.Request_Line);
  first.addTo(item, f.Method);
  addUri(item, REQUEST_URI, second);
  return { item, method: first.text, status: 0 };
}

function describeBindings({ contacts, expires, isWildcardContact }: MessageFacts, isRequest: boolean): string {
  // tshark counts a contact twice where its parameter and the header both end it.
  const removed = contacts.filter((each) => each === 0).length + (expires === 0 ? contacts.length : 0);
  const kept = plural(contacts.length - removed, "binding");
  if (isRequest && isWildcardContact && expires === 0) return "(remove all bindings)";
  if (isRequest && contacts.length === 0) return "(fetch bindings)";
  if (removed === 0) return `(${kept})`;
  const rest = removed >= contacts.length ? "" : isRequest ? ` (add ${kept})` : ` (${kept} kept)`;
  return `(${isRequest ? "remove" : "removed"} ${plural(removed, "binding")})${rest}`;
}

function summarize(packet: Packet, facts: MessageFacts, method: string, status: number): void {
  if (status === 200) packet.info.append(() => ` (${facts.sequenceMethod})`);
  if (method === "INVITE" && facts.hasToTag) packet.info.append(", in-dialog");
  if (method === "REGISTER" || (status >= 200 && status < 300 && facts.sequenceMethod === "REGISTER")) {
    packet.info.append(() => `  ${describeBindings(facts, status === 0)}`);
  }
  packet.info.append(" | ");
  packet.info.fence();
}

function addRelations(item: Item, tvb: Tvb, { original, request }: Relations, endsCall: boolean): void {
  item.addGenerated(f.resend, tvb, original !== undefined);
  if (original) item.addGenerated(f.resend_original, tvb, original);
  if (request === undefined) return;
  item.addGenerated(f.response_request, tvb, request.frame);
  item.addGenerated(f.response_time, tvb, request.milliseconds);
  if (endsCall) item.addGenerated(f.release_time, tvb, request.milliseconds);
}

function addBody(tree: Item, body: Tvb, packet: Packet, facts: MessageFacts, call: CallContext): void {
  const item = tree.add(f.msg_body, body, 0);
  const [name, parameters] = facts.contentType?.cut(";") ?? [];
  const type = name?.trim().text.toLowerCase() ?? "";
  const context = { type, parameters: parameters?.trim().text ?? "", call };
  const key = type.startsWith("multipart/") && !packet.lookup("media_type", type) ? "multipart/" : type;
  if (packet.tryTable("media_type", key, body, item, context) || !item.visible) return;
  for (const [, whole] of Span.of(body).lines()) whole.addAsText(item);
}

/** Dissects the message at the start of `tvb`, and returns its length. */
function dissectMessage(tvb: Tvb, packet: Packet, parent: Item): number {
  packet.setProtocol("SIP");
  const tree = parent.addProtocol(sip, tvb);
  const [line, rest] = Span.of(tvb).cutLine();
  const { item, method, status } = addStartLine(tree, line, packet);
  const facts = new MessageFacts();
  const { start } = addHeaders(tree, rest, facts);
  summarize(packet, facts, method, status);
  const relations = relate(packet, facts, status);
  addRelations(item, tvb, relations, status !== 0 && facts.sequenceMethod === "BYE");
  const isResend = relations.original !== undefined;
  packet.publish(sipTap, {
    method,
    status,
    isResend,
    setupTime: method === "ACK" ? relations.request?.milliseconds : undefined,
  });

  const length = Math.min(facts.contentLength ?? Number.POSITIVE_INFINITY, tvb.reportedRemaining(start));
  const call = { id: facts.callId, offerFrame: status === 200 ? relations.request?.frame : undefined, isResend };
  if (length > 0) addBody(tree, tvb.subset(start, length), packet, facts, call);
  tree.setLength(start + length);
  return start + length;
}

const overDatagrams: Dissect = (tvb, packet, parent) => {
  if (!startsMessage(tvb, 0)) return 0;
  dissectMessage(tvb, packet, parent);
  return tvb.capturedLength;
};

function addContinuation(tvb: Tvb, packet: Packet, parent: Item): void {
  packet.setProtocol("SIP");
  packet.info.set("Continuation");
  const [line, rest] = Span.of(tvb, MAX_START_LINE_BYTES).cutLine();
  parent
    .addProtocol(sip, tvb)
    .addText(tvb, 0, rest.start, () => `Continuation line: ${line.label}`)
    .add(f.continuation, tvb, 0);
}

const overStream: Dissect = (tvb, packet, parent) => {
  // What is not printable is a keep-alive.
  for (let offset = 0; isPrintable(tvb, offset); ) {
    const isMessage = startsMessage(tvb, offset);
    const isLineCut = tvb.lineEnd(offset) === undefined;
    if ((isMessage || isLineCut) && awaitsMessage(tvb, offset, packet, CONTENT_LENGTH)) break;
    if (!isMessage) {
      addContinuation(tvb.from(offset), packet, parent);
      break;
    }
    offset += dissectMessage(tvb.from(offset), packet, parent);
  }
  return tvb.capturedLength;
};

const guessOverStream: Dissect = (tvb, packet, parent, context) =>
  startsMessage(tvb, 0) ? overStream(tvb, packet, parent, context) : 0;

/** Session Initiation Protocol, RFC 3261. */
export const sip: Protocol = defineProtocol({
  name: "sip",
  title: "Session Initiation Protocol",
  layer: "application",
  fields: [f, headerFields, callFields],
  taps: [sipTap],
  on: { "udp.port": 5060, media_type: "message/sip" },
  dissect: overDatagrams,
  dissectors: { "sip.tcp": { on: { "tcp.port": 5060, "tls.port": 5061 }, dissect: overStream } },
  heuristics: [
    { name: "sip_udp", on: "udp", dissect: overDatagrams },
    { name: "sip_tcp", on: "tcp", dissect: guessOverStream },
    { name: "sip_sctp", on: "sctp", dissect: overDatagrams },
    { name: "sip_stun", on: "stun", dissect: overDatagrams },
  ],
});
