import { defineClass, fail, type Installer, VALUE } from "../../binding/define.ts";
import { LuaError } from "../../vm/errors.ts";
import { LuaObject } from "../../vm/values.ts";
import { Pref, preferenceValue } from "./pref.ts";
import type { Proto } from "./proto.ts";

export class Prefs extends LuaObject {
  static readonly title = "Prefs";
  readonly proto: Proto;

  constructor(proto: Proto) {
    super();
    this.proto = proto;
  }
}

export const prefsClass: Installer = defineClass(Prefs, {
  isAnonymous: true,
  methods: {
    __index({ proto: { preferences } }, args) {
      const name = args.string(1);
      if (!preferences.has(name)) args.refuse(1, "Prefs__index: no preference named like this");
      return preferenceValue(args.lua.engine, preferences.get(name) ?? fail("Prefs__index", "Unknown Pref type"));
    },
    __newindex({ proto }, args) {
      const [name, { preference }] = [args.text(1), args.object(VALUE, Pref)];
      if (proto.preferences.has(name)) throw new LuaError(`a preference named ${name} exists already`);
      if (!/^[a-z\d_.]+$/.test(name)) {
        throw new LuaError(
          `illegal preference name "${name}", only lower-case ASCII letters, numbers, underscores and dots may be used`,
        );
      }
      proto.preferences.set(name, preference);
      if (preference === undefined) return;
      proto.announced.set(preference, preference.initial);
      args.lua.engine.preferences.set(`${proto.entry.protocol.name}.${name}`, preference);
    },
  },
});
