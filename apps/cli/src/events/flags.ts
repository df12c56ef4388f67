import type { Flags } from "../arguments/parse.ts";

/** The flags that only `thresher events` has, or that mean something else to it. */
export const EVENT_FLAGS = {
  layer: { value: "LAYER", help: "baseband, logical, transaction or application (the default)" },
  "display-filter": {
    short: "Y",
    value: "FILTER",
    help: "keep the events that match, by queries or their frames' fields",
  },
  T: { value: "FORMAT", help: "text, json or fields" },
  e: { value: "QUERY", help: "a query or field to print as a column; repeat it for more" },
  children: { help: "print what each event is made of" },
  details: { help: "print each event's details" },
  corrupt: { help: "show corrupt events too" },
  encrypted: { help: "show encrypted events too" },
} satisfies Flags;
