import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { metricsText, startWorker, type Worker } from "@thresher/cluster/nats";
import { allProtocols } from "@thresher/dissectors";
import { hostAndPort, type ListenAddress, parseListenAddress } from "../arguments/address.ts";
import type { Arguments } from "../arguments/parse.ts";
import { withCluster } from "../cluster/connect.ts";
import { keepHeapTight } from "../heap.ts";
import { taskFactory } from "../split/tasks.ts";
import { stopSignal, untilAborted } from "../stop-signal.ts";
import { warn } from "../terminal.ts";
import { ownVersion } from "../version.ts";
import type { FlagOf } from "./table.ts";

/** Serves a cluster's jobs until it is told to stop. */
export async function run(line: Arguments<FlagOf<"worker">>): Promise<void> {
  const metrics = line.last("metrics");
  const address = metrics === undefined ? undefined : parseListenAddress("--metrics", metrics);
  await withCluster(line, async (cluster) => {
    const stopped = stopSignal();
    keepHeapTight();
    const worker = await startWorker(cluster, {
      createTask: taskFactory(line.has("allow-lua")),
      allowsLua: line.has("allow-lua"),
      protocols: allProtocols,
      version: ownVersion(),
      onEvent: warn,
    });
    try {
      const server = address && (await serveMetrics(worker, address));
      warn(`Worker ${worker.status().id} is serving at ${cluster.name}.`);
      await Promise.race([untilAborted(stopped), cluster.lost]);
      server?.close().closeAllConnections();
    } finally {
      await worker.stop();
    }
  });
}

async function serveMetrics(worker: Worker, { host, port }: ListenAddress): Promise<Server> {
  const server = createServer(({ url }, response) => {
    if (url !== "/metrics") response.writeHead(404).end();
    else response.writeHead(200, { "content-type": "text/plain; version=0.0.4" }).end(metricsText(worker.status()));
  });
  await once(server.listen(port, host).unref(), "listening");
  warn(`Metrics are at http://${hostAndPort({ host, port: (server.address() as AddressInfo).port })}/metrics`);
  return server;
}
