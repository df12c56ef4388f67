// biome-ignore-all lint/a11y/useSemanticElements: the rows of a table cannot be drawn a few at a time
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { EventLine } from "../api.ts";
import { call, useCall } from "./server.ts";
import { classes } from "./text.ts";
import { useBlocks } from "./use-blocks.ts";
import { VirtualList } from "./VirtualList.tsx";

const TITLES = ["Type", "Frame", "Time", "Duration", "Summary"];

type Opened = ReadonlyMap<number, readonly EventLine[]>;

/** Which event a row belongs to, and which of its lines the row is: -1 for the event's own. */
function locate(opened: Opened, row: number): { event: number; child: number } {
  let event = row;
  for (const [index, lines] of [...opened].sort((a, b) => a[0] - b[0])) {
    if (event <= index) break;
    if (event <= index + lines.length) return { event: index, child: event - index - 1 };
    event -= lines.length;
  }
  return { event, child: -1 };
}

interface Props {
  readonly layer: string;
  readonly selection: number;
  readonly onFrame: (frame: number) => void;
}

/** A layer's events, in place of the frames. */
export function EventList({ layer, selection, onFrame }: Props) {
  const { result, progress, error } = useCall("layer", { layer, selection });
  if (result && progress === undefined) return <Events key={result.id} {...result} onFrame={onFrame} />;
  return <p class="note">{error ?? <progress aria-label="Finding events" value={progress} />}</p>;
}

function Events({ id: list, count, onFrame }: { id: number; count: number; onFrame: Props["onFrame"] }) {
  const [opened, setOpened] = useState<Opened>(new Map());
  const [current, setCurrent] = useState<number>();
  const fetchEvents = (from: number, length: number) => call("events", { list, from, count: length });
  const eventsBetween = useBlocks(`${list}`, count, fetchEvents);
  const total = [...opened.values()].reduce((sum, lines) => sum + lines.length, count);

  function lineAt(row: number): EventLine | undefined {
    const { event, child } = locate(opened, row);
    return child < 0 ? eventsBetween(event, event + 1)[0] : opened.get(event)?.[child];
  }

  async function moveTo(row: number): Promise<void> {
    setCurrent(row);
    const line = lineAt(row) ?? (await fetchEvents(locate(opened, row).event, 1).catch(() => []))[0];
    if (line) onFrame(line.frame);
  }

  async function open(row: number, isOpen?: boolean): Promise<void> {
    const { event, child } = locate(opened, row);
    const next = new Map(opened);
    if (isOpen ?? !opened.has(event)) next.set(event, await call("children", { list, row: event }).catch(() => []));
    else if (next.delete(event)) setCurrent(row - child - 1);
    setOpened(next);
  }

  function onKeyDown({ key }: JSX.TargetedKeyboardEvent<HTMLElement>): void {
    if (current !== undefined && /^(ArrowLeft|ArrowRight|Enter)$/.test(key))
      void open(current, key === "Enter" ? undefined : key === "ArrowRight");
  }

  function draw(row: number) {
    const { type, frame, time, duration, summary, depth = 0, children = 0, isFaulty } = lineAt(row) ?? {};
    const cells = [frame, time?.toFixed(6), duration?.toFixed(6)];
    return (
      <div
        key={row}
        id={`event-${row}`}
        role="row"
        tabIndex={-1}
        aria-level={depth + 1}
        aria-selected={row === current}
        aria-expanded={children > 0 ? opened.has(locate(opened, row).event) : undefined}
        class={classes("row", children > 0 && "event", isFaulty && "faulty")}
        onMouseDown={(event) => {
          event.preventDefault();
          event.currentTarget.closest<HTMLElement>(".packets")?.focus();
          void moveTo(row);
          if (children > 0 && (event.detail === 2 || (event.target as Element).matches(".twisty"))) void open(row);
        }}
      >
        <span role="gridcell" tabIndex={-1} class="kind" style={{ paddingLeft: 16 * depth }}>
          <span class="twisty" />
          {type}
        </span>
        {[...cells, summary].map((cell, column) => (
          <span role="gridcell" tabIndex={-1} class={classes(column < cells.length && "number")}>
            {cell}
          </span>
        ))}
      </div>
    );
  }

  const header = (
    <div class="row heading" role="row" tabIndex={-1}>
      {TITLES.map((title, column) => (
        <span role="columnheader" tabIndex={-1} class={classes(column > 0 && column < 4 && "number")}>
          {title}
        </span>
      ))}
    </div>
  );
  return (
    <VirtualList
      class="pane packets events"
      role="treegrid"
      aria-label="Events"
      aria-activedescendant={current === undefined ? undefined : `event-${current}`}
      count={total}
      current={current}
      onMove={moveTo}
      onKeyDown={onKeyDown}
      header={header}
    >
      {(first, end) => ({ rows: Array.from({ length: end - first }, (_, offset) => draw(first + offset)) })}
    </VirtualList>
  );
}
