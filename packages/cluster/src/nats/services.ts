import type { Msg } from "@nats-io/transport-node";
import { Engine, type Protocol } from "@thresher/epan";
import { type Draft, decode, encode, type FrameBatch, packBatch } from "@thresher/wire";
import { openCapture } from "@thresher/wtap";
import { ClusterError, packError } from "../errors.ts";
import { Follower } from "../follower.ts";
import { type ReplyOf, type RequestOf, SERVICES, type Service } from "./calls.ts";
import { cutIntoParts } from "./parts.ts";
import { Subject, WORKER_QUEUE } from "./subjects.ts";
import { inTimeZone } from "./time-zone.ts";
import { refusalOf } from "./transport.ts";
import type { WorkerContext } from "./worker-context.ts";

/** A reply has no flow control, so it must stay below what the server buffers for one client. */
export const MAX_REPLY_BYTES = 32 * 1024 * 1024;

const tooLarge = () => new ClusterError(`The reply would be over ${MAX_REPLY_BYTES} bytes. Send the frames as a job.`);

function checkFilter({ filter }: RequestOf<"checkFilter">, protocols: readonly Protocol[]): Uint8Array {
  const { warnings } = new Engine({ protocols }).openSession().createPass().compileFilter(filter);
  return encode("CheckFilterReply", { warnings: warnings.map(({ message }) => message) });
}

async function readFile({ content }: RequestOf<"readFile">): Promise<Uint8Array> {
  const capture = await openCapture(content);
  const batches: Draft<FrameBatch>[] = [];
  let error: Draft<ReplyOf<"readFile">>["error"];
  try {
    let bytes = 0;
    for await (const batch of capture.batches()) {
      bytes += batch.frames.reduce((sum, frame) => sum + frame.capturedLength + 24, 0);
      if (bytes > MAX_REPLY_BYTES / 2) throw tooLarge();
      batches.push(packBatch(batch, capture.info.timePrecision));
    }
  } catch (fault) {
    error = packError(fault);
  }
  return encode("ReadFileReply", { format: capture.info.format, batches, error });
}

async function dissect({ job, batch }: RequestOf<"dissect">, { options, status }: WorkerContext): Promise<Uint8Array> {
  if (job === undefined) throw new ClusterError("The request has no job.");
  const refusal = refusalOf(job, status);
  if (refusal) throw new ClusterError(`The job is refused: ${refusal}.`);
  const follower = await Follower.start(job, options.createTask);
  return inTimeZone(job.timeZone, () => follower.work({ index: 0, batch, survey: false, last: true }));
}

/** Answers the calls that need no stream. Each goes to one of the workers. */
export function serveCalls(context: WorkerContext): { unsubscribe(): void }[] {
  const { cluster, options, status } = context;
  function serve<Name extends Service>(service: Name, answer: (request: RequestOf<Name>) => Promise<Uint8Array>) {
    const [requestType, replyType] = SERVICES[service];
    async function respond(message: Msg): Promise<void> {
      status.calls++;
      let reply: Uint8Array;
      try {
        reply = await answer(decode(requestType, message.data) as RequestOf<Name>);
        if (reply.length > MAX_REPLY_BYTES) throw tooLarge();
      } catch (error) {
        reply = encode(replyType, { error: packError(error) } as never);
      }
      for (const { data, headers } of cutIntoParts(reply, cluster.partBytes)) message.respond(data, { headers });
    }
    return cluster.nats.subscribe(Subject[service], {
      queue: WORKER_QUEUE,
      callback: (failure, message) => void (failure ?? respond(message).catch(() => {})),
    });
  }
  return [
    serve("checkFilter", async (request) => checkFilter(request, options.protocols)),
    serve("readFile", readFile),
    serve("dissect", (request) => dissect(request, context)),
  ];
}
