import { useMemo, useState } from "preact/hooks";
import type { Detail } from "../api.ts";
import { BytePane } from "./BytePane.tsx";
import { DetailTree } from "./DetailTree.tsx";
import type { MenuEntry, OpenMenu } from "./Menu.tsx";
import { Outline } from "./outline.ts";
import type { Place } from "./place.ts";
import { bytesOf, copy, hexOf } from "./text.ts";

interface Props {
  readonly detail: Detail | undefined;
  readonly place: Place;
  readonly go: (change: Partial<Place>) => void;
  readonly apply: (filter: string) => void;
  readonly openMenu: OpenMenu;
  readonly followEntries: readonly MenuEntry[];
}

const NO_SOURCES: Detail["sources"] = [];

/** One frame's tree and bytes. Choosing in either marks the other. */
export function FrameView({ detail, place, go, apply, openMenu, followEntries }: Props) {
  const outline = useMemo(() => new Outline(detail?.lines ?? []), [detail]);
  const [open, setOpen] = useState<ReadonlySet<string>>(new Set());
  const [chosenKey, setChosenKey] = useState("");
  const { lines, keys } = outline;
  const chosen = keys.indexOf(chosenKey);
  const marked = lines[chosen];

  function onOpen(changed: readonly number[], isOpen: boolean): void {
    const next = new Set(open);
    for (const index of changed) next[isOpen ? "add" : "delete"](keys[index]);
    setOpen(next);
  }

  function onByte(source: number, offset: number): void {
    const index = outline.at(source, offset);
    onOpen(outline.ancestors(index), true);
    setChosenKey(keys[index] ?? "");
  }

  function entriesFor(index: number): MenuEntry[] {
    const { filter, name, value, label, source, position, length } = lines[index];
    const applying = (text: string, isPossible = true) => (filter && isPossible ? () => apply(text) : undefined);
    const bytes = () => bytesOf(detail?.sources[source].base64 ?? "").subarray(position, position + length);
    const canAdd = name !== "" && !place.columns.includes(name);
    return [
      { label: "Apply as filter", action: applying(`${filter}`) },
      { label: "Apply as filter, negated", action: applying(`!(${filter})`) },
      { label: "And to the filter", action: applying(`(${place.filter}) && ${filter}`, place.filter !== "") },
      { label: "Or to the filter", action: applying(`(${place.filter}) || ${filter}`, place.filter !== "") },
      {
        label: "Add as column",
        startsGroup: true,
        action: canAdd ? () => go({ columns: [...place.columns, name] }) : undefined,
      },
      { label: "Copy value", startsGroup: true, action: value ? () => copy(value) : undefined },
      { label: "Copy line", action: () => copy(label) },
      { label: "Copy field name", action: name ? () => copy(name) : undefined },
      { label: "Copy as filter", action: filter ? () => copy(filter) : undefined },
      {
        label: "Copy bytes as hex",
        action: length > 0 ? () => copy(Array.from(bytes(), (byte) => hexOf(byte)).join("")) : undefined,
      },
      {
        label: "Expand all below",
        startsGroup: true,
        action: () => onOpen([index, ...outline.descendants(index)], true),
      },
      ...followEntries,
    ];
  }

  return (
    <div class="frame">
      <div class="details">
        <DetailTree
          outline={outline}
          open={open}
          chosen={chosen}
          onChoose={(index) => setChosenKey(keys[index])}
          onOpen={onOpen}
          onLink={(frame) => go({ frame })}
          onMenu={(index, x, y) => openMenu({ x, y, entries: entriesFor(index) })}
        />
        <div class="field-note">
          {marked &&
            [
              marked.name,
              marked.length > 0 && `${marked.length} byte${marked.length === 1 ? "" : "s"} at ${marked.position}`,
            ]
              .filter(Boolean)
              .join(" · ")}
        </div>
      </div>
      <BytePane
        sources={detail?.sources ?? NO_SOURCES}
        marked={marked}
        around={lines[outline.ancestors(chosen).at(-1) ?? -1]}
        onByte={onByte}
      />
    </div>
  );
}
