import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { connectCluster } from "@thresher/cluster/nats";
import { onTestFinished } from "vitest";
import { THRESHER } from "./run.ts";
import { eventually, start } from "./running.ts";

/** A NATS server on a free loopback port, and ways to start commands beside it. All end with the test. */
export async function startCluster({ folder, env }, { serverArgs = [], clientArgs = [], user = "" } = {}) {
  const store = mkdtempSync(join(folder, "store-"));
  async function serve(port: number) {
    const run = start(["nats-server", "-js", "-a", "127.0.0.1", "-p", `${port}`, "-sd", store, ...serverArgs], {});
    await eventually(() => run.error).toContain("Server is ready");
    return run;
  }
  let server = await serve(-1);
  const port = Number(/client connections on 127.0.0.1:(\d+)/.exec(server.error)[1]);
  const url = `nats://${user}127.0.0.1:${port}`;
  const thresher = (args: string[], more = {}) =>
    start([THRESHER, ...args, "--nats", url, ...clientArgs], { env: { ...env, ...more }, cwd: folder });
  return {
    port,
    url,
    thresher,
    async worker(...args: string[]) {
      const run = thresher(["worker", ...args]);
      await eventually(() => run.error).toContain("is serving");
      return run;
    },
    async stopServer() {
      server.child.kill("SIGKILL");
      await server.status;
    },
    async startServer() {
      server = await serve(port);
    },
    async connect() {
      const cluster = await connectCluster({ url });
      onTestFinished(() => cluster.close());
      return { ...cluster, streams: () => cluster.manager.streams.names().next() };
    },
  };
}

export const finished = async (run) => ({ status: await run.status, out: run.out, error: run.error });
