import {
  ltable,
  type RawFunction,
  type RawTable,
  type Slot,
  type State,
  Tag,
  TString,
  TValue,
  textOfString,
} from "./fengari.ts";

/** `undefined` is nil, and a string has one character for each byte. */
export type LuaValue = undefined | boolean | number | string | LuaObject | LuaTable | LuaFunction | LuaOpaque;

/** The JavaScript side of a userdata. */
export abstract class LuaObject {
  /** fengari reads it. It is set when the object first enters Lua. */
  metatable: RawTable | null = null;
}

/** A value that JavaScript only holds and hands back, such as a coroutine. */
export class LuaOpaque {
  readonly slot: Slot;

  constructor(type: number, value: unknown) {
    this.slot = new TValue(type, value);
  }
}

export class LuaFunction extends LuaOpaque {
  static of(native: RawFunction): LuaFunction {
    return new LuaFunction(Tag.native, native);
  }

  /** Whether it could read its argument at this position, counted from 1. */
  takes(position: number): boolean {
    const { p } = this.slot.value as { p?: { numparams: number; is_vararg: boolean } };
    return p === undefined || Boolean(p.is_vararg) || p.numparams >= position;
  }
}

/** Reads and writes a table, past its metamethods. */
export class LuaTable {
  readonly raw: RawTable;
  private readonly values: Values;

  constructor(values: Values, raw: RawTable) {
    this.values = values;
    this.raw = raw;
  }

  get length(): number {
    return ltable.luaH_getn(this.raw);
  }

  get(key: LuaValue): LuaValue {
    const { values } = this;
    return values.read(ltable.luaH_get(values.state, this.raw, values.slot(key)));
  }

  set(key: LuaValue, value: LuaValue): this {
    const { values } = this;
    ltable.luaH_setfrom(values.state, this.raw, values.slot(key), values.slot(value));
    ltable.invalidateTMcache(this.raw);
    return this;
  }

  assign(entries: Readonly<Record<string, LuaValue>>): this {
    for (const key in entries) this.set(key, entries[key]);
    return this;
  }

  setMetatable(metatable: LuaTable): this {
    this.raw.metatable = metatable.raw;
    return this;
  }

  *entries(): Generator<[LuaValue, LuaValue]> {
    const { raw, values } = this;
    for (const [index, slot] of raw.array.entries()) if (slot.type !== Tag.nil) yield [index + 1, values.read(slot)];
    for (const { key, value } of raw.strong.values()) yield [values.read(key), values.read(value)];
  }

  list(): LuaValue[] {
    return Array.from(this.entries(), ([, value]) => value);
  }
}

/** Converts values between the two languages, for one Lua state. */
export class Values {
  readonly state: State;
  /** By the constructor of a `LuaObject`. */
  readonly metatables = new Map<unknown, LuaTable>();

  constructor(state: State) {
    this.state = state;
  }

  read({ type, value }: Slot): LuaValue {
    switch (type) {
      case Tag.nil:
        return undefined;
      case Tag.integer:
      case Tag.float:
        return value as number;
      case Tag.userdata:
        return value as LuaObject;
      case Tag.string:
      case Tag.shortString:
        return textOfString(value);
      case Tag.boolean:
        return Boolean(value);
      case Tag.table:
        return new LuaTable(this, value as RawTable);
      case Tag.closure:
      case Tag.native:
      case Tag.nativeClosure:
        return new LuaFunction(type, value);
      default:
        return new LuaOpaque(type, value);
    }
  }

  slot(value: LuaValue): Slot {
    if (typeof value === "number") return new TValue(Number.isSafeInteger(value) ? Tag.integer : Tag.float, value);
    if (typeof value === "string") return new TValue(Tag.string, new TString(null, null, value));
    if (typeof value === "boolean") return new TValue(Tag.boolean, value);
    if (value === undefined) return new TValue(Tag.nil, null);
    if (value instanceof LuaObject) {
      value.metatable ??= this.metatables.get(value.constructor)?.raw ?? null;
      return new TValue(Tag.userdata, value);
    }
    return value instanceof LuaTable ? new TValue(Tag.table, value.raw) : new TValue(value.slot.type, value.slot.value);
  }
}

/** As Lua's `type` names it. */
export function typeName(value: LuaValue): string {
  if (value === undefined) return "nil";
  if (typeof value !== "object") return typeof value;
  if (value instanceof LuaObject) return "userdata";
  return value instanceof LuaTable ? "table" : value instanceof LuaFunction ? "function" : "thread";
}

export function isTrue(value: LuaValue): boolean {
  return value !== undefined && value !== false;
}
