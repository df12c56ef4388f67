import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

export const ROW_PIXELS = 21;
/** Browsers cut off taller elements, so past this the scroll bar is scaled. */
const MAX_PIXELS = 8_000_000;

interface Props extends Omit<JSX.HTMLAttributes<HTMLDivElement>, "children"> {
  readonly count: number;
  /** The row that is kept in sight whenever it changes. */
  readonly current?: number;
  /** Told of the row that an arrow, page, Home or End key leads to. */
  readonly onMove?: (row: number) => void;
  /** While the last row is in sight, it stays so as rows are added. */
  readonly followsEnd?: boolean;
  /** A row that stays above the others. */
  readonly header?: ComponentChildren;
  /** Gives the rows in sight, and a style that they share with the header. */
  readonly children: (first: number, end: number) => { rows: ComponentChildren; style?: JSX.CSSProperties };
}

/** Draws only the rows that are in sight, of any number. */
export function VirtualList({ count, current, onMove, followsEnd, header, children, onKeyDown, ...rest }: Props) {
  const box = useRef<HTMLDivElement>(null);
  const [height, setHeight] = useState(0);
  // The first row in sight, with a fraction. It is the truth, and the scroll bar follows it as the count changes.
  const [wantedTop, setTop] = useState(0);
  const wasAtEnd = useRef(false);
  const page = Math.max(1, height / ROW_PIXELS - (header ? 1 : 0));
  const lastTop = Math.max(0, count - page);
  const top = followsEnd && wasAtEnd.current ? lastTop : Math.min(wantedTop, lastTop);
  const travel = Math.min(MAX_PIXELS, lastTop * ROW_PIXELS);
  const pixelsAt = (row: number) => (lastTop === 0 ? 0 : (row / lastTop) * travel);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ target }]) => setHeight(target.clientHeight));
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    if (current === undefined || height === 0 || (current >= top && current + 1 <= top + page)) return;
    wasAtEnd.current = false;
    const isNear = current > top - page - 1 && current < top + 2 * page;
    setTop(Math.max(0, isNear ? (current < top ? current : current + 1 - page) : Math.floor(current - page / 2)));
  }, [current, height]);
  useLayoutEffect(() => {
    if (box.current && Math.abs(box.current.scrollTop - pixelsAt(top)) > 1) box.current.scrollTop = pixelsAt(top);
  }, [top, lastTop]);

  function onScroll({ currentTarget: { scrollTop } }: JSX.TargetedEvent<HTMLDivElement>): void {
    if (travel === 0 || Math.abs(scrollTop - pixelsAt(top)) <= 1) return;
    wasAtEnd.current = scrollTop >= travel - 1;
    setTop(wasAtEnd.current ? lastTop : (scrollTop / travel) * lastTop);
  }

  function onKey(event: JSX.TargetedKeyboardEvent<HTMLDivElement>): void {
    const step = Math.floor(page);
    const steps: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -step,
      PageDown: step,
      Home: -count,
      End: count,
    };
    const by = steps[event.key];
    if (by === undefined || onMove === undefined || count === 0) return void onKeyDown?.(event);
    event.preventDefault();
    onMove(Math.max(0, Math.min(count - 1, (current ?? -1) + by)));
  }

  const first = Math.floor(top);
  const { rows, style } = children(first, Math.min(count, Math.ceil(top + page)));
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: each user gives it a role
    // biome-ignore lint/a11y/noNoninteractiveTabindex: as above
    <div {...rest} ref={box} tabIndex={0} onScroll={onScroll} onKeyDown={onKey}>
      <div class="sight" style={{ ...style, height }}>
        {header}
        <div style={{ transform: `translateY(${Math.round((first - top) * ROW_PIXELS)}px)` }}>{rows}</div>
      </div>
      <div style={{ height: travel }} />
    </div>
  );
}
