import { fieldsOf } from "@thresher/epan";
import { EXPERT_GROUPS, type Item, SEVERITIES } from "@thresher/proto-tree";
import type { Arguments } from "../../binding/arguments.ts";
import { defineClass, type Installer, type Method, VALUE } from "../../binding/define.ts";
import { ENCODING_CONSTANTS } from "../../tables/globals.ts";
import { LuaError } from "../../vm/errors.ts";
import { displayText, encode } from "../../vm/text.ts";
import { LuaTvb, TvbRange } from "../bytes/tvb.ts";
import { expertLevel } from "../constants.ts";
import { LuaDissector } from "../protocol/dissector.ts";
import { ProtoExpert } from "../protocol/proto-expert.ts";
import { ProtoField } from "../protocol/proto-field.ts";
import { add, addPacketField } from "./add.ts";
import { luaFields } from "./own-fields.ts";
import { TreeItem } from "./tree-item.ts";

/** Changes an item by one argument. Each serves a method, and most an attribute too. */
type Change = (item: Item, args: Arguments, position: number) => void;

const label =
  (action: "setText" | "appendText" | "prependText"): Change =>
  (item, args, position) => {
    const text = args.string(position);
    if (item.visible) item[action](displayText(text));
  };

const flag =
  (key: "generated" | "hidden"): Change =>
  (item, args, position) => {
    item[key] = args.boolean(position, true);
  };

const setLength: Change = (item, args, position) => item.setLength(args.integer(position));

const chained =
  (change: Change): Method<TreeItem> =>
  (self, args) => {
    change(self.item, args, 1);
    return self;
  };

const assigned = (change: Change) => (self: TreeItem, args: Arguments) => change(self.item, args, VALUE);
const messageAt = (args: Arguments, position: number) =>
  args.has(position) ? displayText(args.string(position)) : undefined;
const isBuilt = (item: Item) => item !== item.tree.ghost;

function expertField(args: Arguments) {
  const { field, isRegistered } = args.object(1, ProtoExpert);
  if (!isRegistered) throw new LuaError("ProtoExpert is not registered");
  return field;
}

const addExpertInfo = chained((item, args) => {
  const level = expertLevel(args.integer(1, EXPERT_GROUPS.debug.value), args.integer(2, SEVERITIES.chat.value));
  item.addExpert(level ? luaFields[level.severity] : luaFields.failure, messageAt(args, 3), level);
});

export const treeItemClass: Installer = defineClass(TreeItem, {
  methods: {
    add: (self, args) => add(self, args, 0),
    add_le: (self, args) => add(self, args, ENCODING_CONSTANTS.ENC_LITTLE_ENDIAN),
    add_packet_field: addPacketField,
    set_text: chained(label("setText")),
    append_text: chained(label("appendText")),
    prepend_text: chained(label("prependText")),
    set_generated: chained(flag("generated")),
    set_hidden: chained(flag("hidden")),
    set_len: chained(setLength),
    add_expert_info: addExpertInfo,
    set_expert_flags: addExpertInfo,
    add_proto_expert_info: chained((item, args) => item.addExpert(expertField(args), messageAt(args, 2))),
    add_tvb_expert_info(self, args) {
      const { tvb, offset, length } = args.objectIf(2, TvbRange) ?? TvbRange.within(args.object(2, LuaTvb), 0, -1);
      self.tree.addExpertItem(expertField(args), tvb, offset, length, messageAt(args, 3));
      return self;
    },
    referenced({ tree }, args) {
      const field = args.objectIf(1, ProtoField)?.field;
      if (field) return tree.wants(field);
      const { protocol } = args.object(1, LuaDissector).dissector.entry;
      return tree.wants(protocol.field) || fieldsOf(protocol).some((each) => tree.wants(each));
    },
    __tostring: ({ item, tree }) =>
      `TreeItem: expired=false, has item=${isBuilt(item)}, has subtree=${isBuilt(tree)}, they are ${item === tree ? "" : "not "}the same`,
  },
  getters: {
    text: ({ item }) => (isBuilt(item) ? encode(item.label) : undefined),
    len: ({ item }) => item.length,
    visible: ({ tree }) => tree.visible,
    generated: ({ item }) => isBuilt(item) && item.generated,
    hidden: ({ item }) => isBuilt(item) && item.hidden,
  },
  setters: {
    text: assigned(label("setText")),
    len: assigned(setLength),
    generated: assigned(flag("generated")),
    hidden: assigned(flag("hidden")),
  },
});
