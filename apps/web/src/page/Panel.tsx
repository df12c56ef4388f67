import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Answer } from "./server.ts";

interface Props {
  readonly title: string;
  readonly tools: ComponentChildren;
  readonly answer: Answer<unknown>;
  readonly onClose: () => void;
  readonly children: ComponentChildren;
}

/** What opens beside the packets, and takes a pass over them to fill. */
export function Panel({ title, tools, answer: { progress, error }, onClose, children }: Props) {
  const box = useRef<HTMLElement>(null);
  useEffect(() => box.current?.querySelector<HTMLElement>('[aria-selected="true"]')?.focus(), []);
  return (
    <aside ref={box} class="panel" aria-label={title} aria-busy={progress !== undefined}>
      <header>
        {tools}
        <button type="button" class="remove" aria-label="Close" onClick={onClose}>
          ×
        </button>
      </header>
      <progress value={progress ?? 0} />
      {error ? <p class="note">{error}</p> : children}
    </aside>
  );
}
