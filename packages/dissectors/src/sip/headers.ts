import type { Field, Item } from "@thresher/proto-tree";
import { byName, type Span } from "../toolkit/span.ts";
import { sipFields as f } from "./fields.ts";
import { headerFields } from "./header-fields.ts";
import { HEADER_PARSERS, type MessageFacts } from "./header-values.ts";

/** The one-letter forms of header names. */
const COMPACT_NAMES = byName({
  a: "accept-contact",
  b: "referred-by",
  c: "content-type",
  d: "request-disposition",
  e: "content-encoding",
  f: "from",
  i: "call-id",
  j: "reject-contact",
  k: "supported",
  l: "content-length",
  m: "contact",
  n: "identity-info",
  o: "event",
  r: "refer-to",
  s: "subject",
  t: "to",
  u: "allow-events",
  v: "via",
  x: "session-expires",
  y: "identity",
});
const UNLIKE_THEIR_FIELDS = byName<Field>({
  "sip-etag": headerFields.ETag,
  "sip-if-match": headerFields.If_Match,
  "user-to-user": headerFields.uui,
});
let fieldsByHeader: ReadonlyMap<string, Field> | undefined;

function fieldOf(name: string): Field | undefined {
  fieldsByHeader ??= new Map(
    Object.entries(headerFields).map(([key, field]) => [key.toLowerCase().replaceAll("_", "-"), field]),
  );
  return UNLIKE_THEIR_FIELDS.get(name) ?? fieldsByHeader.get(name);
}

/** A header's line together with those that continue it, and what follows them. */
function cutHeader(text: Span): [header: Span, rest: Span] {
  let [line, rest] = text.cutLine();
  while (line.length > 0 && /^[ \t]/.test(rest.slice(0, 1).text)) [line, rest] = rest.cutLine();
  return [text.until(line.end), rest];
}

function addHeader(tree: Item, line: Span, whole: Span, facts: MessageFacts): void {
  const [given, afterColon] = line.cut(":");
  if (afterColon === undefined) {
    tree.addExpert(f.header_no_colon);
    return;
  }
  const lowered = given.text.toLowerCase();
  const name = COMPACT_NAMES.get(lowered) ?? lowered;
  const field = fieldOf(name);
  if (field === undefined) {
    whole
      .addAsText(tree)
      .setText(() => line.label)
      .addExpert(f.unrecognized_header, () => `Unrecognised SIP header (${given.label.toLowerCase()})`);
    return;
  }
  const value = afterColon.trimStart();
  const item = value.addTo(tree, field, whole);
  if (field.type === "string" || name === "content-length") item.setText(() => line.label);
  HEADER_PARSERS.get(name)?.({ tree, item, value, whole, facts });
}

/** Adds the headers at the start of `text`, and returns what follows their blank line. */
export function addHeaders(parent: Item, text: Span, facts: MessageFacts): Span {
  const tree = text.addTo(parent, f.msg_hdr);
  let rest = text;
  while (rest.length > 0) {
    const [line, next] = cutHeader(rest);
    rest = next;
    if (line.length === 0) {
      tree.setEnd(text.tvb, rest.start);
      return rest;
    }
    addHeader(tree, line, line.until(next.start), facts);
    if (next.length === 0) tree.addExpertItem(f.header_not_terminated, text.tvb, line.end, next.start - line.end);
  }
  return rest;
}
