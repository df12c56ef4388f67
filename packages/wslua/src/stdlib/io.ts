import { defineState } from "@thresher/wmem";
import type { Arguments } from "../binding/arguments.ts";
import { defineClass, defineGlobals, defineLibrary, type Installer, NOTHING } from "../binding/define.ts";
import type { Runtime } from "../runtime.ts";
import { LuaError } from "../vm/errors.ts";
import { decode } from "../vm/text.ts";
import { LuaObject, type LuaTable, type LuaValue } from "../vm/values.ts";
import type { Results } from "../vm/vm.ts";
import { type Device, descriptorDevice, fileDevice, outputDevice } from "./devices.ts";
import { fileMethods, lineIterator, orSystemError, readValues } from "./file-methods.ts";
import { Stream } from "./stream.ts";

export class IoFile extends LuaObject {
  static readonly title = "FILE*";
  /** What `close` returns. A pipe gives its program's status. */
  outcome: Results = true;
  private readonly lua: Runtime;
  private readonly opened: Stream;
  private readonly isStandard: boolean;

  constructor(lua: Runtime, device: Device, isStandard = false) {
    super();
    this.lua = lua;
    this.opened = new Stream(device);
    this.isStandard = isStandard;
    if (!isStandard) lua.unclosed.add(this);
  }

  get isClosed(): boolean {
    return this.opened.isClosed;
  }

  get stream(): Stream {
    if (this.isClosed) throw new LuaError("attempt to use a closed file");
    return this.opened;
  }

  close(): Results {
    if (this.isStandard) return [undefined, "cannot close standard file"];
    this.lua.unclosed.delete(this);
    return orSystemError(() => {
      this.stream.close();
      return this.outcome;
    });
  }

  flush(): Results {
    return orSystemError(() => {
      this.stream.flush();
      return this;
    });
  }
}

const defaults = defineState(() => new Map<"input" | "output", IoFile>());

function defaultFile(lua: Runtime, role: "input" | "output"): IoFile {
  return lua.state(defaults).get(role) as IoFile;
}

function open({ lua }: Arguments, path: string, mode: string): Results {
  return orSystemError(() => {
    const file = new IoFile(lua, fileDevice(path, mode));
    // Scripts open a log for each line and never close it, which Lua's collector forgives. Nothing may wait in it.
    file.stream.isUnbuffered = mode.startsWith("a");
    return file;
  }, path);
}

function openOrRaise(args: Arguments, mode: string): IoFile {
  const file = open(args, args.text(1), mode);
  if (file instanceof IoFile) return file;
  throw new LuaError(decode((file as LuaValue[])[1] as string));
}

function chooseDefault(args: Arguments, role: "input" | "output"): IoFile {
  if (args.has(1))
    args.lua.state(defaults).set(role, args.objectIf(1, IoFile) ?? openOrRaise(args, role === "input" ? "r" : "w"));
  return defaultFile(args.lua, role);
}

const fileClass = defineClass(IoFile, {
  isAnonymous: true,
  methods: {
    ...fileMethods,
    close: (file) => file.close(),
    flush: (file) => file.flush(),
    setvbuf({ stream }, args) {
      stream.isUnbuffered ||= args.string(1) !== "full";
      return true;
    },
    __tostring: (file) => (file.isClosed ? "file (closed)" : "file (open)"),
  },
});

const outputFunctions = defineLibrary("io", {
  write: (args) => fileMethods.write(defaultFile(args.lua, "output"), args),
  flush: ({ lua }) => defaultFile(lua, "output").flush(),
  close: (args) => (args.has(1) ? args.object(1, IoFile) : defaultFile(args.lua, "output")).close(),
  type(args) {
    const file = args.objectIf(1, IoFile);
    return file && (file.isClosed ? "closed file" : "file");
  },
});

/** `print`, and the part of `io` that only writes to the standard output and error. */
export const standardOutput: Installer = (lua) => {
  const { host, vm } = lua;
  const stdout = new IoFile(
    lua,
    outputDevice(
      (chunk) => host.write(chunk),
      () => host.flush(),
    ),
    true,
  );
  const stderr = new IoFile(
    lua,
    outputDevice((chunk) => host.writeError(chunk)),
    true,
  );
  const print = defineGlobals({
    print(args) {
      stdout.stream.write(
        `${args
          .from(1)
          .map((value) => vm.text(value))
          .join("\t")}\n`,
      );
      return NOTHING;
    },
  });
  for (const install of [fileClass, outputFunctions, print]) install(lua);
  (vm.globals.get("io") as LuaTable).assign({ stdout, stderr });
  lua.state(defaults).set("output", stdout);
};

const fileFunctions = defineLibrary("io", {
  open: (args) => open(args, args.text(1), args.string(2, "r")),
  input: (args) => chooseDefault(args, "input"),
  output: (args) => chooseDefault(args, "output"),
  read: (args) => orSystemError(() => readValues(defaultFile(args.lua, "input").stream, args.from(1))),
  lines(args) {
    if (!args.has(1)) return lineIterator(defaultFile(args.lua, "input").stream, args, 2);
    const file = openOrRaise(args, "r");
    return lineIterator(file.stream, args, 2, () => file.close());
  },
});

/** The rest of `io`. */
export const fileAccess: Installer = (lua) => {
  const stdin = new IoFile(lua, descriptorDevice(0), true);
  fileFunctions(lua);
  (lua.vm.globals.get("io") as LuaTable).set("stdin", stdin);
  lua.state(defaults).set("input", stdin);
};
