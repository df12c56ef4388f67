import { FlowTable } from "@thresher/conversation";
import type { Field, FieldGroup } from "@thresher/proto-tree";
import { Budget, BufferPool, Scope, type StateKey } from "@thresher/wmem";
import type { Batch, Frame } from "@thresher/wtap";
import type { Engine } from "./engine.ts";
import { MemoStore } from "./memos.ts";
import { Pass } from "./pass.ts";

export const DEFAULT_MEMORY_BYTES = 64 * 1024 * 1024;

/** Keeps bytes outside memory. */
export interface Shelf {
  /** Returns their place. */
  put(bytes: Uint8Array): number;
  get(place: number): Uint8Array;
}

export interface SessionOptions {
  /** Frames will be dissected again, so all that this takes is kept. The budget then bounds only unfinished reassembly. */
  readonly revisits?: boolean;
  /** With `revisits`, the place for the messages that were reassembled from streams. */
  readonly shelf?: Shelf;
  /** The latest frame may be dissected again with `Pass.replay`. */
  readonly replays?: boolean;
  /** Nothing keeps a view of reassembled bytes past their frame, so their buffers can be used again. */
  readonly reusesBuffers?: boolean;
  /** The bytes that flows and reassembly may hold. Past it, the least recently used are dropped. */
  readonly memory?: number;
}

/** All that is known about one capture. Its passes share it. */
export class Session {
  readonly engine: Engine;
  readonly revisits: boolean;
  /** `packet.remember` keeps what it is given. */
  readonly remembers: boolean;
  readonly shelf: Shelf | undefined;
  readonly buffers: BufferPool;
  readonly budget: Budget;
  flows: FlowTable;
  /** The keys that the capture carried, by pcapng secrets type. */
  readonly secrets = new Map<number, Uint8Array[]>();
  memos: MemoStore;
  /** Some pass reads more than the packet layers, so no application may be skipped. */
  readsApplications: boolean;
  /** Set it where frames are revisited while more may still come, as in a viewer. */
  isInFirstPass = false;
  /** The highest frame number dissected. */
  frameCount = 0;
  hasStarted = false;
  /** The time of the first frame, even if a read filter discarded it. */
  startSeconds = 0;
  startNanoseconds = 0;
  /** The frame last dissected, and those that its delta times count from. */
  latest: Frame | undefined = undefined;
  previous: Frame | undefined = undefined;
  previousDisplayed: Frame | undefined = undefined;
  /** The frames that have been displayed, and their bytes on the wire. `reset` leaves these. */
  displayedCount = 0;
  displayedBytes = 0;
  private readonly passes: Pass[] = [];
  private readonly scope = new Scope();

  constructor(engine: Engine, options: SessionOptions) {
    this.engine = engine;
    this.revisits = options.revisits ?? false;
    this.remembers = this.revisits || (options.replays ?? false);
    this.shelf = this.revisits ? options.shelf : undefined;
    const { names, postDissectors } = engine;
    this.readsApplications = this.revisits || names.learnsFromDns || postDissectors.length > 0;
    this.buffers = new BufferPool(!this.revisits && (options.reusesBuffers ?? false));
    this.budget = new Budget(options.memory ?? DEFAULT_MEMORY_BYTES);
    this.flows = new FlowTable(this.budget);
    this.memos = new MemoStore(this.revisits);
  }

  createPass(): Pass {
    const pass = new Pass(this);
    if (!this.revisits) this.passes.push(pass);
    for (const extension of this.engine.extensions) extension.createPass?.(pass);
    return pass;
  }

  /** Whether any pass reads these fields. State that only they show need not be kept otherwise. With revisits, a later one may. */
  anyPassWants(fields: Field | FieldGroup): boolean {
    for (const pass of this.passes) if (pass.packet.tree.ghost.wants(fields)) return true;
    return this.revisits;
  }

  /** As `anyPassWants`, for state that the summary line shows too. */
  anyPassShows(fields: Field | FieldGroup): boolean {
    for (const { packet } of this.passes) if (packet.wantsColumns || packet.tree.ghost.wants(fields)) return true;
    return this.revisits;
  }

  /** State that lasts for the capture. */
  state<T>(key: StateKey<T>): T {
    return this.scope.get(key);
  }

  setState<T, Held extends T>(key: StateKey<T>, value: Held): Held {
    this.scope.set(key, value);
    return value;
  }

  /** Takes in the names and secrets that come with a batch of frames. */
  learn({ names, secrets }: Batch): void {
    for (const { address, name } of names) this.engine.names.learnHost(address, name);
    for (const { type, data } of secrets) {
      const held = this.secrets.get(type);
      if (held) held.push(data);
      else this.secrets.set(type, [data]);
    }
  }

  /** Forgets all, as if the capture began with the next frame. */
  reset(): void {
    this.scope.reset();
    this.budget.clear();
    this.flows = new FlowTable(this.budget);
    this.memos = new MemoStore(this.revisits);
    this.frameCount = 0;
    this.hasStarted = false;
  }
}
