import { escapeText } from "@thresher/ftypes";
import { fixed, left, rule } from "../toolkit/text.ts";
import { BURST_MILLISECONDS } from "./burst.ts";
import type { CounterNode, CounterTree } from "./counter-tree.ts";

const TITLES = ["Count", "Average", "Min Val", "Max Val", "Rate (ms)", "Percent", "Burst Rate", "Burst Start"];
const FIRST_TITLE = "Topic / Item";
const CELL_WIDTH = 12;

export function* counterTreeText(title: string, { span, nodes }: CounterTree): Iterable<string> {
  const duration = span ? span[1] - span[0] : 0;
  const width = widest(nodes, 0);
  const line = (name: string, cells: string[]) =>
    `${left(name, width + 1)}${cells.map((cell) => ` ${left(cell, CELL_WIDTH)} `).join("")}`;
  function* lines(siblings: readonly CounterNode[], depth: number, parent?: CounterNode): Iterable<string> {
    for (const node of siblings) {
      yield line(" ".repeat(depth) + escapeText(node.name), cellsOf(node, parent, duration));
      yield* lines(node.children, depth + 1, node);
    }
  }
  const heading = line(FIRST_TITLE, TITLES);
  // Where all names are shorter than the first title, it sticks out past the rules.
  const { length } = line("", TITLES);
  const dashes = "-".repeat(length);
  yield* ["", rule(length), `${title}:`, heading, dashes];
  yield* lines(nodes, 0);
  yield* ["", dashes];
}

function widest(nodes: readonly CounterNode[], depth: number): number {
  return nodes.reduce(
    (most, { name, children }) => Math.max(most, depth + escapeText(name).length, widest(children, depth + 1)),
    0,
  );
}

function cellsOf(
  { count, values, burst, style }: CounterNode,
  parent: CounterNode | undefined,
  duration: number,
): string[] {
  const extreme = (value: number) => (style === "real" ? fixed(value, 6) : `${value}`);
  const none = style === "range" ? "-" : "";
  const share = parent === undefined ? "100%" : parent.count > 0 ? `${fixed((count * 100) / parent.count, 2)}%` : "";
  return [
    `${count}`,
    ...(values
      ? [fixed(Math.fround(Math.fround(values.sum) / count), 2), extreme(values.min), extreme(values.max)]
      : [none, none, none]),
    duration === 0 ? "" : fixed(count / duration, 4),
    share,
    ...(burst.count > 0 ? [fixed(burst.count / BURST_MILLISECONDS, 4), fixed(burst.start / 1000, 3)] : ["-", "-"]),
  ];
}
