import type { Readable } from "node:stream";
import {
  type CaptureInfo,
  type CaptureInterface,
  type Frame,
  linkTypeOfEncapsulation,
  openCapture,
} from "@thresher/wtap";
import type { CaptureSource, SourceContext } from "../source.ts";

/** After `stop`, what the writer had already sent is read for this long. */
const LAST_READ_MS = 100;

/** A capture file that arrives on a stream, in any format that can be read. */
export class StreamSource implements CaptureSource {
  readonly canWait = true;
  readonly name: string;
  readonly description: string | undefined;
  interface: CaptureInterface | undefined;
  readonly #stream: Readable;
  readonly #batches: AsyncGenerator<Frame[], undefined>;
  #stopTimer: NodeJS.Timeout | undefined;

  constructor(stream: Readable, known: { name: string; description?: string }, context: SourceContext) {
    this.name = known.name;
    this.description = known.description;
    // Reading reports the error, also one that came before it began.
    this.#stream = stream.on("error", () => {});
    this.#batches = this.#readBatches(context);
  }

  async read(): Promise<Frame[] | undefined> {
    try {
      return (await this.#batches.next()).value;
    } catch (error) {
      // A stream that was stopped may end anywhere.
      if (this.#stopTimer) return undefined;
      throw error;
    }
  }

  stop(): void {
    this.#stopTimer ??= setTimeout(() => this.#stream.destroy(), LAST_READ_MS);
  }

  close(): void {
    clearTimeout(this.#stopTimer);
    this.#stream.destroy();
  }

  async *#readBatches(context: SourceContext): AsyncGenerator<Frame[], undefined> {
    const capture = await openCapture(this.#stream, { name: this.name });
    for await (const batch of capture.batches()) {
      this.#describe(capture.info);
      if (batch.names.length + batch.secrets.length > 0) context.learn(batch);
      yield batch.frames;
    }
    this.#describe(capture.info);
  }

  #describe({ interfaces, encapsulation, snapLength, timePrecision }: CaptureInfo): void {
    this.interface ??= interfaces[0];
    if (this.interface || encapsulation === undefined) return;
    const linkType = linkTypeOfEncapsulation(encapsulation);
    if (linkType !== undefined) this.interface = { id: 0, encapsulation, linkType, snapLength, timePrecision };
  }
}
