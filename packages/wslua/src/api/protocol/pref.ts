import {
  booleanPreference,
  definePreference,
  type Engine,
  formatRanges,
  integerPreference,
  type Preference,
  parseRanges,
  textPreference,
} from "@thresher/epan";
import { type Arguments, toNumber, toText } from "../../binding/arguments.ts";
import { defineClass, defineGlobals, type Installer, NOTHING } from "../../binding/define.ts";
import { decode, displayText, encode } from "../../vm/text.ts";
import { LuaObject, LuaTable, type LuaValue } from "../../vm/values.ts";
import { announcePreferences, protos } from "./proto.ts";

export class Pref extends LuaObject {
  static readonly title = "Pref";
  /** Absent for static text. */
  readonly preference: Preference | undefined;

  constructor(preference?: Preference) {
    super();
    this.preference = preference;
  }
}

export function preferenceValue(engine: Engine, preference: Preference): LuaValue {
  const value = engine.preference(preference);
  return typeof value === "boolean" || typeof value === "number" ? value : encode(preference.format(value));
}

const describe = (args: Arguments) => displayText(args.string(3, "") || args.string(1, ""));

function enumeration(args: Arguments): Pref {
  const choices = args
    .table(4)
    .list()
    .map((row) => {
      const [label, value] = row instanceof LuaTable ? [toText(row.get(2)), toNumber(row.get(3))] : [];
      if (label === undefined || value === undefined) args.refuse(4, "each row must be {index, label, value}");
      return { label: decode(label), value };
    });
  return new Pref(
    definePreference<number>({
      description: describe(args),
      takes: `One of: ${choices.map(({ label }) => label).join(", ")}`,
      initial: args.integer(2, 0),
      parse: (text) =>
        (
          choices.find(({ label }) => label.toLowerCase() === text.toLowerCase()) ??
          choices.find(({ value }) => `${value}` === text)
        )?.value,
      format: (chosen) => choices.find(({ value }) => value === chosen)?.label ?? `${chosen}`,
    }),
  );
}

function ranges(args: Arguments): Pref {
  const max = args.integer(4, 0);
  const initial = parseRanges(args.text(2, ""), max) ?? args.refuse(2, "Pref_range: invalid default range");
  const takes = `Numbers up to ${max} and ranges of them, such as 1-20,30`;
  return new Pref(
    definePreference({
      description: describe(args),
      takes,
      initial,
      parse: (text) => parseRanges(text, max),
      format: formatRanges,
    }),
  );
}

export const prefClass: Installer = defineClass(Pref, {
  statics: {
    bool: (args) => new Pref(booleanPreference(describe(args), args.boolean(2))),
    uint: (args) => new Pref(integerPreference(describe(args), args.integer(2, 0) >>> 0)),
    string: (args) => new Pref(textPreference(describe(args), args.text(2, ""))),
    enum: enumeration,
    range: ranges,
    statictext: () => new Pref(),
  },
});

const named = (args: Arguments) => args.lua.engine.preferences.get(args.text(1));

export const preferenceFunctions: Installer = defineGlobals({
  get_preference(args) {
    const preference = named(args);
    return preference && preferenceValue(args.lua.engine, preference);
  },
  set_preference(args) {
    const [{ engine }, preference, value] = [args.lua, named(args), args.at(2)];
    if (preference === undefined) return undefined;
    const before = preferenceValue(engine, preference);
    // The text of a built-in preference may name a file.
    if (typeof before === "string" && !args.lua.state(protos).some(({ announced }) => announced.has(preference)))
      args.lua.needFiles("Setting the text of a built-in preference");
    engine.setPreference(args.text(1), typeof value === "boolean" ? String(value) : args.text(2));
    return preferenceValue(engine, preference) !== before;
  },
  reset_preference(args) {
    const preference = named(args);
    if (preference) args.lua.engine.preferenceValues[preference.id] = undefined;
    return preference && true;
  },
  apply_preferences({ lua }) {
    announcePreferences(lua);
    return NOTHING;
  },
});
