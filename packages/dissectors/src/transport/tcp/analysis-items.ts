import type { Packet } from "@thresher/epan";
import {
  defineFields,
  expert,
  type Field,
  type FieldGroup,
  fieldGroup,
  framenum,
  type Item,
  none,
  relativeTime,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { durationOf } from "../flow-clock.ts";
import { type Analysis, Finding } from "./analysis.ts";
import type { Connection } from "./connection.ts";

export const analysisFields = defineFields("tcp", {
  analysis: none("SEQ/ACK analysis"),
  flags: none("TCP Analysis Flags", { name: "analysis.flags" }),
  acksFrame: framenum("This is an ACK to the segment in frame", { name: "analysis.acks_frame" }),
  roundTrip: relativeTime("The RTT to ACK the segment was", { name: "analysis.ack_rtt" }),
  initialRoundTrip: relativeTime("iRTT", { name: "analysis.initial_rtt" }),
  bytesInFlight: uint32("Bytes in flight", { name: "analysis.bytes_in_flight" }),
  bytesSincePush: uint32("Bytes sent since last PSH flag", { name: "analysis.push_bytes_sent" }),
  timeout: relativeTime("The RTO for this segment was", { name: "analysis.rto" }),
  timeoutFrame: framenum("RTO based on delta from frame", { name: "analysis.rto_frame" }),
  duplicate: none("Duplicate ACK", { name: "analysis.duplicate_ack" }),
  duplicateNumber: uint32("Duplicate ACK #", { name: "analysis.duplicate_ack_num" }),
  duplicateFrame: framenum("Duplicate to the ACK in frame", { name: "analysis.duplicate_ack_frame" }),
  retransmission: expert("note", "sequence", "This frame is a (suspected) retransmission", "analysis.retransmission"),
  fast: expert("note", "sequence", "This frame is a (suspected) fast retransmission", "analysis.fast_retransmission"),
  spurious: expert(
    "note",
    "sequence",
    "This frame is a (suspected) spurious retransmission",
    "analysis.spurious_retransmission",
  ),
  outOfOrder: expert(
    "warning",
    "sequence",
    "This frame is a (suspected) out-of-order segment",
    "analysis.out_of_order",
  ),
  reusedPorts: expert(
    "note",
    "sequence",
    "A new tcp session is started with the same ports as an earlier session in this trace",
    "analysis.reused_ports",
  ),
  lostSegment: expert(
    "warning",
    "sequence",
    "Previous segment(s) not captured (common at capture start)",
    "analysis.lost_segment",
  ),
  ackedUnseen: expert(
    "warning",
    "sequence",
    "ACKed segment that wasn't captured (common at capture start)",
    "analysis.ack_lost_segment",
  ),
  windowUpdate: expert("chat", "sequence", "TCP window update", "analysis.window_update"),
  windowFull: expert(
    "warning",
    "sequence",
    "TCP window specified by the receiver is now completely full",
    "analysis.window_full",
  ),
  keepAlive: expert("note", "sequence", "TCP keep-alive segment", "analysis.keep_alive"),
  keepAliveAck: expert("note", "sequence", "ACK to a TCP keep-alive segment", "analysis.keep_alive_ack"),
  probe: expert("note", "sequence", "TCP Zero Window Probe", "analysis.zero_window_probe"),
  zeroWindow: expert("warning", "sequence", "TCP Zero Window segment", "analysis.zero_window"),
  probeAck: expert("note", "sequence", "ACK to a TCP Zero Window Probe", "analysis.zero_window_probe_ack"),
  duplicateAck: expert("note", "sequence", "Duplicate ACK", "analysis.duplicate_ack"),
});
const f = analysisFields;
export const anyAnalysisField: FieldGroup = fieldGroup(f);

/** In the order in which they are shown. */
const FINDINGS: readonly (readonly [bit: number, mark: string, ...experts: Field[]])[] = [
  [Finding.reusedPorts, "Port numbers reused", f.reusedPorts],
  [Finding.retransmission, "Retransmission", f.retransmission],
  [Finding.fastRetransmission, "Fast Retransmission", f.fast, f.retransmission],
  [Finding.spuriousRetransmission, "Spurious Retransmission", f.spurious, f.retransmission],
  [Finding.outOfOrder, "Out-Of-Order", f.outOfOrder],
  [Finding.lostSegment, "Previous segment not captured", f.lostSegment],
  [Finding.ackedUnseen, "ACKed unseen segment", f.ackedUnseen],
  [Finding.windowUpdate, "Window Update", f.windowUpdate],
  [Finding.windowFull, "Window Full", f.windowFull],
  [Finding.keepAlive, "Keep-Alive", f.keepAlive],
  [Finding.keepAliveAck, "Keep-Alive ACK", f.keepAliveAck],
  [Finding.duplicateAck, ""],
  [Finding.zeroWindowProbe, "ZeroWindowProbe", f.probe],
  [Finding.zeroWindow, "ZeroWindow", f.zeroWindow],
  [Finding.zeroWindowProbeAck, "ZeroWindowProbeAck", f.probeAck],
];

export function addAnalysis(parent: Item, tvb: Tvb, packet: Packet, analysis: Analysis, connection: Connection): void {
  const { findings, ackedFrame, bytesInFlight, bytesSincePush } = analysis;
  if (!parent.wants(anyAnalysisField) && (findings === 0 || !packet.info.active)) return;
  if (findings === 0 && ackedFrame + bytesInFlight + bytesSincePush === 0) return;
  const tree = parent.addGenerated(f.analysis, tvb, null);
  if (ackedFrame !== 0) {
    tree.addGenerated(f.acksFrame, tvb, ackedFrame);
    if (analysis.roundTrip !== 0) tree.addGenerated(f.roundTrip, tvb, durationOf(analysis.roundTrip));
  }
  if (connection.initialRoundTrip !== 0)
    tree.addGenerated(f.initialRoundTrip, tvb, durationOf(connection.initialRoundTrip));
  if (bytesInFlight !== 0) {
    tree.addGenerated(f.bytesInFlight, tvb, bytesInFlight);
    tree.addGenerated(f.bytesSincePush, tvb, bytesSincePush);
  }
  if (findings !== 0) addFindings(tree, tvb, packet, analysis);
}

function addFindings(tree: Item, tvb: Tvb, packet: Packet, analysis: Analysis): void {
  const list = tree.addGenerated(f.flags, tvb, null);
  for (const [bit, mark, ...experts] of FINDINGS.filter((finding) => analysis.findings & finding[0])) {
    for (const field of experts) list.addExpert(field);
    packet.info.prependFenced(
      () => `[TCP ${mark || `Dup ACK ${analysis.duplicateOfFrame}#${analysis.duplicateNumber}`}] `,
    );
    if (bit === Finding.retransmission && analysis.timeout !== 0) {
      list.addGenerated(f.timeout, tvb, durationOf(analysis.timeout));
      list.addGenerated(f.timeoutFrame, tvb, analysis.timeoutFrame);
    } else if (bit === Finding.duplicateAck) {
      list.addGenerated(f.duplicate, tvb, null).setText("This is a TCP duplicate ack");
      tree.addGenerated(f.duplicateNumber, tvb, analysis.duplicateNumber);
      tree
        .addGenerated(f.duplicateFrame, tvb, analysis.duplicateOfFrame)
        .addExpert(f.duplicateAck, `Duplicate ACK (#${analysis.duplicateNumber})`);
    }
  }
}
