import { useEffect, useRef } from "preact/hooks";
import type { DeskAction, DeskWindow } from "../api.ts";

interface Props {
  readonly window: DeskWindow;
  readonly act: (action: Omit<DeskAction, "filter">) => void;
}

/** A Lua script's text window, progress bar or dialog. */
export function ScriptWindow({ window: { id, title, text, isEditable, progress, fields, buttons }, act }: Props) {
  const form = useRef<HTMLFormElement>(null);
  const inputs = () => [...(form.current?.querySelectorAll<HTMLInputElement>("input, textarea") ?? [])];
  const press = (button?: number) => act({ window: id, button, values: inputs().map(({ value }) => value) });
  useEffect(() => inputs()[0]?.focus(), []);
  // Only a change by the script replaces what the user has typed.
  useEffect(() => void (fields || Object.assign(inputs()[0] ?? {}, { value: text })), [text]);
  return (
    <form
      ref={form}
      class="script-window"
      role="dialog"
      aria-label={title}
      onSubmit={(event) => event.preventDefault()}
      onKeyDown={(event) => {
        if (event.key === "Escape") press();
        else if (event.key === "Enter" && event.target instanceof HTMLInputElement) press(0);
        else return;
        event.preventDefault();
        event.stopPropagation();
      }}
    >
      <header>
        <h2>{title}</h2>
        <button type="button" class="remove" aria-label="Close" onClick={() => press()}>
          ×
        </button>
      </header>
      {fields?.map(({ name, value }) => (
        <label>
          {name} <input defaultValue={value} />
        </label>
      ))}
      {progress !== undefined && [<p>{text}</p>, <progress value={progress} />]}
      {!fields && progress === undefined && (
        <textarea aria-label={title} readOnly={!isEditable} spellcheck={false} wrap="off" />
      )}
      <footer>
        {buttons.map((label, index) => (
          <button type="button" onClick={() => press(index)}>
            {label}
          </button>
        ))}
      </footer>
    </form>
  );
}
