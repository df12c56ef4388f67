import { type DissectorTable, type Engine, parseRanges, type TableKey } from "@thresher/epan";
import { FIELD_TYPES, type FieldType } from "@thresher/ftypes";
import type { Arguments } from "../../binding/arguments.ts";
import { defineClass, type Installer, NOTHING } from "../../binding/define.ts";
import { MAX_RANGE_KEYS } from "../../limits.ts";
import { HEURISTIC_LISTS, INTEGER_TABLES, STRING_TABLES } from "../../tables/wireshark-names.ts";
import { encode } from "../../vm/text.ts";
import { LuaObject } from "../../vm/values.ts";
import { FIELD_TYPE_NUMBERS } from "../constants.ts";
import { dissectFor, dissectorArgument, LuaDissector } from "./dissector.ts";

const KEY_TYPES: Partial<Record<FieldType, "uint8" | "uint16" | "uint32" | "string">> = {
  uint8: "uint8",
  uint16: "uint16",
  uint24: "uint32",
  uint32: "uint32",
  string: "string",
  none: "string",
};

class LuaDissectorTable extends LuaObject {
  static readonly title = "DissectorTable";
  readonly table: DissectorTable;
  readonly hasStringKeys: boolean;

  constructor(table: DissectorTable) {
    super();
    this.table = table;
    this.hasStringKeys = table.definition ? table.definition.keys === "string" : STRING_TABLES.includes(table.name);
  }

  key(args: Arguments): TableKey {
    return this.hasStringKeys ? args.text(1, "") : args.integer(1) >>> 0;
  }

  /** One key, or those of ranges such as "80,8000-8080". */
  keys(args: Arguments, caller: string): TableKey[] {
    if (this.hasStringKeys || typeof args.at(1) !== "string") return [this.key(args)];
    const ranges = parseRanges(args.text(1), 0xffffffff) ?? args.refuse(1, `${caller}: invalid integer or range`);
    if (ranges.reduce((count, [low, high]) => count + high - low + 1, 0) > MAX_RANGE_KEYS)
      args.refuse(1, `${caller}: the range has more than ${MAX_RANGE_KEYS} keys`);
    return ranges.flatMap(([low, high]) => Array.from({ length: high - low + 1 }, (_, index) => low + index));
  }

  add(args: Arguments, caller: string) {
    const dissector = dissectorArgument(args, 2, caller);
    this.table.candidates.add(dissector);
    // Zero is how a script's preference says "no port".
    const isPorts = /^(?:tcp|udp|sctp)\.port$/.test(this.table.name);
    for (const key of this.keys(args, caller)) if (key !== 0 || !isPorts) this.table.add(key, dissector);
    return NOTHING;
  }

  removeAll(args: Arguments, position: number, caller: string) {
    const dissector = dissectorArgument(args, position, caller);
    this.table.removeAll(dissector);
    return NOTHING;
  }
}

export function heuristicListNames(engine: Engine): string[] {
  return [...new Set([...engine.heuristics.keys(), ...HEURISTIC_LISTS])].sort();
}

function create(args: Arguments): LuaDissectorTable {
  const table = args.lua.engine.table(args.text(1));
  const keys = KEY_TYPES[FIELD_TYPES[args.integer(3, FIELD_TYPE_NUMBERS.UINT32)]];
  if (keys === undefined)
    args.refuse(3, "DissectorTable_new: must be ftypes.UINT{8,16,24,32}, ftypes.STRING or ftypes.NONE");
  if (table.definition) args.refuse(1, "DissectorTable_new: there is a table of this name already");
  table.definition = { title: args.text(2, args.string(1)), keys };
  return new LuaDissectorTable(table);
}

/** A table of a protocol that the engine lacks takes entries, but no packet reaches it. */
function get(args: Arguments): LuaDissectorTable | undefined {
  const [{ engine }, name] = [args.lua, args.text(1)];
  const isKnown = engine.tables.has(name) || INTEGER_TABLES.includes(name) || STRING_TABLES.includes(name);
  return isKnown ? new LuaDissectorTable(engine.table(name)) : undefined;
}

export const dissectorTableClass: Installer = defineClass(LuaDissectorTable, {
  statics: {
    new: create,
    get,
    list: ({ lua }) =>
      lua.vm.list(
        [...lua.engine.tables.values()].flatMap(({ name, definition }) => (definition ? [encode(name)] : [])).sort(),
      ),
    heuristic_list: ({ lua }) => lua.vm.list(heuristicListNames(lua.engine).map(encode)),
    heuristic_new(args) {
      args.lua.engine.heuristicList(args.text(1));
      return NOTHING;
    },
    try_heuristics: (args) =>
      dissectFor("DissectorTable_try_heuristics", args, 2, (tvb, packet, parent) =>
        packet.tryHeuristics(args.text(1), tvb, parent),
      ) !== 0,
  },
  methods: {
    add: (self, args) => self.add(args, "DissectorTable_add"),
    set: (self, args) => self.removeAll(args, 2, "DissectorTable_set") && self.add(args, "DissectorTable_set"),
    remove_all: (self, args) => self.removeAll(args, 1, "DissectorTable_remove_all"),
    remove(self, args) {
      dissectorArgument(args, 2, "DissectorTable_remove");
      for (const key of self.keys(args, "DissectorTable_remove")) self.table.remove(key);
      return NOTHING;
    },
    add_for_decode_as({ table }, args) {
      table.candidates.add(dissectorArgument(args, 1, "DissectorTable_add_for_decode_as"));
      return NOTHING;
    },
    get_dissector(self, args) {
      const dissector = self.table.get(self.key(args));
      return dissector && new LuaDissector(dissector);
    },
    try(self, args) {
      const key = self.key(args);
      return dissectFor("DissectorTable_try", args, 2, (tvb, packet, parent) =>
        packet.callTable(self.table.name, key, tvb, parent),
      );
    },
    __tostring: ({ table, hasStringKeys }) =>
      `DissectorTable ${encode(table.name)} ${hasStringKeys ? "String" : "Integer(1)"}:\n`,
  },
});
