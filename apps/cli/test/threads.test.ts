import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decode, encode } from "@thresher/wire";
import { describe, expect, test } from "vitest";
import { framesOf } from "../../../packages/dissectors/test/build.ts";
import { SAMPLES } from "../../../packages/dissectors/test/harness.ts";
import { createCommandTask } from "../src/split/command-task.ts";
import { EXAMPLE, workplace } from "./run.ts";
import { mixedCapture } from "./traffic.ts";

const { folder, file, thresher } = workplace();
const taskFor = (args: string[]) => createCommandTask(decode("Command", encode("Command", { arguments: args })));

test.each(SAMPLES)("%s prints the same when workers take turns, frame by frame", async (_, sample) => {
  const settings = Object.entries(sample.preferences ?? {}).flatMap(([name, value]) => ["-o", `${name}:${value}`]);
  const portions = framesOf(sample).map((frame) => ({
    batch: { frames: [frame], names: [], secrets: [] },
    timePrecision: 6,
  }));
  async function printed(args: string[], workers: number) {
    const tasks = await Promise.all(Array.from({ length: workers }, () => taskFor([...args, ...settings])));
    for (const portion of args.includes("-2") ? portions : [])
      for (const task of tasks) task.follow({ ...portion, survey: true });
    return portions.map((portion, index) => {
      const owner = tasks[index % workers];
      for (const task of tasks) if (task !== owner) task.follow(portion);
      return Buffer.from(owner.work(portion).output).toString();
    });
  }
  for (const args of [["-Nnd", "-P", "-V", "-x"], ["-n"], ["-2", "-V"]])
    expect(await printed(args, 3)).toEqual(await printed(args, 1));
});

describe("--threads", () => {
  const bytes = mixedCapture(3000, "pcapng");
  const capture = file("mixed.pcapng", bytes);
  const cut = file("cut.pcapng", bytes.subarray(0, bytes.length - 5));
  file("config/hosts", "192.0.2.1 client\nnonsense\n");
  const columns = 'gui.column.format:"No.","%m","Bytes","%B","Gap","%Gt","From","%s"';

  test.each([
    [capture, "-V"],
    [capture, "-T", "json", "-Y", "frame.number > 2000 && dns"],
    [capture, "-Nn", "-o", columns, "-c", "2500", "tcp"],
    [capture, "-T", "fields", "-E", "header=y", "-e", "tcp.stream", "-e", "udp.stream", "-M", "700"],
    [capture, "-2", "-R", "ip", "-c", "1500", "-Y", "http", "-P", "-Nnd", "-W", "n", "-w", "out.pcapng"],
    [cut, "-2", "-T", "psml"],
    [cut, "-T", "json", "-e", "frame.number"],
  ])("print and write what one thread does: %$", (path, ...args) => {
    const [one, three] = ["1", "3"].map((threads) => {
      const { status, out, error } = thresher(["-r", path, "--threads", threads, ...args]);
      return { status, out, error, written: args.includes("-w") && readFileSync(join(folder, "out.pcapng"), "hex") };
    });
    expect(one.out.length).toBeGreaterThan(1000);
    expect(three).toEqual(one);
  });

  test("a job that cannot be split says so", () => {
    const args = ["-r", EXAMPLE, "-T", "parquet", "-e", "ip.ttl"];
    const { bytes, error } = thresher([...args, "--threads", "2"]);
    expect(error).toContain("This job runs unsplit, on one thread: a Parquet file");
    expect(bytes).toEqual(thresher(args).bytes);
  });
});
