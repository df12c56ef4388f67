import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { type Batch, type CaptureInterface, type CaptureWriter, type Frame, MAX_INTERFACES } from "@thresher/wtap";
import { type CaptureError, sourceError } from "../errors.ts";
import { FileSet, writeError } from "../files/file-set.ts";
import { type CapturePlan, DEFAULT_QUEUE_BYTES } from "../options.ts";
import type { SourceContext } from "../source.ts";
import { addInterface, liveInfo } from "./info.ts";
import { Input } from "./input.ts";
import { Merger } from "./merge.ts";
import type { Post, SourceStatistics, ThreadData } from "./messages.ts";
import { openSource } from "./open-source.ts";
import { Outbox } from "./outbox.ts";

const TICK_MS = 10;
const COUNT_EVERY_MS = 250;
/** Frames of one source that may wait for those of another before it is read no further. */
const MAX_HELD_FRAMES = 65_536;
/** A source that can wait does so while the queue is fuller than this, and leaves the rest to those that cannot. */
const WAITING_LOAD = 0.25;

/** Runs a capture on its thread: reads the sources, merges their frames, writes them and queues them for the reader. */
export class Recorder {
  readonly #plan: CapturePlan;
  readonly #totals: Float64Array;
  readonly #post: Post;
  readonly #info = liveInfo();
  readonly #inputs: Input[] = [];
  readonly #merger: Merger;
  readonly #outbox: Outbox | undefined;
  #files: FileSet | undefined;
  #captured = 0;
  #nextCount = 0;
  #endsAt = Number.POSITIVE_INFINITY;
  /** While it is stopping, the sources' last frames are still taken. Once it is done, they are not. */
  #state: "running" | "stopping" | "done" = "running";
  #failure: CaptureError | undefined;

  constructor({ plan, queued, totals }: ThreadData, post: Post) {
    this.#plan = plan;
    this.#totals = totals;
    this.#post = post;
    this.#merger = new Merger(plan.sources?.length || 1);
    if (plan.deliver !== false) this.#outbox = new Outbox(queued, plan.queueBytes ?? DEFAULT_QUEUE_BYTES, post);
  }

  async run(): Promise<void> {
    try {
      await this.#open();
      if (this.#failure === undefined) await this.#record();
    } catch (error) {
      this.#failure ??= sourceError("its sources", error);
    }
    this.#writing(() => this.#files?.close());
    const statistics = this.#count();
    await Promise.allSettled(this.#inputs.map(async ({ source }) => source.close?.()));
    const failure = this.#failure && { code: this.#failure.code, message: this.#failure.message };
    this.#post({ kind: "ended", statistics, failure });
  }

  stop(): void {
    if (this.#state !== "running") return;
    this.#state = "stopping";
    for (const { source } of this.#inputs) source.stop();
  }

  async #open(): Promise<void> {
    const { sources, file, stop = {} } = this.#plan;
    const context: SourceContext = {
      warn: (message) => this.#post({ kind: "warning", message }),
      learn: (found) => this.#learn(found),
    };
    for (const wanted of sources?.length ? sources : [{}]) {
      const source = await openSource(wanted, this.#plan, context);
      this.#inputs.push(new Input(source, (described) => this.#register(described)));
      if (this.#state !== "running") source.stop();
    }
    if (file === undefined) return;
    this.#writing(() => {
      this.#files = new FileSet(file, stop, this.#info, {
        closing: (writer) => this.#writeStatistics(writer),
        closed: (path) => this.#post({ kind: "file-closed", path }),
      });
      this.#files.flush();
    });
  }

  async #record(): Promise<void> {
    this.#post({ kind: "started", sources: this.#count().map(({ name, description }) => ({ name, description })) });
    this.#endsAt = performance.now() + 1000 * (this.#plan.stop?.seconds ?? Number.POSITIVE_INFINITY);
    const ticker = setInterval(() => this.#advance(), TICK_MS);
    await Promise.all(this.#inputs.map((input, index) => this.#pump(input, index)));
    clearInterval(ticker);
    this.#advance();
  }

  async #pump(input: Input, index: number): Promise<void> {
    const { source } = input;
    try {
      while (this.#state !== "done") {
        if (this.#mustWait(input, index)) {
          await sleep(1);
          continue;
        }
        const frames = await source.read();
        input.describe();
        if (frames === undefined) break;
        this.#merger.add(
          index,
          frames.map((frame) => input.adopt(frame)),
          performance.now(),
        );
        this.#advance();
        // A source that is always ready must not shut out timers and the request to stop.
        await nextTurn();
      }
    } catch (error) {
      this.#failure ??= sourceError(source.name, error);
      this.stop();
    }
    this.#merger.end(index);
  }

  #mustWait({ source }: Input, index: number): boolean {
    if (this.#merger.held(index) >= MAX_HELD_FRAMES) return true;
    return source.canWait === true && this.#state === "running" && (this.#outbox?.load ?? 0) >= WAITING_LOAD;
  }

  #advance(): void {
    const now = performance.now();
    if (now >= this.#endsAt) this.stop();
    this.#writing(() => {
      this.#merger.release(now, (frame, index) => this.#take(frame, this.#inputs[index]));
      if (this.#state !== "done") this.#files?.flush();
    });
    if (this.#files?.isFull) this.#finish();
    this.#outbox?.send();
    if (now >= this.#nextCount) this.#count();
  }

  #take(frame: Frame, input: Input): void {
    if (this.#state === "done") return;
    this.#files?.write(frame);
    input.captured++;
    const outbox = this.#outbox;
    const mayExceed = input.source.canWait && this.#state === "running";
    if (outbox && !mayExceed && outbox.load >= 1) input.overflowed++;
    else outbox?.add(frame);
    if (++this.#captured === this.#plan.stop?.frames || this.#files?.isFull) this.#finish();
  }

  #learn(found: Pick<Batch, "names" | "secrets">): void {
    if (this.#state === "done") return;
    this.#writing(() => this.#files?.learn(found));
    this.#outbox?.learn(found);
  }

  #finish(): void {
    this.stop();
    this.#state = "done";
  }

  #writing(write: () => void): void {
    try {
      write();
    } catch (error) {
      this.#failure ??= writeError(error);
      this.#finish();
    }
  }

  #register(unnumbered: Omit<CaptureInterface, "id">): CaptureInterface {
    const described = { ...unnumbered, id: this.#info.interfaces.length };
    if (described.id >= MAX_INTERFACES) throw new Error(`it has more than ${MAX_INTERFACES} interfaces.`);
    addInterface(this.#info, described);
    this.#post({ kind: "interface", described });
    return described;
  }

  #count(): SourceStatistics[] {
    this.#nextCount = performance.now() + COUNT_EVERY_MS;
    const statistics = this.#inputs.map((input) => input.statistics());
    const total = (key: "dropped" | "overflowed") => statistics.reduce((sum, each) => sum + each[key], 0);
    this.#totals.set([this.#captured, total("dropped"), total("overflowed")]);
    return statistics;
  }

  #writeStatistics(writer: CaptureWriter): void {
    for (const { interfaceId, captured, dropped, overflowed } of this.#count()) {
      if (interfaceId === undefined) continue;
      const counts = { received: captured + dropped, dropped, delivered: captured - overflowed };
      writer.writeStatistics(this.#info.interfaces[interfaceId], counts);
    }
  }
}
