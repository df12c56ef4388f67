import { completeFilter, FilterError } from "@thresher/dfilter";
import type { FilterCheck } from "../api.ts";
import type { CaptureIndex } from "./capture-index.ts";

const MAX_COMPLETIONS = 50;

/** What the filter bar shows as one types. */
export function checkFilter({ session, options }: CaptureIndex, filter: string, cursor: number): FilterCheck {
  const pass = session.createPass();
  const { span, items } = completeFilter(filter, cursor, pass.scheme, options.filterOptions);
  const completions = items
    .slice(0, MAX_COMPLETIONS)
    .map(({ kind, text }) => ({ text, note: (kind === "field" && options.engine.field(text)?.[0].title) || kind }));
  const offer = { replaces: span, completions };
  try {
    const [warning] = pass.compileFilter(filter, options.filterOptions).warnings;
    return { ...offer, ...warning, verdict: warning ? "doubtful" : "valid" };
  } catch (error) {
    if (error instanceof FilterError) return { ...offer, verdict: "invalid", message: error.message, span: error.span };
    throw error;
  }
}
