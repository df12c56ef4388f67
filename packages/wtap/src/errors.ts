export type CaptureFault = "open" | "format" | "cut-short" | "damaged" | "unsupported" | "write";

/** A capture cannot be read or written. Its message is a whole sentence for the user. */
export class CaptureFileError extends Error {
  override readonly name = "CaptureFileError";
  readonly fault: CaptureFault;

  constructor(fault: CaptureFault, message: string, options?: ErrorOptions) {
    super(message, options);
    this.fault = fault;
  }
}

/** What a format's reader throws. The capture adds the file's name. */
export class BadRecord extends Error {
  readonly fault: "damaged" | "unsupported" | "cut-short";

  constructor(detail: string, fault: BadRecord["fault"] = "damaged") {
    super(detail);
    this.fault = fault;
  }
}

export function describeFile(name: string): string {
  return name === "-" ? "The standard input" : `The file ${JSON.stringify(name)}`;
}

export function readError(error: unknown, name: string): unknown {
  const file = describeFile(name);
  if (error instanceof BadRecord) {
    const message = {
      "cut-short": `${file} appears to have been cut short in the middle of a packet.`,
      damaged: `${file} appears to be damaged or corrupt. (${error.message})`,
      unsupported: `${file} holds data that thresher does not support. (${error.message})`,
    };
    return new CaptureFileError(error.fault, message[error.fault]);
  }
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (syscall === undefined) return error;
  if (code === "ENOENT") return new CaptureFileError("open", `${file} doesn't exist.`);
  if (code === "EISDIR") return new CaptureFileError("open", `${JSON.stringify(name)} is a directory, not a file.`);
  if (code === "EACCES") return new CaptureFileError("open", `${file} may not be read: permission denied.`);
  return new CaptureFileError("open", `${file} could not be read: ${message}.`);
}
