import { typeInfo } from "@thresher/ftypes";
import { type Field, type Item, Tree } from "@thresher/proto-tree";
import { defineState } from "@thresher/wmem";
import { type Arguments, toText } from "../../binding/arguments.ts";
import type { Runtime } from "../../runtime.ts";
import { ENCODING_CONSTANTS as E } from "../../tables/globals.ts";
import { LuaError } from "../../vm/errors.ts";
import { displayText, stringOf } from "../../vm/text.ts";
import type { LuaValue } from "../../vm/values.ts";
import { readEncodedHex } from "../bytes/hex.ts";
import { TvbRange } from "../bytes/tvb.ts";
import { readTimeText } from "../packet/time-text.ts";
import { Proto } from "../protocol/proto.ts";
import { ProtoField } from "../protocol/proto-field.ts";
import { addFetched } from "./fetch.ts";
import { luaFields } from "./own-fields.ts";
import { TreeItem } from "./tree-item.ts";
import { fromLua, numberAt, toLua } from "./values.ts";

// TreeItem's `add`, `add_le` and `add_packet_field`.

const UNREGISTERED = "Tree item ProtoField/Protocol handle is invalid (ProtoField/Proto not registered?)";

/** Each string from `position` on is appended after a space. Other values are passed over. */
function appendLabels(item: Item, args: Arguments, position: number): void {
  for (let at = position; item.visible && at <= args.count; at++) {
    const text = toText(args.at(at));
    if (text !== undefined) item.appendText(` ${displayText(text)}`);
  }
}

/** `add([field], [range], [value], [label...])`. A protocol and a line of text take no value. */
export function add({ scope, tree }: TreeItem, args: Arguments, encoding: number): TreeItem {
  const first = args.at(1);
  const hasSubject = first instanceof ProtoField || first instanceof Proto;
  if (first === undefined && args.count > 0) throw new LuaError("first argument to TreeItem:add is nil!");
  let position = hasSubject ? 2 : 1;
  let range = args.objectIf(position, TvbRange);
  if (range) position++;
  else range = new TvbRange(scope, scope.tvb, 0, 0);
  const { tvb, offset, length } = range;
  const hasMore = position <= args.count;

  let item: Item;
  if (first instanceof ProtoField) {
    const { field } = first;
    if (!first.isRegistered) throw new LuaError(UNREGISTERED);
    item =
      hasMore && field.type !== "protocol"
        ? tree.addValue(field, tvb, offset, length, fromLua(args, position++, field, length))
        : addFetched(tree, field, first.fit, range, encoding);
  } else if (first instanceof Proto) item = tree.addProtocol(first.entry.protocol, tvb, offset, length);
  else if (hasMore) item = tree.addValue(luaFields.text, tvb, offset, length, null);
  else throw new LuaError(UNREGISTERED);

  if (item.visible && position <= args.count) {
    const label = toText(args.at(position)) ?? (hasSubject ? undefined : "(null)");
    if (label !== undefined) item.setText(displayText(label));
    appendLabels(item, args, position + 1);
  }
  return new TreeItem(scope, item);
}

/** A tree that builds every item, for the values of fields that the job does not want. */
const scratchTree = defineState(() => new Tree());

function fetchAside(lua: Runtime, { field, fit }: ProtoField, range: TvbRange, encoding: number): Item | undefined {
  const tree = lua.state(scratchTree);
  if (!tree.isWhole) tree.wantAll();
  tree.reset();
  try {
    return addFetched(tree.root, field, fit, range, encoding);
  } catch {
    return undefined;
  }
}

/** Adds bytes or a time that the packet spells out as text. Gives nothing for a field that is not read so. */
function addFromText(tree: Item, field: Field, range: TvbRange, encoding: number): [Item, ...LuaValue[]] | undefined {
  const isHex = field.type === "bytes" && encoding & E.ENC_STR_HEX;
  if (!isHex && !(typeInfo(field.type).kind === "time" && encoding & E.ENC_STR_TIME_MASK)) return undefined;
  const { tvb, offset, length, bytes } = range;
  const found = isHex ? readEncodedHex(stringOf(bytes), encoding) : readTimeText(stringOf(bytes), encoding);
  const empty = isHex ? new Uint8Array(0) : { seconds: 0, nanoseconds: 0 };
  const value = found === undefined ? empty : "bytes" in found ? found.bytes : found.time;
  return [tree.addValue(field, tvb, offset, length, value), found && toLua(field, value), found && offset + found.end];
}

/** `add_packet_field(field, [range], encoding, [label...])`, which also returns the value and the offset after it. */
export function addPacketField({ scope, tree }: TreeItem, args: Arguments): LuaValue[] {
  const subject = args.objectIf(1, ProtoField) ?? args.refuse(1, "TreeItem:add_packet_field not passed a ProtoField");
  if (!subject.isRegistered) throw new LuaError(UNREGISTERED);
  const { field, fit } = subject;
  const given = args.objectIf(2, TvbRange);
  const [range, position] = given ? [given, 3] : [new TvbRange(scope, scope.tvb, 0, 0), 2];
  const encoding = numberAt(args, position);
  let added = addFromText(tree, field, range, encoding);
  if (added === undefined) {
    const item = addFetched(tree, field, fit, range, encoding);
    const built = item.field === field ? item : fetchAside(args.lua, subject, range, encoding);
    added = [item, built && toLua(field, built.value), built && built.offset + built.length];
  }
  const [item, ...results] = added;
  appendLabels(item, args, position + 1);
  return [new TreeItem(scope, item), ...results];
}
