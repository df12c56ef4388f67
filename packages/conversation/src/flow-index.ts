import { hashBytes, hashWord, randomSeed } from "@thresher/wmem";
import type { Flow } from "./flow.ts";
import { type AddressBytes, isPackedAs, packAddress } from "./packed-address.ts";

const INITIAL_BUCKETS = 256;

type AnyAddress = AddressBytes | undefined;

/** A hash table whose chains run through the flows themselves. It holds the latest flow of each pair of endpoints. */
export class FlowIndex {
  size = 0;
  private buckets = emptyBuckets(INITIAL_BUCKETS);
  private readonly seed = randomSeed();

  /** The flow with exactly these endpoints, in either order. A wildcard equals only a wildcard. */
  get(transport: string, a: AnyAddress, aPort: number, b: AnyAddress, bPort: number): Flow | undefined {
    const hash = this.hash(a, aPort, b, bPort);
    for (let flow = this.buckets[hash & (this.buckets.length - 1)]; flow !== undefined; flow = flow.next) {
      if (flow.hash !== hash || flow.transport !== transport) continue;
      if (hasEndpoints(flow, a, aPort, b, bPort) || hasEndpoints(flow, b, bPort, a, aPort)) return flow;
    }
    return undefined;
  }

  /** Gives a flow its endpoints and adds it. It takes the place of `replaced`, which has the same ones. */
  add(flow: Flow, a: AnyAddress, aPort: number, b: AnyAddress, bPort: number, replaced: Flow | undefined): void {
    flow.address0 = packAddress(a);
    flow.port0 = aPort;
    flow.address1 = packAddress(b);
    flow.port1 = bPort;
    flow.hash = this.hash(a, aPort, b, bPort);
    if (replaced !== undefined) {
      this.unlink(replaced);
      replaced.next = flow;
      flow.earlier = replaced;
    }
    if (this.size >= this.buckets.length) this.grow();
    this.link(flow);
  }

  /** Removes a flow, the latest or a replaced one. False if it was gone already. */
  remove(flow: Flow): boolean {
    const { earlier, next } = flow;
    if (next?.earlier === flow) {
      next.earlier = earlier;
      if (earlier !== undefined) earlier.next = next;
    } else if (!this.unlink(flow)) return false;
    else if (earlier !== undefined) this.link(earlier);
    flow.next = undefined;
    flow.earlier = undefined;
    return true;
  }

  /** A sum, so that both directions hash alike. */
  private hash(a: AnyAddress, aPort: number, b: AnyAddress, bPort: number): number {
    return (this.hashEndpoint(a, aPort) + this.hashEndpoint(b, bPort)) & 0x3fffffff;
  }

  private hashEndpoint(address: AnyAddress, port: number): number {
    const hash = hashWord(this.seed, port);
    return address === undefined ? hash : hashBytes(hash, address.buffer, address.offset, address.length);
  }

  private link(flow: Flow): void {
    const bucket = flow.hash & (this.buckets.length - 1);
    flow.next = this.buckets[bucket];
    this.buckets[bucket] = flow;
    this.size++;
  }

  private unlink(flow: Flow): boolean {
    const bucket = flow.hash & (this.buckets.length - 1);
    let before = this.buckets[bucket];
    if (before === flow) this.buckets[bucket] = flow.next;
    else {
      while (before !== undefined && before.next !== flow) before = before.next;
      if (before === undefined) return false;
      before.next = flow.next;
    }
    this.size--;
    return true;
  }

  private grow(): void {
    const old = this.buckets;
    this.buckets = emptyBuckets(old.length * 4);
    this.size = 0;
    for (let flow of old) {
      while (flow !== undefined) {
        const { next } = flow;
        this.link(flow);
        flow = next;
      }
    }
  }
}

function emptyBuckets(count: number): (Flow | undefined)[] {
  return new Array(count).fill(undefined);
}

function hasEndpoints(flow: Flow, a: AnyAddress, aPort: number, b: AnyAddress, bPort: number): boolean {
  return flow.port0 === aPort && flow.port1 === bPort && isPackedAs(flow.address0, a) && isPackedAs(flow.address1, b);
}
