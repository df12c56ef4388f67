import { isPackedAs, type PackedAddress, packAddress } from "@thresher/conversation";
import type { Exchange } from "@thresher/dissectors";
import type { Tap } from "@thresher/epan";
import type { Address } from "@thresher/ftypes";
import { hashBytes, hashWord, randomSeed } from "@thresher/wmem";
import type { View } from "../statistic.ts";

/** A layer whose conversations and endpoints can be counted. */
export interface TrafficLayer<Name extends string = string> {
  /** As it follows `conv,`. */
  readonly name: Name;
  /** As it starts the table's heading, such as `IPv4`. */
  readonly title: string;
  readonly tap: Tap<Exchange>;
  /** Given for a layer that has ports. */
  readonly transport?: "tcp" | "udp" | "sctp" | "dccp";
}

/** An address with a port, and what it sent and received. */
export class Party {
  readonly packed: PackedAddress;
  readonly address: string;
  readonly port: number;
  readonly firstFrame: number;
  /** Its place in the order of first appearance. */
  readonly index: number;
  next: Party | undefined;
  txFrames = 0;
  txBytes = 0;
  rxFrames = 0;
  rxBytes = 0;

  constructor(address: Address, port: number, firstFrame: number, index: number, next: Party | undefined) {
    this.packed = packAddress(address);
    this.address = address.toString();
    this.port = port;
    this.firstFrame = firstFrame;
    this.index = index;
    this.next = next;
  }
}

/** Finds a party by its bytes, with no allocation once it is known. It is no part of the memory budget. */
export class Parties {
  readonly all: Party[] = [];
  private readonly chains = new Map<number, Party>();
  private readonly seed = randomSeed();

  obtain(address: Address, port: number, frame: number): Party {
    // The shift keeps the key a small integer.
    const hash = hashBytes(hashWord(this.seed, port), address.buffer, address.offset, address.length) >> 2;
    const first = this.chains.get(hash);
    for (let party = first; party; party = party.next)
      if (party.port === port && isPackedAs(party.packed, address)) return party;
    const party = new Party(address, port, frame, this.all.length, first);
    this.chains.set(hash, party);
    this.all.push(party);
    return party;
  }
}

export const portName = (layer: TrafficLayer, port: number | undefined, { names }: View): string =>
  (layer.transport && names?.port(layer.transport, port ?? 0)) ?? `${port}`;

export const headingOf = (title: string, filter: string): string[] => [
  "=".repeat(80),
  title,
  `Filter:${filter || "<No Filter>"}`,
];
