import { type CaptureFile, CaptureFileError, CaptureWriter } from "@thresher/wtap";
import type { CommandLine } from "../arguments/flags.ts";
import { Failure } from "../failure.ts";
import { keepHeapTight } from "../heap.ts";
import { chooseRunner } from "../split/choose.ts";
import { RecordingHost } from "../split/recording-host.ts";
import { writingBehind } from "../terminal.ts";
import { openJobWriter, outputFormat } from "./capture-output.ts";
import { createJob } from "./create-job.ts";
import type { Input } from "./input.ts";
import type { Job } from "./job.ts";
import { Progress } from "./progress.ts";
import type { Runner } from "./runner.ts";

const LONG_RUN_FRAMES = 50_000;
/** A flood fills the budget within fewer frames, and the collection that follows sets the heap's next limit. */
const MUCH_STATE_BYTES = 8 * 1024 * 1024;

/** Opens the input and the file to write, and takes the frames from one through the job to the other. */
export async function runJob(line: CommandLine, input: Input): Promise<void> {
  let capture: CaptureFile;
  const host = new RecordingHost();
  const job = await createJob(line, host, { captureName: input.name, timePrecision: () => capture.info.timePrecision });
  const { survey, printer, isQuiet } = job.parts;
  const { plugins } = job.parts.setup;
  if (!plugins?.writes(line.last("F"))) outputFormat(line);
  const progress = Progress.forRun(isQuiet || input.live !== undefined, printer !== undefined);
  const advance = (frames: number) => {
    progress.update(frames, capture);
    if (frames > LONG_RUN_FRAMES || job.parts.pass.session.budget.used > MUCH_STATE_BYTES) keepHeapTight();
  };
  let runner: Runner | undefined;

  capture = await input.open(plugins);
  try {
    if (survey && capture.size === undefined)
      throw new Failure("-2 reads its input twice, so it needs a file and not a pipe.");
    runner = await chooseRunner({ line, job, host, captureName: input.name, size: capture.size });
    // Why the file could not be read to its end is reported after the second pass.
    const surveyError = survey && (await runner.survey(capture, advance).catch(keepFileError));
    if (survey) capture = await input.open(plugins);
    const output = input.live?.writesFile ? undefined : line.last("w");
    const mode = line.has("g") ? 0o640 : input.live ? 0o600 : 0o666;
    const writer =
      output === undefined
        ? undefined
        : openJobWriter(output, line, input.name, runner.describe(capture), mode, plugins);
    try {
      try {
        const take = runner.take.bind(runner, capture, writer, advance);
        await (capture.size !== undefined && !writer && mayWriteBehind(job) ? writingBehind(take) : take());
      } catch (error) {
        progress.clear();
        await runner.end().catch(() => {});
        throw error;
      }
      progress.clear();
      if (writer instanceof CaptureWriter) input.live?.writeStatistics(writer);
      const names = await runner.end();
      writer?.writeNames(names);
    } finally {
      writer?.close();
    }
    if (surveyError) throw surveyError;
  } finally {
    progress.clear();
    await runner?.close();
    await capture.close();
  }
}

/** Only trees are long enough to be worth a thread's memory. Nobody may wait for a frame, or write beside the job. */
function mayWriteBehind({ parts: { pass, flushesEachFrame, host, setup } }: Job): boolean {
  return pass.packet.tree.isWhole && !flushesEachFrame && !host.isTerminal && !setup.plugins && !setup.hasDecoders;
}

function keepFileError(error: unknown): CaptureFileError {
  if (error instanceof CaptureFileError) return error;
  throw error;
}
