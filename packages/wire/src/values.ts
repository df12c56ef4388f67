import { type FieldType, formatValue, type Time, typeInfo } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import type { TreeNode, Value } from "./generated.ts";

const ADDRESS_TYPES: readonly FieldType[] = ["ipv4", "ipv6", "ether", "eui64", "guid", "oid"];

/** An item's value. It keeps no view of the frame. */
export function packValue({ field, value }: Pick<Item, "field" | "value">): Value {
  if (ADDRESS_TYPES.includes(field.type)) return { text: formatValue(field, value) };
  if (value instanceof Uint8Array) return { bytes: new Uint8Array(value) };
  switch (typeof value) {
    case "string":
      return { text: value };
    case "boolean":
      return { boolean: value };
    case "bigint":
      return typeInfo(field.type).signed ? { wideSigned: value } : { wideUnsigned: value };
    case "number":
      return typeInfo(field.type).kind !== "float" && Number.isSafeInteger(value)
        ? { integer: value }
        : { real: value };
    default:
      return value === null ? { boolean: true } : { time: { seconds: value.seconds, nanoseconds: value.nanoseconds } };
  }
}

export function unpackValue(value: Value = {}): boolean | number | bigint | string | Uint8Array | Time {
  const { boolean, integer, wideUnsigned, wideSigned, real, text, bytes, time } = value;
  return boolean ?? integer ?? wideUnsigned ?? wideSigned ?? real ?? text ?? bytes?.slice() ?? time ?? true;
}

/** All that lies under an item, each node before its children. */
export function packTree(parent: Item, depth = 0, nodes: TreeNode[] = []): TreeNode[] {
  for (const item of parent.children) {
    const { field, label, position, length, hidden, generated } = item;
    nodes.push({ depth, name: field.name, label, value: packValue(item), position, length, hidden, generated });
    packTree(item, depth + 1, nodes);
  }
  return nodes;
}
