import { startTls } from "@thresher/dissectors/tls";
import { dissectPdus, type PduFraming } from "@thresher/dissectors/transport";
import type { Dissect } from "@thresher/epan";
import { PacketError } from "@thresher/tvbuff";
import { type Arguments, toNumber } from "../../binding/arguments.ts";
import { defineGlobals, type Installer, type Native, NOTHING } from "../../binding/define.ts";
import { scriptFault } from "../../runtime.ts";
import { LuaError, ScriptError } from "../../vm/errors.ts";
import { encode } from "../../vm/text.ts";
import { LuaTvb } from "../bytes/tvb.ts";
import { Pinfo } from "../packet/pinfo.ts";
import { TreeItem } from "../tree/tree-item.ts";
import { dissectorArgument } from "./dissector.ts";

// Messages over TCP, and the hand-over to TLS.

/** A script's error with its callback named, and no second position before it. */
function inCallback(prefix: string, error: unknown): unknown {
  if ((error as ScriptError).cause instanceof PacketError) return (error as ScriptError).cause;
  const message = `${prefix}: ${scriptFault(error)}`;
  return new ScriptError(message, encode(message));
}

function dissectTcpPdus(args: Arguments) {
  const { lua } = args;
  const whole = args.object(1, LuaTvb);
  const { scope } = whole;
  const { packet } = scope;
  const { tree } = args.object(2, TreeItem);
  const [measure, dissectOne] = [args.function(4), args.function(5)];
  // The engine's loop would mark a script's error and go on. Here it ends the loop, and goes to the calling script.
  let failure: unknown;

  const framing: PduFraming = {
    headerLength: args.integer(3),
    measure(_, offset) {
      if (failure) throw failure;
      let length: number | undefined;
      try {
        length = toNumber(lua.callForFrame(measure, [whole, Pinfo.of(scope), offset])[0]);
      } catch (error) {
        throw inCallback("Lua Error in dissect_tcp_pdus get_len_func", error);
      }
      if (length === undefined)
        throw new LuaError("dissect_tcp_pdus: get_len_func did not return a Lua number of the PDU length");
      return length >>> 0;
    },
  };
  const dissect: Dissect<undefined> = (tvb) => {
    try {
      lua.callForFrame(dissectOne, [
        new LuaTvb(scope, tvb),
        Pinfo.of(scope),
        new TreeItem(scope, tree, tree.tree.ghost),
      ]);
    } catch (error) {
      const fault = inCallback("dissect_tcp_pdus dissect_func", error);
      if (fault instanceof PacketError) throw fault;
      failure = fault;
    }
    return tvb.capturedLength;
  };

  const { desegmentReach } = packet;
  if (!args.boolean(6, true)) packet.desegmentReach = 0;
  try {
    dissectPdus(whole.tvb, packet, tree, framing, dissect, undefined);
  } finally {
    packet.desegmentReach = desegmentReach;
  }
  if (failure === undefined) return NOTHING;
  packet.missingLength = 0;
  throw failure;
}

/** `(tls, pinfo, application)`. TLS takes the flow, and the application gets what it decrypts. */
const handOver =
  (framesAhead: 0 | 1): Native =>
  (args) => {
    const { packet } = args.object(2, Pinfo);
    if (dissectorArgument(args, 1, "ssl_starttls").name !== "tls") args.refuse(1, "must be the tls dissector");
    startTls(packet, dissectorArgument(args, 3, "ssl_starttls").name, packet.number + framesAhead);
    return NOTHING;
  };

export const streamFunctions: Installer = defineGlobals({
  dissect_tcp_pdus: dissectTcpPdus,
  ssl_starttls_ack: handOver(1),
  ssl_starttls_post_ack: handOver(0),
});
