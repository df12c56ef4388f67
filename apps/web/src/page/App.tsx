import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { DeskAction, Status, Stream } from "../api.ts";
import { EventList } from "./EventList.tsx";
import { FilterBar } from "./FilterBar.tsx";
import { FollowPanel } from "./FollowPanel.tsx";
import { FrameView } from "./FrameView.tsx";
import { Menu, type MenuEntry, type MenuRequest, menuBelow } from "./Menu.tsx";
import { PacketList } from "./PacketList.tsx";
import { usePlace } from "./place.ts";
import { ScriptWindow } from "./ScriptWindow.tsx";
import { Splitter } from "./Splitter.tsx";
import { StatisticsPanel } from "./StatisticsPanel.tsx";
import { StatusBar } from "./StatusBar.tsx";
import { addressOf, call, useCall } from "./server.ts";
import { useStored } from "./stored.ts";
import { TrafficGraph } from "./TrafficGraph.tsx";
import { useStatus } from "./use-status.ts";

const GRAPH_MS = 700;
const LAYERS = { "": "Frames", logical: "Logical", transaction: "Transactions", application: "Application" };

/** Changes about once a second while frames are read or filtered, and once more at the end. */
function graphRevision({ frames, isReading, selection }: Status): string | number {
  return isReading || (selection?.scanned ?? 0) < frames ? Math.floor(performance.now() / GRAPH_MS) : "whole";
}

export function App() {
  const [place, go] = usePlace();
  const { status, fault } = useStatus(place);
  const [typed, setTyped] = useState(place.filter);
  const [notice, setNotice] = useState<string>();
  const [panel, setPanel] = useState<"statistics" | Stream>();
  const [menu, setMenu] = useState<MenuRequest>();
  const [theme, setTheme] = useStored<string>(
    "theme",
    matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light",
  );
  const [share, setShare] = useStored<number>("share", 52);
  const selection = status?.selection?.id;
  const { frame, range } = place;
  const isRead = frame !== undefined && frame <= (status?.frames ?? 0);
  const { result: detail } = useCall("detail", isRead ? { frame, selection: selection ?? 0 } : undefined);
  const { result: graph } = useCall("graph", selection ? { selection } : undefined, status && graphRevision(status));

  function apply(filter: string): void {
    setTyped(filter);
    go({ filter, reference: filter.includes("$") ? frame : undefined });
  }
  const act = (action: Omit<DeskAction, "filter">) =>
    void call("act", { ...action, filter: typed }).catch(({ message }) => setNotice(message));
  const followEntries = (detail?.streams ?? []).map(
    (stream): MenuEntry => ({
      label: `Follow ${stream.protocol.toUpperCase()} stream`,
      action: () => setPanel(stream),
    }),
  );
  const menuButton = (label: string, entries: readonly MenuEntry[]) => (
    <button
      type="button"
      aria-haspopup="menu"
      disabled={entries.length === 0}
      onClick={({ currentTarget }) => setMenu(menuBelow(currentTarget, entries))}
    >
      {label}
    </button>
  );

  useEffect(() => setTyped(place.filter), [place.filter]);
  useLayoutEffect(() => void Object.assign(document.documentElement.dataset, { theme }), [theme]);
  useEffect(() => {
    if (status) document.title = `${status.name.split(/[/\\]/).at(-1)} · thresher`;
    document.querySelector<HTMLElement>(".packets")?.focus();
  }, [status?.name]);
  const order = status?.desk.order;
  const hasBegun = useRef(false);
  useEffect(() => {
    // An order from before this page opened is not for it.
    if (order && hasBegun.current) (order.applies ? apply : setTyped)(order.filter);
    hasBegun.current = status !== undefined;
  }, [order?.serial, status !== undefined]);
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (event.key === "Escape") setPanel(undefined);
      if (event.key !== "/" || (event.target as Element).matches("input, textarea")) return;
      event.preventDefault();
      const input = document.querySelector<HTMLInputElement>("#filter");
      input?.focus();
      input?.select();
    }
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);

  if (status === undefined) return <p class="note">{fault ?? "Opening…"}</p>;
  const { menus, windows } = status.desk;
  const alerts = [fault, notice, status.damage].filter(Boolean);
  return (
    <>
      <header class="toolbar">
        <h1>thresher</h1>
        <FilterBar text={typed} applied={place.filter} onText={setTyped} onApply={apply} />
        {range && (
          <button type="button" class="chip" title="Show all times again" onClick={() => go({ range: undefined })}>
            {`${range[0].toFixed(3)} – ${range[1].toFixed(3)} s ×`}
          </button>
        )}
        <select
          aria-label="Layer"
          value={place.layer ?? ""}
          onChange={({ currentTarget }) => go({ layer: currentTarget.value })}
        >
          {Object.entries(LAYERS).map(([layer, title]) => (
            <option value={layer}>{title}</option>
          ))}
        </select>
        <button
          type="button"
          aria-pressed={panel === "statistics"}
          onClick={() => setPanel(panel === "statistics" ? undefined : "statistics")}
        >
          Statistics
        </button>
        {menuButton("Follow", followEntries)}
        {menus.length > 0 &&
          menuButton(
            "Tools",
            menus.map((name, index) => ({ label: name.replaceAll("/", " › "), action: () => act({ menu: index }) })),
          )}
        <a class="button" href={addressOf("save", selection)} download title="Save the shown frames as pcapng">
          Save
        </a>
        <button
          type="button"
          aria-label={theme === "dark" ? "Use the light theme" : "Use the dark theme"}
          onClick={() => setTheme(theme === "dark" ? "light" : "dark")}
        >
          ◐
        </button>
      </header>
      <TrafficGraph graph={graph} range={range} theme={theme} onRange={(next) => go({ range: next })} />
      {alerts.map((text) => (
        <p class="banner" role="alert">
          {text}
        </p>
      ))}
      <main>
        <div class="panes" style={{ "--share": `${share}%` }}>
          {place.layer && selection ? (
            <EventList layer={place.layer} selection={selection} onFrame={(number) => go({ frame: number })} />
          ) : (
            <PacketList status={status} place={place} go={go} onFault={setNotice} />
          )}
          <Splitter share={share} onChange={setShare} />
          <FrameView
            detail={detail}
            place={place}
            go={go}
            apply={apply}
            openMenu={setMenu}
            followEntries={followEntries}
          />
        </div>
        {panel === "statistics" && (
          <StatisticsPanel selection={selection ?? 0} apply={apply} onClose={() => setPanel(undefined)} />
        )}
        {typeof panel === "object" && (
          <FollowPanel
            stream={panel}
            apply={apply}
            onFrame={(number) => go({ frame: number })}
            onClose={() => setPanel(undefined)}
          />
        )}
      </main>
      <StatusBar status={status} />
      <div class="script-windows">
        {windows.map((window) => (
          <ScriptWindow key={window.id} window={window} act={act} />
        ))}
      </div>
      {menu && <Menu {...menu} onClose={() => setMenu(undefined)} />}
    </>
  );
}
