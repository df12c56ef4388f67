import { useState } from "preact/hooks";
import type { TableRow } from "../api.ts";
import { Panel } from "./Panel.tsx";
import { useCall } from "./server.ts";
import { Tabs } from "./Tabs.tsx";
import { counted } from "./text.ts";

const TABLES = { hierarchy: "Protocols", conversations: "Conversations", endpoints: "Endpoints", expert: "Expert" };
const LAYERS = { eth: "Ethernet", ip: "IPv4", ipv6: "IPv6", tcp: "TCP", udp: "UDP" };

interface Props {
  /** The frames that are shown. */
  readonly selection: number;
  readonly apply: (filter: string) => void;
  readonly onClose: () => void;
}

const compare = (a: string | number, b: string | number) =>
  typeof a === "number" ? a - Number(b) : a.localeCompare(`${b}`, "en", { numeric: true });

export function StatisticsPanel({ selection, apply, onClose }: Props) {
  const [table, setTable] = useState(0);
  const [layer, setLayer] = useState(3);
  const [isLimited, setLimited] = useState(false);
  const [sorting, setSorting] = useState<{ readonly name: string; readonly column: number; readonly sign: number }>();
  const kind = Object.keys(TABLES)[table];
  const hasLayers = kind === "conversations" || kind === "endpoints";
  const name = hasLayers ? `${kind},${Object.keys(LAYERS)[layer]}` : kind;
  const answer = useCall("table", { name, selection: isLimited ? selection : undefined });
  const { columns = [], rows = [], omitted = 0 } = answer.result ?? {};
  const sorted = sorting?.name === name && answer.progress === undefined ? sorting : undefined;
  const ordered = sorted
    ? rows.toSorted((a, b) => sorted.sign * compare(a.cells[sorted.column], b.cells[sorted.column]))
    : rows;
  const alignment = (column: number) => (typeof rows[0]?.cells[column] === "number" ? "number" : undefined);

  const line = ({ cells, filter, depth = 0, severity }: TableRow) => (
    <tr
      tabIndex={0}
      data-severity={severity}
      onClick={() => apply(filter)}
      onKeyDown={(event) => {
        const { nextElementSibling, previousElementSibling } = event.currentTarget;
        const next = { ArrowDown: nextElementSibling, ArrowUp: previousElementSibling }[event.key];
        if (next) event.preventDefault();
        (next as HTMLElement | undefined)?.focus();
        if (event.key === "Enter") apply(filter);
      }}
    >
      {cells.map((cell, column) => (
        <td
          class={alignment(column) ?? (hasLayers ? "address" : undefined)}
          title={`${cell}`}
          style={column === 0 ? { paddingLeft: 10 + 14 * depth } : undefined}
        >
          {typeof cell === "number" ? counted(cell) : cell}
        </td>
      ))}
    </tr>
  );

  return (
    <Panel
      title="Statistics"
      answer={answer}
      onClose={onClose}
      tools={<Tabs label="Table" tabs={Object.values(TABLES)} chosen={table} onChoose={setTable} />}
    >
      <div class="options">
        {hasLayers && <Tabs label="Layer" tabs={Object.values(LAYERS)} chosen={layer} onChoose={setLayer} />}
        <label>
          <input type="checkbox" checked={isLimited} onChange={() => setLimited(!isLimited)} /> Shown frames only
        </label>
      </div>
      <div class="content">
        <table>
          <thead>
            <tr>
              {columns.map((title, column) => (
                <th
                  class={alignment(column)}
                  aria-sort={sorted?.column === column ? (sorted.sign > 0 ? "ascending" : "descending") : undefined}
                >
                  <button
                    type="button"
                    disabled={kind === "hierarchy"}
                    onClick={() =>
                      setSorting({
                        name,
                        column,
                        sign: sorted?.column === column ? -sorted.sign : alignment(column) ? -1 : 1,
                      })
                    }
                  >
                    {title}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{ordered.map(line)}</tbody>
        </table>
        {omitted > 0 && <p class="note">{counted(omitted)} smaller rows are left out. A filter narrows the table.</p>}
        {answer.progress === undefined && rows.length === 0 && <p class="note">There are none.</p>}
      </div>
    </Panel>
  );
}
