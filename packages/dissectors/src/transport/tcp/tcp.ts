import type { Flow } from "@thresher/conversation";
import { defineNumbersMemo, defineProtocol, defineTap, type Packet, type Protocol, type Tap } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import { type Exchange, publishExchange } from "../../toolkit/addresses.ts";
import { addFlowTimes } from "../flow-clock.ts";
import { addPorts, canSkipPayload, type FlowPayload, publishPayload } from "../ports.ts";
import { Analysis, analyse, Finding } from "./analysis.ts";
import { addAnalysis, analysisFields, anyAnalysisField } from "./analysis-items.ts";
import { connectionState, Seen, SHIFT_UNKNOWN, SHIFT_UNUSED, TcpFlag, TcpSegment } from "./connection.ts";
import { checksumFields, fields, flagFields, numberFields, segmentFields, tcpPreferences } from "./fields.ts";
import {
  addFlags,
  addHeaderLength,
  addSequenceNumbers,
  addTcpChecksum,
  addUrgentPointer,
  addWindow,
  anyFlagField,
  anyNumberField,
  summarize,
} from "./header.ts";
import { addMultipathAnalysis } from "./multipath.ts";
import { addTcpOptions, anyOptionField, learnOptions, tcpOptionFields } from "./options.ts";
import { DISPATCH, dissectTcpPayload } from "./payload.ts";

const MIN_HEADER_BYTES = 20;
const SHORT_SEGMENT =
  "Short segment. Segment/fragment does not contain a full TCP header (might be NMAP or someone else deliberately sending unusual packets)";
const OPENING = TcpFlag.syn | TcpFlag.ack;

const streamCounter = defineState(() => ({ count: 0 }));
const visitMemo = defineNumbersMemo("sincePrevious", "seen");
const analysisMemo = defineNumbersMemo(...(Object.keys(new Analysis()) as (keyof Analysis)[]));

export const tcpTap: Tap<Exchange> = defineTap("tcp");
export const tcpPayloadTap: Tap<FlowPayload> = defineTap("tcp_follow");

