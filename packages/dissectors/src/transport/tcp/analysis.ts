import type { Flow } from "@thresher/conversation";
import type { Packet } from "@thresher/epan";
import { SHIFT_UNKNOWN, TcpFlag, type TcpSegment } from "./connection.ts";
import { tcpPreferences } from "./fields.ts";
import { isAfter } from "./in-flight.ts";
import { signalsMultipath } from "./multipath-state.ts";

export const Finding = {
  retransmission: 1 << 0,
  lostSegment: 1 << 1,
  ackedUnseen: 1 << 2,
  keepAlive: 1 << 3,
  duplicateAck: 1 << 4,
  zeroWindow: 1 << 5,
  zeroWindowProbe: 1 << 6,
  zeroWindowProbeAck: 1 << 7,
  keepAliveAck: 1 << 8,
  outOfOrder: 1 << 9,
  fastRetransmission: 1 << 10,
  windowUpdate: 1 << 11,
  windowFull: 1 << 12,
  reusedPorts: 1 << 13,
  spuriousRetransmission: 1 << 14,
} as const;

const IN_FLIGHT_BYTES = 80;
const FAST_RETRANSMISSION_NS = 20e6;
/** Stands in for the round-trip time where no handshake was seen. */
const OUT_OF_ORDER_NS = 3e6;
const CONTROL = TcpFlag.syn | TcpFlag.fin | TcpFlag.reset;

/** What one segment means within its connection. */
export class Analysis {
  findings = 0;
  ackedFrame = 0;
  roundTrip = 0;
  bytesInFlight = 0;
  bytesSincePush = 0;
  duplicateNumber = 0;
  duplicateOfFrame = 0;
  timeout = 0;
  timeoutFrame = 0;
}

/** Classifies a segment, by the rules of the Wireshark User's Guide, and records it in its connection. */
export function analyse(segment: TcpSegment, packet: Packet, flow: Flow): Analysis {
  const { sender, receiver, flags, acknowledgement, connection } = segment;
  const analysis = new Analysis();
  const heldBefore = sender.inFlightCount + receiver.inFlightCount;
  if (flags & TcpFlag.ack) receiver.knowsBytesInFlight = true;
  classifyAgainstOwnSide(segment, analysis);
  if (acknowledgement !== sender.lastAck) {
    sender.lastNewAckFrame = packet.number;
    sender.duplicateAcks = 0;
  }
  if (
    flags & TcpFlag.ack &&
    receiver.highestExpectedAck !== 0 &&
    isAfter(acknowledgement, receiver.highestExpectedAck)
  ) {
    analysis.findings |= Finding.ackedUnseen;
    // One gap is reported once.
    receiver.highestExpectedAck = 0;
  }
  if ((segment.payloadLength > 0 || flags & (TcpFlag.syn | TcpFlag.fin)) && !(analysis.findings & Finding.keepAlive)) {
    classifyRepeat(segment, analysis);
  }
  recordSegment(segment, analysis, packet.number);
  const acked = receiver.acknowledge(acknowledgement);
  if (acked !== undefined) {
    analysis.ackedFrame = acked.frame;
    analysis.roundTrip = connection.now - acked.time;
  }
  if (
    segment.payloadLength > 0 &&
    sender.knowsBytesInFlight &&
    packet.preference(tcpPreferences.track_bytes_in_flight)
  ) {
    countBytesInFlight(segment, analysis);
  }
  const growth = sender.inFlightCount + receiver.inFlightCount - heldBefore;
  if (growth !== 0) flow.charge(growth * IN_FLIGHT_BYTES);
  return analysis;
}

