import { FIELD_TYPES, formatValue } from "@thresher/ftypes";
import { type Item, NO_BYTES } from "@thresher/proto-tree";
import { Tvb } from "@thresher/tvbuff";
import { type Arguments, Borrowed } from "../../binding/arguments.ts";
import { defineClass, equality, type Installer } from "../../binding/define.ts";
import type { FrameScope } from "../../runtime.ts";
import { LuaError } from "../../vm/errors.ts";
import { encode } from "../../vm/text.ts";
import type { LuaValue } from "../../vm/values.ts";
import { LuaTvb, TvbRange } from "../bytes/tvb.ts";
import { toLua } from "../tree/values.ts";

export class FieldInfo extends Borrowed<FrameScope> {
  static readonly title = "FieldInfo";
  readonly item: Item;

  constructor(scope: FrameScope, item: Item) {
    super(scope);
    this.item = item;
  }
}

/** A script sees a protocol's own bytes, without those that it carries. */
const ownValue = (item: Item) => (item.field.type === "protocol" ? item.raw : item.value);

function value({ item }: FieldInfo): LuaValue {
  if (item.field.type === "none") return item.hasOwnLabel && item.length > 0 ? encode(item.label) : undefined;
  return toLua(item.field, ownValue(item));
}

function label({ item }: FieldInfo): string {
  return item.field.type === "none" ? "(unknown)" : encode(formatValue(item.field, ownValue(item)));
}

function sourceOf({ tvb }: Item): Tvb | undefined {
  const { source } = tvb;
  return tvb === NO_BYTES ? undefined : new Tvb(source.buffer, source.start, source.length, source.length, source);
}

function range({ scope, item }: FieldInfo): TvbRange | undefined {
  const source = sourceOf(item);
  return source && new TvbRange(scope, source, item.position, item.length);
}

function operands(args: Arguments): [Item, Item] {
  const [left, right] = [args.object(1, FieldInfo).item, args.object(2, FieldInfo).item];
  if (left.tvb.source !== right.tvb.source) throw new LuaError("Data source must be the same for both fields");
  return [left, right];
}

const endOf = (item: Item) => item.position + item.length;

export const fieldInfoClass: Installer = defineClass(FieldInfo, {
  isAnonymous: true,
  methods: {
    __call: value,
    __tostring: label,
    __len: ({ item }) => item.length,
    __unm: ({ item }) => item.position,
  },
  operators: {
    ...equality(
      FieldInfo,
      ({ item: a }, { item: b }) => a.tvb.source === b.tvb.source && a.position === b.position && a.length === b.length,
    ),
    // Both run from right to left, as in tshark 4.0.
    __le(args) {
      const [left, right] = operands(args);
      return endOf(right) <= endOf(left);
    },
    __lt(args) {
      const [left, right] = operands(args);
      return endOf(right) <= left.position;
    },
  },
  getters: {
    value,
    label,
    range,
    tvb: range,
    len: ({ item }) => item.length,
    offset: ({ item }) => item.position,
    name: ({ item }) => item.field.name,
    type: ({ item }) => FIELD_TYPES.indexOf(item.field.type),
    display: ({ item }) => encode(item.label.replace(/^.*?: /s, "")),
    source({ scope, item }) {
      const source = sourceOf(item);
      return source && new LuaTvb(scope, source);
    },
    generated: ({ item }) => item.generated,
    hidden: ({ item }) => item.hidden || !item.visible,
    is_url: ({ item: { value } }) => typeof value === "string" && /^https?:\/\//.test(value),
    little_endian: ({ item }) => item.field.littleEndian,
    big_endian: ({ item }) => !item.field.littleEndian && !item.generated,
  },
});
