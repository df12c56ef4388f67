import type { Packet } from "@thresher/epan";
import type { HexOptions } from "./options.ts";
import type { Output } from "./output.ts";

const BYTES_PER_LINE = 16;
const [LF, SPACE, DOT, BAR] = [0x0a, 0x20, 0x2e, 0x7c];

/** Lines of offset, hexadecimal and ASCII. */
export function writeHexDump(output: Output, bytes: Uint8Array, ascii: HexOptions["ascii"] = "plain"): void {
  const offsetDigits = Math.max(4, (bytes.length - 1).toString(16).length);
  for (let at = 0; at < bytes.length; at += BYTES_PER_LINE) {
    const end = Math.min(bytes.length, at + BYTES_PER_LINE);
    output.writeHexDigits(at, offsetDigits);
    output.writeByte(SPACE);
    for (let i = at; i < end; i++) {
      output.writeByte(SPACE);
      output.writeHexDigits(bytes[i], 2);
    }
    output.writeSpaces(3 * (at + BYTES_PER_LINE - end + 1));
    if (ascii === "delimited") output.writeByte(BAR);
    for (let i = at; i < end && ascii !== "none"; i++)
      output.writeByte(bytes[i] >= 0x20 && bytes[i] < 0x7f ? bytes[i] : DOT);
    if (ascii === "delimited") output.writeByte(BAR);
    output.writeByte(LF);
  }
}

export function writePacketHexDump(output: Output, { sources }: Packet, { frameOnly, ascii }: HexOptions): void {
  const shown = frameOnly ? sources.slice(0, 1) : sources;
  for (const source of shown) {
    if (shown.length > 1) output.write(`${source.name} (${source.length} byte${source.length === 1 ? "" : "s"}):\n`);
    writeHexDump(output, source.bytes(), ascii);
  }
}
