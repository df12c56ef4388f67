import { closeSync, mkdtempSync, openSync, readSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BatchUnpacker, decode, encode, packBatch } from "@thresher/wire";
import { type Frame, writeFully } from "@thresher/wtap";
import { NumberList } from "./numbers.ts";

const CACHED_PAGES = 32;

/** The frames so far, in a temporary file. Any of them can then be read again, also from a pipe or a compressed file. */
export class Spool {
  frameCount = 0;
  private readonly folder = mkdtempSync(join(tmpdir(), "thresher-view-"));
  private readonly file = openSync(join(this.folder, "frames"), "w+", 0o600);
  /** For each page: its last frame's number, and where it ends in the file. */
  private readonly lastFrames = new NumberList(Uint32Array);
  private readonly ends = new NumberList(Float64Array);
  private readonly unpacker = new BatchUnpacker();
  private readonly cache = new Map<number, readonly Frame[]>();
  private recent: { readonly first: number; readonly frames: readonly Frame[] } = { first: 0, frames: [] };

  constructor() {
    // With no name, the file cannot outlive the process. Windows needs it closed first.
    if (process.platform !== "win32") rmSync(this.folder, { recursive: true });
  }

  addPage(frames: Frame[]): void {
    const bytes = encode("FrameBatch", packBatch({ frames, names: [], secrets: [] }));
    writeFully(this.file, bytes);
    this.ends.push(this.startOf(this.ends.length) + bytes.length);
    this.frameCount += frames.length;
    this.lastFrames.push(this.frameCount);
  }

  /** Frames count from 1. */
  frame(number: number): Frame {
    const held = number >= this.recent.first ? this.recent.frames[number - this.recent.first] : undefined;
    if (held !== undefined) return held;
    const page = this.lastFrames.search(number);
    const frames = this.cache.get(page) ?? this.read(page);
    this.cache.delete(page);
    this.cache.set(page, frames);
    if (this.cache.size > CACHED_PAGES) this.cache.delete(this.cache.keys().next().value as number);
    this.recent = { first: this.lastFrames.at(page) - frames.length + 1, frames };
    return frames[number - this.recent.first];
  }

  close(): void {
    closeSync(this.file);
    rmSync(this.folder, { recursive: true, force: true });
  }

  private startOf(page: number): number {
    return page === 0 ? 0 : this.ends.at(page - 1);
  }

  private read(page: number): readonly Frame[] {
    const bytes = Buffer.allocUnsafeSlow(this.ends.at(page) - this.startOf(page));
    readSync(this.file, bytes, 0, bytes.length, this.startOf(page));
    return this.unpacker.unpack(decode("FrameBatch", bytes)).frames;
  }
}
