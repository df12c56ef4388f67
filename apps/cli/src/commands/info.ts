import { escapeText, formatAbsoluteTime, formatRelativeTime, subtractTime } from "@thresher/ftypes";
import {
  type CaptureInterface,
  describeCapture,
  encapsulationTitle,
  openCapture,
  readableFormats,
} from "@thresher/wtap";
import type { Arguments } from "../arguments/parse.ts";
import { Failure, reportFailure } from "../failure.ts";
import { stdout } from "../terminal.ts";
import { type FlagOf, usageOf } from "./table.ts";

type Row = readonly [label: string, value: string | number | undefined];

/** Describes captures. A bad one is reported, and the others are still described. */
export async function run(line: Arguments<FlagOf<"info">>): Promise<void> {
  if (line.words.length === 0) throw new Failure(`Usage: ${usageOf("info")}`);
  for (const [index, path] of line.words.entries()) {
    try {
      await describe(path, index === 0 ? "" : "\n");
    } catch (error) {
      stdout.flush();
      process.exitCode = reportFailure(error);
    }
  }
}

function interfaceText({ name, description, encapsulation, statistics }: CaptureInterface): string {
  const dropped = statistics?.dropped === undefined ? undefined : `${statistics.dropped} dropped`;
  return [name, description, encapsulationTitle(encapsulation), dropped].filter(Boolean).join(", ");
}

async function describe(path: string, before: string): Promise<void> {
  const capture = await openCapture(path);
  const summary = await describeCapture(capture);
  const { earliest, latest } = summary;
  const rows: Row[] = [
    ["File name", path],
    ["File type", readableFormats().find(({ name }) => name === summary.format)?.title],
    ["Compression", capture.compression],
    ["File size", capture.size && `${capture.size} bytes`],
    ["Encapsulation", summary.encapsulations.map(encapsulationTitle).join(", ")],
    ["Time precision", `${summary.timePrecision} digits`],
    ["Snap length", summary.snapLength || undefined],
    ["Number of packets", summary.frameCount],
    ["Data size", `${summary.bytes} bytes (${summary.capturedBytes} captured)`],
    ["First packet time", earliest && formatAbsoluteTime(earliest)],
    ["Last packet time", latest && formatAbsoluteTime(latest)],
    ["Capture duration", earliest && latest && `${formatRelativeTime(subtractTime(latest, earliest))} seconds`],
    ["Strict time order", summary.inOrder ? "True" : "False"],
    ["Capture hardware", summary.hardware],
    ["Capture system", summary.system],
    ["Capture application", summary.application],
    ...summary.comments.map((comment): Row => ["Capture comment", comment]),
    ...summary.interfaces.map((each, index): Row => [`Interface ${index}`, interfaceText(each)]),
  ];
  const known = rows.filter(([, value]) => value !== undefined && value !== "");
  stdout.write(before + known.map(([label, value]) => `${`${label}:`.padEnd(21)}${escapeText(`${value}`)}\n`).join(""));
  if (summary.error) throw summary.error;
}
