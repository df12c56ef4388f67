import { type CaptureFile, mergeCaptures, openCapture } from "@thresher/wtap";
import { WRITING } from "../arguments/flags.ts";
import { Arguments, describeFlags } from "../arguments/parse.ts";
import { Failure } from "../failure.ts";
import { openWriter } from "../run/capture-output.ts";
import { stdout } from "../terminal.ts";

const USAGE = "Usage: thresher merge -w OUT FILE...";

/** Merges captures by time. */
export async function merge(args: readonly string[]): Promise<void> {
  const line = new Arguments(args, { ...WRITING, help: { short: "h", help: "print this" } });
  if (line.has("help")) return stdout.write(`${USAGE}\n\n${describeFlags(WRITING)}`);
  const output = line.last("w");
  if (output === undefined || line.words.length === 0) throw new Failure(USAGE);
  const inputs: CaptureFile[] = [];
  const merged = mergeCaptures(inputs);
  try {
    for (const path of line.words) inputs.push(await openCapture(path));
    const writer = openWriter(output, line, line.words, merged.info);
    try {
      for await (const { names, secrets, frames } of merged.batches()) {
        writer.writeNames(names);
        for (const each of secrets) writer.writeSecrets(each);
        for (const frame of frames) writer.write(frame);
      }
    } finally {
      writer.close();
    }
  } finally {
    await merged.close();
  }
}
