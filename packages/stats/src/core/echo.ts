import { type EchoEvent, icmpTap, icmpv6Tap } from "@thresher/dissectors/icmp";
import type { Tap } from "@thresher/epan";
import type { Statistic } from "../statistic.ts";
import { toMilliseconds } from "../toolkit/numbers.ts";
import { fixed, left, right, rule } from "../toolkit/text.ts";

export interface EchoTimes {
  readonly requests: number;
  /** Each reply's frame and milliseconds, in the order of frames. A median needs them all. */
  readonly replies: readonly (readonly [frame: number, time: number])[];
}

function summarise({ requests, replies }: EchoTimes) {
  const sorted = replies.toSorted((a, b) => a[1] - b[1]);
  const count = sorted.length;
  const timeAt = (index: number) => sorted[index]?.[1] ?? 0;
  const [min, max] = [timeAt(0), timeAt(count - 1)];
  const mean = count && replies.reduce((sum, [, time]) => sum + time, 0) / count;
  const squares = replies.reduce((sum, [, time]) => sum + (time - mean) ** 2, 0);
  const frameOf = (extreme: number) => replies.find(([, time]) => time === extreme)?.[0] ?? 0;
  return {
    requests,
    replies: count,
    lost: Math.max(0, requests - count),
    min,
    max,
    mean,
    median: (timeAt((count - 1) >> 1) + timeAt(count >> 1)) / 2,
    deviation: count > 1 ? Math.sqrt(squares / (count - 1)) : 0,
    minFrame: frameOf(min),
    maxFrame: frameOf(max),
  };
}

function echoTimes<Name extends string>(name: Name, title: string, tap: Tap<EchoEvent>): Statistic<EchoTimes, Name> {
  return {
    name,
    collect({ listen }) {
      let requests = 0;
      const replies: [number, number][] = [];
      listen(tap, ({ responseTime }, { number }) => {
        if (responseTime) replies.push([number, toMilliseconds(responseTime)]);
        else requests++;
      });
      return () => ({ requests, replies: [...replies] });
    },
    merge: (a, b) => ({
      requests: a.requests + b.requests,
      replies: [...a.replies, ...b.replies].sort((x, y) => x[0] - y[0]),
    }),
    *text(times, _, filter) {
      const { requests, replies, lost, min, max, mean, median, deviation, minFrame, maxFrame } = summarise(
        withRequests(times),
      );
      const cells = (...values: (string | number)[]) => values.map((value) => left(value, 10)).join("");
      yield* [
        "",
        rule(74),
        `${title} Service Response Time (SRT) Statistics (all times in ms):`,
        `Filter: ${filter || "<none>"}`,
      ];
      yield* [
        "",
        "Requests  Replies   Lost      % Loss",
        `${cells(requests, replies, lost)}${right(fixed(requests && (100 * lost) / requests, 1), 5)}%`,
      ];
      yield* ["", "Minimum   Maximum   Mean      Median    SDeviation     Min Frame Max Frame"];
      yield `${cells(...[min, max, mean, median, deviation].map((time) => fixed(time, 3)))}     ${cells(minFrame, maxFrame)}`;
      yield rule(74);
    },
    rows: (times) => [summarise(times)],
  };
}

/** tshark shows no replies without a request. */
const withRequests = (times: EchoTimes): EchoTimes => (times.requests === 0 ? { requests: 0, replies: [] } : times);

export const echoStatistics = [echoTimes("icmp,srt", "ICMP", icmpTap), echoTimes("icmpv6,srt", "ICMPv6", icmpv6Tap)];
