import {
  escapeText,
  formatEther,
  formatHex,
  formatIPv4,
  formatIPv6,
  type NameResolver,
  parseIPv4,
  parseIPv6,
} from "@thresher/ftypes";
import type { HostName } from "@thresher/wtap";
import { registeredService, registeredVendor, shortVendorName, WELL_KNOWN_ADDRESSES } from "./built-in.ts";
import { type NameFileKind, readNameFile } from "./files.ts";

/** Names taken from a capture. Past it the oldest are forgotten. */
export const MAX_LEARNT_HOSTS = 100_000;
const MAX_CACHED_NAMES = 16_384;

interface EtherBlock {
  readonly name: string;
  readonly title: string;
}

const hostKey = (address: number | Uint8Array): string => {
  if (typeof address === "number") return formatIPv4(address);
  return address.length === 4 ? address.join(".") : formatIPv6(address);
};
const etherNumber = (bytes: Uint8Array) => [0, 1, 2, 3, 4, 5].reduce((sum, i) => sum * 256 + (bytes[i] ?? 0), 0);
const blockOf = (address: number, bits: number) => Math.floor(address / 2 ** (48 - bits));

/** Names for addresses and ports. Every kind is off until it is asked for, and none asks the network by itself. */
export class Names implements NameResolver {
  resolvesEther = false;
  resolvesNetwork = false;
  resolvesTransport = false;
  /** DNS answers in the capture name their addresses. */
  learnsFromDns = false;
  /** Asked once for each address that has no other name. */
  lookUpHost: ((address: string) => string | undefined) | undefined = undefined;
  private readonly hosts = new Map<string, string>();
  private readonly learnt = new Map<string, string | undefined>();
  private readonly subnets: { first: number; bits: number; name: string }[] = [];
  /** By prefix length, then prefix. */
  private readonly etherBlocks: Map<number, EtherBlock>[] = [];
  private readonly services = new Map<string, string>();
  private readonly ipxNetworks = new Map<number, string>();
  private readonly etherCache = new Map<number, string | undefined>();
  private readonly vendorCache = new Map<number, string | undefined>();

  constructor() {
    this.load("manuf", WELL_KNOWN_ADDRESSES);
  }

  /** Reads the text of one of Wireshark's name files, and returns the numbers of its malformed lines. */
  load(kind: NameFileKind, text: string): number[] {
    return readNameFile(this, kind, text);
  }

  addHost(address: number | Uint8Array, name: string): void {
    this.hosts.set(hostKey(address), escapeText(name));
  }

  /** Takes a name from the capture. The user's own names go before it. */
  learnHost(address: number | Uint8Array, name: string): void {
    this.keep(hostKey(address), escapeText(name));
  }

  addSubnet(address: number, bits: number, name: string): void {
    this.subnets.push({ first: address - (address % 2 ** (32 - bits)), bits, name: escapeText(name) });
    this.subnets.sort((a, b) => b.bits - a.bits);
  }

  addEtherBlock(prefix: Uint8Array, bits: number, name: string, title: string): void {
    this.etherBlocks[bits] ??= new Map();
    this.etherBlocks[bits].set(blockOf(etherNumber(prefix), bits), {
      name: escapeText(name),
      title: escapeText(title || name),
    });
    this.etherCache.clear();
    this.vendorCache.clear();
  }

  addService(transport: string, port: number, name: string): void {
    this.services.set(`${port}/${transport}`, escapeText(name));
  }

  addIpxNetwork(network: number, name: string): void {
    this.ipxNetworks.set(network, escapeText(name));
  }

  /** Every host that has a name. */
  knownHosts(): HostName[] {
    return [...new Map([...this.learnt, ...this.hosts])].flatMap(([text, name]) => {
      const address = parseIPv4(text) === undefined ? parseIPv6(text) : Uint8Array.from(text.split("."), Number);
      return name === undefined || address === undefined ? [] : [{ address, name }];
    });
  }

