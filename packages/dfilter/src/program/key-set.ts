import type { Interval, Key } from "../check/keys.ts";

/** A test for membership: single values by hash, ranges and subnets by binary search. */
export function indexIntervals(intervals: readonly Interval[]): (key: Key) => boolean {
  const singles = new Set(intervals.filter(({ low, high }) => low === high).map(({ low }) => low));
  const lows: Key[] = [];
  const highs: Key[] = [];
  const ranges = intervals.filter(({ low, high }) => low < high);
  for (const { low, high } of ranges.sort((a, b) => (a.low < b.low ? -1 : a.low > b.low ? 1 : 0))) {
    const last = highs.length - 1;
    if (last < 0 || low > highs[last]) {
      lows.push(low);
      highs.push(high);
    } else if (high > highs[last]) highs[last] = high;
  }
  return (key) => {
    if (singles.has(key)) return true;
    let [from, to] = [0, lows.length];
    while (from < to) {
      const middle = (from + to) >>> 1;
      if (lows[middle] <= key) from = middle + 1;
      else to = middle;
    }
    return from > 0 && key <= highs[from - 1];
  };
}
