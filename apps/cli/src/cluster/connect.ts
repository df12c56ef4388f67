import { readFileSync } from "node:fs";
import { type Cluster, connectCluster } from "@thresher/cluster/nats";
import { decodeTextFile } from "@thresher/ftypes";
import type { Arguments } from "../arguments/parse.ts";
import { Failure } from "../failure.ts";
import type { CONNECTING } from "./flags.ts";

type Line = Pick<Arguments<keyof typeof CONNECTING>, "last">;

export function connectAsTold(line: Line): Promise<Cluster> {
  const url = line.last("nats");
  if (url === undefined) throw new Failure("Name the NATS server with --nats URL.");
  const text = (name: keyof typeof CONNECTING) => {
    const path = line.last(name);
    return path === undefined ? undefined : decodeTextFile(readFileSync(path));
  };
  return connectCluster({
    url,
    token: process.env.NATS_TOKEN,
    credentials: text("nats-creds"),
    tls: { ca: text("nats-ca"), cert: text("nats-cert"), key: text("nats-key") },
  });
}

export async function withCluster(line: Line, use: (cluster: Cluster) => Promise<void>): Promise<void> {
  const cluster = await connectAsTold(line);
  try {
    await use(cluster);
  } finally {
    await cluster.close();
  }
}
