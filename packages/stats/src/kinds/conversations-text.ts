import type { View } from "../statistic.ts";
import { addressName, clockText, fixed, left, right, rule, sizeText } from "../toolkit/text.ts";
import type { ConversationTable } from "./conversations.ts";
import { headingOf, portName, type TrafficLayer } from "./traffic.ts";

/** The two heading lines of the start column, and the title of the sizes. */
function startHeading(format: string): [string, string, string] {
  if (format === "a" || format === "u") return [" Absolute Time  ", "      Start     ", "Size "];
  if (/^[au]d/.test(format)) return [" Absolute Date  ", "     Start      ", "Size "];
  if (format === "e") return ["       Relative       ", "         Start        ", "Bytes"];
  return ["    Relative    ", "      Start     ", "Bytes"];
}

export function* conversationsText(
  layer: TrafficLayer,
  table: ConversationTable,
  view: View,
  filter: string,
): Iterable<string> {
  const { timeFormat = "r", names } = view;
  const width = layer.transport ? 26 : 20;
  const indent = " ".repeat(2 * width + 7);
  const [above, below, size] = startHeading(timeFormat);
  const endpoint = (address: string, port: number | undefined) =>
    left(addressName(address, names) + (layer.transport ? `:${portName(layer, port, view)}` : ""), width);
  const amount = (frames: number, bytes: number) => `${right(frames, 6)} ${left(sizeText(bytes), 9)}  `;
  const startOf = (start: number) => {
    if (timeFormat === "e") return right(fixed(table.origin + start, 9), 20);
    return /^[au]/.test(timeFormat) ? clockText(table.origin + start, timeFormat) : right(fixed(start, 9), 14);
  };

  yield* headingOf(`${layer.title} Conversations`, filter);
  yield `${indent}|       <-      | |       ->      | |     Total     |${above}|   Duration   |`;
  yield `${indent}| Frames  ${size} | | Frames  ${size} | | Frames  ${size} |${below}|              |`;
  for (const {
    addressA,
    portA,
    addressB,
    portB,
    framesToA,
    framesToB,
    bytesToA,
    bytesToB,
    start,
    end,
  } of table.conversations) {
    const amounts =
      amount(framesToA, bytesToA) + amount(framesToB, bytesToB) + amount(framesToA + framesToB, bytesToA + bytesToB);
    yield `${endpoint(addressA, portA)} <-> ${endpoint(addressB, portB)}  ${amounts}${startOf(start)}   ${right(fixed(end - start, 4), 12)}`;
  }
  yield rule(80);
}
