/** Names what a dissector keeps about one frame for later passes. */
export interface Memo<T> {
  readonly id: number;
  /** For a record of numbers: its keys. */
  readonly numbers?: readonly string[];
  /** Never set: it only carries the type. */
  readonly value?: T;
}

let nextMemoId = 0;

export function defineMemo<T>(): Memo<T> {
  return { id: nextMemoId++ };
}

/** For up to 30 numbers that nearly every frame keeps. They are stored packed, so later changes to the record are not seen. */
export function defineNumbersMemo<Key extends string>(...numbers: Key[]): Memo<Record<Key, number>> {
  return { id: nextMemoId++, numbers };
}

const WIDE = -0x80000000;
const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

const CHUNK_BITS = 14;
const CHUNK_MASK = (1 << CHUNK_BITS) - 1;

/** A list that grows without copying, and so never holds its content twice. */
class Chunked<T> {
  length = 0;
  private readonly chunks: { [index: number]: T }[] = [];
  private readonly createChunk: (length: number) => { [index: number]: T };

  constructor(createChunk: (length: number) => { [index: number]: T }) {
    this.createChunk = createChunk;
  }

  at(index: number): T {
    return this.chunks[index >>> CHUNK_BITS][index & CHUNK_MASK];
  }

  push(value: T): void {
    const chunk = this.length >>> CHUNK_BITS;
    if (chunk === this.chunks.length) this.chunks.push(this.createChunk(CHUNK_MASK + 1));
    this.chunks[chunk][this.length++ & CHUNK_MASK] = value;
  }
}

/** What the first pass remembered: of every frame, or of the latest alone. */
export class MemoStore {
  private readonly keepsAll: boolean;
  /** Where each frame's entries start. */
  private readonly starts = new Chunked<number>((length) => new Uint32Array(length));
  private readonly ids = new Chunked<number>((length) => new Uint16Array(length));
  private readonly values = new Chunked<unknown>((length) => new Array(length).fill(undefined));
  /** For each record, a mask of the numbers that are not 0, and then those: one word each, or `WIDE` and a double's two. */
  private readonly numbers = new Chunked<number>((length) => new Int32Array(length));

  constructor(keepsAll: boolean) {
    this.keepsAll = keepsAll;
  }

  /** Starts on a frame's first visit. A number that was used before, by a discarded frame, is taken over. */
  begin(frame: number): void {
    const { starts, ids, values } = this;
    if (!this.keepsAll) ids.length = values.length = 0;
    else {
      starts.length = Math.min(starts.length, frame);
      while (starts.length <= frame) starts.push(ids.length);
    }
  }

  add<T>({ id, numbers }: Memo<T>, value: T): void {
    this.ids.push(id);
    this.values.push(this.keepsAll && numbers ? this.pack(numbers, value as Record<string, number>) : value);
  }

  /** The first of a frame's values under a memo that is not yet `taken`. */
  take<T>(frame: number, { id, numbers }: Memo<T>, taken: boolean[]): T | undefined {
    const { starts, ids, keepsAll } = this;
    const start = keepsAll ? starts.at(frame) : 0;
    const end = keepsAll && frame + 1 < starts.length ? starts.at(frame + 1) : ids.length;
    for (let at = start; at < end; at++) {
      if (ids.at(at) !== id || taken[at - start]) continue;
      taken[at - start] = true;
      const value = this.values.at(at);
      return (keepsAll && numbers ? this.unpack(numbers, value as number) : value) as T;
    }
    return undefined;
  }

  private pack(keys: readonly string[], record: Record<string, number>): number {
    const { numbers } = this;
    const start = numbers.length;
    numbers.push(keys.reduce((mask, key, bit) => (record[key] === 0 ? mask : mask | (1 << bit)), 0));
    for (const key of keys) {
      const value = record[key];
      if (value === 0) continue;
      if ((value | 0) === value && value !== WIDE) numbers.push(value);
      else {
        double[0] = value;
        numbers.push(WIDE);
        numbers.push(words[0]);
        numbers.push(words[1]);
      }
    }
    return start;
  }

  private unpack(keys: readonly string[], start: number): Record<string, number> {
    const mask = this.numbers.at(start);
    const record: Record<string, number> = {};
    for (let bit = 0, at = start; bit < keys.length; bit++) {
      const word = mask & (1 << bit) ? this.numbers.at(++at) : 0;
      if (word === WIDE) {
        words[0] = this.numbers.at(++at);
        words[1] = this.numbers.at(++at);
      }
      record[keys[bit]] = word === WIDE ? double[0] : word;
    }
    return record;
  }
}
