import { type Dissector, defineProtocol, type Preference, type ProtocolEntry } from "@thresher/epan";
import type { Field } from "@thresher/proto-tree";
import { defineState } from "@thresher/wmem";
import type { Runtime } from "../../runtime.ts";
import { type LuaFunction, LuaObject, type LuaTable } from "../../vm/values.ts";

export const protos = defineState((): Proto[] => []);

export class Proto extends LuaObject {
  static readonly title = "Proto";
  readonly entry: ProtocolEntry;
  /** Scripts add to these tables until loading ends. */
  readonly fieldTable: LuaTable;
  readonly expertTable: LuaTable;
  /** What the engine sees of them, from then on. */
  readonly fields: Record<string, Field> = {};
  /** By name. Static text has none. */
  readonly preferences = new Map<string, Preference | undefined>();
  /** The values that the script last heard of. */
  readonly announced = new Map<Preference, unknown>();
  dissector: Dissector | undefined = undefined;
  dissect: LuaFunction | undefined = undefined;
  init: LuaFunction | undefined = undefined;
  preferencesChanged: LuaFunction | undefined = undefined;

  constructor(lua: Runtime, name: string, title: string) {
    super();
    this.entry = lua.engine.register(defineProtocol({ name, title, fields: this.fields }));
    this.fieldTable = lua.vm.table();
    this.expertTable = lua.vm.table();
    lua.state(protos).push(this);
  }
}

/** Runs each `init`. Wireshark does so before a capture, and again after it. */
export function runInitRoutines(lua: Runtime): void {
  for (const { init } of lua.state(protos)) lua.notify("init", init);
}

/** As in Wireshark, a change to one protocol's preferences runs the `prefs_changed` of all. */
export function announcePreferences(lua: Runtime): void {
  const { engine } = lua;
  const all = lua.state(protos);
  for (const { announced } of all) {
    const changed = [...announced].filter(
      ([each, known]) => each.format(engine.preference(each)) !== each.format(known),
    );
    for (const [preference] of changed) announced.set(preference, engine.preference(preference));
    if (changed.length > 0) for (const { preferencesChanged } of all) lua.notify("prefs apply", preferencesChanged);
  }
}
