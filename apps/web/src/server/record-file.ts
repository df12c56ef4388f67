import { closeSync, mkdtempSync, openSync, readSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeFully } from "@thresher/wtap";
import { NumberList } from "./numbers.ts";

/** A list of byte strings in a temporary file. */
export class RecordFile {
  private readonly folder = mkdtempSync(join(tmpdir(), "thresher-view-"));
  private readonly file = openSync(join(this.folder, "records"), "w+", 0o600);
  private readonly ends = new NumberList(Float64Array);

  constructor() {
    // With no name, the file cannot outlive the process. Windows needs it closed first.
    if (process.platform !== "win32") rmSync(this.folder, { recursive: true });
  }

  /** Returns the record's index. */
  put(bytes: Uint8Array): number {
    const index = this.ends.length;
    writeFully(this.file, bytes);
    this.ends.push(this.startOf(index) + bytes.length);
    return index;
  }

  get(index: number): Uint8Array {
    const bytes = new Uint8Array(this.ends.at(index) - this.startOf(index));
    readSync(this.file, bytes, 0, bytes.length, this.startOf(index));
    return bytes;
  }

  close(): void {
    closeSync(this.file);
    rmSync(this.folder, { recursive: true, force: true });
  }

  private startOf(index: number): number {
    return index === 0 ? 0 : this.ends.at(index - 1);
  }
}
