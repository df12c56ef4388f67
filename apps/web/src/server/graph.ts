import type { Graph } from "../api.ts";
import type { CaptureIndex } from "./capture-index.ts";
import type { Selection } from "./selection.ts";

const MAX_INTERVALS = 400;
const SHORTEST_INTERVAL = 1e-6;

/** 1, 2 or 5 times a power of ten. */
function roundUp(seconds: number): number {
  const power = 10 ** Math.floor(Math.log10(seconds));
  return power * ([1, 2, 5].find((factor) => factor * power >= seconds) ?? 10);
}

/** Frames over time: all, and those of a selection. */
export function graphOf({ times, earliest, latest }: CaptureIndex, selection: Selection): Graph {
  const interval = roundUp(Math.max(SHORTEST_INTERVAL, (latest - earliest) / MAX_INTERVALS));
  const first = Math.floor(earliest / interval);
  const length = Math.floor(latest / interval) - first + 1;
  const [all, shown] = [new Uint32Array(length), new Uint32Array(length)];
  for (let i = 0; i < times.length; i++) all[Math.floor(times.at(i) / interval) - first]++;
  if (selection.count === times.length) shown.set(all);
  else
    for (let row = 0; row < selection.count; row++)
      shown[Math.floor(times.at(selection.frameAt(row) - 1) / interval) - first]++;
  return { starts: Array.from(all, (_, i) => (first + i) * interval), interval, all: [...all], shown: [...shown] };
}
