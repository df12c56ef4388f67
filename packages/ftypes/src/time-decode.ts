import { NANOSECONDS_PER_SECOND } from "./time.ts";
import type { Time } from "./types.ts";

/** How a time is laid out in bytes. The package's README describes each. */
export type TimeEncoding =
  | "secs"
  | "msecs"
  | "usecs"
  | "nsecs"
  | "secs-nsecs"
  | "secs-usecs"
  | "ntp"
  | "secs-ntp"
  | "msec-ntp"
  | "tod"
  | "rtps"
  | "rfc-3971"
  | "mip6"
  | "classic-mac-os-secs"
  | "filetime";

const SECONDS_1900_TO_1970 = 2_208_988_800;
const SECONDS_1904_TO_1970 = 2_082_844_800;
const SECONDS_1601_TO_1970 = 11_644_473_600;

function readUnsigned(bytes: Uint8Array, littleEndian: boolean, start = 0, end = bytes.length): bigint {
  let value = 0n;
  for (let i = start; i < end; i++) value = (value << 8n) | BigInt(bytes[littleEndian ? start + end - 1 - i : i] ?? 0);
  return value;
}

function fromTicks(ticks: bigint, perSecond: bigint, epoch = 0): Time {
  return {
    seconds: Number(ticks / perSecond) - epoch,
    nanoseconds: Number(((ticks % perSecond) * BigInt(NANOSECONDS_PER_SECOND)) / perSecond),
  };
}

/** RFC 4330 section 3: with the top bit clear, the count starts in 2036. Zero means "not set". */
function fromNtpEra({ seconds, nanoseconds }: Time): Time {
  if (seconds === 0) return { seconds, nanoseconds };
  return { seconds: seconds + (seconds < 2 ** 31 ? 2 ** 32 : 0) - SECONDS_1900_TO_1970, nanoseconds };
}

export function decodeTime(bytes: Uint8Array, encoding: TimeEncoding, littleEndian = false): Time {
  const read = (start?: number, end?: number): bigint => readUnsigned(bytes, littleEndian, start, end);
  switch (encoding) {
    case "secs":
      return fromTicks(read(), 1n);
    case "msecs":
      return fromTicks(read(), 1000n);
    case "usecs":
      return fromTicks(read(), 1_000_000n);
    case "nsecs":
      return fromTicks(read(), 1_000_000_000n);
    case "secs-nsecs":
    case "secs-usecs": {
      const split = bytes.length >= 12 ? 8 : 4;
      const scale = encoding === "secs-usecs" ? 1000 : 1;
      return { seconds: Number(BigInt.asIntN(64, read(0, split))), nanoseconds: Number(read(split)) * scale };
    }
    case "ntp":
      return fromNtpEra(fromTicks((read(0, 4) << 32n) | read(4, 8), 1n << 32n));
    case "secs-ntp":
      return fromNtpEra(fromTicks(read(), 1n));
    case "msec-ntp":
      return fromNtpEra(fromTicks(read(), 1000n));
    case "tod":
      // The clock counts microseconds in its top 52 bits.
      return fromTicks(read() >> 12n, 1_000_000n, SECONDS_1900_TO_1970);
    case "rtps":
      return fromTicks((read(0, 4) << 32n) | read(4, 8), 1n << 32n);
    case "rfc-3971":
    case "mip6":
      return fromTicks(read(), 1n << 16n);
    case "classic-mac-os-secs":
      return fromTicks(read(), 1n, SECONDS_1904_TO_1970);
    case "filetime":
      return fromTicks(read(), 10_000_000n, SECONDS_1601_TO_1970);
  }
}
