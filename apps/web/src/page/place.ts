import { useEffect, useState } from "preact/hooks";
import type { Choice } from "../api.ts";

/** What the address holds, so that it can be kept, sent and gone back to. */
export interface Place extends Choice {
  readonly frame?: number;
  /** The layer whose events are listed in place of frames. */
  readonly layer?: string;
  /** The fields that were added as columns. */
  readonly columns: readonly string[];
}

function readPlace(): Place {
  const parameters = new URLSearchParams(location.hash.slice(1));
  const frameOf = (name: string) => Math.trunc(Math.abs(Number(parameters.get(name)))) || undefined;
  const range = parameters.get("range")?.split("_").map(Number);
  return {
    filter: parameters.get("filter") ?? "",
    frame: frameOf("frame"),
    layer: parameters.get("layer") ?? undefined,
    reference: frameOf("reference"),
    range: range?.length === 2 && range.every(Number.isFinite) ? [range[0], range[1]] : undefined,
    columns: parameters.getAll("column"),
  };
}

function hashOf({ filter, frame, layer, reference, range, columns }: Place): string {
  const entries = Object.entries({ filter, frame, layer, reference, range: range?.join("_") }).filter(
    ([, value]) => value,
  );
  const pairs = [...entries, ...columns.map((column) => ["column", column])];
  return `#${new URLSearchParams(pairs.map(([name, value]) => [`${name}`, `${value}`]))}`;
}

/** Browsers refuse changes of the address that come faster than keys repeat. */
const SETTLE_MS = 120;

export function usePlace(): [Place, (change: Partial<Place>) => void] {
  const [place, setPlace] = useState(readPlace);
  useEffect(() => {
    const follow = () => setPlace(readPlace());
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  useEffect(() => {
    const timer = setTimeout(() => {
      // A new filter is a step to go back from. A new frame is not.
      const isStep = hashOf({ ...readPlace(), frame: place.frame }) !== hashOf(place);
      history[isStep ? "pushState" : "replaceState"](null, "", hashOf(place));
    }, SETTLE_MS);
    return () => clearTimeout(timer);
  }, [place]);
  return [place, (change) => setPlace((before) => ({ ...before, ...change }))];
}
