import type { Packet, Pass } from "@thresher/epan";
import { FIELD_TYPES, formatValue } from "@thresher/ftypes";
import { type Item, NO_BYTES, textField } from "@thresher/proto-tree";
import { escapeJson, IN_JSON } from "../escape.ts";
import type { PrintOptions } from "../options.ts";
import { Encoded, type Output } from "../output.ts";
import type { Printer } from "../printer.ts";
import { type Selected, selectFields } from "../selection.ts";
import { tryWriteNumber } from "../values.ts";
import { groupBy, indexName, isKept, type Keep, keepBelow, rawHex } from "./tree-parts.ts";

const LAYERS_DEPTH = 3;
const [LF, QUOTE, COMMA] = [0x0a, 0x22, 0x2c];

const keyOf = (item: Item): string => (item.field === textField ? item.label : item.field.name);
const hasValue = ({ field }: Item): boolean => field.type !== "none" && field.type !== "protocol";

/** `-T json` and `-T jsonraw`. */
export function jsonPrinter(pass: Pass, output: Output, options: PrintOptions): Printer {
  const fields = selectFields(pass, options);
  if (fields.length === 0) pass.want({ tree: "all" });
  const writer = new JsonWriter(output, options);
  const { session } = pass;
  const displayedBefore = session.displayedCount;
  let hasPrinted = false;
  /** Where a job is split, the earlier frames were displayed by another printer. */
  const isEmpty = () => !hasPrinted && session.displayedCount === displayedBefore;

  return {
    begin: () => output.write("["),
    end: () => output.write(isEmpty() ? "\n\n]\n" : "\n]\n"),
    print(packet) {
      output.write(isEmpty() ? '\n  {\n    "_index": "' : ',\n  {\n    "_index": "');
      output.write(indexName(packet));
      output.write('",\n    "_type": "doc",\n    "_score": null,\n    "_source": {\n      "layers": ');
      if (fields.length > 0) writer.selection(fields, packet);
      else writer.object(packet.tree.root.children, LAYERS_DEPTH, options.keep);
      output.write("\n    }\n  }");
      hasPrinted = true;
    },
  };
}

class JsonWriter {
  private readonly output: Output;
  private readonly withText: boolean;
  private readonly withRaw: boolean;
  private readonly mergesKeys: boolean;
  /** `"name": `, by field id. */
  private readonly keys: (Encoded | undefined)[] = [];
  /** The innermost open object or list has no member yet. */
  private isFirst = true;

  constructor(output: Output, options: PrintOptions) {
    this.output = output;
    this.withText = options.format !== "jsonraw";
    this.withRaw = !this.withText || options.hex !== undefined;
    this.mergesKeys = options.mergeDuplicateKeys ?? false;
  }

  object(items: readonly Item[], depth: number, keep: Keep): void {
    this.open("{");
    if (this.mergesKeys) for (const group of groupBy(items, keyOf).values()) this.members(group, depth + 1, keep);
    else if (this.withRaw) for (const item of items) this.members([item], depth + 1, keep);
    else for (let i = 0; i < items.length; i++) this.member(items[i], depth + 1, keep);
    this.close("}", depth);
  }

  selection(fields: readonly Selected[], packet: Packet): void {
    const depth = LAYERS_DEPTH + 1;
    this.open("{");
    for (const { name, items, text } of fields) {
      const found = items(packet);
      if (found.length === 0) continue;
      this.next(depth);
      this.output.write(`"${escapeJson(name)}": `);
      this.list(found, depth, (item) => this.string(text(item)));
    }
    this.close("}", LAYERS_DEPTH);
  }

  /** The usual case of `members`, one item with no bytes, which allocates no lists. */
  private member(item: Item, depth: number, keep: Keep): void {
    this.key(item, "", depth);
    if (hasValue(item)) {
      this.value(item);
      if (item.children.length === 0) return;
      this.key(item, "_tree", depth);
    }
    if (item.children.length > 0) this.subtree(item, depth, keep);
    else this.emptyValue(item);
  }

  private members(group: readonly Item[], depth: number, keep: Keep): void {
    const { withRaw, withText } = this;
    const [first] = group;
    const each = (suffix: string, write: (item: Item, depth: number) => void) => {
      this.key(first, suffix, depth);
      if (group.length === 1) write(first, depth);
      else this.list(group, depth, (item) => write(item, depth + 1));
    };
    if (withRaw && first.field !== textField && (!withText || first.length > 0))
      each("_raw", (item, at) => this.raw(item, at));
    if (withText && hasValue(first)) each("", (item) => this.value(item));
    if (group.some((item) => item.children.length > 0))
      each(hasValue(first) ? "_tree" : "", (item, at) => this.subtree(item, at, keep));
    else if (!hasValue(first) && (withText || first.field === textField)) each("", (item) => this.emptyValue(item));
  }

  private subtree(item: Item, depth: number, keep: Keep): void {
    if (item.children.length === 0) this.string("");
    else if (isKept(item, keep)) this.object(item.children, depth, keepBelow(keep));
    else {
      this.open("{");
      this.next(depth + 1);
      this.output.write(`"filtered": "${escapeJson(keyOf(item))}"`);
      this.close("}", depth);
    }
  }

  private key(item: Item, suffix: string, depth: number): void {
    const { output, keys } = this;
    const { field } = item;
    this.next(depth);
    if (field === textField || suffix !== "") {
      output.writeByte(QUOTE);
      output.write(keyOf(item), IN_JSON);
      output.write(suffix);
      output.write('": ');
      return;
    }
    while (keys.length <= field.id) keys.push(undefined);
    output.writeEncoded(keys[field.id] ?? this.encodeKey(field));
  }

  private encodeKey({ id, name }: Item["field"]): Encoded {
    this.keys[id] = new Encoded(`"${escapeJson(name)}": `);
    return this.keys[id];
  }

  private value({ field, value }: Item): void {
    const { output } = this;
    output.writeByte(QUOTE);
    if (!tryWriteNumber(output, field, value)) output.write(formatValue(field, value), IN_JSON);
    output.writeByte(QUOTE);
  }

  private emptyValue(item: Item): void {
    this.string(item.field.type === "protocol" ? item.label : "");
  }

  private raw(item: Item, depth: number): void {
    const { position, length, field } = item;
    const numbers = [position, length, field.mask ?? 0, FIELD_TYPES.indexOf(field.type)].map(String);
    const parts = item.tvb === NO_BYTES ? numbers : [`"${rawHex(item)}"`, ...numbers];
    this.list(parts, depth, (part) => this.output.write(part));
  }

  private string(text: string): void {
    this.output.writeByte(QUOTE);
    this.output.write(text, IN_JSON);
    this.output.writeByte(QUOTE);
  }

  private list<T>(elements: readonly T[], depth: number, write: (element: T) => void): void {
    this.open("[");
    for (const element of elements) {
      this.next(depth + 1);
      write(element);
    }
    this.close("]", depth);
  }

  private open(bracket: "{" | "["): void {
    this.output.writeByte(bracket.charCodeAt(0));
    this.isFirst = true;
  }

  private next(depth: number): void {
    if (!this.isFirst) this.output.writeByte(COMMA);
    this.isFirst = false;
    this.lineBreak(depth);
  }

  private close(bracket: "}" | "]", depth: number): void {
    if (!this.isFirst) this.lineBreak(depth);
    this.isFirst = false;
    this.output.writeByte(bracket.charCodeAt(0));
  }

  private lineBreak(depth: number): void {
    this.output.writeByte(LF);
    this.output.writeSpaces(2 * depth);
  }
}
