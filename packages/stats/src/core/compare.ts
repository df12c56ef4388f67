import { frameTap } from "@thresher/dissectors/link";
import { formatIPv4 } from "@thresher/ftypes";
import type { Statistic } from "../statistic.ts";
import { toMilliseconds } from "../toolkit/numbers.ts";
import { fixed, rule } from "../toolkit/text.ts";

/** One sight of an IPv4 packet. */
export interface Sighting {
  readonly frame: number;
  /** Its addresses, protocol, identification and fragment offset, which no router changes. */
  readonly packet: string;
  /** What tells the two capture points apart: the time to live, or else the link's source address. */
  readonly point: string;
  /** In milliseconds from the first frame. */
  readonly time: number;
}

export interface ComparisonSettings {
  /** Compare once this many packets in a row were seen at both points; 0 from the first. */
  readonly start: number;
  /** Stop before this many in a row that were seen at only one; 0 never. */
  readonly stop: number;
  readonly byTimeToLive: boolean;
  readonly checksOrder: boolean;
  /** The milliseconds by which a delay may pass the average. */
  readonly variance: number;
  readonly filter: string;
}

export interface Comparison {
  readonly settings: ComparisonSettings;
  readonly sightings: readonly Sighting[];
}

interface Journey {
  readonly first: Sighting;
  second?: Sighting;
}

type Verdict = "lost" | "late" | "out of order";

function parseSettings(argument: string): ComparisonSettings | undefined {
  const match = /^(\d+),(\d+),([01]),([01]),(\d*\.?\d+)(?:,(.*))?$/s.exec(argument);
  if (match === null) return undefined;
  const [start, stop, byTimeToLive, checksOrder, variance] = match.slice(1, 6).map(Number);
  return {
    start,
    stop,
    byTimeToLive: byTimeToLive > 0,
    checksOrder: checksOrder > 0,
    variance,
    filter: match[6] ?? "",
  };
}

function journeysOf(sightings: readonly Sighting[]): Journey[] {
  const journeys: Journey[] = [];
  const underway = new Map<string, Journey>();
  for (const sighting of sightings) {
    const journey = underway.get(sighting.packet);
    if (journey && journey.first.point !== sighting.point) {
      journey.second = sighting;
      underway.delete(sighting.packet);
    } else underway.set(sighting.packet, journeys[journeys.push({ first: sighting }) - 1]);
  }
  return journeys;
}

/** Where the first run of so many journeys begins that are all complete, or all not. */
function findRun(journeys: readonly Journey[], length: number, isComplete: boolean): number {
  for (let i = 0, run = 0; i < journeys.length; i++) {
    run = (journeys[i].second !== undefined) === isComplete ? run + 1 : 0;
    if (run === length) return i + 1 - length;
  }
  return journeys.length;
}

const delayOf = ({ first, second = first }: Journey) => second.time - first.time;

function judge({ settings, sightings }: Comparison) {
  const { start, stop, checksOrder, variance } = settings;
  const all = journeysOf(sightings);
  const started = start === 0 ? all : all.slice(findRun(all, start, true));
  const journeys = stop === 0 ? started : started.slice(0, findRun(started, stop, false));
  const complete = journeys.filter(({ second }) => second);
  const averageDelay = complete.reduce((sum, journey) => sum + delayOf(journey), 0) / (complete.length || 1);
  const lastArrivals = new Map<string, number>();
  const faults = journeys.flatMap((journey) => {
    const { first, second } = journey;
    const verdicts: Verdict[] = second ? [] : ["lost"];
    if (second && variance > 0 && delayOf(journey) > averageDelay + variance) verdicts.push("late");
    const route = first.packet.split(" ", 3).join(" ");
    if (second && checksOrder && second.frame < (lastArrivals.get(route) ?? 0)) verdicts.push("out of order");
    if (second) lastArrivals.set(route, second.frame);
    return verdicts.map((verdict) => ({ frame: first.frame, packet: first.packet, verdict }));
  });
  return { compared: journeys.length, matched: complete.length, averageDelay, faults };
}

/** For a merge of two captures of one path: which packets were lost, delayed or reordered between the two points. */
export const comparison: Statistic<Comparison, "compare"> = {
  name: "compare",
  form: ",START,STOP,TTL(0|1),ORDER(0|1),VARIANCE[,FILTER]",
  collect({ pass, argument, listen, refuse }) {
    const settings = parseSettings(argument) ?? refuse("compare takes five numbers.");
    const readers = ["src", "dst", "proto", "id", "frag_offset", "ttl"].map((name) => pass.reader(`ip.${name}`));
    const sightings: Sighting[] = [];
    listen(
      frameTap,
      (_, { number, relativeTime, linkSource }) => {
        const [source, destination, protocol, id, offset, ttl] = readers.map((read) => read()[0]?.value as number);
        if (destination === undefined) return;
        sightings.push({
          frame: number,
          packet: `${formatIPv4(source)} > ${formatIPv4(destination)} protocol ${protocol} id ${id} offset ${8 * offset}`,
          point: `${settings.byTimeToLive ? ttl : linkSource}`,
          time: toMilliseconds(relativeTime),
        });
      },
      settings.filter,
    );
    return () => ({ settings, sightings: [...sightings] });
  },
  merge: (a, b) => ({ ...a, sightings: [...a.sightings, ...b.sightings].sort((x, y) => x.frame - y.frame) }),
  *text(data) {
    const { compared, matched, averageDelay, faults } = judge(data);
    const count = (wanted: Verdict) => faults.filter(({ verdict }) => verdict === wanted).length;
    yield* ["", rule(67), "Compare Statistics:", `Filter: ${data.settings.filter}`];
    yield* [`Packets compared: ${compared}`, `Seen at both points: ${matched}`];
    yield `Average delay: ${fixed(averageDelay, 3)} ms`;
    yield* [`Lost: ${count("lost")}`, `Late: ${count("late")}`, `Out of order: ${count("out of order")}`];
    for (const { frame, packet, verdict } of faults) yield `Frame ${frame}: ${verdict} (${packet})`;
    yield rule(67);
  },
  rows: (data) => judge(data).faults,
};
