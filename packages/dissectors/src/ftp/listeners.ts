import type { Packet } from "@thresher/epan";
import { parseIPv4, parseIPv6 } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import { Tvb } from "@thresher/tvbuff";
import { byteText, type Line } from "../toolkit/lines.ts";
import { fields as f } from "./fields.ts";
import type { Listener } from "./transfer.ts";

const ipv4Bytes = (address: number) => Uint8Array.of(address >>> 24, address >>> 16, address >>> 8, address);
const addressOf = (buffer: Uint8Array) => ({ buffer, offset: 0, length: buffer.length });

function senderOf({ source }: Packet): Tvb {
  return Tvb.of(
    source === undefined ? new Uint8Array(0) : source.buffer.subarray(source.offset, source.offset + source.length),
  );
}

/** `h1,h2,h3,h4,p1,p2`, in PORT and in the reply to PASV. RFC 959. */
export function addHostPort(
  tree: Item,
  tvb: Tvb,
  packet: Packet,
  { offset, length }: Line,
  method: "PORT" | "PASV",
): Listener | undefined {
  const match = /(\d{1,3}(?:,\d{1,3}){3}),(\d{1,3}),(\d{1,3})/.exec(byteText(tvb, offset, length));
  const address = match ? parseIPv4(match[1].replaceAll(",", ".")) : undefined;
  if (match === null || address === undefined) return undefined;
  const [whole, host, high, low] = match;
  const port = ((Number(high) & 0xff) << 8) | (Number(low) & 0xff);
  const isActive = method === "PORT";
  const at = offset + match.index;
  tree.addValue(isActive ? f.active_ip : f.passive_ip, tvb, at, host.length, address);
  tree.addValue(
    isActive ? f.active_port : f.passive_port,
    tvb,
    at + host.length + 1,
    whole.length - host.length - 1,
    port,
  );
  const sender = senderOf(packet);
  if (sender.capturedLength !== 4 || sender.uint32(0) !== address)
    tree.addValue(isActive ? f.active_nat : f.passive_nat, tvb, 0, 0, true);
  return { method, address: addressOf(ipv4Bytes(address)), port };
}

/** `|family|address|port|`, with any delimiter. RFC 2428. */
export function addExtendedPort(tree: Item, tvb: Tvb, { offset, length }: Line): Listener | undefined {
  const text = byteText(tvb, offset, length);
  const [, family, host = "", digits = "", rest] = text.split(text[0]);
  const address = family === "1" ? parseIPv4(host) : family === "2" ? parseIPv6(host) : undefined;
  if (address === undefined || rest === undefined || !isPort(digits)) {
    tree.addExpertItem(f.invalid_eprt, tvb, offset, length);
    return undefined;
  }
  tree.addValue(f.eprt_af, tvb, offset + 1, 1, Number(family));
  if (typeof address === "number") tree.addValue(f.eprt_ip, tvb, offset + 3, host.length, address);
  else tree.addValue(f.eprt_ipv6, tvb, offset + 3, host.length, address);
  tree.addValue(f.eprt_port, tvb, offset + 4 + host.length, digits.length, Number(digits));
  return {
    method: "EPRT",
    address: addressOf(typeof address === "number" ? ipv4Bytes(address) : address),
    port: Number(digits),
  };
}

const isPort = (digits: string) => /^\d{1,5}$/.test(digits) && Number(digits) <= 0xffff;

/** `(|||port|)` in the reply to EPSV. The address is the server's own. */
export function addExtendedPassive(
  tree: Item,
  tvb: Tvb,
  packet: Packet,
  { offset, length }: Line,
): Listener | undefined {
  const match = /\((.)\1\1(\d+)\1/.exec(byteText(tvb, offset, length));
  if (match === null || !isPort(match[2])) {
    tree.addExpertItem(f.invalid_epsv, tvb, offset + 1, length);
    return undefined;
  }
  const sender = senderOf(packet);
  if (sender.capturedLength === 4) tree.addGenerated(f.epsv_ip, tvb, sender.uint32(0));
  else if (sender.capturedLength === 16) tree.addGenerated(f.epsv_ipv6, tvb, sender.bytes());
  tree.addValue(f.epsv_port, tvb, offset + match.index + 4, match[2].length, Number(match[2]));
  return { method: "EPASV", address: addressOf(sender.bytes()), port: Number(match[2]) };
}
