import type { Tvb } from "@thresher/tvbuff";
import { Borrowed } from "../../binding/arguments.ts";
import type { FrameScope } from "../../runtime.ts";
import { LuaError } from "../../vm/errors.ts";

export class LuaTvb extends Borrowed<FrameScope> {
  static readonly title = "Tvb";
  readonly tvb: Tvb;

  constructor(scope: FrameScope, tvb: Tvb) {
    super(scope);
    this.tvb = tvb;
  }
}

export class TvbRange extends Borrowed<FrameScope> {
  static readonly title = "TvbRange";
  readonly tvb: Tvb;
  readonly offset: number;
  readonly length: number;

  constructor(scope: FrameScope, tvb: Tvb, offset: number, length: number) {
    super(scope);
    this.tvb = tvb;
    this.offset = offset;
    this.length = length;
  }

  /** A negative offset counts from the end, and a length of -1 runs to it. */
  static within({ scope, tvb }: LuaTvb | TvbRange, offset: number, length: number): TvbRange {
    const start = offset < 0 ? tvb.capturedLength + offset : offset;
    if (length === -1) return new TvbRange(scope, tvb, start, tvb.capturedRemaining(start));
    if (!tvb.has(start, length) || offset + length < 0) throw new LuaError("Range is out of bounds");
    return new TvbRange(scope, tvb, start, length);
  }

  get bytes(): Uint8Array {
    return this.length === 0 ? new Uint8Array(0) : this.tvb.bytes(this.offset, this.length);
  }
}
