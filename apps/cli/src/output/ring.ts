/** A power of two. */
export const RING_BYTES: number = 4 * 1024 * 1024;

/** `filled` and `written` count bytes, and wrap. `steps` rises whenever the thread has changed another. */
export const Counter = { filled: 0, written: 1, state: 2, steps: 3 } as const;
export const ThreadState = { starting: 0, running: 1, stopped: 2 } as const;

/** What the main thread shares with the one that writes its output. */
export interface Ring {
  readonly fd: number;
  readonly counters: Int32Array;
  readonly bytes: Uint8Array;
}