  /** The address, as text, that has this name. */
  addressOf(name: string, type: "ipv4" | "ipv6" | "ether"): string | undefined {
    const same = (candidate: string) => candidate.toLowerCase() === name.toLowerCase();
    if (type !== "ether")
      return [...this.hosts].find(([text, held]) => same(held) && text.includes(":") === (type === "ipv6"))?.[0];
    return [...this.etherBlocks[48]]
      .find(([, block]) => same(block.name))?.[0]
      .toString(16)
      .padStart(12, "0");
  }

  ether(address: Uint8Array): string | undefined {
    if (!this.resolvesEther) return undefined;
    return cached(this.etherCache, etherNumber(address), (number) => this.findEther(address, number));
  }

  ipv4(address: number): string | undefined {
    if (!this.resolvesNetwork) return undefined;
    const name = this.host(formatIPv4(address));
    if (name !== undefined) return name;
    const subnet = this.subnets.find(({ first, bits }) => address >= first && address - first < 2 ** (32 - bits));
    return (
      subnet &&
      [
        subnet.name,
        ...formatIPv4(address - subnet.first)
          .split(".")
          .slice(subnet.bits >> 3),
      ].join(".")
    );
  }

  ipv6(address: Uint8Array): string | undefined {
    return this.resolvesNetwork ? this.host(formatIPv6(address)) : undefined;
  }

  port(transport: string, port: number): string | undefined {
    if (!this.resolvesTransport) return undefined;
    return this.services.get(`${port}/${transport}`) ?? registeredService(transport, port) ?? `${port}`;
  }

  ipxnet(network: number): string | undefined {
    return this.resolvesNetwork ? this.ipxNetworks.get(network) : undefined;
  }

  vendor(oui: number): string | undefined {
    return cached(
      this.vendorCache,
      oui,
      () => this.etherBlocks[24].get(oui)?.title ?? registeredVendor(oui.toString(16).padStart(6, "0")),
    );
  }

  private host(key: string): string | undefined {
    const name = this.hosts.get(key) ?? this.learnt.get(key);
    if (name !== undefined || this.lookUpHost === undefined || this.learnt.has(key)) return name;
    const found = this.lookUpHost(key);
    this.keep(key, found && escapeText(found));
    return this.learnt.get(key);
  }

  private keep(key: string, name: string | undefined): void {
    this.learnt.set(key, name);
    if (this.learnt.size > MAX_LEARNT_HOSTS) this.learnt.delete(this.learnt.keys().next().value as string);
  }

  private findEther(address: Uint8Array, number: number): string {
    const digits = formatHex(address);
    for (let bits = 48; bits > 0; bits--) {
      const owner = bits === 36 || bits === 28 || bits === 24 ? registeredVendor(digits.slice(0, bits / 4)) : undefined;
      const name = this.etherBlocks[bits]?.get(blockOf(number, bits))?.name ?? (owner && shortVendorName(owner));
      if (name === undefined) continue;
      const rest = Uint8Array.from(address.subarray(bits >> 3), (byte, i) =>
        i === 0 ? byte & (0xff >> (bits & 7)) : byte,
      );
      // A vendor's block shows all the rest. A well-known block drops the leading zero bytes.
      const first = owner || bits === 24 ? 0 : rest.findIndex((byte, i) => byte !== 0 || i === rest.length - 1);
      return bits === 48 ? name : `${name}_${formatHex(rest.subarray(first), ":")}`;
    }
    return formatEther(address);
  }
}

function cached(
  cache: Map<number, string | undefined>,
  key: number,
  find: (key: number) => string | undefined,
): string | undefined {
  const held = cache.get(key);
  if (held !== undefined || cache.has(key)) return held;
  if (cache.size >= MAX_CACHED_NAMES) cache.clear();
  const name = find(key);
  cache.set(key, name);
  return name;
}
