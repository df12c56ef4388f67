import type { Packet, Tap } from "@thresher/epan";
import { escapeText, type Time } from "@thresher/ftypes";
import type { Statistic } from "../statistic.ts";
import { mergeBy, toNanoseconds } from "../toolkit/numbers.ts";
import { fixed, left, right, rule } from "../toolkit/text.ts";

/** A summary of response times, in nanoseconds. */
export interface Timings {
  readonly count: number;
  readonly sum: number;
  readonly min: number;
  readonly max: number;
  readonly minFrame: number;
  readonly maxFrame: number;
}

export const NO_TIMINGS: Timings = { count: 0, sum: 0, min: 0, max: 0, minFrame: 0, maxFrame: 0 };

export function addTiming(timings: Timings, time: Time, frame: number): Timings {
  const sum = toNanoseconds(time);
  return mergeTimings(timings, { count: 1, sum, min: sum, max: sum, minFrame: frame, maxFrame: frame });
}

export function mergeTimings(a: Timings, b: Timings): Timings {
  if (a.count === 0 || b.count === 0) return a.count === 0 ? b : a;
  const { min, minFrame } = (b.min - a.min || b.minFrame - a.minFrame) < 0 ? b : a;
  const { max, maxFrame } = (a.max - b.max || b.maxFrame - a.maxFrame) < 0 ? b : a;
  return { count: a.count + b.count, sum: a.sum + b.sum, min, max, minFrame, maxFrame };
}

export interface Procedure {
  readonly index: number;
  readonly name: string;
  readonly timings: Timings;
}

export interface ResponseTimeDefinition<T, Name extends string> {
  readonly name: Name;
  /** What comes before "SRT Statistics". */
  readonly title: string;
  /** The field that tells the procedures apart, which the heading shows in place of the filter. */
  readonly field?: string;
  readonly tap: Tap<T>;
  /** The procedure that a message answers and how long that took, or `undefined` for a message that is no answer. */
  answer(data: T, packet: Packet): { index: number; name: string; time: Time } | undefined;
}

/** Response times by procedure: tshark's `NAME,srt`. */
export function responseTimeTable<T, Name extends string>(
  definition: ResponseTimeDefinition<T, Name>,
): Statistic<Procedure[], Name> {
  const byIndex = (a: Procedure, b: Procedure) => a.index - b.index;
  const seconds = (nanoseconds: number) => right(fixed(Math.round(nanoseconds / 1e3) / 1e6, 6), 10);
  return {
    name: definition.name,
    collect({ listen }) {
      const procedures = new Map<number, Procedure>();
      listen(definition.tap, (data, packet) => {
        const answer = definition.answer(data, packet);
        if (answer === undefined) return;
        const { index, name, time } = answer;
        procedures.set(index, {
          index,
          name,
          timings: addTiming(procedures.get(index)?.timings ?? NO_TIMINGS, time, packet.number),
        });
      });
      return () => [...procedures.values()].sort(byIndex);
    },
    merge: (a, b) =>
      mergeBy(
        a,
        b,
        ({ index }) => index,
        (x, y) => ({ ...x, timings: mergeTimings(x.timings, y.timings) }),
      ).sort(byIndex),
    *text(procedures, _, filter) {
      yield* ["", rule(67), `${definition.title} SRT Statistics:`, `Filter: ${definition.field ?? filter}`];
      yield "Index  Procedure              Calls    Min SRT    Max SRT    Avg SRT    Sum SRT";
      for (const { index, name, timings } of procedures) {
        const times = [timings.min, timings.max, timings.sum / timings.count, timings.sum].map(seconds);
        yield `${right(index, 5)}  ${left(escapeText(name), 22)} ${right(timings.count, 6)} ${times.join(" ")}`;
      }
      yield rule(66);
    },
    rows: (procedures) =>
      procedures.map(({ index, name, timings: { count, min, max, sum } }) => ({
        index,
        name,
        calls: count,
        min: min / 1e9,
        max: max / 1e9,
        average: sum / count / 1e9,
        sum: sum / 1e9,
      })),
  };
}
