import type { Time, TimeBase } from "./types.ts";

export const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** One second on the calendar, in the pieces from which time stamps are put together. */
export interface CalendarTime {
  /** `2023-11-14` */
  readonly date: string;
  /** `2023/318` */
  readonly dayOfYear: string;
  /** `Nov 14, 2023` */
  readonly longDate: string;
  /** `22:13:20` */
  readonly clock: string;
  /** `UTC` or `CET` */
  readonly zone: string;
}

const pad = (value: number, digits: number): string => String(value).padStart(digits, "0");
const zoneNames = new Map<number, string>();

/** Intl knows each abbreviation only in the locales that use it. It is slow to load, so it is asked once an offset. */
function zoneName(date: Date, offset: number): string {
  let name = zoneNames.get(offset);
  if (name !== undefined) return name;
  if (offset === 0 && date.toString().endsWith("(Coordinated Universal Time)")) name = "UTC";
  for (const locale of ["en-US", "en-GB", "en-AU", "en-IN", "en-NZ", "en-ZA", "en-CA", "ja-JP"]) {
    name ??= / ([A-Z]{3,5})$/.exec(date.toLocaleTimeString(locale, { timeZoneName: "short" }))?.[1];
  }
  const minutes = Math.abs(offset);
  name ??= (offset > 0 ? "-" : "+") + pad(Math.floor(minutes / 60), 2) + (minutes % 60 ? pad(minutes % 60, 2) : "");
  zoneNames.set(offset, name);
  return name;
}

function computeCalendarTime(seconds: number, local: boolean): CalendarTime | undefined {
  const moment = new Date(seconds * 1000);
  const offset = local ? moment.getTimezoneOffset() : 0;
  const wall = new Date(moment.getTime() - offset * 60_000);
  if (Number.isNaN(wall.getTime())) return undefined;
  const year = wall.getUTCFullYear();
  const month = wall.getUTCMonth();
  const day = wall.getUTCDate();
  const daysIntoYear = Math.round((wall.getTime() - new Date(wall).setUTCMonth(0, 1)) / 86_400_000);
  return {
    date: `${pad(year, 4)}-${pad(month + 1, 2)}-${pad(day, 2)}`,
    dayOfYear: `${pad(year, 4)}/${pad(daysIntoYear + 1, 3)}`,
    longDate: `${MONTHS[month]} ${String(day).padStart(2)}, ${year}`,
    clock: `${pad(wall.getUTCHours(), 2)}:${pad(wall.getUTCMinutes(), 2)}:${pad(wall.getUTCSeconds(), 2)}`,
    zone: local ? zoneName(moment, offset) : "UTC",
  };
}

/** Neighbouring frames mostly share their second, so the last one is kept: UTC first, then local. */
const lastSeconds = [Number.NaN, Number.NaN];
const lastCalendarTimes: (CalendarTime | undefined)[] = [undefined, undefined];

/** Call it after the process's time zone has changed. */
export function forgetTimeZone(): void {
  zoneNames.clear();
  lastSeconds.fill(Number.NaN);
}

/** Gives `undefined` for a moment beyond the calendar's range. */
export function calendarTime(seconds: number, local: boolean): CalendarTime | undefined {
  const slot = local ? 1 : 0;
  if (lastSeconds[slot] !== seconds) {
    lastCalendarTimes[slot] = computeCalendarTime(seconds, local);
    lastSeconds[slot] = seconds;
  }
  return lastCalendarTimes[slot];
}

const TRIPLES = Array.from({ length: 1000 }, (_, value) => pad(value, 3));

/** The point and the first `digits` decimals of a second, or nothing for no digits. */
export function formatFraction(nanoseconds: number, digits: number): string {
  if (digits === 0) return "";
  if (!(nanoseconds >= 0 && nanoseconds < 1e9)) return `.${pad(Math.trunc(nanoseconds / 10 ** (9 - digits)), digits)}`;
  const micro = `.${TRIPLES[(nanoseconds / 1e6) | 0]}${TRIPLES[((nanoseconds / 1e3) | 0) % 1000]}`;
  if (digits === 6) return micro;
  const nano = micro + TRIPLES[(nanoseconds | 0) % 1000];
  return digits === 9 ? nano : nano.slice(0, digits + 1);
}

/** `Nov 14, 2023 22:13:20.001000000 UTC` */
export function formatAbsoluteTime(time: Time, base: TimeBase = "local"): string {
  if (base === "ntp-utc" && time.seconds === 0 && time.nanoseconds === 0) return "NULL";
  const calendar = calendarTime(time.seconds, base === "local");
  if (calendar === undefined) return "Not representable";
  const date = base === "doy-utc" ? `${calendar.dayOfYear}:` : `${calendar.longDate} `;
  return `${date}${calendar.clock}${formatFraction(time.nanoseconds, 9)} ${calendar.zone}`;
}

/** Seconds with `digits` decimals, cut and not rounded. */
export function formatRelativeTime(time: Time, digits = 9): string {
  const sign = time.seconds < 0 || time.nanoseconds < 0 ? "-" : "";
  return sign + Math.abs(time.seconds) + formatFraction(Math.abs(time.nanoseconds), digits);
}

const DURATION_UNITS = [
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
  ["second", 1],
] as const;

/** Whole seconds in words: `1 day, 2 hours`. */
export function formatDuration(seconds: number): string {
  const parts: string[] = [];
  let rest = Math.abs(seconds);
  for (const [unit, size] of DURATION_UNITS) {
    const count = Math.floor(rest / size);
    rest -= count * size;
    if (count > 0) parts.push(`${seconds < 0 ? "-" : ""}${count} ${unit}${count === 1 ? "" : "s"}`);
  }
  return parts.length === 0 ? "0 seconds" : parts.join(", ");
}
