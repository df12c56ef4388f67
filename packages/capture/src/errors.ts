import { CaptureFileError } from "@thresher/wtap";

/** The cause of a failed capture, for programs that react to it. */
export type CaptureErrorCode =
  | "no-libpcap"
  | "no-permission"
  | "unknown-interface"
  | "interface-down"
  | "bad-filter"
  | "bad-option"
  | "disk-full"
  | "write-failed"
  | "reader-gone"
  | "source-failed";

/** A failure that the user can act on. Its message names the cause and what to do. */
export class CaptureError extends Error {
  override readonly name = "CaptureError";
  readonly code: CaptureErrorCode;

  constructor(code: CaptureErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `ENOSPC`-style code of a system error, also when another error wraps it. */
export function systemCodeOf(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  return "errno" in error && "code" in error ? String(error.code) : systemCodeOf(error.cause);
}

/** Blames `source` for an error that does not yet name its cause. */
export function sourceError(source: string, error: unknown): CaptureError {
  if (error instanceof CaptureError) return error;
  if (error instanceof CaptureFileError) return new CaptureError("source-failed", error.message);
  return new CaptureError("source-failed", `Capturing from "${source}" failed: ${printable(messageOf(error))}`);
}

/** Keeps text from another program from steering the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\ufffd");
}
