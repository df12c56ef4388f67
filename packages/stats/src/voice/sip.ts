import { SIP_STATUS_NAMES, sipTap } from "@thresher/dissectors/sip";
import { escapeText } from "@thresher/ftypes";
import { addTiming, mergeTimings, NO_TIMINGS, type Timings } from "../kinds/response-times.ts";
import type { Statistic } from "../statistic.ts";
import { inHashOrder, textHash } from "../toolkit/hash-order.ts";
import { type Count, mergeCounts, Tally } from "../toolkit/numbers.ts";
import { left, right, rule } from "../toolkit/text.ts";

export interface SipCounts {
  readonly resent: number;
  readonly statuses: readonly Count<number>[];
  readonly methods: readonly Count[];
  /** From each INVITE to its ACK. */
  readonly setups: Timings;
}

const sum = (counts: readonly Count<string | number>[]) => counts.reduce((total, { count }) => total + count, 0);

export const sipCounts: Statistic<SipCounts, "sip,stat"> = {
  name: "sip,stat",
  collect({ listen }) {
    const [statuses, methods] = [new Tally<number>(), new Tally()];
    let resent = 0;
    let setups = NO_TIMINGS;
    listen(sipTap, ({ method, status, isResend, setupTime }, packet) => {
      if (isResend) resent++;
      if (status === 0) methods.add(method, packet);
      else statuses.add(status, packet);
      if (setupTime) setups = addTiming(setups, { seconds: 0, nanoseconds: setupTime * 1e6 }, packet.number);
    });
    return () => ({ resent, statuses: statuses.counts(), methods: methods.counts(), setups });
  },
  merge: (a, b) => ({
    resent: a.resent + b.resent,
    statuses: mergeCounts(a.statuses, b.statuses),
    methods: mergeCounts(a.methods, b.methods),
    setups: mergeTimings(a.setups, b.setups),
  }),
  *text({ resent, statuses, methods, setups }, _, filter) {
    yield* ["", rule(67), filter ? `SIP Statistics with filter ${filter}` : "SIP Statistics", ""];
    yield* [`Number of SIP messages: ${sum(statuses) + sum(methods)}`, `Number of resent SIP messages: ${resent}`];
    yield* ["", "* SIP Status Codes in reply packets"];
    // tshark's table holds every known code from the start, which decides the order.
    const codes = new Set([...Object.keys(SIP_STATUS_NAMES).map(Number), ...statuses.map(({ key }) => key)]);
    for (const code of inHashOrder([...codes], (each) => each)) {
      const count = statuses.find(({ key }) => key === code)?.count;
      if (count)
        yield `  SIP ${code} ${left(SIP_STATUS_NAMES[code] ?? "Unknown response", 15)} : ${right(count, 5)} Packets`;
    }
    yield* ["", "* List of SIP Request methods"];
    for (const { key, count } of inHashOrder(methods, (each) => textHash(each.key)))
      yield `  ${left(escapeText(key), 15)} : ${right(count, 5)} Packets`;
    const [average, min, max] = [setups.count && setups.sum / setups.count, setups.min, setups.max].map((time) =>
      Math.floor(time / 1e6),
    );
    yield* ["", `* Average setup time ${average} ms`, ` Min ${min} ms`, ` Max ${max} ms`, rule(67)];
  },
  rows: ({ statuses, methods }) => [
    ...methods.map(({ key, count }) => ({ kind: "request", name: key, count })),
    ...statuses.map(({ key, count }) => ({ kind: "response", name: `${key}`, count })),
  ],
};
