import type { Budget } from "@thresher/wmem";
import { ANY_PORT, Flow, type FlowOwner } from "./flow.ts";
import { FlowIndex } from "./flow-index.ts";
import type { AddressBytes } from "./packed-address.ts";

/** A flow object and its share of the buckets, on a 64-bit V8. */
const FLOW_BYTES = 192;
/** Two addresses that are too long to pack into integers. */
const LONG_ADDRESSES_BYTES = 64;

/** A flow that a control channel announced. What is left out matches anything; either side may send first. */
export interface ExpectedFlow {
  transport: string;
  frameNumber: number;
  source?: AddressBytes;
  sourcePort?: number;
  destination?: AddressBytes;
  destinationPort?: number;
  dissector?: string;
  /** Keep the wildcards, so that all matching packets share the flow (RTP). By default the first match fills them in. */
  stayOpen?: boolean;
}

// The bits of a shape, which says what an expected flow leaves open.
const OPEN_SOURCE = 8;
const OPEN_SOURCE_PORT = 4;
const OPEN_DESTINATION = 2;
const OPEN_DESTINATION_PORT = 1;
/** The narrowest wildcard wins. */
const SHAPES = [2, 8, 1, 4, 3, 12, 10, 5, 6, 9, 11, 14, 7, 13, 15];

/** Finds a packet's flow. A hit allocates nothing. */
export class FlowTable implements FlowOwner {
  readonly budget: Budget;
  private readonly index = new FlowIndex();
  private readonly countByShape = new Int32Array(16);
  private wildcardCount = 0;
  private readonly stayingOpen = new WeakSet<Flow>();

  constructor(budget: Budget) {
    this.budget = budget;
  }

  /** How many pairs of endpoints have a flow. */
  get size(): number {
    return this.index.size;
  }

  /** The flow that these endpoints had at a frame, started if there is none. */
  obtain(
    transport: string,
    source: AddressBytes,
    sourcePort: number,
    destination: AddressBytes,
    destinationPort: number,
    frameNumber: number,
  ): Flow {
    return (
      this.find(transport, source, sourcePort, destination, destinationPort, frameNumber) ??
      this.start(transport, source, sourcePort, destination, destinationPort, frameNumber)
    );
  }

  /** The flow that these endpoints had at a frame, by default the latest. */
  find(
    transport: string,
    source: AddressBytes,
    sourcePort: number,
    destination: AddressBytes,
    destinationPort: number,
    frameNumber = Number.POSITIVE_INFINITY,
  ): Flow | undefined {
    const latest = this.index.get(transport, source, sourcePort, destination, destinationPort);
    let flow = asOf(latest, frameNumber);
    if (flow === undefined && this.wildcardCount > 0) {
      flow = this.claimExpected(transport, source, sourcePort, destination, destinationPort, frameNumber, latest);
    }
    if (flow !== undefined) this.budget.touch(flow);
    return flow;
  }

  /** Ends a flow whose ports are reused, and starts the next. Earlier frames still find the old one. */
  replace(
    flow: Flow,
    source: AddressBytes,
    sourcePort: number,
    destination: AddressBytes,
    destinationPort: number,
    frameNumber: number,
  ): Flow {
    flow.closed = true;
    const { transport } = flow;
    const latest = this.index.get(transport, source, sourcePort, destination, destinationPort);
    return (
      this.claimExpected(transport, source, sourcePort, destination, destinationPort, frameNumber, latest) ??
      this.start(transport, source, sourcePort, destination, destinationPort, frameNumber)
    );
  }

  /** Starts a flow ahead of its first packet. Call it only on the first pass over a frame. */
  expect(expected: ExpectedFlow): Flow {
    const { transport, source, sourcePort = ANY_PORT, destination, destinationPort = ANY_PORT } = expected;
    const flow = this.start(transport, source, sourcePort, destination, destinationPort, expected.frameNumber);
    flow.dissector = expected.dissector;
    if (expected.stayOpen) this.stayingOpen.add(flow);
    this.countWildcard(flow, 1);
    return flow;
  }

  /** Forgets a flow. */
  remove(flow: Flow): void {
    this.budget.release(flow);
    if (this.index.remove(flow)) this.countWildcard(flow, -1);
  }

  private start(
    transport: string,
    source: AddressBytes | undefined,
    sourcePort: number,
    destination: AddressBytes | undefined,
    destinationPort: number,
    frameNumber: number,
  ): Flow {
    const flow = new Flow(this, transport, frameNumber);
    const replaced = this.index.get(transport, source, sourcePort, destination, destinationPort);
    this.index.add(flow, source, sourcePort, destination, destinationPort, replaced);
    flow.charge(typeof flow.address0 === "string" ? FLOW_BYTES + LONG_ADDRESSES_BYTES : FLOW_BYTES);
    return flow;
  }

  private claimExpected(
    transport: string,
    source: AddressBytes,
    sourcePort: number,
    destination: AddressBytes,
    destinationPort: number,
    frameNumber: number,
    replaced: Flow | undefined,
  ): Flow | undefined {
    for (const shape of SHAPES) {
      if (this.countByShape[shape] === 0) continue;
      const forward = asOf(this.probe(shape, transport, source, sourcePort, destination, destinationPort), frameNumber);
      const reverse = asOf(this.probe(shape, transport, destination, destinationPort, source, sourcePort), frameNumber);
      const flow = forward === undefined || (reverse && reverse.firstFrame > forward.firstFrame) ? reverse : forward;
      if (flow === undefined) continue;
      if (this.stayingOpen.has(flow)) return flow;
      const sourceIsFirst = (flow === forward) === (shapeOf(flow) === shape);
      this.index.remove(flow);
      this.countWildcard(flow, -1);
      if (sourceIsFirst) this.index.add(flow, source, sourcePort, destination, destinationPort, replaced);
      else this.index.add(flow, destination, destinationPort, source, sourcePort, replaced);
      return flow;
    }
    return undefined;
  }

  private probe(
    shape: number,
    transport: string,
    a: AddressBytes,
    aPort: number,
    b: AddressBytes,
    bPort: number,
  ): Flow | undefined {
    return this.index.get(
      transport,
      shape & OPEN_SOURCE ? undefined : a,
      shape & OPEN_SOURCE_PORT ? ANY_PORT : aPort,
      shape & OPEN_DESTINATION ? undefined : b,
      shape & OPEN_DESTINATION_PORT ? ANY_PORT : bPort,
    );
  }

  private countWildcard(flow: Flow, change: number): void {
    const shape = shapeOf(flow);
    if (shape === 0) return;
    this.countByShape[shape] += change;
    this.wildcardCount += change;
  }
}

function asOf(latest: Flow | undefined, frameNumber: number): Flow | undefined {
  let flow = latest;
  while (flow !== undefined && flow.firstFrame > frameNumber) flow = flow.earlier;
  return flow;
}

function shapeOf(flow: Flow): number {
  return (
    (flow.address0 === undefined ? OPEN_SOURCE : 0) |
    (flow.port0 === ANY_PORT ? OPEN_SOURCE_PORT : 0) |
    (flow.address1 === undefined ? OPEN_DESTINATION : 0) |
    (flow.port1 === ANY_PORT ? OPEN_DESTINATION_PORT : 0)
  );
}
