import { type FieldType, formatHex, type Value } from "@thresher/ftypes";
import { MAX_DETAIL_DEPTH } from "./limits.ts";
import { type Event, EventError, type QueryType, type QueryValue, type StandardQueries } from "./types.ts";

const NO_BYTES = new Uint8Array(0);
const SUMMARY_BYTES = 16;

interface Standard<T> {
  readonly type: QueryType | "details";
  /** The answer of an event that gives none itself. */
  inherit(event: Event, name: string): T;
}

/** The only child's answer. With more children, or none, it is `fallback`. */
const ofOnlyChild = <T>(type: QueryType, fallback: T): Standard<T> => ({
  type,
  inherit: ({ children }, name) => (children.length === 1 ? (children[0].query(name) as T) : fallback),
});

const ifAllAgree: Standard<number | undefined> = {
  type: "integer",
  inherit({ children }, name) {
    const [first, ...others] = children.map((child) => child.query(name) as number | undefined);
    return others.every((other) => other === first) ? first : undefined;
  },
};

const never: Standard<boolean> = { type: "boolean", inherit: () => false };
const endOf = (event: Event) => event.query("time") + event.query("duration");

export const STANDARD: { readonly [Name in keyof StandardQueries]: Standard<StandardQueries[Name]> } = {
  summary: { type: "string", inherit: () => "" },
  details: { type: "details", inherit: () => [] },
  payload: ofOnlyChild("bytes", NO_BYTES),
  payload_hex: { type: "string", inherit: (event) => formatHex(event.query("payload")) },
  payload_summary: {
    type: "string",
    inherit(event) {
      const payload = event.query("payload");
      return formatHex(payload.subarray(0, SUMMARY_BYTES), " ") + (payload.length > SUMMARY_BYTES ? " …" : "");
    },
  },
  time: { type: "number", inherit: ({ children }) => children[0].query("time") },
  duration: {
    type: "number",
    inherit({ children }) {
      const end = children.reduce((latest, child) => Math.max(latest, endOf(child)), Number.NEGATIVE_INFINITY);
      return children.length === 0 ? 0 : Math.round((end - children[0].query("time")) * 1e9) / 1e9;
    },
  },
  rssi: {
    type: "number",
    inherit({ children }) {
      const known = children.flatMap((child) => child.query("rssi") ?? []);
      return known.length === 0 ? undefined : known.reduce((sum, each) => sum + each) / known.length;
    },
  },
  channel: ifAllAgree,
  channel_LE_idx: ifAllAgree,
  corrupt: { type: "boolean", inherit: ({ children }) => children.some((child) => child.query("corrupt")) },
  encrypted: never,
  decrypted: never,
  status: ofOnlyChild("string", ""),
  device_summary: ofOnlyChild("string", ""),
  access_code: ofOnlyChild("integer", undefined),
  CID: ofOnlyChild("integer", undefined),
  "sender.address": ofOnlyChild("string", ""),
  "sender.port": ofOnlyChild("integer", undefined),
  "receiver.address": ofOnlyChild("string", ""),
  "receiver.port": ofOnlyChild("integer", undefined),
};

export function standardQuery(name: string): Standard<QueryValue> | undefined {
  return Object.hasOwn(STANDARD, name) ? STANDARD[name as keyof StandardQueries] : undefined;
}

function areDetails(details: unknown, depth = 0): boolean {
  const isValue = (value: unknown) =>
    ["string", "number", "boolean"].includes(typeof value) || areDetails(value, depth + 1);
  return (
    depth < MAX_DETAIL_DEPTH &&
    Array.isArray(details) &&
    details.every((each) => typeof each?.name === "string" && isValue(each.value))
  );
}

const KINDS: Readonly<
  Record<QueryType | "details", readonly [description: string, fits: (value: unknown) => boolean]>
> = {
  string: ["a string", (value) => typeof value === "string"],
  integer: ["an integer", Number.isSafeInteger],
  number: ["a number", (value) => typeof value === "number"],
  boolean: ["true or false", (value) => typeof value === "boolean"],
  bytes: ["a Uint8Array", (value) => value instanceof Uint8Array],
  details: ["an array of { name, value }", (value) => areDetails(value)],
};

/** Throws unless an answer is absent or of its query's type. */
export function checkAnswer(type: QueryType | "details", value: unknown): void {
  const [description, fits] = KINDS[type];
  if (value !== undefined && !fits(value)) throw new EventError(`the answer must be ${description}`);
}

/** How filters see each type of query. */
export const FIELD_TYPES: Readonly<Record<QueryType, FieldType>> = {
  string: "string",
  integer: "int64",
  number: "double",
  boolean: "boolean",
  bytes: "bytes",
};

export function asFieldValue(type: QueryType, value: QueryValue): Value | undefined {
  return type === "integer" && typeof value === "number" ? BigInt(value) : (value as Value | undefined);
}
