import { rtpTap } from "@thresher/dissectors/rtp";
import { escapeText } from "@thresher/ftypes";
import type { Statistic } from "../statistic.ts";
import { byFirstFrame, elapsed } from "../toolkit/numbers.ts";
import { addressName, fixed, right, rule } from "../toolkit/text.ts";
import { StreamMeter, type StreamQuality } from "./stream-meter.ts";

export interface RtpStream extends StreamQuality {
  readonly firstFrame: number;
  /** In seconds since the first frame. */
  readonly start: number;
  end: number;
  readonly source: string;
  readonly sourcePort: number;
  readonly destination: string;
  readonly destinationPort: number;
  readonly ssrc: number;
  /** By payload type. */
  readonly payloads: Record<number, string>;
}

const HEADING =
  "   Start time      End time     Src IP addr  Port    Dest IP addr  Port       SSRC          Payload  Pkts         Lost   Min Delta(ms)  Mean Delta(ms)   Max Delta(ms)  Min Jitter(ms) Mean Jitter(ms)  Max Jitter(ms) Problems?";

const payloadsOf = (stream: RtpStream): string => Object.values(stream.payloads).join(", ");

export const rtpStreams: Statistic<RtpStream[], "rtp,streams"> = {
  name: "rtp,streams",
  collect({ listen }) {
    const streams = new Map<string, [Omit<RtpStream, keyof StreamQuality>, StreamMeter]>();
    listen(rtpTap, (rtp, packet) => {
      const { sourcePort, destinationPort } = packet;
      const ends = {
        source: `${packet.source}`,
        sourcePort,
        destination: `${packet.destination}`,
        destinationPort,
        ssrc: rtp.ssrc,
      };
      const key = Object.values(ends).join(" ");
      const now = elapsed(packet);
      const [stream, meter] = streams.get(key) ?? [];
      if (stream && meter) {
        meter.add(rtp, now * 1000);
        stream.end = now;
        stream.payloads[rtp.payloadType] ??= rtp.format.name;
      } else {
        const payloads = { [rtp.payloadType]: rtp.format.name };
        streams.set(key, [
          { ...ends, firstFrame: packet.number, start: now, end: now, payloads },
          new StreamMeter(rtp, now * 1000),
        ]);
      }
    });
    return () => Array.from(streams.values(), ([stream, { quality }]) => structuredClone({ ...stream, ...quality }));
  },
  // A stream is one flow, and so lies in one part.
  merge: (a, b) => [...a, ...b].sort(byFirstFrame),
  *text(streams, { names }) {
    yield* ["========================= RTP Streams ========================", HEADING];
    for (const stream of streams.toReversed()) {
      const { packets, lost, delta, jitter } = stream;
      yield [
        right(fixed(stream.start, 6), 13),
        right(fixed(stream.end, 6), 13),
        right(addressName(stream.source, names), 15),
        right(stream.sourcePort, 5),
        right(addressName(stream.destination, names), 15),
        right(stream.destinationPort, 5),
        `0x${stream.ssrc.toString(16).toUpperCase().padStart(8, "0")}`,
        right(escapeText(payloadsOf(stream)), 16),
        right(packets, 5),
        `${right(lost, 5)} (${fixed((100 * lost) / (packets + lost), 1)}%)`,
        ...[delta, jitter].flatMap(({ min, mean, max }) => [min, mean, max].map((time) => right(fixed(time, 3), 15))),
        stream.hasProblems ? "X" : "",
      ].join(" ");
    }
    yield rule(62);
  },
  rows: (streams) =>
    streams.map((stream) => {
      const { delta, jitter, payloads, firstFrame, ...rest } = stream;
      return {
        ...rest,
        payloads: payloadsOf(stream),
        minDelta: delta.min,
        meanDelta: delta.mean,
        maxDelta: delta.max,
        minJitter: jitter.min,
        meanJitter: jitter.mean,
        maxJitter: jitter.max,
      };
    }),
};
