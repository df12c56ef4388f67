import type { Status } from "../api.ts";
import { counted } from "./text.ts";

export function StatusBar({ status }: { readonly status: Status }) {
  const { name, frames, isReading, progress, selection, warning } = status;
  const { count = 0, scanned = 0 } = selection ?? {};
  const isFiltering = selection !== undefined && scanned < frames;
  const shown = count === frames ? "" : `${counted(count)} shown of `;
  return (
    <footer class="status">
      <span class="name">{name}</span>
      <span class="warning">{warning}</span>
      {isReading && progress === undefined && <span class="live">Live</span>}
      {isReading && progress !== undefined && <progress aria-label="Reading" value={progress} />}
      {isFiltering && <progress aria-label="Filtering" value={scanned / frames} />}
      <span
        role="status"
        aria-busy={isReading || isFiltering}
      >{`${shown}${counted(frames)} frame${frames === 1 ? "" : "s"}`}</span>
    </footer>
  );
}
