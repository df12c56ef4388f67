import { AckPolicy, DiscardPolicy, JetStreamApiCodes, JetStreamApiError, StorageType } from "@nats-io/jetstream";
import { nanos } from "@nats-io/transport-node";
import { WireError } from "@thresher/wire";
import type { Cluster } from "./connection.ts";
import { cutIntoParts, Joiner } from "./parts.ts";
import { JOB_STREAM, Subject, TICKET_CONSUMER } from "./subjects.ts";

/** A ticket goes to another worker if its own has been silent this long. */
export const TICKET_MS = 4000;

/** A job's JetStream stream: its definition, its shares, and a ticket for each share that one worker takes. */
export class JobStream {
  readonly id: string;
  readonly name: string;
  private readonly cluster: Cluster;

  constructor(cluster: Cluster, id: string) {
    this.cluster = cluster;
    this.id = id;
    this.name = JOB_STREAM + id;
  }

  static async all(cluster: Cluster): Promise<JobStream[]> {
    const jobs: JobStream[] = [];
    for await (const name of cluster.manager.streams.names(Subject.ticket("*")))
      if (name.startsWith(JOB_STREAM)) jobs.push(new JobStream(cluster, name.slice(JOB_STREAM.length)));
    return jobs;
  }

  async create(definition: Uint8Array): Promise<void> {
    const { id, name, cluster } = this;
    await cluster.manager.streams.add({
      name,
      subjects: [Subject.job(id)],
      storage: StorageType.File,
      discard: DiscardPolicy.New,
      allow_direct: true,
    });
    await cluster.manager.consumers.add(name, {
      durable_name: TICKET_CONSUMER,
      filter_subject: Subject.ticket(id),
      ack_policy: AckPolicy.Explicit,
      ack_wait: nanos(TICKET_MS),
    });
    await this.store(Subject.definition(id), definition);
  }

  /** It may be called again for the same share: the server drops what it already has. */
  async addShare(index: number, share: Uint8Array): Promise<void> {
    await this.store(Subject.share(this.id, index), share);
    await this.cluster.jetStream.publish(Subject.ticket(this.id), `${index}`, { msgID: `ticket ${index}` });
  }

  definition(): Promise<Uint8Array> {
    return this.load(Subject.definition(this.id));
  }

  share(index: number): Promise<Uint8Array> {
    return this.load(Subject.share(this.id, index));
  }

  async delete(): Promise<void> {
    await this.cluster.manager.streams.delete(this.name).catch((error) => isGone(error) || Promise.reject(error));
  }

  private async store(subject: string, message: Uint8Array): Promise<void> {
    for (const [index, { data, headers }] of cutIntoParts(message, this.cluster.partBytes).entries())
      await this.cluster.jetStream.publish(`${subject}.${index}`, data, { headers, msgID: `${subject}.${index}` });
  }

  private async load(subject: string): Promise<Uint8Array> {
    const joiner = new Joiner();
    for (let index = 0; ; index++) {
      const stored = await this.cluster.manager.direct.getMessage(this.name, { last_by_subj: `${subject}.${index}` });
      if (stored === null) throw new WireError(`The job's stream lacks ${subject}.${index}.`);
      const message = joiner.add({ data: stored.data, headers: stored.header });
      if (message) return message;
    }
  }
}

export function isGone(error: unknown): boolean {
  return error instanceof JetStreamApiError && error.code === JetStreamApiCodes.StreamNotFound;
}
