import { type Budget, BudgetEntry, type StateKey } from "@thresher/wmem";
import { type AddressBytes, isPackedAs, type PackedAddress } from "./packed-address.ts";

export const ANY_PORT = -1;

/** What a flow needs of its table. */
export interface FlowOwner {
  readonly budget: Budget;
  remove(flow: Flow): void;
}

/** The packets between two endpoints, in both directions, and what dissectors remember about them. */
export class Flow extends BudgetEntry {
  readonly transport: string;
  readonly firstFrame: number;
  /** The name of the dissector that claimed the flow. */
  dissector: string | undefined = undefined;
  /** The first frame that it applies to, so that a second pass leaves earlier ones alone. */
  dissectorFrom = 0;
  /** Set it when the flow has ended: evicting it then counts as no loss. */
  closed = false;

  // The table's bookkeeping lives here, so that a flow is a single allocation.
  address0: PackedAddress = undefined;
  address1: PackedAddress = undefined;
  port0 = ANY_PORT;
  port1 = ANY_PORT;
  hash = 0;
  /** The next flow in the bucket or, once this one is replaced, its replacement. */
  next: Flow | undefined = undefined;
  /** The flow that used these endpoints before. */
  earlier: Flow | undefined = undefined;

  private readonly owner: FlowOwner;
  // Most flows hold one state, the transport's. The others follow as id, value, id, value.
  private firstStateId = -1;
  private firstState: unknown = undefined;
  private moreStates: unknown[] | undefined = undefined;

  constructor(owner: FlowOwner, transport: string, firstFrame: number) {
    super();
    this.owner = owner;
    this.transport = transport;
    this.firstFrame = firstFrame;
  }

  override get open(): boolean {
    return !this.closed;
  }

  /** This flow's value for a key, made and charged on first use. */
  state<T>(key: StateKey<T>): T {
    const value = this.peek(key);
    return value === undefined ? this.set(key, key.create()) : value;
  }

  /** This flow's value for a key, if it has one. */
  peek<T>(key: StateKey<T>): T | undefined {
    if (key.id === this.firstStateId) return this.firstState as T;
    const slot = this.slotOf(key.id);
    return slot < 0 ? undefined : (this.moreStates?.[slot] as T);
  }

  set<T>(key: StateKey<T>, value: T): T {
    const slot = this.slotOf(key.id);
    if (slot < 0 && key.id !== this.firstStateId) this.charge(key.bytes);
    if (this.firstStateId < 0 || key.id === this.firstStateId) {
      this.firstStateId = key.id;
      this.firstState = value;
    } else if (this.moreStates === undefined) this.moreStates = [key.id, value];
    else if (slot >= 0) this.moreStates[slot] = value;
    // Unlike push, concat leaves no spare capacity.
    else this.moreStates = this.moreStates.concat([key.id, value]);
    return value;
  }

  /** 0 for the endpoint that sent first (or the `source` of an expected flow), 1 for the other. */
  directionOf(address: AddressBytes, port: number): 0 | 1 {
    if (this.port0 !== port && this.port0 !== ANY_PORT) return 1;
    return this.address0 === undefined || isPackedAs(this.address0, address) ? 0 : 1;
  }

  /** Tells the budget that this flow's state has grown, or with a negative number shrunk. */
  charge(bytes: number): void {
    this.owner.budget.charge(this, bytes);
  }

  evict(): void {
    this.owner.remove(this);
    // Someone may still hold the flow, but its state must go.
    this.firstStateId = -1;
    this.firstState = undefined;
    this.moreStates = undefined;
  }

  /** A state takes part by having a method `retire`, which means the same. */
  override retire(): boolean {
    const states = [this.firstState, ...(this.moreStates ?? [])] as ({ retire?(): boolean } | undefined)[];
    return states.map((state) => state?.retire?.()).includes(true) && this.open;
  }

  private slotOf(id: number): number {
    const states = this.moreStates;
    if (states !== undefined) for (let i = 0; i < states.length; i += 2) if (states[i] === id) return i + 1;
    return -1;
  }
}
