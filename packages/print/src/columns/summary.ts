import type { Packet } from "@thresher/epan";
import type { Column, ColumnKind } from "./columns.ts";

const SPACES = Array.from({ length: 13 }, (_, count) => " ".repeat(count));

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

/** The columns as one line, without its end. */
export function summaryLine(columns: readonly Column[], gap: string): (packet: Packet) => string {
  const cells = columns.map(({ kind, text }, i) => ({
    text,
    width: widthOf(kind),
    after: between(kind, columns[i + 1]?.kind, gap),
  }));
  return (packet) => {
    let line = "";
    for (const { text, width, after } of cells) {
      const cell = text(packet);
      if (cell.length < width) line += SPACES[width - cell.length];
      line += cell;
      if (cell.length < -width) line += SPACES[-width - cell.length];
      line += after;
    }
    return line;
  };
}
