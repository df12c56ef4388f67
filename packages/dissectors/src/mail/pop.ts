import { booleanPreference, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import { defineFields, framenum, none, string, uint32 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { startTls } from "../tls/state.ts";
import { Dialogue, isFromClient } from "../toolkit/dialogue.ts";
import { Joiner, type JoinSlot } from "../toolkit/joiner.ts";
import { addCommand, hasKeyword, type Line, lineAt, linesOf, printable, printableLine } from "../toolkit/lines.ts";
import { plural } from "../toolkit/text.ts";

const TERMINATOR = "\r\n.\r\n";

const f = defineFields("pop", {
  request: string("Request"),
  request_command: string("Request command", { name: "request.command" }),
  request_parameter: string("Request parameter", { name: "request.parameter" }),
  request_data: string("Data", { name: "request.data" }),
  response: string("Response"),
  response_indicator: string("Response indicator", { name: "response.indicator" }),
  response_description: string("Response description", { name: "response.description" }),
  response_data: string("Data", { name: "response.data" }),
});
const fragmentFields = defineFields("pop.data", {
  all: none("DATA fragments", { name: "fragments" }),
  one: framenum("DATA fragment", { name: "fragment" }),
  count: uint32("DATA fragment count", { name: "fragment.count" }),
  length: uint32("Reassembled DATA length", { name: "reassembled.length" }),
  reassembledIn: framenum("Reassembled DATA in frame", { name: "reassembled.in" }),
});
const preferences = { desegment_data: booleanPreference("Whether to reassemble messages", true) };

interface Session extends JoinSlot {
  /** What the latest command asked for. */
  awaits: "message" | "tls" | undefined;
  /** Of the size that the server announced. */
  messageLeft: number;
}

const dialogue = new Dialogue<Session>(() => ({ awaits: undefined, messageLeft: 0, message: undefined }));
const joiner = new Joiner("Reassembled DATA", fragmentFields);

/** POP3, RFC 1939, with STLS (RFC 2595). */
export const pop: Protocol = defineProtocol({
  name: "pop",
  title: "Post Office Protocol",
  layer: "application",
  fields: [f, fragmentFields],
  preferences,
  on: { "tcp.port": 110, "tls.port": 995 },
  dissect(tvb, packet, parent) {
    const session = dialogue.enter(packet);
    const isRequest = isFromClient(packet);
    packet.setProtocol("POP");
    const tree = parent.addProtocol(pop, tvb);
    if (!isRequest && !tvb.equals(0, "+OK") && !tvb.equals(0, "-ERR"))
      return dissectContinuation(tvb, packet, parent, tree, session);
    const first = lineAt(tvb, 0);
    packet.info.set(() => `${isRequest ? "C" : "S"}: ${printable(tvb, 0, first.length)}`);
    const item = tree
      .addValue(isRequest ? f.request : f.response, tvb, 0, first.next, "")
      .setText(() => printableLine(tvb, first));
    if (isRequest) {
      addCommand(item, tvb, first, f.request_command, f.request_parameter);
      session.awaits =
        hasKeyword(tvb, 0, "RETR") || hasKeyword(tvb, 0, "TOP")
          ? "message"
          : hasKeyword(tvb, 0, "STLS")
            ? "tls"
            : undefined;
    } else
      noteResponse(tvb, packet, session, addCommand(item, tvb, first, f.response_indicator, f.response_description)[1]);
    const dataField = isRequest ? f.request_data : f.response_data;
    if (tree.wants(dataField))
      for (const line of linesOf(tvb, first.next))
        tree.addValue(dataField, tvb, line.offset, line.next - line.offset, "").setText(() => printableLine(tvb, line));
    return tvb.capturedLength;
  },
});

const isTerminated = (tvb: Tvb) => tvb.equals(tvb.capturedLength - TERMINATOR.length, TERMINATOR);

function noteResponse(tvb: Tvb, packet: Packet, session: Session, description: Line): void {
  const awaited = tvb.equals(0, "+OK") ? session.awaits : undefined;
  session.awaits = undefined;
  if (awaited === "tls") startTls(packet, "pop");
  if (awaited !== "message" || !packet.preference(preferences.desegment_data)) return;
  joiner.abandon(packet, session);
  const size = Number.parseInt(tvb.string(description.offset, description.length), 10);
  const start = tvb.bytes(description.next);
  session.messageLeft = size > 0 && !isTerminated(tvb) ? Math.max(1, size - start.length) : 0;
  if (session.messageLeft > 0 && start.length > 0) joiner.add(packet, session, start, false);
}

/** As in tshark, each segment of a message whose size was not announced is a message of its own. */
function dissectContinuation(tvb: Tvb, packet: Packet, parent: Item, tree: Item, session: Session): number {
  packet.info.set(() => `S: DATA fragment, ${plural(tvb.reportedLength, "byte")}`);
  if (!packet.preference(preferences.desegment_data)) return packet.callData(tvb, tree);
  session.messageLeft = isTerminated(tvb) ? 0 : Math.max(0, session.messageLeft - tvb.reportedLength);
  const isLast = session.messageLeft === 0;
  const message = joiner.add(packet, session, tvb.bytes(), isLast);
  if (!isLast) joiner.addLink(packet, tree, tvb, message);
  const whole = !isLast ? undefined : message?.fragments.length === 1 ? tvb : joiner.addWhole(packet, tree, message);
  if (whole) packet.call("imf", whole, parent);
  return tvb.capturedLength;
}
