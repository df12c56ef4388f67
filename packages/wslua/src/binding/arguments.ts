import type { Runtime } from "../runtime.ts";
import { ArgumentError, LuaError } from "../vm/errors.ts";
import type { Slot } from "../vm/fengari.ts";
import { decode } from "../vm/text.ts";
import { isTrue, LuaFunction, LuaObject, LuaTable, type LuaValue, typeName } from "../vm/values.ts";
import { numberText } from "../vm/vm.ts";

/** A class of userdata. `title` is its name in Lua. */
export interface ObjectType<T extends LuaObject> {
  readonly title: string;
  readonly prototype: T;
  [Symbol.hasInstance](value: unknown): boolean;
}

/** How long some objects may be used: for one frame, or for one callback. */
export interface Lifetime {
  isOver: boolean;
}

/** An object that raises an error when it is used past its lifetime. */
export abstract class Borrowed<L extends Lifetime = Lifetime> extends LuaObject {
  readonly scope: L;

  constructor(scope: L) {
    super();
    this.scope = scope;
  }
}

const NUMERAL = /^\s*(-?)(0x[\da-f]+|\+?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*$/i;

/** A number, or the number that a string spells. */
export function toNumber(value: LuaValue): number | undefined {
  if (typeof value === "number") return value;
  const [, minus, digits] = (typeof value === "string" && NUMERAL.exec(value)) || [];
  return digits === undefined ? undefined : Number(digits) * (minus ? -1 : 1);
}

/** A string, or a number's text. */
export function toText(value: LuaValue): string | undefined {
  return typeof value === "string" ? value : typeof value === "number" ? numberText(value) : undefined;
}

/** The arguments of one call. Position 1 is the first, and a method's `self` is at 0. A fallback stands in for nil. */
export class Arguments {
  readonly lua: Runtime;
  readonly count: number;
  private readonly slots: readonly Slot[];
  private readonly base: number;
  private readonly selfCount: number;

  constructor(lua: Runtime, slots: readonly Slot[], start: number, count: number, selfCount: 0 | 1) {
    this.lua = lua;
    this.slots = slots;
    this.base = start + selfCount - 1;
    this.count = count - selfCount;
    this.selfCount = selfCount;
  }

  at(position: number): LuaValue {
    return position > this.count ? undefined : this.lua.vm.values.read(this.slots[this.base + position]);
  }

  has(position: number): boolean {
    return this.at(position) !== undefined;
  }

  from(position: number): LuaValue[] {
    return Array.from({ length: this.count - position + 1 }, (_, index) => this.at(position + index));
  }

  number(position: number, fallback?: number): number {
    const value = this.at(position) ?? fallback;
    return typeof value === "number" ? value : (toNumber(value) ?? this.expected(position, "number"));
  }

  /** Drops any fraction, as Lua 5.2 does. */
  integer(position: number, fallback?: number): number {
    return Math.trunc(this.number(position, fallback)) || 0;
  }

  /** The string's bytes. */
  string(position: number, fallback?: string): string {
    return toText(this.at(position) ?? fallback) ?? this.expected(position, "string");
  }

  /** The string, read as UTF-8. */
  text(position: number, fallback?: string): string {
    return decode(this.string(position, fallback));
  }

  /** Wireshark also takes a number for a boolean, with 0 as false. */
  boolean(position: number, fallback = false): boolean {
    const value = this.at(position) ?? fallback;
    return value !== 0 && isTrue(value);
  }

  table(position: number): LuaTable {
    const value = this.at(position);
    return value instanceof LuaTable ? value : this.expected(position, "table");
  }

  function(position: number): LuaFunction {
    const value = this.at(position);
    return value instanceof LuaFunction ? value : this.expected(position, "function");
  }

  object<T extends LuaObject>(position: number, type: ObjectType<T>): T {
    return (
      this.objectIf(position, type) ??
      this.expected(position, this.at(position) instanceof LuaObject ? type.title : "userdata")
    );
  }

  /** The object, if the argument is one of this type. */
  objectIf<T extends LuaObject>(position: number, type: ObjectType<T>): T | undefined {
    const value = position > this.count ? undefined : this.slots[this.base + position].value;
    if (!(value instanceof type)) return undefined;
    if ((value as Partial<Borrowed>).scope?.isOver) throw new LuaError(`expired ${type.title.toLowerCase()}`);
    return value as T;
  }

  refuse(position: number, message: string): never {
    throw new ArgumentError(position + this.selfCount, message);
  }

  expected(position: number, type: string): never {
    return this.refuse(
      position,
      `${type} expected, got ${position > this.count ? "no value" : typeName(this.at(position))}`,
    );
  }
}
