import { useEffect, useMemo, useState } from "preact/hooks";
import type { Detail, TreeLine } from "../api.ts";
import { Tabs } from "./Tabs.tsx";
import { bytesOf, characterOf, classes, hexOf } from "./text.ts";
import { VirtualList } from "./VirtualList.tsx";

const BYTES_PER_ROW = 16;

interface Props {
  readonly sources: Detail["sources"];
  /** The chosen line, and its protocol's. */
  readonly marked: TreeLine | undefined;
  readonly around: TreeLine | undefined;
  readonly onByte: (source: number, offset: number) => void;
}

export function BytePane({ sources, marked, around, onByte }: Props) {
  const [tab, setTab] = useState(0);
  const [cursor, setCursor] = useState<number>();
  const source = tab < sources.length ? tab : 0;
  const bytes = useMemo(() => bytesOf(sources[source]?.base64 ?? ""), [sources, source]);
  const covers = (line: TreeLine | undefined, offset: number) =>
    line?.source === source && offset >= line.position && offset < line.position + line.length;

  useEffect(() => {
    if (marked === undefined || marked.length === 0) return setCursor(undefined);
    setTab(marked.source);
    if (!covers(marked, cursor ?? -1)) setCursor(marked.position);
  }, [marked]);

  function choose(offset: number): void {
    if (offset < 0 || offset >= bytes.length) return;
    setCursor(offset);
    onByte(source, offset);
  }

  function row(start: number) {
    const cells = (textOf: (byte: number) => string) =>
      Array.from(bytes.subarray(start, start + BYTES_PER_ROW), (byte, i) => (
        <span
          data-offset={start + i}
          class={classes(
            covers(marked, start + i) ? "marked" : covers(around, start + i) && "around",
            start + i === cursor && "cursor",
          )}
        >
          {textOf(byte)}
        </span>
      ));
    return (
      <div key={start} class="byte-row">
        <span class="offset">{hexOf(start, bytes.length > 0x10000 ? 6 : 4)}</span>
        <span class="hex">{cells(hexOf)}</span>
        <span class="characters">{cells(characterOf)}</span>
      </div>
    );
  }

  return (
    <div class="bytes">
      <VirtualList
        class="pane"
        role="application"
        aria-label="Bytes"
        count={Math.ceil(bytes.length / BYTES_PER_ROW)}
        current={cursor === undefined ? undefined : Math.floor(cursor / BYTES_PER_ROW)}
        onMove={(index) => choose(Math.min(bytes.length - 1, index * BYTES_PER_ROW + ((cursor ?? 0) % BYTES_PER_ROW)))}
        onKeyDown={({ key }) => choose((cursor ?? -1) + ({ ArrowLeft: -1, ArrowRight: 1 }[key] ?? -bytes.length - 1))}
        onMouseDown={({ target }) => choose(Number((target as HTMLElement).dataset.offset ?? -1))}
      >
        {(first, end) => ({ rows: Array.from({ length: end - first }, (_, i) => row((first + i) * BYTES_PER_ROW)) })}
      </VirtualList>
      <Tabs label="Data sources" tabs={sources.map(({ name }) => name)} chosen={source} onChoose={setTab} />
    </div>
  );
}
