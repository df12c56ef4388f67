import { DeliverPolicy, type JsMsg } from "@nats-io/jetstream";
import { BatchUnpacker, decode, type ProbeStatus, WireError } from "@thresher/wire";
import {
  type Batch,
  type CaptureInfo,
  type CaptureInterface,
  type Frame,
  type FrameSource,
  linkTypeOfEncapsulation,
} from "@thresher/wtap";
import type { Cluster } from "./connection.ts";
import { FeedMerge } from "./feed-merge.ts";
import { ensureFeed } from "./feed-stream.ts";

const FETCH_MESSAGES = 32;
const FETCH_MS = 1000;

export interface FeedOptions {
  /** Begin with the oldest frames that the feed still has, and not with the next. */
  readonly fromStart?: boolean;
  /** Ends the frames, after those that are held for merging. */
  readonly signal?: AbortSignal;
}

export interface Feed extends FrameSource {
  /** What each probe last said of itself. */
  readonly probes: ReadonlyMap<string, ProbeStatus>;
  /** Batches that were damaged, or that the stream dropped before this reader came to them. */
  readonly missedBatches: number;
}

/** Reads the frames of all a feed's probes, merged by time. Each probe's interface is one of the capture's. */
export async function openFeed(cluster: Cluster, name: string, options: FeedOptions = {}): Promise<Feed> {
  const stream = await ensureFeed(cluster, name);
  const { state } = await cluster.manager.streams.info(stream);
  const first = options.fromStart ? Math.max(1, state.first_seq) : state.last_seq + 1;
  const consumer = await cluster.jetStream.consumers.get(stream, {
    deliver_policy: DeliverPolicy.StartSequence,
    opt_start_seq: first,
  });
  const reader = new FeedReader(first);
  const closing = new AbortController();
  const isOpen = () => !closing.signal.aborted && !options.signal?.aborted;
  return Object.assign(reader, {
    async *batches(): AsyncGenerator<Batch> {
      while (isOpen()) {
        let isIdle = true;
        try {
          for await (const message of await consumer.fetch({ max_messages: FETCH_MESSAGES, expires: FETCH_MS })) {
            isIdle = false;
            yield reader.read(message);
          }
        } catch {
          // The server is away. The consumer starts again where it was.
          await ensureFeed(cluster, name).catch(() => {});
        }
        if (isIdle) yield reader.rest();
      }
      yield reader.rest();
    },
    async close() {
      closing.abort();
      await consumer.delete().catch(() => {});
    },
  });
}

class FeedReader {
  readonly info: CaptureInfo = {
    format: "pcapng",
    timePrecision: 9,
    encapsulation: undefined,
    snapLength: 0,
    interfaces: [],
    comments: [],
  };
  readonly probes = new Map<string, ProbeStatus>();
  missedBatches = 0;
  private readonly merge = new FeedMerge();
  private readonly unpacker = new BatchUnpacker();
  private readonly interfaces = new Map<string, CaptureInterface>();
  private nextSequence: number;

  constructor(firstSequence: number) {
    this.nextSequence = firstSequence;
  }

  read({ data, seq, time }: JsMsg): Batch {
    this.missedBatches += Math.max(0, seq - this.nextSequence);
    this.nextSequence = seq + 1;
    try {
      const { probe, batch, watermark, last } = decode("FeedBatch", data);
      if (probe === undefined) throw new WireError("A feed's batch names no probe.");
      const { frames, names, secrets } = this.unpacker.unpack(batch);
      this.probes.set(probe.id, probe);
      this.merge.add(probe.id, this.placed(frames, probe), last ? undefined : watermark, time.getTime());
      return { frames: this.merge.take(time.getTime()), names, secrets };
    } catch (error) {
      if (!(error instanceof WireError)) throw error;
      this.missedBatches++;
      return { frames: [], names: [], secrets: [] };
    }
  }

  /** All that is held, for when no probe speaks any more. */
  rest(): Batch {
    return { frames: this.merge.take(Number.POSITIVE_INFINITY), names: [], secrets: [] };
  }

  private placed(frames: readonly Frame[], probe: ProbeStatus): Frame[] {
    let [previous, link]: [Frame?, CaptureInterface?] = [];
    return frames.map((frame) => {
      if (previous?.encapsulation !== frame.encapsulation || previous.interface !== frame.interface)
        link = this.interfaceOf(frame, probe);
      previous = frame;
      return { ...frame, interface: link, section: 0 };
    });
  }

  private interfaceOf({ interface: own, encapsulation }: Frame, { host, source }: ProbeStatus): CaptureInterface {
    const { info, interfaces } = this;
    const name = `${host}:${own?.name ?? source}`;
    const key = `${name} ${encapsulation}`;
    const link = interfaces.get(key) ?? {
      linkType: linkTypeOfEncapsulation(encapsulation) ?? 0,
      snapLength: 0,
      timePrecision: 9,
      ...own,
      id: info.interfaces.length,
      namesake: undefined,
      encapsulation,
      name,
    };
    if (!interfaces.has(key)) info.interfaces.push(link);
    interfaces.set(key, link);
    info.encapsulation ??= encapsulation;
    return link;
  }
}
