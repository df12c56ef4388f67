import { type Feed, openFeed } from "@thresher/cluster/nats";
import type { CaptureFile } from "@thresher/wtap";
import type { CommandLine } from "../arguments/flags.ts";
import { Failure } from "../failure.ts";
import { liveConditions } from "../live/conditions.ts";
import { PER_INTERFACE } from "../live/flags.ts";
import type { Input } from "../run/input.ts";
import { stopSignal } from "../stop-signal.ts";
import { warn, writeError } from "../terminal.ts";
import { connectAsTold } from "./connect.ts";

/** A feed as the command line asks for it, read like a file that has no end. */
export function feedInput(line: CommandLine, name: string): Input {
  const { stop, ring } = liveConditions(line);
  const forProbe = line.given.find((flag) => flag.name === "interface" || Object.hasOwn(PER_INTERFACE, flag.name));
  if (forProbe) throw new Failure(`${line.spelling(forProbe.name)} is for the probe, not for --feed.`);
  if (ring || stop.fileBytes) throw new Failure("-b, -a files and -a filesize do not work with --feed.");
  if (line.has("2")) throw new Failure("-2 reads its input twice, so it needs a file and not a feed.");
  return {
    name,
    async open(): Promise<CaptureFile> {
      const cluster = await connectAsTold(line);
      const timeouts = stop.seconds === undefined ? [] : [AbortSignal.timeout(Math.round(1000 * stop.seconds))];
      const stopping = new AbortController();
      for (const signal of [stopSignal(), ...timeouts]) signal.addEventListener("abort", () => stopping.abort());
      const feed = await openFeed(cluster, name, { fromStart: line.has("from-start"), signal: stopping.signal }).catch(
        (error) => cluster.close().then(() => Promise.reject(error)),
      );
      if (!line.has("Q")) writeError(`Reading the feed '${name}' at ${cluster.name}\n`);
      return {
        info: feed.info,
        compression: undefined,
        size: undefined,
        bytesRead: 0,
        batches: () => feed.batches(),
        async close() {
          await feed.close();
          await cluster.close();
          reportLosses(feed);
        },
      };
    },
  };
}

function reportLosses({ probes, missedBatches }: Feed): void {
  for (const { host, source, framesDropped, kernelDropped } of probes.values()) {
    const lost = `${framesDropped} frames for want of buffer, and its kernel ${kernelDropped}`;
    if (framesDropped + kernelDropped > 0) warn(`Since it began, the probe on ${host}:${source} has dropped ${lost}.`);
  }
  if (missedBatches > 0)
    warn(`${missedBatches} batches of frames were damaged, or left the feed before they were read.`);
}
