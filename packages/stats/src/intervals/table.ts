import { SettingError } from "@thresher/epan";
import type { ColumnSpec } from "./columns.ts";

/** The rows of one table. */
export const MAX_INTERVALS = 10_000_000;

/** What one column holds for one interval. Intervals with nothing in them have no cell. */
export interface Cell {
  readonly index: number;
  /** Frames, or occurrences of the field. */
  count: number;
  /** Bytes; or the values' sum, least or greatest; or for LOAD the microseconds of waiting. */
  value: number;
}

export interface IntervalColumn extends ColumnSpec {
  readonly cells: readonly Cell[];
}

export interface IntervalTable {
  /** The first frame's second since 1970. */
  readonly origin: number;
  /** In microseconds. With 0, one interval holds the whole capture. */
  readonly interval: number;
  /** The decimals with which the interval was written. */
  readonly digits: number;
  /** In microseconds. */
  readonly duration: number;
  readonly columns: readonly IntervalColumn[];
}

export function intervalCount(duration: number, interval: number): number {
  const count = duration === 0 ? 0 : Math.ceil(duration / interval);
  if (count > MAX_INTERVALS)
    throw new SettingError(
      `io,stat would have ${count} intervals, and its limit is ${MAX_INTERVALS}. Choose a longer interval.`,
    );
  return count;
}

/** A calculation's result over an interval of `length` microseconds. Times are in seconds. */
export function calculate({ calculation, unit }: ColumnSpec, cell: Cell | undefined, length: number): number {
  if (cell === undefined) return 0;
  if (calculation === "FRAMES" || calculation === "COUNT") return cell.count;
  if (calculation === "LOAD") return length === 0 ? 0 : cell.value / length;
  const value = calculation === "AVG" ? cell.value / cell.count : cell.value;
  return unit === "time" ? value / 1e9 : value;
}