/** Transmission Control Protocol, RFC 9293. */
export const tcp: Protocol = defineProtocol({
  name: "tcp",
  title: "Transmission Control Protocol",
  layer: "packet",
  affectedByApplications: [...Object.values(segmentFields), fields.segment_data, fields.pdu_size],
  fields: [fields, numberFields, flagFields, checksumFields, segmentFields, analysisFields, tcpOptionFields],
  preferences: tcpPreferences,
  tables: { "tcp.port": { title: "TCP port", keys: "uint16" } },
  taps: [tcpTap, tcpPayloadTap],
  on: { "ip.proto": 6 },
  dissect(tvb, packet, parent) {
    packet.setProtocol("TCP");
    tvb.ensure(0, 4);
    const tree = parent.addProtocol(
      tcp,
      tvb,
      0,
      tvb.has(12, 1) ? Math.max(MIN_HEADER_BYTES, 4 * (tvb.uint8(12) >> 4)) : undefined,
    );
    addPorts(tree, fields, "tcp", tvb, packet);
    // An error message need quote only eight bytes.
    if (packet.quoted && tvb.capturedLength === 8) {
      tree.add(numberFields.seq, tvb, 4);
      return 8;
    }
    const known = packet.visited ? packet.recall(visitMemo) : undefined;
    let flow = packet.enterFlow("tcp", tvb.uint16(0), tvb.uint16(2));
    let segment = new TcpSegment(tvb, flow.state(connectionState), packet.direction);
    const isReused = !packet.visited && startsAnew(segment);
    // tshark keeps the stream when only the answer shows that its ports were reused.
    if (isReused && segment.flags & TcpFlag.ack) segment.sender.base = segment.sequence;
    else if (isReused) {
      flow = packet.restartFlow(flow);
      segment = new TcpSegment(tvb, flow.state(connectionState), packet.direction);
    }
    const { connection, headerLength, flags, sender } = segment;
    const isWhole = !packet.fragmented && !packet.quoted;
    const analyses = packet.preference(tcpPreferences.analyze_sequence_numbers);
    // A second pass shows how the connection ended up.
    const seenNow = isReused && !(flags & TcpFlag.ack) ? Seen.syn : connection.seen;
    const seenBefore = known === undefined || packet.session.revisits ? seenNow : known.seen;
    // tshark's second pass counts the first frame too.
    if (packet.visited && packet.session.revisits && isWhole) connection.seen |= seenIn(segment) & ~Seen.syn;
    const skipsPayload = canSkipPayload(DISPATCH, packet);
    const isAnalysed = analyses && isWhole && headerLength <= tvb.reportedLength;
    let analysis = packet.visited && isAnalysed ? packet.recall(analysisMemo) : undefined;
    if (!packet.visited) {
      connection.advance(packet, streamCounter);
      if (isWhole && headerLength <= tvb.reportedLength) {
        track(segment, packet, flow);
        const isUnused = skipsPayload && !packet.session.anyPassWants(anyAnalysisField);
        if (analyses) analysis = isUnused ? new Analysis() : analyse(segment, packet, flow);
      }
      if (isReused && analysis) analysis.findings |= Finding.reusedPorts;
      if (analysis) packet.remember(analysisMemo, analysis);
      if (packet.session.remembers)
        packet.remember(visitMemo, { sincePrevious: connection.sincePrevious, seen: seenBefore });
    }
    segment.findings = analysis?.findings ?? 0;
    if (analysis !== undefined && packet.preference(tcpPreferences.relative_sequence_numbers)) {
      segment.sequenceBase = sender.base;
      segment.acknowledgementBase = segment.receiver.base;
    }
    segment.isRelative = analyses && packet.preference(tcpPreferences.relative_sequence_numbers);
    if (sender.windowShift > 0 && !(flags & TcpFlag.syn)) segment.scaledWindow *= 1 << sender.windowShift;

    if (!addHeader(tree, tvb, segment, packet, seenBefore, isWhole)) return tvb.capturedLength;
    const isSound = addTcpChecksum(tree, tvb, packet);
    addUrgentPointer(tree, tvb, segment, packet);
    if (isWhole) packet.info.appendNumber(" Len=", segment.payloadLength);
    if (headerLength > MIN_HEADER_BYTES) {
      tvb.ensure(0, headerLength);
      if (packet.info.active || tree.wants(anyOptionField)) addTcpOptions(tree, tvb, segment, packet);
    }
    if (!packet.visited) settleOptions(tvb, segment, packet);
    if (packet.preference(tcpPreferences.calculate_timestamps)) {
      addFlowTimes(tree, fields, tvb, connection.timeOf(packet), known?.sincePrevious ?? connection.sincePrevious);
    }
    if (analysis !== undefined) addAnalysis(tree, tvb, packet, analysis, connection);
    if (connection.subflow !== undefined) addMultipathAnalysis(tree, tvb, segment, packet);

    const opened = (connection.seen & (Seen.syn | Seen.synAck)) !== 0;
    publishExchange(packet, tcpTap, connection.stream, opened);
    if (packet.isTapped(tcpPayloadTap)) {
      const { shownSequence: sequence, shownAcknowledgement: acknowledged } = segment;
      const opens = (flags & TcpFlag.syn) !== 0;
      publishPayload(packet, tcpPayloadTap, {
        stream: connection.stream,
        bytes: tvb.bytes(headerLength),
        sequence,
        acknowledged,
        opens,
        opened,
      });
    }
    if (tvb.capturedLength > headerLength || flags & TcpFlag.fin) {
      const isTrusted = isSound && isWhole && tvb.capturedLength === tvb.reportedLength;
      dissectTcpPayload(tvb.from(headerLength), packet, parent, tree, segment, flow, isTrusted, skipsPayload);
    }
    return tvb.capturedLength;
  },
});

/** A SYN with another initial sequence number begins a new connection on the same ports. */
function startsAnew({ flags, sender, sequence }: TcpSegment): boolean {
  return (flags & TcpFlag.syn) !== 0 && sender.hasBase && sequence !== sender.base;
}

