import { fieldGroup, type Item, NO_BYTES, textField } from "@thresher/proto-tree";
import { decodeString, type Tvb } from "@thresher/tvbuff";
import { printable } from "../toolkit/lines.ts";
import { fields, HEADER_FIELDS } from "./fields.ts";
import type { HeaderLine, Headers, StartLine } from "./head.ts";
import { STATUS_NAMES } from "./names.ts";

const f = fields;
const anyStartLineField = fieldGroup(
  f.chat,
  f.request_method,
  f.request_uri,
  f.request_uri_path,
  f.request_uri_query,
  f.request_uri_query_parameter,
  f.request_version,
  f.response_version,
  f.response_code,
  f.response_code_desc,
  f.response_phrase,
);

const anyHeaderPart = fieldGroup(f.content_length, f.cookie_pair, f.authbasic);

export function addStartLine(parent: Item, tvb: Tvb, line: string, next: number, start: StartLine): void {
  if (!parent.wants(anyStartLineField) && !parent.wants(textField)) return;
  const text = printable(tvb, 0, next);
  const tree = parent.addText(tvb, 0, next, text).addExpert(f.chat, text);
  const [, first, gap, second, secondGap, third] = /^(\S*)( *)([^ ]*)( *)(.*)$/s.exec(line) ?? [];
  const secondAt = first.length + gap.length;
  const thirdAt = secondAt + second.length + secondGap.length;
  tree.add(start.kind === "request" ? f.request_method : f.response_version, tvb, 0, first.length);
  if (start.kind === "request") {
    if (gap !== "") addUri(tree, tvb, secondAt, second);
    tree.add(f.request_version, tvb, thirdAt, third.length);
  } else if (start.kind === "response" && second.length >= 3) {
    const code = start.code || 0;
    tree.addValue(f.response_code, tvb, secondAt, 3, code);
    tree.addValue(f.response_code_desc, tvb, secondAt, 3, STATUS_NAMES[code] ?? `Unknown (${code})`).markGenerated();
    if (third !== "") tree.add(f.response_phrase, tvb, thirdAt, third.length);
  }
}

function addUri(parent: Item, tvb: Tvb, offset: number, uri: string): void {
  const tree = parent.add(f.request_uri, tvb, offset, uri.length);
  const mark = uri.indexOf("?");
  if (mark < 0 || mark === uri.length - 1) return;
  tree.add(f.request_uri_path, tvb, offset, mark);
  const query = tree.add(f.request_uri_query, tvb, offset + mark + 1, uri.length - mark - 1);
  for (const match of uri.slice(mark + 1).matchAll(/([^&]*)(?:&|$)/g)) {
    if (match[0] !== "")
      query.add(f.request_uri_query_parameter, tvb, offset + mark + 1 + match.index, match[1].length);
  }
}

export function addHeaders(tree: Item, tvb: Tvb, headers: Headers, start: StartLine): void {
  const lineField =
    start.kind === "request" ? f.request_line : start.kind === "response" ? f.response_line : f.unknown_header;
  const wantsAll = tree.wants(lineField) || tree.wants(anyHeaderPart);
  for (let index = 0; index < headers.count; index++) {
    const known = HEADER_FIELDS[headers.nameLength(index)]?.find(([name]) => headers.isNamed(index, name));
    if (!wantsAll && (known === undefined || !tree.wants(known[1]))) continue;
    const line = headers.line(index);
    const { offset, length } = line;
    const label = tree.visible ? printable(tvb, offset, length) : "";
    if (known === undefined) {
      tree.add(lineField, tvb, offset, length).setText(label);
      continue;
    }
    addParts(tree.addValue(known[1], tvb, offset, length, line.value).setText(label), tvb, known[0], line, headers);
    if (start.kind !== "continuation" && tree.wantsHidden(lineField))
      tree.add(lineField, tvb, offset, length).setText(label).hide();
  }
  if (headers.blankLength > 0)
    tree.addText(tvb, headers.end, headers.blankLength, headers.blankLength === 2 ? "\\r\\n" : "\\n");
}

function addParts(
  item: Item,
  tvb: Tvb,
  name: string,
  { value, offset, length, valueOffset }: HeaderLine,
  { contentLength }: Headers,
): void {
  if (name === "content-length" && contentLength !== undefined && item.wants(f.content_length)) {
    item.addValue(f.content_length, tvb, offset, length, BigInt(contentLength)).markGenerated();
  } else if (name === "cookie" && item.wants(f.cookie_pair)) {
    for (const match of value.matchAll(/[^; ][^;]*/g))
      item.add(f.cookie_pair, tvb, valueOffset + match.index, match[0].length);
  } else if (name.endsWith("authorization") && value.startsWith("Basic ") && item.wants(f.authbasic)) {
    item.addValue(
      f.authbasic,
      NO_BYTES,
      0,
      0,
      decodeString(Buffer.from(value.slice(6), "base64"), "ascii").split("\0")[0],
    );
  }
}
