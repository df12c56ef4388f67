import type { JSX } from "preact";
import type { Outline } from "./outline.ts";
import { classes, copy } from "./text.ts";
import { VirtualList } from "./VirtualList.tsx";

interface Props {
  readonly outline: Outline;
  readonly open: ReadonlySet<string>;
  readonly chosen: number;
  readonly onChoose: (line: number) => void;
  readonly onOpen: (lines: readonly number[], isOpen: boolean) => void;
  readonly onLink: (frame: number) => void;
  readonly onMenu: (line: number, x: number, y: number) => void;
}

export function DetailTree({ outline, open, chosen, onChoose, onOpen, onLink, onMenu }: Props) {
  const { lines, keys, parents } = outline;
  const visible = outline.visible(open);
  const isOpen = (index: number) => outline.hasChildren(index) && open.has(keys[index]);
  const activate = (index: number) => {
    const { link } = lines[index];
    if (link) onLink(link);
    else onOpen([index], !isOpen(index));
  };

  function onKeyDown(event: JSX.TargetedKeyboardEvent<HTMLElement>): void {
    if (chosen < 0) return;
    const { key, shiftKey, ctrlKey, metaKey } = event;
    const reach = shiftKey ? [chosen, ...outline.descendants(chosen)] : [chosen];
    if (key === "ArrowRight") isOpen(chosen) && !shiftKey ? onChoose(chosen + 1) : onOpen(reach, true);
    else if (key === "ArrowLeft")
      isOpen(chosen) || parents[chosen] < 0 ? onOpen(reach, false) : onChoose(parents[chosen]);
    else if (key === "Enter") activate(chosen);
    else if (key === "c" && (ctrlKey || metaKey)) copy(lines[chosen].label);
    else if (key === "m" || key === "ContextMenu" || (key === "F10" && shiftKey)) {
      const { left, bottom } = (
        document.getElementById(`line-${chosen}`) ?? event.currentTarget
      ).getBoundingClientRect();
      onMenu(chosen, left + 40, bottom);
    } else return;
    event.preventDefault();
  }

  function line(index: number) {
    const { depth, label, isGenerated, severity, link } = lines[index];
    return (
      <div
        key={index}
        id={`line-${index}`}
        role="treeitem"
        tabIndex={-1}
        aria-level={depth + 1}
        aria-selected={index === chosen}
        aria-expanded={outline.hasChildren(index) ? isOpen(index) : undefined}
        class={classes("line", depth === 0 && "protocol", isGenerated && "generated", link && "link")}
        data-severity={severity}
        style={{ paddingLeft: 4 + 16 * depth }}
        onMouseDown={(event) => {
          event.preventDefault();
          event.currentTarget.closest<HTMLElement>(".tree")?.focus();
          onChoose(index);
          if ((event.target as Element).matches(".twisty") && event.button === 0) onOpen([index], !isOpen(index));
          else if (event.detail === 2) activate(index);
        }}
        onContextMenu={(event) => {
          event.preventDefault();
          onMenu(index, event.clientX, event.clientY);
        }}
      >
        <span class="twisty" />
        <span class="label">{isGenerated ? `[${label}]` : label}</span>
      </div>
    );
  }

  return (
    <VirtualList
      class="pane tree"
      role="tree"
      aria-label="Details"
      aria-activedescendant={chosen < 0 ? undefined : `line-${chosen}`}
      count={visible.length}
      current={visible.includes(chosen) ? visible.indexOf(chosen) : undefined}
      onMove={(row) => onChoose(visible[row])}
      onKeyDown={onKeyDown}
    >
      {(first, end) => ({ rows: visible.slice(first, end).map(line) })}
    </VirtualList>
  );
}
