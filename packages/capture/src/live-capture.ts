import { resolve } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import type { Batch, FrameSource } from "@thresher/wtap";
import { CaptureError, sourceError } from "./errors.ts";
import { type CaptureOptions, type CapturePlan, checkPlan } from "./options.ts";
import { addInterface, liveInfo } from "./thread/info.ts";
import type { Counts, SourceName, SourceStatistics, ThreadData, ThreadMessage } from "./thread/messages.ts";
import { unpack } from "./thread/packing.ts";

/** The same path leads there from the sources, from the build and from a bundle. */
const THREAD = new URL("../dist/capture-thread.js", import.meta.url);

/** A capture that is running on its own thread. */
export interface LiveCapture extends FrameSource {
  readonly sources: readonly SourceName[];
  /** The totals so far, at most a quarter of a second old. */
  readonly counts: Counts;
  /** The counts of each source, once the capture has ended. */
  readonly statistics: readonly SourceStatistics[];
  /** Yields until the capture ends. If it failed, a `CaptureError` follows the last frame. Leaving the loop closes it. */
  batches(): AsyncIterable<Batch>;
  /** Ends the capture in good order: the file is finished, and waiting frames are still delivered. */
  stop(): void;
  /** Stops, discards the waiting frames, and resolves when the file is finished. */
  close(): Promise<void>;
}

/** Starts a capture, and resolves once its sources and its file are open. Throws a `CaptureError`. */
export async function openLive(options: CaptureOptions = {}): Promise<LiveCapture> {
  checkPlan(options);
  const capture = new ThreadedCapture(options);
  await capture.started();
  return capture;
}

function planOf({ sources, stop, file, deliver, queueBytes, extcapFolders }: CaptureOptions): CapturePlan {
  const href = (module: URL | string) =>
    module instanceof URL || /^[a-z]{2,}:/.test(module) ? String(module) : pathToFileURL(resolve(module)).href;
  const copyable = sources?.map((source) =>
    typeof source === "object" && "module" in source ? { ...source, module: href(source.module) } : source,
  );
  return { sources: copyable, stop, file, deliver, queueBytes, extcapFolders };
}

class ThreadedCapture implements LiveCapture {
  readonly info = liveInfo();
  sources: readonly SourceName[] = [];
  statistics: readonly SourceStatistics[] = [];
  readonly #options: CaptureOptions;
  readonly #queued = new Int32Array(new SharedArrayBuffer(4));
  readonly #totals = new Float64Array(new SharedArrayBuffer(24));
  readonly #worker: Worker;
  readonly #exited: Promise<void>;
  readonly #waiting: Extract<ThreadMessage, { cost: number }>[] = [];
  #wake = () => {};
  #hasEnded = false;
  #isClosed = false;
  #failure: CaptureError | undefined;

  constructor(options: CaptureOptions) {
    const { signal } = options;
    const workerData: ThreadData = { plan: planOf(options), queued: this.#queued, totals: this.#totals };
    const stop = () => this.stop();
    this.#options = options;
    // Flags such as --input-type or --eval would keep the thread from starting.
    this.#worker = new Worker(THREAD, { workerData, execArgv: [] });
    this.#worker.on("message", (message: ThreadMessage) => this.#receive(message));
    this.#worker.on("error", (error) => {
      this.#failure ??= sourceError(this.sources.map(({ name }) => name).join(", ") || "its sources", error);
    });
    this.#exited = new Promise((resolve) => {
      this.#worker.once("exit", () => {
        signal?.removeEventListener("abort", stop);
        this.#hasEnded = true;
        this.#wake();
        resolve();
      });
    });
    if (signal?.aborted) stop();
    else signal?.addEventListener("abort", stop);
  }

  get counts(): Counts {
    const [captured, dropped, overflowed] = this.#totals;
    return { captured, dropped, overflowed };
  }

  async started(): Promise<void> {
    while (this.sources.length === 0 && !this.#hasEnded) await this.#change();
    if (this.sources.length === 0)
      throw this.#failure ?? new CaptureError("source-failed", "The capture did not start.");
  }

  async *batches(): AsyncGenerator<Batch> {
    try {
      while (this.#waiting.length > 0 || !this.#hasEnded) {
        const message = this.#waiting.shift();
        if (message === undefined) {
          await this.#change();
          continue;
        }
        Atomics.sub(this.#queued, 0, message.cost);
        if (message.kind === "learned") yield { frames: [], names: message.names, secrets: message.secrets };
        else yield { frames: unpack(message.packed, this.info.interfaces), names: [], secrets: [] };
        // Signals get their turn, however long the queue is.
        await nextTurn();
      }
      if (this.#failure) throw this.#failure;
    } finally {
      await this.close();
    }
  }

  stop(): void {
    this.#worker.postMessage("stop");
  }

  close(): Promise<void> {
    this.#isClosed = true;
    this.#waiting.length = 0;
    this.stop();
    return this.#exited;
  }

  #change(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
    });
  }

  #receive(message: ThreadMessage): void {
    if (message.kind === "started") this.sources = message.sources;
    else if (message.kind === "interface") addInterface(this.info, message.described);
    else if (message.kind === "warning") this.#options.onWarning?.(message.message);
    else if (message.kind === "file-closed") this.#options.onFileClosed?.(message.path);
    else if (message.kind === "ended") {
      this.statistics = message.statistics;
      if (message.failure) this.#failure = new CaptureError(message.failure.code, message.failure.message);
      // A source may have left a timer or a socket behind.
      void this.#worker.terminate();
    } else if (!this.#isClosed) this.#waiting.push(message);
    this.#wake();
  }
}
