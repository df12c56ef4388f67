import { parseBytes, parseIPv4, parseIPv6 } from "@thresher/ftypes";
import { parseRanges } from "../preferences.ts";
import type { Names } from "./names.ts";

export type NameFileKind = "hosts" | "subnets" | "ethers" | "manuf" | "services" | "ipxnets";

/** Takes the words of one line. False if they make no entry. */
type LineReader = (names: Names, words: readonly string[]) => boolean;

const readEther: LineReader = (names, [block, name, ...title]) => {
  const [, digits, prefix] = /^([^/]+)(?:\/(\d+))?$/.exec(block) ?? [];
  const bytes = parseBytes(digits ?? "");
  const bits = prefix === undefined ? 8 * (bytes?.length ?? 0) : Number(prefix);
  if (bytes === undefined || bytes.length > 6 || bits < 1 || bits > 48) return false;
  names.addEtherBlock(bytes, bits, name, title.join(" "));
  return true;
};

const READERS: Readonly<Record<NameFileKind, LineReader>> = {
  hosts(names, [text, name]) {
    const address = parseIPv4(text) ?? parseIPv6(text);
    if (address !== undefined) names.addHost(address, name);
    return address !== undefined;
  },
  subnets(names, [block, name]) {
    const [text, prefix] = block.split("/");
    const address = parseIPv4(text);
    if (address === undefined || !/^([1-9]|[12]\d|3[0-2])$/.test(prefix)) return false;
    names.addSubnet(address, Number(prefix), name);
    return true;
  },
  ethers: readEther,
  manuf: readEther,
  services(names, [name, where]) {
    const [ports, ...transports] = where.toLowerCase().split("/");
    const ranges = parseRanges(ports, 0xffff);
    if (ranges === undefined || transports.length === 0) return false;
    for (const [low, high] of ranges) {
      for (let port = low; port <= high; port++)
        for (const transport of transports) names.addService(transport, port, name);
    }
    return true;
  },
  ipxnets(names, [text, name]) {
    const digits = /[.:-]/.test(text)
      ? text
          .split(/[.:-]/)
          .map((pair) => pair.padStart(2, "0"))
          .join("")
      : text;
    if (!/^[\da-f]{1,8}$/i.test(digits)) return false;
    names.addIpxNetwork(Number.parseInt(digits, 16), name);
    return true;
  },
};

/** Reads one of Wireshark's name files, and returns the numbers of the lines that make no entry. */
export function readNameFile(names: Names, kind: NameFileKind, text: string): number[] {
  return text.split(/\r\n?|\n/).flatMap((line, index) => {
    const words = line.replace(/#.*/, "").trim().split(/\s+/);
    return words[0] === "" || (words.length > 1 && READERS[kind](names, words)) ? [] : [index + 1];
  });
}
