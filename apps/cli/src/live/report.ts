import type { LiveCapture, SourceStatistics } from "@thresher/capture";
import { escapeText } from "@thresher/ftypes";
import { isTerminal, writeError } from "../terminal.ts";

const REDRAW_MS = 500;
const CLEAR_LINE = "\r\x1b[K";

const packets = (count: number): string => `${count} packet${count === 1 ? "" : "s"}`;

function losses({ name, dropped, overflowed }: SourceStatistics): string[] {
  const lines = [];
  if (dropped > 0) lines.push(`${packets(dropped)} dropped from ${name}. A larger -B or a capture filter may help.`);
  if (overflowed > 0) lines.push(`${packets(overflowed)} from ${name} not dissected, because the output fell behind.`);
  return lines;
}

/** Says on stderr that a capture has begun, and keeps a count there if asked. The result says how it ended. */
export function reportCapture(capture: LiveCapture, showsCount: boolean): () => void {
  const say = (text: string) => writeError(`${escapeText(text)}\n`);
  const names = capture.sources.map(({ name, description }) => {
    if (description === undefined) return `'${name}'`;
    return name === "-" ? `'${description}'` : `'${description}: ${name}'`;
  });
  say(
    `Capturing on ${names.length < 3 ? names.join(" and ") : `${names.slice(0, -1).join(", ")}, and ${names.at(-1)}`}`,
  );
  const redraw = () => writeError(`${CLEAR_LINE}${capture.counts.captured} `);
  const counter = showsCount && isTerminal.stderr ? setInterval(redraw, REDRAW_MS) : undefined;
  return () => {
    clearInterval(counter);
    if (counter) writeError(CLEAR_LINE);
    for (const line of [`${packets(capture.counts.captured)} captured`, ...capture.statistics.flatMap(losses)])
      say(line);
  };
}
