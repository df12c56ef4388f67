import type { FilterOptions } from "@thresher/dfilter";
import { type Pass, SettingError } from "@thresher/epan";
import { allStatistics } from "./registry.ts";
import type { Collecting, Statistic } from "./statistic.ts";

type Known = (typeof allStatistics)[number];
type Matching<Request, Each = Known> =
  Each extends Statistic<infer Data, infer Name>
    ? string extends Name
      ? never
      : Request extends Name | `${Name},${string}`
        ? Data
        : never
    : never;

/** The type of the data that a `-z` argument yields. */
export type DataOf<Request extends string> = [Matching<Request>] extends [never] ? unknown : Matching<Request>;

/** Plain data, which can cross threads and networks. */
export interface StatisticResult<Data = unknown> {
  readonly name: string;
  readonly argument: string;
  readonly data: Data;
}

export interface StartOptions extends FilterOptions {
  /** The pass sees a part of the capture, and its results go to `mergeResults`. */
  readonly isPart?: boolean;
}

export function statisticNamed(name: string): Statistic {
  return parseRequest(name).statistic;
}

/** The form of each statistic's argument. */
export function statisticForms(): string[] {
  return allStatistics.map(formOf).sort();
}

/** Starts a statistic on a pass, from its `-z` argument. The function returned gives the result so far. */
export function startStatistic<Request extends string>(
  pass: Pass,
  request: Request,
  options: StartOptions = {},
): () => StatisticResult<DataOf<Request>> {
  const { statistic, argument } = parseRequest(request);
  const data = collect(pass, statistic, argument, options);
  return () => ({ name: statistic.name, argument, data: data() as DataOf<Request> });
}

/** As `startStatistic`, for a statistic that need not be a built-in one. */
export function collect<Data>(
  pass: Pass,
  statistic: Statistic<Data>,
  argument = "",
  options: StartOptions = {},
): () => Data {
  const compile: Collecting["compile"] = (filter) =>
    filter.trim() === "" ? undefined : pass.compileFilter(filter, options);
  return statistic.collect({
    pass,
    argument,
    isPart: options.isPart ?? false,
    compile,
    listen: (tap, receive, filter = argument) => void pass.listen(tap, receive, compile(filter)),
    refuse(reason) {
      throw new SettingError(`${reason} The form is -z ${formOf(statistic)}`);
    },
  });
}

/** Joins one statistic's results from two parts of a capture. */
export function mergeResults<Data>(a: StatisticResult<Data>, b: StatisticResult<Data>): StatisticResult<Data> {
  if (a.name !== b.name || a.argument !== b.argument)
    throw new RangeError(`A result of ${a.name},${a.argument} cannot be merged with one of ${b.name},${b.argument}.`);
  return { ...a, data: statisticNamed(a.name).merge(a.data, b.data) as Data };
}

const formOf = ({ name, form = "[,FILTER]" }: Statistic): string => name + form;

function parseRequest(request: string): { statistic: Statistic; argument: string } {
  const known: readonly Statistic[] = allStatistics;
  const statistic = known.find(({ name }) => request === name || request.startsWith(`${name},`));
  if (statistic) return { statistic, argument: request.slice(statistic.name.length + 1) };
  const family = statisticForms().filter((form) => form.startsWith(`${request.split(",")[0]},`));
  const forms = (family.length > 0 ? family : statisticForms()).map((form) => `\n    ${form}`);
  throw new SettingError(`${JSON.stringify(request)} is no statistic. -z takes:${forms.join("")}`);
}
