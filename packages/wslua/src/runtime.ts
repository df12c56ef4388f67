import type { Engine, Packet } from "@thresher/epan";
import type { Tvb } from "@thresher/tvbuff";
import { Scope, type StateKey } from "@thresher/wmem";
import type { Lifetime } from "./binding/arguments.ts";
import type { LuaGui } from "./gui.ts";
import { type LuaHost, processHost } from "./host.ts";
import { MAX_OVERRUNS, MAX_STEPS_A_FRAME, MAX_STEPS_ONCE } from "./limits.ts";
import { LuaError, ScriptError } from "./vm/errors.ts";
import type { LuaFunction, LuaObject, LuaValue } from "./vm/values.ts";
import { Vm } from "./vm/vm.ts";

/** One dissection of one frame. The objects that scripts get for it end with it. */
export class FrameScope implements Lifetime {
  isOver = false;
  readonly packet: Packet;
  /** What the running dissector or tap was given. */
  tvb: Tvb;
  /** A packet makes this list anew for each frame, which tells the frames apart. */
  readonly sources: unknown;
  /** Made on first use, and then shared by the frame's callbacks. */
  pinfo: LuaObject | undefined = undefined;

  constructor(packet: Packet, tvb: Tvb) {
    this.packet = packet;
    this.tvb = tvb;
    this.sources = packet.sources;
  }
}

export interface LuaOptions {
  /** By default this process's output and this machine's files. */
  readonly host?: LuaHost;
  /** Scripts get no access to files, programs or the environment. */
  readonly sandbox?: boolean;
  readonly gui?: LuaGui;
}

/** One Lua state, with what its parts of the API share. */
export class Runtime {
  readonly vm = new Vm();
  readonly engine: Engine;
  readonly host: LuaHost;
  readonly sandbox: boolean;
  readonly gui: LuaGui | undefined;
  /** Dissection has begun, so no more protocols or extractors can be made. */
  isStarted = false;
  /** Files and dumpers that scripts have not closed. */
  readonly unclosed = new Set<{ close(): void }>();
  private scope: FrameScope | undefined = undefined;
  private depth = 0;
  private readonly overruns = new Map<unknown, number>();
  private readonly states = new Scope();

  constructor(engine: Engine, { host = processHost(), sandbox = false, gui }: LuaOptions) {
    this.engine = engine;
    this.host = host;
    this.sandbox = sandbox;
    this.gui = gui;
  }

  state<T>(key: StateKey<T>): T {
    return this.states.get(key);
  }

  /** Raises an error in the sandbox. */
  needFiles(what: string): void {
    if (this.sandbox) throw new LuaError(`${what} is not available in the sandbox`);
  }

  /** The frame that a dissector or a tap is running on. */
  frame(complaint = "Cannot be used outside a tap or a dissector"): FrameScope {
    if (this.scope === undefined) throw new LuaError(complaint);
    return this.scope;
  }

  /** The scope for a callback on this frame. A new frame ends the last one's. */
  enter(packet: Packet, tvb: Tvb): FrameScope {
    if (this.scope?.sources === packet.sources) return this.scope;
    this.leaveFrame();
    this.scope = new FrameScope(packet, tvb);
    return this.scope;
  }

  /** Calls a script's function for one frame. Throws a `ScriptError`. */
  callForFrame(callee: LuaFunction, args: readonly LuaValue[] = []): LuaValue[] {
    const isSuspect = this.overruns.size > 0 && (this.overruns.get(callee.slot.value) ?? 0) >= MAX_OVERRUNS;
    return this.call(callee, args, isSuspect ? MAX_STEPS_A_FRAME / 100 : MAX_STEPS_A_FRAME);
  }

  /** Calls a script's function outside any frame. Throws a `ScriptError`. */
  callOnce(callee: LuaFunction, args: readonly LuaValue[] = []): LuaValue[] {
    if (this.depth === 0) this.leaveFrame();
    return this.call(callee, args, MAX_STEPS_ONCE);
  }

  /** As `callOnce`, but an error is reported and the run goes on. */
  notify(what: string, callee: LuaFunction | undefined, args: readonly LuaValue[] = []): void {
    try {
      if (callee) this.callOnce(callee, args);
    } catch (error) {
      this.host.warn(`Lua: Error during execution of ${what} callback:\n ${scriptFault(error)}`);
    }
  }

  leaveFrame(): void {
    if (this.scope) this.scope.isOver = true;
    this.scope = undefined;
  }

  closeFiles(): void {
    for (const file of this.unclosed) file.close();
  }

  private call(callee: LuaFunction, args: readonly LuaValue[], steps: number): LuaValue[] {
    // Nested calls share the outermost one's steps.
    if (this.depth++ === 0) this.vm.steps = steps;
    try {
      return this.vm.call(callee, args);
    } finally {
      const key = callee.slot.value;
      if (--this.depth === 0 && this.vm.steps < 0) this.overruns.set(key, (this.overruns.get(key) ?? 0) + 1);
    }
  }
}

/** The message of a script's own error. Any other is thrown on, as is a failure to write the output. */
export function scriptFault(error: unknown): string {
  if (!(error instanceof ScriptError)) throw error;
  if ((error.cause as NodeJS.ErrnoException | undefined)?.syscall === "write") throw error.cause;
  return error.message;
}
