import type { Batch, Frame } from "@thresher/wtap";
import type { Post } from "./messages.ts";
import { pack, packedSize } from "./packing.ts";

/** What a message costs beside its frames, so that many small ones are bounded too. */
const MESSAGE_BYTES = 1024;
const NAME_BYTES = 256;

/** The sending end of the bounded queue from the capture thread to the reader. */
export class Outbox {
  readonly #queued: Int32Array;
  readonly #limit: number;
  readonly #post: Post;
  #frames: Frame[] = [];
  #cost = 0;

  constructor(queued: Int32Array, limit: number, post: Post) {
    this.#queued = queued;
    this.#limit = limit;
    this.#post = post;
  }

  /** How much of the queue is taken, from 0 up. At 1 it is full. */
  get load(): number {
    return (Atomics.load(this.#queued, 0) + this.#cost) / this.#limit;
  }

  add(frame: Frame): void {
    this.#frames.push(frame);
    this.#cost += packedSize(frame);
  }

  learn({ names, secrets }: Pick<Batch, "names" | "secrets">): void {
    this.send();
    const cost = secrets.reduce((sum, { data }) => sum + data.length, MESSAGE_BYTES + NAME_BYTES * names.length);
    Atomics.add(this.#queued, 0, cost);
    this.#post({ kind: "learned", names, secrets, cost });
  }

  send(): void {
    if (this.#frames.length === 0) return;
    const packed = pack(this.#frames);
    const cost = this.#cost + MESSAGE_BYTES;
    this.#frames = [];
    this.#cost = 0;
    Atomics.add(this.#queued, 0, cost);
    this.#post({ kind: "frames", packed, cost }, [packed.bytes.buffer, packed.numbers.buffer]);
  }
}
