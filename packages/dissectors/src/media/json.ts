import { booleanPreference, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { defineFields, type Field, fieldGroup, type Item, none, string } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { byteText } from "../toolkit/lines.ts";
import { bodyGroup, type MediaContext, noteType, typeSuffix } from "./context.ts";
import {
  endOfScalar,
  endOfValue,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  skipBlanks,
  TO_CLOSING,
  unescapeString,
} from "./json-syntax.ts";
import { textLines } from "./plain.ts";

const TITLE = "JavaScript Object Notation";

const f = defineFields("json", {
  array: none("Array"),
  object: none("Object"),
  member: string("Member"),
  key: string("Key"),
  path: string("Path"),
  path_with_value: string("Path with value"),
  member_with_value: string("Member with value"),
  ignored_leading_bytes: string("Ignored leading bytes"),
  value_string: string("String value", { name: "value.string" }),
  value_number: string("Number value", { name: "value.number" }),
  value_true: none("True value", { name: "value.true" }),
  value_false: none("False value", { name: "value.false" }),
  value_null: none("Null value", { name: "value.null" }),
  value_nan: none("NaN value", { name: "value.nan" }),
});

const preferences = {
  ignore_leading_bytes: booleanPreference("Whether to skip what stands before the first [ or {", false),
  hide_extended_path_based_filtering: booleanPreference("Whether to hide the paths of values", false),
};

const WORDS: Readonly<Record<string, Field<"none">>> = {
  true: f.value_true,
  false: f.value_false,
  null: f.value_null,
  NaN: f.value_nan,
};

/** JSON, RFC 8259. */
export const json: Protocol = defineProtocol({
  name: "json",
  title: TITLE,
  fields: f,
  preferences,
  on: {
    media_type: [
      "json",
      "json-rpc",
      "jsonrequest",
      "x-ndjson",
      "problem+json",
      "merge-patch+json",
      "json-patch+json",
      "senml+json",
      "sensml+json",
      "dds-web+json",
      "vnd.oma.lwm2m+json",
      "3gpphal+json",
    ].map((name) => `application/${name}`),
    grpc_message_type: "application/grpc+json",
    "tcp.port": [],
    "udp.port": [],
  },
  dissect: dissectJson,
});

const anyField = bodyGroup(f, json.field, textLines.field);
const anyPath = fieldGroup(f.path, f.path_with_value, f.member_with_value);

function dissectJson(tvb: Tvb, packet: Packet, parent: Item, context: MediaContext | undefined): number {
  packet.protocolColumn.appendSeparated("/", "JSON");
  packet.info.appendSeparated(", ", TITLE);
  const tree = parent.addProtocol(json, tvb).appendText(() => typeSuffix(context));
  const text = tree.wants(anyField) || packet.listsLayers ? byteText(tvb) : "";
  let offset = packet.preference(preferences.ignore_leading_bytes) ? Math.max(0, text.search(/[[{]/)) : 0;
  if (offset > 0) tree.add(f.ignored_leading_bytes, tvb, 0, offset);
  const walker = new JsonWalker(tvb, text, packet.preference(preferences.hide_extended_path_based_filtering));
  offset = skipBlanks(text, offset);
  while ((text[offset] === "[" || text[offset] === "{") && endOfValue(text, offset) >= 0)
    offset = skipBlanks(text, walker.addValue(tree, offset, "", ""));
  tree.setLength(offset);
  if (offset < text.length) packet.call("data-text-lines", tvb.from(offset), parent, context);
  else noteType(packet, context);
  return tvb.capturedLength;
}

/** Adds the items of text that `endOfValue` accepted. Each method returns the offset after what it added. */
class JsonWalker {
  private readonly tvb: Tvb;
  private readonly text: string;
  private readonly hidesPaths: boolean;

  constructor(tvb: Tvb, text: string, hidesPaths: boolean) {
    this.tvb = tvb;
    this.text = text;
    this.hidesPaths = hidesPaths;
  }

  addValue(parent: Item, offset: number, path: string, key: string): number {
    const { tvb, text } = this;
    const opening = text.charCodeAt(offset);
    if (opening !== OPEN_ARRAY && opening !== OPEN_OBJECT) return this.addScalar(parent, offset, path, key);
    const tree = parent.add(opening === OPEN_ARRAY ? f.array : f.object, tvb, offset, 1);
    let at = skipBlanks(text, offset + 1);
    while (text.charCodeAt(at) !== opening + TO_CLOSING) {
      at = opening === OPEN_ARRAY ? this.addValue(tree, at, `${path}/[]`, "[]") : this.addMember(tree, at, path);
      at = skipBlanks(text, at);
      if (text[at] === ",") at = skipBlanks(text, at + 1);
    }
    tree.setLength(at + 1 - offset);
    return at + 1;
  }

  private addMember(parent: Item, offset: number, parentPath: string): number {
    const { tvb, text } = this;
    const keyEnd = endOfScalar(text, offset);
    const key = this.stringAt(offset, keyEnd);
    const path = `${parentPath}/${key}`;
    const tree = parent.addValue(f.member, tvb, offset, 1, key);
    const end = this.addValue(tree, skipBlanks(text, skipBlanks(text, keyEnd) + 1), path, key);
    tree.setLength(end - offset).addValue(f.key, tvb, offset, keyEnd - offset, key);
    this.addPath(tree, f.path, offset, end, path);
    return end;
  }

  private addScalar(tree: Item, offset: number, path: string, key: string): number {
    const { tvb, text } = this;
    const end = endOfScalar(text, offset);
    const isString = text.charCodeAt(offset) === QUOTE;
    const value = isString ? this.stringAt(offset, end) : text.slice(offset, end);
    if (tree.wants(anyPath)) {
      this.addPath(tree, f.path_with_value, offset, end, `${path}:${value}`);
      this.addPath(tree, f.member_with_value, offset, end, `${key}:${value}`);
    }
    if (!isString && value in WORDS) tree.add(WORDS[value], tvb, offset, end - offset);
    else tree.addValue(isString ? f.value_string : f.value_number, tvb, offset, end - offset, value);
    return end;
  }

  private addPath(tree: Item, field: Field<"string">, offset: number, end: number, path: string): void {
    const item = tree.addValue(field, this.tvb, offset, end - offset, path).markGenerated();
    if (this.hidesPaths) item.hide();
  }

  private stringAt(offset: number, end: number): string {
    return unescapeString(this.tvb.string(offset + 1, end - offset - 2, "utf-8"));
  }
}
