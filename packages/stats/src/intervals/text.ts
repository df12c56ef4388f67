import type { View } from "../statistic.ts";
import { clockText, fixed, left, right, rule } from "../toolkit/text.ts";
import { type Cell, calculate, type IntervalColumn, type IntervalTable, intervalCount } from "./table.ts";

/** Filters wrap rather than widen the box past this. */
const MAX_BOX_WIDTH = 102;
/** The borders and the column's number beside a filter. */
const FILTER_MARGIN = 11;

const digitsOf = (value: number) => `${Math.floor(value)}`.length;
const centred = (text: string, width: number) =>
  left(" ".repeat(Math.max(0, (width - text.length + 1) >> 1)) + text, width);
const secondsText = (microseconds: number, digits: number) =>
  `${Math.floor(microseconds / 1e6)}${digits > 0 ? `.${`${microseconds % 1e6}`.padStart(6, "0").slice(0, digits)}` : ""}`;

/** The time axis as tshark rounds it. */
interface Axis {
  readonly digits: number;
  readonly duration: number;
  readonly interval: number;
  readonly count: number;
}

function axisOf(table: IntervalTable): Axis {
  const isWhole = table.interval === 0 || table.interval > table.duration;
  const digits = isWhole ? (table.duration >= 1e7 ? 1 : 3) : table.digits;
  const step = 10 ** (6 - digits);
  const rest = table.duration % step;
  const duration = rest > step / 2 ? table.duration - rest + step : table.duration;
  const interval = isWhole ? duration : table.interval;
  return { digits, duration, interval, count: intervalCount(duration, interval) };
}

/** One column of numbers. A plain filter has two. */
interface Part {
  readonly title: string;
  readonly width: number;
  text(index: number): string;
}

function partsOf(column: IntervalColumn, { interval, duration, count }: Axis): Part[] {
  const cells = new Map(column.cells.map((cell) => [cell.index, cell]));
  const part = (title: string, format: (cell: Cell | undefined, index: number) => string): Part => {
    const text = (index: number) => format(cells.get(index), index);
    return {
      title,
      text,
      width: column.cells.reduce(
        (most, { index }) => Math.max(most, text(index).length),
        Math.max(title.length, text(-1).length),
      ),
    };
  };
  const { calculation, unit } = column;
  if (calculation === undefined)
    return [part("Frames", (cell) => `${cell?.count ?? 0}`), part("Bytes", (cell) => `${cell?.value ?? 0}`)];
  return [
    part(calculation, (cell, index) => {
      const value = calculate(column, cell, index + 1 === count ? duration - index * interval : interval);
      if (unit === "integer") return `${BigInt(Math.trunc(value))}`;
      return unit === "real" || calculation === "LOAD"
        ? fixed(value, 6)
        : fixed(Math.round(Math.trunc(Math.round(value * 1e9)) / 1e3) / 1e6, 6);
    }),
  ];
}

/** The first column: its title, its width without padding, and each row's text with its padding. */
function timeColumn({ digits, duration, interval, count }: Axis, table: IntervalTable, format: string): Part {
  if (/^[au]/.test(format)) {
    const text = (index: number) => ` ${clockText(table.origin + (index * interval) / 1e6, format)} `;
    return { title: format.length === 1 ? "Time" : "Date and time", width: text(0).length - 2, text };
  }
  const size = digitsOf(duration / 1e6) + (digits > 0 ? digits + 1 : 0);
  const printedSize = digits > 0 ? size : digitsOf(table.duration / 1e6);
  const bound = (microseconds: number) => right(secondsText(microseconds, digits), printedSize);
  const isNarrow = digits === 0 && size === 1;
  const text = (index: number) => {
    const isLast = index + 1 === count;
    const end =
      isLast && digits === 0 ? left("Dur", printedSize + 1) : `${bound(isLast ? duration : (index + 1) * interval)} `;
    return isNarrow ? `  ${bound(index * interval)} <> ${left(end, 3)}` : ` ${bound(index * interval)} <> ${end}`;
  };
  return { title: "Interval", width: Math.max(8, 2 * size + 4), text };
}

function* wrapped(text: string, width: number): Iterable<string> {
  let rest = text;
  while (rest.length > width) {
    const space = rest.lastIndexOf(" ", width - 1);
    yield rest.slice(0, space > 0 ? space : width);
    rest = rest.slice(space > 0 ? space + 1 : width);
  }
  yield rest;
}

export function* intervalsText(table: IntervalTable, { timeFormat = "r" }: View): Iterable<string> {
  const axis = axisOf(table);
  const { digits, duration, interval } = axis;
  const time = timeColumn(axis, table, timeFormat);
  const groups = table.columns.map((column) => partsOf(column, axis));
  const parts = groups.flat();
  const titles = table.columns.map(({ title }) => title || "Frames and bytes");
  const tableWidth = parts.reduce((sum, { width }) => sum + width + 3, time.width + 4);
  const size = digitsOf(duration / 1e6);
  const longest = Math.max(...titles.map(({ length }) => length));
  let width = Math.max(
    tableWidth,
    size + (digits > 0 ? digits + 21 : 25),
    Math.min(longest + FILTER_MARGIN, MAX_BOX_WIDTH),
  );
  if (width === tableWidth + 1) width++;
  const boxed = (text: string) => `${left(text, width - 1)}|`;
  const filled = (text: string) => (width > tableWidth ? `${text}${right("|", width - tableWidth)}` : text);

  yield* ["", rule(width), boxed("| IO Statistics"), boxed("|")];
  if (digits > 0) {
    const aligned = (microseconds: number) => right(secondsText(microseconds, digits), size + digits + 1);
    yield* [boxed(`| Duration: ${aligned(duration)} secs`), boxed(`| Interval: ${aligned(interval)} secs`)];
  } else {
    // Where rounding gave the duration another digit, tshark pads for that digit without printing it.
    const own = digitsOf(table.duration / 1e6);
    const short = (text: string) => `${left(text, width - 1 - (size - own))}|`;
    yield* [
      short(`| Duration: ${secondsText(table.duration, 6)} secs`),
      short(`| Interval: ${right(secondsText(interval, 0), own)} secs`),
    ];
  }
  yield boxed("|");
  for (const [index, title] of titles.entries()) {
    let lead = `| ${index === 0 ? "Col" : "   "}${right(index + 1, 2)}: `;
    for (const piece of wrapped(title, width - FILTER_MARGIN)) {
      yield boxed(lead + piece);
      lead = left("|", lead.length);
    }
  }
  yield `|${"-".repeat(width - 2)}|`;
  const numbers = groups.map((group, index) =>
    left(
      index + 1,
      group.reduce((sum, part) => sum + part.width + 3, -1),
    ),
  );
  yield filled(`|${" ".repeat(time.width + 2)}|${numbers.join("|")}|`);
  yield filled(
    `| ${left(time.title, time.width)} |${parts.map((part) => ` ${centred(part.title, part.width)} |`).join("")}`,
  );
  yield filled(`|${"-".repeat(tableWidth - 2)}|`);
  for (let index = 0; index < axis.count; index++)
    yield filled(`|${time.text(index)}|${parts.map((part) => ` ${right(part.text(index), part.width)} |`).join("")}`);
  yield rule(width);
}
