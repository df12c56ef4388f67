import { openLive } from "@thresher/capture";
import { runProbe } from "@thresher/cluster/nats";
import type { CommandLine } from "../arguments/flags.ts";
import type { Arguments } from "../arguments/parse.ts";
import { withCluster } from "../cluster/connect.ts";
import { Failure } from "../failure.ts";
import { liveConditions } from "../live/conditions.ts";
import { asFailure } from "../live/failure.ts";
import { reportCapture } from "../live/report.ts";
import { takeSources } from "../live/sources.ts";
import { stopSignal } from "../stop-signal.ts";
import { warn, writeError } from "../terminal.ts";
import type { FlagOf } from "./table.ts";

/** Publishes live frames to a feed. */
export async function run(line: Arguments<FlagOf<"probe">>): Promise<void> {
  const [feed, buffer] = [line.last("feed"), line.count("probe-buffer")];
  if (feed === undefined) throw new Failure("Name the feed with --feed NAME.");
  // Its flags for capturing are the main command's.
  const capturing = line as unknown as CommandLine;
  const [sources, { stop }] = [takeSources(capturing), liveConditions(capturing)];
  await withCluster(line, async (cluster) => {
    const capture = await openLive({ sources, stop, signal: stopSignal(), onWarning: warn }).catch((error) =>
      Promise.reject(asFailure(error)),
    );
    const reportEnd = reportCapture(capture, false);
    try {
      const { framesPublished, framesDropped } = await runProbe(cluster, capture, {
        feed,
        sourceName: capture.sources.map(({ name }) => name).join(),
        bufferBytes: buffer && buffer * 2 ** 20,
        kernelDropped: () => capture.counts.dropped + capture.counts.overflowed,
      });
      writeError(`${framesPublished} published, ${framesDropped} dropped by the probe\n`);
    } catch (error) {
      throw asFailure(error);
    } finally {
      await capture.close();
      reportEnd();
    }
  });
}
