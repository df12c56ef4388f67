import { MGCP_VERBS, mgcpTap } from "@thresher/dissectors/mgcp";
import { addTiming, mergeTimings, NO_TIMINGS, type Timings } from "../kinds/response-times.ts";
import type { Statistic } from "../statistic.ts";
import { fixed, left, right, rule } from "../toolkit/text.ts";

export interface MgcpDelays {
  duplicateRequests: number;
  duplicateResponses: number;
  openRequests: number;
  discardedResponses: number;
  /** By verb. */
  readonly timings: Record<string, Timings>;
}

const OVERALL = "Overall";
const EXPERIMENTAL = "Other";

function* rowsOf({ timings }: MgcpDelays): Generator<Timings & { readonly type: string }> {
  for (const type of [OVERALL, ...MGCP_VERBS.keys(), EXPERIMENTAL])
    if (type in timings) yield { type, ...timings[type] };
}

export const mgcpDelays: Statistic<MgcpDelays, "mgcp,rtd"> = {
  name: "mgcp,rtd",
  collect({ listen }) {
    const delays: MgcpDelays = {
      duplicateRequests: 0,
      duplicateResponses: 0,
      openRequests: 0,
      discardedResponses: 0,
      timings: {},
    };
    listen(mgcpTap, ({ isRequest, isDuplicate, verb = "", responseTime }, { number }) => {
      if (isDuplicate) delays[isRequest ? "duplicateRequests" : "duplicateResponses"]++;
      else if (isRequest) delays.openRequests++;
      else if (responseTime === undefined) delays.discardedResponses++;
      else {
        delays.openRequests--;
        for (const type of [OVERALL, MGCP_VERBS.has(verb) ? verb : EXPERIMENTAL]) {
          delays.timings[type] = addTiming(delays.timings[type] ?? NO_TIMINGS, responseTime, number);
        }
      }
    });
    return () => structuredClone(delays);
  },
  merge: (a, b) => ({
    duplicateRequests: a.duplicateRequests + b.duplicateRequests,
    duplicateResponses: a.duplicateResponses + b.duplicateResponses,
    openRequests: a.openRequests + b.openRequests,
    discardedResponses: a.discardedResponses + b.discardedResponses,
    timings: Object.fromEntries(
      Object.keys({ ...a.timings, ...b.timings }).map((type) => [
        type,
        mergeTimings(a.timings[type] ?? NO_TIMINGS, b.timings[type] ?? NO_TIMINGS),
      ]),
    ),
  }),
  *text(delays, _, filter) {
    yield* ["", rule(101), "MGCP Response Time Delay (RTD) Statistics:", `Filter for statistics: ${filter}`];
    yield* [`Duplicate requests: ${delays.duplicateRequests}`, `Duplicate responses: ${delays.duplicateResponses}`];
    yield* [`Open requests: ${Math.max(0, delays.openRequests)}`, `Discarded responses: ${delays.discardedResponses}`];
    yield "Type    | Messages   |    Min RTD    |    Max RTD    |    Avg RTD    | Min in Frame | Max in Frame |";
    for (const { type, count, min, max, sum, minFrame, maxFrame } of rowsOf(delays)) {
      const times = [min, max, sum / count].map((time) => `${right(fixed(time / 1e6, 2), 8)} msec`).join(" | ");
      yield `${left(type, 7)} | ${right(count, 7)}    | ${times} |  ${right(minFrame, 10)}  |  ${right(maxFrame, 10)}  |`;
    }
    yield rule(101);
  },
  rows: (delays) =>
    Array.from(rowsOf(delays), ({ type, count, min, max, sum }) => ({
      type,
      count,
      min: min / 1e9,
      max: max / 1e9,
      average: sum / count / 1e9,
    })),
};
