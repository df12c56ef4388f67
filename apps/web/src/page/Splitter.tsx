interface Props {
  /** The share of the height that lies above it, in percent. */
  readonly share: number;
  readonly onChange: (share: number) => void;
}

export function Splitter({ share, onChange }: Props) {
  const change = (next: number) => onChange(Math.max(10, Math.min(90, Math.round(10 * next) / 10)));
  return (
    <hr
      class="splitter"
      tabIndex={0}
      aria-label="Height of the packet list"
      aria-valuenow={share}
      onKeyDown={({ key }) => change(share + ({ ArrowUp: -5, ArrowDown: 5 }[key] ?? 0))}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientY }) => {
        const { top, height } = (currentTarget.parentElement as HTMLElement).getBoundingClientRect();
        if (currentTarget.hasPointerCapture(pointerId)) change((100 * (clientY - top)) / height);
      }}
    />
  );
}
