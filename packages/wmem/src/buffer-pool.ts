const SMALLEST_CLASS = 8;
/** V8 keeps a typed array up to this size on its heap, where it is cheap to make. */
const ON_HEAP_BYTES = 64;
const MAX_IDLE_BYTES = 8 * 1024 * 1024;

/** Hands out large buffers, and takes them back. A fresh one costs its page faults, which is more than filling it. */
export class BufferPool {
  private readonly reuses: boolean;
  /** By the power of two that is their size. */
  private readonly idle: Uint8Array[][] = Array.from({ length: 32 }, () => []);
  private readonly returned: Uint8Array[] = [];
  private idleBytes = 0;

  /** Without `reuses` it only allocates, for programs that keep views of what they were given. */
  constructor(reuses: boolean) {
    this.reuses = reuses;
  }

  /** At least `length` bytes, of any content. */
  take(length: number): Uint8Array {
    if (!this.reuses || length <= ON_HEAP_BYTES) return new Uint8Array(length);
    const sizeClass = Math.max(SMALLEST_CLASS, 32 - Math.clz32(length - 1));
    const buffer = this.idle[sizeClass].pop();
    if (buffer === undefined) return new Uint8Array(2 ** sizeClass);
    this.idleBytes -= buffer.length;
    return buffer;
  }

  /** The buffer stays untouched until the next `recycle`. */
  give(buffer: Uint8Array): void {
    if (this.reuses && buffer.length >= 1 << SMALLEST_CLASS) this.returned.push(buffer);
  }

  /** Call it between frames. */
  recycle(): void {
    while (this.returned.length > 0) {
      const buffer = this.returned.pop() as Uint8Array;
      if (this.idleBytes + buffer.length > MAX_IDLE_BYTES) continue;
      this.idleBytes += buffer.length;
      this.idle[31 - Math.clz32(buffer.length)].push(buffer);
    }
  }
}
