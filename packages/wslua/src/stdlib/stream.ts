import { toNumber } from "../binding/arguments.ts";
import type { Device } from "./devices.ts";
import { checkSize } from "./strings.ts";

const BUFFER_BYTES = 64 * 1024;
const MAX_NUMERAL_LENGTH = 200;

/** An error as the operating system would give it. */
function refusal(code: string): Error {
  return Object.assign(new Error(code), { code });
}

/** A buffered position in a device. */
export class Stream {
  position = 0;
  isClosed = false;
  /** Each write goes out at once. */
  isUnbuffered: boolean;
  private readonly device: Device;
  /** What was read beyond `position`. */
  private ahead = "";
  /** What was written just before `position`, and is not yet in the device. */
  private pending = "";

  constructor(device: Device) {
    this.device = device;
    this.isUnbuffered = device.isDirect ?? false;
  }

  /** Up to `count` bytes, or `undefined` at the end. */
  read(count: number): string | undefined {
    while (this.ahead.length < Math.max(count, 1) && this.fill());
    return this.ahead === "" ? undefined : this.take(count);
  }

  /** With its line feed, if it has one. */
  readLine(): string | undefined {
    let end = this.ahead.indexOf("\n");
    for (let searched = this.ahead.length; end < 0 && this.fill(); searched = this.ahead.length)
      end = this.ahead.indexOf("\n", searched);
    return this.read(end < 0 ? this.ahead.length : end + 1);
  }

  readNumber(): number | undefined {
    while (this.ahead.trimStart().length < MAX_NUMERAL_LENGTH && this.fill());
    const [numeral = ""] = /^\s*[+-]?(?:0x[\da-f]+|\d*\.?\d*(?:e[+-]?\d+)?)/i.exec(this.ahead) ?? [];
    return toNumber(this.take(numeral.length));
  }

  write(data: string): void {
    if (this.device.write === undefined) throw refusal("EBADF");
    this.ahead = "";
    this.pending += data;
    this.position += data.length;
    if (this.isUnbuffered || this.pending.length >= BUFFER_BYTES) this.drain();
  }

  seek(origin: "set" | "cur" | "end", offset: number): number {
    this.drain();
    if (this.device.size === undefined) throw refusal("ESPIPE");
    const target = offset + (origin === "set" ? 0 : origin === "cur" ? this.position : this.device.size());
    if (target < 0) throw refusal("EINVAL");
    this.ahead = target >= this.position ? this.ahead.slice(target - this.position) : "";
    this.position = target;
    return target;
  }

  flush(): void {
    this.drain();
    this.device.flush?.();
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    try {
      this.drain();
    } finally {
      this.device.close?.();
    }
  }

  private drain(): void {
    const { pending } = this;
    this.pending = "";
    if (pending !== "") this.device.write?.(this.position - pending.length, pending);
  }

  private fill(): boolean {
    if (this.device.read === undefined) throw refusal("EBADF");
    this.drain();
    checkSize(this.ahead.length);
    const more = this.device.read(this.position + this.ahead.length, Math.max(BUFFER_BYTES, this.ahead.length));
    this.ahead += more;
    return more !== "";
  }

  private take(count: number): string {
    const taken = this.ahead.slice(0, count);
    this.ahead = this.ahead.slice(count);
    this.position += taken.length;
    return taken;
  }
}
