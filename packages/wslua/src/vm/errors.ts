import type { LuaValue } from "./values.ts";

/** What a native function throws to raise a Lua error. Lua puts the script's line before the message. */
export class LuaError extends Error {}

/** A Lua error about one argument. Lua names the function. */
export class ArgumentError extends LuaError {
  /** From 1, with `self` counted. */
  readonly position: number;

  constructor(position: number, message: string) {
    super(message);
    this.position = position;
  }
}

/** An error that Lua code raised and did not catch. `cause` is the JavaScript error behind it, if there is one. */
export class ScriptError extends Error {
  override readonly name = "ScriptError";
  readonly value: LuaValue;

  constructor(message: string, value: LuaValue, cause?: unknown) {
    super(message, { cause });
    this.value = value;
  }
}
