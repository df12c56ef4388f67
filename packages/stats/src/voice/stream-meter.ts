import type { RtpPacket } from "@thresher/dissectors/rtp";

const COMFORT_NOISE = [13, 19];
/** The weight of each new sample in the jitter. RFC 3550, appendix A.8. */
const JITTER_GAIN = 1 / 16;

/** In milliseconds. */
export interface Spread {
  min: number;
  mean: number;
  max: number;
}

export interface StreamQuality {
  packets: number;
  lost: number;
  readonly delta: Spread;
  readonly jitter: Spread;
  /** A sequence number or a timestamp was out of order. */
  hasProblems: boolean;
}

/** Works out the loss, spacing and jitter of one RTP stream. */
export class StreamMeter {
  readonly quality: StreamQuality = {
    packets: 1,
    lost: 0,
    delta: { min: -1, mean: 0, max: 0 },
    jitter: { min: -1, mean: 0, max: 0 },
    hasProblems: false,
  };
  private readonly first: RtpPacket;
  private previous: RtpPacket;
  /** The latest sequence number that was in order, and how far it lies from the first. */
  private sequence: number;
  private advance = 0;
  private arrival: number;
  private nominal = 0;
  private jitter = 0;

  constructor(first: RtpPacket, arrival: number) {
    this.first = first;
    this.previous = first;
    this.sequence = first.sequence;
    this.arrival = arrival;
  }

  /** `arrival` is in milliseconds. */
  add(packet: RtpPacket, arrival: number): void {
    const { quality } = this;
    const step = ((packet.sequence - this.sequence) << 16) >> 16;
    if (step > 0) {
      this.sequence = packet.sequence;
      this.advance += step;
    }
    const ticks = (packet.timestamp - this.first.timestamp) | 0;
    quality.hasProblems ||= step !== 1 || ticks < 0;

    // All packets of one event bear its first timestamp, which says nothing of their own time.
    const clockRate = packet.format.name.toLowerCase() === "telephone-event" ? 0 : packet.format.clockRate;
    const delta = arrival - this.arrival;
    if (clockRate !== 0) {
      const nominal = ticks / Math.floor(clockRate / 1000);
      this.jitter += (Math.abs(delta - (nominal - this.nominal)) - this.jitter) * JITTER_GAIN;
      this.nominal = nominal;
    }
    const followsSilence =
      packet.isMarked ||
      COMFORT_NOISE.includes(packet.payloadType) ||
      COMFORT_NOISE.includes(this.previous.payloadType);
    if (!followsSilence && ticks >= 0) {
      this.sample(quality.delta, delta);
      if (clockRate !== 0) this.sample(quality.jitter, this.jitter);
    }
    this.arrival = arrival;
    this.previous = packet;
    quality.lost = this.advance + 1 - ++quality.packets;
  }

  private sample(spread: Spread, value: number): void {
    spread.min = spread.min === -1 ? value : Math.min(spread.min, value);
    spread.max = Math.max(spread.max, value);
    spread.mean += (value - spread.mean) / this.quality.packets;
  }
}
