import type { Pass } from "@thresher/epan";
import { exportObjects, formatResults, STATISTIC_FORMATS, startStatistic, statisticForms } from "@thresher/stats";
import type { CommandLine } from "../arguments/flags.ts";
import type { Setup } from "../config/setup.ts";
import { Failure } from "../failure.ts";
import type { JobOptions } from "./create-job.ts";
import { exportSessionKeys } from "./key-export.ts";

/** What `-z` asks of a job. */
export interface Statistics {
  print(): void;
}

export function statisticsHelp(): string {
  return `-z takes:\n${statisticForms()
    .map((form) => `    ${form}\n`)
    .join("")}`;
}

/** Starts what `-z` and the export flags ask for. */
export function startStatistics(
  pass: Pass,
  line: CommandLine,
  { macros, engine, host, plugins }: Setup,
  { captureName }: JobOptions,
): Statistics {
  const format = line.choice("stats-format", STATISTIC_FORMATS);
  // As in tshark, the last one hears each frame first.
  const running = line
    .all("z")
    .filter((request) => !plugins?.startStatistic(request))
    .toReversed()
    .map((request) => startStatistic(pass, request, { macros }));
  for (const request of line.all("export-objects")) {
    const [, protocol, folder] = /^([^,]*),(.+)$/s.exec(request) ?? [];
    if (folder === undefined) throw new Failure("The form is --export-objects PROTOCOL,FOLDER, such as http,files.");
    exportObjects(pass, protocol, folder);
  }
  const keysPath = line.last("export-tls-session-keys");
  const writeKeys = keysPath === undefined ? undefined : exportSessionKeys(pass, keysPath);
  const view = { names: engine.names, timeFormat: line.last("t"), captureName };
  return {
    print() {
      writeKeys?.();
      const results = running.map((result) => result()).reverse();
      for (const text of formatResults(results, format, view)) host.stdout.write(`${text}\n`);
    },
  };
}
