import { formatEther, formatIPv4, formatIPv6, readIPv4 } from "./address-text.ts";
import { formatHex } from "./hex.ts";
import type { NameResolver } from "./types.ts";

export type AddressType = "ether" | "ipv4" | "ipv6" | "eui64" | "string" | "bytes";

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** An address of any layer. It is a view of its frame's bytes: call `retain` to keep it for longer. */
export class Address {
  readonly type: AddressType;
  readonly buffer: Uint8Array;
  readonly offset: number;
  readonly length: number;

  constructor(type: AddressType, buffer: Uint8Array, offset = 0, length = buffer.length - offset) {
    this.type = type;
    this.buffer = buffer;
    this.offset = offset;
    this.length = length;
  }

  /** An address that is a name, such as `host` or `controller`. */
  static text(text: string): Address {
    return new Address("string", encoder.encode(text));
  }

  bytes(): Uint8Array {
    return this.buffer.subarray(this.offset, this.offset + this.length);
  }

  /** A copy that owns its bytes. */
  retain(): Address {
    // Not `slice`, which copies nothing when the buffer is a Node Buffer.
    const copy = new Uint8Array(this.length);
    for (let i = 0; i < copy.length; i++) copy[i] = this.buffer[this.offset + i];
    return new Address(this.type, copy, 0, copy.length);
  }

  equals(other: Address): boolean {
    return this.compare(other) === 0;
  }

  /** Orders by type, then length, then bytes. */
  compare(other: Address): number {
    if (this.type !== other.type) return this.type < other.type ? -1 : 1;
    if (this.length !== other.length) return this.length - other.length;
    for (let i = 0; i < this.length; i++) {
      const difference = this.buffer[this.offset + i] - other.buffer[other.offset + i];
      if (difference !== 0) return difference;
    }
    return 0;
  }

  toString(): string {
    switch (this.type) {
      case "ipv4":
        return formatIPv4(readIPv4(this.buffer, this.offset));
      case "ipv6":
        return formatIPv6(this.buffer, this.offset);
      case "ether":
        return formatEther(this.buffer, this.offset);
      case "eui64":
        return formatHex(this.bytes(), ":");
      case "string":
        return decoder.decode(this.bytes());
      case "bytes":
        return formatHex(this.bytes());
    }
  }

  /** The address's name where it has one, else its text. */
  resolved(resolver: NameResolver | undefined): string {
    switch (this.type) {
      case "ipv4": {
        const address = readIPv4(this.buffer, this.offset);
        return resolver?.ipv4(address) ?? formatIPv4(address);
      }
      case "ipv6":
        return resolver?.ipv6(this.bytes()) ?? this.toString();
      case "ether":
        return resolver?.ether(this.bytes()) ?? this.toString();
      default:
        return this.toString();
    }
  }
}
