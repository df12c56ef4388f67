import { defineState } from "@thresher/wmem";
import type { Arguments } from "../../binding/arguments.ts";
import { defineClass, defineGlobals, fail, type Installer, NOTHING, VALUE } from "../../binding/define.ts";
import { words } from "../../tables/words.ts";
import { encode } from "../../vm/text.ts";
import { type LuaFunction, LuaObject } from "../../vm/values.ts";
import { fileTypeNumber, fileTypes } from "./file-types.ts";

const ROUTINES = words(
  "read_open read seek_read read_close seq_read_close can_write_encap write_open write write_close",
);

export class FileHandler extends LuaObject {
  static readonly title = "FileHandler";
  readonly description: string;
  readonly name: string;
  readonly internalDescription: string;
  /** Of the letters r (reads), w (writes), m (its files have a magic number) and s (its check is strong). */
  readonly traits: string;
  readonly routines: Record<string, LuaFunction | undefined> = {};
  type = -1;
  extensions: string | undefined = undefined;
  mustSeek = false;
  writesNames = false;
  commentTypes = 0;

  constructor(args: Arguments) {
    super();
    this.description = args.text(1);
    this.name = args.text(2);
    this.internalDescription = args.text(3);
    this.traits = args.string(4);
  }
}

export const registeredHandlers = defineState(() => new Set<FileHandler>());

const routineSetter = (name: string) => (handler: FileHandler, args: Arguments) => {
  handler.routines[name] = args.function(VALUE);
};

export const fileHandlerClass: Installer = defineClass(FileHandler, {
  statics: { new: (args) => new FileHandler(args) },
  methods: {
    __tostring: ({ name, description, internalDescription }) =>
      encode(`FileHandler(${name}): description='${description}', internal description='${internalDescription}'`),
  },
  getters: {
    type: ({ type }) => type,
    extensions: ({ extensions }) => extensions,
    writing_must_seek: ({ mustSeek }) => mustSeek,
    writes_name_resolution: ({ writesNames }) => writesNames,
    supported_comment_types: ({ commentTypes }) => commentTypes,
  },
  setters: {
    ...Object.fromEntries(ROUTINES.map((name) => [name, routineSetter(name)])),
    // The manual has one name for it, and tshark 4.0 the other.
    write_finish: routineSetter("write_close"),
    extensions(handler, args) {
      handler.extensions = args.has(VALUE) ? args.string(VALUE) : undefined;
    },
    writing_must_seek(handler, args) {
      handler.mustSeek = args.boolean(VALUE);
    },
    writes_name_resolution(handler, args) {
      handler.writesNames = args.boolean(VALUE);
    },
    supported_comment_types(handler, args) {
      handler.commentTypes = args.integer(VALUE);
    },
  },
});

const NEEDED = { r: ["read_open", "read"], w: ["can_write_encap", "write_open", "write"] };

export const fileHandlerFunctions: Installer = defineGlobals({
  register_filehandler(args) {
    const [{ lua }, handler] = [args, args.object(1, FileHandler)];
    const { name, description, traits, routines } = handler;
    const needed = Object.entries(NEEDED).flatMap(([trait, names]) => (traits.includes(trait) ? names : []));
    if (needed.length === 0) fail("register_filehandler", 'its type has neither "r" nor "w"');
    const missing = needed.find((routine) => routines[routine] === undefined);
    if (missing) fail("register_filehandler", `this FileHandler has no '${missing}' function`);
    if (handler.type < 0) {
      if (fileTypeNumber(lua, name) !== undefined) fail("register_filehandler", `the name '${name}' is taken`);
      handler.type = lua.state(fileTypes).push({ name, description }) - 1;
    }
    lua.state(registeredHandlers).add(handler);
    return handler.type;
  },
  deregister_filehandler(args) {
    args.lua.state(registeredHandlers).delete(args.object(1, FileHandler));
    return NOTHING;
  },
});
