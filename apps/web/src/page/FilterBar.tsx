import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useCall } from "./server.ts";
import { useStored } from "./stored.ts";

const MAX_HISTORY = 30;

interface Props {
  readonly text: string;
  readonly applied: string;
  readonly onText: (text: string) => void;
  readonly onApply: (filter: string) => void;
}

export function FilterBar({ text, applied, onText, onApply }: Props) {
  const input = useRef<HTMLInputElement>(null);
  const [cursor, setCursor] = useState(0);
  const [scrolled, setScrolled] = useState(0);
  const [offering, setOffering] = useState<"completions" | "history">();
  const [highlighted, setHighlighted] = useState(-1);
  const [history, setHistory] = useStored<string[]>("filters", []);
  const { result: check, progress } = useCall("check", { filter: text, cursor: Math.min(cursor, text.length) });
  const verdict = text.trim() === "" ? undefined : check?.verdict;
  const completions = (check?.completions ?? []).filter(
    (offer) => check && offer.text !== text.slice(check.replaces.start, check.replaces.end),
  );
  const offers =
    offering === "history" ? history.map((filter) => ({ text: filter, note: "" })) : offering ? completions : [];

  useEffect(() => {
    if (applied.trim()) setHistory([applied, ...history.filter((filter) => filter !== applied)].slice(0, MAX_HISTORY));
  }, [applied]);
  useLayoutEffect(() => {
    document.getElementById(`offer-${highlighted}`)?.scrollIntoView({ block: "nearest" });
  }, [highlighted]);

  function offer(kind: typeof offering): void {
    setOffering(kind);
    setHighlighted(-1);
  }

  function accept(chosen: string): void {
    const field = input.current as HTMLInputElement;
    const { start, end } = offering === "history" || !check ? { start: 0, end: text.length } : check.replaces;
    field.setRangeText(chosen, start, end, "end");
    onText(field.value);
    setCursor(start + chosen.length);
    if (offering === "history") onApply(chosen);
    offer(undefined);
  }

  function onKeyDown(event: JSX.TargetedKeyboardEvent<HTMLInputElement>): void {
    const { key } = event;
    const chosen = offers[key === "Tab" && offering === "completions" ? Math.max(0, highlighted) : highlighted];
    if (key === "ArrowDown" && offers.length === 0) offer("history");
    else if (key === "ArrowDown") setHighlighted(Math.min(offers.length - 1, highlighted + 1));
    else if (key === "ArrowUp") setHighlighted(Math.max(-1, highlighted - 1));
    else if (chosen && (key === "Enter" || (key === "Tab" && progress === undefined))) accept(chosen.text);
    else if (key === "Enter") {
      offer(undefined);
      if (verdict !== "invalid" || progress !== undefined) onApply(event.currentTarget.value);
    } else if (key === "Escape" && offers.length > 0) offer(undefined);
    else if (key === "Escape") document.querySelector<HTMLElement>(".packets")?.focus();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  const { span, message } = (verdict && check) || {};
  return (
    <div class="filter" data-verdict={verdict}>
      <input
        ref={input}
        id="filter"
        role="combobox"
        aria-label="Display filter"
        aria-controls="offers"
        aria-expanded={offers.length > 0}
        aria-invalid={verdict === "invalid"}
        aria-activedescendant={highlighted < 0 ? undefined : `offer-${highlighted}`}
        placeholder="Display filter   ( / to type,  ↓ for history )"
        spellcheck={false}
        autocomplete="off"
        value={text}
        onKeyDown={onKeyDown}
        onBlur={() => offer(undefined)}
        onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollLeft)}
        onInput={({ currentTarget: { value, selectionStart } }) => {
          onText(value);
          setCursor(selectionStart ?? value.length);
          offer(/[\w.$"]$/.test(value.slice(0, selectionStart ?? undefined)) ? "completions" : undefined);
        }}
      />
      {span && (
        <div class="fault-line" aria-hidden="true">
          <span style={{ marginLeft: -scrolled }}>{text.slice(0, span.start)}</span>
          <span class="fault">{text.slice(span.start, span.end) || " "}</span>
        </div>
      )}
      {(text || applied) && (
        <button type="button" class="remove" aria-label="Clear the filter" onClick={() => onApply("")}>
          ×
        </button>
      )}
      <div
        class="under-filter"
        style={{ "--column": (message ? span?.start : check?.replaces.start) ?? 0, "--scrolled": `${scrolled}px` }}
      >
        {message && (
          <div class="message" role="status">
            {message}
          </div>
        )}
        <div id="offers" class="menu" role="listbox" hidden={offers.length === 0}>
          {offers.map(({ text: offered, note }, index) => (
            <div
              id={`offer-${index}`}
              role="option"
              tabIndex={-1}
              aria-selected={index === highlighted}
              onMouseDown={(event) => {
                event.preventDefault();
                accept(offered);
              }}
            >
              <code>{offered}</code>
              <span>{note}</span>
            </div>
          ))}
        </div>
      </div>
    </div>
  );
}