function classifyAgainstOwnSide(segment: TcpSegment, analysis: Analysis): void {
  const { sender, receiver, sequence, acknowledgement, window, payloadLength, flags } = segment;
  if (payloadLength === 1 && sequence === sender.next && receiver.window === 0) {
    analysis.findings |= Finding.zeroWindowProbe;
    return;
  }
  if (sender.next !== 0 && isAfter(sequence, sender.next) && !(flags & TcpFlag.reset)) {
    analysis.findings |= Finding.lostSegment;
    sender.knowsBytesInFlight = false;
    sender.highestExpectedAck ||= sender.next;
  }
  if (flags & CONTROL) return;
  if (window === 0) analysis.findings |= Finding.zeroWindow;
  if (payloadLength <= 1 && sequence === ((sender.next - 1) | 0)) analysis.findings |= Finding.keepAlive;
  if (payloadLength > 0) {
    const shift = receiver.isWindowUnscaled ? 0 : Math.max(0, receiver.windowShift);
    const isFull = ((sequence + payloadLength) | 0) === ((receiver.lastAck + (receiver.window << shift)) | 0);
    if (isFull && receiver.windowShift !== SHIFT_UNKNOWN) analysis.findings |= Finding.windowFull;
    return;
  }
  if (sequence !== sender.next) return;
  if (window === 0) {
    const isProbeAck =
      sender.window === 0 && acknowledgement === sender.lastAck && receiver.lastFindings & Finding.zeroWindowProbe;
    if (isProbeAck) analysis.findings |= Finding.zeroWindowProbeAck;
  } else if (acknowledgement !== sender.lastAck) return;
  else if (window !== sender.window) analysis.findings |= Finding.windowUpdate;
  else if (receiver.lastFindings & Finding.keepAlive) analysis.findings |= Finding.keepAliveAck;
  else if (!signalsMultipath(segment)) {
    analysis.findings |= Finding.duplicateAck;
    analysis.duplicateNumber = ++sender.duplicateAcks;
    analysis.duplicateOfFrame = sender.lastNewAckFrame;
  }
}

/** Tells the kinds of retransmission, and reordering, apart. */
function classifyRepeat(segment: TcpSegment, analysis: Analysis): void {
  const { sender, receiver, sequence, payloadLength, connection } = segment;
  const end = (sequence + payloadLength) | 0;
  if (payloadLength > 0 && receiver.lastAck !== 0 && !isAfter(end, receiver.lastAck)) {
    analysis.findings |= Finding.spuriousRetransmission;
    return;
  }
  // Data may follow a probe or keep-alive of one byte, and repeat that byte.
  if (
    sender.next === 0 ||
    !isAfter(sender.next, sequence) ||
    (payloadLength > 1 && sequence === ((sender.next - 1) | 0))
  )
    return;
  const sinceAck = connection.now - receiver.lastAckTime;
  if (sinceAck < FAST_RETRANSMISSION_NS && receiver.duplicateAcks >= 2) {
    const edges = receiver.selectiveAcks;
    const isHole = edges?.every((left, i) => i % 2 === 1 || isAfter(left, sequence) || isAfter(end, edges[i + 1]));
    if (receiver.lastAck === sequence || isHole) {
      analysis.findings |= Finding.fastRetransmission;
      return;
    }
  }
  const isSoon = connection.now - sender.nextTime < (connection.initialRoundTrip || OUT_OF_ORDER_NS);
  if (isSoon && sender.next !== segment.next) {
    analysis.findings |= Finding.outOfOrder;
    return;
  }
  const original = sender.oldestInFlight;
  analysis.findings |= Finding.retransmission;
  analysis.timeout = connection.now - (original?.time ?? sender.nextTime);
  analysis.timeoutFrame = original?.frame ?? sender.nextFrame;
}

function recordSegment(segment: TcpSegment, { findings }: Analysis, frame: number): void {
  const { sender, sequence, next, connection } = segment;
  const time = connection.now;
  if (next !== sequence) sender.send(sequence, next, frame, time);
  const advances = sender.next === 0 || isAfter(next, sender.next);

  // A probe's byte lies outside the window, and will be sent again.
  if (!(findings & Finding.zeroWindowProbe)) {
    if (advances) {
      sender.next = next;
      sender.nextFrame = frame;
      sender.nextTime = time;
    }
    if (sequence === sender.highestExpectedAck || sender.highestExpectedAck === 0)
      sender.highestExpectedAck = sender.next;
  }
  if (findings & Finding.duplicateAck && sender.highestExpectedAck === sender.next) sender.highestExpectedAck = 0;
  sender.window = segment.window;
  sender.lastAck = segment.acknowledgement;
  sender.lastAckTime = time;
  sender.lastFindings = findings;
}

function countBytesInFlight({ sender, receiver, payloadLength, flags }: TcpSegment, analysis: Analysis): void {
  if (sender.inFlightCount === 0) return;
  let count = sender.spanInFlight() - (flags & (TcpFlag.syn | TcpFlag.fin) ? 1 : 0);
  const edges = receiver.selectiveAcks;
  for (let i = 0; edges !== undefined && i < edges.length; i += 2) count -= (edges[i + 1] - edges[i]) | 0;
  if (count > 0 && count < 2e9) analysis.bytesInFlight = count;
  analysis.bytesSincePush = sender.bytesSincePush + payloadLength;
  sender.bytesSincePush = flags & TcpFlag.push ? 0 : analysis.bytesSincePush;
}
