import type { StreamAssembler } from "@thresher/conversation";
import type { Tvb } from "@thresher/tvbuff";
import { defineState, type StateKey } from "@thresher/wmem";
import { FlowClock } from "../flow-clock.ts";
import { InFlightQueue } from "./in-flight.ts";
import type { Subflow } from "./multipath-state.ts";

export const TcpFlag = { fin: 0x01, syn: 0x02, reset: 0x04, push: 0x08, ack: 0x10, urgent: 0x20 } as const;

/** Values of `Sender.windowShift` that are no shift. */
export const SHIFT_UNKNOWN = -1;
export const SHIFT_UNUSED = -2;

/** The bits of `tcp.completeness`. */
export const Seen = { syn: 1, synAck: 2, ack: 4, data: 8, fin: 16, reset: 32 } as const;

/** What one endpoint has sent. Sequence numbers are held as signed 32-bit integers, which V8 does not box. */
export class Sender extends InFlightQueue {
  hasBase = false;
  base = 0;
  /** Each of these three is 0 until it is known. */
  next = 0;
  highestExpectedAck = 0;
  lastAck = 0;
  nextFrame = 0;
  nextTime = 0;
  lastAckTime = 0;

  lastNewAckFrame = 0;
  duplicateAcks = 0;
  window = -1;
  windowShift: number = SHIFT_UNKNOWN;
  /** Its last segment was a SYN, whose window is never scaled. */
  isWindowUnscaled = true;
  lastFindings = 0;
  knowsBytesInFlight = true;
  bytesSincePush = 0;
  startedClosing = false;
  /** The edges of its last selective acknowledgement: left, right, left, right. */
  selectiveAcks: readonly number[] | undefined = undefined;
  assembler: StreamAssembler | undefined = undefined;
}

export class Connection extends FlowClock {
  readonly first = new Sender();
  readonly second = new Sender();
  serverPort = -1;
  seen = 0;
  /** When the last SYN was sent, and how long the handshake took; 0 until it is complete. */
  synTime = Number.NaN;
  initialRoundTrip = 0;
  /** Set once a segment has a multipath option. */
  subflow: Subflow | undefined = undefined;

  /** See `Flow.retire`. */
  retire(): boolean {
    const senders = [this.first, this.second];
    for (const sender of senders) sender.forgetInFlight();
    return senders.map(({ assembler }) => assembler?.clear()).includes(true);
  }
}

export const connectionState: StateKey<Connection> = defineState(() => new Connection(), 700);

/** One segment's header. It is also the context that TCP gives to its payload's dissector. */
export class TcpSegment {
  readonly header: Tvb;
  readonly sequence: number;
  readonly acknowledgement: number;
  readonly flags: number;
  readonly headerLength: number;
  readonly window: number;
  readonly payloadLength: number;
  /** The window after scaling. */
  scaledWindow: number;
  readonly connection: Connection;
  readonly sender: Sender;
  readonly receiver: Sender;
  /** What is taken off sequence and acknowledgement numbers before they are shown. */
  sequenceBase = 0;
  acknowledgementBase = 0;
  isRelative = false;
  findings = 0;

  constructor(tvb: Tvb, connection: Connection, direction: 0 | 1) {
    this.header = tvb;
    this.sequence = tvb.int32(4);
    this.acknowledgement = tvb.int32(8);
    this.flags = tvb.uint16(12) & 0xfff;
    this.headerLength = 4 * (tvb.uint8(12) >> 4);
    this.scaledWindow = this.window = tvb.uint16(14);
    this.payloadLength = Math.max(0, tvb.reportedLength - this.headerLength);
    this.connection = connection;
    this.sender = direction === 0 ? connection.first : connection.second;
    this.receiver = direction === 0 ? connection.second : connection.first;
  }

  get shownSequence(): number {
    return (this.sequence - this.sequenceBase) >>> 0;
  }

  get shownAcknowledgement(): number {
    return (this.acknowledgement - this.acknowledgementBase) >>> 0;
  }

  /** The sequence number after this segment. SYN and FIN each take one. */
  get next(): number {
    return (this.sequence + this.payloadLength + (this.flags & (TcpFlag.syn | TcpFlag.fin) ? 1 : 0)) | 0;
  }
}
