import { compileFilter, FilterError } from "@thresher/dfilter";
import type { Exchange } from "@thresher/dissectors";
import type { Engine, Packet, Pass, Tap } from "@thresher/epan";
import { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import type { Arguments } from "../../binding/arguments.ts";
import { defineClass, type Installer, NOTHING, VALUE } from "../../binding/define.ts";
import { type Runtime, scriptFault } from "../../runtime.ts";
import { TAPS } from "../../tables/wireshark-names.ts";
import { LuaError } from "../../vm/errors.ts";
import { encode } from "../../vm/text.ts";
import { type LuaFunction, LuaObject, type LuaTable } from "../../vm/values.ts";
import { LuaTvb } from "../bytes/tvb.ts";
import { LuaAddress } from "../packet/address.ts";
import { Pinfo } from "../packet/pinfo.ts";
import { registerFields } from "../protocol/proto-class.ts";
import { hasTapInfo, tapInfoReader } from "./tap-info.ts";

type Event = "packet" | "draw" | "reset";

class Listener extends LuaObject {
  static readonly title = "Listener";
  readonly tap: string;
  readonly filter: string | undefined;
  readonly wantsAllFields: boolean;
  readonly callbacks: Partial<Record<Event, LuaFunction>> = {};
  detach: (() => void) | undefined = undefined;
  failures = 0;

  constructor(tap: string, filter: string | undefined, wantsAllFields: boolean) {
    super();
    this.tap = tap;
    this.filter = filter;
    this.wantsAllFields = wantsAllFields;
  }
}

/** The latest listener is first, as it is the first to be called. */
const listening = defineState(() => ({ listeners: [] as Listener[], pass: undefined as Pass | undefined }));

function tapsOf({ entries }: Engine): Tap<unknown>[] {
  return [...entries.values()].flatMap(({ protocol }) => protocol.taps ?? []);
}

function frameTvb({ sources: [source], frame }: Packet): Tvb {
  return new Tvb(source.buffer, source.start, source.length, Math.max(source.length, frame.length), source);
}

function deliver(lua: Runtime, listener: Listener, packet: Packet, info: LuaTable | undefined): void {
  const callee = listener.callbacks.packet;
  if (callee === undefined) return;
  const tvb = frameTvb(packet);
  const scope = lua.enter(packet, tvb);
  try {
    lua.callForFrame(callee, [Pinfo.of(scope), new LuaTvb(scope, tvb), info]);
  } catch (error) {
    const fault = scriptFault(error);
    // The first, second, fourth and so on, since a broken tap fails on every frame.
    if (Number.isInteger(Math.log2(++listener.failures))) {
      const count = listener.failures > 1 ? ` (${listener.failures} so far)` : "";
      lua.host.warn(
        `Lua: on packet ${packet.number} Error during execution of Listener packet callback${count}:\n${fault}`,
      );
    }
  }
}

function attach(lua: Runtime, listener: Listener, pass: Pass): void {
  const { engine } = lua;
  const taps = tapsOf(engine);
  const own = taps.find(({ name }) => name === listener.tap);
  // A protocol with no tap of its own is heard once in each frame that has it.
  const tap = own ?? (engine.entries.has(listener.tap) ? taps.find(({ name }) => name === "frame") : undefined);
  if (tap === undefined) return;
  const presence = own ? undefined : pass.reader(listener.tap);
  if (listener.wantsAllFields) pass.want({ tree: "all" });
  const wantsInfo = hasTapInfo(listener.tap) && listener.callbacks.packet?.takes(3) !== false;
  const readInfo = wantsInfo ? tapInfoReader(lua.vm, pass, listener.tap) : undefined;
  let [frame, nth]: [unknown, number] = [undefined, 0];
  const receive = (data: unknown, packet: Packet) => {
    if (presence?.().length === 0) return;
    nth = frame === packet.sources ? nth + 1 : 1;
    frame = packet.sources;
    const info = readInfo?.(nth);
    if (listener.tap === "tcp" || listener.tap === "udp") {
      const { source, destination } = data as Exchange;
      info?.assign({ ip_src: new LuaAddress(source), ip_dst: new LuaAddress(destination) });
    }
    deliver(lua, listener, packet, info);
  };
  listener.detach = pass.listen(tap, receive, listener.filter ? pass.compileFilter(listener.filter) : undefined);
}

/** Makes this pass the one that the scripts' listeners hear, in place of any other. */
export function listenTo(lua: Runtime, pass: Pass): void {
  const state = lua.state(listening);
  state.pass = pass;
  for (const listener of state.listeners) {
    listener.detach?.();
    attach(lua, listener, pass);
  }
}

export function notifyListeners(lua: Runtime, event: "draw" | "reset"): void {
  for (const { callbacks } of [...lua.state(listening).listeners]) lua.notify(`Listener ${event}`, callbacks[event]);
}

function checkFilter(lua: Runtime, filter: string): void {
  const { engine } = lua;
  if (!lua.isStarted) registerFields(lua);
  try {
    compileFilter(filter, {
      field: (name) => engine.field(name),
      fieldNames: () => engine.fieldNames(),
      reader: () => () => [],
    });
  } catch (error) {
    if (!(error instanceof FilterError)) throw error;
    throw new LuaError(`Error while registering tap:\nFilter "${filter}" is invalid - ${error.message}`);
  }
}

function create(args: Arguments): Listener {
  const { lua } = args;
  const listener = new Listener(args.text(1, "frame"), args.has(2) ? args.text(2) : undefined, args.boolean(3));
  if (!TAPS.includes(listener.tap) && !tapsOf(lua.engine).some(({ name }) => name === listener.tap))
    throw new LuaError(`Error while registering tap:\nTap ${listener.tap} not found`);
  if (listener.filter) checkFilter(lua, listener.filter);
  const { listeners, pass } = lua.state(listening);
  listeners.unshift(listener);
  if (pass) attach(lua, listener, pass);
  return listener;
}

const callback = (event: Event) => (listener: Listener, args: Arguments) => {
  listener.callbacks[event] = args.function(VALUE);
};

export const listenerClass: Installer = defineClass(Listener, {
  statics: {
    new: create,
    list: ({ lua }) =>
      lua.vm.list(
        tapsOf(lua.engine)
          .map(({ name }) => name)
          .sort(),
      ),
  },
  methods: {
    remove(listener, { lua }) {
      const state = lua.state(listening);
      state.listeners = state.listeners.filter((each) => each !== listener);
      listener.detach?.();
      return NOTHING;
    },
    __tostring: ({ tap, filter = "NONE" }) =>
      encode(`Listener(${tap}) filter: ${filter}  tapinfo: ${hasTapInfo(tap) ? "YES" : "NO"}`),
  },
  setters: { packet: callback("packet"), draw: callback("draw"), reset: callback("reset") },
});
