import { EventEmitter, once } from "node:events";
import { getHeapStatistics } from "node:v8";
import type { Packet, Pass, Session } from "@thresher/epan";
import type { Batch, HostName, Secrets } from "@thresher/wtap";
import { NumberList } from "./numbers.ts";
import type { ViewerOptions } from "./options.ts";
import { RecordFile } from "./record-file.ts";
import { Spool } from "./spool.ts";
import { Turns } from "./turns.ts";

const DEFAULT_MEMORY_BYTES = 32 * 1024 * 1024;
const PAGE_FRAMES = 256;
/** Reading stops at this share of the heap's limit, so that what was read can still be looked at. */
const MAX_HEAP_SHARE = 0.8;

/** A capture's first pass. It keeps what it takes to dissect any frame again, and no tree. */
export class CaptureIndex {
  readonly options: ViewerOptions;
  readonly session: Session;
  /** Each frame's seconds from the first. */
  readonly times = new NumberList(Float64Array);
  earliest = 0;
  latest = 0;
  /** What a saved file needs beside its frames. */
  readonly names: HostName[] = [];
  readonly secrets: Secrets[] = [];
  damage: string | undefined = undefined;
  readonly spool = new Spool();
  readonly firstPass: Pass;
  private readonly growth = new EventEmitter().setMaxListeners(0);
  private readonly shelf = new RecordFile();
  private isClosed = false;

  constructor(options: ViewerOptions) {
    this.options = options;
    this.session = options.engine.openSession({
      revisits: true,
      shelf: this.shelf,
      memory: options.memory ?? DEFAULT_MEMORY_BYTES,
    });
    this.session.isInFirstPass = true;
    this.firstPass = this.session.createPass().want({ layers: true });
  }

  get isReading(): boolean {
    return this.session.isInFirstPass;
  }

  get frameCount(): number {
    return this.times.length;
  }

  async read(): Promise<void> {
    const turns = new Turns();
    try {
      for await (const batch of this.options.source.batches({ transient: true })) {
        await this.take(batch, turns);
        if (this.isClosed) break;
      }
    } catch (error) {
      this.damage = (error as Error).message;
    }
    this.session.isInFirstPass = false;
    this.options.events?.finish();
    this.growth.emit("change");
  }

  /** Resolves once there are more frames, or will be none. */
  async grown(signal: AbortSignal): Promise<void> {
    if (this.isReading) await once(this.growth, "change", { signal });
  }

  revisit(pass: Pass, number: number, displayedBefore?: number): Packet {
    const { spool } = this;
    const previous = number > 1 ? spool.frame(number - 1) : undefined;
    const displayed = displayedBefore === undefined ? previous : spool.frame(displayedBefore);
    return pass.revisit(spool.frame(number), number, previous, displayed);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.options.source.close();
    this.spool.close();
    this.shelf.close();
  }

  private async take(batch: Batch, turns: Turns): Promise<void> {
    this.session.learn(batch);
    for (const name of batch.names) this.names.push(name);
    for (const secrets of batch.secrets) this.secrets.push(secrets);
    for (let start = 0; start < batch.frames.length && !this.isClosed; start += PAGE_FRAMES) {
      const frames = batch.frames.slice(start, start + PAGE_FRAMES);
      this.spool.addPage(frames);
      for (const frame of frames) this.noteTime(this.firstPass.dissect(frame));
      this.growth.emit("change");
      if (!turns.isOver) continue;
      const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
      if (used > MAX_HEAP_SHARE * limit)
        throw new Error("Memory is full, so reading stopped here. NODE_OPTIONS=--max-old-space-size=MIB allows more.");
      await turns.giveWay();
    }
  }

  private noteTime({ relativeTime: { seconds, nanoseconds } }: Packet): void {
    const time = seconds + nanoseconds / 1e9;
    this.times.push(time);
    if (time < this.earliest) this.earliest = time;
    if (time > this.latest) this.latest = time;
  }
}
