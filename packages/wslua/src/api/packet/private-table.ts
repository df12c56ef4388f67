import { defineState } from "@thresher/wmem";
import { Borrowed, toText } from "../../binding/arguments.ts";
import { defineClass, type Installer, VALUE } from "../../binding/define.ts";
import type { FrameScope } from "../../runtime.ts";
import { LuaError } from "../../vm/errors.ts";

const notes = defineState(() => new Map<string, string>());

/** Strings that dissectors leave for each other, for one frame. */
export class PrivateTable extends Borrowed<FrameScope> {
  static readonly title = "PrivateTable";

  get entries(): Map<string, string> {
    return this.scope.packet.state(notes);
  }
}

export const privateTableClass: Installer = defineClass(PrivateTable, {
  isAnonymous: true,
  methods: {
    __index: ({ entries }, args) => entries.get(args.string(1)),
    __newindex({ entries }, args) {
      const value = args.at(VALUE);
      const text = value === true ? "" : toText(value);
      if (text !== undefined) entries.set(args.string(1), text);
      else if (value === undefined || value === false) entries.delete(args.string(1));
      else throw new LuaError("a private value must be a string, a number, a boolean or nil");
    },
    __tostring: ({ entries }) => [...entries.keys()].join(","),
  },
});
