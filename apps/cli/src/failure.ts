import { FilterError } from "@thresher/dfilter";
import { SettingError } from "@thresher/epan";
import { CaptureFileError } from "@thresher/wtap";
import { warn } from "./terminal.ts";

/** tshark's exit statuses: a bad command line, and a bad file, filter or field. */
export const Exit = { usage: 1, input: 2 } as const;

/** Ends the command with one message. */
export class Failure extends Error {
  readonly status: number;

  constructor(message: string, status: number = Exit.usage) {
    super(message);
    this.status = status;
  }
}

/** Says what went wrong, with no stack trace, and returns the exit status. */
export function reportFailure(error: unknown): number {
  const { code, syscall, message = String(error) } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
  // The reader has what it wanted.
  if (code === "EPIPE") return 0;
  if (error instanceof FilterError) warn(error.render());
  else if (syscall === "write")
    warn(`The output could not be written: ${code === "ENOSPC" ? "there is no space left" : message}.`);
  else if (error instanceof Failure || error instanceof SettingError || error instanceof CaptureFileError || syscall)
    warn(message);
  // Known by its name, since its package loads only for a job that is split.
  else if (error instanceof Error && error.name === "ClusterError") warn(message);
  else warn(`Internal error: ${message}`);
  if (error instanceof Failure) return error.status;
  return error instanceof SettingError ? Exit.usage : Exit.input;
}
