import type { Packet, Pass } from "@thresher/epan";
import { FIELD_TYPES } from "@thresher/ftypes";
import type { Field, Item } from "@thresher/proto-tree";
import { defineState } from "@thresher/wmem";
import type { Arguments } from "../../binding/arguments.ts";
import { defineClass, defineGlobals, fail, type Installer } from "../../binding/define.ts";
import type { Runtime } from "../../runtime.ts";
import { DISSECTORS } from "../../tables/wireshark-names.ts";
import { encode } from "../../vm/text.ts";
import { LuaObject } from "../../vm/values.ts";
import { protos } from "../protocol/proto.ts";
import { declaredMembers } from "../protocol/proto-class.ts";
import { FieldInfo } from "./field-info.ts";

/** A field extractor. */
class LuaField extends LuaObject {
  static readonly title = "Field";
  readonly name: string;
  /** Absent for a field that the engine lacks. */
  readonly field: Field | undefined;
  /** By each pass's packet. */
  readonly readers = new WeakMap<Packet, () => readonly Item[]>();

  constructor(name: string, field: Field | undefined) {
    super();
    this.name = name;
    this.field = field;
  }

  items(packet: Packet): readonly Item[] {
    return this.readers.get(packet)?.() ?? [];
  }
}

const demand = defineState(() => ({ extractors: [] as LuaField[], wantsAll: false, lacking: new Set<string>() }));

export function wantAllFields(lua: Runtime): void {
  lua.state(demand).wantsAll = true;
}

/** Makes a pass build what the scripts will read. */
export function primeFields(lua: Runtime, pass: Pass): void {
  const { extractors, wantsAll } = lua.state(demand);
  if (wantsAll) pass.want({ tree: "all" });
  for (const { name, readers } of extractors) if (lua.engine.field(name)) readers.set(pass.packet, pass.reader(name));
}

function definitionOf(lua: Runtime, name: string): Field | undefined {
  for (const proto of lua.state(protos)) {
    const member = declaredMembers(proto).find(({ field }) => field.name === name);
    if (member) return member.field;
  }
  return lua.engine.field(name)?.[0];
}

/** The packet layers are all but complete here, so an unknown field of theirs, or of a script's, is a mistake. */
function mayBeWiresharks(lua: Runtime, name: string): boolean {
  const [prefix] = name.split(".");
  const entry = lua.engine.entries.get(prefix);
  if (entry === undefined) return DISSECTORS.includes(prefix);
  return entry.protocol.layer !== "packet" && !lua.state(protos).some((proto) => proto.entry === entry);
}

function create(args: Arguments): LuaField {
  const [{ lua }, name] = [args, args.text(1)];
  if (lua.isStarted) fail("Field_new", "A Field extractor must be defined before Taps or Dissectors get called");
  const { extractors, lacking } = lua.state(demand);
  const field = definitionOf(lua, name);
  if (field === undefined) {
    if (!mayBeWiresharks(lua, name)) args.refuse(1, "Field_new: a field with this name must exist");
    if (!lacking.has(name)) lua.host.warn(`Lua: thresher lacks the field ${name}, so it is never found.`);
    lacking.add(name);
  }
  return extractors[extractors.push(new LuaField(name, field)) - 1];
}

export const fieldClass: Installer = defineClass(LuaField, {
  statics: { new: create, list: ({ lua }) => lua.vm.list([...lua.engine.fieldNames()]) },
  methods: {
    __call(extractor, { lua }) {
      const scope = lua.frame("Fields cannot be used outside dissectors or taps");
      return extractor.items(scope.packet).map((item) => new FieldInfo(scope, item));
    },
    __tostring: ({ name }) => encode(name),
  },
  getters: {
    name: ({ name }) => encode(name),
    display: ({ field }) => field && encode(field.title),
    type: ({ field }) => field && FIELD_TYPES.indexOf(field.type),
  },
});

const descendants = (item: Item): Item[] => item.children.flatMap((child) => [child, ...descendants(child)]);

export const allFieldInfos: Installer = defineGlobals({
  all_field_infos({ lua }) {
    const scope = lua.frame("all_field_infos: Cannot be called outside a listener or dissector");
    const { packet } = scope;
    const items = packet.tree.isWhole
      ? descendants(packet.tree.root)
      : [...new Set(lua.state(demand).extractors.flatMap((extractor) => extractor.items(packet)))];
    return items.map((item) => new FieldInfo(scope, item));
  },
});
