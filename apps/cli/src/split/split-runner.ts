import { type OpenTransport, Split, unpackError } from "@thresher/cluster";
import type { Command, Result } from "@thresher/wire";
import type { CaptureInfo } from "@thresher/wtap";
import type { Runner } from "../run/runner.ts";
import { writeOutputLater } from "../terminal.ts";
import type { Candidate } from "./choose.ts";
import { jobArguments } from "./flag-places.ts";

export function describeCommand({ line, host, captureName }: Candidate): Command {
  return {
    arguments: jobArguments(line),
    files: Object.fromEntries(host.files),
    folders: [...host.found].filter((path) => !host.files.has(path)),
    personalFolder: host.personalFolder,
    pluginFolders: [...host.scripts.pluginFolders],
    terminal: host.isTerminal,
    captureName,
  };
}

/** Runs a job on whatever a transport reaches, and prints and writes what a local run would. */
export async function splitRunner({ job, host }: Candidate, transport: OpenTransport): Promise<Runner> {
  const split = await Split.open(transport);
  const { survey, limit } = job.parts;
  const known = {} as CaptureInfo;

  async function show({ output, warnings, error }: Result): Promise<void> {
    await writeOutputLater(output);
    for (const warning of warnings) host.warn(warning);
    if (error) throw unpackError(error);
  }

  return {
    describe: (capture) => Object.assign(known, capture.info),
    async survey(capture, advance) {
      let frames = 0;
      for await (const { batch, result } of split.pass(capture, { survey: true })) {
        await show(result);
        frames += batch.frames.length;
        advance(frames);
      }
    },
    async take(capture, writer, advance) {
      let frames = 0;
      for await (const { batch, info, result } of split.pass(capture, { limit: survey ? undefined : limit })) {
        Object.assign(known, info);
        writer?.writeNames(batch.names);
        for (const secrets of batch.secrets) writer?.writeSecrets(secrets);
        for (const index of result.kept) writer?.write(batch.frames[index]);
        if (capture.size === undefined) writer?.flush();
        await show(result);
        if (result.satisfied) return;
        frames += batch.frames.length;
        advance(frames);
      }
      Object.assign(known, capture.info);
    },
    async end() {
      const result = await split.finish();
      await show(result);
      return result.names;
    },
    close: () => split.close(),
  };
}
