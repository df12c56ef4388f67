import { frameTap } from "@thresher/dissectors/link";
import type { Packet } from "@thresher/epan";
import type { Time } from "@thresher/ftypes";
import type { Collecting, Row, Statistic } from "../statistic.ts";
import { mergeBy, toNanoseconds } from "../toolkit/numbers.ts";
import { type ColumnSpec, parseColumn, splitColumns } from "./columns.ts";
import { type Cell, calculate, type IntervalTable, intervalCount, MAX_INTERVALS } from "./table.ts";
import { intervalsText } from "./text.ts";

function combine({ calculation }: ColumnSpec, held: Cell, count: number, value: number): void {
  if (calculation === "MIN") held.value = held.count === 0 ? value : Math.min(held.value, value);
  else if (calculation === "MAX") held.value = held.count === 0 ? value : Math.max(held.value, value);
  else held.value += value;
  held.count += count;
}

const microsecondsOf = ({ relativeTime: { seconds, nanoseconds } }: Packet) =>
  Math.max(0, seconds * 1e6 + Math.round(nanoseconds / 1e3));
const byIndex = (a: Cell, b: Cell) => a.index - b.index;

function collectColumn(spec: ColumnSpec, interval: number, { pass, listen }: Collecting): () => Cell[] {
  const cells = new Map<number, Cell>();
  const items = spec.field === undefined ? undefined : pass.reader(spec.field);
  const add = (index: number, value: number) => {
    let cell = cells.get(index);
    if (cell === undefined) {
      cell = { index, count: 0, value: 0 };
      cells.set(index, cell);
    }
    combine(spec, cell, 1, value);
  };
  /** A response time counts in each interval in which its request was waiting. */
  const spread = (end: number, length: number) => {
    const start = Math.max(0, end - length);
    if (interval === 0) return add(0, end - start);
    const first = Math.floor(start / interval);
    for (let index = Math.min(Math.floor(end / interval), MAX_INTERVALS); index >= first; index--)
      add(index, Math.min(end, (index + 1) * interval) - Math.max(start, index * interval));
  };
  const receive = (_: undefined, packet: Packet) => {
    const now = microsecondsOf(packet);
    const index = interval === 0 ? 0 : Math.floor(now / interval);
    if (items === undefined) return add(index, packet.frame.length);
    for (const { value } of items()) {
      const number =
        spec.calculation === "COUNT" ? 0 : spec.unit === "time" ? toNanoseconds(value as Time) : Number(value);
      if (spec.calculation === "LOAD") spread(now, Math.max(0, Math.floor(number / 1e3)));
      else add(index, number);
    }
  };
  listen(frameTap, receive, spec.filter);
  return () => [...cells.values()].map((cell) => ({ ...cell })).sort(byIndex);
}

export const intervalStatistics: Statistic<IntervalTable, "io,stat"> = {
  name: "io,stat",
  form: ",SECONDS[,FILTER|FRAMES[()FILTER]|BYTES[()FILTER]|COUNT|SUM|MIN|MAX|AVG|LOAD(FIELD)FILTER]...",
  collect(collecting) {
    const { pass, argument, listen, refuse } = collecting;
    const [seconds, ...titles] = splitColumns(argument);
    if (!/^(\d+\.?\d*|\.\d+)$/.test(seconds)) refuse(`${JSON.stringify(seconds)} is no interval in seconds.`);
    const interval = Math.round(Number(seconds) * 1e6);
    if (interval === 0 && Number(seconds) > 0) refuse("The shortest interval is 0.000001 seconds.");
    const digits = Math.min(6, seconds.split(".")[1]?.length ?? 0);
    const specs = (titles.length > 0 ? titles : [""]).map((title) => parseColumn(title, pass, refuse));
    const columns = specs.map((spec) => collectColumn(spec, interval, collecting));
    let duration = 0;
    listen(
      frameTap,
      (_, packet) => {
        duration = Math.max(duration, microsecondsOf(packet));
      },
      "",
    );
    return () => ({
      origin: pass.session.startSeconds,
      interval,
      digits,
      duration,
      columns: specs.map((spec, index) => ({ ...spec, cells: columns[index]() })),
    });
  },
  merge: (a, b) => ({
    ...a,
    origin: a.origin || b.origin,
    duration: Math.max(a.duration, b.duration),
    columns: a.columns.map((column, at) => {
      const join = (x: Cell, y: Cell) => {
        const joined = { ...x };
        combine(column, joined, y.count, y.value);
        return joined;
      };
      return { ...column, cells: mergeBy(column.cells, b.columns[at].cells, ({ index }) => index, join).sort(byIndex) };
    }),
  }),
  text: intervalsText,
  *rows(table): Iterable<Row> {
    const { duration, interval, columns } = table;
    const cells = columns.map((column) => new Map(column.cells.map((cell) => [cell.index, cell])));
    const count = interval === 0 ? 1 : intervalCount(duration + 1, interval);
    for (let index = 0; index < count; index++) {
      const [start, end] = [index * interval, index + 1 === count ? duration : (index + 1) * interval];
      const values = columns.flatMap((column, at) => {
        const cell = cells[at].get(index);
        if (column.calculation) return [[column.title, calculate(column, cell, end - start)]];
        return [
          [`${column.title} frames`.trim(), cell?.count ?? 0],
          [`${column.title} bytes`.trim(), cell?.value ?? 0],
        ];
      });
      yield { start: start / 1e6, end: end / 1e6, ...Object.fromEntries(values) };
    }
  },
};
