import type { Packet } from "@thresher/epan";
import { SHOWN } from "../escape.ts";
import { Encoded, type Output } from "../output.ts";
import type { Column, ColumnKind } from "./columns.ts";

/** Positive widths align right. */
function widthOf(kind: ColumnKind): number {
  if (kind === "other") return 0;
  return kind === "number" ? 5 : kind === "time" ? 10 : kind.endsWith("source") ? 12 : -12;
}

function between(left: ColumnKind, right: ColumnKind | undefined, gap: string): string {
  if (right === undefined) return "";
  const [[layer, side], [nextLayer, nextSide]] = [left.split("-"), right.split("-")];
  if (layer !== nextLayer || side === nextSide) return gap;
  return `${gap}${side === "source" ? "→" : "←"}${gap}`;
}

/** Writes the columns as one line, without its end. */
export function summaryWriter(columns: readonly Column[], gap: string, output: Output): (packet: Packet) => void {
  const cells = columns.map(({ kind, text, tryWrite }, i) => ({
    text,
    tryWrite,
    width: widthOf(kind),
    after: new Encoded(between(kind, columns[i + 1]?.kind, gap)),
  }));
  return (packet) => {
    for (const { text, tryWrite, width, after } of cells) {
      const start = output.startCell();
      if (!tryWrite?.(packet, output)) writePadded(output, text(packet), width);
      else if (width !== 0) output.align(start, width);
      output.writeEncoded(after);
    }
  };
}

function writePadded(output: Output, cell: string, width: number): void {
  if (cell.length < width) output.writeSpaces(width - cell.length);
  output.write(cell, SHOWN);
  if (cell.length < -width) output.writeSpaces(-width - cell.length);
}
