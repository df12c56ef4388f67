import type { Packet } from "@thresher/epan";
import { formatHex } from "@thresher/ftypes";
import type { HexOptions } from "./options.ts";

const BYTES_PER_LINE = 16;
const PRINTABLE = Array.from({ length: 256 }, (_, byte) =>
  byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : ".",
);

/** Lines of offset, hexadecimal and ASCII. */
export function hexDump(bytes: Uint8Array, ascii: HexOptions["ascii"] = "plain"): string {
  const offsetDigits = Math.max(4, (bytes.length - 1).toString(16).length);
  const digits = formatHex(bytes, " ");
  const bar = ascii === "delimited" ? "|" : "";
  let text = "";
  for (let at = 0; at < bytes.length; at += BYTES_PER_LINE) {
    const end = ascii === "none" ? at : Math.min(bytes.length, at + BYTES_PER_LINE);
    text += `${at.toString(16).padStart(offsetDigits, "0")}  ${digits.slice(3 * at, 3 * at + 47).padEnd(50)}${bar}`;
    for (let i = at; i < end; i++) text += PRINTABLE[bytes[i]];
    text += `${bar}\n`;
  }
  return text;
}

export function packetHexDump({ sources }: Packet, { frameOnly, ascii }: HexOptions): string {
  if (frameOnly || sources.length === 1) return hexDump(sources[0].bytes(), ascii);
  const title = ({ name, length }: (typeof sources)[0]) => `${name} (${length} byte${length === 1 ? "" : "s"}):\n`;
  return sources.map((source) => title(source) + hexDump(source.bytes(), ascii)).join("");
}
