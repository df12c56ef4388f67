import type { LuaPlugins } from "@thresher/wslua";
import { type CaptureFile, type CaptureWriter, openCapture } from "@thresher/wtap";
import type { CommandLine } from "../arguments/flags.ts";
import { Failure } from "../failure.ts";
import { refuseLiveFlags } from "../live/conditions.ts";

/** Where a job's frames come from. */
export interface Input {
  readonly name: string;
  /** With `-2` it is called twice. What has no `size` is live: its frames are passed on as they come. */
  open(plugins?: LuaPlugins): Promise<CaptureFile>;
  /** What only a live capture has. */
  readonly live?: {
    /** It writes the file of `-w` itself. */
    readonly writesFile: boolean;
    /** Adds its counts to a file that the job wrote. */
    writeStatistics(writer: CaptureWriter): void;
  };
}

export function readFormat(line: CommandLine): string | undefined {
  const other = line.all("X").find((option) => !/^(?:read_format|lua_script\d*):/.test(option));
  if (other !== undefined) throw new Failure(`thresher lacks tshark's -X ${other.split(":")[0]}.`);
  return line
    .all("X")
    .findLast((option) => option.startsWith("read_format:"))
    ?.slice("read_format:".length);
}

export async function chooseInput(line: CommandLine): Promise<Input> {
  const [name, format] = [line.last("read-file"), readFormat(line)];
  const feed = line.last("feed");
  if (feed !== undefined) return (await import("../cluster/feed-input.ts")).feedInput(line, feed);
  if (name === undefined) return new (await import("../live/live-input.ts")).LiveInput(line);
  refuseLiveFlags(line);
  const options = { format, revisits: line.has("2") };
  return { name, open: (plugins) => (plugins ? plugins.openCapture(name, options) : openCapture(name, options)) };
}
