import { useMemo, useReducer } from "preact/hooks";

const BLOCK_ROWS = 64;
const MAX_BLOCKS = 200;
/** While the scroll bar is dragged, blocks that were only passed are never asked for. */
const MAX_REQUESTS = 3;

/** Gives the rows of a long list, which are fetched a block at a time as they come in sight. `key` names the list. */
export function useBlocks<T>(
  key: string,
  count: number,
  fetchRows: (from: number, count: number) => Promise<readonly T[]>,
): (first: number, end: number) => (T | undefined)[] {
  const [, redraw] = useReducer<number, void>((turn) => turn + 1, 0);
  const { blocks, pending } = useMemo(
    () => ({ blocks: new Map<number, readonly T[]>(), pending: new Set<number>() }),
    [key],
  );

  function need(block: number): void {
    const wanted = Math.min(BLOCK_ROWS, count - block * BLOCK_ROWS);
    if (block < 0 || (blocks.get(block)?.length ?? 0) >= wanted || pending.has(block) || pending.size >= MAX_REQUESTS)
      return;
    pending.add(block);
    fetchRows(block * BLOCK_ROWS, BLOCK_ROWS).then(
      (rows) => {
        blocks.set(block, rows);
        if (blocks.size > MAX_BLOCKS) blocks.delete(blocks.keys().next().value as number);
        pending.delete(block);
        redraw();
      },
      () => pending.delete(block),
    );
  }

  return (first, end) => {
    const [low, high] = [Math.floor(first / BLOCK_ROWS), Math.floor((end - 1) / BLOCK_ROWS)];
    for (let block = low; block <= high + 1; block++) need(block);
    need(low - 1);
    return Array.from(
      { length: end - first },
      (_, i) => blocks.get(Math.floor((first + i) / BLOCK_ROWS))?.[(first + i) % BLOCK_ROWS],
    );
  };
}
