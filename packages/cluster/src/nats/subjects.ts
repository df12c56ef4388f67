import { ClusterError } from "../errors.ts";

const ROOT = "thresher.v1";

/** Every subject and stream name. docs/cluster-protocol.md explains them. */
export const Subject = {
  checkFilter: `${ROOT}.filter.check`,
  readFile: `${ROOT}.file.read`,
  dissect: `${ROOT}.dissect`,
  workers: `${ROOT}.workers.status`,
  probes: `${ROOT}.probes.status`,
  announce: `${ROOT}.jobs.announce`,
  job: (id: string) => `${ROOT}.job.${id}.>`,
  definition: (id: string) => `${ROOT}.job.${id}.definition`,
  share: (id: string, index: number) => `${ROOT}.job.${id}.share.${index}`,
  ticket: (id: string) => `${ROOT}.job.${id}.ticket`,
  result: (id: string) => `${ROOT}.client.${id}.result`,
  progress: (id: string) => `${ROOT}.client.${id}.progress`,
  feed: (name: string) => `${ROOT}.feed.${checkFeedName(name)}`,
} as const;

export const JOB_STREAM = "THRESHER_JOB_";
export const FEED_STREAM = "THRESHER_FEED_";
export const TICKET_CONSUMER = "workers";
export const WORKER_QUEUE = "thresher-workers";

/** What may stand in a subject and in a stream's name, which is also a folder on the server. */
export const isName = (text: string): boolean => /^[\w-]{1,64}$/.test(text);

export function checkFeedName(name: string): string {
  if (isName(name)) return name;
  throw new ClusterError(`${JSON.stringify(name)} is no feed name. Use up to 64 letters, digits, "-" and "_".`);
}
