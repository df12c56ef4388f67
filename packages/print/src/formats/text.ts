import type { Packet, Pass } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import { createColumns } from "../columns/columns.ts";
import { summaryWriter } from "../columns/summary.ts";
import { writeHexDump, writePacketHexDump } from "../hex-dump.ts";
import type { PrintOptions } from "../options.ts";
import type { Output } from "../output.ts";
import { PartWriter } from "../part-writer.ts";
import { type Highlight, NOTHING, type Printer } from "../printer.ts";

const INDENT = 4;
const [LF, OPEN_BRACKET, CLOSE_BRACKET] = [0x0a, 0x5b, 0x5d];

/** The summary line, the details and the hex dump, as tshark prints them by default. */
export function textPrinter(pass: Pass, output: Output, options: PrintOptions): Printer {
  const { details, hex, expand, separator = "", highlight } = options;
  const hasSummary = options.summary ?? !(details || hex);
  const columns = hasSummary ? createColumns(pass, options) : [];
  const writeColumns = summaryWriter(columns, options.format === "tabs" ? "\t" : " ", output);
  const tree = new DetailWriter(output, !hex);
  pass.want({ tree: details ? "shown" : undefined, layers: hex !== undefined });

  function writeSummary(packet: Packet): void {
    const colours = options.terminal ? highlight?.(packet) : undefined;
    if (colours) output.write(terminalColours(colours));
    writeColumns(packet);
    if (colours) output.write("\x1b[0m");
    output.writeByte(LF);
  }

  return {
    begin: NOTHING,
    end: NOTHING,
    print(packet) {
      if (hasSummary) writeSummary(packet);
      if (details)
        for (const item of packet.tree.root.children)
          tree.writeItem(item, 0, expand?.includes(item.field.name) ?? true);
      if (hex && (hasSummary || details)) output.writeByte(LF);
      if (hex) writePacketHexDump(output, packet, hex);
      if (details || hex) output.write(`${separator}\n`);
    },
  };
}

class DetailWriter {
  private readonly output: Output;
  private readonly parts: PartWriter;
  /** Unclaimed data gets a hex dump of its own, unless the whole frame's follows. */
  private readonly dumpsData: boolean;

  constructor(output: Output, dumpsData: boolean) {
    this.output = output;
    this.parts = new PartWriter(output);
    this.dumpsData = dumpsData;
  }

  writeItem(item: Item, indent: number, isExpanded: boolean): void {
    if (item.hidden) return;
    const { output } = this;
    output.writeSpaces(indent);
    if (item.generated) output.writeByte(OPEN_BRACKET);
    item.writeLabel(this.parts);
    if (item.generated) output.writeByte(CLOSE_BRACKET);
    output.writeByte(LF);
    if (!isExpanded) return;
    if (item.field.type === "protocol" && item.field.name === "data" && item.length > 0 && this.dumpsData) {
      output.writeByte(LF);
      writeHexDump(output, item.raw);
    }
    const { children } = item;
    for (let i = 0; i < children.length; i++) this.writeItem(children[i], indent + INDENT, true);
  }
}

function terminalColours({ foreground, background }: Highlight): string {
  const channels = (colour: string) => [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16)).join(";");
  return `\x1b[38;2;${channels(foreground)}m\x1b[48;2;${channels(background)}m`;
}
