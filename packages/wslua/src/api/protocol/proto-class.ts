import type { Arguments } from "../../binding/arguments.ts";
import { defineClass, defineGlobals, type Installer, NOTHING, VALUE } from "../../binding/define.ts";
import type { Runtime } from "../../runtime.ts";
import { LuaError } from "../../vm/errors.ts";
import { displayText, encode } from "../../vm/text.ts";
import { LuaFunction, LuaTable } from "../../vm/values.ts";
import { wantAllFields } from "../field/field.ts";
import { callScript, scriptHeuristic } from "./callbacks.ts";
import { LuaDissector } from "./dissector.ts";
import { heuristicListNames } from "./dissector-table.ts";
import { addHeuristic } from "./heuristics.ts";
import { Prefs } from "./prefs.ts";
import { Proto, protos } from "./proto.ts";
import { ProtoExpert } from "./proto-expert.ts";
import { ProtoField } from "./proto-field.ts";

function create(args: Arguments): Proto {
  const { lua } = args;
  const [name, title] = [args.string(1).toLowerCase(), displayText(args.string(2))];
  const refuse = (position: number, message: string) => args.refuse(position, `Proto_new: ${message}`);
  if (lua.isStarted) throw new LuaError("a Proto must be defined before dissection begins");
  if (name === "" || title === "") refuse(name === "" ? 1 : 2, "must not be an empty string");
  if (!/^\w[\w-]*(?:\.[\w-]+)*$/.test(name)) refuse(1, "invalid character in name");
  if (lua.engine.entries.has(name)) refuse(1, "there cannot be two protocols with the same name");
  if ([...lua.engine.entries.values()].some(({ protocol }) => protocol.title === title))
    refuse(2, "there cannot be two protocols with the same description");
  return new Proto(lua, name, title);
}

/** Assigning adds to what the protocol has. */
function addMembers(table: LuaTable, type: typeof ProtoField | typeof ProtoExpert, args: Arguments): void {
  const value = args.at(VALUE);
  if (!(value instanceof LuaTable || value instanceof type))
    throw new LuaError(`either a ${type.title} or an array of ${type.title.toLowerCase()}s`);
  for (const member of value instanceof LuaTable ? value.list() : [value]) {
    if (!(member instanceof type)) throw new LuaError(`only ${type.title}s should be in the table`);
    table.set(table.length + 1, member);
  }
}

/** The fields and expert items that scripts have given their protocols so far. */
export function declaredMembers({ fieldTable, expertTable }: Proto): (ProtoField | ProtoExpert)[] {
  return [...fieldTable.list(), ...expertTable.list()].filter(
    (each) => each instanceof ProtoField || each instanceof ProtoExpert,
  );
}

/** Hands the declared fields to the engine. */
export function registerFields(lua: Runtime): void {
  for (const proto of lua.state(protos)) {
    for (const member of declaredMembers(proto)) {
      if (!member.isRegistered) proto.fields[member.field.id] = member.field;
      member.isRegistered = true;
    }
  }
  lua.engine.refreshFields();
}

function setDissector(proto: Proto, args: Arguments): void {
  const [{ lua }, { entry }, value] = [args, proto, args.at(VALUE)];
  proto.dissect =
    value instanceof LuaFunction ? value : args.refuse(1, "The dissector of a protocol must be a function");
  proto.dissector ??= {
    name: entry.protocol.name,
    entry,
    dissect(tvb, packet, parent) {
      const used = callScript(lua, proto.dissect as LuaFunction, tvb, packet, parent, "")?.[0];
      return typeof used === "number" ? used | 0 : tvb.capturedLength;
    },
  };
  lua.engine.dissectors.set(entry.protocol.name, proto.dissector);
}

function registerHeuristic({ entry }: Proto, args: Arguments) {
  const [{ lua }, list] = [args, args.text(1)];
  if (!heuristicListNames(lua.engine).includes(list)) throw new LuaError(`there is no heuristic list for '${list}'`);
  if (lua.engine.heuristicList(list).some((each) => each.entry === entry))
    throw new LuaError(`'${entry.protocol.name}' is already registered as heuristic`);
  const dissect =
    args.objectIf(2, LuaDissector)?.dissector.dissect ??
    scriptHeuristic(lua, args.function(2), entry.protocol.shortName);
  addHeuristic(lua, { name: `${entry.protocol.name}_${list}`, list, entry, dissect, enabled: true });
  return NOTHING;
}

function dissectorOf({ dissector }: Proto) {
  if (dissector === undefined) throw new LuaError("The protocol hasn't been registered yet");
  return dissector;
}

export const protoClass: Installer = defineClass(Proto, {
  statics: { new: create },
  methods: {
    register_heuristic: registerHeuristic,
    __tostring: ({ entry }) => `Proto: ${entry.protocol.shortName}`,
  },
  getters: {
    name: ({ entry }) => entry.protocol.shortName,
    description: ({ entry }) => encode(entry.protocol.title),
    dissector: (proto) => new LuaDissector(dissectorOf(proto)),
    fields: ({ fieldTable }) => fieldTable,
    experts: ({ expertTable }) => expertTable,
    prefs: (proto) => new Prefs(proto),
  },
  setters: {
    dissector: setDissector,
    fields: ({ fieldTable }, args) => addMembers(fieldTable, ProtoField, args),
    experts: ({ expertTable }, args) => addMembers(expertTable, ProtoExpert, args),
    init(proto, args) {
      proto.init = args.function(VALUE);
    },
    prefs_changed(proto, args) {
      proto.preferencesChanged = args.function(VALUE);
    },
  },
});

export const postDissectors: Installer = defineGlobals({
  register_postdissector(args) {
    const { lua } = args;
    const proto = args.object(1, Proto);
    if (!lua.engine.postDissectors.some(({ entry }) => entry === proto.entry)) {
      // A script may set the function afterwards.
      const { entry } = proto;
      lua.engine.postDissectors.push({
        name: entry.protocol.name,
        entry,
        dissect: (...all) => proto.dissector?.dissect(...all) ?? 0,
      });
    }
    if (args.boolean(2)) wantAllFields(lua);
    return NOTHING;
  },
});
