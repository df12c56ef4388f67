import { statSync } from "node:fs";
import { type CaptureFile, openCapture } from "@thresher/wtap";
import { type CommandLine, FLAGS, helpText, LACKING } from "../arguments/flags.ts";
import { Arguments } from "../arguments/parse.ts";
import { printOptions } from "../arguments/printing.ts";
import { compileUserFilter, setUp } from "../config/setup.ts";
import { Failure } from "../failure.ts";
import { openWriter, outputFormat } from "../run/capture-output.ts";
import { survey } from "../run/first-pass.ts";
import { createFramePrinter } from "../run/frame-printer.ts";
import { Job } from "../run/job.ts";
import { Progress } from "../run/progress.ts";
import { Selector } from "../run/selector.ts";
import { stdout, warn } from "../terminal.ts";
import { versionText } from "../version.ts";

/** The command as tshark has it. */
export async function analyse(args: readonly string[]): Promise<void> {
  const line: CommandLine = new Arguments(args, FLAGS, LACKING);
  if (line.has("help")) stdout.write(helpText());
  else if (line.has("version")) stdout.write(versionText());
  else if (line.has("G")) (await import("../reports/index.ts")).printReport(line, await setUp(line));
  else await dissectCapture(line);
}

function checkCombinations(line: CommandLine): void {
  const refuse = (isWrong: boolean, message: string) => {
    if (isWrong) throw new Failure(message);
  };
  refuse(line.has("read-filter") && !line.has("2"), "-R needs -2. To filter in one pass, use -Y.");
  refuse(line.has("M") && line.has("2"), "-M does not work with -2.");
  refuse(
    line.has("display-filter") && line.words.length > 0,
    `There are two filters: one after -Y, and ${JSON.stringify(line.words.join(" "))}.`,
  );
  refuse(line.has("read-file") && line.has("interface"), "Give -r or -i, not both.");
  for (const name of ["capture-comment", "compress"] as const)
    refuse(line.has(name) && !line.has("w"), `--${name} needs -w.`);
  line.choice("W", ["n"]);
  outputFormat(line);
}

function inputPath(line: CommandLine): string {
  const path = line.last("read-file") ?? line.last("interface");
  if (path === undefined) throw new Failure('Name a capture with -r. "thresher --help" lists the options.');
  if (line.has("interface") && path !== "-" && !statSync(path, { throwIfNoEntry: false })?.isFIFO()) {
    throw new Failure(`thresher lacks live capture, so -i takes only - or a named pipe, not ${JSON.stringify(path)}.`);
  }
  return path;
}

function readFormat(line: CommandLine): string | undefined {
  const other = line.all("X").find((option) => !option.startsWith("read_format:"));
  if (other !== undefined) throw new Failure(`thresher lacks tshark's -X ${other.split(":")[0]}.`);
  return line.last("X")?.slice("read_format:".length);
}

async function dissectCapture(line: CommandLine): Promise<void> {
  checkCombinations(line);
  const printing = printOptions(line);
  const [path, format, isQuiet, memory] = [inputPath(line), readFormat(line), line.has("Q"), line.count("memory")];
  const [limit = Number.POSITIVE_INFINITY, resetAfter] = [line.count("c"), line.count("M")];
  const setup = await setUp(line);
  const filterText = line.last("display-filter") ?? line.words.join(" ");
  const replays = filterText !== "" && !line.has("2") && printing.fields?.length === 0;
  const session = setup.engine.openSession({
    revisits: line.has("2"),
    replays,
    reusesBuffers: true,
    memory: memory && memory * 2 ** 20,
  });
  const pass = session.createPass();
  const filter = filterText === "" ? undefined : compileUserFilter(pass, filterText, setup, isQuiet);
  const first = line.has("2") ? session.createPass() : undefined;
  const readFilter = first && compileUserFilter(first, line.last("read-filter") ?? "", setup, isQuiet);
  let capture: CaptureFile;
  const printer = await createFramePrinter(pass, line, setup, {
    ...printing,
    captureName: path,
    timePrecision: () => capture.info.timePrecision,
  });
  const lean = replays && printer ? session.createPass() : undefined;
  const selector = new Selector(pass, filter, lean && { pass: lean, filter: lean.compileFilter(filterText, setup) });
  const progress = Progress.forRun(isQuiet, printer !== undefined);

  capture = await openCapture(path, { format });
  try {
    if (first && capture.size === undefined)
      throw new Failure("-2 reads its input twice, so it needs a file and not a pipe.");
    const displayFilter = first && filter && line.has("w") ? first.compileFilter(filterText, setup) : undefined;
    const surveyed =
      first && readFilter && (await survey(first, capture, { readFilter, displayFilter, limit }, progress));
    if (surveyed) capture = await openCapture(path, { format });
    const output = line.last("w");
    const writer =
      output === undefined ? undefined : openWriter(output, line, [path], capture.info, line.has("g") ? 0o640 : 0o666);
    const job = new Job({
      pass,
      selector,
      printer,
      writer,
      limit: surveyed?.kept.length ?? limit,
      resetAfter,
      flushesEachFrame: line.has("l"),
      survey: surveyed,
    });
    if (printer) stdout.write(printer.begin());
    try {
      for await (const batch of capture.batches()) {
        if (!job.take(batch)) break;
        progress.update(job.framesRead, capture);
        // The next frames of a pipe may be long in coming.
        if (capture.size === undefined) for (const each of [stdout, writer]) each?.flush();
      }
      if (line.has("W") || line.has("H")) writer?.writeNames(setup.engine.names.knownHosts());
    } finally {
      if (printer) stdout.write(printer.end());
      writer?.close();
    }
    if (surveyed?.error) throw surveyed.error;
  } finally {
    progress.clear();
    await capture.close();
    const { evictedOpen } = session.budget;
    if (evictedOpen > 0 && !isQuiet)
      warn(`The memory budget dropped ${evictedOpen} open flows or reassemblies. --memory raises it.`);
  }
}
