import { BatchUnpacker, decode, encode, packBatch } from "@thresher/wire";
import type { Frame } from "@thresher/wtap";
import { NumberList } from "./numbers.ts";
import { RecordFile } from "./record-file.ts";

const CACHED_PAGES = 32;

/** The frames so far, in a temporary file. Any of them can then be read again, also from a pipe or a compressed file. */
export class Spool {
  frameCount = 0;
  private readonly pages = new RecordFile();
  /** For each page, its last frame's number. */
  private readonly lastFrames = new NumberList(Uint32Array);
  private readonly unpacker = new BatchUnpacker();
  private readonly cache = new Map<number, readonly Frame[]>();
  private recent: { readonly first: number; readonly frames: readonly Frame[] } = { first: 0, frames: [] };

  addPage(frames: Frame[]): void {
    this.pages.put(encode("FrameBatch", packBatch({ frames, names: [], secrets: [] })));
    this.frameCount += frames.length;
    this.lastFrames.push(this.frameCount);
  }

  /** Frames count from 1. */
  frame(number: number): Frame {
    const held = number >= this.recent.first ? this.recent.frames[number - this.recent.first] : undefined;
    if (held !== undefined) return held;
    const page = this.lastFrames.search(number);
    const frames = this.cache.get(page) ?? this.unpacker.unpack(decode("FrameBatch", this.pages.get(page))).frames;
    this.cache.delete(page);
    this.cache.set(page, frames);
    if (this.cache.size > CACHED_PAGES) this.cache.delete(this.cache.keys().next().value as number);
    this.recent = { first: this.lastFrames.at(page) - frames.length + 1, frames };
    return frames[number - this.recent.first];
  }

  close(): void {
    this.pages.close();
  }
}
