interface Props {
  readonly label: string;
  readonly tabs: readonly string[];
  readonly chosen: number;
  readonly onChoose: (index: number) => void;
}

export function Tabs({ label, tabs, chosen, onChoose }: Props) {
  return (
    <div
      class="tabs"
      role="tablist"
      aria-label={label}
      onKeyDown={({ key, currentTarget }) => {
        const next = chosen + ({ ArrowLeft: -1, ArrowRight: 1 }[key] ?? Number.NaN);
        if (!(next in tabs)) return;
        onChoose(next);
        (currentTarget.children[next] as HTMLElement).focus();
      }}
    >
      {tabs.map((title, index) => (
        <button
          type="button"
          role="tab"
          aria-selected={index === chosen}
          tabIndex={index === chosen ? 0 : -1}
          onClick={() => onChoose(index)}
        >
          {title}
        </button>
      ))}
    </div>
  );
}
