import { type Arguments, toText } from "../../binding/arguments.ts";
import { defineGlobals, fail, type Installer, mapEntries, type Native, NOTHING } from "../../binding/define.ts";
import type { LuaDialogField, LuaGui } from "../../gui.ts";
import { MENU_CONSTANTS } from "../../tables/globals.ts";
import { decode, encode } from "../../vm/text.ts";
import { LuaTable } from "../../vm/values.ts";

const COLOR_SLOTS = 10;

/** A function that calls one method of the GUI, with what `read` makes of its arguments. */
const calling =
  <Key extends keyof LuaGui>(key: Key, read: (args: Arguments) => Parameters<Required<LuaGui>[Key]>) =>
  (name: string): Native =>
  (args) => {
    const { gui } = args.lua;
    const method = gui?.[key] ?? fail(name === "retap_packets" ? `wslua_${name}` : name, "GUI not available");
    const result: unknown = Reflect.apply(method, gui, read(args));
    return typeof result === "string" ? encode(result) : NOTHING;
  };

function slotOf(args: Arguments): number {
  const slot = args.integer(1);
  return slot >= 1 && slot <= COLOR_SLOTS ? slot : args.refuse(1, `must be from 1 to ${COLOR_SLOTS}`);
}

function dialogFields(args: Arguments): LuaDialogField[] {
  if (args.count < 3) fail("new_dialog", "At least one field required");
  return args.from(3).map((field, index) => {
    const [name, value = ""] = (field instanceof LuaTable ? [field.get("name"), field.get("value")] : [field]).map(
      toText,
    );
    return {
      name: decode(name ?? args.refuse(3 + index, "must be a string, or a table with a name")),
      value: decode(value),
    };
  });
}

const FUNCTIONS = {
  new_dialog: calling("openDialog", (args) => {
    const [{ lua }, action] = [args, args.function(2)];
    return [args.text(1), dialogFields(args), (values) => lua.notify("dialog", action, values.map(encode))];
  }),
  get_filter: calling("getFilter", () => []),
  set_filter: calling("setFilter", (args) => [args.text(1)]),
  apply_filter: calling("applyFilter", () => []),
  get_color_filter_slot: calling("getColorFilter", (args) => [slotOf(args)]),
  set_color_filter_slot: calling("setColorFilter", (args) => [slotOf(args), args.text(2)]),
  copy_to_clipboard: calling("copyToClipboard", (args) => [args.text(1)]),
  open_capture_file: calling("openCapture", (args) => [args.text(1), args.text(2, "")]),
  retap_packets: calling("retap", () => []),
  redissect_packets: calling("redissect", () => []),
  reload: calling("reload", () => []),
  reload_packets: calling("reload", () => []),
  reload_lua_plugins: calling("reloadPlugins", () => []),
  browser_open_url: calling("openUrl", (args) => [args.text(1)]),
  browser_open_data_file: calling("openDataFile", (args) => [args.text(1)]),
};

const functions = defineGlobals({
  ...mapEntries(FUNCTIONS, (make, name) => make(name)),
  gui_enabled: ({ lua }) => lua.gui !== undefined,
  /** With no GUI it does nothing, since many scripts call it without asking. */
  register_menu(args) {
    const [{ lua }, name, action] = [args, args.text(1), args.function(2)];
    lua.gui?.addMenu?.(name, () => lua.notify("Menu", action), args.integer(3, MENU_CONSTANTS.MENU_STAT_GENERIC));
    return NOTHING;
  },
});

export const guiFunctions: Installer = (lua) => {
  functions(lua);
  lua.vm.globals.set("GUI_ENABLED", lua.gui !== undefined);
};
