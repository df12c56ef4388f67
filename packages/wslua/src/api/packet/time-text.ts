import type { Time } from "@thresher/ftypes";
import { ENCODING_CONSTANTS as E } from "../../tables/globals.ts";

const MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
const ZONE_HOURS: Readonly<Record<string, number>> = {
  est: -5,
  edt: -4,
  cst: -6,
  cdt: -5,
  mst: -7,
  mdt: -6,
  pst: -8,
  pdt: -7,
};

const DATE = String.raw`(?<year>\d{4})-?(?<month>\d\d)-?(?<day>\d\d)`;
const CLOCK = String.raw`(?<hour>\d\d):?(?<minute>\d\d)(?::?(?<second>\d\d)(?<fraction>\.\d+)?)?`;
const OFFSET = String.raw`(?<offset>[+-]\d\d(?::?\d\d)?)`;
const MAIL_DATE = String.raw`(?:[a-z]{3}, *)?(?<day>\d\d?) +(?<month>[a-z]{3}) +(?<year>\d{2,4})`;

function patternOf(encoding: number): string {
  if (encoding & (E.ENC_RFC_822 | E.ENC_RFC_1123)) return `${MAIL_DATE} +${CLOCK} *(?:${OFFSET}|(?<zone>[a-z]{1,3}))?`;
  const time = `${CLOCK}(?:Z|${OFFSET})?`;
  if ((encoding & E.ENC_STR_TIME_MASK) === E.ENC_ISO_8601_DATE) return DATE;
  return (encoding & E.ENC_STR_TIME_MASK) === E.ENC_ISO_8601_TIME ? time : `${DATE}[T ]${time}`;
}

/** Reads a time of ISO 8601, RFC 822 or RFC 1123 from the start of `text`. A time without a date is today's. */
export function readTimeText(text: string, encoding: number): { time: Time; end: number } | undefined {
  const match = new RegExp(`^ *${patternOf(encoding)}`, "i").exec(text);
  if (match?.groups === undefined) return undefined;
  const { year, month, day, hour = 0, minute = 0, second = 0, fraction = 0, offset = "+00", zone = "" } = match.groups;
  const date = new Date();
  if (year !== undefined) {
    const monthIndex = /\d/.test(month) ? Number(month) - 1 : MONTHS.indexOf(month.toLowerCase()) / 3;
    if (!Number.isInteger(monthIndex) || monthIndex < 0) return undefined;
    date.setUTCFullYear(
      Number(year) + (year.length > 2 ? 0 : Number(year) < 69 ? 2000 : 1900),
      monthIndex,
      Number(day),
    );
  }
  const zoneMinutes = 60 * Number(offset.slice(1, 3)) + Number(offset.slice(3).replace(":", ""));
  const shift = (offset[0] === "-" ? -zoneMinutes : zoneMinutes) + 60 * (ZONE_HOURS[zone.toLowerCase()] ?? 0);
  const seconds = date.setUTCHours(Number(hour), Number(minute) - shift, Number(second), 0) / 1000;
  return { time: { seconds, nanoseconds: Math.round(Number(fraction) * 1e9) }, end: match[0].length };
}
