import { MONTHS } from "./time-format.ts";
import type { Time } from "./types.ts";

const MONTH = "(?<month>[a-z]{3,9})";
const FRACTION = String.raw`(?:[.,](?<fraction>\d+))?`;
const CLOCK = String.raw`(?<hour>\d\d?)(?::(?<minute>\d\d?)(?::(?<second>\d\d?)${FRACTION})?)?`;
const COMPACT_CLOCK = String.raw`(?<hour>\d\d)(?<minute>\d\d)(?:(?<second>\d\d)${FRACTION})?`;
const ZONE = String.raw` *(?<zone>[a-z]{1,3}|[+-]\d\d(?::?\d\d)?)?`;

const FORMS = [
  String.raw`(?<year>\d{4})-(?<month>\d\d?)-(?<day>\d\d?)(?:[T ]${CLOCK})?`,
  String.raw`(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?:[T ]?${COMPACT_CLOCK})?`,
  String.raw`${MONTH} +(?<day>\d\d?), *(?<year>\d{4})(?: +${CLOCK})?`,
  String.raw`(?:[a-z]{3,9}, *)?(?<day>\d\d?)[ -]${MONTH}[ -](?<year>\d{4}|\d\d) +${CLOCK}`,
];
let patterns: RegExp[] | undefined;

/** Hours east of Greenwich, RFC 5322 section 4.3. */
const ZONE_HOURS = new Map(
  Object.entries({
    Z: 0,
    UT: 0,
    UTC: 0,
    GMT: 0,
    EST: -5,
    EDT: -4,
    CST: -6,
    CDT: -5,
    MST: -7,
    MDT: -6,
    PST: -8,
    PDT: -7,
  }),
);

function zoneSeconds(zone: string): number {
  const match = /^([+-])(\d\d):?(\d\d)?$/.exec(zone);
  if (match === null) return (ZONE_HOURS.get(zone.toUpperCase()) ?? Number.NaN) * 3600;
  return (match[1] === "-" ? -60 : 60) * (Number(match[2]) * 60 + Number(match[3] ?? 0));
}

function monthIndex(text: string): number {
  if (/^\d/.test(text)) return Number(text) - 1;
  return MONTHS.findIndex((name) => name.toLowerCase() === text.slice(0, 3).toLowerCase());
}

const toNanoseconds = (decimals = ""): number => Number(decimals.slice(0, 9).padEnd(9, "0"));

/**
 * Reads an ISO 8601 time, an Internet Message Format date (RFC 5322), or `Nov 14, 2023 22:13:20.5`.
 * A time that names no zone is in `defaultZone`.
 */
export function parseAbsoluteTime(text: string, defaultZone: "local" | "utc" = "local"): Time | undefined {
  patterns ??= FORMS.map((form) => new RegExp(`^${form}${ZONE}$`, "i"));
  const parts = patterns.map((pattern) => pattern.exec(text.trim())?.groups).find(Boolean);
  if (parts === undefined) return undefined;
  const [written, day, hour, minute, second] = [parts.year, parts.day, parts.hour, parts.minute, parts.second].map(
    (part) => Number(part ?? 0),
  );
  const year = parts.year.length === 2 ? written + (written < 50 ? 2000 : 1900) : written;
  const month = monthIndex(parts.month);
  const midnight = new Date(Date.UTC(year, month, day));
  if (midnight.getUTCMonth() !== month || hour > 23 || minute > 59 || second > 60) return undefined;
  const seconds =
    parts.zone === undefined && defaultZone === "local"
      ? new Date(year, month, day, hour, minute, second).getTime() / 1000
      : midnight.getTime() / 1000 + hour * 3600 + minute * 60 + second - zoneSeconds(parts.zone ?? "Z");
  return Number.isNaN(seconds) ? undefined : { seconds, nanoseconds: toNanoseconds(parts.fraction) };
}

/** Reads decimal seconds, such as `-1.5`. */
export function parseRelativeTime(text: string): Time | undefined {
  const match = /^([+-]?)(?=\.?\d)(\d{0,15})(?:\.(\d*))?$/.exec(text);
  if (match === null) return undefined;
  const seconds = Number(match[2]);
  const nanoseconds = toNanoseconds(match[3]);
  return match[1] === "-" ? { seconds: 0 - seconds, nanoseconds: 0 - nanoseconds } : { seconds, nanoseconds };
}
