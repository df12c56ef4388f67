import { existsSync, mkdirSync, readdirSync, rmdirSync, rmSync, statSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { defineClass, defineGlobals, fail, type Installer, type Native, NOTHING } from "../../binding/define.ts";
import type { LuaHost } from "../../host.ts";
import { encode } from "../../vm/text.ts";
import { LuaObject } from "../../vm/values.ts";

class Dir extends LuaObject {
  static readonly title = "Dir";
  /** The names that are still to come. */
  names: string[];

  constructor(names: string[]) {
    super();
    this.names = names;
  }
}

/** Gives the action's verdict, or nil if the system refuses it. */
const onPath =
  (action: (path: string) => boolean): Native =>
  (args) => {
    args.lua.needFiles("Dir");
    const path = args.text(1);
    try {
      return action(path);
    } catch {
      return undefined;
    }
  };

const removing = (remove: (path: string) => void) => onPath((path) => existsSync(path) && (remove(path) ?? true));

/** thresher has no global configuration, so this is the folder above the system's plugins. */
const globalFolder = ({ pluginFolders }: LuaHost) => dirname(pluginFolders.at(-1) ?? ".");
const personalPath: Native = (args) => encode(join(args.lua.host.personalFolder, args.text(1, "")));
const globalPath: Native = (args) => encode(join(globalFolder(args.lua.host), args.text(1, "")));

const dirClass = defineClass(Dir, {
  statics: {
    make: onPath((path) => !existsSync(path) && (mkdirSync(path, 0o755) ?? true)),
    exists: onPath((path) => statSync(path).isDirectory()),
    remove: removing((path) => rmdirSync(path)),
    remove_all: removing((path) => rmSync(path, { recursive: true })),
    open(args) {
      args.lua.needFiles("Dir");
      const [path, extension] = [args.text(1), args.text(2, "")];
      if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) fail("Dir_open", "must be a directory");
      return new Dir(
        readdirSync(path)
          .filter((name) => name.endsWith(extension))
          .reverse(),
      );
    },
    personal_config_path: personalPath,
    global_config_path: globalPath,
    personal_plugins_path: ({ lua }) => encode(lua.host.pluginFolders[0] ?? ""),
    global_plugins_path: ({ lua }) => encode(lua.host.pluginFolders.at(-1) ?? ""),
  },
  methods: {
    __call({ names }) {
      const name = names.pop();
      return name && encode(name);
    },
    close(dir) {
      dir.names = [];
      return NOTHING;
    },
  },
});

const pathFunctions = defineGlobals({
  persconffile_path: personalPath,
  datafile_path: globalPath,
  file_exists: (args) => !args.lua.sandbox && existsSync(args.text(1)),
});

export const directories: Installer = (lua) => {
  dirClass(lua);
  pathFunctions(lua);
  lua.vm.globals.assign({
    USER_DIR: encode(lua.host.personalFolder + sep),
    DATA_DIR: encode(globalFolder(lua.host) + sep),
  });
};
