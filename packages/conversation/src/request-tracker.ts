import { defineState } from "@thresher/wmem";
import type { Flow } from "./flow.ts";

/** How many requests one tracker remembers for one flow. Past that the oldest are forgotten. */
export const MAX_REQUESTS_PER_FLOW = 65_536;

const LOG_BYTES = 64;
const TRANSACTION_BYTES = 160;

export type RequestKey = number | string;

/** A request, and its response once that is seen. */
export interface Transaction<T = undefined> {
  readonly requestFrame: number;
  /** The time of the request. */
  readonly seconds: number;
  readonly nanoseconds: number;
  /** The frame of the first response, or 0. */
  readonly responseFrame: number;
  /** What the dissector keeps of the request. It must hold no view into a frame. */
  data: T;
}

interface Entry<T> extends Transaction<T> {
  responseFrame: number;
  readonly key: RequestKey;
  readonly bytes: number;
  /** The next request of the flow. */
  next: Entry<T> | undefined;
  /** The requests before and after it that have the same key. */
  earlier: Entry<T> | undefined;
  later: Entry<T> | undefined;
}

class RequestLog<T> {
  oldest: Entry<T> | undefined = undefined;
  newest: Entry<T> | undefined = undefined;
  count = 0;
  /** Made at the second request, since most flows have one. */
  byKey: Map<RequestKey, Entry<T>> | undefined = undefined;

  latest(key: RequestKey): Entry<T> | undefined {
    return this.newest?.key === key ? this.newest : this.byKey?.get(key);
  }

  append(entry: Entry<T>): void {
    entry.earlier = this.latest(entry.key);
    if (entry.earlier !== undefined) entry.earlier.later = entry;
    if (this.newest === undefined) this.oldest = entry;
    else {
      this.byKey ??= new Map([[this.newest.key, this.newest]]);
      this.byKey.set(entry.key, entry);
      this.newest.next = entry;
    }
    this.newest = entry;
    this.count++;
  }

  /** Returns the bytes that this frees. */
  dropOldest(): number {
    const entry = this.oldest;
    if (entry === undefined) return 0;
    if (entry.later === undefined) this.byKey?.delete(entry.key);
    else entry.later.earlier = undefined;
    this.oldest = entry.next;
    this.count--;
    return entry.bytes;
  }
}

/** Matches responses to requests by a key. All state lives in the flows, so a tracker can be a module's constant. */
export class RequestTracker<T = undefined> {
  private readonly log = defineState(() => new RequestLog<T>(), LOG_BYTES);
  private readonly limit: number;

  constructor(limit = MAX_REQUESTS_PER_FLOW) {
    this.limit = Math.max(1, limit);
  }

  /** Records a request. A second pass gets the first pass's transaction, which by then knows its response. */
  request(
    flow: Flow,
    key: RequestKey,
    frame: number,
    seconds: number,
    nanoseconds: number,
    data: T,
    dataBytes = 0,
  ): Transaction<T> {
    const known = this.find(flow, key, frame);
    if (known?.requestFrame === frame) return known;
    const bytes = TRANSACTION_BYTES + dataBytes + (typeof key === "string" ? key.length : 0);
    const entry: Entry<T> = {
      requestFrame: frame,
      seconds,
      nanoseconds,
      responseFrame: 0,
      data,
      key,
      bytes,
      next: undefined,
      earlier: undefined,
      later: undefined,
    };
    const log = flow.state(this.log);
    // On a second pass, a request that was forgotten must not hide later ones.
    if (frame < (log.newest?.requestFrame ?? 0)) return entry;
    log.append(entry);
    flow.charge(bytes - (log.count > this.limit ? log.dropOldest() : 0));
    return entry;
  }

  /** The request that a response answers. If its `responseFrame` is another frame, this response is a repeat. */
  response(flow: Flow, key: RequestKey, frame: number): Transaction<T> | undefined {
    const entry = this.entryAt(flow, key, frame);
    if (entry?.responseFrame === 0) entry.responseFrame = frame;
    return entry;
  }

  /** The latest request with this key, at or before a frame. Ask before `request` to detect a retransmission. */
  find(flow: Flow, key: RequestKey, frame: number): Transaction<T> | undefined {
    return this.entryAt(flow, key, frame);
  }

  private entryAt(flow: Flow, key: RequestKey, frame: number): Entry<T> | undefined {
    let entry = flow.peek(this.log)?.latest(key);
    while (entry !== undefined && entry.requestFrame > frame) entry = entry.earlier;
    return entry;
  }
}
