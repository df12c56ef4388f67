// The parts of fengari in use, with their types. Only this folder knows them, so another engine could take its place.

// biome-ignore assist/source/organizeImports: its modules require each other in a circle, which resolves only from lua.js
import lua_ from "fengari/src/lua.js";
import lauxlib_ from "fengari/src/lauxlib.js";
import lobject from "fengari/src/lobject.js";
import lstring from "fengari/src/lstring.js";
import ltable_ from "fengari/src/ltable.js";
import luaconf_ from "fengari/src/luaconf.js";
import lualib from "fengari/src/lualib.js";

/** fengari's type tags. */
export const Tag = {
  nil: 0,
  boolean: 1,
  lightUserdata: 2,
  float: 3,
  integer: 19,
  shortString: 4,
  string: 20,
  table: 5,
  closure: 6,
  native: 22,
  nativeClosure: 38,
  userdata: 7,
} as const;

export interface Slot {
  type: number;
  value: unknown;
}

export interface RawTable {
  /** On a metatable: the methods that are found without a call to `__index`. */
  members?: RawTable;
  readonly array: Slot[];
  /** The other keys, in the order in which they came. `listed` is how long `array` then was. */
  readonly strong: Map<unknown, { key: Slot; value: Slot; listed: number }>;
  /** The newest entry of `strong`. */
  readonly l: unknown;
  /** The instruction that made it, with the encoded sizes of its constructor's list and keyed parts. */
  readonly made: { readonly B: number; readonly C: number } | null;
  metatable: RawTable | null;
}

export interface State {
  readonly stack: Slot[];
  top: number;
  readonly ci: { readonly funcOff: number };
  /** When `steps` runs out, `refill` adds to it or returns the message of an error. */
  readonly l_G: { steps: number; refill: () => string | undefined };
}

export type RawFunction = (state: State) => number;

export const lua = lua_ as {
  lua_atnativeerror(state: State, handler: RawFunction): void;
  lua_checkstack(state: State, count: number): boolean;
  lua_error(state: State): never;
  lua_pcall(state: State, argumentCount: number, resultCount: number, handler: number): number;
  lua_pushglobaltable(state: State): void;
  lua_settop(state: State, index: number): void;
};

export const lauxlib = lauxlib_ as {
  luaL_argerror(state: State, index: number, message: Uint8Array): never;
  luaL_loadbufferx(state: State, source: Uint8Array, size: number, name: Uint8Array, mode: Uint8Array): number;
  luaL_newstate(): State;
  luaL_requiref(state: State, name: Uint8Array, open: RawFunction, isGlobal: number): void;
  luaL_where(state: State, level: number): void;
};

export const ltable = ltable_ as {
  invalidateTMcache(table: RawTable): void;
  luaH_get(state: State, table: RawTable, key: Slot): Slot;
  luaH_getn(table: RawTable): number;
  luaH_new(state: State): RawTable;
  luaH_setfrom(state: State, table: RawTable, key: Slot, value: Slot): void;
};

export const { TValue } = lobject as { TValue: new (type: number, value: unknown) => Slot };

export const { TString, luaS_hashlongstr: textOfString } = lstring as {
  TString: new (state: null, bytes: null, text: string) => object;
  luaS_hashlongstr(string: unknown): string;
};

export const { lua_number2str: numberText } = luaconf_ as { lua_number2str(value: number): string };

const opener = (name: string) => (lualib as Record<string, RawFunction>)[`luaopen_${name}`];

export const LIBRARIES: Readonly<Record<string, RawFunction>> = {
  _G: opener("base"),
  ...Object.fromEntries(
    ["coroutine", "debug", "math", "os", "string", "table", "utf8"].map((name) => [name, opener(name)]),
  ),
};
