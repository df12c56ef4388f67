import { StorageType } from "@nats-io/jetstream";
import { nanos } from "@nats-io/transport-node";
import { ClusterError } from "../errors.ts";
import type { Cluster } from "./connection.ts";
import { isGone } from "./job-stream.ts";
import { FEED_STREAM, Subject } from "./subjects.ts";

/** A feed's stream keeps the newest frames within both limits. One that exists already keeps its own. */
export const MAX_FEED_BYTES = 1024 * 1024 * 1024;
export const MAX_FEED_SECONDS = 3600;

/** Makes a feed's stream unless it is there, and returns its name. Probes and readers may start in any order. */
export async function ensureFeed({ manager, name: server }: Cluster, feed: string): Promise<string> {
  const [subject, name] = [Subject.feed(feed), FEED_STREAM + feed];
  const limits = { max_bytes: MAX_FEED_BYTES, max_age: nanos(1000 * MAX_FEED_SECONDS) };
  try {
    await manager.streams.info(name).catch((error) => {
      if (!isGone(error)) throw error;
      return manager.streams.add({ name, subjects: [subject], storage: StorageType.File, ...limits });
    });
  } catch (error) {
    throw new ClusterError(`The NATS server at ${server} cannot keep the feed ${feed}: ${(error as Error).message}.`);
  }
  return name;
}
