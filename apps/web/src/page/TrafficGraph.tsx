import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import type { Choice, Graph } from "../api.ts";
import { counted } from "./text.ts";

const HEIGHT = 78;

interface Props {
  readonly graph: Graph | undefined;
  readonly range: Choice["range"];
  readonly theme: string;
  readonly onRange: (range: Choice["range"]) => void;
}

/** Frames over time. Dragging chooses a range, and a double click gives it up. */
export function TrafficGraph({ graph, range, theme, onRange }: Props) {
  const box = useRef<HTMLDivElement>(null);
  const reading = useRef<HTMLOutputElement>(null);
  const plot = useRef<uPlot | undefined>(undefined);
  const latest = useRef({ graph, range, onRange });
  latest.current = { graph, range, onRange };

  useLayoutEffect(() => {
    const holder = box.current as HTMLDivElement;
    // A canvas takes no variables, so the colours are read from properties that use them.
    const colour = (property: "color" | "borderTopColor" | "outlineColor") => () => getComputedStyle(holder)[property];
    const bars = {
      paths: uPlot.paths.bars?.({ align: 1, size: [1, Number.POSITIVE_INFINITY, 1], gap: 1 }),
      points: { show: false },
      width: 0,
    };
    const axis = {
      stroke: colour("color"),
      font: "10px system-ui, sans-serif",
      grid: { show: false },
      ticks: { show: false },
    };
    const chart = new uPlot(
      {
        width: holder.clientWidth,
        height: HEIGHT,
        padding: [8, 16, 0, 0],
        legend: { show: false },
        cursor: { y: false, points: { show: false }, drag: { x: true, y: false, setScale: false, dist: 3 } },
        scales: {
          x: { time: false, range: (_, low, high) => [low, high + (latest.current.graph?.interval ?? 0)] },
          y: { range: (_, __, high) => [0, Math.max(1, high)] },
        },
        axes: [
          {
            ...axis,
            size: 18,
            gap: 3,
            space: 90,
            values: (_, ticks) => ticks.map((seconds) => `${+seconds.toPrecision(10)} s`),
          },
          { ...axis, size: 52, splits: (_, __, ___, high) => [high] },
        ],
        series: [{}, { ...bars, fill: colour("borderTopColor") }, { ...bars, fill: colour("outlineColor") }],
        hooks: {
          setSelect: [
            ({ select: { left, width } }) => {
              const [from, to] = [left, left + width].map((x) => +chart.posToVal(x, "x").toFixed(6));
              if (width > 0) latest.current.onRange([from, to]);
            },
          ],
          setCursor: [({ cursor: { left = -1 } }) => describe(left < 0 ? undefined : chart.posToVal(left, "x"))],
          setData: [() => describe(undefined)],
          draw: [() => mark(chart, latest.current.range)],
        },
      },
      [[], [], []],
      holder,
    );
    function describe(seconds: number | undefined): void {
      const { starts = [], all = [], shown = [], interval = 0 } = latest.current.graph ?? {};
      const at = seconds === undefined ? -1 : starts.findLastIndex((start) => start <= seconds);
      const frames = at < 0 ? "frames" : `${counted(shown[at])} of ${counted(all[at])} frames`;
      if (reading.current && interval > 0)
        reading.current.textContent = `${frames} ${at < 0 ? "per" : "in"} ${+interval.toPrecision(1)} s`;
    }
    const observer = new ResizeObserver(() => chart.setSize({ width: holder.clientWidth, height: HEIGHT }));
    observer.observe(holder);
    plot.current = chart;
    return () => {
      observer.disconnect();
      chart.destroy();
    };
  }, []);

  useEffect(() => {
    if (graph) plot.current?.setData([[...graph.starts], [...graph.all], [...graph.shown]]);
  }, [graph, theme, range]);

  return (
    <div
      ref={box}
      class="graph"
      role="img"
      aria-label="Frames over time. Drag to choose a range."
      onDblClick={() => onRange(undefined)}
    >
      <output ref={reading} />
    </div>
  );
}

function mark(chart: uPlot, range: Choice["range"]): void {
  const [left, right] = range?.map((seconds) => chart.valToPos(seconds, "x")) ?? [0, 0];
  chart.setSelect({ left, width: right - left, top: 0, height: chart.over.clientHeight }, false);
}
