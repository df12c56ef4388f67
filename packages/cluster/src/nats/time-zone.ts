import { forgetTimeZone } from "@thresher/ftypes";

/** A zone's name or a POSIX rule. A path would have the C library open a file. */
const ZONE = /^[A-Za-z<][\w+\-<>,:/.]{0,63}$/;

/** Runs a job's step with its client's local time. A process has one zone, so each step sets it. */
export function inTimeZone<T>(name: string, step: () => T): T {
  const zone = ZONE.test(name) && !name.includes("..") ? name : "UTC";
  if (process.env.TZ !== zone) {
    process.env.TZ = zone;
    forgetTimeZone();
  }
  return step();
}

export const localTimeZone = (): string =>
  process.env.TZ?.replace(/^:/, "") || new Intl.DateTimeFormat().resolvedOptions().timeZone;
