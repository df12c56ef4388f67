import { statSync } from "node:fs";
import { type CaptureFile, openCapture } from "@thresher/wtap";
import type { CommandLine } from "../arguments/flags.ts";
import { Failure } from "../failure.ts";

/** Where a job's frames come from. */
export interface Input {
  readonly name: string;
  /** With `-2` it is called twice. What has no `size` is live: its frames are passed on as they come. */
  open(): Promise<CaptureFile>;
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

export function chooseInput(line: CommandLine): Input {
  const [name, format] = [inputPath(line), readFormat(line)];
  return { name, open: () => openCapture(name, { format }) };
}
