import { type Engine, type Pass, SettingError } from "@thresher/epan";
import type { CaptureFile, CaptureInfo } from "@thresher/wtap";
import { primeFields } from "./api/field/field.ts";
import { listenTo, notifyListeners } from "./api/field/listener.ts";
import { type LuaOpenOptions, openWithHandlers } from "./api/files/open.ts";
import { ScriptedCapture } from "./api/files/reader.ts";
import { type FrameWriter, ScriptedWriter, writerNamed } from "./api/files/writer.ts";
import { API } from "./api/index.ts";
import { announcePreferences, runInitRoutines } from "./api/protocol/proto.ts";
import { registerFields } from "./api/protocol/proto-class.ts";
import { addOwnProtocols } from "./api/tree/own-fields.ts";
import { pluginVersions, statisticActions } from "./api/utility.ts";
import { type LuaOptions, Runtime, scriptFault } from "./runtime.ts";
import { readScript } from "./script.ts";
import { installStandardLibrary } from "./stdlib/index.ts";
import { encode } from "./vm/text.ts";

export interface LuaScript {
  readonly path: string;
  /** Its text, in place of the file's. */
  readonly source?: string;
  /** What it finds in `...`. */
  readonly arguments?: readonly string[];
  /** It was found in a folder, so a run goes on without it if it cannot be read or compiled. */
  readonly isOptional?: boolean;
}

/** Wireshark's Lua plugins in one engine. They share one Lua state. */
export class LuaPlugins {
  private readonly lua: Runtime;
  private readonly paths: string[] = [];
  /** A script's capture that has been read once, and is to be read again. */
  private revisited: CaptureFile | undefined = undefined;

  /**
   * Runs the scripts, which add their protocols to the engine. Do so before its first session opens.
   * Throws a `SettingError` for one that cannot be read or compiled. One that raises an error keeps what it had done.
   */
  constructor(engine: Engine, scripts: readonly LuaScript[], options: LuaOptions = {}) {
    const lua = new Runtime(engine, options);
    this.lua = lua;
    addOwnProtocols(engine);
    installStandardLibrary(lua);
    for (const install of API) install(lua);
    for (const script of scripts) this.load(script);
    registerFields(lua);
    engine.extensions.push({
      openSession(session) {
        // A script may do more than fill in fields, so its payloads are never skipped.
        session.readsApplications = true;
        announcePreferences(lua);
        lua.isStarted = true;
        runInitRoutines(lua);
      },
      createPass: (pass) => primeFields(lua, pass),
    });
  }

  /** The scripts, with the versions that they state. */
  get scripts(): { path: string; version: string | undefined }[] {
    return this.paths.map((path) => ({ path, version: this.lua.state(pluginVersions).get(path) }));
  }

  /** Makes the scripts' listeners hear this pass, and no other. */
  listen(pass: Pass): void {
    listenTo(this.lua, pass);
  }

  /** Runs the action that a script registered for this `-z` argument. False if none did. */
  startStatistic(request: string): boolean {
    const found = [...this.lua.state(statisticActions)].find(([start]) => request.startsWith(start));
    if (found) this.lua.notify("-z", found[1], [encode(request)]);
    return found !== undefined;
  }

  /** Runs the listeners' `draw` functions. */
  draw(): void {
    notifyListeners(this.lua, "draw");
  }

  /** Runs the listeners' `reset` functions, before frames are heard again. */
  reset(): void {
    notifyListeners(this.lua, "reset");
  }

  /** Ends a run as tshark does, and closes the files that scripts left open. */
  finish(): void {
    this.draw();
    this.reset();
    runInitRoutines(this.lua);
    this.lua.closeFiles();
  }

  /**
   * Opens a capture in a built-in format, or in one that a script reads. Throws a `CaptureFileError`.
   * With `revisits`, the next call must be for the same capture's second pass.
   */
  async openCapture(path: string, options: LuaOpenOptions = {}): Promise<CaptureFile> {
    const { revisited } = this;
    const capture = revisited ?? (await openWithHandlers(this.lua, path, options));
    this.revisited = !revisited && options.revisits && capture instanceof ScriptedCapture ? capture : undefined;
    return capture;
  }

  writes(format: string | undefined): boolean {
    return writerNamed(this.lua, format) !== undefined;
  }

  /** A writer for a format that a script writes. */
  openWriter(path: string, format: string | undefined, info: CaptureInfo, mode?: number): FrameWriter {
    const handler = writerNamed(this.lua, format);
    if (handler === undefined) throw new SettingError(`No script writes the format ${JSON.stringify(format)}.`);
    return new ScriptedWriter(this.lua, handler, path, info, mode);
  }

  private load({ path, source, arguments: words = [], isOptional }: LuaScript): void {
    const { lua } = this;
    try {
      const chunk = readScript(lua, path, source);
      this.paths.push(path);
      lua.callOnce(chunk, words.map(encode));
    } catch (error) {
      if (error instanceof SettingError && isOptional) lua.host.warn(error.message);
      else lua.host.warn(`Lua: Error during loading:\n${scriptFault(error)}`);
    }
  }
}
