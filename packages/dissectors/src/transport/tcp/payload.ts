import { type Flow, StreamAssembler } from "@thresher/conversation";
import type { Packet } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { StreamDissector } from "../../toolkit/stream.ts";
import { plural } from "../../toolkit/text.ts";
import { dispatchByPort, type PortDispatch } from "../ports.ts";
import { Finding } from "./analysis.ts";
import { TcpFlag, type TcpSegment } from "./connection.ts";
import { fields, segmentFields, tcpPreferences } from "./fields.ts";

export const DISPATCH: PortDispatch = {
  table: "tcp.port",
  heuristics: "tcp",
  triesHeuristicsFirst: tcpPreferences.try_heuristic_first,
};
const MAX_RESET_CAUSE = 1024;

function dispatch(tvb: Tvb, packet: Packet, parent: Item, segment: TcpSegment): number {
  const { findings, connection } = segment;
  if (findings & Finding.keepAlive) return packet.callData(tvb, parent);
  const isRepeat =
    findings &
    (Finding.retransmission | Finding.outOfOrder | (packet.canDesegment ? Finding.spuriousRetransmission : 0));
  if (isRepeat && packet.preference(tcpPreferences.no_subdissector_on_error)) return tvb.capturedLength;
  return dispatchByPort(DISPATCH, tvb, packet, parent, connection.serverPort, segment);
}

const stream = new StreamDissector({
  name: "TCP",
  fragments: segmentFields,
  segmentData: fields.segment_data,
  dissect: dispatch,
});

/** Dissects what follows the header. Only a payload that `isTrusted` joins the stream. */
export function dissectTcpPayload(
  tvb: Tvb,
  packet: Packet,
  parent: Item,
  tree: Item,
  segment: TcpSegment,
  flow: Flow,
  isTrusted: boolean,
  isSkipped: boolean,
): void {
  const { flags, sender, findings } = segment;
  const length = tvb.capturedLength;
  if (flags & TcpFlag.reset) {
    if (length > 0) tree.addValue(fields.reset_cause, tvb, 0, length, tvb.string(0, Math.min(length, MAX_RESET_CAUSE)));
    return;
  }
  if (length > 0) {
    const item = tree.add(fields.payload, tvb, 0, length);
    if (item.visible) item.setText(`TCP payload (${plural(tvb.reportedLength, "byte")})`);
  }
  if (isSkipped) return;
  if (!isTrusted || !packet.preference(tcpPreferences.desegment_tcp_streams)) {
    if (length === 0) return;
    packet.guard(dispatch, tvb.asFragment(), parent, segment);
    return;
  }
  if (length === 0 && sender.assembler === undefined) return;
  sender.assembler ??= new StreamAssembler(flow, packet.session.buffers);
  const place = { assembler: sender.assembler, sequence: (segment.sequence + (flags & TcpFlag.syn ? 1 : 0)) | 0, tree };
  if (length > 0 && findings & Finding.retransmission) stream.addSegmentData(tree, tvb, length, "Retransmitted ");
  else stream.dissect(tvb, packet, parent, place, segment);
  if (flags & TcpFlag.fin) stream.finish(packet, parent, place, segment);
}
