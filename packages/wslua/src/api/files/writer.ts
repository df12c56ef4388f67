import { openSync } from "node:fs";
import { CaptureFileError, type CaptureInfo, type CaptureWriter, type Frame, type HostName } from "@thresher/wtap";
import { type Runtime, scriptFault } from "../../runtime.ts";
import { descriptorDevice } from "../../stdlib/devices.ts";
import { Stream } from "../../stdlib/stream.ts";
import { isTrue, type LuaValue } from "../../vm/values.ts";
import { CaptureInfoConst } from "./capture-info.ts";
import { HandledFile } from "./file.ts";
import { type FileHandler, registeredHandlers } from "./file-handler.ts";
import { FrameInfoConst } from "./frame-info.ts";

export type FrameWriter = Pick<CaptureWriter, "write" | "writeNames" | "writeSecrets" | "flush" | "close">;

export function writerNamed(lua: Runtime, format: string | undefined): FileHandler | undefined {
  return [...lua.state(registeredHandlers)].find(({ name, traits }) => name === format && traits.includes("w"));
}

/** Writes a capture through a script. Every failure is a `CaptureFileError`. */
export class ScriptedWriter implements FrameWriter {
  private readonly lua: Runtime;
  private readonly handler: FileHandler;
  private readonly path: string;
  private readonly lifetime = { isOver: false };
  private readonly file: HandledFile;
  private readonly described: CaptureInfoConst;
  private readonly encapsulations = new Set<number>();
  private hasBegun = false;

  constructor(lua: Runtime, handler: FileHandler, path: string, info: CaptureInfo, mode = 0o666) {
    this.lua = lua;
    this.handler = handler;
    this.path = path;
    if (handler.mustSeek && path === "-") throw this.fault("its format cannot go to a pipe");
    const descriptor = this.attempt(() => (path === "-" ? 1 : openSync(path, "w", mode)));
    this.file = new HandledFile(
      this.lifetime,
      new Stream({ ...descriptorDevice(descriptor), read: undefined }),
      "writer",
    );
    this.described = new CaptureInfoConst(this.lifetime, info, handler.type);
  }

  write(frame: Frame): void {
    const { encapsulation } = frame;
    if (!this.encapsulations.has(encapsulation)) this.expect("can_write_encap", [encapsulation]);
    this.encapsulations.add(encapsulation);
    this.begin();
    const lifetime = { isOver: false };
    this.expect("write", [this.file, this.described, new FrameInfoConst(lifetime, frame)]);
    lifetime.isOver = true;
  }

  writeNames(names: readonly HostName[]): void {
    if (this.handler.writesNames) for (const name of names) this.described.hosts.push(name);
  }

  /** A script's format has no place for them. */
  writeSecrets(): void {}

  flush(): void {
    this.attempt(() => this.file.stream.flush());
  }

  close(): void {
    if (this.lifetime.isOver) return;
    try {
      this.begin();
      this.run("write_close", [this.file, this.described]);
    } finally {
      this.lifetime.isOver = true;
      this.attempt(() => this.file.stream.close());
    }
  }

  /** With the first frame, when the capture has said most about itself. */
  private begin(): void {
    if (this.hasBegun) return;
    this.hasBegun = true;
    this.expect("write_open", [this.file, this.described]);
  }

  private expect(routine: string, args: readonly LuaValue[]): void {
    if (!isTrue(this.run(routine, args))) throw this.fault(`the Lua writer's ${routine} did not return true`);
  }

  private run(routine: string, args: readonly LuaValue[]): LuaValue {
    const callee = this.handler.routines[routine];
    try {
      return callee && this.lua.callOnce(callee, args)[0];
    } catch (error) {
      throw this.fault(scriptFault(error));
    }
  }

  private attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code === "EPIPE" ? error : this.fault((error as Error).message);
    }
  }

  private fault(cause: string): CaptureFileError {
    return new CaptureFileError("write", `The file ${JSON.stringify(this.path)} could not be written: ${cause}.`);
  }
}
