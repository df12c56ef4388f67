import type { Packet, Pass } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import { createColumns } from "../columns/columns.ts";
import { summaryLine } from "../columns/summary.ts";
import { escapeControls } from "../escape.ts";
import { hexDump, packetHexDump } from "../hex-dump.ts";
import type { PrintOptions } from "../options.ts";
import type { Highlight, Printer } from "../printer.ts";

const INDENT = "    ";

/** The summary line, the details and the hex dump, as tshark prints them by default. */
export function textPrinter(pass: Pass, options: PrintOptions): Printer {
  const { details, hex, expand, separator = "", highlight } = options;
  const hasSummary = options.summary ?? !(details || hex);
  // A tab between columns must outlast the escaping of the columns' own text.
  const columns = hasSummary ? createColumns(pass, options) : [];
  const line =
    options.format === "tabs"
      ? summaryLine(
          columns.map((column) => ({ ...column, text: (packet: Packet) => escapeControls(column.text(packet)) })),
          "\t",
        )
      : summaryLine(columns, " ");
  pass.want({ tree: details ? "shown" : undefined, layers: hex !== undefined });

  function summary(packet: Packet): string {
    const text = options.format === "tabs" ? line(packet) : escapeControls(line(packet));
    const colours = options.terminal ? highlight?.(packet) : undefined;
    return colours ? `${terminalColours(colours)}${text}\x1b[0m\n` : `${text}\n`;
  }

  return {
    begin: () => "",
    end: () => "",
    print(packet) {
      let text = hasSummary ? summary(packet) : "";
      if (details) {
        let tree = "";
        for (const item of packet.tree.root.children) {
          tree += detailLines(item, "", expand === undefined || expand.includes(item.field.name));
        }
        text += escapeControls(tree);
      }
      if (hex) text += (hasSummary || details ? "\n" : "") + packetHexDump(packet, hex);
      return details || hex ? `${text}${separator}\n` : text;
    },
  };
}

function detailLines(item: Item, indent: string, expanded: boolean): string {
  if (item.hidden) return "";
  let text = item.generated ? `${indent}[${item.label}]\n` : `${indent}${item.label}\n`;
  if (!expanded) return text;
  if (item.field.name === "data" && item.length > 0) text += `\n${hexDump(item.raw)}`;
  const { children } = item;
  if (children.length === 0) return text;
  const deeper = indent + INDENT;
  for (const child of children) text += detailLines(child, deeper, true);
  return text;
}

function terminalColours({ foreground, background }: Highlight): string {
  const channels = (colour: string) => [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16)).join(";");
  return `\x1b[38;2;${channels(foreground)}m\x1b[48;2;${channels(background)}m`;
}