function seenIn({ flags, payloadLength }: TcpSegment): number {
  const closing = (flags & TcpFlag.fin ? Seen.fin : 0) | (flags & TcpFlag.reset ? Seen.reset : 0);
  if (flags & TcpFlag.syn) return closing | (flags & TcpFlag.ack ? Seen.synAck : Seen.syn);
  return flags & TcpFlag.ack ? closing | (payloadLength > 0 ? Seen.data : Seen.ack) : closing;
}

/** Follows the connection through its opening and closing. */
function track(segment: TcpSegment, packet: Packet, flow: Flow): void {
  const { connection, sender, receiver, flags } = segment;
  const isFirst = !sender.hasBase && !receiver.hasBase;
  if (!sender.hasBase) {
    sender.hasBase = true;
    sender.base = flags & TcpFlag.syn ? segment.sequence : (segment.sequence - 1) | 0;
  }
  if (!receiver.hasBase && flags & TcpFlag.ack) {
    receiver.hasBase = true;
    receiver.base = (segment.acknowledgement - 1) | 0;
  }
  if ((flags & OPENING) === TcpFlag.syn) {
    connection.serverPort = packet.destinationPort;
    connection.synTime = connection.now;
  } else if ((flags & OPENING) === OPENING) {
    connection.serverPort = packet.sourcePort;
  } else if (flags & TcpFlag.ack) {
    if (connection.initialRoundTrip === 0) connection.initialRoundTrip = connection.now - connection.synTime || 0;
  }
  if (flags & TcpFlag.fin) {
    if (!receiver.startedClosing) sender.startedClosing = true;
    else flow.closed = true;
  }
  if (flags & TcpFlag.reset) {
    sender.assembler?.clear();
    receiver.assembler?.clear();

    flow.closed = true;
  }
  // tshark counts a SYN only in a connection's first frame, and nothing else there.
  // That of an announced connection is the announcement.
  connection.seen |= seenIn(segment) & (isFirst && flow.dissector === undefined ? Seen.syn : ~Seen.syn);
}

/** Windows are scaled only if both SYNs offered it. */
function settleOptions(tvb: Tvb, segment: TcpSegment, packet: Packet): void {
  const { flags, sender, receiver } = segment;
  learnOptions(tvb, segment, packet);
  sender.isWindowUnscaled = (flags & TcpFlag.syn) !== 0;
  if (!(flags & TcpFlag.syn)) return;
  if (sender.windowShift === SHIFT_UNKNOWN) sender.windowShift = receiver.windowShift = SHIFT_UNUSED;
  if (flags & TcpFlag.ack && (sender.windowShift === SHIFT_UNUSED || receiver.windowShift === SHIFT_UNUSED)) {
    sender.windowShift = receiver.windowShift = SHIFT_UNUSED;
  }
}

/** Adds the fields up to the window. False if the header's length is impossible. */
function addHeader(tree: Item, tvb: Tvb, segment: TcpSegment, packet: Packet, seen: number, isWhole: boolean): boolean {
  const { flags, headerLength, payloadLength } = segment;
  const acknowledges = (flags & TcpFlag.ack) !== 0;
  if (packet.info.active) summarize(packet.info, segment);
  if (tree.visible) {
    tree.appendText(`, Seq: ${segment.shownSequence}${acknowledges ? `, Ack: ${segment.shownAcknowledgement}` : ""}`);
    if (isWhole) tree.appendText(`, Len: ${payloadLength}`);
  }
  if (isWhole && headerLength > tvb.reportedLength) tree.addExpertItem(fields.short_segment, tvb, 0, 0, SHORT_SEGMENT);
  const wantsNumbers = tree.wants(anyNumberField);
  if (wantsNumbers) addSequenceNumbers(tree, tvb, segment, seen, isWhole);
  const lengthItem = addHeaderLength(tree, tvb, segment);
  if (headerLength < MIN_HEADER_BYTES) {
    const fault = `TCP header length (${headerLength}, must be at least ${MIN_HEADER_BYTES})`;
    packet.info.append(`, bogus ${fault}`);
    lengthItem.addExpert(fields.bogus_header_length, `Bogus ${fault}`);
    return false;
  }

  if (tree.wants(anyFlagField)) addFlags(tree, tvb, segment, packet);
  if (wantsNumbers) addWindow(tree, tvb, segment);
  return true;
}
