import { BadRecord } from "../../errors.ts";

const BINARY = 0x80;

/** Turns an interface's 64-bit tick counts into time. The result stays in the clock, so a frame allocates nothing. */
export class Clock {
  readonly precision: number;
  seconds = 0;
  nanoseconds = 0;
  private readonly ticksPerSecond: bigint;
  /** Zero unless a second is a power of ten of at most 10^9 ticks. */
  private readonly decimalTicks: number;
  private readonly offsetSeconds: number;

  constructor(resolution: number, offsetSeconds: number) {
    const exponent = resolution & ~BINARY;
    this.ticksPerSecond = (resolution & BINARY ? 2n : 10n) ** BigInt(exponent);
    if (this.ticksPerSecond >= 2n ** 64n) throw new BadRecord("pcapng: a time resolution is too fine", "unsupported");
    this.precision = Math.min(9, Math.ceil(Math.log10(Number(this.ticksPerSecond))));
    this.decimalTicks = resolution <= 9 ? 10 ** exponent : 0;
    this.offsetSeconds = offsetSeconds;
  }

  set(high: number, low: number): void {
    const perSecond = this.decimalTicks;
    if (perSecond === 0) {
      const ticks = (BigInt(high) << 32n) | BigInt(low);
      this.seconds = Number(ticks / this.ticksPerSecond) + this.offsetSeconds;
      this.nanoseconds = Number(((ticks % this.ticksPerSecond) * 1_000_000_000n) / this.ticksPerSecond);
      return;
    }
    // Long division in two steps keeps every figure below 2^53.
    const upper = high * 0x10000 + (low >>> 16);
    const upperQuotient = Math.floor(upper / perSecond);
    const lower = (upper - upperQuotient * perSecond) * 0x10000 + (low & 0xffff);
    const lowerQuotient = Math.floor(lower / perSecond);
    this.seconds = upperQuotient * 0x10000 + lowerQuotient + this.offsetSeconds;
    this.nanoseconds = ((lower - lowerQuotient * perSecond) * (1e9 / perSecond)) | 0;
  }
}
