import { defineProtocol, type Engine } from "@thresher/epan";
import { defineFields, expert, none } from "@thresher/proto-tree";

/** The items that the Lua layer itself adds. */
export const luaFields = defineFields("_ws.lua", {
  fake: none("Wireshark Lua fake item", { description: "Fake internal item for Wireshark Lua" }),
  text: none("Wireshark Lua text"),
  comment: expert("comment", "protocol", "Protocol Comment", "proto.comment"),
  chat: expert("chat", "protocol", "Protocol Chat", "proto.chat"),
  note: expert("note", "protocol", "Protocol Note", "proto.note"),
  warning: expert("warning", "protocol", "Protocol Warning", "proto.warning"),
  error: expert("error", "protocol", "Protocol Error", "proto.error"),
  failure: expert("error", "undecoded", "Lua Error", "error"),
});

export const lengthFields = defineFields("_ws.type_length", {
  mismatch: expert("error", "malformed", "Trying to fetch X with length Y"),
});

const ownProtocols = [
  defineProtocol({ name: "_ws.lua", title: "Lua Dissection", shortName: "Lua Dissection", fields: luaFields }),
  defineProtocol({
    name: "_ws.type_length",
    title: "Type Length Mismatch",
    shortName: "Type length mismatch",
    fields: lengthFields,
  }),
];

export function addOwnProtocols(engine: Engine): void {
  for (const protocol of ownProtocols) if (!engine.entries.has(protocol.name)) engine.register(protocol);
}
