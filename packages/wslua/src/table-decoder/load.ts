import { type Dissect, defineProtocol, type Engine, type Protocol, SettingError } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import { PacketError } from "@thresher/tvbuff";
import { markScriptError } from "../api/protocol/callbacks.ts";
import { addOwnProtocols } from "../api/tree/own-fields.ts";
import { toText } from "../binding/arguments.ts";
import { addFunctions } from "../binding/define.ts";
import { type LuaOptions, Runtime, scriptFault } from "../runtime.ts";
import { readScript } from "../script.ts";
import { installStandardLibrary } from "../stdlib/index.ts";
import { sourceOf } from "../stdlib/loading.ts";
import { LuaError, type ScriptError } from "../vm/errors.ts";
import { decode } from "../vm/text.ts";
import { isTrue, LuaFunction, LuaTable, type LuaValue } from "../vm/values.ts";
import { DecoderFields } from "./fields.ts";
import { Reading } from "./reading.ts";

// Decoders in the style of Silicon Labs' Network Analyzer: a script that returns a table.

/** Gives the script its functions. They work on whatever `current` returns. */
function offerFunctions(lua: Runtime, current: () => Reading | undefined): void {
  const reading = () => {
    const found = current();
    if (found === undefined) throw new LuaError("there is a payload only in accept() and decode()");
    return found;
  };
  addFunctions(lua, lua.vm.globals, {
    append: (args) => void reading().integer(args),
    decode: (args) => Number(reading().integer(args)),
    appendBits: (args) => reading().bits(args),
    appendBytes: (args) => reading().bytes(args),
    payloadByte: (args) => reading().tvb.uint8(args.integer(1)),
    payloadLength: () => reading().tvb.reportedLength,
    log: (args) => lua.host.writeError(`${escapeText(decode(lua.vm.text(args.at(1))))}\n`),
    setSummary(args) {
      const { packet, tree } = reading();
      if (tree) packet.info.set(escapeText(args.text(1)));
    },
  });
}

/** What the script's table says, once it is checked. */
function describe(table: LuaValue, refuse: (fault: string) => never) {
  if (!(table instanceof LuaTable))
    return refuse("it returns no table. For a Wireshark plugin, use -X lua_script:FILE");
  const text = (key: string, fallback?: string) =>
    decode(toText(table.get(key)) ?? fallback ?? refuse(`it has no ${key}`));
  const routine = (key: string) => {
    const value = table.get(key);
    return value === undefined || value instanceof LuaFunction ? value : refuse(`its ${key} is no function`);
  };
  const [name, byteOrder] = [text("filterName"), text("byteOrder", "little").toLowerCase()];
  if (!/^[a-z_][\w-]*$/i.test(name)) refuse("its filterName must be a letter and then letters, digits or underscores");
  if (byteOrder !== "little" && byteOrder !== "big") refuse('its byteOrder is neither "little" nor "big"');
  return {
    name,
    title: escapeText(text("name", name)),
    isLittleEndian: byteOrder === "little",
    init: routine("init"),
    accept: routine("accept"),
    decode: routine("decode") ?? refuse("it has no decode function"),
  };
}

/** Adds a decoder to an engine. It is offered each payload that no dissector claims. Throws a `SettingError`. */
export function loadTableDecoder(engine: Engine, path: string, options: LuaOptions = {}): Protocol {
  const lua = new Runtime(engine, options);
  const refuse = (fault: string): never => {
    throw new SettingError(`${JSON.stringify(path)} did not load as a decoder: ${fault}.`);
  };
  const run = (callee: LuaFunction | undefined) => {
    try {
      return callee && lua.callOnce(callee)[0];
    } catch (error) {
      return refuse(scriptFault(error));
    }
  };
  let reading: Reading | undefined;
  installStandardLibrary(lua);
  offerFunctions(lua, () => reading);
  const { name, title, isLittleEndian, ...script } = describe(run(readScript(lua, path)), refuse);
  run(script.init);
  const fields = new DecoderFields(name, decode(sourceOf(lua.host.readFile(path))));

  const dissect: Dissect = (tvb, packet, parent) => {
    const current = new Reading(tvb, packet, fields, isLittleEndian);
    reading = current;
    try {
      if (script.accept && !isTrue(lua.callForFrame(script.accept)[0])) return 0;
      packet.setProtocol(protocol.shortName);
      packet.info.set(title);
      current.tree = parent.addProtocol(protocol, tvb);
      lua.callForFrame(script.decode);
      if (current.offset < tvb.capturedLength) packet.tryCall("data", tvb.from(current.offset), parent);
    } catch (error) {
      // A payload that is too short for `accept` to judge is not this decoder's.
      if (current.tree || !((error as ScriptError).cause instanceof PacketError))
        markScriptError(error, tvb, current.tree ?? parent);
    } finally {
      reading = undefined;
    }
    return current.tree ? Math.max(1, tvb.capturedLength) : 0;
  };
  const protocol = defineProtocol({
    name,
    title,
    fields: fields.declared,
    findFields: (wanted) => fields.find(wanted),
    heuristics: [{ name, on: "data", dissect }],
  });
  addOwnProtocols(engine);
  engine.register(protocol);
  engine.extensions.push({
    openSession(session) {
      session.readsApplications = true;
    },
  });
  return protocol;
}
