import { formatAbsoluteTime, formatFraction } from "@thresher/ftypes";
import { defineState } from "@thresher/wmem";
import { toText } from "../binding/arguments.ts";
import { defineGlobals, type Installer, NOTHING } from "../binding/define.ts";
import { LuaError } from "../vm/errors.ts";
import { decode } from "../vm/text.ts";
import { type LuaFunction, LuaObject, LuaTable, typeName } from "../vm/values.ts";
import { timeOfSeconds } from "./packet/nstime.ts";

/** Scripts choose between forms of the API by this, so it is the version of Wireshark whose behaviour they meet. */
const WIRESHARK_VERSION = "4.0.17";

/** The actions of `-z`, by the start of its argument. */
export const statisticActions = defineState(() => new Map<string, LuaFunction | undefined>());
/** What each script has said its version is, by its path. */
export const pluginVersions = defineState(() => new Map<string, string>());

const UNITS = [
  ["day", 86_400, Number.POSITIVE_INFINITY],
  ["hour", 3600, 24],
  ["minute", 60, 60],
] as const;

function spelledDuration(value: number): string {
  const { seconds, nanoseconds } = timeOfSeconds(Math.abs(value));
  const counted = (count: number, unit: string) => (count === 0 ? [] : [`${count} ${unit}${count === 1 ? "" : "s"}`]);
  const parts = UNITS.flatMap(([unit, size, limit]) => counted(Math.floor(seconds / size) % limit, unit));
  const hasFraction = nanoseconds > 0 || value === 0;
  parts.push(
    ...(hasFraction
      ? [`${seconds % 60}.${formatFraction(nanoseconds, 9).replace(".", "")} seconds`]
      : counted(seconds % 60, "second")),
  );
  return (value < 0 ? "-" : "") + parts.join(", ");
}

const functions = defineGlobals({
  get_version: () => WIRESHARK_VERSION,
  format_date: (args) => formatAbsoluteTime(timeOfSeconds(args.number(1))),
  format_time: (args) => spelledDuration(args.number(1)),
  typeof(args) {
    const value = args.at(1);
    if (value instanceof LuaObject) {
      const { title } = value.constructor as { title?: string };
      return title?.endsWith("*") ? "userdata" : title;
    }
    return (value instanceof LuaTable ? value.get("__typeof") : undefined) ?? typeName(value);
  },
  report_failure(args) {
    args.lua.host.warn(args.text(1));
    return NOTHING;
  },
  set_plugin_info(args) {
    const [{ lua }, version] = [args, toText(args.table(1).get("version"))];
    if (version === undefined) throw new LuaError("the Lua table must have a 'version' key entry with a string value");
    lua.state(pluginVersions).set(decode(toText(lua.vm.globals.get("__FILE__")) ?? ""), decode(version));
    return NOTHING;
  },
  register_stat_cmd_arg(args) {
    args.lua.state(statisticActions).set(args.text(1), args.has(2) ? args.function(2) : undefined);
    return NOTHING;
  },
});

export const utilities: Installer = (lua) => {
  functions(lua);
  lua.vm.globals.assign({
    enable_lua: true,
    running_superuser: process.getuid?.() === 0,
    run_user_scripts_when_superuser: true,
  });
};
