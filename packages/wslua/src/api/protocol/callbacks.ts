import type { Dissect, Packet } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import { PacketError, type Tvb } from "@thresher/tvbuff";
import { type Runtime, scriptFault } from "../../runtime.ts";
import type { ScriptError } from "../../vm/errors.ts";
import { displayText, encode } from "../../vm/text.ts";
import type { LuaFunction, LuaValue } from "../../vm/values.ts";
import { LuaTvb } from "../bytes/tvb.ts";
import { Pinfo } from "../packet/pinfo.ts";
import { luaFields } from "../tree/own-fields.ts";
import { TreeItem } from "../tree/tree-item.ts";

// The way from the engine into a script's dissector.

/** Marks the packet with a script's error. One that a damaged packet caused is thrown on, for the engine to mark. */
export function markScriptError(error: unknown, tvb: Tvb, parent: Item, prefix = ""): void {
  const { cause } = error as ScriptError;
  if (cause instanceof PacketError) throw cause;
  parent.addExpertItem(luaFields.failure, tvb, 0, 0, `Lua Error: ${prefix}${displayText(encode(scriptFault(error)))}`);
}

/** Gives the function's results, or `undefined` if it raised an error. */
export function callScript(
  lua: Runtime,
  callee: LuaFunction,
  tvb: Tvb,
  packet: Packet,
  parent: Item,
  errorPrefix: string,
): LuaValue[] | undefined {
  const scope = lua.enter(packet, tvb);
  const outerTvb = scope.tvb;
  const standIn = parent.addValue(luaFields.fake, tvb, 0, 0, null).hide();
  // That item keeps the protocol among the frame's layers, even if the script adds no other.
  packet.tree.protocolItems++;
  scope.tvb = tvb;
  try {
    return lua.callForFrame(callee, [new LuaTvb(scope, tvb), Pinfo.of(scope), new TreeItem(scope, parent, standIn)]);
  } catch (error) {
    markScriptError(error, tvb, parent, errorPrefix);
    return undefined;
  } finally {
    scope.tvb = outerTvb;
  }
}

export function scriptHeuristic(lua: Runtime, callee: LuaFunction, shortName: string): Dissect {
  const errorPrefix = `error calling ${shortName} heuristic dissector: `;
  return (tvb, packet, parent) => {
    const verdict = callScript(lua, callee, tvb, packet, parent, errorPrefix)?.[0];
    return verdict === true || (typeof verdict === "number" && verdict !== 0) ? Math.max(1, tvb.capturedLength) : 0;
  };
}
