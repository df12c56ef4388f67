import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

export interface MenuEntry {
  readonly label: string;
  /** Without one, the entry is greyed out. */
  readonly action?: () => void;
  readonly startsGroup?: boolean;
}

export interface MenuRequest {
  readonly x: number;
  readonly y: number;
  readonly entries: readonly MenuEntry[];
}

export type OpenMenu = (request: MenuRequest) => void;

export function menuBelow(element: Element, entries: readonly MenuEntry[]): MenuRequest {
  const { left, bottom } = element.getBoundingClientRect();
  return { x: left, y: bottom + 2, entries };
}

export function Menu({ x, y, entries, onClose }: MenuRequest & { readonly onClose: () => void }) {
  const box = useRef<HTMLDivElement>(null);
  const choices = () => [...(box.current?.querySelectorAll<HTMLElement>("button:enabled") ?? [])];

  useLayoutEffect(() => {
    const [menu, opener] = [box.current as HTMLDivElement, document.activeElement as HTMLElement | null];
    menu.style.left = `${Math.max(4, Math.min(x, innerWidth - menu.offsetWidth - 4))}px`;
    menu.style.top = `${Math.max(4, Math.min(y, innerHeight - menu.offsetHeight - 4))}px`;
    (choices()[0] ?? menu).focus();
    const closeOutside = ({ target }: Event) => menu.contains(target as Node) || onClose();
    addEventListener("mousedown", closeOutside, true);
    return () => {
      removeEventListener("mousedown", closeOutside, true);
      if (menu.contains(document.activeElement)) opener?.focus();
    };
  }, [x, y]);

  function onKeyDown(event: JSX.TargetedKeyboardEvent<HTMLElement>): void {
    const all = choices();
    const at = all.indexOf(document.activeElement as HTMLElement);
    if (event.key === "ArrowDown" || event.key === "ArrowUp")
      all.at((at + (event.key === "ArrowUp" ? -1 : 1)) % all.length)?.focus();
    else if (event.key === "Escape" || event.key === "Tab") onClose();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div ref={box} class="menu" role="menu" tabIndex={-1} onKeyDown={onKeyDown}>
      {entries.map(({ label, action, startsGroup }) => (
        <button
          type="button"
          role="menuitem"
          class={startsGroup ? "group" : undefined}
          disabled={action === undefined}
          onClick={() => {
            action?.();
            onClose();
          }}
        >
          {label}
        </button>
      ))}
    </div>
  );
}
