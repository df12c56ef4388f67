import { CaptureError } from "@thresher/capture";
import { Exit, Failure } from "../failure.ts";

/** Gives a failed capture its exit status: tshark's for a capture that cannot start, and a bad file's for the rest. */
export function asFailure(error: unknown): unknown {
  if (!(error instanceof CaptureError)) return error;
  const isFileFault = ["source-failed", "write-failed", "disk-full"].includes(error.code);
  return new Failure(error.message, isFileFault ? Exit.input : Exit.usage);
}
