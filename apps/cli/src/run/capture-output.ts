import { fstatSync, statSync } from "node:fs";
import type { FrameWriter, LuaPlugins } from "@thresher/wslua";
import { type CaptureInfo, CaptureWriter, type WriterOptions, writableFormats } from "@thresher/wtap";
import type { WRITING } from "../arguments/flags.ts";
import type { Arguments } from "../arguments/parse.ts";
import { Failure } from "../failure.ts";

type WritingFlags = Pick<Arguments<keyof typeof WRITING>, "all" | "last" | "choice">;

/** The value of `-F`, once it is known to be a format. */
export function outputFormat(line: WritingFlags): string | undefined {
  const format = line.last("F");
  const formats = writableFormats();
  if (format === undefined || formats.some(({ name }) => name === format)) return format;
  const fault = format === "" ? "" : `${JSON.stringify(format)} isn't a capture file type that thresher writes. `;
  throw new Failure(`${fault}-F takes:\n${formats.map(({ name, title }) => `    ${name} - ${title}`).join("\n")}`);
}

function isSameFile(input: string, output: string): boolean {
  const read = input === "-" ? fstatSync(0) : statSync(input, { throwIfNoEntry: false });
  const written = output === "-" ? fstatSync(1) : statSync(output, { throwIfNoEntry: false });
  return read?.isFile() === true && read.dev === written?.dev && read.ino === written.ino;
}

function refuseToOverwrite(inputs: readonly string[], path: string): void {
  if (inputs.some((input) => isSameFile(input, path)))
    throw new Failure(`${JSON.stringify(path)} is being read, so it cannot be written over.`);
}

/** As `openWriter`, but the format may be one that a script writes. */
export function openJobWriter(
  path: string,
  line: WritingFlags,
  input: string,
  info: CaptureInfo,
  mode: number,
  plugins: LuaPlugins | undefined,
): FrameWriter {
  if (!plugins?.writes(line.last("F"))) return openWriter(path, line, [input], info, mode);
  if (compressionOf(path, line) !== "none") throw new Failure("A format that a script writes cannot be compressed.");
  refuseToOverwrite([input], path);
  return plugins.openWriter(path, line.last("F"), info, mode);
}

export function openWriter(
  path: string,
  line: WritingFlags,
  inputs: readonly string[],
  info: CaptureInfo,
  mode?: number,
): CaptureWriter {
  refuseToOverwrite(inputs, path);
  return new CaptureWriter(path, { ...writerOptions(path, line), info, mode });
}

function compressionOf(path: string, line: WritingFlags): WriterOptions["compression"] {
  const byName = path.endsWith(".gz") ? "gzip" : path.endsWith(".lz4") ? "lz4" : "none";
  return line.choice("compress", ["gzip", "lz4", "none"]) ?? byName;
}

export function writerOptions(path: string, line: WritingFlags): WriterOptions {
  return { format: outputFormat(line), compression: compressionOf(path, line), comments: line.all("capture-comment") };
}
