import { createInbox, type Msg } from "@nats-io/transport-node";
import { type Draft, decode, encode, type Messages, WireError } from "@thresher/wire";
import { ClusterError } from "../errors.ts";
import type { Cluster } from "./connection.ts";
import { Joiner } from "./parts.ts";
import { Subject } from "./subjects.ts";

const CALL_MS = 30_000;
/** How long to wait for the first of many answers, and for each further one. */
const [FIRST_ANSWER_MS, NEXT_ANSWER_MS] = [3000, 400];
const NO_RESPONDERS = 503;

/** The calls that one worker answers, each with its request and its reply. */
export const SERVICES = {
  checkFilter: ["CheckFilterRequest", "CheckFilterReply"],
  readFile: ["ReadFileRequest", "ReadFileReply"],
  dissect: ["DissectRequest", "Result"],
} as const;
export type Service = keyof typeof SERVICES;
export type RequestOf<Name extends Service> = Messages[(typeof SERVICES)[Name][0]];
export type ReplyOf<Name extends Service> = Messages[(typeof SERVICES)[Name][1]];

/** Sends a request, and hands each reply to `take`, which says how long to wait for the next, or 0. */
function gather(cluster: Cluster, subject: string, request: Uint8Array, wait: number, take: (reply: Msg) => number) {
  return new Promise<void>((resolve, reject) => {
    let timer: NodeJS.Timeout | undefined;
    const waitFor = (milliseconds: number) => {
      clearTimeout(timer);
      timer = setTimeout(() => resolve(inbox.unsubscribe()), milliseconds);
    };
    const inbox = cluster.nats.subscribe(createInbox(), {
      callback(failure, reply) {
        try {
          waitFor(failure || reply.headers?.code === NO_RESPONDERS ? 0 : take(reply));
        } catch (error) {
          waitFor(0);
          reject(error);
        }
      },
    });
    cluster.nats.publish(subject, request, { reply: inbox.getSubject() });
    waitFor(wait);
  });
}

/** Asks every worker or probe for its status, until one `suffices`. */
export async function askAll<Name extends "WorkerStatus" | "ProbeStatus">(
  cluster: Cluster,
  subject: string,
  type: Name,
  suffices: (answer: Messages[Name]) => boolean = () => false,
): Promise<Messages[Name][]> {
  const answers: Messages[Name][] = [];
  await gather(cluster, subject, new Uint8Array(0), FIRST_ANSWER_MS, ({ data }) =>
    suffices(answers[answers.push(decode(type, data)) - 1]) ? 0 : NEXT_ANSWER_MS,
  );
  return answers;
}

/** Calls a worker's service. The request must fit one message, and the reply need not. */
export async function callService<Name extends Service>(
  cluster: Cluster,
  service: Name,
  request: Draft<RequestOf<Name>>,
): Promise<ReplyOf<Name>> {
  const [requestType, replyType] = SERVICES[service];
  const bytes = encode(requestType, request as never);
  if (bytes.length > cluster.partBytes)
    throw new WireError(`A call takes at most ${cluster.partBytes} bytes on this server. Send more as a job.`);
  const joiner = new Joiner();
  let reply: Uint8Array | undefined;
  await gather(cluster, Subject[service], bytes, CALL_MS, (part) => {
    reply = joiner.add(part);
    return reply ? 0 : CALL_MS;
  });
  if (reply === undefined) throw new ClusterError(`No worker answers at ${cluster.name}.`);
  return decode(replyType, reply) as ReplyOf<Name>;
}
