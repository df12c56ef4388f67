import { type CaptureFile, CaptureFileError, type CaptureWriter } from "@thresher/wtap";
import type { CommandLine } from "../arguments/flags.ts";
import { localHost } from "../config/host.ts";
import { Failure } from "../failure.ts";
import { openWriter } from "./capture-output.ts";
import { createJob } from "./create-job.ts";
import type { Survey } from "./first-pass.ts";
import type { Input } from "./input.ts";
import type { Job } from "./job.ts";
import { Progress } from "./progress.ts";

/** Opens the input and the file to write, and takes the frames from one through the job to the other. */
export async function runJob(line: CommandLine, input: Input): Promise<void> {
  let capture: CaptureFile;
  const job = await createJob(line, localHost(), {
    captureName: input.name,
    timePrecision: () => capture.info.timePrecision,
  });
  const { survey, printer, isQuiet, pass } = job.parts;
  const progress = Progress.forRun(isQuiet || input.live !== undefined, printer !== undefined);

  capture = await input.open();
  try {
    if (survey && capture.size === undefined)
      throw new Failure("-2 reads its input twice, so it needs a file and not a pipe.");
    const surveyError = survey && (await surveyFrames(survey, capture, progress));
    if (survey) capture = await input.open();
    const output = input.live?.writesFile ? undefined : line.last("w");
    const mode = line.has("g") ? 0o640 : input.live ? 0o600 : 0o666;
    const writer = output === undefined ? undefined : openWriter(output, line, [input.name], capture.info, mode);
    job.begin();
    try {
      await takeFrames(job, capture, writer, progress);
      if (writer) input.live?.writeStatistics(writer);
      if (line.has("W") || line.has("H")) writer?.writeNames(pass.session.engine.names.knownHosts());
    } finally {
      progress.clear();
      job.end();
      writer?.close();
    }
    if (surveyError) throw surveyError;
  } finally {
    progress.clear();
    await capture.close();
  }
}

/** Returns why the file could not be read to its end. That is reported after the second pass. */
async function surveyFrames(survey: Survey, capture: CaptureFile, progress: Progress): Promise<Error | undefined> {
  try {
    for await (const batch of capture.batches()) {
      if (!survey.take(batch)) break;
      progress.update(survey.kept.length, capture);
    }
    return undefined;
  } catch (error) {
    if (error instanceof CaptureFileError) return error;
    throw error;
  }
}

async function takeFrames(
  job: Job,
  capture: CaptureFile,
  writer: CaptureWriter | undefined,
  progress: Progress,
): Promise<void> {
  for await (const batch of capture.batches()) {
    writer?.writeNames(batch.names);
    for (const secrets of batch.secrets) writer?.writeSecrets(secrets);
    if (!job.take(batch, writer && ((frame) => writer.write(frame)))) break;
    progress.update(job.framesRead, capture);
    // The next frames of a pipe may be long in coming.
    if (capture.size === undefined) for (const each of [job.parts.host.stdout, writer]) each?.flush();
  }
}
