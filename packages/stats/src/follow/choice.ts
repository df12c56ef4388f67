import type { FlowPayload } from "@thresher/dissectors";
import type { Address } from "@thresher/ftypes";
import { parseAddress } from "../toolkit/text.ts";

export const FOLLOW_MODES = ["ascii", "ebcdic", "hex", "raw", "yaml"] as const;
export type FollowMode = (typeof FOLLOW_MODES)[number];

interface Socket {
  readonly address: Address;
  readonly port: number;
}

/** What follows `follow,PROTOCOL,`. */
export interface Choice {
  readonly mode: FollowMode;
  /** A stream's index, or its two ends. */
  readonly stream: number | readonly [Socket, Socket];
  readonly substream: number | undefined;
  /** The first and last chunk, from 1. */
  readonly range: readonly [number, number];
}

const SOCKET = /^(?:\[(.+)\]|([\d.]+)):(\d{1,5})$/;

export function parseChoice(argument: string, hasSubstreams: boolean, refuse: (reason: string) => never): Choice {
  const words = argument.split(",");
  const modeWord = words.shift();
  const mode = FOLLOW_MODES.find((known) => known === modeWord) ?? refuse(`${JSON.stringify(modeWord)} is no mode.`);
  const socket = (word = "") => {
    const [, ipv6, ipv4, port] = SOCKET.exec(word) ?? [];
    const address = parseAddress(ipv6 ?? ipv4 ?? "");
    if (address?.type !== (ipv6 ? "ipv6" : "ipv4") || Number(port) > 0xffff)
      refuse(
        word === ""
          ? "The stream is missing."
          : `${JSON.stringify(word)} is neither a stream's index nor ADDRESS:PORT.`,
      );
    return { address: address as Address, port: Number(port) };
  };
  const index = () => (/^\d{1,15}$/.test(words[0] ?? "") ? Number(words.shift()) : undefined);
  const stream = index() ?? ([socket(words.shift()), socket(words.shift())] as const);
  if (typeof stream !== "number" && stream[0].address.type !== stream[1].address.type)
    refuse("One address is IPv4 and the other IPv6.");
  const substream = hasSubstreams ? (index() ?? refuse("The substream's index is missing.")) : undefined;
  if (words.length === 0) return { mode, stream, substream, range: [1, Number.POSITIVE_INFINITY] };
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(words.join(",")) ?? [];
  if (!(Number(first) >= 1 && Number(last) >= Number(first)))
    refuse(`${JSON.stringify(words.join(","))} is no range of chunks, such as 1 or 2-5.`);
  return { mode, stream, substream, range: [Number(first), Number(last)] };
}

export const isSentBy = ({ source, sourcePort }: FlowPayload, { address, port }: Socket): boolean =>
  sourcePort === port && source.equals(address);

export function isBetween(payload: FlowPayload, [a, b]: readonly [Socket, Socket]): boolean {
  const receiver = isSentBy(payload, a) ? b : isSentBy(payload, b) ? a : undefined;
  return receiver?.port === payload.destinationPort && payload.destination.equals(receiver.address);
}

export function socketFilter(transport: string, [a, b]: readonly [Socket, Socket]): string {
  const network = a.address.type === "ipv6" ? "ipv6" : "ip";
  const end = (side: string, { address, port }: Socket) =>
    `(${network}.${side} eq ${address} and ${transport}.${side}port eq ${port})`;
  return `(${end("src", a)} and ${end("dst", b)}) or (${end("src", b)} and ${end("dst", a)})`;
}
