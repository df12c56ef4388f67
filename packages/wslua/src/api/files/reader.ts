import { type Batch, type CaptureFile, CaptureFileError, type CaptureInfo, type Frame } from "@thresher/wtap";
import { MAX_FRAMES_IN_PLACE } from "../../limits.ts";
import { type Runtime, scriptFault } from "../../runtime.ts";
import { Stream } from "../../stdlib/stream.ts";
import { isTrue, type LuaValue } from "../../vm/values.ts";
import { LuaCaptureInfo } from "./capture-info.ts";
import { HandledFile } from "./file.ts";
import type { FileHandler } from "./file-handler.ts";
import { FrameInfo } from "./frame-info.ts";
import type { Seekable } from "./seekable.ts";

/** Where a frame lies, and what only the first pass could tell of it. */
interface Place {
  readonly offset: number;
  readonly seconds: number;
  readonly nanoseconds: number;
}

/** A capture that a script reads. With `revisits`, the second call of `batches` fetches each frame by `seek_read`. */
export class ScriptedCapture implements CaptureFile {
  readonly info: CaptureInfo;
  readonly compression: "gzip" | undefined;
  readonly size: number | undefined;
  private readonly lua: Runtime;
  private readonly handler: FileHandler;
  private readonly path: string;
  private readonly lifetime = { isOver: false };
  private readonly file: HandledFile;
  private readonly described: LuaCaptureInfo;
  private readonly places: Place[] | undefined;
  private isWalked = false;

  constructor(lua: Runtime, handler: FileHandler, path: string, { device, isCompressed }: Seekable, revisits: boolean) {
    this.lua = lua;
    this.handler = handler;
    this.path = path;
    this.info = {
      format: handler.name,
      timePrecision: 9,
      encapsulation: 0,
      snapLength: 0,
      interfaces: [],
      comments: [],
    };
    this.compression = isCompressed ? "gzip" : undefined;
    this.size = device.size?.();
    this.file = new HandledFile(this.lifetime, new Stream(device), "reader", isCompressed);
    this.described = new LuaCaptureInfo(this.lifetime, this.info, handler.type);
    this.places = revisits ? [] : undefined;
  }

  get bytesRead(): number {
    return this.file.stream.position;
  }

  /** Asks the script whether the file is of its format. If it fails, other readers still get their turn. */
  isRecognised(): boolean {
    try {
      const verdict = this.run("read_open");
      return isTrue(verdict) && verdict !== 0;
    } catch (error) {
      if (!(error instanceof CaptureFileError)) throw error;
      this.lua.host.warn(error.message);
      return false;
    }
  }

  /** One frame at a time, so that a script's reader and its dissectors take turns as they do in tshark. */
  async *batches(): AsyncGenerator<Batch> {
    const frames = this.isWalked ? this.revisit() : this.walk();
    this.isWalked = true;
    for (const frame of frames) yield { frames: [frame], names: this.described.hosts.splice(0), secrets: [] };
  }

  async close(): Promise<void> {
    if (this.lifetime.isOver) return;
    try {
      this.run("read_close");
    } finally {
      this.lifetime.isOver = true;
      this.file.stream.close();
    }
  }

  private *walk(): Generator<Frame> {
    try {
      for (let stalled = 0; ; ) {
        const before = this.bytesRead;
        const [offset, frame] = this.fetch("read");
        if (frame === undefined) return;
        stalled = this.bytesRead === before ? stalled + 1 : 0;
        if (stalled > MAX_FRAMES_IN_PLACE)
          throw this.fault(`it gave ${MAX_FRAMES_IN_PLACE} frames without moving in the file`);
        this.places?.push({
          offset: typeof offset === "number" ? offset : before,
          seconds: frame.seconds,
          nanoseconds: frame.nanoseconds,
        });
        yield frame;
      }
    } finally {
      this.run("seq_read_close");
    }
  }

  private *revisit(): Generator<Frame> {
    const seeksItself = this.handler.routines.seek_read !== undefined;
    for (const { offset, ...time } of this.places ?? []) {
      if (!seeksItself) this.file.stream.seek("set", offset);
      const [, frame] = seeksItself ? this.fetch("seek_read", offset) : this.fetch("read");
      if (frame === undefined) throw this.fault(`it could not read the frame at ${offset} again`);
      yield { ...frame, ...time };
    }
  }

  private fetch(routine: "read" | "seek_read", ...more: LuaValue[]): [result: LuaValue, frame: Frame | undefined] {
    const lifetime = { isOver: false };
    const record = new FrameInfo(lifetime);
    record.encapsulation = this.info.encapsulation ?? 0;
    const result = this.run(routine, record, ...more);
    lifetime.isOver = true;
    return [result, isTrue(result) ? record.toFrame() : undefined];
  }

  private run(routine: string, ...more: LuaValue[]): LuaValue {
    const callee = this.handler.routines[routine];
    try {
      return callee && this.lua.callOnce(callee, [this.file, this.described, ...more])[0];
    } catch (error) {
      throw this.fault(scriptFault(error));
    }
  }

  private fault(cause: string): CaptureFileError {
    const reader = `The Lua reader ${JSON.stringify(this.handler.name)}`;
    return new CaptureFileError("damaged", `${reader} failed on the file ${JSON.stringify(this.path)}: ${cause}`);
  }
}
