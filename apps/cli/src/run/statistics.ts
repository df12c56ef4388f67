import type { Pass } from "@thresher/epan";
import {
  exportObjects,
  formatResults,
  STATISTIC_FORMATS,
  type StatisticResult,
  startStatistic,
  statisticForms,
} from "@thresher/stats";
import type { CommandLine } from "../arguments/flags.ts";
import type { Setup } from "../config/setup.ts";
import { Failure } from "../failure.ts";
import { stdout } from "../terminal.ts";

export function listStatistics(): void {
  stdout.write(
    `-z takes:\n${statisticForms()
      .map((form) => `    ${form}\n`)
      .join("")}`,
  );
}

/** Starts what `-z` and `--export-objects` ask for. The function returned gives the results, in the order of the flags. */
export function startStatistics(
  pass: Pass,
  line: CommandLine,
  { macros }: Setup,
  isPart = false,
): () => StatisticResult[] {
  line.choice("stats-format", STATISTIC_FORMATS);
  // As in tshark, the last one hears each frame first.
  const running = line
    .all("z")
    .toReversed()
    .map((request) => startStatistic(pass, request, { macros, isPart }));
  for (const request of line.all("export-objects")) {
    const [, protocol, folder] = /^([^,]*),(.+)$/s.exec(request) ?? [];
    if (folder === undefined) throw new Failure("The form is --export-objects PROTOCOL,FOLDER, such as http,files.");
    exportObjects(pass, protocol, folder);
  }
  return () => running.map((result) => result()).reverse();
}

export function printStatistics(
  results: readonly StatisticResult[],
  line: CommandLine,
  { engine }: Setup,
  captureName: string,
): void {
  const view = { names: engine.names, timeFormat: line.last("t"), captureName };
  for (const text of formatResults(results, line.choice("stats-format", STATISTIC_FORMATS), view))
    stdout.write(`${text}\n`);
}
