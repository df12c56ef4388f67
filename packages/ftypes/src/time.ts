import type { Time } from "./types.ts";

export const NANOSECONDS_PER_SECOND = 1_000_000_000;

/** Carries whole seconds over, and gives both parts the same sign. */
function normalize(seconds: number, nanoseconds: number): Time {
  const carry = Math.trunc(nanoseconds / NANOSECONDS_PER_SECOND);
  const whole = seconds + carry;
  const rest = nanoseconds - carry * NANOSECONDS_PER_SECOND;
  if (whole > 0 && rest < 0) return { seconds: whole - 1, nanoseconds: rest + NANOSECONDS_PER_SECOND };
  if (whole < 0 && rest > 0) return { seconds: whole + 1, nanoseconds: rest - NANOSECONDS_PER_SECOND };
  return { seconds: whole, nanoseconds: rest };
}

export function subtractTime(a: Time, b: Time): Time {
  return normalize(a.seconds - b.seconds, a.nanoseconds - b.nanoseconds);
}

export function addTime(a: Time, b: Time): Time {
  return normalize(a.seconds + b.seconds, a.nanoseconds + b.nanoseconds);
}

export function compareTimes(a: Time, b: Time): number {
  return a.seconds - b.seconds || a.nanoseconds - b.nanoseconds;
}
