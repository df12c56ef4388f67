import type { Runtime } from "../runtime.ts";
import { LuaError } from "../vm/errors.ts";
import type { LuaFunction, LuaObject, LuaTable, LuaValue } from "../vm/values.ts";
import type { Returned } from "../vm/vm.ts";
import { Arguments, type ObjectType } from "./arguments.ts";

export type Native = (args: Arguments) => Returned;
export type Natives = Readonly<Record<string, Native>>;
export type Method<T> = (self: T, args: Arguments) => Returned;
export type Methods<T> = Readonly<Record<string, Method<T>>>;

/** Adds one part of the API to a Lua state. */
export type Installer = (lua: Runtime) => void;

/** The results of a function that returns no value, which is not quite nil. */
export const NOTHING: readonly LuaValue[] = [];

/** The position of the assigned value among a setter's arguments, after the attribute's name. */
export const VALUE = 2;

export interface ClassDefinition<T> {
  /** Called on the class. `new` also runs when the class itself is called. */
  readonly statics?: Natives;
  /** Called on an object. Names that start with `__` are metamethods. */
  readonly methods?: Methods<T>;
  /** Metamethods whose object may be either operand. */
  readonly operators?: Natives;
  readonly getters?: Readonly<Record<string, (self: T, lua: Runtime) => LuaValue>>;
  readonly setters?: Readonly<Record<string, (self: T, args: Arguments) => void>>;
  /** Scripts reach its objects, but no global names the class. */
  readonly isAnonymous?: boolean;
}

export function bind(lua: Runtime, native: Native): LuaFunction {
  return lua.vm.native((slots, start, count) => native(new Arguments(lua, slots, start, count, 0)));
}

function bindMethod<T extends LuaObject>(lua: Runtime, type: ObjectType<T>, method: Method<T>): LuaFunction {
  return lua.vm.native((slots, start, count) => {
    const args = new Arguments(lua, slots, start, count, 1);
    return method(args.object(0, type), args);
  });
}

export function addFunctions(lua: Runtime, table: LuaTable, natives: Natives): LuaTable {
  for (const name in natives) table.set(name, bind(lua, natives[name]));
  return table;
}

export function defineGlobals(natives: Natives): Installer {
  return (lua) => addFunctions(lua, lua.vm.globals, natives);
}

/** A global table of functions. If there is one already, it gains them. */
export function defineLibrary(name: string, natives: Natives): Installer {
  return (lua) => {
    const { vm } = lua;
    vm.globals.set(name, addFunctions(lua, (vm.globals.get(name) as LuaTable | undefined) ?? vm.table(), natives));
  };
}

export function defineClass<T extends LuaObject>(type: ObjectType<T>, definition: ClassDefinition<T>): Installer {
  const { statics = {}, methods = {}, operators = {} } = definition;
  const getters = new Map(Object.entries(definition.getters ?? {}));
  const setters = new Map(Object.entries(definition.setters ?? {}));
  const missing = (args: Arguments): never => {
    throw new LuaError(`No such '${args.text(1)}' method/field for object type '${type.title}'`);
  };
  return (lua) => {
    const { vm } = lua;
    const members = addFunctions(lua, vm.table({ __typeof: type.title }), statics);
    const metatable = addFunctions(lua, vm.table({ __typeof: type.title }), operators);
    const defaults: Methods<T> = {
      __index: (self, args) => {
        const getter = getters.get(args.string(1));
        return getter ? getter(self, lua) : missing(args);
      },
      __newindex: (self, args) => void (setters.get(args.string(1)) ?? missing(args))(self, args),
    };
    for (const [name, method] of Object.entries({ ...defaults, ...methods }))
      (name.startsWith("__") ? metatable : members).set(name, bindMethod(lua, type, method));
    // The engine looks here before it calls __index, which saves a call for each use of a method.
    if (methods.__index === undefined) metatable.raw.members = members.raw;
    vm.values.metatables.set(type, metatable);
    if (Object.hasOwn(statics, "new")) {
      const __call = vm.native((slots, start, count) =>
        statics.new(new Arguments(lua, slots, start + 1, count - 1, 0)),
      );
      members.setMetatable(vm.table({ __call }));
    }
    if (!definition.isAnonymous) vm.globals.set(type.title, members);
  };
}

/** `==`, `<` and `<=` for a class whose objects have an order. */
export function ordering<T extends LuaObject>(type: ObjectType<T>, compare: (a: T, b: T) => number): Natives {
  const order = (args: Arguments) => compare(args.object(1, type), args.object(2, type));
  return {
    ...equality(type, (a, b) => compare(a, b) === 0),
    __lt: (args) => order(args) < 0,
    __le: (args) => order(args) <= 0,
  };
}

/** `==`, which is false between objects of different classes. */
export function equality<T extends LuaObject>(type: ObjectType<T>, equals: (a: T, b: T) => boolean): Natives {
  return {
    __eq(args) {
      const [a, b] = [args.objectIf(1, type), args.objectIf(2, type)];
      return a !== undefined && b !== undefined && equals(a, b);
    },
  };
}

/** `..`, by the text of both operands. */
export const concatenation: Natives = {
  __concat: (args) => args.lua.vm.text(args.at(1)) + args.lua.vm.text(args.at(2)),
};

/** Raises an error that begins with the function's name in Wireshark, such as `Tvb_raw`. */
export function fail(name: string, message: string): never {
  throw new LuaError(`${name}: ${message}`);
}

/** Makes a record's entries from its keys and values. */
export function mapEntries<From, To>(
  source: Readonly<Record<string, From>>,
  make: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(source).map(([key, value]) => [key, make(value, key)]));
}
