import { FilterError } from "@thresher/dfilter";
import { SettingError } from "@thresher/epan";
import { type Draft, WireError, type Error as WireFault } from "@thresher/wire";
import { CaptureFileError } from "@thresher/wtap";

/** A server, worker or thread failed or refused. Its message is a whole sentence for the user, and holds no secret. */
export class ClusterError extends Error {
  override readonly name = "ClusterError";
}

export function packError(error: unknown): Draft<WireFault> {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof FilterError) return { kind: "FILTER", message, filter: error.filter, ...error.span };
  if (error instanceof SettingError || error instanceof WireError) return { kind: "SETTING", message };
  if (error instanceof CaptureFileError) return { kind: "CAPTURE_FILE", message };
  return { kind: error instanceof ClusterError ? "REFUSED" : "INTERNAL", message };
}

/** The error that a local run would have thrown. */
export function unpackError({ kind, message, filter, start, end }: WireFault): Error {
  if (kind === "FILTER") return new FilterError(message, { start, end }, filter);
  if (kind === "SETTING") return new SettingError(message);
  if (kind === "CAPTURE_FILE") return new CaptureFileError("damaged", message);
  return kind === "REFUSED" ? new ClusterError(message) : new Error(message);
}
