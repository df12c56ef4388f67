import { type CaptureFile, mergeCaptures, openCapture } from "@thresher/wtap";
import type { Arguments } from "../arguments/parse.ts";
import { Failure } from "../failure.ts";
import { openWriter } from "../run/capture-output.ts";
import { type FlagOf, usageOf } from "./table.ts";

/** Merges captures by time. */
export async function run(line: Arguments<FlagOf<"merge">>): Promise<void> {
  const output = line.last("w");
  if (output === undefined || line.words.length === 0) throw new Failure(`Usage: ${usageOf("merge")}`);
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
