// Builders of test packets. A string is hexadecimal; wrap text in `ascii`.
import { createFrame } from "@thresher/wtap";

export type Part = Uint8Array | string | number[];

export const join = (...parts: Part[]) =>
  new Uint8Array(
    Buffer.concat(
      parts.map((part) => (typeof part === "string" ? Buffer.from(part.replace(/\s/g, ""), "hex") : Buffer.from(part))),
    ),
  );
export const ascii = (text: string) => new Uint8Array(Buffer.from(text, "latin1"));
export const u16 = (value: number) => [value >> 8, value & 0xff];
export const u32 = (value: number) => [...u16(value >>> 16), ...u16(value & 0xffff)];
export const zeros = (count: number) => new Uint8Array(count);
export const domain = (name: string) =>
  join(...name.split(".").flatMap((label) => [[label.length], ascii(label)]), [0]);

export function checksum(bytes: Uint8Array) {
  let sum = bytes.reduce((total, byte, i) => total + (i % 2 ? byte : byte << 8), 0);
  while (sum > 0xffff) sum = (sum & 0xffff) + (sum >>> 16);
  return u16(~sum & 0xffff);
}

const IPV4 = ["c0000201", "c6336402"];
export const IPV6 = ["20010db8000000000000000000000001", "20010db8000000000000000000000002"];
const ordered = <T>(pair: T[], reply = false) => (reply ? pair.toReversed() : pair);

export interface Options {
  /** From the second host to the first. Ports are swapped too. */
  reply?: boolean;
  options?: Part;
  fragment?: number;
  ttl?: number;
  window?: number;
}

export const ethernet = (type: number, payload: Part, { reply }: Options = {}) =>
  join(...ordered(["020000000002", "020000000001"], reply), u16(type), payload);

export function ipPacket(
  protocol: number,
  payload: Part,
  { reply, options = [], fragment = 0, ttl = 64 }: Options = {},
) {
  const length = 20 + join(options).length;
  const header = join(
    [0x40 + length / 4, 0],
    u16(length + join(payload).length),
    "0001",
    u16(fragment),
    [ttl, protocol, 0, 0],
    ...ordered(IPV4, reply),
    options,
  );
  header.set(checksum(header), 10);
  return join(header, payload);
}

export const ip6Packet = (next: number, payload: Part, { reply }: Options = {}) =>
  join("60000000", u16(join(payload).length), [next, 64], ...ordered(IPV6, reply), payload);
export const ip = (protocol: number, payload: Part, options?: Options) =>
  ethernet(0x0800, ipPacket(protocol, payload, options), options);
export const ip6 = (next: number, payload: Part, options?: Options) =>
  ethernet(0x86dd, ip6Packet(next, payload, options), options);

function withChecksum(protocol: number, segment: Uint8Array, at: number) {
  segment.set(checksum(join(...IPV4, u16(protocol), u16(segment.length), segment)), at);
  return segment;
}

export const datagram = (from: number, to: number, payload: Part) =>
  withChecksum(17, join(u16(from), u16(to), u16(8 + join(payload).length), "0000", payload), 6);

export function udp(client: number, server: number, payload: Part, options: Options = {}) {
  const [from, to] = ordered([client, server], options.reply);
  return ip(17, datagram(from, to, payload), options);
}

export const FIN = 1;
export const SYN = 2;
export const RST = 4;
export const PSH = 8;
export const ACK = 16;

export function tcp(
  client: number,
  server: number,
  sequence: number,
  acknowledged: number,
  flags: number,
  payload: Part = [],
  { options = [], reply, window = 8192 }: Options = {},
) {
  const ports = ordered([client, server], reply).map(u16);
  const header = join(
    ...ports,
    u32(sequence),
    u32(acknowledged),
    u16(((5 + join(options).length / 4) << 12) | flags),
    u16(window),
    "00000000",
    options,
  );
  return ip(6, withChecksum(6, join(header, payload), 16), { reply });
}

/** A handshake, and then each segment in turn: `[">", bytes]` from the client, `["<", bytes]` from the server. */
export function tcpSession(server: number, segments: [">" | "<", Part][], client = 40_000) {
  const next = [1001, 5001];
  const frames = [
    tcp(client, server, 1000, 0, SYN, [], { options: "020405b4" }),
    tcp(client, server, 5000, 1001, SYN | ACK, [], { reply: true, options: "020405b4" }),
    tcp(client, server, 1001, 5001, ACK),
  ];
  for (const [arrow, payload] of segments) {
    const side = Number(arrow === "<");
    frames.push(tcp(client, server, next[side], next[1 - side], PSH | ACK, payload, { reply: side === 1 }));
    next[side] += join(payload).length;
  }
  return frames;
}

/** A small capture that the shared tests compare with tshark, damage, and read in every mode. */
export interface Sample {
  packets: Uint8Array[];
  /** Wireshark's encapsulation number. Ethernet by default. */
  encapsulation?: number;
  /** Which way a packet went, for links that record it. */
  directionOf?(packet: Uint8Array): "sent" | "received";
  preferences?: Record<string, string | number | boolean>;
  /** Right values: all of a field's occurrences in the capture, as `-T fields` shows them, with commas between. */
  expected: Record<string, string>;
}

/** One frame every ten milliseconds. */
export const framesOf = ({ packets, encapsulation, directionOf }: Omit<Sample, "expected">) =>
  packets.map((bytes, i) =>
    createFrame(bytes, {
      seconds: 1_700_000_000 + Math.floor(i / 100),
      nanoseconds: (i % 100) * 1e7,
      encapsulation,
      details: directionOf && { direction: directionOf(bytes) },
    }),
  );

/** A builder of type, length and value. `extra` is what the length counts besides the value. */
export const tlvOf =
  (typeBytes: number, lengthBytes: number, extra = 0) =>
  (type: number, ...parts: Part[]) =>
    join(u32(type).slice(-typeBytes), u32(join(...parts).length + extra).slice(-lengthBytes), ...parts);

/** `bytes` with their Internet checksum put in at `offset`, where they hold zeros. */
export function summed(bytes: Uint8Array, offset: number, pseudoHeader: Part = []) {
  bytes.set(checksum(join(pseudoHeader, bytes)), offset);
  return bytes;
}

export const padTo = (alignment: number, bytes: Uint8Array) => join(bytes, zeros(-bytes.length & (alignment - 1)));
