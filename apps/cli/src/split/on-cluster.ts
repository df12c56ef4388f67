import { localTimeZone, natsTransport } from "@thresher/cluster/nats";
import { connectAsTold } from "../cluster/connect.ts";
import type { Runner } from "../run/runner.ts";
import { stopSignal } from "../stop-signal.ts";
import { ownVersion } from "../version.ts";
import type { Candidate } from "./choose.ts";
import { describeCommand, splitRunner } from "./split-runner.ts";

export async function clusterRunner(candidate: Candidate, unsplit: boolean): Promise<Runner> {
  const cluster = await connectAsTold(candidate.line);
  const runsLua = candidate.job.parts.setup.plugins !== undefined;
  const job = {
    command: describeCommand(candidate),
    version: ownVersion(),
    timeZone: localTimeZone(),
    unsplit,
    runsLua,
  };
  const runner = await splitRunner(candidate, natsTransport(cluster, job)).catch((error) =>
    cluster.close().then(() => Promise.reject(error)),
  );
  const close = () => runner.close().finally(() => cluster.close());
  const stopped = stopSignal();
  stopped.addEventListener("abort", () => close().finally(() => process.kill(process.pid, stopped.reason)));
  return { ...runner, close };
}
