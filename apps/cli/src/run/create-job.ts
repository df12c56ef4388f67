import type { Wants } from "@thresher/epan";
import type { CommandLine } from "../arguments/flags.ts";
import { printOptions } from "../arguments/printing.ts";
import type { Host } from "../config/host.ts";
import { compileUserFilter, setUp } from "../config/setup.ts";
import { packetsToSelect } from "../live/conditions.ts";
import { Survey } from "./first-pass.ts";
import { createFramePrinter } from "./frame-printer.ts";
import { Job } from "./job.ts";
import { type Screening, Selector } from "./selector.ts";

export interface JobOptions {
  readonly captureName: string;
  /** The capture's own, once it is open. */
  timePrecision(): number;
  /** The job is split, and `Job.follow` will be called. */
  readonly follows?: boolean;
}

/** All that the flags ask of frames. Threads and a cluster's workers call this too, with the same flags. */
export async function createJob(line: CommandLine, host: Host, options: JobOptions): Promise<Job> {
  const printing = printOptions(line);
  const [isQuiet, memory] = [line.has("Q"), line.count("memory")];
  const [limit = Number.POSITIVE_INFINITY, resetAfter] = [line.count("c"), line.count("M")];
  const setup = await setUp(line, host);
  const filterText = line.last("display-filter") ?? line.words.join(" ");
  // Statistics hear every frame, so none may be screened out.
  const hasStatistics = line.has("z") || line.has("export-objects") || line.has("export-tls-session-keys");
  // Nor may a script meet a frame twice.
  const listens = hasStatistics || setup.plugins !== undefined || setup.hasDecoders;
  const replays = !listens && filterText !== "" && !line.has("2") && printing.fields?.length === 0;
  const session = setup.engine.openSession({
    revisits: line.has("2"),
    replays,
    reusesBuffers: true,
    memory: memory && memory * 2 ** 20,
  });
  const pass = session.createPass();
  const filter = filterText === "" ? undefined : compileUserFilter(pass, filterText, setup, isQuiet);
  const first = line.has("2") ? session.createPass() : undefined;
  const survey =
    first &&
    new Survey(first, {
      readFilter: compileUserFilter(first, line.last("read-filter") ?? "", setup, isQuiet),
      displayFilter: filter && line.has("w") ? first.compileFilter(filterText, setup) : undefined,
      limit,
    });
  setup.plugins?.listen(pass);
  const statistics = hasStatistics
    ? (await import("./statistics.ts")).startStatistics(pass, line, setup, options)
    : undefined;
  const printer = await createFramePrinter(pass, line, setup, { ...printing, ...options });
  const lean = (wants: Wants): Screening => {
    const leanPass = session.createPass().want(wants);
    return { pass: leanPass, filter: leanPass.compileFilter(filterText, setup) };
  };
  // With its layers wanted, a pass skips no payload that might leave state for a later frame.
  const skimming = options.follows && printer && !listens ? lean({ layers: true }) : undefined;
  const selector = new Selector(pass, filter, replays && printer ? lean({}) : undefined, skimming);
  return new Job({
    host,
    setup,
    pass,
    selector,
    printer,
    statistics,
    survey,
    limit,
    selectedLimit: packetsToSelect(line) ?? Number.POSITIVE_INFINITY,
    resetAfter,
    flushesEachFrame: line.has("l"),
    isQuiet,
    savesNames: line.has("w") && (line.has("W") || line.has("H")),
  });
}
