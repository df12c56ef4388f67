import { formatHex, formatValue } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";

const ESCAPED = /["\\]|[^ -~\u{a0}-\u{10ffff}]/gu;
const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  "\\": "\\\\",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};

/** Text as a display filter's string. */
export function quoteForFilter(text: string): string {
  const escaped = text.replace(
    ESCAPED,
    (found) => NAMED_ESCAPES[found] ?? Buffer.from(found).toString("hex").replace(/../g, "\\x$&"),
  );
  return `"${escaped}"`;
}

/** A display filter that matches an item's field and value, such as `ip.ttl == 64`. */
export function filterFor({ field, value }: Item): string {
  const { name, type } = field;
  if (value === null || type === "protocol" || type === "none") return name;
  if (typeof value === "string" || type === "absoluteTime")
    return `${name} == ${quoteForFilter(formatValue(field, value))}`;
  if (value instanceof Uint8Array && type === "bytes")
    return `${name} == ${value.length === 0 ? '""' : formatHex(value, ":")}`;
  return `${name} == ${formatValue(field, value)}`;
}
