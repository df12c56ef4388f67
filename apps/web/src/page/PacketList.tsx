// biome-ignore-all lint/a11y/useSemanticElements: the rows of a table cannot be drawn a few at a time
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Row, Status } from "../api.ts";
import type { Place } from "./place.ts";
import { call } from "./server.ts";
import { classes } from "./text.ts";
import { useBlocks } from "./use-blocks.ts";
import { VirtualList } from "./VirtualList.tsx";

/** In characters. A column is as wide as the widest cell that it has shown, up to this. */
const MAX_WIDTH = 40;
const NUMBER = /^-?\d+(\.\d+)?$/;

interface Props {
  readonly status: Status;
  readonly place: Place;
  readonly go: (change: Partial<Place>) => void;
  readonly onFault: (message: string) => void;
}

export function PacketList({ status, place: { frame, columns }, go, onFault }: Props) {
  const { id: selection = 0, count = 0, scanned = 0 } = status.selection ?? {};
  const [current, setCurrent] = useState<number>();
  const wanted = useRef<number | undefined>(undefined);
  const fetchRows = (from: number, length: number) => call("rows", { selection, from, count: length, columns });
  const rowsBetween = useBlocks(`${selection} ${columns}`, count, fetchRows);
  const titles = [...status.columns, ...columns];
  // Added columns stand before the last of the usual ones, which takes what room is left.
  const last = status.columns.length - 1;
  const order = [...titles.keys()].filter((column) => column !== last).concat(last);
  const widths = useMemo(() => titles.map((title, column) => title.length + (column > last ? 3 : 0)), [titles.join()]);

  useEffect(() => {
    if (selection !== 0) fetchRows(0, 0).catch(({ message }) => /field/.test(message) && onFault(message));
  }, [columns.join(), selection !== 0]);
  useEffect(() => {
    if (frame === undefined || selection === 0 || scanned < frame) return setCurrent(undefined);
    let isWanted = true;
    call("place", { selection, frame }).then(
      ({ index, isThere }) => isWanted && wanted.current === undefined && setCurrent(isThere ? index : undefined),
      () => {},
    );
    return () => {
      isWanted = false;
    };
  }, [selection, frame, scanned >= (frame ?? 0)]);
  useEffect(() => {
    if (frame === undefined && count > 0) void moveTo(0);
  }, [frame === undefined && count > 0, selection]);

  async function moveTo(row: number): Promise<void> {
    wanted.current = row;
    setCurrent(row);
    const found = rowsBetween(row, row + 1)[0] ?? (await fetchRows(row, 1).catch(() => []))[0];
    if (wanted.current !== row) return;
    wanted.current = undefined;
    if (found) go({ frame: found.number });
  }

  const template = () =>
    `${order
      .slice(0, -1)
      .map((column) => `calc(${widths[column]}ch + 14px)`)
      .join(" ")} minmax(40ch, 1fr)`;

  function line(row: Row | undefined, index: number) {
    return (
      <div
        key={index}
        id={`row-${index}`}
        role="row"
        tabIndex={-1}
        aria-rowindex={index + 2}
        aria-selected={index === current}
        class={classes("row", row?.tint && "tinted", row?.isAlert && "alert")}
        style={{ "--tint": row?.tint }}
        onMouseDown={(event) => {
          event.preventDefault();
          event.currentTarget.closest<HTMLElement>(".packets")?.focus();
          void moveTo(index);
        }}
      >
        {order.map((column) => (
          <span
            role="gridcell"
            tabIndex={-1}
            class={classes(column !== last && NUMBER.test(row?.cells[column] ?? "") && "number")}
          >
            {row?.cells[column]}
          </span>
        ))}
      </div>
    );
  }

  const header = (
    <div class="row heading" role="row" tabIndex={-1}>
      {order.map((column) => (
        <span role="columnheader" tabIndex={-1}>
          {titles[column]}
          {column > last && (
            <button
              type="button"
              class="remove"
              aria-label={`Remove the column ${titles[column]}`}
              onClick={() => go({ columns: columns.toSpliced(column - last - 1, 1) })}
            >
              ×
            </button>
          )}
        </span>
      ))}
    </div>
  );

  return (
    <VirtualList
      class="pane packets"
      role="grid"
      aria-label="Packets"
      aria-rowcount={count + 1}
      aria-activedescendant={current === undefined ? undefined : `row-${current}`}
      count={count}
      current={current}
      onMove={moveTo}
      header={header}
      followsEnd={status.isReading && status.progress === undefined}
    >
      {(first, end) => {
        const rows = rowsBetween(first, end);
        for (const row of rows)
          row?.cells.forEach((cell, column) => {
            widths[column] = Math.max(widths[column], Math.min(MAX_WIDTH, cell.length));
          });
        return { style: { "--columns": template() }, rows: rows.map((row, offset) => line(row, first + offset)) };
      }}
    </VirtualList>
  );
}
