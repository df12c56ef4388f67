import type { CaptureFile, CaptureInfo, CaptureWriter, HostName } from "@thresher/wtap";
import type { Job } from "./job.ts";

/** Runs a job: here, on threads or on a cluster. `advance` is told how many frames have been read. */
export interface Runner {
  /** What the writer may know of the capture. It must not see what was only read ahead. */
  describe(capture: CaptureFile): CaptureInfo;
  survey(capture: CaptureFile, advance: (frames: number) => void): Promise<void>;
  take(capture: CaptureFile, writer: Writer | undefined, advance: (frames: number) => void): Promise<void>;
  /** Prints what follows the frames, and returns the names that `-W n` saves. */
  end(): Promise<HostName[]>;
  close(): Promise<void>;
}

export type Writer = Pick<CaptureWriter, "write" | "writeNames" | "writeSecrets" | "flush">;

/** Runs a job on this thread. */
export function localRunner(job: Job): Runner {
  const { survey, host, pass } = job.parts;
  return {
    describe: (capture) => capture.info,
    async survey(capture, advance) {
      for await (const batch of capture.batches({ transient: true })) {
        if (!survey?.take(batch)) break;
        advance(survey.kept.length);
      }
    },
    async take(capture, writer, advance) {
      job.begin();
      for await (const batch of capture.batches({ transient: true })) {
        writer?.writeNames(batch.names);
        for (const secrets of batch.secrets) writer?.writeSecrets(secrets);
        if (!job.take(batch, writer && ((frame) => writer.write(frame)))) break;
        advance(job.framesRead);
        // The next frames of a pipe may be long in coming.
        if (capture.size === undefined) for (const each of [host.stdout, writer]) each?.flush();
      }
    },
    async end() {
      job.end();
      return job.parts.savesNames ? pass.session.engine.names.knownHosts() : [];
    },
    close: async () => {},
  };
}
