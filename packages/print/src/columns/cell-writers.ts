import type { Packet } from "@thresher/epan";
import { type Address, formatIPv6 } from "@thresher/ftypes";
import type { PrintOptions } from "../options.ts";
import type { Output } from "../output.ts";
import { PartWriter } from "../part-writer.ts";
import { writeEther, writeIPv4, writeSeconds } from "../values.ts";
import { shownDigits } from "./time.ts";

/** Writes a cell of the usual summary line straight to the output. False if the cell needs its column's `text`. */
export type CellWriter = (packet: Packet, output: Output) => boolean;

function tryWriteInteger(value: number, output: Output): boolean {
  if (value >>> 0 !== value) return false;
  output.writeInteger(value);
  return true;
}

function tryWriteAddress(address: Address | undefined, { engine: { names } }: Packet, output: Output): boolean {
  if (address === undefined) return false;
  const { type, buffer, offset: at } = address;
  if (type === "ipv4" && !names.resolvesNetwork)
    writeIPv4(output, (buffer[at] << 24) | (buffer[at + 1] << 16) | (buffer[at + 2] << 8) | buffer[at + 3]);
  else if (type === "ipv6" && !names.resolvesNetwork) output.write(formatIPv6(buffer, at));
  else if (type === "ether" && !names.resolvesEther) writeEther(output, buffer, at);
  else return false;
  return true;
}

export const writeNumber: CellWriter = (packet, output) => tryWriteInteger(packet.number, output);

export const writeLength: CellWriter = (packet, output) => tryWriteInteger(packet.frame.length, output);

export const writeSource: CellWriter = (packet, output) =>
  packet.sourceColumn.text === "" && tryWriteAddress(packet.source, packet, output);

export const writeDestination: CellWriter = (packet, output) =>
  packet.destinationColumn.text === "" && tryWriteAddress(packet.destination, packet, output);

export function infoWriter(): CellWriter {
  let parts: PartWriter | undefined;
  return (packet, output) => {
    parts ??= new PartWriter(output);
    packet.info.write(parts);
    return true;
  };
}

export function relativeTimeWriter(options: PrintOptions): CellWriter {
  return (packet, output) => {
    if (!packet.frame.details?.untimed) writeSeconds(output, packet.relativeTime, shownDigits(packet, options));
    return true;
  };
}
