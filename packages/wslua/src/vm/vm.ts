import { getHeapStatistics } from "node:v8";
import { MAX_HEAP_SHARE } from "../limits.ts";
import { ArgumentError, LuaError, ScriptError } from "./errors.ts";
import { LIBRARIES, lauxlib, ltable, lua, numberText, type Slot, type State } from "./fengari.ts";
import { bytesOf, decode, encode } from "./text.ts";
import { LuaFunction, LuaTable, type LuaValue, typeName, Values } from "./values.ts";

export { numberText };

/** One value, or an array for any other count of them. */
export type Results = LuaValue | readonly LuaValue[];

/** What a native function returns. One that returns nothing gives nil. */
// biome-ignore lint/suspicious/noConfusingVoidType: a function with no return statement must fit too
export type Returned = Results | void;

/** A running native function's arguments: `count` slots from `start`. */
export type NativeCall = (slots: readonly Slot[], start: number, count: number) => Returned;

const ALL_RESULTS = -1;
/** The limits of steps and of memory are checked this often. */
const STEPS_A_CHECK = 50_000;

/** One Lua state, with the pure parts of the standard library. */
export class Vm {
  readonly values: Values;
  readonly globals: LuaTable;
  /** The instructions that may still run. Below zero every one raises an error, so `pcall` cannot outlast it. */
  steps = 0;
  private readonly state: State = lauxlib.luaL_newstate();
  private readonly stringifier: LuaValue;
  /** The last JavaScript error that became a Lua error, in case no script catches it. */
  private raised: { readonly message: string; readonly cause: unknown } | undefined = undefined;

  constructor() {
    const { state } = this;
    this.values = new Values(state);
    for (const [name, open] of Object.entries(LIBRARIES)) lauxlib.luaL_requiref(state, bytesOf(name), open, 1);
    lua.lua_pushglobaltable(state);
    this.globals = this.pop(state) as LuaTable;
    lua.lua_settop(state, 0);
    this.stringifier = this.globals.get("tostring");
    state.l_G.steps = STEPS_A_CHECK;
    state.l_G.refill = () => this.refill();
    // The engine itself can run out of stack or of string length.
    lua.lua_atnativeerror(state, (running) => {
      const { message } = running.stack[running.top - 1].value as Error;
      return this.push(running, `not enough memory (${encode(String(message))})`);
    });
  }

  table(entries: Readonly<Record<string, LuaValue>> = {}): LuaTable {
    return new LuaTable(this.values, ltable.luaH_new(this.state)).assign(entries);
  }

  list(values: Iterable<LuaValue>): LuaTable {
    const table = this.table();
    for (const value of values) table.raw.array.push(this.values.slot(value));
    return table;
  }

  /** Throws a `ScriptError` for a fault of syntax. `name` is as Lua's `load` takes it. */
  compile(source: string, name: string): LuaFunction {
    const { state } = this;
    const bytes = bytesOf(source);
    lua.lua_checkstack(state, 2);
    if (lauxlib.luaL_loadbufferx(state, bytes, bytes.length, bytesOf(name), bytesOf("t")) !== 0) throw this.failure();
    return this.pop(state) as LuaFunction;
  }

  /** Throws a `ScriptError` if the function raises one. */
  call(callee: LuaValue, args: readonly LuaValue[] = []): LuaValue[] {
    const { state, values } = this;
    if (!lua.lua_checkstack(state, args.length + 1)) throw new LuaError("stack overflow");
    const base = state.top;
    state.stack[state.top++] = values.slot(callee);
    for (const value of args) state.stack[state.top++] = values.slot(value);
    if (lua.lua_pcall(state, args.length, ALL_RESULTS, 0) !== 0) throw this.failure();
    const results: LuaValue[] = [];
    for (let index = base; index < state.top; index++) results.push(values.read(state.stack[index]));
    state.top = base;
    return results;
  }

  /** As Lua's `tostring`. */
  text(value: LuaValue): string {
    if (typeof value === "string") return value;
    return typeof value === "number" ? numberText(value) : String(this.call(this.stringifier, [value])[0]);
  }

  /** Makes a JavaScript function callable from Lua. Whatever it throws becomes a Lua error. */
  native(call: NativeCall): LuaFunction {
    return LuaFunction.of((state) => {
      const start = state.ci.funcOff + 1;
      let results: Results;
      try {
        results = call(state.stack, start, state.top - start) as Results;
      } catch (error) {
        return this.raise(state, error);
      }
      if (!Array.isArray(results)) return this.push(state, results as LuaValue);
      if (!lua.lua_checkstack(state, results.length)) return this.raise(state, new LuaError("too many results"));
      for (const value of results) this.push(state, value);
      return results.length;
    });
  }

  private refill(): string | undefined {
    this.steps -= STEPS_A_CHECK;
    if (this.steps < 0) return "the script ran past its limit of steps";
    const { used_heap_size, heap_size_limit } = getHeapStatistics();
    if (used_heap_size > MAX_HEAP_SHARE * heap_size_limit) return "not enough memory";
    this.state.l_G.steps = STEPS_A_CHECK;
    return undefined;
  }

  private push(state: State, value: LuaValue): 1 {
    state.stack[state.top++] = this.values.slot(value);
    return 1;
  }

  private pop(state: State): LuaValue {
    return this.values.read(state.stack[--state.top]);
  }

  private raise(state: State, error: unknown): never {
    if (error instanceof ArgumentError) lauxlib.luaL_argerror(state, error.position, bytesOf(encode(error.message)));
    if (error instanceof ScriptError) this.push(state, error.value);
    else {
      lauxlib.luaL_where(state, 1);
      const message = `${this.pop(state)}${encode(error instanceof Error ? error.message : String(error))}`;
      this.raised = error instanceof LuaError ? undefined : { message, cause: error };
      this.push(state, message);
    }
    return lua.lua_error(state);
  }

  private failure(): ScriptError {
    const value = this.pop(this.state);
    const isText = typeof value === "string" || typeof value === "number";
    const message = isText ? decode(this.text(value)) : `(error object is a ${typeName(value)} value)`;
    return new ScriptError(message, value, this.raised?.message === value ? this.raised?.cause : undefined);
  }
}
